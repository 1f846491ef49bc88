//! Kernels on fields, at any stride, offset and length, touch no other byte: AddressSanitizer is
//! told that the others are not there. It cannot forbid the first bytes of an aligned eight while
//! it allows the last, so those before a misaligned field are only checked for their values.
#![no_main]

use bytemuck::bytes_of;
use quatlane::batch::Kernels;
use quatlane::{DMat3, DQuat, DVec3, Mat3, Mat4, Quat, SoaVec, Transform, Vec3, Wxyz};
use quatlane::{Interleaved, InterleavedMut, fields, kernel};
use quatlane_conformance::digest::same_bits;
use quatlane_conformance::stream::{Sample, Stream};
use quatlane_fuzz::Bytes;
use quatlane_fuzz::guard::guarded;
use std::mem::offset_of;

/// Writes a field of a buffer of bytes, which ends where the last field does, and reads it back.
fn in_a_buffer<E: Sample>(kernels: Kernels, len: usize, bytes: &mut Bytes<'_>) {
    let (size, unit) = (size_of::<E>(), 1 << (bytes.byte() % 4));
    let offset = usize::from(bytes.byte() % 8) * unit;
    let stride = (offset + size + usize::from(bytes.byte() % 24)).next_multiple_of(unit);
    let stream = &mut Stream::new(bytes.word(2), true);
    let values: Vec<E> = (0..len).map(|_| stream.draw()).collect();
    let fields = (0..len).map(|index| (index * stride + offset, size));

    let end = fields.clone().next_back().map_or(0, |(start, size)| start + size);
    let (mut buffer, mut expected) = (vec![0xa5_u8; end], vec![0xa5; end]);
    for ((start, size), value) in fields.clone().zip(&values) {
        expected[start..][..size].copy_from_slice(bytes_of(value));
    }
    let mut back = vec![E::zeroed(); len];
    guarded(&mut buffer, fields, |buffer| {
        let field = InterleavedMut::new(buffer, stride, len).field::<E>(offset).unwrap();
        kernels.copy::<E>(&values, field).unwrap();
        let field = Interleaved::new(buffer, stride, len).field::<E>(offset).unwrap();
        kernels.copy::<E>(field, &mut back).unwrap();
    });
    assert!(buffer == expected && back.iter().zip(&values).all(|(a, b)| same_bits(a, b)));
}

/// Whatever the numbers, a view is refused or lies within its buffer.
fn any_view(bytes: &mut Bytes<'_>) {
    let mut number = || match bytes.byte() {
        small @ 0..200 => usize::from(small % 20),
        _ => bytes.word(8) as usize,
    };
    let (mut floats, stride, count, offset) = ([0.0_f32; 61], number(), number(), number());
    if let Ok(field) = InterleavedMut::new(&mut floats, stride, count).field::<Vec3>(offset) {
        quatlane::batch::copy(Vec3::ONE, field).unwrap();
        assert_eq!(floats.iter().sum::<f32>(), 3.0 * count as f32);
    }
}

/// Each field starts at a multiple of eight, and has a neighbour on both sides.
#[derive(Clone, Copy)]
#[repr(C, align(8))]
struct Particle {
    first: u64,
    position: Vec3,
    second: [u32; 3],
    rotation: Wxyz<f32>,
    third: u64,
    time: f32,
    last: u32,
}

kernel! {
    // It blends, and so takes pairs of registers too.
    fn advance(position: &mut Vec3, rotation: &mut Quat, t: f32) {
        *rotation = rotation.nlerp(Quat::IDENTITY, t);
        *position = *rotation * *position;
    }
}

fn in_structs(kernels: Kernels, len: usize, bytes: &mut Bytes<'_>) {
    let stream = &mut Stream::new(bytes.word(2), true);
    let particle = |_| {
        let (position, rotation, time) =
            (stream.draw(), stream.draw::<Quat>().into(), stream.draw());
        Particle { first: 1, position, second: [2; 3], rotation, third: 3, time, last: 4 }
    };
    let before: Vec<Particle> = (0..len).map(particle).collect();
    let mut after = before.clone();
    let named = [
        (offset_of!(Particle, position), 12),
        (offset_of!(Particle, rotation), 16),
        (offset_of!(Particle, time), 4),
    ];
    let fields = (0..len)
        .flat_map(|index| named.map(|(start, size)| (index * size_of::<Particle>() + start, size)));
    guarded(&mut after, fields, |all| {
        let (position, rotation, time) = fields!(all => Particle { position, rotation, time });
        advance::on(kernels, position, rotation, time).unwrap();
    });
    for (old, new) in before.iter().zip(after) {
        let rotation = Quat::from(old.rotation).nlerp(Quat::IDENTITY, old.time);
        assert!(
            same_bits(&rotation, &new.rotation.into())
                && same_bits(&(rotation * old.position), &new.position)
        );
        assert!(
            (new.first, new.second, new.third, new.last) == (1, [2; 3], 3, 4)
                && same_bits(&old.time, &new.time)
        );
    }
}

/// A `SoaVec`'s last register may pass its length, but not its memory.
fn in_lists(kernels: Kernels, len: usize, bytes: &mut Bytes<'_>) {
    let (len, stream) =
        (len + 480 * usize::from(bytes.byte() % 2), &mut Stream::new(bytes.word(2), true));
    let before: Vec<Vec3> = (0..len).map(|_| stream.draw()).collect();
    let (mut positions, mut rotations) =
        (SoaVec::from(&before[..]), SoaVec::filled(len, Quat::IDENTITY));
    advance::on(kernels, &mut positions, &mut rotations, 0.5).unwrap();
    assert!(
        before.iter().zip(&positions).all(|(&old, new)| same_bits(&(Quat::IDENTITY * old), &new))
    );
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let bytes = &mut Bytes(data);
    let kernels = Kernels::available().nth(usize::from(bytes.byte() % 4)).unwrap_or_default();
    let len = usize::from(bytes.byte() % 70);
    match bytes.byte() % 14 {
        0 => in_a_buffer::<f32>(kernels, len, bytes),
        1 => in_a_buffer::<Vec3>(kernels, len, bytes),
        2 => in_a_buffer::<Quat>(kernels, len, bytes),
        3 => in_a_buffer::<Transform>(kernels, len, bytes),
        4 => in_a_buffer::<Mat3>(kernels, len, bytes),
        5 => in_a_buffer::<Mat4>(kernels, len, bytes),
        6 => in_a_buffer::<f64>(kernels, len, bytes),
        7 => in_a_buffer::<DVec3>(kernels, len, bytes),
        8 => in_a_buffer::<DQuat>(kernels, len, bytes),
        9 => in_a_buffer::<DMat3>(kernels, len, bytes),
        10 => any_view(bytes),
        11 => in_lists(kernels, len, bytes),
        _ => in_structs(kernels, len, bytes),
    }
});
