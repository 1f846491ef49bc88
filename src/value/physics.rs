//! Rotation over time. World-frame forms have plain names; body-frame forms end in `_body`.

use crate::formula::physics::{self, Frame};
use crate::memory::element::Single;
use crate::{Matrix3, Quaternion, Real, Vector3};

/// # Motion
///
/// `self` takes a body's own axes to the world's, and `omega` is in radians per unit of time.
impl<T: Real> Quaternion<T> {
    /// The rate of change `½ωq`, for `omega` in the world frame.
    #[inline]
    #[must_use]
    pub fn derivative(self, omega: Vector3<T>) -> Self {
        Self::from_wide(physics::derivative(Frame::World, self.wide(), omega.wide()))
    }

    /// The rate of change `½qω`, for `omega` in the body frame.
    #[inline]
    #[must_use]
    pub fn derivative_body(self, omega: Vector3<T>) -> Self {
        Self::from_wide(physics::derivative(Frame::Body, self.wide(), omega.wide()))
    }

    /// One first-order step, renormalised, for `omega` in the world frame. A step of
    /// `θ = |omega| dt` falls short by about `θ³/12`.
    #[inline]
    #[must_use]
    pub fn integrate(self, omega: Vector3<T>, dt: T) -> Self {
        Self::from_wide(physics::integrate(Frame::World, self.wide(), omega.wide(), dt))
    }

    /// As [`integrate`](Self::integrate), for `omega` in the body frame, as a gyro gives it.
    #[inline]
    #[must_use]
    pub fn integrate_body(self, omega: Vector3<T>, dt: T) -> Self {
        Self::from_wide(physics::integrate(Frame::Body, self.wide(), omega.wide(), dt))
    }

    /// One step of any size through the exponential, renormalised. It is exact for a constant
    /// `omega` in the world frame.
    #[inline]
    #[must_use]
    pub fn integrate_exact(self, omega: Vector3<T>, dt: T) -> Self {
        Self::from_wide(physics::integrate_exact(Frame::World, self.wide(), omega.wide(), dt))
    }

    /// As [`integrate_exact`](Self::integrate_exact), for `omega` in the body frame.
    #[inline]
    #[must_use]
    pub fn integrate_exact_body(self, omega: Vector3<T>, dt: T) -> Self {
        Self::from_wide(physics::integrate_exact(Frame::Body, self.wide(), omega.wide(), dt))
    }

    /// The constant world-frame angular velocity that turns `self` to `to` in `dt`, the short way
    /// round. A zero `dt` gives zero.
    #[inline]
    #[must_use]
    pub fn angular_velocity(self, to: Self, dt: T) -> Vector3<T> {
        Vector3::from_wide(physics::angular_velocity(self.difference(to).wide(), dt))
    }

    /// As [`angular_velocity`](Self::angular_velocity), in the body frame.
    #[inline]
    #[must_use]
    pub fn angular_velocity_body(self, to: Self, dt: T) -> Vector3<T> {
        Vector3::from_wide(physics::angular_velocity(self.local_difference(to).wide(), dt))
    }

    /// `R I Rᵀ`: a symmetric body-frame inertia tensor, or its inverse, in the world frame of
    /// this unit quaternion. The result is exactly symmetric.
    #[inline]
    #[must_use]
    pub fn inertia_to_world(self, inertia: &Matrix3<T>) -> Matrix3<T> {
        Matrix3::from_wide(physics::inertia_to_world(self.wide(), inertia.wide()))
    }

    /// As [`inertia_to_world`](Self::inertia_to_world), for a diagonal tensor.
    #[inline]
    #[must_use]
    pub fn principal_inertia_to_world(self, moments: Vector3<T>) -> Matrix3<T> {
        Matrix3::from_wide(physics::principal_inertia_to_world(self.wide(), moments.wide()))
    }
}

/// # Motion
impl<T: Real> Vector3<T> {
    /// `r × v / |r|²`: the angular velocity, about a centre, of a point at `offset` from it that
    /// moves with `velocity`. A zero offset gives zero.
    #[inline]
    #[must_use]
    pub fn angular_velocity_of_point(offset: Self, velocity: Self) -> Self {
        Self::from_wide(physics::angular_velocity_of_point(offset.wide(), velocity.wide()))
    }
}
