//! Products, lengths, inverses, powers and comparisons.

use crate::formula::{algebra, axis_angle, length, power};
use crate::lanes::{Quad, Vector};
use crate::{Quaternion, Vector3};

methods! {
    /// # Algebra
    impl Quaternion as q {
        /// The Hamilton product `self * rhs`: the rotation `rhs`, then `self`. It is not normalised, so
        /// a rotation that is multiplied frame after frame needs [`normalize`](Self::normalize) now and then.
        #[doc(alias = "XMQuaternionMultiply")]
        pub fn mul_quat(self, rhs: Self) -> Self = @quads algebra::product(q, rhs);

        /// `v` rotated by this unit quaternion: `self * v`.
        #[doc(alias = "XMVector3Rotate")]
        pub fn rotate(self, v: Vector3<T>) -> Vector3<T> = @quads algebra::rotate_xyz(q, v);

        /// glam's name for [`rotate`](Self::rotate).
        pub fn mul_vec3(self, v: Vector3<T>) -> Vector3<T> = @quads algebra::rotate_xyz(q, v);

        /// `v` rotated by the inverse of this unit quaternion.
        #[doc(alias = "XMVector3InverseRotate")]
        pub fn rotate_inverse(self, v: Vector3<T>) -> Vector3<T> =
            @quads algebra::rotate_xyz(q.conjugate(), v);

        /// `(-x, -y, -z, w)`. For a unit quaternion, the cheap way to the inverse.
        #[doc(alias = "XMQuaternionConjugate")]
        pub fn conjugate(self) -> Self = @quads q.conjugate();

        /// The true inverse, for any length. Zero gives the identity.
        #[doc(alias = "XMQuaternionInverse")]
        pub fn inverse(self) -> Self = @quads algebra::inverse(q);

        /// The inverse, or `None` if `self` is zero or not finite, or the inverse overflows.
        #[inline]
        #[must_use]
        pub fn try_inverse(self) -> Option<Self> {
            Some(self.inverse()).filter(|inverse| self != Self::ZERO && inverse.is_finite())
        }

        /// The dot product of the four components.
        #[doc(alias = "XMQuaternionDot")]
        pub fn dot(self, rhs: Self) -> T = @quads q.dot(rhs);

        /// The length, with no overflow or underflow on the way to it.
        #[doc(alias = "XMQuaternionLength", alias = "norm")]
        pub fn length(self) -> T = @quads length::length(q);

        /// The squared length.
        #[doc(alias = "XMQuaternionLengthSq")]
        pub fn length_squared(self) -> T = @quads q.dot(q);

        /// One over the length; infinite for zero.
        #[doc(alias = "XMQuaternionReciprocalLength")]
        pub fn length_recip(self) -> T = @quads length::reciprocal_length(q);

        /// The unit quaternion in the same direction, however small or large `self` is. Zero gives
        /// the identity; an infinite component gives NaN.
        ///
        /// ```
        /// # use quatlane::Quat;
        /// let tiny = Quat::from_xyzw(3e-30, 0.0, 0.0, 4e-30);
        /// assert!(tiny.normalize().abs_diff_eq(Quat::from_xyzw(0.6, 0.0, 0.0, 0.8), 2e-7));
        /// ```
        #[doc(alias = "XMQuaternionNormalize", alias = "XMQuaternionNormalizeEst")]
        pub fn normalize(self) -> Self = @quads algebra::normalize(q);

        /// As [`normalize`](Self::normalize), but `None` if `self` is zero or not finite.
        #[inline]
        #[must_use]
        pub fn try_normalize(self) -> Option<Self> {
            (self != Self::ZERO && self.is_finite()).then(|| self.normalize())
        }

        /// The rotation `d` with `to = d * self`: the turn between two unit orientations, about
        /// world axes.
        pub fn difference(self, to: Self) -> Self = @quads algebra::difference(q, to);

        /// The rotation `d` with `to = self * d`: the turn between two unit orientations, about the
        /// axes of `self`.
        pub fn local_difference(self, to: Self) -> Self = @quads algebra::local_difference(q, to);

        /// `self` or `-self`, whichever has the first non-zero of w, x, y and z positive, with no
        /// `-0`. Both signs of a rotation give the same bits.
        pub fn canonical(self) -> Self = algebra::canonical(q);

        /// `self` or `-self`, whichever is in the hemisphere of `reference`; NaN if that is.
        pub fn aligned_with(self, reference: Self) -> Self =
            @quads algebra::align_or_nan(q, reference);

        /// The natural logarithm, `(axis · angle/2, ln |self|)`, with the angle in `[0, 2π]`.
        ///
        /// A negative real quaternion has no axis, and takes X. Zero gives `(0, 0, 0, -∞)`.
        #[doc(alias = "XMQuaternionLn", alias = "log")]
        pub fn ln(self) -> Self = power::ln(q);

        /// The exponential, which undoes [`ln`](Self::ln).
        #[doc(alias = "XMQuaternionExp")]
        pub fn exp(self) -> Self = power::exp(q);

        /// `exp(n · ln self)`: for a unit quaternion, `n` times its angle about its axis.
        ///
        /// The sign counts: with `w < 0` the angle is over π. The power zero is the identity.
        pub fn powf(self, n: T) -> Self = power::powf(q, n);
    }

    /// # Comparisons
    impl Quaternion as q {
        /// Whether the squared length is within 2e-4 of one (1e-8 for `f64`).
        #[doc(alias = "XMQuaternionIsUnit")]
        pub fn is_normalized(self) -> bool = algebra::is_normalized(q);

        /// Whether the rotation is by at most 2e-3 radians (1e-7 for `f64`), with either sign.
        #[doc(alias = "XMQuaternionIsIdentity")]
        pub fn is_near_identity(self) -> bool = axis_angle::is_near_identity(q);

        /// Whether the two rotations are at most `max_angle` apart, whatever their signs and lengths.
        /// With a `max_angle` of zero, `q` and `-q` still pass.
        pub fn is_same_rotation(self, other: Self, max_angle: T) -> bool =
            axis_angle::angle_between(q, other).at_most(max_angle);

        /// The angle in `[0, π]` of the turn from one rotation to the other, whatever their signs and
        /// lengths. Zero counts as the identity.
        pub fn angle_between(self, other: Self) -> T = axis_angle::angle_between(q, other);
    }
}
