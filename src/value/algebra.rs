//! Products, lengths, inverses, powers and comparisons.

use super::quaternion::number;
use crate::formula::{algebra, axis_angle, length, power};
use crate::lanes::{Quad, Vector};
use crate::memory::element::Single;
use crate::{Quaternion, Real, Vector3};

/// # Algebra
impl<T: Real> Quaternion<T> {
    /// The Hamilton product `self * rhs`: the rotation `rhs`, then `self`. It is not normalised, so
    /// a rotation that is multiplied frame after frame needs [`normalize`](Self::normalize) now and then.
    #[doc(alias = "XMQuaternionMultiply")]
    #[inline]
    #[must_use]
    pub fn mul_quat(self, rhs: Self) -> Self {
        Self::from_quad(algebra::product(self.quad(), rhs.quad()))
    }

    /// `v` rotated by this unit quaternion: `self * v`.
    #[doc(alias = "XMVector3Rotate")]
    #[inline]
    #[must_use]
    pub fn rotate(self, v: Vector3<T>) -> Vector3<T> {
        Vector3::from_quad(algebra::rotate_xyz(self.quad(), v.quad()))
    }

    /// glam's name for [`rotate`](Self::rotate).
    #[inline]
    #[must_use]
    pub fn mul_vec3(self, v: Vector3<T>) -> Vector3<T> {
        self.rotate(v)
    }

    /// `v` rotated by the inverse of this unit quaternion.
    #[doc(alias = "XMVector3InverseRotate")]
    #[inline]
    #[must_use]
    pub fn rotate_inverse(self, v: Vector3<T>) -> Vector3<T> {
        self.conjugate().rotate(v)
    }

    /// `(-x, -y, -z, w)`. For a unit quaternion, the cheap way to the inverse.
    #[doc(alias = "XMQuaternionConjugate")]
    #[inline]
    #[must_use]
    pub fn conjugate(self) -> Self {
        Self::from_quad(self.quad().conjugate())
    }

    /// The true inverse, for any length. Zero gives the identity.
    #[doc(alias = "XMQuaternionInverse")]
    #[inline]
    #[must_use]
    pub fn inverse(self) -> Self {
        Self::from_quad(algebra::inverse(self.quad()))
    }

    /// The inverse, or `None` if `self` is zero or not finite, or the inverse overflows.
    #[inline]
    #[must_use]
    pub fn try_inverse(self) -> Option<Self> {
        Some(self.inverse()).filter(|inverse| self != Self::ZERO && inverse.is_finite())
    }

    /// The dot product of the four components.
    #[doc(alias = "XMQuaternionDot")]
    #[inline]
    #[must_use]
    pub fn dot(self, rhs: Self) -> T {
        number(self.quad().dot(rhs.quad()))
    }

    /// The length, with no overflow or underflow on the way to it.
    #[doc(alias = "XMQuaternionLength", alias = "norm")]
    #[inline]
    #[must_use]
    pub fn length(self) -> T {
        number(length::length(self.quad()))
    }

    /// The squared length.
    #[doc(alias = "XMQuaternionLengthSq")]
    #[inline]
    #[must_use]
    pub fn length_squared(self) -> T {
        self.dot(self)
    }

    /// One over the length; infinite for zero.
    #[doc(alias = "XMQuaternionReciprocalLength")]
    #[inline]
    #[must_use]
    pub fn length_recip(self) -> T {
        T::ONE / self.length()
    }

    /// The unit quaternion in the same direction, however small or large `self` is. Zero gives
    /// the identity; an infinite component gives NaN.
    ///
    /// ```
    /// # use quatlane::Quat;
    /// let tiny = Quat::from_xyzw(3e-30, 0.0, 0.0, 4e-30);
    /// assert!(tiny.normalize().abs_diff_eq(Quat::from_xyzw(0.6, 0.0, 0.0, 0.8), 2e-7));
    /// ```
    #[doc(alias = "XMQuaternionNormalize", alias = "XMQuaternionNormalizeEst")]
    #[inline]
    #[must_use]
    pub fn normalize(self) -> Self {
        Self::from_quad(algebra::normalize(self.quad()))
    }

    /// As [`normalize`](Self::normalize), but `None` if `self` is zero or not finite.
    #[inline]
    #[must_use]
    pub fn try_normalize(self) -> Option<Self> {
        (self != Self::ZERO && self.is_finite()).then(|| self.normalize())
    }

    /// The rotation `d` with `to = d * self`: the turn between two unit orientations, about
    /// world axes.
    #[inline]
    #[must_use]
    pub fn difference(self, to: Self) -> Self {
        Self::from_quad(algebra::difference(self.quad(), to.quad()))
    }

    /// The rotation `d` with `to = self * d`: the turn between two unit orientations, about the
    /// axes of `self`.
    #[inline]
    #[must_use]
    pub fn local_difference(self, to: Self) -> Self {
        Self::from_quad(algebra::local_difference(self.quad(), to.quad()))
    }

    /// `self` or `-self`, whichever has the first non-zero of w, x, y and z positive, with no
    /// `-0`. Both signs of a rotation give the same bits.
    #[inline]
    #[must_use]
    pub fn canonical(self) -> Self {
        Self::from_wide(algebra::canonical(self.wide()))
    }

    /// `self` or `-self`, whichever is in the hemisphere of `reference`; NaN if that is.
    #[inline]
    #[must_use]
    pub fn aligned_with(self, reference: Self) -> Self {
        Self::from_quad(algebra::align_or_nan(self.quad(), reference.quad()))
    }

    /// The natural logarithm, `(axis · angle/2, ln |self|)`, with the angle in `[0, 2π]`.
    ///
    /// A negative real quaternion has no axis, and takes X. Zero gives `(0, 0, 0, -∞)`.
    #[doc(alias = "XMQuaternionLn", alias = "log")]
    #[must_use]
    pub fn ln(self) -> Self {
        Self::from_wide(power::ln(self.wide()))
    }

    /// The exponential, which undoes [`ln`](Self::ln).
    #[doc(alias = "XMQuaternionExp")]
    #[must_use]
    pub fn exp(self) -> Self {
        Self::from_wide(power::exp(self.wide()))
    }

    /// `exp(n · ln self)`: for a unit quaternion, `n` times its angle about its axis.
    ///
    /// The sign counts: with `w < 0` the angle is over π. The power zero is the identity.
    #[must_use]
    pub fn powf(self, n: T) -> Self {
        Self::from_wide(power::powf(self.wide(), n))
    }
}

/// # Comparisons
impl<T: Real> Quaternion<T> {
    /// Whether the squared length is within 2e-4 of one (1e-8 for `f64`).
    #[doc(alias = "XMQuaternionIsUnit")]
    #[inline]
    #[must_use]
    pub fn is_normalized(self) -> bool {
        algebra::is_normalized(self.wide())
    }

    /// Whether the rotation is by at most 2e-3 radians (1e-7 for `f64`), with either sign.
    #[doc(alias = "XMQuaternionIsIdentity")]
    #[inline]
    #[must_use]
    pub fn is_near_identity(self) -> bool {
        axis_angle::is_near_identity(self.wide())
    }

    /// Whether the two rotations are at most `max_angle` apart, whatever their signs and lengths.
    /// With a `max_angle` of zero, `q` and `-q` still pass.
    #[inline]
    #[must_use]
    pub fn is_same_rotation(self, other: Self, max_angle: T) -> bool {
        self.angle_between(other) <= max_angle
    }

    /// The angle in `[0, π]` of the turn from one rotation to the other, whatever their signs and
    /// lengths. Zero counts as the identity.
    #[inline]
    #[must_use]
    pub fn angle_between(self, other: Self) -> T {
        axis_angle::angle_between(self.wide(), other.wide())
    }
}
