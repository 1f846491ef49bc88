//! The calls of `Quaternion`, in a body.

use super::types::{Number, Truth, WideMat3, WideMat4, WideQuat, WideVec3};
use super::{Convention, Like, Wide};
use crate::Real;
use crate::formula::physics::{self, Frame};
use crate::formula::{algebra, axis_angle, direction, eigen, euler, interpolate};
use crate::formula::{length, matrix, power, twist};
use crate::lanes::{Quad, V3, V4, Vector, Width, X, Y, Z, lit};

methods! { WideQuat as q:
    fn from_xyzw(x: Number<T, L>, y: Number<T, L>, z: Number<T, L>, w: Number<T, L>) -> Self = V4 { x, y, z, w };
    fn from_wxyz(w: Number<T, L>, x: Number<T, L>, y: Number<T, L>, z: Number<T, L>) -> Self = V4 { x, y, z, w };
    fn from_array(xyzw: [Number<T, L>; 4]) -> Self = V4::from_array(xyzw);
    fn from_wxyz_array(wxyz: [Number<T, L>; 4]) -> Self = V4::from_array(wxyz).swizzle::<1, 2, 3, 0>();
    fn to_array(self) -> [Number<T, L>; 4] = q.to_array();
    fn to_wxyz_array(self) -> [Number<T, L>; 4] = [q.w, q.x, q.y, q.z];
    fn xyz(self) -> WideVec3<T, L> = q.xyz();

    fn mul_quat(self, rhs: Self) -> Self = on_quads!(algebra::product(q, rhs));
    fn rotate(self, v: WideVec3<T, L>) -> WideVec3<T, L> = on_quads!(algebra::rotate_xyz(q, v.extend(v.z))).xyz();
    fn mul_vec3(self, v: WideVec3<T, L>) -> WideVec3<T, L> = Self::from_raw(q).rotate(WideVec3::from_raw(v)).raw();
    fn rotate_inverse(self, v: WideVec3<T, L>) -> WideVec3<T, L> = Self::from_raw(q.conjugate()).rotate(WideVec3::from_raw(v)).raw();
    fn conjugate(self) -> Self = q.conjugate();
    fn inverse(self) -> Self = on_quads!(algebra::inverse(q));
    fn dot(self, rhs: Self) -> Number<T, L> = q.dot(rhs);
    fn length(self) -> Number<T, L> = length::length(q);
    fn length_squared(self) -> Number<T, L> = q.dot(q);
    fn length_recip(self) -> Number<T, L> = lit::<L>(1.0) / length::length(q);
    fn normalize(self) -> Self = on_quads!(algebra::normalize(q));
    fn difference(self, to: Self) -> Self = algebra::difference(q, to);
    fn local_difference(self, to: Self) -> Self = algebra::local_difference(q, to);
    fn canonical(self) -> Self = algebra::canonical(q);
    fn aligned_with(self, reference: Self) -> Self = algebra::align_or_nan(q, reference);
    fn ln(self) -> Self = power::ln(q);
    fn exp(self) -> Self = power::exp(q);
    fn powf(self, n: Number<T, L>) -> Self = power::powf(q, n);

    fn is_normalized(self) -> Truth<T, L> = algebra::is_normalized(q);
    fn is_near_identity(self) -> Truth<T, L> = axis_angle::is_near_identity(q);
    fn is_same_rotation(self, other: Self, max_angle: Number<T, L>) -> Truth<T, L> =
        axis_angle::angle_between(q, other).at_most(max_angle);
    fn angle_between(self, other: Self) -> Number<T, L> = axis_angle::angle_between(q, other);

    fn from_axis_angle(axis: WideVec3<T, L>, angle: Number<T, L>) -> Self = axis_angle::from_axis_angle(axis, angle);
    fn to_axis_angle(self) -> (WideVec3<T, L>, Number<T, L>) = axis_angle::to_axis_angle(q);
    fn from_scaled_axis(v: WideVec3<T, L>) -> Self = axis_angle::from_scaled_axis(v);
    fn to_scaled_axis(self) -> WideVec3<T, L> = axis_angle::to_scaled_axis(q);
    fn from_rotation_x(angle: Number<T, L>) -> Self = axis_angle::about(X, angle);
    fn from_rotation_y(angle: Number<T, L>) -> Self = axis_angle::about(Y, angle);
    fn from_rotation_z(angle: Number<T, L>) -> Self = axis_angle::about(Z, angle);
    fn from_uniform(x: Number<T, L>, y: Number<T, L>, z: Number<T, L>) -> Self = axis_angle::from_uniform(V3 { x, y, z });

    fn from_rotation_arc(from: WideVec3<T, L>, to: WideVec3<T, L>) -> Self = direction::rotation_arc(from, to);
    fn look_rotation(forward: WideVec3<T, L>, up: WideVec3<T, L>) -> Self = direction::look_rotation(forward, up).0;
    fn to_swing_twist(self, axis: WideVec3<T, L>) -> (Self, Self) = twist::swing_twist(q, axis);
    fn twist_angle(self, axis: WideVec3<T, L>) -> Number<T, L> = twist::twist_angle(twist::swing_twist(q, axis).1, length::unit(axis));
    fn clamp_swing_twist(self, axis: WideVec3<T, L>, max_swing: Number<T, L>, min_twist: Number<T, L>, max_twist: Number<T, L>) -> Self =
        twist::clamp_swing_twist(q, axis, max_swing, min_twist, max_twist);

    fn from_euler(order: Convention, x: Number<T, L>, y: Number<T, L>, z: Number<T, L>) -> Self = euler::from_euler(order, V3 { x, y, z });
    fn to_euler(self, order: Convention) -> (Number<T, L>, Number<T, L>, Number<T, L>) = {
        let V3 { x, y, z } = euler::to_euler(order, q);
        (x, y, z)
    };
    fn is_gimbal_locked(self, order: Convention) -> Truth<T, L> = euler::is_gimbal_locked(order, q);

    fn nlerp(self, end: Self, t: Number<T, L>) -> Self = on_quads!(interpolate::nlerp(q, end; t));
    fn lerp(self, end: Self, t: Number<T, L>) -> Self = on_quads!(interpolate::nlerp(q, end; t));
    fn nlerp_corrected(self, end: Self, t: Number<T, L>) -> Self = on_quads!(interpolate::nlerp_corrected(q, end; t));
    fn slerp(self, end: Self, t: Number<T, L>) -> Self = on_quads!(interpolate::slerp(q, end; t));
    fn slerp_long(self, end: Self, t: Number<T, L>) -> Self = interpolate::slerp_long(q, end, t);
    fn rotate_towards(self, target: Self, max_angle: Number<T, L>) -> Self = interpolate::rotate_towards(q, target, max_angle);
    fn squad_setup(before: Self, start: Self, end: Self, after: Self) -> (Self, Self, Self) =
        interpolate::squad_setup([before, start, end, after]);
    fn squad(self, a: Self, b: Self, end: Self, t: Number<T, L>) -> Self = interpolate::squad(q, a, b, end, t);
    fn barycentric(self, b: Self, c: Self, f: Number<T, L>, g: Number<T, L>) -> Self = interpolate::barycentric(q, b, c, f, g);

    fn to_mat3(self) -> WideMat3<T, L> = matrix::to_mat3(q);
    fn to_mat4(self) -> WideMat4<T, L> = matrix::to_mat4(q);
    fn to_scaled_mat3(self) -> WideMat3<T, L> = matrix::to_scaled_mat3(q);
    fn from_mat3(m: WideMat3<T, L>) -> Self = matrix::from_mat3(m);
    fn from_mat4(m: WideMat4<T, L>) -> Self = matrix::from_mat3(matrix::linear_part(m));
    fn from_rotation_axes(x: WideVec3<T, L>, y: WideVec3<T, L>, z: WideVec3<T, L>) -> Self = matrix::from_mat3([x, y, z]);
    fn nearest_to_mat3(m: WideMat3<T, L>) -> Self = eigen::nearest_rotation(m);

    fn derivative(self, omega: WideVec3<T, L>) -> Self = physics::derivative(Frame::World, q, omega);
    fn derivative_body(self, omega: WideVec3<T, L>) -> Self = physics::derivative(Frame::Body, q, omega);
    fn integrate(self, omega: WideVec3<T, L>, dt: Number<T, L>) -> Self = physics::integrate(Frame::World, q, omega, dt);
    fn integrate_body(self, omega: WideVec3<T, L>, dt: Number<T, L>) -> Self = physics::integrate(Frame::Body, q, omega, dt);
    fn integrate_exact(self, omega: WideVec3<T, L>, dt: Number<T, L>) -> Self = physics::integrate_exact(Frame::World, q, omega, dt);
    fn integrate_exact_body(self, omega: WideVec3<T, L>, dt: Number<T, L>) -> Self = physics::integrate_exact(Frame::Body, q, omega, dt);
    fn angular_velocity(self, to: Self, dt: Number<T, L>) -> WideVec3<T, L> = physics::angular_velocity(algebra::difference(q, to), dt);
    fn angular_velocity_body(self, to: Self, dt: Number<T, L>) -> WideVec3<T, L> =
        physics::angular_velocity(algebra::local_difference(q, to), dt);
    fn inertia_to_world(self, inertia: WideMat3<T, L>) -> WideMat3<T, L> = physics::inertia_to_world(q, inertia);
    fn principal_inertia_to_world(self, moments: WideVec3<T, L>) -> WideMat3<T, L> = physics::principal_inertia_to_world(q, moments);
}

impl<T: Real, L: Width<T>> WideQuat<T, L> {
    /// As for one value.
    #[inline(always)]
    #[must_use]
    pub fn mean(rotations: impl IntoIterator<Item: Like<Self>>) -> Self {
        Self::weighted_mean(rotations.into_iter().zip(core::iter::repeat(T::ONE)))
    }

    /// As for one value.
    #[inline(always)]
    #[must_use]
    pub fn weighted_mean(items: impl IntoIterator<Item: Like<(Self, Number<T, L>)>>) -> Self {
        framed!({
            let mut mean = eigen::Mean::new();
            for item in items {
                let (q, weight) = item.widen().raw();
                mean.add(q, weight);
            }
            Self::from_raw(mean.finish())
        })
    }
}
