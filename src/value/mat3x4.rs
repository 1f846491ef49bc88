//! The top three rows of an affine matrix, as skinning wants them.

use super::wide::Number;
use crate::formula::invert;
use crate::lanes::{Quad, V4};
use crate::{Element, Matrix4, Real};
use bytemuck::must_cast;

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
