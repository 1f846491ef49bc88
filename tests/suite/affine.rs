//! The inverse of a `Mat3`, and the algebra of `Mat3x4` and `LocalTransform`.

use crate::*;
use glam::Affine3A;
use quatlane::batch::Kernels;
use quatlane::rig::LocalTransform;
use quatlane::{DMat3, Mat3x4, SoaVec, Transform, fields, kernel};
use quatlane_conformance::digest::same_bits;
use quatlane_conformance::rigs::local_transform;
use quatlane_conformance::stream::Stream;

/// A transform whose scales are from a half to two, with either sign.
fn stretched(stream: &mut Stream) -> LocalTransform {
    let scale = [(); 3].map(|()| (stream.within::<f32>(0.75) + 1.25) * stream.pick(&[1.0, -1.0]));
    LocalTransform::new(stream.draw(), stream.draw(), scale.into())
}

fn affine_of(a: LocalTransform) -> Affine3A {
    let rotation = glam::Quat::from_array(a.rotation.to_array());
    Affine3A::from_scale_rotation_translation(
        a.scale.to_array().into(),
        rotation,
        a.translation.to_array().into(),
    )
}

#[track_caller]
fn assert_is(found: Mat3x4, expected: Affine3A) {
    assert_near(found.to_mat4(), glam::Mat4::from(expected).to_cols_array(), 2e-5);
}

#[test]
fn a_mat3x4_is_glams_affine() {
    let stream = &mut Stream::new(1, false);
    for _ in 0..200 {
        let (a, b, v): (_, _, Vec3) = (stretched(stream), stretched(stream), stream.draw());
        let (ours, theirs) = (a.to_mat3x4() * b.to_mat3x4(), affine_of(a) * affine_of(b));
        assert_is(ours, theirs);
        assert_is(ours.inverse(), theirs.inverse());
        assert_eq!(ours.try_inverse(), Some(ours.inverse()));
        assert_eq!([a.to_mat3x4(), b.to_mat3x4()].iter().product::<Mat3x4>(), ours);
        assert_near(ours.transform_point3(v), theirs.transform_point3(v.to_array().into()), 2e-5);
        assert_near(ours.transform_vector3(v), theirs.transform_vector3(v.to_array().into()), 2e-5);
        assert_near(ours.matrix3().inverse(), theirs.matrix3.inverse().to_cols_array(), 2e-5);
        assert_near(ours.translation(), theirs.translation, 2e-5);
        assert_eq!(Mat3x4::from_mat3_translation(ours.matrix3(), ours.translation()), ours);

        let (scale, rotation, translation) = a.to_mat3x4().to_scale_rotation_translation();
        assert_is(
            Mat3x4::from_scale_rotation_translation(scale, rotation, translation),
            affine_of(a),
        );
    }
}

#[test]
fn a_singular_matrix_inverts_to_zeros() {
    let flat = rows([[1., 2., 3.], [4., 5., 6.], [7., 8., 9.]]);
    for m in [Mat3::ZERO, flat, Mat3::from_diagonal(Vec3::new(1e30, 1e30, 0.0))] {
        assert_eq!((m.inverse(), m.try_inverse()), (Mat3::ZERO, None));
        let placed = Mat3x4::from_mat3_translation(m, Vec3::ONE);
        assert_eq!((placed.inverse().to_rows_array(), placed.try_inverse()), ([0.0; 12], None));
    }
    for odd in [f32::NAN, f32::INFINITY, 1e-44] {
        assert_eq!(Mat3::from_diagonal(Vec3::new(1.0, odd, 1.0)).try_inverse(), None, "{odd}");
    }
    assert!(Mat3::from_diagonal(Vec3::new(0.0, f32::NAN, 0.0)).inverse().is_nan());
    assert_eq!(
        Mat3x4::from_mat3_translation(Mat3::IDENTITY, Vec3::splat(f32::NAN)).try_inverse(),
        None
    );
}

/// Among these are scales for which the determinant is ordinary, but a cofactor underflows or overflows.
#[test]
fn each_column_of_an_inverted_mat3_may_have_any_scale() {
    let turn = DMat3::from_axis_angle(DVec3::new(1.0, 2.0, 3.0), 0.7);
    let sizes = [1e-35, 1e-25, 1e-12, 1.0, 1e12, 1e25, 1e35];
    for k in 0..sizes.len().pow(3) {
        let scale = DVec3::from_array([k % 7, k / 7 % 7, k / 49].map(|index| sizes[index]));
        let inverse = (turn * DMat3::from_diagonal(scale)).as_mat3().try_inverse().unwrap();
        let unscaled = DMat3::from_diagonal(scale) * inverse.as_dmat3();
        assert!(
            unscaled.abs_diff_eq(turn.transpose(), 3.0 * f64::from(EPS)),
            "{scale:?}: {unscaled}"
        );
    }
}

#[test]
fn an_inverse_does_not_depend_on_its_neighbours() {
    kernel! {
        fn invert(m: Mat3, inverse: &mut Mat3) {
            *inverse = m.inverse();
        }
    }
    let stream = &mut Stream::new(2, false);
    let (zero, tiny) = (Mat3::from_diagonal(-Vec3::ZERO), Mat3::from_diagonal(Vec3::splat(1e-20)));
    for odd in [[zero, zero], [tiny, tiny], [zero, tiny]] {
        let all: Vec<Mat3> =
            (0..37).map(|k| odd.get(k % 5).copied().unwrap_or_else(|| stream.draw())).collect();
        for kernels in Kernels::available() {
            let mut found = all.clone();
            invert::on(kernels, &all, &mut found).unwrap();
            assert!(
                all.iter().zip(&found).all(|(m, found)| same_bits(&m.inverse(), found)),
                "{kernels:?}"
            );
        }
    }
}

#[test]
fn a_local_transform_is_exact_where_there_is_no_shear() {
    let stream = &mut Stream::new(3, false);
    for _ in 0..200 {
        let (any, v): (_, Vec3) = (stretched(stream), stream.draw());
        let uniform = LocalTransform::from(stream.draw::<Transform>());
        let unturned = LocalTransform::new(Quat::IDENTITY, v, stretched(stream).scale);
        assert_is((uniform * any).to_mat3x4(), affine_of(uniform) * affine_of(any));
        assert_is((any * unturned).to_mat3x4(), affine_of(any) * affine_of(unturned));
        for a in [uniform, unturned] {
            assert_is(a.inverse().to_mat3x4(), affine_of(a).inverse());
        }
        assert_near(
            any.transform_point3(v),
            affine_of(any).transform_point3(v.to_array().into()),
            1e-5,
        );
        assert_near(
            any.transform_vector3(v),
            affine_of(any).transform_vector3(v.to_array().into()),
            1e-5,
        );
    }
}

#[test]
fn with_shear_a_local_transform_still_places_the_origin() {
    let stream = &mut Stream::new(4, false);
    for _ in 0..200 {
        let (a, b) = (stretched(stream), stretched(stream));
        assert_near((a * b).translation, (affine_of(a) * affine_of(b)).translation, 1e-5);
        assert_eq!(((a * b).rotation, (a * b).scale), (a.rotation * b.rotation, a.scale * b.scale));
        assert_near(a.inverse().translation, affine_of(a).inverse().translation, 1e-5);
        assert_is((a * a.inverse()).to_mat3x4(), Affine3A::IDENTITY);
        assert_eq!(
            (a.try_inverse(), [a, b].iter().product::<LocalTransform>()),
            (Some(a.inverse()), a * b)
        );
    }
}

/// The bound that `docs/accuracy.md` states. The table there has only what exists in both precisions.
#[test]
fn a_local_transform_keeps_its_error_bound() {
    use crate::support::reference as r;
    let stream = &mut Stream::new(5, false);
    let fine = |v: Vec3| v.as_dvec3().to_array();
    for _ in 0..20_000 {
        let (a, b) = (stretched(stream), stretched(stream));
        let (turn, scale) = (a.rotation.as_dquat().to_array(), fine(a.scale));
        let turned = r::rotate(turn, [0, 1, 2].map(|k| fine(b.translation)[k] * scale[k]));
        let back = r::rotate(r::conjugate(turn), fine(-a.translation));
        let (moved, size) = (r::add(turned, fine(a.translation)), r::length(back));
        for (found, exact, longest) in [
            (a.transform_vector3(b.translation), turned, r::length(turned)),
            (a.transform_point3(b.translation), moved, r::length(turned).max(size)),
            ((a * b).translation, moved, r::length(turned).max(size)),
            (a.inverse().translation, [0, 1, 2].map(|k| back[k] / scale[k]), 2.0 * size),
        ] {
            assert!(
                found.as_dvec3().abs_diff_eq(exact.into(), 6.0 * f64::from(EPS) * longest),
                "{a:?}, {b:?}"
            );
        }
    }
}

#[test]
fn a_zero_scale_stays_zero_on_its_axis() {
    let flat = LocalTransform::new(Quat::IDENTITY, Vec3::ONE, Vec3::new(2.0, 0.0, -4.0));
    let expected =
        LocalTransform::new(Quat::IDENTITY, Vec3::new(-0.5, 0.0, 0.25), Vec3::new(0.5, 0.0, -0.25));
    assert_eq!((flat.inverse(), flat.try_inverse()), (expected, None));
    for odd in [f32::NAN, f32::INFINITY, 1e-44] {
        assert_eq!(
            LocalTransform::new(Quat::IDENTITY, Vec3::ONE, Vec3::splat(odd)).try_inverse(),
            None
        );
    }
}

/// Defines `plain` and the kernel `wide` from one text.
macro_rules! both_ways {
    (($($parameter:ident: $kind:ty),*) => $out:ident, $rows:ident $($call:block)*) => {
        const CALLS: &[&str] = &[$(stringify!($call)),*];

        fn plain(which: usize, $($parameter: $kind,)* $out: &mut LocalTransform, $rows: &mut Mat3x4) {
            let mut numbers = 0..;
            $(if numbers.next() == Some(which) $call)*
        }

        kernel! {
            fn wide(#[uniform] which: usize, $($parameter: $kind,)* $out: &mut LocalTransform, $rows: &mut Mat3x4) {
                let mut numbers = 0..;
                $(if numbers.next() == Some(which) $call)*
            }
        }
    };
}

fn select<V>(condition: bool, yes: V, no: V) -> V {
    if condition { yes } else { no }
}

both_ways! {
    (a: LocalTransform, b: LocalTransform, t: f32) => out, rows
    { *out = a * b.compose(a) * LocalTransform::IDENTITY; }
    { *out *= a.inverse(); }
    { (out.translation, out.scale) = (a.transform_point3(b.scale), a.transform_vector3(b.scale)); }
    { *out = a.blend(b, t); }
    { *out = a.layer_from(b); }
    { *out = a.add_layer(b, t); }
    { *rows = a.to_mat3x4() * Mat3x4::from_mat4(b.to_mat4()); }
    { *out = select(a.scale.is_finite(), a, LocalTransform::IDENTITY); }
    { *out = Transform::new(a.rotation, b.scale, t).into(); }
}

#[test]
fn a_local_transform_has_the_same_bits_in_a_body() {
    #[derive(Clone, Copy)]
    struct Bone {
        label: u8,
        local: LocalTransform,
        rows: Mat3x4,
    }
    for (which, odd) in (0..CALLS.len()).flat_map(|which| [(which, false), (which, true)]) {
        let stream = &mut Stream::new(which as u64, odd);
        let a: Vec<_> = (0..37).map(|_| local_transform(stream)).collect();
        let b: SoaVec<_> = (0..37).map(|_| local_transform(stream)).collect();
        let before: Vec<_> = (0..37)
            .map(|label| Bone { label, local: local_transform(stream), rows: stream.draw() })
            .collect();
        let t: f32 = stream.draw();
        for kernels in Kernels::available() {
            let mut bones = before.clone();
            let (local, rows) = fields!(&mut bones => Bone { local, rows });
            wide::on(kernels, which, &a, &b, t, local, rows).unwrap();
            for (((mut expected, found), &a), b) in
                before.iter().copied().zip(bones).zip(&a).zip(b.iter())
            {
                plain(which, a, b, t, &mut expected.local, &mut expected.rows);
                let same = same_bits(&found.local, &expected.local)
                    && same_bits(&found.rows, &expected.rows);
                assert!(same && found.label == expected.label, "{} on {kernels:?}", CALLS[which]);
            }
        }
    }
}

#[test]
fn a_body_compares_local_transforms_without_their_spare_floats() {
    kernel! {
        fn count_changes(a: LocalTransform, changes: &mut f32) {
            *changes = select(a.ne(LocalTransform::IDENTITY), 1.0, 0.0);
        }
    }
    // Each has one of its twelve floats changed.
    let all: [LocalTransform; 12] = std::array::from_fn(|k| {
        let mut floats: [f32; 12] = bytemuck::cast(LocalTransform::IDENTITY);
        floats[k] = 9.0;
        bytemuck::cast(floats)
    });
    let mut changes = [9.0; 12];
    count_changes(&all, &mut changes).unwrap();
    assert_eq!(changes, [1., 1., 1., 1., 1., 1., 1., 0., 1., 1., 1., 0.]);
}
