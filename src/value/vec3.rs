//! The vector type.

use super::quads::Quads;
use super::wide::Number;
use crate::formula::{algebra, interpolate, length, vector};
use crate::lanes::{V3, V4, Vector, Width};
use crate::memory::element::Components;
use crate::{Quaternion, Real, Vector4};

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

methods! {
    impl Vector3 as v {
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
        pub const fn new(x: T, y: T, z: T) -> Self {
            Self { x, y, z }
        }
        in a body: V3 { x, y, z };

        /// `value` in all three components.
        pub const fn splat(value: T) -> Self {
            Self::new(value, value, value)
        }
        in a body: V3::splat(value);

        /// From `[x, y, z]`.
        pub const fn from_array(xyz: [T; 3]) -> Self {
            Self::new(xyz[0], xyz[1], xyz[2])
        }
        in a body: V3::from_array(xyz);

        /// `[x, y, z]`.
        pub const fn to_array(self) -> [T; 3] {
            [self.x, self.y, self.z]
        }
        in a body: v.to_array();

        /// `(x, y, z, w)`.
        pub const fn extend(self, w: T) -> Vector4<T> {
            Vector4::new(self.x, self.y, self.z, w)
        }
        in a body: v.extend(w);

        /// The dot product.
        pub fn dot(self, rhs: Self) -> T = v.dot(rhs);

        /// The cross product, right-handed.
        pub fn cross(self, rhs: Self) -> Self = algebra::cross(v, rhs);

        /// The length, with no overflow or underflow on the way to it.
        pub fn length(self) -> T = length::length(v);

        /// The squared length.
        pub fn length_squared(self) -> T = v.dot(v);

        /// The unit vector in the same direction, however small or large `self` is. Zero stays zero.
        pub fn normalize(self) -> Self = length::normalize_or(v, V3::zero());

        /// As [`normalize`](Self::normalize), but `None` if `self` is zero or not finite.
        #[inline]
        #[must_use]
        pub fn try_normalize(self) -> Option<Self> {
            self.has_direction().then(|| self.normalize())
        }

        /// `self + (end - self) * t`, and exactly `end` at one.
        pub fn lerp(self, end: Self, t: T) -> Self = interpolate::lerp(v, end, t);

        /// As [`normalize`](Self::normalize), but zero for a vector that is not finite too, NaN included.
        pub fn normalize_or_zero(self) -> Self = length::finite_direction_or(v, V3::zero());

        /// As [`normalize`](Self::normalize), but `fallback`, as it is, for a vector that is zero or not
        /// finite.
        pub fn normalize_or(self, fallback: Self) -> Self = length::finite_direction_or(v, fallback);

        /// Some unit vector perpendicular to `self`, which may have any length. For a unit vector it is
        /// the one that glam gives, and it jumps where z changes sign. Zero gives Y.
        pub fn any_orthonormal_vector(self) -> Self = vector::any_orthonormal(v);

        /// Each component divided by its match in `rhs`. A zero there gives infinity or NaN, as it does
        /// for numbers. A kernel's body can also write `self / rhs`.
        pub fn div_vec3(self, rhs: Self) -> Self = vector::divide(v, rhs);

        /// Each component wrapped into the range from zero to its match in `rhs`, by
        /// [`scalar::rem_euclid`](crate::scalar::rem_euclid). A zero there gives NaN, as in `std`.
        pub fn rem_euclid(self, rhs: Self) -> Self = vector::rem_euclid(v, rhs);

        /// The length of `self - rhs`.
        pub fn distance(self, rhs: Self) -> T = length::length(v - rhs);

        /// The lesser of each pair of components; NaN if either is.
        pub fn min(self, rhs: Self) -> Self = vector::min(v, rhs);

        /// The greater of each pair of components; NaN if either is.
        pub fn max(self, rhs: Self) -> Self = vector::max(v, rhs);

        /// `self.max(min).min(max)`. Where the limits are in the wrong order, `max` wins.
        pub fn clamp(self, min: Self, max: Self) -> Self = vector::min(vector::max(v, min), max);

        /// Each component without its sign.
        pub fn abs(self) -> Self = vector::abs(v);

        /// The vector in the same direction whose length is from `min` to `max`: itself, if it has such a
        /// length. Zero stays zero. If the limits are in the wrong order `max` wins, and a negative one
        /// counts as zero.
        pub fn clamp_length(self, min: T, max: T) -> Self = vector::clamp_length(v, min, max);

        /// `self`, shortened to the length `max` if it is longer. A negative `max` counts as zero.
        pub fn clamp_length_max(self, max: T) -> Self = vector::clamp_length_max(v, max);

        /// The angle in `[0, π]` between two vectors of any length, accurate near both ends. It is zero
        /// if either vector is.
        pub fn angle_between(self, rhs: Self) -> T = vector::angle_between(v, rhs);

        /// The part of `self` along `rhs`, which may have any length. A zero `rhs` gives zero.
        pub fn project_onto(self, rhs: Self) -> Self = vector::project(v, rhs);

        /// The part of `self` perpendicular to `rhs`, which may have any length. A zero `rhs` gives `self`.
        pub fn reject_from(self, rhs: Self) -> Self = vector::reject(v, rhs);

        /// `self` mirrored in the plane with this `normal`, which may have any length. A zero one gives
        /// `self`.
        pub fn reflect(self, normal: Self) -> Self = vector::reflect(v, normal);
    }
}

/// A [`Vector3`] in each lane: what the name means in a kernel's body.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct WideVec3<T, L> {
    pub x: Number<T, L>,
    pub y: Number<T, L>,
    pub z: Number<T, L>,
}

value_type! {
    Vector3: Vec3 as_vec3, DVec3 as_dvec3;
    floats: 3 [x, y, z];
    components: V3<L> = { V3 { x, y, z } };
    wide: WideVec3 = { WideVec3 { x, y, z } };
    stored as: [T; 3];
}
float_array!(Vector3 "Vec3": 3 in groups of 3);

// No formula reads a vector's fourth component. A copy of z there merges with the shuffles that follow.
impl<T: Real> Quads for Vector3<T> {
    type Form = T::Quad;
    #[inline(always)]
    fn quads(self) -> T::Quad {
        Quaternion::from_xyzw(self.x, self.y, self.z, self.z).quads()
    }
    #[inline(always)]
    fn from_quads(quad: T::Quad) -> Self {
        // Copied as one piece, the vector stays in one register from one call to the next.
        *bytemuck::from_bytes(&bytemuck::bytes_of(&T::from_quad(quad))[..size_of::<Self>()])
    }
}

impl<T: Real, L: Width<T>> Quads for WideVec3<T, L> {
    type Form = V4<L>;
    #[inline(always)]
    fn quads(self) -> V4<L> {
        self.components().extend(self.z.components())
    }
    #[inline(always)]
    fn from_quads(quad: V4<L>) -> Self {
        Self::from_components(quad.xyz())
    }
}

impl<T: Real> Vector3<T> {
    /// Whether the vector is finite and not zero.
    #[inline]
    pub(super) fn has_direction(self) -> bool {
        self != Self::ZERO && self.is_finite()
    }
}

// A `[T; 3]` in a signature or a table is a `Vector3` in the body.
known!([T: Real] [T; 3]: T::BITS);
in_signature!([T: Real] [T; 3]: T, Vector3<T> => Vector3<T>);
