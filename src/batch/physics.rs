//! Rigid-body steps. `dt` is one number, or one for each body.

use crate::{Matrix3, Quaternion, Real, Vector3};

stock! {
    /// [`Quaternion::derivative`] of each.
    fn derivative(q: Quaternion<T>, omega: Vector3<T>, out: &mut Quaternion<T>) {
        *out = q.derivative(omega);
    }

    /// [`Quaternion::derivative_body`] of each.
    fn derivative_body(q: Quaternion<T>, omega: Vector3<T>, out: &mut Quaternion<T>) {
        *out = q.derivative_body(omega);
    }

    /// [`Quaternion::integrate`] of each, in place.
    fn integrate(q: &mut Quaternion<T>, omega: Vector3<T>, dt: T) {
        *q = q.integrate(omega, dt);
    }

    /// [`Quaternion::integrate_body`] of each, in place.
    fn integrate_body(q: &mut Quaternion<T>, omega: Vector3<T>, dt: T) {
        *q = q.integrate_body(omega, dt);
    }

    /// [`Quaternion::integrate_exact`] of each, in place.
    fn integrate_exact(q: &mut Quaternion<T>, omega: Vector3<T>, dt: T) {
        *q = q.integrate_exact(omega, dt);
    }

    /// [`Quaternion::integrate_exact_body`] of each, in place.
    fn integrate_exact_body(q: &mut Quaternion<T>, omega: Vector3<T>, dt: T) {
        *q = q.integrate_exact_body(omega, dt);
    }

    /// [`integrate`](fn@integrate) and then
    /// [`principal_inertia_to_world`](fn@principal_inertia_to_world), in one pass over memory.
    fn integrate_with_inertia(
        q: &mut Quaternion<T>,
        omega: Vector3<T>,
        dt: T,
        moments: Vector3<T>,
        inertia: &mut Matrix3<T>,
    ) {
        *q = q.integrate(omega, dt);
        *inertia = q.principal_inertia_to_world(moments);
    }

    /// [`Quaternion::angular_velocity`] of each pair.
    fn angular_velocity(from: Quaternion<T>, to: Quaternion<T>, dt: T, out: &mut Vector3<T>) {
        *out = from.angular_velocity(to, dt);
    }

    /// [`Quaternion::angular_velocity_body`] of each pair.
    fn angular_velocity_body(from: Quaternion<T>, to: Quaternion<T>, dt: T, out: &mut Vector3<T>) {
        *out = from.angular_velocity_body(to, dt);
    }

    /// [`Vector3::angular_velocity_of_point`] of each pair.
    fn angular_velocity_of_point(offset: Vector3<T>, velocity: Vector3<T>, out: &mut Vector3<T>) {
        *out = Vector3::angular_velocity_of_point(offset, velocity);
    }

    /// [`Quaternion::inertia_to_world`] of each.
    fn inertia_to_world(q: Quaternion<T>, inertia: Matrix3<T>, out: &mut Matrix3<T>) {
        *out = q.inertia_to_world(&inertia);
    }

    /// [`Quaternion::principal_inertia_to_world`] of each.
    fn principal_inertia_to_world(q: Quaternion<T>, moments: Vector3<T>, out: &mut Matrix3<T>) {
        *out = q.principal_inertia_to_world(moments);
    }
}
