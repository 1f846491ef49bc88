//! Batches with an array for each component.

use crate::operand::array;
use crate::status::*;
use quatlane::__private::columns;
use quatlane::batch::{self, Input, Output};
use quatlane::{Quat, Vec3};

macro_rules! layouts {
    ($($name:ident { $($field:ident),* } = $element:ty;)*) => {$(
        #[repr(C)]
        pub struct $name { $(pub $field: *mut f32),* }

        impl $name {
            /// # Safety
            /// Unless they are refused, the arrays must be readable, and an output's writable too.
            #[inline(always)]
            unsafe fn open(this: *const Self, count: usize) -> Outcome<impl Input<$element> + Output<$element>> {
                // SAFETY: the caller's contract.
                unsafe {
                    let this = this.as_ref().ok_or(QL_ERROR_NULL)?;
                    Ok(columns::<$element>([$(array(this.$field, count)?.cast()),*], count))
                }
            }
        }
    )*};
}

layouts! {
    ql_quat_soa { x, y, z, w } = Quat;
    ql_vec3_soa { x, y, z } = Vec3;
}

macro_rules! batches {
    ($($name:ident($second:ty $(, $t:ident)?) = $kernel:path;)*) => {$(
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(a: *const ql_quat_soa, b: *const $second, $($t: f32,)? out: *const $second, count: usize) -> ql_status {
            // SAFETY: the header asks that of the caller.
            status(|| ran(unsafe { $kernel(ql_quat_soa::open(a, count)?, <$second>::open(b, count)?, $($t,)? <$second>::open(out, count)?) }))
        }
    )*};
}

batches! {
    ql_soa_mul(ql_quat_soa) = batch::mul;
    ql_soa_rotate(ql_vec3_soa) = batch::rotate;
    ql_soa_nlerp(ql_quat_soa, t) = batch::nlerp;
    ql_soa_slerp(ql_quat_soa, t) = batch::slerp;
}
