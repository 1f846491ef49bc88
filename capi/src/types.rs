//! The header's plain types.

use bytemuck::{Pod, Zeroable, must_cast};
use core::ffi::c_int;
use quatlane::EulerRot;

/// A type that is so many floats.
pub trait Floats: Pod {
    /// Those floats, as quatlane's operands hold them.
    type Record: Pod;
    /// The same in quatlane.
    type Value: Pod;

    #[inline(always)]
    fn value(self) -> Self::Value {
        must_cast(self)
    }

    #[inline(always)]
    fn of(value: Self::Value) -> Self {
        must_cast(value)
    }
}

impl Floats for f32 {
    type Record = Self;
    type Value = Self;
}

macro_rules! floats {
    ($($name:ident { $($field:ident: $kind:ty),* } = $record:ty, $value:ty;)*) => {$(
        #[derive(Clone, Copy)]
        #[repr(C)]
        pub struct $name { $(pub $field: $kind),* }

        // SAFETY: it is floats, and so has no padding.
        unsafe impl Zeroable for $name {}
        // SAFETY: as above.
        unsafe impl Pod for $name {}

        impl Floats for $name {
            type Record = $record;
            type Value = $value;
        }
    )*};
}

floats! {
    ql_quat { x: f32, y: f32, z: f32, w: f32 } = [f32; 4], quatlane::Quat;
    ql_vec3 { x: f32, y: f32, z: f32 } = [f32; 3], quatlane::Vec3;
    ql_wxyz { w: f32, x: f32, y: f32, z: f32 } = quatlane::Wxyz<f32>, quatlane::Wxyz<f32>;
    ql_mat3 { m: [f32; 9] } = [f32; 9], quatlane::Mat3;
    ql_mat4 { m: [f32; 16] } = [f32; 16], quatlane::Mat4;
    ql_axis_angle { axis: ql_vec3, angle: f32 } = [f32; 4], quatlane::Quat;
}

#[cfg(feature = "heap")]
floats! {
    ql_mat3x4 { m: [f32; 12] } = [f32; 12], quatlane::Mat3x4;
    ql_dual_quat { real: ql_quat, dual: ql_quat } = [[f32; 4]; 2], quatlane::DualQuat;
}

#[derive(Clone, Copy)]
#[repr(C)]
pub struct ql_pose {
    pub rotation: ql_quat,
    pub translation: ql_vec3,
}

/// The convention that has this number.
#[inline]
pub fn euler(order: c_int) -> Option<EulerRot> {
    EulerRot::ALL.get(usize::try_from(order).ok()?).copied()
}
