//! To and from an axis with an angle.

use crate::formula::axis_angle;
use crate::lanes::{V3, X, Y, Z};
use crate::{Quaternion, Vector3};

methods! {
    /// # Axis and angle
    impl Quaternion as q {
        /// A turn by any finite `angle` about `axis`, which may have any length. A zero axis gives
        /// the identity.
        #[doc(alias = "XMQuaternionRotationAxis", alias = "XMQuaternionRotationNormal")]
        pub fn from_axis_angle(axis: Vector3<T>, angle: T) -> Self =
            axis_angle::from_axis_angle(axis, angle);

        /// As [`from_axis_angle`](Self::from_axis_angle), but `None` if the axis is zero or anything
        /// is not finite.
        #[inline]
        #[must_use]
        pub fn try_from_axis_angle(axis: Vector3<T>, angle: T) -> Option<Self> {
            Some(Self::from_axis_angle(axis, angle)).filter(|q| axis.has_direction() && q.is_finite())
        }

        /// The unit axis and the angle in `[0, π]`, for any length and sign. A tiny angle keeps its
        /// full relative precision. The identity and zero give `(X, 0)`.
        #[doc(alias = "XMQuaternionToAxisAngle")]
        pub fn to_axis_angle(self) -> (Vector3<T>, T) = axis_angle::to_axis_angle(q);

        /// A turn by `|v|` about `v`. Zero gives the identity.
        #[doc(alias = "rotation vector", alias = "from_rotvec")]
        pub fn from_scaled_axis(v: Vector3<T>) -> Self = axis_angle::from_scaled_axis(v);

        /// The rotation vector: the axis times the angle of [`to_axis_angle`](Self::to_axis_angle).
        pub fn to_scaled_axis(self) -> Vector3<T> = axis_angle::to_scaled_axis(q);

        /// A turn about X, from Y toward Z.
        pub fn from_rotation_x(angle: T) -> Self = axis_angle::about(X, angle);

        /// A turn about Y, from Z toward X.
        pub fn from_rotation_y(angle: T) -> Self = axis_angle::about(Y, angle);

        /// A turn about Z, from X toward Y.
        pub fn from_rotation_z(angle: T) -> Self = axis_angle::about(Z, angle);

        /// A uniformly distributed rotation, given three independent uniform numbers in `[0, 1]`.
        /// Numbers outside that range still give a unit quaternion.
        #[doc(alias = "random")]
        pub fn from_uniform(u1: T, u2: T, u3: T) -> Self =
            axis_angle::from_uniform(V3 { x: u1, y: u2, z: u3 });
    }
}
