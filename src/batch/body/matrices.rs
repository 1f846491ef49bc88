//! The calls of the matrix types, in a body.

use super::types::{Number, WideMat3, WideMat3x4, WideMat4, WideQuat, WideVec3};
use super::{Convention, Like, Wide};
use crate::formula::{eigen, euler, invert, matrix, transform};
use crate::lanes::{Quad, V3, V4, Vector, Width, X, Y, Z};
use crate::{Element, Matrix3, Matrix3x4, Matrix4, Real};

methods! { WideMat3 as m:
    fn from_cols(x: WideVec3<T, L>, y: WideVec3<T, L>, z: WideVec3<T, L>) -> Self = [x, y, z];
    fn from_cols_array(floats: [Number<T, L>; 9]) -> Self = Matrix3::<T>::nest(floats);
    fn to_cols_array(self) -> [Number<T, L>; 9] = Matrix3::<T>::flatten(m);
    fn from_cols_array_2d(all: [[Number<T, L>; 3]; 3]) -> Self =
        [V3::from_array(all[0]), V3::from_array(all[1]), V3::from_array(all[2])];
    fn to_cols_array_2d(self) -> [[Number<T, L>; 3]; 3] = [m[0].to_array(), m[1].to_array(), m[2].to_array()];
    fn from_diagonal(v: WideVec3<T, L>) -> Self = {
        let zero = V3::zero();
        [V3 { x: v.x, ..zero }, V3 { y: v.y, ..zero }, V3 { z: v.z, ..zero }]
    };
    fn from_quat(rotation: WideQuat<T, L>) -> Self = matrix::to_mat3(rotation);
    fn from_mat4(whole: WideMat4<T, L>) -> Self = matrix::linear_part(whole);
    fn from_axis_angle(axis: WideVec3<T, L>, angle: Number<T, L>) -> Self = matrix::rodrigues(axis, angle);
    fn from_euler(order: Convention, x: Number<T, L>, y: Number<T, L>, z: Number<T, L>) -> Self =
        matrix::to_mat3(euler::from_euler(order, V3 { x, y, z }));

    fn transpose(self) -> Self = matrix::transpose(m);
    fn determinant(self) -> Number<T, L> = matrix::determinant(m);
    fn mul_vec3(self, v: WideVec3<T, L>) -> WideVec3<T, L> = matrix::apply(m, v);
    fn mul_mat3(self, rhs: Self) -> Self = matrix::product3(m, rhs);
    fn orthonormalize(self) -> Self = matrix::orthonormalize(m[0], m[1]);
    fn nearest_rotation(self) -> Self = matrix::to_mat3(eigen::nearest_rotation(m));
    fn to_euler(self, order: Convention) -> (Number<T, L>, Number<T, L>, Number<T, L>) = {
        let V3 { x, y, z } = euler::to_euler(order, matrix::from_mat3(m));
        (x, y, z)
    };
}

methods! { WideMat4 as m:
    fn from_cols_array(floats: [Number<T, L>; 16]) -> Self = Matrix4::<T>::nest(floats);
    fn to_cols_array(self) -> [Number<T, L>; 16] = Matrix4::<T>::flatten(m);
    fn from_cols_array_2d(all: [[Number<T, L>; 4]; 4]) -> Self =
        [V4::from_array(all[0]), V4::from_array(all[1]), V4::from_array(all[2]), V4::from_array(all[3])];
    fn to_cols_array_2d(self) -> [[Number<T, L>; 4]; 4] =
        [m[0].to_array(), m[1].to_array(), m[2].to_array(), m[3].to_array()];
    fn from_quat(rotation: WideQuat<T, L>) -> Self = matrix::to_mat4(rotation);
    fn from_mat3(linear: WideMat3<T, L>) -> Self = matrix::affine(linear, V3::zero());
    fn from_translation(translation: WideVec3<T, L>) -> Self =
        matrix::affine([V3::axis(X), V3::axis(Y), V3::axis(Z)], translation);
    fn from_rotation_translation(rotation: WideQuat<T, L>, translation: WideVec3<T, L>) -> Self =
        matrix::affine(matrix::to_mat3(rotation), translation);
    fn from_scale_rotation_translation(scale: WideVec3<T, L>, rotation: WideQuat<T, L>, translation: WideVec3<T, L>) -> Self =
        transform::scale_rotate_translate(scale, rotation, translation);
    fn to_scale_rotation_translation(self) -> (WideVec3<T, L>, WideQuat<T, L>, WideVec3<T, L>) = transform::decompose(m);
    fn from_euler(order: Convention, x: Number<T, L>, y: Number<T, L>, z: Number<T, L>) -> Self =
        matrix::to_mat4(euler::from_euler(order, V3 { x, y, z }));
    fn to_euler(self, order: Convention) -> (Number<T, L>, Number<T, L>, Number<T, L>) = {
        let V3 { x, y, z } = euler::to_euler(order, matrix::from_mat3(matrix::linear_part(m)));
        (x, y, z)
    };

    fn transpose(self) -> Self = invert::transpose4(m);
    fn determinant(self) -> Number<T, L> = invert::determinant4(m);
    fn inverse(self) -> Self = invert::inverse4(m).0;
    fn mul_mat4(self, rhs: Self) -> Self = matrix::product4(m, rhs);
    fn transform_point3(self, point: WideVec3<T, L>) -> WideVec3<T, L> = matrix::apply(matrix::linear_part(m), point) + m[3].xyz();
    fn transform_vector3(self, v: WideVec3<T, L>) -> WideVec3<T, L> = matrix::apply(matrix::linear_part(m), v);
}

methods! { WideMat3x4 as m:
    fn from_rows_array(floats: [Number<T, L>; 12]) -> Self = Matrix3x4::<T>::nest(floats);
    fn to_rows_array(self) -> [Number<T, L>; 12] = Matrix3x4::<T>::flatten(m);
    fn from_mat4(whole: WideMat4<T, L>) -> Self = {
        let [x, y, z, _] = invert::transpose4(whole);
        [x, y, z]
    };
    fn to_mat4(self) -> WideMat4<T, L> = invert::transpose4([m[0], m[1], m[2], V4::identity()]);
}
