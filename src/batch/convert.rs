//! Other representations of a rotation.

use crate::formula::{axis_angle, direction, euler, matrix};
use crate::{EulerRot, Matrix3, Matrix4, Quaternion, Vector3};

kernels! {
    /// [`Quaternion::to_mat3`] of each.
    fn to_mat3(q: Input<Quaternion<T>>, out: Output<Matrix3<T>>) {
        out = |q| matrix::to_mat3(q)
    }

    /// [`Quaternion::to_mat4`] of each.
    fn to_mat4(q: Input<Quaternion<T>>, out: Output<Matrix4<T>>) {
        out = |q| matrix::to_mat4(q)
    }

    /// [`Quaternion::from_mat3`] of each.
    fn from_mat3(m: Input<Matrix3<T>>, out: Output<Quaternion<T>>) {
        out = |m| matrix::from_mat3(m)
    }

    /// [`Quaternion::from_euler`] of each. A vector's x, y and z hold the first, second and third
    /// angle, whatever their axes.
    fn from_euler[order: EulerRot](angles: Input<Vector3<T>>, out: Output<Quaternion<T>>) {
        out = |angles| euler::from_euler(order.order(), angles)
    }

    /// [`Quaternion::to_euler`] of each. A vector's x, y and z get the first, second and third
    /// angle, whatever their axes.
    fn to_euler[order: EulerRot](q: Input<Quaternion<T>>, out: Output<Vector3<T>>) {
        out = |q| euler::to_euler(order.order(), q)
    }

    /// [`Quaternion::from_scaled_axis`] of each.
    fn from_scaled_axis(v: Input<Vector3<T>>, out: Output<Quaternion<T>>) {
        out = |v| axis_angle::from_scaled_axis(v)
    }

    /// [`Quaternion::to_scaled_axis`] of each.
    fn to_scaled_axis(q: Input<Quaternion<T>>, out: Output<Vector3<T>>) {
        out = |q| axis_angle::to_scaled_axis(q)
    }

    /// [`Quaternion::from_rotation_arc`] of each pair.
    fn from_rotation_arc(from: Input<Vector3<T>>, to: Input<Vector3<T>>, out: Output<Quaternion<T>>) {
        out = |from, to| direction::rotation_arc(from, to)
    }

    /// [`Quaternion::angle_between`] of each pair.
    fn angle_between(a: Input<Quaternion<T>>, b: Input<Quaternion<T>>, out: Output<T>) {
        out = |a, b| axis_angle::angle_between(a, b)
    }
}
