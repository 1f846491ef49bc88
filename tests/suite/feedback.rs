//! Calls that a game or a filter feeds their own result, frame after frame.

use crate::*;
use quatlane::Transform;
use support::sampler::Sampler;

/// Runs `step(own, target)` after a target that wanders, or that always keeps `lead` radians ahead.
#[track_caller]
fn stays_unit(name: &str, step: impl Fn(Quat, Quat) -> Quat) {
    for lead in [None, Some(0.3), Some(3.1)] {
        let mut own = Quat::from_euler(quatlane::EulerRot::XYZ, 0.3, 1.1, -2.0);
        for frame in 0..12_000 {
            let time = frame as f32 * 0.03;
            let axis = Vec3::new((time * 0.01).sin(), 0.4, 0.7);
            let target = match lead {
                None => Quat::from_axis_angle(axis, time),
                Some(lead) => (own * Quat::from_axis_angle(axis, lead)).normalize(),
            };
            own = step(own, target);
            let excess = own.as_dquat().length() - 1.0;
            assert!(excess.abs() < 4e-6, "{name}, lead {lead:?}: {excess:e} after {frame} frames");
        }
    }
}

#[test]
fn turning_toward_a_target_stays_unit() {
    stays_unit("rotate_towards", |own, target| own.rotate_towards(target, 0.01));
    stays_unit("nlerp", |own, target| own.nlerp(target, 1e-3));
    stays_unit("nlerp_corrected", |own, target| own.nlerp_corrected(target, 1e-3));
}

#[test]
fn slerp_stays_unit_from_either_end() {
    for t in [1e-4, 0.07, -0.01] {
        stays_unit("slerp", |own, target| own.slerp(target, t));
    }
    stays_unit("slerp from the far end", |own, target| target.slerp(own, 0.9999));
    stays_unit("slerp_long", |own, target| own.slerp_long(target, 0.01));
}

#[test]
fn blends_and_layers_stay_unit() {
    let placed = Transform::from_rotation;
    stays_unit("blend", |own, target| placed(own).blend(placed(target), 1e-3).rotation);
    stays_unit("weighted_blend", |own, target| {
        Transform::weighted_blend([(placed(own), 1.0), (placed(target), 1e-3)]).rotation
    });
    stays_unit("add_layer", |own, target| placed(own).add_layer(placed(target), 0.01).rotation);
    stays_unit("layer_from", |own, target| placed(own).layer_from(placed(target)).rotation);
}

#[test]
fn swings_and_twists_stay_unit() {
    let nudge = Quat::from_scaled_axis(Vec3::new(0.01, 0.02, 0.005));
    stays_unit("clamp_swing_twist", |own, _| {
        (own * nudge).clamp_swing_twist(Vec3::Y, 0.3, -0.2, 0.2)
    });
    stays_unit("to_swing_twist", |own, target| {
        let (swing, twist) = own.to_swing_twist(target * Vec3::Y);
        swing * twist
    });
}

#[test]
fn tiny_exact_steps_are_not_lost() {
    let (mut sampler, rate) = (Sampler::<f64>::new(1, -1.0), 1_f64.to_radians());
    for in_body in [true, false] {
        let mut errors = [(); 20].map(|()| {
            let start = DQuat::from_array(sampler.direction()).as_quat();
            let omega = (DVec3::from_array(sampler.direction()) * rate).as_vec3();
            let step = if in_body { Quat::integrate_exact_body } else { Quat::integrate_exact };
            let end = (0..80_000).fold(start, |q, _| step(q, omega, 1.0 / 8000.0));
            let [start, end] =
                [start, end].map(|q| glam::DQuat::from_array(q.as_dquat().to_array()).normalize());
            let turn = glam::DQuat::from_scaled_axis((omega.as_dvec3() * 10.0).to_array().into());
            let exact = if in_body { start * turn } else { turn * start };
            support::reference::angle(end.to_array(), exact.to_array()).to_degrees()
        });
        errors.sort_by(f64::total_cmp);
        assert!(errors[10] <= 0.03, "{errors:?}");
    }
}
