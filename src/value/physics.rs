//! Rotation over time. World-frame forms have plain names; body-frame forms end in `_body`.

use crate::formula::algebra;
use crate::formula::physics::{self, Frame};
use crate::{Matrix3, Quaternion, Vector3};

methods! {
    /// # Motion
    ///
    /// `self` takes a body's own axes to the world's, and `omega` is in radians per unit of time.
    impl Quaternion as q {
        /// The rate of change `½ωq`, for `omega` in the world frame.
        pub fn derivative(self, omega: Vector3<T>) -> Self =
            physics::derivative(Frame::World, q, omega);

        /// The rate of change `½qω`, for `omega` in the body frame.
        pub fn derivative_body(self, omega: Vector3<T>) -> Self =
            physics::derivative(Frame::Body, q, omega);

        /// One first-order step, renormalised, for `omega` in the world frame. A step of
        /// `θ = |omega| dt` falls short by about `θ³/12`.
        pub fn integrate(self, omega: Vector3<T>, dt: T) -> Self =
            physics::integrate(Frame::World, q, omega, dt);

        /// As [`integrate`](Self::integrate), for `omega` in the body frame, as a gyro gives it.
        pub fn integrate_body(self, omega: Vector3<T>, dt: T) -> Self =
            physics::integrate(Frame::Body, q, omega, dt);

        /// One step of any size through the exponential, renormalised. It is exact for a constant
        /// `omega` in the world frame.
        pub fn integrate_exact(self, omega: Vector3<T>, dt: T) -> Self =
            physics::integrate_exact(Frame::World, q, omega, dt);

        /// As [`integrate_exact`](Self::integrate_exact), for `omega` in the body frame.
        pub fn integrate_exact_body(self, omega: Vector3<T>, dt: T) -> Self =
            physics::integrate_exact(Frame::Body, q, omega, dt);

        /// The constant world-frame angular velocity that turns `self` to `to` in `dt`, the short way
        /// round. A zero `dt` gives zero.
        pub fn angular_velocity(self, to: Self, dt: T) -> Vector3<T> =
            physics::angular_velocity(algebra::difference(q, to), dt);

        /// As [`angular_velocity`](Self::angular_velocity), in the body frame.
        pub fn angular_velocity_body(self, to: Self, dt: T) -> Vector3<T> =
            physics::angular_velocity(algebra::local_difference(q, to), dt);

        /// `R I Rᵀ`: a symmetric body-frame inertia tensor, or its inverse, in the world frame of
        /// this unit quaternion. The result is exactly symmetric.
        pub fn inertia_to_world(self, inertia: &Matrix3<T>) -> Matrix3<T> =
            physics::inertia_to_world(q, inertia);

        /// As [`inertia_to_world`](Self::inertia_to_world), for a diagonal tensor.
        pub fn principal_inertia_to_world(self, moments: Vector3<T>) -> Matrix3<T> =
            physics::principal_inertia_to_world(q, moments);
    }

    /// # Motion
    impl Vector3 as v {
        /// `r × v / |r|²`: the angular velocity, about a centre, of a point at `offset` from it that
        /// moves with `velocity`. A zero offset gives zero.
        pub fn angular_velocity_of_point(offset: Self, velocity: Self) -> Self =
            physics::angular_velocity_of_point(offset, velocity);
    }
}
