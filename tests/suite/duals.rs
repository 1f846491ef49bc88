//! Dual quaternions at their singular points, and beside nalgebra's. `accuracy` has their bounds.

use crate::*;
use nalgebra as na;
use quatlane::batch::Kernels;
use quatlane::rig::{LocalTransform, Player, Rig, RigNode};
use quatlane::{DDualQuat, DMat4, DualQuat, Mat3x4, Mat4, Transform, kernel};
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

/// Scales by `scale` along the axes of `basis`, and then turns by `rotation`.
fn stretched(rotation: Quat, basis: Quat, scale: Vec3) -> DMat4 {
    let [rotation, basis] = [rotation, basis].map(|q| q.as_dquat().normalize());
    DMat4::from_scale_rotation_translation(scale.as_dvec3(), rotation * basis, DVec3::Y)
        * basis.conjugate().to_mat4()
}

/// The nearest rotation by nalgebra's SVD, after a mirror has been taken out of x.
fn polar_factor(m: DMat4) -> DQuat {
    let mut linear = na::Matrix4::from(m.to_cols_array_2d()).fixed_view::<3, 3>(0, 0).into_owned();
    let side = linear.determinant().signum();
    linear.column_mut(0).scale_mut(side);
    let svd = linear.svd(true, true);
    let rotation = na::Rotation3::from_matrix_unchecked(svd.u.unwrap() * svd.v_t.unwrap());
    DQuat::from_array(na::UnitQuaternion::from_rotation_matrix(&rotation).coords.into())
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_sheared_or_mirrored_matrix_gives_its_nearest_rotation(q in rotation(), basis in rotation(), y in 1.2..4.0_f32, z in 0.3..0.8_f32, size in magnitude(-30.0, 30.0), mirror: bool) {
        let m = stretched(q, basis, Vec3::new(1.0, if mirror { -y } else { y }, z) * size);
        let expected = polar_factor(m);
        assert!(DDualQuat::from_mat4(&m).real.is_same_rotation(expected, 1e-12));
        let found = DualQuat::from_mat4(&m.as_mat4());
        assert_motion(found, theirs(expected.as_quat(), Vec3::Y), 32.0 * EPS);
        assert_eq!(found, DualQuat::from_mat3x4(&Mat3x4::from_mat4(m.as_mat4())));
    }

    #[test]
    fn no_jump_is_seen_as_shear_sets_in(q in rotation(), basis in rotation(), stretch in magnitude(-7.0, -2.0)) {
        let m = stretched(q, basis, Vec3::new(1.0, 1.0 + stretch, 1.0));
        assert_same(DualQuat::from_mat4(&m.as_mat4()).real, q, 64.0 * EPS);
        assert!(DDualQuat::from_mat4(&m).real.is_same_rotation(q.as_dquat().normalize(), 1e-13));
    }

    #[test]
    fn a_flat_or_thin_matrix_is_not_taken_for_a_mirror(q in rotation(), basis in rotation(), width in magnitude(-4.0, 0.0)) {
        for thickness in [0.0, width] {
            let m = stretched(q, basis, Vec3::new(width, thickness, 1.0)).as_mat4();
            // Rounding the entries moves the nearest rotation by about an epsilon over the width.
            assert_same(DualQuat::from_mat4(&m).real, q, (64.0 + 8.0 / width) * EPS);
        }
        assert_unit(DualQuat::from_mat4(&stretched(q, basis, Vec3::Z).as_mat4()).real);
    }

    #[test]
    fn a_matrix_with_no_shear_has_the_bits_of_its_decomposition(q in rotation(), x in -2.0..2.0_f32, z in magnitude(-10.0, 10.0)) {
        for y in [0.0, 3.0] {
            let m = Mat4::from_scale_rotation_translation(Vec3::new(x, y, z), q, Vec3::X);
            assert_eq!(DualQuat::from_mat4(&m).real, m.to_scale_rotation_translation().1);
        }
    }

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

#[test]
fn a_stretched_bone_turns_without_a_jump_in_any_crowd() {
    let basis = Quat::from_rotation_z(22.5_f32.to_radians());
    let root = RigNode::new(None, LocalTransform::IDENTITY);
    let rig = Rig::new(&[root], &[0], &[basis.conjugate().to_mat4()]).unwrap();
    // Every third character is not stretched, so sheared and unsheared ones share a register.
    let turns: Vec<Quat> = (0..41_u8)
        .map(|k| Quat::from_rotation_x((89.0 + f32::from(k) / 20.0).to_radians()))
        .collect();
    let pose = |(k, &turn): (usize, &Quat)| {
        let scale = Vec3::new(1.0, if k % 3 == 0 { 1.0 } else { 1.5 }, 1.0);
        LocalTransform::new(turn * basis, Vec3::Z, scale)
    };
    let poses: Vec<_> = turns.iter().enumerate().map(pose).collect();
    for kernels in Kernels::available() {
        let mut skin = [DualQuat::IDENTITY; 41];
        Player::new(&rig, 1).with_kernels(kernels).finish_dual(&rig, &poses, &mut skin).unwrap();
        for (found, &turn) in skin.into_iter().zip(&turns) {
            assert_motion(found, theirs(turn, Vec3::Z), 8.0 * EPS);
        }
    }
}

#[test]
fn a_kernel_converts_each_matrix_as_it_would_alone() {
    kernel! {
        fn convert(m: Mat4, out: &mut Quat) {
            *out = DualQuat::from_mat4(&m).real;
        }
    }
    let (turn, basis) = (Quat::from_rotation_x(1.0), Quat::from_rotation_z(0.4));
    let scales = [[1.0, 1.0, 1.0], [1.0, 1.5, 1.0], [0.0; 3], [-1.0, 2.0, 1.0], [1.0, 0.0, 1.0]];
    let mut matrices: Vec<Mat4> =
        (0..37).map(|k| stretched(turn, basis, scales[k % 5].into()).as_mat4()).collect();
    (matrices[6].y_axis[0], matrices[22].z_axis[1]) = (f32::NAN, f32::INFINITY);
    let mut found = [Quat::IDENTITY; 37];
    convert(&matrices, &mut found).unwrap();
    for (k, (found, m)) in found.into_iter().zip(&matrices).enumerate() {
        if m.is_finite() {
            assert_eq!(found, DualQuat::from_mat4(m).real, "matrix {k}");
        } else {
            assert!(found.is_nan() && DualQuat::from_mat4(m).is_nan(), "matrix {k}");
        }
    }
}
