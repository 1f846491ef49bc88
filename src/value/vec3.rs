//! The vector type.

use crate::formula::{algebra, interpolate, length, vector};
use crate::lanes::{V3, Vector};
use crate::memory::element::Single;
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

plain_data!(Vector3<T>: 3 floats);
element!(Vector3<T>: 3, V3<L>, [x, y, z] <=> V3 { x, y, z });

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

    /// `self + (end - self) * t`, and exactly `end` at one.
    #[inline]
    #[must_use]
    pub fn lerp(self, end: Self, t: T) -> Self {
        Self::from_wide(interpolate::lerp(self.wide(), end.wide(), t))
    }

    /// As [`normalize`](Self::normalize), but zero for a vector that is not finite too, NaN included.
    #[inline]
    #[must_use]
    pub fn normalize_or_zero(self) -> Self {
        Self::from_wide(vector::normalize_or_zero(self.wide()))
    }

    /// The length of `self - rhs`.
    #[inline]
    #[must_use]
    pub fn distance(self, rhs: Self) -> T {
        (self - rhs).length()
    }

    /// The lesser of each pair of components; NaN if either is.
    #[inline]
    #[must_use]
    pub fn min(self, rhs: Self) -> Self {
        Self::from_wide(vector::min(self.wide(), rhs.wide()))
    }

    /// The greater of each pair of components; NaN if either is.
    #[inline]
    #[must_use]
    pub fn max(self, rhs: Self) -> Self {
        Self::from_wide(vector::max(self.wide(), rhs.wide()))
    }

    /// `self.max(min).min(max)`. Where the limits are in the wrong order, `max` wins.
    #[inline]
    #[must_use]
    pub fn clamp(self, min: Self, max: Self) -> Self {
        self.max(min).min(max)
    }

    /// Each component without its sign.
    #[inline]
    #[must_use]
    pub fn abs(self) -> Self {
        Self::from_wide(vector::abs(self.wide()))
    }

    /// The vector in the same direction whose length is from `min` to `max`: itself, if it has such a
    /// length. Zero stays zero. If the limits are in the wrong order `max` wins, and a negative one
    /// counts as zero.
    #[inline]
    #[must_use]
    pub fn clamp_length(self, min: T, max: T) -> Self {
        Self::from_wide(vector::clamp_length(self.wide(), min, max))
    }

    /// The angle in `[0, π]` between two vectors of any length, accurate near both ends. It is zero
    /// if either vector is.
    #[inline]
    #[must_use]
    pub fn angle_between(self, rhs: Self) -> T {
        vector::angle_between(self.wide(), rhs.wide())
    }

    /// The part of `self` along `rhs`, which may have any length. A zero `rhs` gives zero.
    #[inline]
    #[must_use]
    pub fn project_onto(self, rhs: Self) -> Self {
        Self::from_wide(vector::project(self.wide(), rhs.wide()))
    }

    /// The part of `self` perpendicular to `rhs`, which may have any length. A zero `rhs` gives `self`.
    #[inline]
    #[must_use]
    pub fn reject_from(self, rhs: Self) -> Self {
        Self::from_wide(vector::reject(self.wide(), rhs.wide()))
    }

    /// `self` mirrored in the plane with this `normal`, which may have any length. A zero one gives
    /// `self`.
    #[inline]
    #[must_use]
    pub fn reflect(self, normal: Self) -> Self {
        Self::from_wide(vector::reflect(self.wide(), normal.wide()))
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
        // Copied whole, it stays in one register from one call to the next.
        *bytemuck::from_bytes(&bytemuck::bytes_of(&T::from_quad(quad))[..size_of::<Self>()])
    }
}
