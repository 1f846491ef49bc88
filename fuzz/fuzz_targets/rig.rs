//! A rig and its clips, with any of their numbers and indices replaced, are refused or play without
//! a panic: in a crowd on any backend, to the bits of each character alone. That covers layers, IK and
//! root motion too.
#![no_main]

use quatlane::batch::Kernels;
use quatlane::{Mat4, Quat, Vec3};
use quatlane_conformance::authored::{Authored, Shape, Values};
use quatlane_conformance::characters::{self, Wardrobe};
use quatlane_conformance::digest::Digest;
use quatlane_conformance::rigs::{character, dancer, play};
use quatlane_conformance::stream::Stream;
use quatlane_fuzz::Bytes;

/// The item that the next byte picks.
fn any<'a, I>(items: &'a mut [I], bytes: &mut Bytes<'_>) -> Option<&'a mut I> {
    let index = usize::from(bytes.byte()).checked_rem(items.len())?;
    items.get_mut(index)
}

fn spoil(rig: &mut Authored, bytes: &mut Bytes<'_>) -> Option<()> {
    let (kind, index, number) = (bytes.byte(), usize::from(bytes.byte() % 32), bytes.any::<f32>());
    let channel = any(any(&mut rig.clips, bytes)?, bytes)?;
    let node = any(&mut rig.nodes, bytes)?;
    match (kind % 12, &mut channel.values) {
        (0, _) => node.0 = index.checked_sub(1),
        (1, _) => node.1.scale.as_mut()[index % 3] = number,
        (2, _) => node.1.rotation.as_mut()[index % 4] = number,
        (3, _) => node.2 = Some(Mat4::from_translation(Vec3::splat(number))),
        (4, _) => *any(&mut rig.joints, bytes)? = index,
        (5, _) => any(&mut rig.inverse_binds, bytes)?.as_mut()[index % 16] = number,
        (6, _) => channel.node = index,
        (7, _) => channel.times.truncate(index),
        (8, _) => *any(&mut channel.times, bytes)? = number,
        (9, _) => channel.times.iter_mut().for_each(|time| *time *= number),
        (_, Values::Rotation(keys)) => *any(keys, bytes)? *= Quat::from_xyzw(0.0, 0.0, 0.0, number),
        (_, Values::Translation(keys) | Values::Scale(keys)) => any(keys, bytes)?.x = number,
    }
    Some(())
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let bytes = &mut Bytes(data);
    let kernels = Kernels::available().nth(usize::from(bytes.byte() % 4)).unwrap_or_default();
    let (count, stream) = (bytes.byte() % 36, &mut Stream::new(bytes.word(4), true));
    let mut authored = Authored::new(Shape::draw(stream, 24), stream);
    for _ in 0..bytes.byte() % 8 {
        spoil(&mut authored, bytes);
    }
    let Ok(rig) = authored.rig() else { return };
    let Ok(clips) = authored.animations(&rig) else { return };
    if bytes.byte().is_multiple_of(2) {
        let (wardrobe, digest) = (Wardrobe::new(&rig, clips, stream), &mut Digest::new());
        let cast: Vec<_> = (0..count).map(|_| wardrobe.character(stream)).collect();
        characters::root_motion(&rig, &wardrobe.clips[0], stream, digest);
        return assert_eq!(
            characters::play(kernels, &rig, &cast, stream, digest),
            Ok(()),
            "on {kernels:?}"
        );
    }
    let make = if count % 2 == 0 { character } else { dancer };
    let mut characters: Vec<_> = (0..count).map(|_| make(&clips, stream)).collect();
    if let Some(first) = characters.first_mut() {
        *first = vec![clips[0].at(bytes.any()), clips[1].at(bytes.any()).weighted(bytes.any())];
    }
    assert_eq!(play(kernels, &rig, &characters, &mut Digest::new()), Ok(()), "on {kernels:?}");
});
