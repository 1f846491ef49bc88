//! Fixed point, and the sensors' formats.

use crate::types::{Floats, ql_quat};
use bytemuck::{Pod, Zeroable, must_cast};
use quatlane::fixed::Quat;

#[cfg(header_check)]
pub type ql_fixed_quat = Quat;

macro_rules! integers {
    ($($name:ident { $($field:ident: $kind:ty),* })*) => {$(
        #[derive(Clone, Copy)]
        #[repr(C)]
        pub struct $name { $(pub $field: $kind),* }

        // SAFETY: it is 32-bit integers, and so has no padding.
        unsafe impl Zeroable for $name {}
        // SAFETY: as above.
        unsafe impl Pod for $name {}
    )*};
}

integers! {
    ql_fixed_vec3 { x: i32, y: i32, z: i32 }
    ql_fixed_angles { yaw: i32, pitch: i32, roll: i32 }
    ql_fixed_axis_angle { axis: ql_fixed_vec3, angle: i32 }
    ql_fixed_mat3 { m: [i32; 9] }
}

macro_rules! calls {
    ($($name:ident($($argument:ident: $kind:ty),*) -> $result:ty = $call:expr;)*) => {$(
        #[unsafe(no_mangle)]
        pub extern "C" fn $name($($argument: $kind),*) -> $result {
            must_cast($call)
        }
    )*};
}

calls! {
    ql_fixed_mul(a: Quat, b: Quat) -> Quat = a * b;
    ql_fixed_conjugate(q: Quat) -> Quat = q.conjugate();
    ql_fixed_dot(a: Quat, b: Quat) -> i32 = a.dot(b);
    ql_fixed_rotate(q: Quat, v: ql_fixed_vec3) -> ql_fixed_vec3 = q.rotate(must_cast(v));
    ql_fixed_rotate_inverse(q: Quat, v: ql_fixed_vec3) -> ql_fixed_vec3 = q.rotate_inverse(must_cast(v));
    ql_fixed_normalize(q: Quat) -> Quat = q.normalize();
    ql_fixed_nlerp(a: Quat, b: Quat, t: i32) -> Quat = a.nlerp(b, t);
    ql_fixed_integrate(q: Quat, step: ql_fixed_vec3) -> Quat = q.integrate(must_cast(step));
    ql_fixed_integrate_body(q: Quat, step: ql_fixed_vec3) -> Quat = q.integrate_body(must_cast(step));
    ql_fixed_from_rotation_arc(from: ql_fixed_vec3, to: ql_fixed_vec3) -> Quat = Quat::from_rotation_arc(must_cast(from), must_cast(to));
    ql_fixed_from_axis_angle(axis: ql_fixed_vec3, angle: i32) -> Quat = Quat::from_axis_angle(must_cast(axis), angle);
    ql_fixed_to_axis_angle(q: Quat) -> ql_fixed_axis_angle = {
        let (axis, angle) = q.to_axis_angle();
        ql_fixed_axis_angle { axis: must_cast(axis), angle }
    };
    ql_fixed_from_yaw_pitch_roll(angles: ql_fixed_angles) -> Quat = Quat::from_yaw_pitch_roll(angles.yaw, angles.pitch, angles.roll);
    ql_fixed_to_yaw_pitch_roll(q: Quat) -> ql_fixed_angles = <[i32; 3]>::from(q.to_yaw_pitch_roll());
    ql_fixed_to_mat3(q: Quat) -> ql_fixed_mat3 = q.to_mat3();
    ql_fixed_from_quat(q: ql_quat) -> Quat = Quat::from_quat(q.value());
    ql_fixed_to_quat(q: Quat) -> ql_quat = q.as_quat();
}

macro_rules! sensor_formats {
    ($($name:ident([$number:ty; $count:literal]) = $read:ident;)*) => {$(
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(raw: *const $number) -> Quat {
            // SAFETY: the header asks that it points at so many numbers, if it is not null.
            if raw.is_null() { Quat::IDENTITY } else { Quat::$read(unsafe { raw.cast::<[$number; $count]>().read_unaligned() }) }
        }
    )*};
}

sensor_formats! {
    ql_fixed_from_q14_xyzw([i16; 4]) = from_q14_xyzw;
    ql_fixed_from_q14_wxyz([i16; 4]) = from_q14_wxyz;
    ql_fixed_from_q30_wxyz([i32; 4]) = from_q30_wxyz;
    ql_fixed_from_q30_xyz([i32; 3]) = from_q30_xyz;
    ql_fixed_from_f16_xyz([u16; 3]) = from_f16_xyz;
}
