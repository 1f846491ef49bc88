//! Axes, Euler angles, matrices and directions, toward their singular points.

use crate::*;
use quatlane::{EulerRot, Mat4, MatrixError, lerp_angle, wrap_angle};
use std::f32::consts::{FRAC_PI_2, PI};
use support::reference::repeats_an_axis;

fn order() -> impl Strategy<Value = EulerRot> {
    prop::sample::select(&EulerRot::ALL[..])
}

fn poles(order: EulerRot) -> [f32; 2] {
    if repeats_an_axis(order) { [0.0, PI] } else { [-FRAC_PI_2, FRAC_PI_2] }
}

#[track_caller]
fn assert_rotation(m: Mat3) {
    assert_near(m.transpose() * m, Mat3::IDENTITY, 10.0 * EPS);
    assert_near([m.determinant()], [1.0], 12.0 * EPS);
}

#[test]
fn degenerate_input_has_its_documented_answer() {
    for q in [Quat::IDENTITY, -Quat::IDENTITY, Quat::ZERO] {
        assert_eq!((q.to_axis_angle(), q.to_scaled_axis()), ((Vec3::X, 0.0), Vec3::ZERO));
        assert_eq!(q.to_euler(EulerRot::ZYX), (0.0, 0.0, 0.0));
    }
    let none = [
        Quat::from_axis_angle(Vec3::ZERO, 1.0),
        Quat::from_scaled_axis(Vec3::ZERO),
        Quat::nearest_to_mat3(&Mat3::ZERO),
    ];
    assert_eq!(none, [Quat::IDENTITY; 3]);
    assert_eq!(Mat3::from_axis_angle(Vec3::ZERO, 1.0), Mat3::IDENTITY);
    let tried = [Vec3::ZERO, Vec3::Y].map(|axis| Quat::try_from_axis_angle(axis, 1.0));
    assert_eq!(tried, [None, Some(Quat::from_rotation_y(1.0))]);
    assert_eq!(Quat::from_rotation_arc(Vec3::ZERO, Vec3::X), Quat::IDENTITY);
    assert_eq!(Quat::try_from_rotation_arc(Vec3::X, Vec3::ZERO), None);
    assert_eq!(
        (Vec3::ZERO.to_heading_pitch(), Vec3::Y.to_heading_pitch()),
        ((0.0, 0.0), (0.0, FRAC_PI_2))
    );
    assert_eq!((-Vec3::Y).to_heading_pitch(), (0.0, -FRAC_PI_2));
    assert_rotation(Mat3::ZERO.orthonormalize());
}

#[test]
fn determinant_transpose_and_product() {
    let m = rows([[2., 0., 1.], [1., 3., 2.], [1., 1., 4.]]);
    assert_eq!(m.determinant(), 18.0);
    assert_eq!(m * m.transpose(), rows([[5., 4., 6.], [4., 14., 12.], [6., 12., 18.]]));
    assert_eq!(m.x_axis, Vec3::new(2.0, 1.0, 1.0));
}

#[test]
fn random_rotations_are_uniform() {
    // A uniform rotation's angle has the distribution (θ − sin θ)/π, and takes Z anywhere alike.
    let mut sampler = support::sampler::Sampler::<f64>::new(0, 0.0);
    let mut u = || sampler.between(0.0, 1.0) as f32;
    let all: Vec<Quat> = (0..20_000).map(|_| Quat::from_uniform(u(), u(), u())).collect();
    let share =
        |holds: &dyn Fn(Quat) -> bool| all.iter().filter(|&&q| holds(q)).count() as f32 / 20_000.0;
    for limit in [0.3, 0.6, 0.9] {
        let angle = limit * PI;
        assert_near([share(&|q| q.to_axis_angle().1 < angle)], [(angle - angle.sin()) / PI], 0.012);
        for axis in [Vec3::X, Vec3::Y, Vec3::Z] {
            assert_near(
                [share(&|q| (q * Vec3::Z).dot(axis) < limit)],
                [(1.0 + limit) / 2.0],
                0.012,
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn tiny_angles_keep_their_digits(axis in direction(), angle in prop_oneof![Just(1e-6), magnitude(-30.0, -1.0)]) {
        for q in [Quat::from_axis_angle(axis * 7.0, angle), -Quat::from_scaled_axis(axis * angle)] {
            let (found_axis, found_angle) = q.to_axis_angle();
            assert_near(found_axis, axis, 3.0 * EPS);
            assert_near([found_angle / angle, Quat::IDENTITY.angle_between(q) / angle], [1.0; 2], 4.0 * EPS);
        }
    }

    #[test]
    fn axis_and_angle_ignore_length_and_sign(q in rotation(), size in magnitude(-20.0, 20.0)) {
        let (axis, angle) = (q * -size).to_axis_angle();
        assert!((0.0..=PI).contains(&angle));
        assert_same(Quat::from_axis_angle(axis, angle), q, 4.0 * EPS);
    }

    #[test]
    fn euler_angles_in_range_come_back(order in order(), a in -3.1_f32..3.1, share in 0.05_f32..0.95, c in -3.1_f32..3.1) {
        let b = poles(order)[0] + share * PI;
        let q = Quat::from_euler(order, a, b, c);
        assert!(!q.is_gimbal_locked(order));
        assert_near(q.to_euler(order), [a, b, c], 30.0 * EPS);
        assert_near(Mat3::from_euler(order, a, b, c).to_euler(order), [a, b, c], 60.0 * EPS);
        assert_near(Mat4::from_euler(order, a, b, c).to_euler(order), [a, b, c], 60.0 * EPS);
    }

    #[test]
    fn euler_angles_are_in_range(order in order(), q in rotation(), size in magnitude(-30.0, 30.0)) {
        let ((a, b, c), [low, high]) = ((q * size).to_euler(order), poles(order));
        assert!(a.abs() <= PI && (low..=high).contains(&b) && c.abs() <= PI);
        assert_same(Quat::from_euler(order, a, b, c), q, 5.0 * EPS);
    }

    #[test]
    fn at_gimbal_lock_the_last_angle_is_zero(a in -PI..PI, c in -PI..PI) {
        for (order, pole) in EulerRot::ALL.into_iter().flat_map(|order| poles(order).map(|pole| (order, pole))) {
            let q = Quat::from_euler(order, a, pole, c);
            let (first, middle, last) = q.to_euler(order);
            assert!(q.is_gimbal_locked(order), "{order:?}");
            assert_eq!((middle, last), (pole, 0.0), "{order:?}");
            assert_same(Quat::from_euler(order, first, middle, last), q, 4.0 * EPS);
        }
    }

    #[test]
    fn angles_wrap_and_blend_the_short_way(a in -PI..PI, step in -3.1_f32..3.1, turns in -3_i8..3, t in 0_f32..1.0) {
        assert_eq!(wrap_angle(a), a);
        let found = lerp_angle(a, a + step + f32::from(turns) * 2.0 * PI, t);
        assert!(found.abs() <= PI);
        assert_near(found.sin_cos(), (a + step * t).sin_cos(), 4e-6);
    }

    #[test]
    fn the_checked_form_names_the_cause(q in rotation(), amount in magnitude(-3.0, 3.0)) {
        let (m, o, k) = (q.to_mat3(), 0.0, f64::from(amount));
        assert_same(Quat::try_from_mat4(&q.to_mat4()).unwrap(), q, 4.0 * EPS);
        for (damage, cause) in [
            (rows([[1. + k, o, o], [o, 1., o], [o, o, 1.]]), MatrixError::Scaled),
            (rows([[1., k, o], [o, 1., o], [o, o, 1.]]), MatrixError::Sheared),
            (rows([[1., o, o], [o, -k, o], [o, o, 1.]]), MatrixError::Reflection),
            (rows([[1., o, k], [o, 1., k], [o, o, o]]), MatrixError::Singular),
            (rows([[1., o, o], [o, f64::INFINITY, o], [o, o, 1.]]), MatrixError::NotFinite),
        ] {
            assert_eq!(Quat::try_from_mat3(&(m * damage)), Err(cause));
        }
    }

    #[test]
    fn the_nearest_rotation_is_the_polar_factor(q in rotation(), axes in rotation(), stretch in [0.2_f32..3.0, 0.2_f32..3.0], size in magnitude(-30.0, 30.0), last in -0.1_f32..3.0) {
        let symmetric = axes.to_mat3() * Mat3::from_diagonal(Vec3::new(stretch[0], stretch[1], last) * size) * axes.to_mat3().transpose();
        // The problem's condition is the largest stretch over the sum of the two smallest.
        assert_same(Quat::nearest_to_mat3(&(q.to_mat3() * symmetric)), q, 4.0 * EPS * 3.0 / (stretch[0].min(stretch[1]) + last.min(0.2)));
    }

    #[test]
    fn gram_schmidt_keeps_the_first_column(q in rotation(), size in magnitude(-20.0, 20.0), gap in magnitude(-9.0, 1.0), junk in direction()) {
        let m = q.to_mat3();
        let fixed = Mat3::from_cols(m.x_axis * size, m.x_axis + m.y_axis * gap, junk).orthonormalize();
        assert_rotation(fixed);
        assert_near(fixed.x_axis, m.x_axis, 4.0 * EPS);
        assert_near(fixed, m, 8.0 * EPS / gap.min(1.0));
    }

    #[test]
    fn a_long_quaternion_scales_its_matrix(q in rotation(), size in magnitude(-17.0, 19.0)) {
        assert_near((q * size).to_scaled_mat3().to_cols_array().map(|entry| entry / size / size), q.to_mat3(), 6.0 * EPS);
        assert_eq!(Mat4::from_mat3(q.to_mat3()), q.to_mat4());
    }

    #[test]
    fn arcs_are_the_smallest_for_any_lengths(a in direction(), q in rotation(), size in magnitude(-30.0, 30.0)) {
        for b in [q * a, -(q * a)] {
            let arc = Quat::from_rotation_arc(a * size, b / size);
            assert_near(arc * a, b, 10.0 * EPS);
            assert_near([arc.xyz().dot(a), arc.xyz().dot(b)], [0.0; 2], 4.0 * EPS);
        }
    }

    #[test]
    fn looks_face_forward_with_up_on_top(forward in direction(), tilt in rotation()) {
        let up = tilt * forward;
        let q = Quat::look_rotation(forward * 5.0, up);
        assert_unit(q);
        assert_near(q * Vec3::Z, forward, 8.0 * EPS);
        assert!((q * Vec3::Y).dot(up) > -8.0 * EPS);
    }

    #[test]
    fn heading_and_pitch_give_the_direction_back(v in direction(), size in magnitude(-30.0, 30.0)) {
        let (heading, pitch) = (v * size).to_heading_pitch();
        assert_near(Vec3::from_heading_pitch(heading, pitch), v, 4.0 * EPS);
        assert_near(Quat::from_euler(EulerRot::YXZ, heading, -pitch, 0.0) * Vec3::Z, v, 8.0 * EPS);
    }

    #[test]
    fn joint_limits_clamp_each_part(axis in direction(), side in direction(), swing in 0_f32..3.0, twist in -3.1_f32..3.1) {
        prop_assume!(axis.cross(side).length() > 0.1);
        let build = |swing, twist| Quat::from_axis_angle(axis.cross(side), swing) * Quat::from_axis_angle(axis, twist);
        let q = build(swing, twist);
        let limited = q.clamp_swing_twist(axis * 2.0, 1.0, -0.5, 1.5);
        // Going round the back, angles below 0.5 − π are nearer to the upper limit.
        let nearest = if twist < 0.5 - PI { 1.5 } else { twist.clamp(-0.5, 1.5) };
        assert_same(limited, build(swing.min(1.0), nearest), 1e-5);
        assert_eq!(q.clamp_swing_twist(axis, PI, -PI, PI), q);
    }
}
