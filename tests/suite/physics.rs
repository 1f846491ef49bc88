//! Angular velocity and inertia.

use crate::*;

/// It takes a few seconds in a debug build: the count is the point.
#[test]
fn ten_million_steps_do_not_change_the_length() {
    let mut q = Quat::from_scaled_axis(Vec3::new(0.3, -1.1, 0.7));
    for step in 0..10_000_000 {
        q = q.integrate_body(Vec3::Z, 1e-3);
        if step % 997 == 0 {
            assert_unit(q);
        }
    }
    assert_unit(q);
}

#[test]
fn degenerate_input_gives_zero() {
    assert_eq!(Quat::IDENTITY.angular_velocity(Quat::from_rotation_x(1.0), 0.0), Vec3::ZERO);
    assert_eq!(Vec3::angular_velocity_of_point(Vec3::ZERO, Vec3::X), Vec3::ZERO);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn no_integrator_drifts(q in rotation(), omega in direction(), dt in magnitude(-8.0, 0.0)) {
        for step in [Quat::integrate, Quat::integrate_body, Quat::integrate_exact, Quat::integrate_exact_body] {
            assert_unit((0..100).fold(q, |q, _| step(q, omega, dt)));
        }
    }

    #[test]
    fn the_frames_agree(q in rotation(), body in direction(), dt in 0_f32..2.0) {
        let world = q * body;
        assert_near(q.derivative(world), quat(world.x.into(), world.y.into(), world.z.into(), 0.0) * q * 0.5, EPS);
        assert_near(q.derivative_body(body), q.derivative(world), 4.0 * EPS);
        assert_near(q.integrate_body(body, dt), q.integrate(world, dt), 6.0 * EPS);
        assert_near(q.integrate_exact_body(body, dt), q.integrate_exact(world, dt), 6.0 * EPS);
    }

    #[test]
    fn angular_velocity_undoes_the_exact_step(q in rotation(), omega in direction(), dt in 0.5_f32..3.0) {
        assert_near(q.angular_velocity(-q.integrate_exact(omega, dt), dt), omega, 12.0 * EPS);
        assert_near(q.angular_velocity_body(q.integrate_exact_body(omega, dt), dt), omega, 12.0 * EPS);
    }

    #[test]
    fn a_points_angular_velocity_ignores_radial_motion(q in rotation(), distance in magnitude(-30.0, 30.0)) {
        let (offset, omega) = (q * Vec3::X * distance, q * Vec3::Z * 2.0);
        assert_near(Vec3::angular_velocity_of_point(offset, omega.cross(offset) + offset), omega, 30.0 * EPS);
    }

    #[test]
    fn world_inertia_gives_the_same_momentum(q in rotation(), omega in direction()) {
        let inertia = rows([[2., 0.3, -0.1], [0.3, 1., 0.2], [-0.1, 0.2, 3.]]);
        let world = q.inertia_to_world(&inertia);
        assert_eq!(world, world.transpose());
        assert_near(world * (q * omega), q * (inertia * omega), 40.0 * EPS);
    }
}
