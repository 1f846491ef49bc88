//! The vector type of four components.

use super::vec3::WideVec3;
use super::wide::Number;
use crate::formula::{interpolate, vector};
use crate::lanes::{V4, Vector, Width};
use crate::{Real, Vector3};

/// A colour, a plane or a column of a matrix: four floats, aligned as one is. Use it as [`Vec4`] or
/// [`DVec4`].
///
/// A kernel's parameters can have this type. In the body, though, its name still means the plain value:
/// build a body's from [`Vector3::extend`].
///
/// ```
/// use quatlane::{Vec3, Vec4, kernel};
///
/// kernel! {
///     fn fade(colour: &mut Vec4, at: Vec3, ground: Vec4) {
///         let height = ground.dot(at.extend(1.0));
///         *colour = colour.lerp(Vec4::ZERO, height.clamp(0.0, 1.0));
///     }
/// }
///
/// let mut colours = [Vec4::ONE; 2];
/// fade(&mut colours, &[Vec3::Y * 0.25, Vec3::Y * 3.0], Vec4::Y)?;
/// assert_eq!(colours, [Vec4::splat(0.75), Vec4::ZERO]);
/// # Ok::<(), quatlane::LengthError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C)]
pub struct Vector4<T> {
    /// The first component.
    pub x: T,
    /// The second component.
    pub y: T,
    /// The third component.
    pub z: T,
    /// The fourth component.
    pub w: T,
}

/// An `f32` [`Vector4`]: 16 bytes, 4-aligned.
pub type Vec4 = Vector4<f32>;

/// An `f64` [`Vector4`]: 32 bytes.
pub type DVec4 = Vector4<f64>;

methods! {
    impl Vector4 as v {
        /// `(0, 0, 0, 0)`.
        pub const ZERO: Self = Self::splat(T::ZERO);
        /// `(1, 1, 1, 1)`.
        pub const ONE: Self = Self::splat(T::ONE);
        /// `(1, 0, 0, 0)`.
        pub const X: Self = Self { x: T::ONE, ..Self::ZERO };
        /// `(0, 1, 0, 0)`.
        pub const Y: Self = Self { y: T::ONE, ..Self::ZERO };
        /// `(0, 0, 1, 0)`.
        pub const Z: Self = Self { z: T::ONE, ..Self::ZERO };
        /// `(0, 0, 0, 1)`.
        pub const W: Self = Self { w: T::ONE, ..Self::ZERO };

        /// From components.
        pub const fn new(x: T, y: T, z: T, w: T) -> Self {
            Self { x, y, z, w }
        }
        in a body: V4 { x, y, z, w };

        /// `value` in all four components.
        pub const fn splat(value: T) -> Self {
            Self::new(value, value, value, value)
        }
        in a body: V4::splat(value);

        /// From `[x, y, z, w]`.
        pub const fn from_array(xyzw: [T; 4]) -> Self {
            Self::new(xyzw[0], xyzw[1], xyzw[2], xyzw[3])
        }
        in a body: V4::from_array(xyzw);

        /// `[x, y, z, w]`.
        pub const fn to_array(self) -> [T; 4] {
            [self.x, self.y, self.z, self.w]
        }
        in a body: v.to_array();

        /// The first three components.
        #[doc(alias = "xyz")]
        pub const fn truncate(self) -> Vector3<T> {
            Vector3::new(self.x, self.y, self.z)
        }
        in a body: v.xyz();

        /// The dot product.
        pub fn dot(self, rhs: Self) -> T = v.dot(rhs);

        /// `self + (end - self) * t`, and exactly `end` at one.
        pub fn lerp(self, end: Self, t: T) -> Self = interpolate::lerp(v, end, t);

        /// The lesser of each pair of components; NaN if either is.
        pub fn min(self, rhs: Self) -> Self = vector::min4(v, rhs);

        /// The greater of each pair of components; NaN if either is.
        pub fn max(self, rhs: Self) -> Self = vector::max4(v, rhs);

        /// `self.max(min).min(max)`. Where the limits are in the wrong order, `max` wins.
        pub fn clamp(self, min: Self, max: Self) -> Self = vector::min4(vector::max4(v, min), max);
    }
}

/// A [`Vector4`] in each lane: what a parameter of that type is in a kernel's body.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct WideVec4<T, L> {
    pub x: Number<T, L>,
    pub y: Number<T, L>,
    pub z: Number<T, L>,
    pub w: Number<T, L>,
}

value_type! {
    Vector4: Vec4 as_vec4, DVec4 as_dvec4;
    floats: 4 [x, y, z, w];
    components: V4<L> = { V4 { x, y, z, w } };
    wide: WideVec4 = { WideVec4 { x, y, z, w } };
    stored as: ;
}
float_array!(Vector4 "Vec4": 4 in groups of 4);

/// Lets a body write `matrix.x_axis.truncate()`, as with glam, though that column is an array.
pub trait Truncate {
    /// The vector of three components.
    type Shorter;
    /// The first three components.
    fn truncate(self) -> Self::Shorter;
}

impl<T: Real, L: Width<T>> Truncate for [Number<T, L>; 4] {
    type Shorter = WideVec3<T, L>;
    #[inline(always)]
    fn truncate(self) -> WideVec3<T, L> {
        let [x, y, z, _] = self;
        WideVec3 { x, y, z }
    }
}

// A `[T; 4]` in a signature or a table is a `Vector4` in the body. Its operands supply quaternions: the array
// is stored as nothing else, so that `batch::copy` can infer its element.
known!([T: Real] [T; 4]: T::BITS);
in_signature!([T: Real] [T; 4]: T, crate::Quaternion<T> => Vector4<T>);
