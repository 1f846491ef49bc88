//! The 4×4 matrix type.

use super::matrix::first_fault;
use super::vec4::WideVec4;
use super::wide::Number;
use crate::formula::matrix::{self, M4};
use crate::formula::{invert, transform};
use crate::lanes::{Lanes, V3, V4, Vector, Width, X, Y, Z};
use crate::memory::element::Components;
use crate::{Element, Matrix3, MatrixError, Quaternion, Real, Vector3, Vector4};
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

/// A scale for each axis, a rotation and a translation.
type Parts<T> = (Vector3<T>, Quaternion<T>, Vector3<T>);

methods! {
    impl Matrix4 as m {
        /// No change.
        pub const IDENTITY: Self = {
            let (o, l) = (T::ZERO, T::ONE);
            Self::from_cols_array_2d(&[[l, o, o, o], [o, l, o, o], [o, o, l, o], [o, o, o, l]])
        };

        /// From columns.
        pub const fn from_cols(
            x_axis: Vector4<T>,
            y_axis: Vector4<T>,
            z_axis: Vector4<T>,
            w_axis: Vector4<T>,
        ) -> Self {
            must_cast([x_axis, y_axis, z_axis, w_axis])
        }
        in a body: [x_axis, y_axis, z_axis, w_axis];

        /// From sixteen floats, a column at a time.
        pub const fn from_cols_array(m: &[T; 16]) -> Self {
            must_cast(*m)
        }
        in a body: Matrix4::<T>::nest(m);

        /// The sixteen floats, a column at a time.
        pub const fn to_cols_array(&self) -> [T; 16] {
            must_cast(*self)
        }
        in a body: Matrix4::<T>::flatten(m);

        /// From an array of columns.
        pub const fn from_cols_array_2d(m: &[[T; 4]; 4]) -> Self {
            must_cast(*m)
        }
        in a body: [V4::from_array(m[0]), V4::from_array(m[1]), V4::from_array(m[2]), V4::from_array(m[3])];

        /// The array of columns.
        pub const fn to_cols_array_2d(&self) -> [[T; 4]; 4] {
            must_cast(*self)
        }
        in a body: [m[0].to_array(), m[1].to_array(), m[2].to_array(), m[3].to_array()];

        /// The matrix of a unit quaternion.
        pub fn from_quat(rotation: Quaternion<T>) -> Self = matrix::to_mat4(rotation);

        /// `m` in the upper left, with no translation.
        pub fn from_mat3(m: Matrix3<T>) -> Self = matrix::affine(m, V3::zero());

        /// The matrix that moves by `translation`.
        pub const fn from_translation(translation: Vector3<T>) -> Self {
            Self { w_axis: [translation.x, translation.y, translation.z, T::ONE], ..Self::IDENTITY }
        }
        in a body: matrix::affine([V3::axis(X), V3::axis(Y), V3::axis(Z)], translation);

        /// The matrix that turns by a unit quaternion, then moves.
        pub fn from_rotation_translation(rotation: Quaternion<T>, translation: Vector3<T>) -> Self =
            matrix::affine(matrix::to_mat3(rotation), translation);

        /// The matrix that scales each axis, turns by a unit quaternion, then moves, as a glTF node does.
        pub fn from_scale_rotation_translation(
            scale: Vector3<T>,
            rotation: Quaternion<T>,
            translation: Vector3<T>,
        ) -> Self = transform::scale_rotate_translate(scale, rotation, translation);

        /// Undoes [`from_scale_rotation_translation`](Self::from_scale_rotation_translation). A
        /// reflection gets a negative x scale.
        ///
        /// One axis scaled to zero still gives the right rotation. A sheared or otherwise singular
        /// matrix gives its columns' lengths and some unit rotation.
        #[doc(alias = "decompose", alias = "XMMatrixDecompose")]
        pub fn to_scale_rotation_translation(&self) -> (Vector3<T>, Quaternion<T>, Vector3<T>) =
            transform::decompose(m);

        /// As [`to_scale_rotation_translation`](Self::to_scale_rotation_translation), for a matrix
        /// that the three parts must give back.
        ///
        /// # Errors
        /// If the matrix is not finite, projective, singular or sheared.
        pub fn try_to_scale_rotation_translation(&self) -> Result<Parts<T>, MatrixError> {
            first_fault(decomposition_faults(self.components()))
                .map(|()| self.to_scale_rotation_translation())
        }

        /// Rows for columns.
        pub fn transpose(&self) -> Self = invert::transpose4(m);

        /// The determinant.
        pub fn determinant(&self) -> T = invert::determinant4(m);

        /// The inverse of any matrix, projective ones too, however small or large its scale. One whose
        /// determinant comes out as zero gives all zeros; one that is singular but for rounding gives very
        /// large entries.
        pub fn inverse(&self) -> Self = invert::inverse4(m).0;

        /// As [`inverse`](Self::inverse), but `None` in place of zeros, or if either matrix is not finite.
        #[must_use]
        pub fn try_inverse(&self) -> Option<Self> {
            let (inverse, singular) = invert::inverse4(self.components());
            Some(Self::from_components(inverse)).filter(|inverse| !singular && inverse.is_finite())
        }

        /// `self * rhs`: `rhs`, then `self`.
        pub fn mul_mat4(&self, rhs: &Self) -> Self = matrix::product4(m, rhs);

        /// The matrix times a column vector. A kernel's body can also write `self * v`.
        pub fn mul_vec4(&self, v: Vector4<T>) -> Vector4<T> = matrix::apply4(m, v);

        /// Applies the matrix to a point. The bottom row is not read.
        pub fn transform_point3(&self, point: Vector3<T>) -> Vector3<T> =
            matrix::apply(matrix::linear_part(m), point) + m[3].xyz();

        /// Applies the matrix to a vector, which is not translated.
        pub fn transform_vector3(&self, v: Vector3<T>) -> Vector3<T> =
            matrix::apply(matrix::linear_part(m), v);
    }
}

impl<T: Real> Matrix4<T> {
    /// Column `index`, counted from zero. An index past the end gives the last column.
    #[inline]
    #[must_use]
    pub fn col(&self, index: usize) -> Vector4<T> {
        Components::from_components(self.components()[index.min(3)])
    }
}

impl<T: Real, L: Width<T>> WideMat4<T, L> {
    /// As for a single value. The index is one plain number for all elements.
    #[inline(always)]
    #[must_use]
    pub fn col(self, index: usize) -> WideVec4<T, L> {
        framed!(Components::from_components(self.components()[index.min(3)]))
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

/// A [`Matrix4`] in each lane: what the name means in a kernel's body.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct WideMat4<T, L> {
    pub x_axis: [Number<T, L>; 4],
    pub y_axis: [Number<T, L>; 4],
    pub z_axis: [Number<T, L>; 4],
    pub w_axis: [Number<T, L>; 4],
}

value_type! {
    Matrix4: Mat4 as_mat4, DMat4 as_dmat4;
    floats: 16 [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p];
    components: M4<L> = { [
        V4 { x: a, y: b, z: c, w: d }, V4 { x: e, y: f, z: g, w: h },
        V4 { x: i, y: j, z: k, w: l }, V4 { x: m, y: n, z: o, w: p },
    ] };
    wide: WideMat4 = { WideMat4 { x_axis: [a, b, c, d], y_axis: [e, f, g, h], z_axis: [i, j, k, l], w_axis: [m, n, o, p] } };
    stored as: [T; 16], [[T; 4]; 4];
}
float_array!(Matrix4 "Mat4": 16 in groups of 4);
identity_by_default!(Matrix4);
