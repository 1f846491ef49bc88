//! Quaternions to and from matrices.

use crate::formula::{eigen, matrix};
use crate::lanes::{V3, Vector};
use crate::memory::element::Components;
use crate::{Matrix3, Matrix4, MatrixError, Quaternion, Vector3};

methods! {
    /// # Matrices
    impl Quaternion as q {
        /// The rotation matrix of this unit quaternion.
        pub fn to_mat3(self) -> Matrix3<T> = matrix::to_mat3(q);

        /// The 4×4 rotation matrix of this unit quaternion.
        #[doc(alias = "XMMatrixRotationQuaternion")]
        pub fn to_mat4(self) -> Matrix4<T> = matrix::to_mat4(q);

        /// The matrix of `v → q v conjugate(q)` for any length: the rotation, scaled by `|q|²`.
        pub fn to_scaled_mat3(self) -> Matrix3<T> = matrix::to_scaled_mat3(q);

        /// The quaternion of a rotation matrix, half turns included.
        ///
        /// Any other finite matrix gives some unit quaternion. To be told, use
        /// [`try_from_mat3`](Self::try_from_mat3); for the best fit, [`nearest_to_mat3`](Self::nearest_to_mat3).
        pub fn from_mat3(m: &Matrix3<T>) -> Self = matrix::from_mat3(m);

        /// [`from_mat3`](Self::from_mat3) of the upper left 3×3.
        #[doc(alias = "XMQuaternionRotationMatrix")]
        pub fn from_mat4(m: &Matrix4<T>) -> Self = matrix::from_mat3(matrix::linear_part(m));

        /// The rotation that takes X, Y and Z to three perpendicular, right-handed unit vectors:
        /// [`from_mat3`](Self::from_mat3) of those columns.
        pub fn from_rotation_axes(x_axis: Vector3<T>, y_axis: Vector3<T>, z_axis: Vector3<T>) -> Self =
            matrix::from_mat3([x_axis, y_axis, z_axis]);

        /// The quaternion of a matrix that must be a rotation: its columns' squared lengths within
        /// 2e-4 of one, and the cosines between them within 2e-4 of zero (1e-5 for `f64`). So a rotation
        /// that was printed to six decimals, or widened from `f32`, passes.
        ///
        /// # Errors
        /// If the matrix is not finite, singular, a reflection, sheared or scaled.
        pub fn try_from_mat3(m: &Matrix3<T>) -> Result<Self, MatrixError> {
            let factors = matrix::factor(m.components());
            let scaled =
                |column: &V3<T>| (column.dot(*column) - T::ONE).magnitude() > T::MATRIX_TOLERANCE;
            let faults = [
                (factors.not_finite, MatrixError::NotFinite),
                (factors.singular, MatrixError::Singular),
                (factors.scale.x < T::ZERO, MatrixError::Reflection),
                (factors.sheared, MatrixError::Sheared),
                (m.components().iter().any(scaled), MatrixError::Scaled),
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
        pub fn nearest_to_mat3(m: &Matrix3<T>) -> Self = eigen::nearest_rotation(m);
    }
}

/// The first cause whose check failed.
pub(super) fn first_fault<const N: usize>(
    faults: [(bool, MatrixError); N],
) -> Result<(), MatrixError> {
    faults.into_iter().find(|&(failed, _)| failed).map_or(Ok(()), |(_, cause)| Err(cause))
}
