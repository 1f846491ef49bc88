//! Faults that users have met in other libraries, and textbook values. The expected values are
//! exact or scipy's. Each kind's property test is in its topic's module, or among the accuracy cases.

use crate::*;
use quatlane::{EulerRot, LookError, Mat4, MatrixError, PackedQuat32, lerp_angle};
use std::f32::consts::{FRAC_PI_2, TAU};
use std::f64::consts::FRAC_1_SQRT_2 as HALF_ROOT;

fn degrees(order: EulerRot, angles: [f32; 3]) -> Quat {
    let [a, b, c] = angles.map(f32::to_radians);
    Quat::from_euler(order, a, b, c)
}

#[test]
fn blend_nearly_opposite_signs() {
    let a = quat(0.9999999, 0.00014682197, -0.000016342687, 0.00052311074);
    let b = quat(-0.99980056, -0.00015678025, 0.000013882192, 0.019973433);
    for blend in [Quat::slerp, Quat::nlerp, Quat::nlerp_corrected] {
        assert_same(
            blend(a, b, 0.5),
            quat(0.99995269, 0.00015180908, -0.000015113232, -0.0097256713),
            2.0 * EPS,
        );
    }
}

#[test]
fn blend_with_a_dot_of_zero() {
    for blend in [Quat::slerp, Quat::nlerp, Quat::nlerp_corrected, Quat::slerp_long] {
        assert_near(
            blend(Quat::IDENTITY, quat(1., 0., 0., 0.), 0.5),
            quat(HALF_ROOT, 0., 0., HALF_ROOT),
            EPS,
        );
    }
}

#[test]
fn extrapolation() {
    let about_z = |angle: f64| {
        quat(0., 0., (angle.to_radians() / 2.0).sin(), (angle.to_radians() / 2.0).cos())
    };
    assert_same(Quat::IDENTITY.slerp(about_z(30.0), 2.0), about_z(60.0), 2.0 * EPS);
    assert_same(Quat::IDENTITY.slerp(about_z(30.0), -1.0), about_z(-30.0), 2.0 * EPS);
}

#[test]
fn normalize_at_the_extremes() {
    assert_near(quat(1e-30, 0., 0., 0.).normalize(), [1.0, 0.0, 0.0, 0.0], EPS);
    assert_near(quat(3e30, 0., 0., 4e30).normalize(), [0.6, 0.0, 0.0, 0.8], EPS);
    assert_eq!(Quat::from_xyzw(0.0, f32::from_bits(1), 0.0, 0.0).normalize(), quat(0., 1., 0., 0.));
    assert_near(Quat::from_array([f32::MAX; 4]).normalize(), [0.5; 4], EPS);
    assert_eq!(DQuat::from_xyzw(0.0, f64::from_bits(1), 0.0, 0.0).normalize().y, 1.0);
    assert!(
        DQuat::from_array([f64::MAX; 4])
            .normalize()
            .abs_diff_eq(DQuat::from_array([0.5; 4]), f64::EPSILON)
    );
}

#[test]
fn inverse_of_a_long_quaternion() {
    assert_eq!(quat(0., 0., 0., 2.).inverse(), quat(0., 0., 0., 0.5));
}

#[test]
fn arcs_at_and_near_opposite() {
    for (from, side) in [(Vec3::X, Vec3::Y), (Vec3::Y, Vec3::Z), (Vec3::Z, Vec3::X)] {
        for short in [0.0_f32, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2] {
            let to = side * short.sin() - from * short.cos();
            assert_near(Quat::from_rotation_arc(from, to) * from, to, 4.0 * EPS);
        }
    }
    assert_same(Quat::from_rotation_arc(Vec3::Z, -Vec3::Z), quat(0., 1., 0., 0.), 0.0);
}

#[test]
fn matrices_of_half_turns() {
    assert_same(
        Quat::from_mat3(&rows([[0., 0., 1.], [0., -1., 0.], [1., 0., 0.]])),
        quat(HALF_ROOT, 0., HALF_ROOT, 0.),
        EPS,
    );
    let m = rows([[-1., 0., 0.], [0., -0.98495889, -0.17278871], [0., -0.17278871, 0.98495889]]);
    assert_same(Quat::try_from_mat3(&m).unwrap(), quat(0., -0.08672107, 0.99623263, 0.), EPS);
}

#[test]
fn a_drifted_matrix() {
    let (axis, angle) =
        Quat::nearest_to_mat3(&rows([[1., 0., -0.0174559], [0., 1., 0.], [0.0174559, 0., 1.]]))
            .to_axis_angle();
    assert_near(axis.to_array(), -Vec3::Y, EPS);
    assert_near([angle], [0.01745413], 1e-8);
}

#[test]
fn scaled_matrices() {
    let m = rows([[0., -3., 0.], [2., 0., 0.], [0., 0., 4.]]);
    let (scale, rotation, _) = Mat4::from_mat3(m).try_to_scale_rotation_translation().unwrap();
    assert_eq!(scale, Vec3::new(2.0, 3.0, 4.0));
    for found in [rotation, Quat::nearest_to_mat3(&m)] {
        assert_same(found, quat(0., 0., HALF_ROOT, HALF_ROOT), EPS);
    }

    let small = Mat3::from_diagonal(Vec3::splat(0.11823407));
    let (scale, rotation, _) = Mat4::from_mat3(small).try_to_scale_rotation_translation().unwrap();
    assert_near(scale, small.transpose() * Vec3::ONE, 1e-8);
    for found in [rotation, Quat::nearest_to_mat3(&small)] {
        assert_same(found, Quat::IDENTITY, EPS);
    }
}

#[test]
fn matrices_that_are_no_rotation() {
    for (m, cause) in [
        (rows([[1., 0., 0.], [0., 0., 1.], [0., 1., 0.]]), MatrixError::Reflection),
        (rows([[f64::NAN; 3]; 3]), MatrixError::NotFinite),
        (Mat3::ZERO, MatrixError::Singular),
        (rows([[1., 2., 3.], [4., 5., 6.], [7., 8., 9.]]), MatrixError::Singular),
        (rows([[1., 0.1, 0.], [0., 1., 0.], [0., 0., 1.]]), MatrixError::Sheared),
        (Mat3::from_diagonal(Vec3::splat(1e-30)), MatrixError::Scaled),
    ] {
        assert_eq!(Quat::try_from_mat3(&m), Err(cause), "{m}");
    }
}

#[test]
fn euler_angles_near_and_at_poles() {
    let near = quat(-0.6993922, -0.10406871, 0.69942284, -0.10405792);
    for q in [
        near,
        Quat::from_euler(EulerRot::XYZ, 1.0, FRAC_PI_2, 0.0),
        degrees(EulerRot::ZYX, [45.0, -90.0, 0.0]),
    ] {
        for order in EulerRot::ALL {
            let (a, b, c) = q.to_euler(order);
            assert_same(Quat::from_euler(order, a, b, c), q, 4.0 * EPS);
        }
    }
    assert_near(
        Quat::from_euler(EulerRot::XYZ, 1.0, FRAC_PI_2, 0.0).to_euler(EulerRot::XYZ),
        [1.0, FRAC_PI_2, 0.0],
        2.0 * EPS,
    );
}

#[test]
fn small_euler_angles_are_not_aliased() {
    let angles = degrees(EulerRot::ZYX, [0.0, 2.0, 3.0]).to_euler(EulerRot::ZYX);
    assert_near(angles, [0.0, 2_f32.to_radians(), 3_f32.to_radians()], 2e-8);
}

#[test]
fn the_angle_between_quaternions_that_are_not_quite_unit() {
    let angle =
        quat(0., 0., 0.6075659, 0.7947468).angle_between(quat(0., 0., 0.6155372, 0.7881078));
    assert_near([angle], [0.0207301], 2e-7);
}

#[test]
fn looking_along_up_or_nowhere() {
    for forward in [Vec3::Y, -Vec3::Y] {
        assert_near(Quat::look_rotation(forward * 3.0, Vec3::Y) * Vec3::Z, forward, 3.0 * EPS);
        assert_eq!(Quat::try_look_rotation(forward, Vec3::Y), Err(LookError::ParallelUp));
    }
    assert_eq!(Quat::look_rotation(Vec3::ZERO, Vec3::Y), Quat::IDENTITY);
    assert_eq!(Quat::try_look_rotation(Vec3::ZERO, Vec3::Y), Err(LookError::ZeroForward));
    assert_eq!(Quat::try_look_rotation(Vec3::X, Vec3::ZERO), Err(LookError::ParallelUp));
    assert_eq!(Quat::try_look_rotation(Vec3::X, Vec3::splat(f32::NAN)), Err(LookError::NotFinite));
}

#[test]
fn power_and_logarithm() {
    assert_near(quat(1., 0., 0., 0.).powf(1.0), [1.0, 0.0, 0.0, 0.0], EPS);
    let ln = (-Quat::IDENTITY).ln();
    assert!(ln.is_finite());
    assert_near(ln.exp(), -Quat::IDENTITY, EPS);
}

#[test]
fn swing_and_twist_of_a_half_turn() {
    assert_eq!(
        quat(1., 0., 0., 0.).to_swing_twist(Vec3::Y),
        (quat(1., 0., 0., 0.), Quat::IDENTITY)
    );
}

#[test]
fn packing_the_identity_and_ties() {
    assert_eq!(PackedQuat32::pack(Quat::IDENTITY).unpack(), Quat::IDENTITY);
    for q in [quat(0.7, -0.7, 0.1, 0.1), quat(0.5, 0.5, -0.5, -0.5), quat(0.1, 0.1, 0.7, 0.7)] {
        assert_same(PackedQuat32::pack(q).unpack(), q, 2.4e-3);
    }
}

/// Found by fuzzing: the rounding of `normalize` adds to that of the fields.
#[test]
fn packing_a_tiny_quaternion_with_nearly_equal_components() {
    let q = Quat::from_xyzw(6.656407e-33, 6.6463464e-33, 6.6463464e-33, 6.6463464e-33);
    let back = quatlane::PackedQuat64::pack(q).unpack::<f32>();
    assert!(
        support::reference::angle(q.as_dquat().to_array(), back.as_dquat().to_array()) <= 6.4e-6
    );
}

/// Found by fuzzing, where it was the reference that underflowed.
#[test]
fn slerp_across_an_arc_whose_square_underflows() {
    let (a, b) = ([0.6, 0.0, 0.8, 0.0], [0.6, 0.0, 0.8, 1e-160]);
    let exact = support::reference::slerp(a, b, 0.3).into();
    assert!(DQuat::from(a).slerp(b.into(), 0.3).abs_diff_eq(exact, 3.0 * f64::EPSILON));
}

#[test]
fn textbook_values() {
    assert_near(Quat::from_rotation_z(FRAC_PI_2), quat(0., 0., HALF_ROOT, HALF_ROOT), EPS);
    assert_near(Quat::from_axis_angle(Vec3::Y, TAU), -Quat::IDENTITY, EPS);

    let (r2, r3) = (2_f64.sqrt(), 3_f64.sqrt());
    let m = rows(
        [[r2, 2. + r3, r3 - 2.], [-r2, 2. - r3, -2. - r3], [-2. * r3, r2, r2]]
            .map(|row| row.map(|entry| entry / 4.0)),
    );
    let q = degrees(EulerRot::ZYX, [-45.0, 60.0, 45.0]);
    assert_near(q.to_mat3(), m, 2.0 * EPS);
    assert_same(q, quat(0.48296291, 0.29995021, -0.48296291, 0.66597562), EPS);

    let fixed = |angles| degrees(EulerRot::XYZEx, angles);
    assert_same(fixed([90.0, 90.0, 90.0]), fixed([0.0, 90.0, 0.0]), EPS);
    assert_same(
        fixed([0.0, 90.0, 0.0]).slerp(fixed([90.0, 45.0, 90.0]), 0.5),
        fixed([90.0, 67.5, 90.0]),
        2.0 * EPS,
    );
    assert_near(
        [lerp_angle(170_f32.to_radians(), -170_f32.to_radians(), 0.5).abs()],
        [TAU / 2.0],
        4.0 * EPS,
    );
}
