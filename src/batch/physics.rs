//! Rigid-body steps. `dt` is one number, or one for each body.

use crate::formula::algebra::{difference, local_difference};
use crate::formula::physics::{self, Frame};
use crate::{Matrix3, Quaternion, Vector3};

kernels! {
    /// [`Quaternion::derivative`] of each.
    fn derivative(q: Input<Quaternion<T>>, omega: Input<Vector3<T>>, out: Output<Quaternion<T>>) {
        out = |q, omega| physics::derivative(Frame::World, q, omega)
    }

    /// [`Quaternion::derivative_body`] of each.
    fn derivative_body(q: Input<Quaternion<T>>, omega: Input<Vector3<T>>, out: Output<Quaternion<T>>) {
        out = |q, omega| physics::derivative(Frame::Body, q, omega)
    }

    /// [`Quaternion::integrate`] of each, in place.
    fn integrate(q: Output<Quaternion<T>>, omega: Input<Vector3<T>>, dt: Input<T>) {
        q = |q, omega, dt| physics::integrate(Frame::World, q, omega, dt)
    }

    /// [`Quaternion::integrate_body`] of each, in place.
    fn integrate_body(q: Output<Quaternion<T>>, omega: Input<Vector3<T>>, dt: Input<T>) {
        q = |q, omega, dt| physics::integrate(Frame::Body, q, omega, dt)
    }

    /// [`Quaternion::integrate_exact`] of each, in place.
    fn integrate_exact(q: Output<Quaternion<T>>, omega: Input<Vector3<T>>, dt: Input<T>) {
        q = |q, omega, dt| physics::integrate_exact(Frame::World, q, omega, dt)
    }

    /// [`Quaternion::integrate_exact_body`] of each, in place.
    fn integrate_exact_body(q: Output<Quaternion<T>>, omega: Input<Vector3<T>>, dt: Input<T>) {
        q = |q, omega, dt| physics::integrate_exact(Frame::Body, q, omega, dt)
    }

    /// [`integrate`](fn@integrate) and then
    /// [`principal_inertia_to_world`](fn@principal_inertia_to_world), in one pass over memory.
    fn integrate_with_inertia(
        q: Output<Quaternion<T>>,
        omega: Input<Vector3<T>>,
        dt: Input<T>,
        moments: Input<Vector3<T>>,
        inertia: Output<Matrix3<T>>,
    ) {
        q, inertia = |q, omega, dt, moments| {
            let q = physics::integrate(Frame::World, q, omega, dt);
            (q, physics::principal_inertia_to_world(q, moments))
        }
    }

    /// [`Quaternion::angular_velocity`] of each pair.
    fn angular_velocity(from: Input<Quaternion<T>>, to: Input<Quaternion<T>>, dt: Input<T>, out: Output<Vector3<T>>) {
        out = |from, to, dt| physics::angular_velocity(difference(from, to), dt)
    }

    /// [`Quaternion::angular_velocity_body`] of each pair.
    fn angular_velocity_body(from: Input<Quaternion<T>>, to: Input<Quaternion<T>>, dt: Input<T>, out: Output<Vector3<T>>) {
        out = |from, to, dt| physics::angular_velocity(local_difference(from, to), dt)
    }

    /// [`Vector3::angular_velocity_of_point`] of each pair.
    fn angular_velocity_of_point(offset: Input<Vector3<T>>, velocity: Input<Vector3<T>>, out: Output<Vector3<T>>) {
        out = |offset, velocity| physics::angular_velocity_of_point(offset, velocity)
    }

    /// [`Quaternion::inertia_to_world`] of each.
    fn inertia_to_world(q: Input<Quaternion<T>>, inertia: Input<Matrix3<T>>, out: Output<Matrix3<T>>) {
        out = |q, inertia| physics::inertia_to_world(q, inertia)
    }

    /// [`Quaternion::principal_inertia_to_world`] of each.
    fn principal_inertia_to_world(q: Input<Quaternion<T>>, moments: Input<Vector3<T>>, out: Output<Matrix3<T>>) {
        out = |q, moments| physics::principal_inertia_to_world(q, moments)
    }
}
