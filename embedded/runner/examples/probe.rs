//! A library for the linker to take apart: the measured calls, and one function that reaches all
//! of quatlane's `f32` maths.
#![no_std]

use core::hint::black_box;
use quatlane::{Clip, Cursor, Hierarchy, Interpolation, Layer, SoaArray, Track, batch};
use quatlane::{Mat3x4, Mat4, PackedQuat48, Quat, Transform, Vec3};
use quatlane_conformance::{digest::Digest, kernels, singles};
use quatlane_runner as _;

/// A slice that the compiler knows nothing about.
fn any<E>() -> &'static mut [E] {
    black_box(&mut [])
}

/// Whatever this pulls in, a firmware may.
#[unsafe(no_mangle)]
pub fn all_f32(
    arguments: &singles::Arguments<f32>,
    digest: &mut Digest,
    keys: &mut SoaArray<Transform, 8>,
    kind: Interpolation,
) {
    singles::call_each(arguments, digest);
    kernels::call_each::<f32>();

    let mut results = [Ok(()); 9];
    if let Ok(track) = Track::<Transform>::new(any(), any(), kind) {
        keys.set(
            black_box(0),
            black_box(track.looping()).sample_with(black_box(&mut Cursor::new()), black_box(0.0)),
        );
        results[0] = batch::sample(&track, &*any::<f32>(), &mut *keys);
    }
    if let Ok(clip) = Clip::new(any(), keys.as_slice()) {
        let pose = black_box(&clip).at(black_box(0.0));
        black_box(pose.get(black_box(0)));
        results[1] =
            batch::blend_layers(black_box(&[Layer::new(pose, 1.0)][..]), any::<Transform>());
        let blended = pose.blend(black_box(pose), black_box(0.0));
        black_box(blended.get(black_box(0)));
        if let Ok(hierarchy) = Hierarchy::new(any()) {
            let poses = black_box([blended; 2]);
            results[8] = batch::sample_and_skin(&hierarchy, any(), &poses, any(), any::<Mat3x4>());
        }
    }
    if let Ok(hierarchy) = Hierarchy::new(any()) {
        results[2] = hierarchy.local_to_world::<Mat4>(any());
        results[3] = hierarchy.skin::<f32>(any(), any(), any());
        results[4] = batch::local_to_world::<Quat>(&hierarchy, any::<Quat>());
        results[5] = batch::skin(&hierarchy, any(), &mut *keys, any::<Mat3x4>());
    }
    results[6] = batch::pack(&*any::<Quat>(), any::<PackedQuat48>());
    results[7] = batch::unpack(any::<PackedQuat48>(), any::<Quat>());
    let decomposed = batch::try_to_scale_rotation_translation(
        &*any::<Mat4>(),
        any::<Vec3>(),
        any::<Quat>(),
        any::<Vec3>(),
    );
    black_box((&results, &decomposed));
}
