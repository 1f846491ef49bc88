//! The vector type.

use crate::element::Single;
use crate::formula::{algebra, interpolate, length};
use crate::lanes::{V3, Vector};
use crate::{Quaternion, Real};

/// A vector or point: three floats and no padding. Use it as [`Vec3`] or [`DVec3`].
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C)]
pub struct Vector3<T> {
    /// The first component.
    pub x: T,
    /// The second component.
    pub y: T,
    /// The third component.
    pub z: T,
}

/// An `f32` [`Vector3`]: 12 bytes.
pub type Vec3 = Vector3<f32>;

/// An `f64` [`Vector3`]: 24 bytes.
pub type DVec3 = Vector3<f64>;

impl<T: Real> Vector3<T> {
    /// `(0, 0, 0)`.
    pub const ZERO: Self = Self::splat(T::ZERO);
    /// `(1, 1, 1)`.
    pub const ONE: Self = Self::splat(T::ONE);
    /// `(1, 0, 0)`.
    pub const X: Self = Self { x: T::ONE, ..Self::ZERO };
    /// `(0, 1, 0)`.
    pub const Y: Self = Self { y: T::ONE, ..Self::ZERO };
    /// `(0, 0, 1)`.
    pub const Z: Self = Self { z: T::ONE, ..Self::ZERO };
    /// `(-1, 0, 0)`.
    pub const NEG_X: Self = Self { x: T::NEG_ONE, ..Self::ZERO };
    /// `(0, -1, 0)`.
    pub const NEG_Y: Self = Self { y: T::NEG_ONE, ..Self::ZERO };
    /// `(0, 0, -1)`.
    pub const NEG_Z: Self = Self { z: T::NEG_ONE, ..Self::ZERO };

    /// From components.
    #[inline]
    #[must_use]
    pub const fn new(x: T, y: T, z: T) -> Self {
        Self { x, y, z }
    }

    /// `value` in all three components.
    #[inline]
    #[must_use]
    pub const fn splat(value: T) -> Self {
        Self::new(value, value, value)
    }

    /// From `[x, y, z]`.
    #[inline]
    #[must_use]
    pub const fn from_array([x, y, z]: [T; 3]) -> Self {
        Self { x, y, z }
    }

    /// `[x, y, z]`.
    #[inline]
    #[must_use]
    pub const fn to_array(self) -> [T; 3] {
        [self.x, self.y, self.z]
    }

    /// The dot product.
    #[inline]
    #[must_use]
    pub fn dot(self, rhs: Self) -> T {
        self.wide().dot(rhs.wide())
    }

    /// The cross product, right-handed.
    #[inline]
    #[must_use]
    pub fn cross(self, rhs: Self) -> Self {
        Self::from_wide(algebra::cross(self.wide(), rhs.wide()))
    }

    /// The length, with no overflow or underflow on the way to it.
    #[inline]
    #[must_use]
    pub fn length(self) -> T {
        length::length(self.wide())
    }

    /// The squared length.
    #[inline]
    #[must_use]
    pub fn length_squared(self) -> T {
        self.dot(self)
    }

    /// The unit vector in the same direction, however small or large `self` is. Zero stays zero.
    #[doc(alias = "normalize_or_zero")]
    #[inline]
    #[must_use]
    pub fn normalize(self) -> Self {
        Self::from_wide(length::normalize_or(self.wide(), V3::zero()))
    }

    /// As [`normalize`](Self::normalize), but `None` if `self` is zero or not finite.
    #[inline]
    #[must_use]
    pub fn try_normalize(self) -> Option<Self> {
        self.has_direction().then(|| self.normalize())
    }

    /// `self + (end - self) * t`.
    #[inline]
    #[must_use]
    pub fn lerp(self, end: Self, t: T) -> Self {
        Self::from_wide(interpolate::lerp(self.wide(), end.wide(), t))
    }

    #[inline]
    pub(super) fn has_direction(self) -> bool {
        self != Self::ZERO && self.is_finite()
    }

    /// The vector for a formula over `Quad`.
    #[inline(always)]
    pub(super) fn quad(self) -> T::Quad {
        // Nothing reads the fourth lane, and a copy there merges with the shuffles that follow.
        Quaternion::from_xyzw(self.x, self.y, self.z, self.z).quad()
    }

    /// Undoes `quad`.
    #[inline(always)]
    pub(super) fn from_quad(quad: T::Quad) -> Self {
        Quaternion::<T>::from_quad(quad).xyz()
    }
}
