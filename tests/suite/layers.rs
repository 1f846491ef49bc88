//! Weighted blends of poses that are far apart, and additive layers at any weight.

use crate::*;
use quatlane::batch::Kernels;
use quatlane::{Layer, Transform};

fn yaw(degrees: f32) -> Transform {
    Transform::from_rotation(Quat::from_rotation_y(degrees.to_radians()))
}

/// The single form's rotation, which every backend must give too.
fn blend(items: &[(Transform, f32)]) -> Quat {
    let single = Transform::weighted_blend(items.iter().copied());
    let layers: Vec<_> = items.iter().map(|&(pose, weight)| Layer::new(pose, weight)).collect();
    for kernels in Kernels::available() {
        let mut out = [Transform::IDENTITY];
        kernels.blend_layers(&layers, &mut out).unwrap();
        assert_eq!(out, [single], "{kernels:?}");
    }
    single.rotation
}

#[test]
fn opposite_poses_cancel_in_any_order() {
    for shift in [0.0, 0.002, -0.002] {
        let items = [(yaw(-100.0), 0.25 + shift), (yaw(100.0), 0.25 - shift), (yaw(0.0), 0.5)];
        for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
            assert_same(blend(&order.map(|k| items[k])), Quat::IDENTITY, EPS + 2.0 * shift.abs());
        }
    }
}

/// Some point of the triangle of weights must be singular. It is where the third is about 0.15.
#[test]
fn moving_the_weights_makes_no_jump() {
    for third in [0.0, 0.01, 0.05, 0.3, 0.34, 0.5, 0.9] {
        let at = |step: u16| {
            let share = f32::from(step) / 1000.0 * (1.0 - third);
            Transform::weighted_blend([
                (yaw(-100.0), share),
                (yaw(100.0), 1.0 - third - share),
                (yaw(0.0), third),
            ])
            .rotation
        };
        for step in 0..1000 {
            assert!(at(step).angle_between(at(step + 1)) < 0.03, "{third}, step {step}");
        }
    }
}

#[test]
fn more_pairs_than_are_kept_still_blend() {
    let many =
        [(yaw(-100.0), 1.0), (yaw(100.0), 1.0)].repeat(20).into_iter().chain([(yaw(0.0), 40.0)]);
    assert_same(Transform::weighted_blend(many).rotation, Quat::IDENTITY, 1e-5);
}

#[test]
fn a_layer_extrapolates_and_a_negative_weight_takes_it_away() {
    let layer = Transform { translation: Vec3::X, scale: 2.0, ..yaw(60.0) };
    for (weight, degrees, scale) in [
        (2.0, 120.0, 4.0),
        (-1.0, -60.0, 0.5),
        (1.25, 75.0, 2.3784142),
        (-3.0, -180.0, 0.125),
        (0.5, 30.0, 1.5),
    ] {
        for layer in [layer, Transform { rotation: -layer.rotation, ..layer }] {
            let found = Transform::IDENTITY.add_layer(layer, weight);
            assert_same(found.rotation, yaw(degrees).rotation, 4.0 * EPS);
            assert_near([found.translation.x, found.scale], [weight, scale], 1e-6);
        }
    }
    let scaled =
        |scale, weight| Transform::IDENTITY.add_layer(Transform { scale, ..layer }, weight).scale;
    assert_near(
        [scaled(0.0, 2.0), scaled(0.0, -1.0), scaled(-2.0, 2.0), scaled(-2.0, -1.0)],
        [0.0, 0.0, -4.0, -0.5],
        1e-6,
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn no_order_and_no_sign_changes_a_blend(items in prop::collection::vec((rotation(), 0.05_f32..1.0), 3..7), turn in 1_usize..3) {
        let mut items: Vec<_> = items.into_iter().map(|(q, weight)| (Transform::from_rotation(q), weight)).collect();
        let first = blend(&items);
        items.rotate_left(turn);
        items.swap(0, 1);
        items[0].0.rotation *= -1.0;
        assert_same(blend(&items), first, 2e-3);
    }

    #[test]
    fn close_poses_blend_as_their_normalised_sum(centre in rotation(), items in prop::collection::vec((direction(), 0.0_f32..1.0, 0.01_f32..1.0), 1..7)) {
        let items: Vec<_> = items.into_iter().map(|(axis, angle, weight)| (Transform::from_rotation(centre * Quat::from_axis_angle(axis, angle)), weight)).collect();
        let sum: glam::DVec4 = items.iter().map(|(pose, weight)| glam::DVec4::from(pose.rotation.as_dquat().to_array()) * f64::from(*weight)).sum();
        assert_same(blend(&items), DQuat::from_array(sum.normalize().into()).as_quat(), 3.0 * EPS);
    }

    #[test]
    fn a_negative_weight_undoes_the_positive_one(base in rotation(), turn in rotation(), scale in magnitude(-1.0, 1.0), weight in 0.0_f32..3.0) {
        let (base, layer) = (Transform::new(base, Vec3::Y, 3.0), Transform::new(turn, Vec3::X, scale));
        assert_near(base.add_layer(layer, weight).add_layer(layer, -weight).to_mat4(), base.to_mat4(), 1e-5);
    }
}
