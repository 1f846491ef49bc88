//! Blends, curves and means.

use crate::*;
use std::f32::consts::PI;

#[test]
fn the_long_way_round() {
    let end = Quat::from_rotation_z(1.5 * PI);
    assert_near(Quat::IDENTITY.slerp_long(end, 0.5), Quat::from_rotation_z(0.75 * PI), 2.0 * EPS);
    assert_near(Quat::IDENTITY.slerp(end, 0.5), Quat::from_rotation_z(-0.25 * PI), 2.0 * EPS);
}

#[test]
fn means_of_nothing_and_of_ties() {
    let q = Quat::from_rotation_y(1.0);
    assert_eq!(
        [Quat::mean([]), Quat::weighted_mean([(q, 0.0), (q, -1.0), (Quat::ZERO, 1.0)])],
        [Quat::IDENTITY; 2]
    );
    assert_eq!(
        [Quat::try_weighted_mean([(q, 0.0)]), Quat::try_weighted_mean([(q, f32::NAN), (q, 1.0)])],
        [None; 2]
    );
    assert_same(Quat::try_weighted_mean([(q, 2.0)]).unwrap(), q, EPS);
    let tied = Quat::mean([Quat::IDENTITY, quat(1., 0., 0., 0.)]);
    assert_unit(tied);
    assert_eq!((tied.y, tied.z), (0.0, 0.0));
}

#[test]
fn a_mean_of_many_does_not_drift() {
    let all = (0..200_000).map(|k| Quat::from_rotation_x(if k % 2 == 0 { 0.9 } else { 1.1 }));
    assert_same(Quat::mean(all), Quat::from_rotation_x(1.0), 2.0 * EPS);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_rotation_blended_with_itself_stays(q in rotation(), t in prop_oneof![-2_f32..3.0, magnitude(0.0, 38.0)]) {
        for blend in [Quat::nlerp, Quat::nlerp_corrected, Quat::slerp] {
            assert_near(blend(q, q, t), q, 2.0 * EPS);
            assert_near(blend(q, -q, t), q, 2.0 * EPS);
        }
    }

    #[test]
    fn the_ends_are_exact(a in rotation(), b in rotation()) {
        assert_eq!((a.slerp(b, 0.0), a.slerp(b, 1.0)), (a, b.aligned_with(a)));
        assert_eq!((a.slerp_long(b, 0.0), a.slerp_long(b, 1.0)), (a, b));
    }

    #[test]
    fn the_long_way_to_nearly_minus_q_is_nearly_a_full_turn(q in rotation(), axis in direction(), short in magnitude(-9.0, -3.0)) {
        let halfway = q.slerp_long(-q * Quat::from_axis_angle(axis, short), 0.5);
        assert_near([halfway.length(), halfway.dot(q)], [1.0, short / 4.0], 4.0 * EPS);
    }

    #[test]
    fn rotate_towards_steps_by_the_angle(a in rotation(), b in rotation(), step in -4_f32..4.0) {
        let (apart, moved) = (a.angle_between(b), a.rotate_towards(b, step));
        assert_near([moved.angle_between(b)], [(apart - step).clamp(0.0, PI)], 12.0 * EPS);
        assert_eq!(a.rotate_towards(b, 4.0), b);
    }

    #[test]
    fn rotate_towards_arrives_just_when_the_step_covers_the_angle(a in rotation(), axis in direction(), size in magnitude(-4.0, 0.17)) {
        quatlane::kernel! {
            fn turn(from: Quat, to: Quat, step: f32, out: &mut Quat) {
                *out = from.rotate_towards(to, step);
            }
        }
        let b = -a * Quat::from_axis_angle(axis, size);
        let apart = a.as_dquat().angle_between(b.as_dquat()) as f32;
        for offset in (-100..100).map(|k| 2.0 * k as f32) {
            let step = apart + offset * f32::EPSILON;
            let moved = a.rotate_towards(b, step);
            assert!(offset.abs() < 12.0 || (moved == b) == (offset > 0.0), "{offset}");
            // A neighbour that turns away makes the whole register measure the angle.
            let mut out = [a; 4];
            turn(a, b, &[step, -1.0, step, step], &mut out).unwrap();
            assert_eq!(out[0], moved);
        }
    }

    #[test]
    fn barycentric_corners(a in rotation(), b in rotation(), c in rotation()) {
        for (f, g, corner) in [(0.0, 0.0, a), (1.0, 0.0, b), (0.0, 1.0, c), (0.5, -0.5, a)] {
            assert_same(a.barycentric(b, c, f, g), corner, 2.0 * EPS);
        }
    }

    #[test]
    fn means_ignore_sign_length_and_the_scale_of_weights(q in rotation(), axis in direction(), size in magnitude(-40.0, 38.0)) {
        assert_same(Quat::mean([q, -q]), q, 2.0 * EPS);
        let (left, right) = (q * Quat::from_axis_angle(axis, 0.7), q * Quat::from_axis_angle(axis, -0.7));
        assert_same(Quat::weighted_mean([(left * -3.0, size), (right, size), (q, size / 2.0)]), q, 3.0 * EPS);
        assert_same(Quat::weighted_mean([(left, 1e-38), (right, 1.0), (q, 1e38)]), q, 2.0 * EPS);
    }
}
