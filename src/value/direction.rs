//! Rotations from directions, and about one.

use crate::formula::length::unit;
use crate::formula::{direction, twist};
use crate::memory::element::Components;
use crate::{LookError, Quaternion, Vector3};

methods! {
    /// # Directions
    impl Quaternion as q {
        /// The smallest rotation that takes the direction of `from` to that of `to`.
        ///
        /// The vectors may have any length; a zero one gives the identity. Opposite vectors give a
        /// half turn about a perpendicular axis, which is Y if they lie in the xz plane.
        pub fn from_rotation_arc(from: Vector3<T>, to: Vector3<T>) -> Self =
            direction::rotation_arc(from, to);

        /// As [`from_rotation_arc`](Self::from_rotation_arc), but `None` if a vector is zero or not
        /// finite.
        #[inline]
        #[must_use]
        pub fn try_from_rotation_arc(from: Vector3<T>, to: Vector3<T>) -> Option<Self> {
            (from.has_direction() && to.has_direction()).then(|| Self::from_rotation_arc(from, to))
        }

        /// The orientation whose +Z points along `forward` and whose +Y is as near to `up` as it can
        /// be. For a camera that looks down −Z, pass `-forward`.
        ///
        /// The vectors may have any length. If `up` is zero or along `forward`, the result is the
        /// smallest rotation from +Z to `forward`. A zero `forward` gives the identity.
        ///
        /// ```
        /// # use quatlane::{Quat, Vec3};
        /// let q = Quat::look_rotation(Vec3::X, Vec3::Y);
        /// assert!((q * Vec3::Z).abs_diff_eq(Vec3::X, 1e-6));
        /// assert!((q * Vec3::Y).abs_diff_eq(Vec3::Y, 1e-6));
        /// ```
        #[doc(alias = "face_towards", alias = "look_to", alias = "look_at")]
        pub fn look_rotation(forward: Vector3<T>, up: Vector3<T>) -> Self =
            direction::look_rotation(forward, up).0;

        /// As [`look_rotation`](Self::look_rotation), without the fallbacks.
        ///
        /// # Errors
        /// If a vector is not finite, `forward` is zero, or `up` is zero or along `forward`.
        pub fn try_look_rotation(forward: Vector3<T>, up: Vector3<T>) -> Result<Self, LookError> {
            if !(forward.is_finite() && up.is_finite()) {
                return Err(LookError::NotFinite);
            }
            if forward == Vector3::ZERO {
                return Err(LookError::ZeroForward);
            }
            let (q, parallel) = direction::look_rotation(forward.components(), up.components());
            if parallel { Err(LookError::ParallelUp) } else { Ok(Self::from_components(q)) }
        }

        /// Splits this unit quaternion into `(swing, twist)`, with `self = swing * twist`. The twist
        /// is about `axis`, and the swing about a perpendicular one.
        ///
        /// If `self` reverses the axis, or the axis is zero, the twist is no rotation.
        pub fn to_swing_twist(self, axis: Vector3<T>) -> (Self, Self) = twist::swing_twist(q, axis);

        /// The angle in `[-π, π]` of the twist of [`to_swing_twist`](Self::to_swing_twist), positive by
        /// the right-hand rule about `axis`. The sign of `self` matters only at a half turn.
        pub fn twist_angle(self, axis: Vector3<T>) -> T =
            twist::twist_angle(twist::swing_twist(q, axis).1, unit(axis));

        /// A joint limit: keeps `axis` within a cone of half-angle `max_swing`, and the twist about
        /// it between `min_twist` and `max_twist`.
        ///
        /// A unit quaternion within the limits comes back unchanged. A twist outside its range goes to
        /// the nearer end. The twist limits are cut to `[-π, π]`, and if they are in the wrong order
        /// the twist is held halfway between them. A negative `max_swing` counts as zero.
        pub fn clamp_swing_twist(
            self,
            axis: Vector3<T>,
            max_swing: T,
            min_twist: T,
            max_twist: T,
        ) -> Self = twist::clamp_swing_twist(q, axis, max_swing, min_twist, max_twist);
    }

    /// # Heading and pitch
    impl Vector3 as v {
        /// The heading in `[-π, π]`, about +Y from +Z toward +X, and the pitch in `[-π/2, π/2]`,
        /// positive toward +Y. A vertical vector has heading zero, and zero gives `(0, 0)`.
        ///
        /// `Quat::from_euler(EulerRot::YXZ, heading, -pitch, 0.0)` turns +Z to this direction.
        pub fn to_heading_pitch(self) -> (T, T) = direction::to_heading_pitch(v);

        /// The unit vector with this heading and pitch; see [`to_heading_pitch`](Self::to_heading_pitch).
        pub fn from_heading_pitch(heading: T, pitch: T) -> Self =
            direction::from_heading_pitch(heading, pitch);
    }
}
