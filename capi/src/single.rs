//! Single values.

use crate::types::*;
use core::ffi::c_int;
use quatlane::{Quat, Vec3};

macro_rules! singles {
    ($($name:ident $(in $order:ident)? ($($argument:ident: $kind:ty),*) -> $result:ty = $call:expr;)*) => {$(
        #[unsafe(no_mangle)]
        pub extern "C" fn $name($($order: c_int,)? $($argument: $kind),*) -> $result {
            $(let $argument = $argument.value();)*
            Floats::of($call)
        }
    )*};
}

singles! {
    ql_mul(a: ql_quat, b: ql_quat) -> ql_quat = a * b;
    ql_rotate(q: ql_quat, v: ql_vec3) -> ql_vec3 = q * v;
    ql_rotate_inverse(q: ql_quat, v: ql_vec3) -> ql_vec3 = q.rotate_inverse(v);
    ql_length(q: ql_quat) -> f32 = q.length();
    ql_normalize(q: ql_quat) -> ql_quat = q.normalize();
    ql_conjugate(q: ql_quat) -> ql_quat = q.conjugate();
    ql_inverse(q: ql_quat) -> ql_quat = q.inverse();
    ql_nlerp(a: ql_quat, b: ql_quat, t: f32) -> ql_quat = a.nlerp(b, t);
    ql_slerp(a: ql_quat, b: ql_quat, t: f32) -> ql_quat = a.slerp(b, t);
    ql_from_axis_angle(axis: ql_vec3, angle: f32) -> ql_quat = Quat::from_axis_angle(axis, angle);
    ql_to_axis_angle(q: ql_quat) -> ql_axis_angle = {
        let (axis, angle) = q.to_axis_angle();
        Quat::from_xyzw(axis.x, axis.y, axis.z, angle)
    };
    ql_from_scaled_axis(v: ql_vec3) -> ql_quat = Quat::from_scaled_axis(v);
    ql_to_scaled_axis(q: ql_quat) -> ql_vec3 = q.to_scaled_axis();
    ql_angle_between(a: ql_quat, b: ql_quat) -> f32 = a.angle_between(b);
    ql_from_euler in order (angles: ql_vec3) -> ql_quat =
        euler(order).map_or(Quat::from_array([f32::NAN; 4]), |order| Quat::from_euler(order, angles.x, angles.y, angles.z));
    ql_to_euler in order (q: ql_quat) -> ql_vec3 = euler(order).map_or(Vec3::splat(f32::NAN), |order| Vec3::from_array(q.to_euler(order).into()));
    ql_from_mat3(m: ql_mat3) -> ql_quat = Quat::from_mat3(&m);
    ql_to_mat3(q: ql_quat) -> ql_mat3 = q.to_mat3();
    ql_to_mat4(q: ql_quat) -> ql_mat4 = q.to_mat4();
    ql_from_rotation_arc(from: ql_vec3, to: ql_vec3) -> ql_quat = Quat::from_rotation_arc(from, to);
    ql_integrate(q: ql_quat, omega: ql_vec3, dt: f32) -> ql_quat = q.integrate(omega, dt);
    ql_integrate_body(q: ql_quat, omega: ql_vec3, dt: f32) -> ql_quat = q.integrate_body(omega, dt);
    ql_integrate_exact(q: ql_quat, omega: ql_vec3, dt: f32) -> ql_quat = q.integrate_exact(omega, dt);
    ql_integrate_exact_body(q: ql_quat, omega: ql_vec3, dt: f32) -> ql_quat = q.integrate_exact_body(omega, dt);
    ql_angular_velocity(from: ql_quat, to: ql_quat, dt: f32) -> ql_vec3 = from.angular_velocity(to, dt);
    ql_angular_velocity_body(from: ql_quat, to: ql_quat, dt: f32) -> ql_vec3 = from.angular_velocity_body(to, dt);
    ql_from_wxyz(q: ql_wxyz) -> ql_quat = q.into();
    ql_to_wxyz(q: ql_quat) -> ql_wxyz = q.into();
}
