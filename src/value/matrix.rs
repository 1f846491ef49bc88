//! Quaternions to and from matrices.

use crate::formula::{eigen, matrix};
use crate::lanes::{V3, Vector};
use crate::memory::element::Single;
use crate::{Matrix3, Matrix4, MatrixError, Quaternion, Real, Vector3};

/// # Matrices
impl<T: Real> Quaternion<T> {
    /// The rotation matrix of this unit quaternion.
    #[inline]
    #[must_use]
    pub fn to_mat3(self) -> Matrix3<T> {
        Matrix3::from_wide(matrix::to_mat3(self.wide()))
    }

    /// The 4×4 rotation matrix of this unit quaternion.
    #[doc(alias = "XMMatrixRotationQuaternion")]
    #[inline]
    #[must_use]
    pub fn to_mat4(self) -> Matrix4<T> {
        Matrix4::from_wide(matrix::to_mat4(self.wide()))
    }

    /// The matrix of `v → q v conjugate(q)` for any length: the rotation, scaled by `|q|²`.
    #[inline]
    #[must_use]
    pub fn to_scaled_mat3(self) -> Matrix3<T> {
        Matrix3::from_wide(matrix::to_scaled_mat3(self.wide()))
    }

    /// The quaternion of a rotation matrix, half turns included.
    ///
    /// Any other finite matrix gives some unit quaternion. To be told, use
    /// [`try_from_mat3`](Self::try_from_mat3); for the best fit, [`nearest_to_mat3`](Self::nearest_to_mat3).
    #[inline]
    #[must_use]
    pub fn from_mat3(m: &Matrix3<T>) -> Self {
        Self::from_wide(matrix::from_mat3(m.wide()))
    }

    /// [`from_mat3`](Self::from_mat3) of the upper left 3×3.
    #[doc(alias = "XMQuaternionRotationMatrix")]
    #[inline]
    #[must_use]
    pub fn from_mat4(m: &Matrix4<T>) -> Self {
        Self::from_mat3(&Matrix3::from_mat4(*m))
    }

    /// The rotation that takes X, Y and Z to three perpendicular, right-handed unit vectors:
    /// [`from_mat3`](Self::from_mat3) of those columns.
    #[inline]
    #[must_use]
    pub fn from_rotation_axes(x_axis: Vector3<T>, y_axis: Vector3<T>, z_axis: Vector3<T>) -> Self {
        Self::from_mat3(&Matrix3::from_cols(x_axis, y_axis, z_axis))
    }

    /// The quaternion of a matrix that must be a rotation: its columns' squared lengths within
    /// 2e-4 of one, and the cosines between them within 2e-4 of zero (1e-5 for `f64`). So a rotation
    /// that was printed to six decimals, or widened from `f32`, passes.
    ///
    /// # Errors
    /// If the matrix is not finite, singular, a reflection, sheared or scaled.
    pub fn try_from_mat3(m: &Matrix3<T>) -> Result<Self, MatrixError> {
        let factors = matrix::factor(m.wide());
        let scaled =
            |column: &V3<T>| (column.dot(*column) - T::ONE).magnitude() > T::MATRIX_TOLERANCE;
        let faults = [
            (factors.not_finite, MatrixError::NotFinite),
            (factors.singular, MatrixError::Singular),
            (factors.scale.x < T::ZERO, MatrixError::Reflection),
            (factors.sheared, MatrixError::Sheared),
            (m.wide().iter().any(scaled), MatrixError::Scaled),
        ];
        first_fault(faults).map(|()| Self::from_mat3(m))
    }

    /// [`try_from_mat3`](Self::try_from_mat3) of the upper left 3×3.
    ///
    /// # Errors
    /// If that is not a rotation.
    pub fn try_from_mat4(m: &Matrix4<T>) -> Result<Self, MatrixError> {
        Self::try_from_mat3(&Matrix3::from_mat4(*m))
    }

    /// The rotation nearest to any finite matrix, by the sum of squared differences, with the
    /// [`canonical`](Self::canonical) sign. It takes at most 27 steps (56 for `f64`).
    ///
    /// If several are equally near, as for a pure reflection, it is one of them. Zero gives the
    /// identity.
    #[doc(alias = "polar decomposition")]
    #[must_use]
    pub fn nearest_to_mat3(m: &Matrix3<T>) -> Self {
        Self::from_wide(eigen::nearest_rotation(m.wide()))
    }
}

/// The first cause whose check failed.
pub(super) fn first_fault<const N: usize>(
    faults: [(bool, MatrixError); N],
) -> Result<(), MatrixError> {
    faults.into_iter().find(|&(failed, _)| failed).map_or(Ok(()), |(_, cause)| Err(cause))
}
