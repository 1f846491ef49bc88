//! Batches that move points, often by one pose for all of them.

use crate::operand::{In, Out};
use crate::status::*;
use crate::types::*;
use quatlane::{Mat3, Quat, Vec3, batch, kernel, lift};

/// A motion at constant speeds. Slerp turns about one fixed axis, so in a frame whose Z is that axis each
/// point needs only a turn in the plane.
struct Sweep {
    /// From the sensor's frame to that one, and from that one, at the start, to the world's.
    into_axes: Mat3,
    out_of_axes: Mat3,
    /// The angle of the turn in a unit of time.
    rate: f32,
    start: f32,
    position: Vec3,
    velocity: Vec3,
}

impl Sweep {
    fn new(from: ql_pose, to: ql_pose, start: f32, span: f32) -> Self {
        let (rotation, position) = (from.rotation.value(), from.translation.value());
        let (axis, angle) = rotation.local_difference(to.rotation.value()).to_axis_angle();
        let axes = Quat::from_rotation_arc(Vec3::Z, axis);
        Self {
            into_axes: axes.conjugate().to_mat3(),
            out_of_axes: (rotation * axes).to_mat3(),
            rate: angle / span,
            start,
            position,
            velocity: (to.translation.value() - position) / span,
        }
    }
}

kernel! {
    fn transform(q: Quat, translation: Vec3, v: Vec3, out: &mut Vec3) {
        *out = q * v + translation;
    }

    fn deskew(#[uniform] sweep: &Sweep, time: f32, v: Vec3, out: &mut Vec3) {
        let elapsed = time - sweep.start;
        let ((sin, cos), v) = ((elapsed * sweep.rate).sin_cos(), lift(sweep.into_axes) * v);
        let turned = Vec3::new(v.x * cos - v.y * sin, v.x * sin + v.y * cos, v.z);
        *out = lift(sweep.out_of_axes) * turned + (lift(sweep.velocity) * elapsed + sweep.position);
    }
}

/// Each kernel is compiled for dense operands and for any strides, and both again for one pose, which then
/// stays in registers.
macro_rules! batches {
    ($($name:ident($($part:ident $stride:ident: $kind:ty),*) = $kernel:path;)*) => {$(
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(
            $($part: *const $kind, $stride: usize,)* v: *const ql_vec3, v_stride: usize,
            out: *mut ql_vec3, out_stride: usize, count: usize,
        ) -> ql_status {
            status(|| {
                // SAFETY: the header asks that of the caller.
                let ($($part,)* v, mut out) = unsafe {
                    ($(In::new($part, $stride, count)?,)* In::new(v, v_stride, count)?, Out::new(out, out_stride, count)?)
                };
                ran(match (($($part.repeated(),)*), v.is_dense() && out.is_dense()) {
                    (($(Some($part),)*), true) => $kernel($($part,)* v.dense(), out.dense()),
                    (($(Some($part),)*), false) => $kernel($($part,)* v.strided(), out.strided()),
                    (_, true) if $($part.is_dense())&&* => $kernel($($part.dense(),)* v.dense(), out.dense()),
                    _ => $kernel($($part.strided(),)* v.strided(), out.strided()),
                })
            })
        }
    )*};
}

batches! {
    ql_batch_rotate(q q_stride: ql_quat) = batch::rotate;
    ql_batch_rotate_inverse(q q_stride: ql_quat) = batch::rotate_inverse;
    ql_batch_transform(q q_stride: ql_quat, translation translation_stride: ql_vec3) = transform;
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_batch_deskew(
    start: ql_pose,
    start_time: f32,
    end: ql_pose,
    end_time: f32,
    time: *const f32,
    time_stride: usize,
    v: *const ql_vec3,
    v_stride: usize,
    out: *mut ql_vec3,
    out_stride: usize,
    count: usize,
) -> ql_status {
    status(|| {
        let span = end_time - start_time;
        if !span.is_normal() {
            return Err(QL_ERROR_ARGUMENT);
        }
        // SAFETY: the header asks that of the caller.
        let (time, v, mut out) = unsafe {
            (
                In::new(time, time_stride, count)?,
                In::new(v, v_stride, count)?,
                Out::new(out, out_stride, count)?,
            )
        };
        let sweep = &Sweep::new(start, end, start_time, span);
        ran(if time.is_dense() && v.is_dense() && out.is_dense() {
            deskew(sweep, time.dense(), v.dense(), out.dense())
        } else {
            deskew(sweep, time.strided(), v.strided(), out.strided())
        })
    })
}
