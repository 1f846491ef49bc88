//! The top three rows of an affine matrix, as skinning wants them.

use super::wide::Number;
use crate::formula::{affine, invert, matrix, transform};
use crate::lanes::{Quad, V4};
use crate::memory::element::Components;
use crate::{Element, Matrix3, Matrix4, Quaternion, Real, Vector3};
use bytemuck::must_cast;

/// The top three **rows** of an affine 4×4 matrix, each ending in its translation: the compact
/// layout that skinning shaders and ray-tracing APIs read. Use it as [`Mat3x4`] or [`DMat3x4`].
///
/// It does the job of glam's `Affine3A`, and keeps any scale or shear through products and inverses.
///
/// ```
/// # use quatlane::{Mat3x4, Quat, Vec3};
/// let squashed = Vec3::new(1.0, 0.5, 1.0);
/// let world_from_ship = Mat3x4::from_scale_rotation_translation(squashed, Quat::from_rotation_y(1.0), Vec3::X);
/// let ship_from_gun = Mat3x4::from_scale_rotation_translation(Vec3::ONE, Quat::from_rotation_x(0.3), Vec3::Y);
/// let world_from_gun = world_from_ship * ship_from_gun;
/// let muzzle = world_from_gun.transform_point3(Vec3::Z);
/// assert!(world_from_gun.inverse().transform_point3(muzzle).abs_diff_eq(Vec3::Z, 1e-6));
/// ```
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

methods! {
    impl Matrix3x4 as m {
        /// No change.
        pub const IDENTITY: Self = Self::from_mat4(Matrix4::IDENTITY);

        /// From twelve floats, a row at a time.
        pub const fn from_rows_array(m: &[T; 12]) -> Self {
            must_cast(*m)
        }
        in a body: Matrix3x4::<T>::nest(m);

        /// The twelve floats, a row at a time.
        pub const fn to_rows_array(&self) -> [T; 12] {
            must_cast(*self)
        }
        in a body: Matrix3x4::<T>::flatten(m);

        /// The top three rows of `m`.
        pub const fn from_mat4(m: Matrix4<T>) -> Self {
            let [x, y, z, w] = m.to_cols_array_2d();
            Self {
                rows: [[x[0], y[0], z[0], w[0]], [x[1], y[1], z[1], w[1]], [x[2], y[2], z[2], w[2]]],
            }
        }
        in a body: {
            let [x, y, z, _] = invert::transpose4(m);
            [x, y, z]
        };

        /// The 4×4 matrix with (0, 0, 0, 1) below these rows.
        pub const fn to_mat4(&self) -> Matrix4<T> {
            let ([a, b, c], o) = (self.rows, T::ZERO);
            Matrix4 {
                x_axis: [a[0], b[0], c[0], o],
                y_axis: [a[1], b[1], c[1], o],
                z_axis: [a[2], b[2], c[2], o],
                w_axis: [a[3], b[3], c[3], T::ONE],
            }
        }
        in a body: invert::transpose4([m[0], m[1], m[2], V4::identity()]);

        /// The matrix that applies `matrix3`, then moves.
        pub fn from_mat3_translation(matrix3: Matrix3<T>, translation: Vector3<T>) -> Self =
            affine::from_parts(matrix3, translation);

        /// The matrix that scales each axis, turns by a unit quaternion, then moves, as a glTF node does.
        pub fn from_scale_rotation_translation(
            scale: Vector3<T>,
            rotation: Quaternion<T>,
            translation: Vector3<T>,
        ) -> Self = transform::local_rows(scale, rotation, translation);

        /// The first three columns: all but the translation.
        pub fn matrix3(&self) -> Matrix3<T> = affine::linear_part(m);

        /// The last column: where the origin goes.
        pub fn translation(&self) -> Vector3<T> = affine::translation(m);

        /// As [`Matrix4::to_scale_rotation_translation`], which says what a mirrored, sheared or singular
        /// matrix gives.
        #[doc(alias = "decompose")]
        pub fn to_scale_rotation_translation(&self) -> (Vector3<T>, Quaternion<T>, Vector3<T>) =
            transform::decompose(matrix::affine(affine::linear_part(m), affine::translation(m)));

        /// `self * rhs`: `rhs`, then `self`. It has the bits of the products in a rig's hierarchy.
        pub fn mul_mat3x4(&self, rhs: &Self) -> Self = affine::affine_product(m, rhs);

        /// The inverse, with any scale or shear. If the determinant of [`matrix3`](Self::matrix3) comes
        /// out as zero, it is all zeros.
        pub fn inverse(&self) -> Self = affine::inverse(m).0;

        /// As [`inverse`](Self::inverse), but `None` in place of zeros, or if either matrix is not finite.
        #[inline]
        #[must_use]
        pub fn try_inverse(&self) -> Option<Self> {
            let (inverse, singular) = affine::inverse(self.components());
            Some(Self::from_components(inverse)).filter(|inverse| !singular && inverse.is_finite())
        }

        /// Applies the matrix to a point.
        pub fn transform_point3(&self, point: Vector3<T>) -> Vector3<T> =
            matrix::apply(affine::linear_part(m), point) + affine::translation(m);

        /// Applies the matrix to a vector, which is not translated.
        pub fn transform_vector3(&self, v: Vector3<T>) -> Vector3<T> =
            matrix::apply(affine::linear_part(m), v);
    }
}

/// A [`Matrix3x4`] in each lane: what the name means in a kernel's body.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct WideMat3x4<T, L> {
    pub rows: [[Number<T, L>; 4]; 3],
}

value_type! {
    Matrix3x4: Mat3x4 as_mat3x4, DMat3x4 as_dmat3x4;
    floats: 12 [a, b, c, d, e, f, g, h, i, j, k, l];
    components: [V4<L>; 3] = { [V4 { x: a, y: b, z: c, w: d }, V4 { x: e, y: f, z: g, w: h }, V4 { x: i, y: j, z: k, w: l }] };
    wide: WideMat3x4 = { WideMat3x4 { rows: [[a, b, c, d], [e, f, g, h], [i, j, k, l]] } };
    stored as: [T; 12], [[T; 4]; 3];
}
float_array!(Matrix3x4 "Mat3x4": 12 in groups of 4);
identity_by_default!(Matrix3x4);
