//! The 3×3 matrix type.

use crate::formula::matrix;
use crate::lanes::V3;
use crate::memory::element::Single;
use crate::{Matrix4, Quaternion, Real, Vector3};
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

plain_data!(Matrix3<T>: 9 floats);
element!(Matrix3<T>: 9, matrix::M3<L>, [a, b, c, d, e, f, g, h, i] <=> [
    V3 { x: a, y: b, z: c }, V3 { x: d, y: e, z: f }, V3 { x: g, y: h, z: i },
]);

impl<T: Real> Matrix3<T> {
    /// No change.
    pub const IDENTITY: Self = Self::from_diagonal(Vector3::ONE);

    /// All zeros.
    pub const ZERO: Self = Self::from_diagonal(Vector3::ZERO);

    /// From columns.
    #[inline]
    #[must_use]
    pub const fn from_cols(x_axis: Vector3<T>, y_axis: Vector3<T>, z_axis: Vector3<T>) -> Self {
        Self { x_axis, y_axis, z_axis }
    }

    /// From nine floats, a column at a time.
    #[inline]
    #[must_use]
    pub const fn from_cols_array(m: &[T; 9]) -> Self {
        must_cast(*m)
    }

    /// The nine floats, a column at a time.
    #[inline]
    #[must_use]
    pub const fn to_cols_array(&self) -> [T; 9] {
        must_cast(*self)
    }

    /// From an array of columns.
    #[inline]
    #[must_use]
    pub const fn from_cols_array_2d(m: &[[T; 3]; 3]) -> Self {
        must_cast(*m)
    }

    /// The array of columns.
    #[inline]
    #[must_use]
    pub const fn to_cols_array_2d(&self) -> [[T; 3]; 3] {
        must_cast(*self)
    }

    /// The matrix that scales each axis.
    #[inline]
    #[must_use]
    pub const fn from_diagonal(diagonal: Vector3<T>) -> Self {
        let (Vector3 { x, y, z }, o) = (diagonal, T::ZERO);
        Self::from_cols_array_2d(&[[x, o, o], [o, y, o], [o, o, z]])
    }

    /// The matrix of a unit quaternion.
    #[inline]
    #[must_use]
    pub fn from_quat(rotation: Quaternion<T>) -> Self {
        rotation.to_mat3()
    }

    /// The upper left 3×3.
    #[inline]
    #[must_use]
    pub fn from_mat4(m: Matrix4<T>) -> Self {
        Self::from_wide(matrix::linear_part(m.wide()))
    }

    /// A turn by `angle` about `axis`, by Rodrigues' formula. The axis may have any length; a
    /// zero one gives the identity.
    #[doc(alias = "Rodrigues")]
    #[inline]
    #[must_use]
    pub fn from_axis_angle(axis: Vector3<T>, angle: T) -> Self {
        Self::from_wide(matrix::rodrigues(axis.wide(), angle))
    }

    /// Rows for columns. For a rotation, the inverse.
    #[inline]
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::from_wide(matrix::transpose(self.wide()))
    }

    /// The determinant: one for a rotation, negative for a reflection.
    #[inline]
    #[must_use]
    pub fn determinant(&self) -> T {
        matrix::determinant(self.wide())
    }

    /// `self * v`.
    #[inline]
    #[must_use]
    pub fn mul_vec3(&self, v: Vector3<T>) -> Vector3<T> {
        Vector3::from_wide(matrix::apply(self.wide(), v.wide()))
    }

    /// `self * rhs`: `rhs`, then `self`.
    #[inline]
    #[must_use]
    pub fn mul_mat3(&self, rhs: &Self) -> Self {
        Self::from_wide(matrix::product3(self.wide(), rhs.wide()))
    }

    /// Gram-Schmidt: the rotation whose first column has the direction of this one's, and whose
    /// second is as near to this one's as it can then be. The third column is not read.
    ///
    /// A zero first column counts as X, and a second that is zero or along the first as some
    /// perpendicular, so the result is always a rotation.
    #[doc(alias = "Gram-Schmidt")]
    #[must_use]
    pub fn orthonormalize(&self) -> Self {
        Self::from_wide(matrix::orthonormalize(self.x_axis.wide(), self.y_axis.wide()))
    }

    /// The matrix of [`Quaternion::nearest_to_mat3`]. Unlike
    /// [`orthonormalize`](Self::orthonormalize), it favours no column.
    #[must_use]
    pub fn nearest_rotation(&self) -> Self {
        Quaternion::nearest_to_mat3(self).to_mat3()
    }
}
