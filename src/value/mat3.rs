//! The 3×3 matrix type.

use super::vec3::WideVec3;
use crate::formula::matrix::{self, M3};
use crate::formula::{eigen, invert};
use crate::lanes::{V3, Vector, Width};
use crate::memory::element::Components;
use crate::{Element, Matrix4, Quaternion, Real, Vector3};
use bytemuck::must_cast;

/// A column-major 3×3 matrix that acts on column vectors. Use it as [`Mat3`] or [`DMat3`].
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub struct Matrix3<T> {
    /// The first column: where X goes.
    pub x_axis: Vector3<T>,
    /// The second column: where Y goes.
    pub y_axis: Vector3<T>,
    /// The third column: where Z goes.
    pub z_axis: Vector3<T>,
}

/// An `f32` [`Matrix3`]: 36 bytes.
pub type Mat3 = Matrix3<f32>;

/// An `f64` [`Matrix3`]: 72 bytes.
pub type DMat3 = Matrix3<f64>;

methods! {
    impl Matrix3 as m {
        /// No change.
        pub const IDENTITY: Self = Self::from_diagonal(Vector3::ONE);

        /// All zeros.
        pub const ZERO: Self = Self::from_diagonal(Vector3::ZERO);

        /// From columns.
        pub const fn from_cols(x_axis: Vector3<T>, y_axis: Vector3<T>, z_axis: Vector3<T>) -> Self {
            Self { x_axis, y_axis, z_axis }
        }
        in a body: [x_axis, y_axis, z_axis];

        /// From nine floats, a column at a time.
        pub const fn from_cols_array(m: &[T; 9]) -> Self {
            must_cast(*m)
        }
        in a body: Matrix3::<T>::nest(m);

        /// The nine floats, a column at a time.
        pub const fn to_cols_array(&self) -> [T; 9] {
            must_cast(*self)
        }
        in a body: Matrix3::<T>::flatten(m);

        /// From an array of columns.
        pub const fn from_cols_array_2d(m: &[[T; 3]; 3]) -> Self {
            must_cast(*m)
        }
        in a body: [V3::from_array(m[0]), V3::from_array(m[1]), V3::from_array(m[2])];

        /// The array of columns.
        pub const fn to_cols_array_2d(&self) -> [[T; 3]; 3] {
            must_cast(*self)
        }
        in a body: [m[0].to_array(), m[1].to_array(), m[2].to_array()];

        /// The matrix that scales each axis.
        pub const fn from_diagonal(diagonal: Vector3<T>) -> Self {
            let (Vector3 { x, y, z }, o) = (diagonal, T::ZERO);
            Self::from_cols_array_2d(&[[x, o, o], [o, y, o], [o, o, z]])
        }
        in a body: {
            let (V3 { x, y, z }, zero) = (diagonal, V3::zero());
            [V3 { x, ..zero }, V3 { y, ..zero }, V3 { z, ..zero }]
        };

        /// The matrix of a unit quaternion.
        pub fn from_quat(rotation: Quaternion<T>) -> Self = matrix::to_mat3(rotation);

        /// The upper left 3×3.
        pub fn from_mat4(m: Matrix4<T>) -> Self = matrix::linear_part(m);

        /// A turn by `angle` about `axis`, by Rodrigues' formula. The axis may have any length; a
        /// zero one gives the identity.
        #[doc(alias = "Rodrigues")]
        pub fn from_axis_angle(axis: Vector3<T>, angle: T) -> Self = matrix::rodrigues(axis, angle);

        /// Rows for columns. For a rotation, the inverse.
        pub fn transpose(&self) -> Self = matrix::transpose(m);

        /// The determinant: one for a rotation, negative for a reflection.
        pub fn determinant(&self) -> T = matrix::determinant(m);

        /// The inverse, however small or large the matrix's scale. One whose determinant comes out as zero
        /// gives all zeros; one that is singular but for rounding gives very large entries.
        pub fn inverse(&self) -> Self = invert::inverse3(m).0;

        /// As [`inverse`](Self::inverse), but `None` in place of zeros, or if either matrix is not finite.
        #[inline]
        #[must_use]
        pub fn try_inverse(&self) -> Option<Self> {
            let (inverse, singular) = invert::inverse3(self.components());
            Some(Self::from_components(inverse)).filter(|inverse| !singular && inverse.is_finite())
        }

        /// `self * v`.
        pub fn mul_vec3(&self, v: Vector3<T>) -> Vector3<T> = matrix::apply(m, v);

        /// `self * rhs`: `rhs`, then `self`.
        pub fn mul_mat3(&self, rhs: &Self) -> Self = matrix::product3(m, rhs);

        /// Gram-Schmidt: the rotation whose first column has the direction of this one's, and whose
        /// second is as near to this one's as it can then be. The third column is not read.
        ///
        /// A zero first column counts as X, and a second that is zero or along the first as some
        /// perpendicular, so the result is always a rotation.
        #[doc(alias = "Gram-Schmidt")]
        pub fn orthonormalize(&self) -> Self = matrix::orthonormalize(m[0], m[1]);

        /// The matrix of [`Quaternion::nearest_to_mat3`]. Unlike
        /// [`orthonormalize`](Self::orthonormalize), it favours no column.
        pub fn nearest_rotation(&self) -> Self = matrix::to_mat3(eigen::nearest_rotation(m));
    }
}

impl<T: Real> Matrix3<T> {
    /// Column `index`, counted from zero. An index past the end gives the last column.
    #[inline]
    #[must_use]
    pub fn col(&self, index: usize) -> Vector3<T> {
        Components::from_components(self.components()[index.min(2)])
    }
}

impl<T: Real, L: Width<T>> WideMat3<T, L> {
    /// As for a single value. The index is one plain number for all elements.
    #[inline(always)]
    #[must_use]
    pub fn col(self, index: usize) -> WideVec3<T, L> {
        framed!(Components::from_components(self.components()[index.min(2)]))
    }
}

/// A [`Matrix3`] in each lane: what the name means in a kernel's body.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct WideMat3<T, L> {
    pub x_axis: WideVec3<T, L>,
    pub y_axis: WideVec3<T, L>,
    pub z_axis: WideVec3<T, L>,
}

value_type! {
    Matrix3: Mat3 as_mat3, DMat3 as_dmat3;
    floats: 9 [a, b, c, d, e, f, g, h, i];
    components: M3<L> = { [V3 { x: a, y: b, z: c }, V3 { x: d, y: e, z: f }, V3 { x: g, y: h, z: i }] };
    wide: WideMat3 = { WideMat3 {
        x_axis: WideVec3 { x: a, y: b, z: c },
        y_axis: WideVec3 { x: d, y: e, z: f },
        z_axis: WideVec3 { x: g, y: h, z: i },
    } };
    stored as: [T; 9], [[T; 3]; 3];
}
float_array!(Matrix3 "Mat3": 9 in groups of 3);
identity_by_default!(Matrix3);
