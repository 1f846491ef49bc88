//! Other representations of a rotation.

use crate::{EulerRot, Matrix3, Matrix4, Quaternion, Real, Vector3};

stock! {
    /// [`Quaternion::to_mat3`] of each.
    fn to_mat3(q: Quaternion<T>, out: &mut Matrix3<T>) {
        *out = q.to_mat3();
    }

    /// [`Quaternion::to_mat4`] of each.
    fn to_mat4(q: Quaternion<T>, out: &mut Matrix4<T>) {
        *out = q.to_mat4();
    }

    /// [`Quaternion::from_mat3`] of each.
    fn from_mat3(m: Matrix3<T>, out: &mut Quaternion<T>) {
        *out = Quaternion::from_mat3(&m);
    }

    /// [`Quaternion::from_euler`] of each. A vector's x, y and z hold the first, second and third
    /// angle, whatever their axes.
    fn from_euler(order: EulerRot, angles: Vector3<T>, out: &mut Quaternion<T>) {
        *out = Quaternion::from_euler(order, angles.x, angles.y, angles.z);
    }

    /// [`Quaternion::to_euler`] of each. A vector's x, y and z get the first, second and third
    /// angle, whatever their axes.
    fn to_euler(order: EulerRot, q: Quaternion<T>, out: &mut Vector3<T>) {
        let (a, b, c) = q.to_euler(order);
        *out = Vector3::new(a, b, c);
    }

    /// [`Quaternion::from_scaled_axis`] of each.
    fn from_scaled_axis(v: Vector3<T>, out: &mut Quaternion<T>) {
        *out = Quaternion::from_scaled_axis(v);
    }

    /// [`Quaternion::to_scaled_axis`] of each.
    fn to_scaled_axis(q: Quaternion<T>, out: &mut Vector3<T>) {
        *out = q.to_scaled_axis();
    }

    /// [`Quaternion::from_rotation_arc`] of each pair.
    fn from_rotation_arc(from: Vector3<T>, to: Vector3<T>, out: &mut Quaternion<T>) {
        *out = Quaternion::from_rotation_arc(from, to);
    }

    /// [`Quaternion::angle_between`] of each pair.
    fn angle_between(a: Quaternion<T>, b: Quaternion<T>, out: &mut T) {
        *out = a.angle_between(b);
    }
}
