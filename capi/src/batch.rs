//! Batches at any stride.

use crate::operand::{In, Out};
use crate::status::*;
use crate::types::*;
use core::ffi::c_int;
use quatlane::{Quat, Vec3, batch, kernel};

// The crate's own forms of these work in place, or do not exist.
kernel! {
    fn from_axis_angle(axis: Vec3, angle: f32, out: &mut Quat) {
        *out = Quat::from_axis_angle(axis, angle);
    }

    fn to_axis_angle(q: Quat, out: &mut Quat) {
        let (axis, angle) = q.to_axis_angle();
        *out = Quat::from_xyzw(axis.x, axis.y, axis.z, angle);
    }

    /// The operands' own types say where w is.
    fn reorder(q: Quat, out: &mut Quat) {
        *out = q;
    }

    fn integrate(q: Quat, omega: Vec3, dt: f32, out: &mut Quat) {
        *out = q.integrate(omega, dt);
    }

    fn integrate_body(q: Quat, omega: Vec3, dt: f32, out: &mut Quat) {
        *out = q.integrate_body(omega, dt);
    }

    fn integrate_exact(q: Quat, omega: Vec3, dt: f32, out: &mut Quat) {
        *out = q.integrate_exact(omega, dt);
    }

    fn integrate_exact_body(q: Quat, omega: Vec3, dt: f32, out: &mut Quat) {
        *out = q.integrate_exact_body(omega, dt);
    }
}

/// Each kernel is compiled for dense operands, for those with one `[number]` for all, and for any strides.
macro_rules! batches {
    ($($name:ident $(in $order:ident)? ($($input:ident $stride:ident: $kind:ty),*) $([$number:ident $step:ident])? -> $result:ty = $kernel:path;)*) => {$(
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(
            $($order: c_int,)? $($input: *const $kind, $stride: usize,)* $($number: *const f32, $step: usize,)?
            out: *mut $result, out_stride: usize, count: usize,
        ) -> ql_status {
            status(|| {
                $(let $order = euler($order).ok_or(QL_ERROR_ARGUMENT)?;)?
                // SAFETY: the header asks that of the caller.
                let ($($input,)* $($number,)? mut out) = unsafe {
                    ($(In::new($input, $stride, count)?,)* $(In::new($number, $step, count)?,)? Out::new(out, out_stride, count)?)
                };
                let dense = out.is_dense() $(&& $input.is_dense())*;
                batches!(@repeated dense, $kernel, [$($input.dense()),*], [$($number)?], out);
                ran(if dense $(&& $number.is_dense())? {
                    $kernel($($order,)? $($input.dense(),)* $($number.dense(),)? out.dense())
                } else {
                    $kernel($($order,)? $($input.strided(),)* $($number.strided(),)? out.strided())
                })
            })
        }
    )*};
    (@repeated $dense:ident, $kernel:path, $inputs:tt, [], $out:ident) => {};
    (@repeated $dense:ident, $kernel:path, [$($input:expr),*], [$number:ident], $out:ident) => {
        if $dense && let Some(number) = $number.repeated() {
            return ran($kernel($($input,)* number, $out.dense()));
        }
    };
}

batches! {
    ql_batch_mul(a a_stride: ql_quat, b b_stride: ql_quat) -> ql_quat = batch::mul;
    ql_batch_normalize(q q_stride: ql_quat) -> ql_quat = batch::normalize;
    ql_batch_conjugate(q q_stride: ql_quat) -> ql_quat = batch::conjugate;
    ql_batch_inverse(q q_stride: ql_quat) -> ql_quat = batch::inverse;
    ql_batch_nlerp(a a_stride: ql_quat, b b_stride: ql_quat) [t t_stride] -> ql_quat = batch::nlerp;
    ql_batch_slerp(a a_stride: ql_quat, b b_stride: ql_quat) [t t_stride] -> ql_quat = batch::slerp;
    ql_batch_from_mat3(m m_stride: ql_mat3) -> ql_quat = batch::from_mat3;
    ql_batch_to_mat3(q q_stride: ql_quat) -> ql_mat3 = batch::to_mat3;
    ql_batch_to_mat4(q q_stride: ql_quat) -> ql_mat4 = batch::to_mat4;
    ql_batch_from_euler in order (angles angles_stride: ql_vec3) -> ql_quat = batch::from_euler;
    ql_batch_to_euler in order (q q_stride: ql_quat) -> ql_vec3 = batch::to_euler;
    ql_batch_from_axis_angle(axis axis_stride: ql_vec3, angle angle_stride: f32) -> ql_quat = from_axis_angle;
    ql_batch_to_axis_angle(q q_stride: ql_quat) -> ql_axis_angle = to_axis_angle;
    ql_batch_from_scaled_axis(v v_stride: ql_vec3) -> ql_quat = batch::from_scaled_axis;
    ql_batch_to_scaled_axis(q q_stride: ql_quat) -> ql_vec3 = batch::to_scaled_axis;
    ql_batch_angle_between(a a_stride: ql_quat, b b_stride: ql_quat) -> f32 = batch::angle_between;
    ql_batch_from_rotation_arc(from from_stride: ql_vec3, to to_stride: ql_vec3) -> ql_quat = batch::from_rotation_arc;
    ql_batch_integrate(q q_stride: ql_quat, omega omega_stride: ql_vec3) [dt dt_stride] -> ql_quat = integrate;
    ql_batch_integrate_body(q q_stride: ql_quat, omega omega_stride: ql_vec3) [dt dt_stride] -> ql_quat = integrate_body;
    ql_batch_integrate_exact(q q_stride: ql_quat, omega omega_stride: ql_vec3) [dt dt_stride] -> ql_quat = integrate_exact;
    ql_batch_integrate_exact_body(q q_stride: ql_quat, omega omega_stride: ql_vec3) [dt dt_stride] -> ql_quat = integrate_exact_body;
    ql_batch_angular_velocity(from from_stride: ql_quat, to to_stride: ql_quat) [dt dt_stride] -> ql_vec3 = batch::angular_velocity;
    ql_batch_angular_velocity_body(from from_stride: ql_quat, to to_stride: ql_quat) [dt dt_stride] -> ql_vec3 = batch::angular_velocity_body;
    ql_batch_from_wxyz(q q_stride: ql_wxyz) -> ql_quat = reorder;
    ql_batch_to_wxyz(q q_stride: ql_quat) -> ql_wxyz = reorder;
    ql_batch_from_scale_rotation_translation(
        scale scale_stride: ql_vec3, rotation rotation_stride: ql_quat, translation translation_stride: ql_vec3
    ) -> ql_mat4 = batch::from_scale_rotation_translation;
}
