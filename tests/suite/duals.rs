//! Dual quaternions at their singular points, and beside nalgebra's. `accuracy` has their bounds.

use crate::*;
use nalgebra as na;
use quatlane::{DualQuat, Mat3x4, Mat4, Transform};
use std::f32::consts::PI;

fn theirs(rotation: Quat, translation: Vec3) -> na::UnitDualQuaternion<f64> {
    let rotation = na::UnitQuaternion::new_normalize(rotation.as_dquat().to_array().into());
    na::UnitDualQuaternion::from_parts(translation.as_dvec3().to_array().into(), rotation)
}

#[track_caller]
fn assert_motion(found: DualQuat, expected: na::UnitDualQuaternion<f64>, tolerance: f32) {
    for point in [Vec3::ZERO, Vec3::X, Vec3::Y] {
        let moved = expected.transform_point(&point.as_dvec3().to_array().into());
        assert_near(found.transform_point3(point), moved.coords.cast::<f32>(), tolerance);
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn they_agree_with_nalgebra(p in rotation(), q in rotation(), u in direction(), v in direction(), t in -1.0..2.0_f32) {
        let (a, b) = (DualQuat::from_rotation_translation(p, u), DualQuat::from_rotation_translation(q, v));
        let (c, d) = (theirs(p, u), theirs(q, v));
        assert_motion(a * b, c * d, 20.0 * EPS);
        assert_motion(a.inverse(), c.inverse(), 12.0 * EPS);
        assert_motion(-a.conjugate(), c.inverse(), 12.0 * EPS);
        // nalgebra has no answer for a half turn, and loses the translation of a tiny one.
        if (0.01..0.9999).contains(&p.dot(q).abs()) {
            assert_motion(a.sclerp(b, t), c.sclerp(&d, t.into()), 50.0 * EPS);
            assert_motion(a.sclerp(-b, t), c.sclerp(&d, t.into()), 50.0 * EPS);
        }
        assert_eq!((a.sclerp(b, 0.0), a.sclerp(b, 1.0).real.canonical()), (a, q.canonical()));
    }

    #[test]
    fn conversions_keep_the_motion_and_drop_the_scale(q in rotation(), v in direction(), scale in magnitude(-10.0, 10.0)) {
        let scaled = Mat4::from_scale_rotation_translation(Vec3::new(scale, 2.0, 0.5), q, v);
        for found in [
            DualQuat::from_mat4(&scaled),
            DualQuat::from_mat3x4(&Mat3x4::from_mat4(scaled)),
            DualQuat::from_transform(Transform::new(q, v, scale)),
            DualQuat::from_translation(v) * DualQuat::from_rotation(q),
        ] {
            assert_motion(found, theirs(q, v), 12.0 * EPS);
            assert_near(found.to_mat4(), Mat4::from_rotation_translation(q, v), 12.0 * EPS);
            assert_eq!(found.to_mat3x4(), found.to_transform().to_mat3x4());
        }
    }
}

#[test]
fn a_pure_translation_and_a_tiny_turn_blend_in_a_straight_line() {
    for angle in [0.0, 1e-42, 1e-30, 1e-12, 1e-7] {
        let end = DualQuat::from_rotation_translation(
            Quat::from_rotation_z(angle),
            Vec3::new(4.0, 8.0, -12.0),
        );
        let (rotation, translation) =
            DualQuat::IDENTITY.sclerp(-end, 0.25).to_rotation_translation();
        assert_near(translation, [1.0, 2.0, -3.0], 4.0 * EPS);
        assert_near([rotation.z], [angle / 8.0], angle * EPS + 1e-44);
        assert_near(end.ln().1, [4.0, 8.0, -12.0], 8.0 * EPS);
    }
}

#[test]
fn a_half_turn_follows_its_screw() {
    // About the line through (1, 0, 0) along Z, and two along it.
    let end = DualQuat::from_rotation_translation(quat(0., 0., 1., 0.), Vec3::new(2.0, 0.0, 2.0));
    assert_near(
        DualQuat::IDENTITY.sclerp(end, 0.5).transform_point3(Vec3::ZERO),
        [1.0, -1.0, 1.0],
        4.0 * EPS,
    );
    assert_near(
        DualQuat::IDENTITY.sclerp(-end, 0.5).transform_point3(Vec3::ZERO),
        [1.0, 1.0, 1.0],
        4.0 * EPS,
    );
    let (angular, linear) = end.ln();
    assert_near(angular, [0.0, 0.0, PI], 2.0 * EPS);
    assert_near(linear, [0.0, -PI, 2.0], 4.0 * EPS);
    assert_near(DualQuat::exp(angular, linear), end, 4.0 * EPS);
}

#[test]
fn degenerate_input_has_its_documented_answer() {
    let (a, hollow) =
        (DualQuat::from_translation(Vec3::X), DualQuat::new(Quat::ZERO, Quat::IDENTITY));
    let (b, broken) =
        (DualQuat::from_translation(Vec3::Y), DualQuat::from_translation(Vec3::splat(f32::NAN)));
    assert_eq!(
        [hollow.normalize(), hollow.inverse(), DualQuat::weighted_blend([])],
        [DualQuat::IDENTITY; 3]
    );
    assert_eq!(DualQuat::weighted_blend([(a, 0.0), (b, -1.0)]), a);
    assert_eq!(DualQuat::weighted_blend([(a, 0.0), (b, 1e-40)]), b);
    assert_near(
        DualQuat::weighted_blend([(a, 3e29), (-b, 1e29)]).transform_point3(Vec3::ZERO),
        [0.75, 0.25, 0.0],
        EPS,
    );
    assert!(
        a.sclerp(broken, 0.0).is_nan()
            && broken.sclerp(a, 1.0).is_nan()
            && a.sclerp(b, f32::NAN).is_nan()
    );
    assert!(
        DualQuat::weighted_blend([(a, f32::NAN)]).is_nan()
            && DualQuat::weighted_blend([(a, 1.0), (b, f32::NAN)]).is_nan()
    );
    assert_eq!(format!("{a:?}"), "DualQuat[[0.0, 0.0, 0.0, 1.0], [0.5, 0.0, 0.0, -0.0]]");
}

#[test]
fn sclerp_can_be_fed_its_own_result() {
    let target =
        |k: u16| DualQuat::exp(Vec3::new(1.0, (f32::from(k) * 0.01).sin(), 2.0), Vec3::ONE);
    let last = (0..20_000).fold(DualQuat::IDENTITY, |pose, k| pose.sclerp(target(k), 1e-3));
    assert_unit(last.real);
    assert!(last.real.dot(last.dual).abs() < 2.0 * EPS);
}
