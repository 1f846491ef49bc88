//! Kernels on slices of Bevy's `Transform`, against Bevy's own methods.
#![cfg(test)]
#![forbid(unsafe_code)]

mod manual;
mod systems;

use bevy_transform::components::Transform;
use quatlane::batch::Kernels;
use quatlane::{Mat4, Quat, Vec3, fields, kernel};

fn transforms(len: usize, turn: f32) -> Vec<Transform> {
    let transform = |k: f32| {
        let mut placed = Transform::from_xyz(k, 1.0 - k, turn);
        placed.rotate_x(k * turn);
        placed.rotate_y(k + turn);
        placed.with_scale([1.0 + k, 2.0, 0.5].into())
    };
    (0..len).map(|index| transform(index as f32 / 16.0)).collect()
}

kernel! {
    fn orbit(translation: &mut Vec3, rotation: &mut Quat, centre: Vec3, turn: Quat) {
        *translation = centre + turn * (*translation - centre);
        *rotation = turn * *rotation;
    }

    fn affine(translation: Vec3, rotation: Quat, scale: Vec3, out: &mut Mat4) {
        *out = Mat4::from_scale_rotation_translation(scale, rotation, translation);
    }
}

#[test]
fn a_kernel_turns_transforms_in_place() {
    let Transform { translation: centre, rotation: turn, .. } = transforms(9, 0.7)[8];
    for (len, kernels) in (0..40).flat_map(|len| Kernels::available().map(move |k| (len, k))) {
        let mut all = transforms(len, 0.3);
        let (translation, rotation) = fields!(&mut all => Transform { translation, rotation });
        orbit::on(kernels, translation, rotation, centre, turn).unwrap();
        for (found, mut expected) in all.into_iter().zip(transforms(len, 0.3)) {
            expected.rotate_around(centre, turn);
            assert!(found.translation.abs_diff_eq(expected.translation, 1e-5), "{kernels:?}");
            assert!(found.rotation.abs_diff_eq(expected.rotation, 1e-6), "{kernels:?}");
            assert_eq!(found.scale, expected.scale);
        }
    }
}

#[test]
fn a_kernel_writes_the_affines_of_global_transforms() {
    let all = transforms(37, 0.3);
    let (translation, rotation, scale) =
        fields!(&all => Transform { translation, rotation, scale });
    for kernels in Kernels::available() {
        let mut affines = vec![Transform::IDENTITY.compute_affine(); all.len()];
        affine::on(kernels, translation, rotation, scale, &mut affines).unwrap();
        assert!(affines.iter().zip(&all).all(|(a, t)| a.abs_diff_eq(t.compute_affine(), 1e-5)));
    }
}

#[test]
fn a_stock_kernel_takes_the_rotations() {
    let (mut from, to) = (transforms(37, 0.3), transforms(37, 1.1));
    let (ours, ends) =
        (fields!(&mut from => Transform { rotation }), fields!(&to => Transform { rotation }));
    quatlane::batch::slerp_in_place(ours, ends, 0.25).unwrap();
    for ((found, start), end) in from.iter().zip(transforms(37, 0.3)).zip(&to) {
        assert!(found.rotation.abs_diff_eq(start.rotation.slerp(end.rotation, 0.25), 1e-5));
    }
}
