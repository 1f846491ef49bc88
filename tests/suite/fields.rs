//! Fields of structs and of interleaved buffers, and types with other layouts, as operands.

use crate::*;
use bytemuck::{Pod, bytes_of, pod_read_unaligned};
use quatlane::batch::{self, Kernels};
use quatlane::{DMat3, DTransform, Mat3x4, Mat4, Transform, Wxyz, fields};
use quatlane::{FieldError, Hierarchy, Interleaved, InterleavedMut};
use quatlane_conformance::stream::{Sample, Stream};

#[test]
fn w_first_records() {
    round_trips(|q: Quat| Wxyz { w: q.w, x: q.x, y: q.y, z: q.z }, Quat::from);
    round_trips(Wxyz::from, |q: Wxyz<f64>| DQuat::from_xyzw(q.x, q.y, q.z, q.w));

    let mut splats = [(1.5_f32, [0.0, 2.0, 0.0, 0.0_f32]); 9];
    let half_turn = Wxyz { w: 0.0, x: 0.0, y: 1.0, z: 0.0 };
    batch::mul_assign(fields!(&mut splats => (f32, [f32; 4]) { 1 }).w_first(), half_turn).unwrap();
    assert_eq!(splats, [(1.5, [0.0, 0.0, 0.0, 2.0]); 9]);
}

/// At every alignment, with nothing after the last field, only the fields' bytes change.
fn interleaved<E: Sample + Pod>() {
    let size = size_of::<E>();
    for (len, kernels) in (1..36).flat_map(|len| Kernels::available().map(move |k| (len, k))) {
        let (offset, stride) = (len % 7, len % 7 + size + len % 3);
        let stream = &mut Stream::new(len as u64, false);
        let values: Vec<E> = (0..len).map(|_| stream.draw()).collect();
        let mut buffer = vec![0xa5; (len - 1) * stride + offset + size];
        let mut expected = buffer.clone();
        for (index, value) in values.iter().enumerate() {
            expected[index * stride + offset..][..size].copy_from_slice(bytes_of(value));
        }
        let field = InterleavedMut::<u8>::new(&mut buffer, stride, len).field::<E>(offset).unwrap();
        kernels.copy::<E>(&values, field).unwrap();
        assert_eq!(buffer, expected, "{len} on {kernels:?}");

        let field = Interleaved::new(&buffer, stride, len).field::<E>(offset).unwrap();
        let mut back = vec![E::zeroed(); len];
        kernels.copy::<E>(field, &mut back).unwrap();
        assert_eq!((back, field.get(len)), (values, None));
        assert_eq!(field.get(0), Some(pod_read_unaligned(&expected[offset..][..size])));
    }
}

#[test]
fn every_element_in_a_buffer_of_bytes() {
    interleaved::<f32>();
    interleaved::<Vec3>();
    interleaved::<Mat3>();
    interleaved::<Mat3x4>();
    interleaved::<Mat4>();
    interleaved::<f64>();
    interleaved::<DVec3>();
    interleaved::<DMat3>();
    interleaved::<DTransform>();
}

#[test]
fn a_field_that_does_not_fit_is_refused() {
    let mut floats = [0.0_f32; 14];
    let shared = |stride, count, offset| {
        Interleaved::new(&floats, stride, count).field::<Vec3>(offset).map(|f| f.len())
    };
    assert_eq!((shared(5, 3, 1), shared(5, 0, 2)), (Ok(3), Ok(0)));
    assert_eq!(shared(5, 3, 2), Err(FieldError::PastBuffer { end: 60, len: 56 }));
    assert_eq!(shared(5, 1, 3), Err(FieldError::PastRecord { end: 24, stride: 20 }));
    assert_eq!(shared(0, 2, 0), Err(FieldError::PastRecord { end: 12, stride: 0 }));
    for (stride, count, offset) in [
        (usize::MAX, 2, 0),
        (4, usize::MAX, 0),
        (usize::MAX, 1, usize::MAX),
        (usize::MAX / 4 + 4, 2, 0),
    ] {
        assert!(shared(stride, count, offset).is_err());
    }

    let mut buffer = InterleavedMut::new(&mut floats, 7, 2);
    assert!(buffer.field::<Vec3>(2).is_ok());
    assert_eq!(buffer.field::<Vec3>(0).unwrap_err(), FieldError::Overlap { start: 0, other: 8 });
    assert_eq!(
        buffer.field::<f32>(4).unwrap_err().to_string(),
        "the field at byte 16 overlaps the one at byte 8"
    );
    assert!(buffer.field::<f32>(1).is_ok() && buffer.field::<f32>(5).is_ok());

    let mut bytes = [0_u8; 20];
    let mut buffer = InterleavedMut::new(&mut bytes, 20, 1);
    assert!((0..16).all(|offset| buffer.field::<u8>(offset).is_ok()));
    assert_eq!(buffer.field::<u8>(16).unwrap_err(), FieldError::TooMany);
}

#[test]
fn fields_serve_the_calls_that_are_not_element_by_element() {
    struct Bone {
        _label: u8,
        local: (u16, Transform),
    }
    let (hierarchy, stream) = (Hierarchy::new(&[-1, 0, 1]).unwrap(), &mut Stream::new(1, false));
    let mut poses: Vec<Transform> = (0..3 * 37).map(|_| stream.draw()).collect();
    let mut bones: Box<[Bone]> =
        poses.iter().map(|&pose| Bone { _label: 1, local: (2, pose) }).collect();
    batch::local_to_world(&hierarchy, &mut poses).unwrap();
    batch::local_to_world(&hierarchy, fields!(&mut bones => Bone { local.1 })).unwrap();
    assert!(bones.iter().map(|bone| bone.local.1).eq(poses.iter().copied()));

    let mut packed = vec![quatlane::PackedQuat48::IDENTITY; poses.len()];
    batch::pack(fields!(&bones => Bone { local.1.rotation }), &mut packed).unwrap();
    assert!(
        packed.into_iter().eq(poses.iter().map(|pose| quatlane::PackedQuat48::pack(pose.rotation)))
    );
}
