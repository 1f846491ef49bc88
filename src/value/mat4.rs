//! The 4×4 matrix type, and its top three rows as skinning wants them.

use super::matrix::first_fault;
use crate::formula::matrix::{self, M4};
use crate::formula::{invert, transform};
use crate::lanes::{Lanes, V4, Vector};
use crate::memory::element::Single;
use crate::{Matrix3, MatrixError, Quaternion, Real, Vector3};
use bytemuck::must_cast;

/// A column-major 4×4 matrix that acts on column vectors. Use it as [`Mat4`] or [`DMat4`].
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub struct Matrix4<T> {
    /// The first column.
    pub x_axis: [T; 4],
    /// The second column.
    pub y_axis: [T; 4],
    /// The third column.
    pub z_axis: [T; 4],
    /// The fourth column: the translation, and a one.
    pub w_axis: [T; 4],
}

/// An `f32` [`Matrix4`]: 64 bytes, 4-aligned.
pub type Mat4 = Matrix4<f32>;

/// An `f64` [`Matrix4`]: 128 bytes.
pub type DMat4 = Matrix4<f64>;

plain_data!(Matrix4<T>: 16 floats);
element!(Matrix4<T>: 16, M4<L>, [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] <=> [
    V4 { x: a, y: b, z: c, w: d }, V4 { x: e, y: f, z: g, w: h },
    V4 { x: i, y: j, z: k, w: l }, V4 { x: m, y: n, z: o, w: p },
]);

/// A scale for each axis, a rotation and a translation.
type Parts<T> = (Vector3<T>, Quaternion<T>, Vector3<T>);

impl<T: Real> Matrix4<T> {
    /// No change.
    pub const IDENTITY: Self = {
        let (o, l) = (T::ZERO, T::ONE);
        Self::from_cols_array_2d(&[[l, o, o, o], [o, l, o, o], [o, o, l, o], [o, o, o, l]])
    };

    /// From sixteen floats, a column at a time.
    #[inline]
    #[must_use]
    pub const fn from_cols_array(m: &[T; 16]) -> Self {
        must_cast(*m)
    }

    /// The sixteen floats, a column at a time.
    #[inline]
    #[must_use]
    pub const fn to_cols_array(&self) -> [T; 16] {
        must_cast(*self)
    }

    /// From an array of columns.
    #[inline]
    #[must_use]
    pub const fn from_cols_array_2d(m: &[[T; 4]; 4]) -> Self {
        must_cast(*m)
    }

    /// The array of columns.
    #[inline]
    #[must_use]
    pub const fn to_cols_array_2d(&self) -> [[T; 4]; 4] {
        must_cast(*self)
    }

    /// The matrix of a unit quaternion.
    #[inline]
    #[must_use]
    pub fn from_quat(rotation: Quaternion<T>) -> Self {
        rotation.to_mat4()
    }

    /// `m` in the upper left, with no translation.
    #[inline]
    #[must_use]
    pub fn from_mat3(m: Matrix3<T>) -> Self {
        Self::from_wide(matrix::affine(m.wide(), Vector::zero()))
    }

    /// The matrix that moves by `translation`.
    #[inline]
    #[must_use]
    pub const fn from_translation(translation: Vector3<T>) -> Self {
        Self { w_axis: [translation.x, translation.y, translation.z, T::ONE], ..Self::IDENTITY }
    }

    /// The matrix that turns by a unit quaternion, then moves.
    #[inline]
    #[must_use]
    pub fn from_rotation_translation(rotation: Quaternion<T>, translation: Vector3<T>) -> Self {
        Self::from_wide(matrix::affine(matrix::to_mat3(rotation.wide()), translation.wide()))
    }

    /// The matrix that scales each axis, turns by a unit quaternion, then moves, as a glTF node does.
    #[inline]
    #[must_use]
    pub fn from_scale_rotation_translation(
        scale: Vector3<T>,
        rotation: Quaternion<T>,
        translation: Vector3<T>,
    ) -> Self {
        Self::from_wide(transform::scale_rotate_translate(
            scale.wide(),
            rotation.wide(),
            translation.wide(),
        ))
    }

    /// Undoes [`from_scale_rotation_translation`](Self::from_scale_rotation_translation). A
    /// reflection gets a negative x scale.
    ///
    /// One axis scaled to zero still gives the right rotation. A sheared or otherwise singular
    /// matrix gives its columns' lengths and some unit rotation.
    #[doc(alias = "decompose", alias = "XMMatrixDecompose")]
    #[must_use]
    pub fn to_scale_rotation_translation(&self) -> Parts<T> {
        let (scale, rotation, translation) = transform::decompose(self.wide());
        (
            Vector3::from_wide(scale),
            Quaternion::from_wide(rotation),
            Vector3::from_wide(translation),
        )
    }

    /// As [`to_scale_rotation_translation`](Self::to_scale_rotation_translation), for a matrix
    /// that the three parts must give back.
    ///
    /// # Errors
    /// If the matrix is not finite, projective, singular or sheared.
    pub fn try_to_scale_rotation_translation(&self) -> Result<Parts<T>, MatrixError> {
        first_fault(decomposition_faults(self.wide()))
            .map(|()| self.to_scale_rotation_translation())
    }

    /// Rows for columns.
    #[inline]
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::from_wide(invert::transpose4(self.wide()))
    }

    /// The determinant.
    #[inline]
    #[must_use]
    pub fn determinant(&self) -> T {
        invert::determinant4(self.wide())
    }

    /// The inverse of any matrix, projective ones too, however small or large its scale. One whose
    /// determinant comes out as zero gives all zeros; one that is singular but for rounding gives very
    /// large entries.
    #[must_use]
    pub fn inverse(&self) -> Self {
        Self::from_wide(invert::inverse4(self.wide()).0)
    }

    /// As [`inverse`](Self::inverse), but `None` in place of zeros, or if either matrix is not finite.
    #[must_use]
    pub fn try_inverse(&self) -> Option<Self> {
        let (inverse, singular) = invert::inverse4(self.wide());
        Some(Self::from_wide(inverse)).filter(|inverse| !singular && inverse.is_finite())
    }

    /// `self * rhs`: `rhs`, then `self`.
    #[inline]
    #[must_use]
    pub fn mul_mat4(&self, rhs: &Self) -> Self {
        Self::from_wide(matrix::product4(self.wide(), rhs.wide()))
    }

    /// Applies the matrix to a point. The bottom row is not read.
    #[inline]
    #[must_use]
    pub fn transform_point3(&self, point: Vector3<T>) -> Vector3<T> {
        self.transform_vector3(point) + Vector3::from_wide(V4::from_array(self.w_axis).xyz())
    }

    /// Applies the matrix to a vector, which is not translated.
    #[inline]
    #[must_use]
    pub fn transform_vector3(&self, v: Vector3<T>) -> Vector3<T> {
        Matrix3::from_mat4(*self).mul_vec3(v)
    }
}

/// Each reason why a matrix may have no decomposition, with the lanes that it holds for.
#[inline(always)]
pub(crate) fn decomposition_faults<L: Lanes>(m: M4<L>) -> [(L::Mask, MatrixError); 4] {
    let factors = matrix::factor(matrix::linear_part(m));
    [
        (matrix::is_not_finite4(m), MatrixError::NotFinite),
        (matrix::is_projective(m), MatrixError::Projective),
        (factors.singular, MatrixError::Singular),
        (factors.sheared, MatrixError::Sheared),
    ]
}

/// The top three **rows** of an affine 4×4 matrix, each ending in its translation: the compact
/// layout that skinning shaders and ray-tracing APIs read. Use it as [`Mat3x4`] or [`DMat3x4`].
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub struct Matrix3x4<T> {
    /// The rows. Component `i` of a transformed point `p` is `rows[i] · (p, 1)`.
    pub rows: [[T; 4]; 3],
}

/// An `f32` [`Matrix3x4`]: 48 bytes, 4-aligned.
pub type Mat3x4 = Matrix3x4<f32>;

/// An `f64` [`Matrix3x4`]: 96 bytes.
pub type DMat3x4 = Matrix3x4<f64>;

plain_data!(Matrix3x4<T>: 12 floats);
element!(Matrix3x4<T>: 12, [V4<L>; 3], [a, b, c, d, e, f, g, h, i, j, k, l] <=> [
    V4 { x: a, y: b, z: c, w: d }, V4 { x: e, y: f, z: g, w: h }, V4 { x: i, y: j, z: k, w: l },
]);

impl<T: Real> Matrix3x4<T> {
    /// No change.
    pub const IDENTITY: Self = Self::from_mat4(Matrix4::IDENTITY);

    /// From twelve floats, a row at a time.
    #[inline]
    #[must_use]
    pub const fn from_rows_array(m: &[T; 12]) -> Self {
        must_cast(*m)
    }

    /// The twelve floats, a row at a time.
    #[inline]
    #[must_use]
    pub const fn to_rows_array(&self) -> [T; 12] {
        must_cast(*self)
    }

    /// The top three rows of `m`.
    #[inline]
    #[must_use]
    pub const fn from_mat4(m: Matrix4<T>) -> Self {
        let [x, y, z, w] = m.to_cols_array_2d();
        Self {
            rows: [[x[0], y[0], z[0], w[0]], [x[1], y[1], z[1], w[1]], [x[2], y[2], z[2], w[2]]],
        }
    }

    /// The 4×4 matrix with (0, 0, 0, 1) below these rows.
    #[inline]
    #[must_use]
    pub const fn to_mat4(&self) -> Matrix4<T> {
        let ([a, b, c], o) = (self.rows, T::ZERO);
        Matrix4 {
            x_axis: [a[0], b[0], c[0], o],
            y_axis: [a[1], b[1], c[1], o],
            z_axis: [a[2], b[2], c[2], o],
            w_axis: [a[3], b[3], c[3], T::ONE],
        }
    }
}
