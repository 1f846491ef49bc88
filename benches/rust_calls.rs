//! The batch calls as a Rust program makes them, for `from_cpp.cpp` to time beside the C library.
#![allow(unsafe_code)]

use quatlane::{Mat3, Quat, Vec3, batch};
use std::slice::{from_raw_parts, from_raw_parts_mut};

macro_rules! calls {
    ($($name:ident($a:ident, $b:tt: $second:ty, $t:tt, $out:ident: $result:ty) = $call:expr;)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(a: *const Quat, b: *const $second, $t: f32, out: *mut $result, len: usize) {
            // SAFETY: the benchmark passes separate, aligned arrays of that length.
            let ($a, $b, $out) = unsafe { (from_raw_parts(a, len), from_raw_parts(b, len), from_raw_parts_mut(out, len)) };
            $call.unwrap();
        }
    )*};
}

calls! {
    rust_mul(a, b: Quat, _, out: Quat) = batch::mul(a, b, out);
    rust_rotate(q, v: Vec3, _, out: Vec3) = batch::rotate(q, v, out);
    rust_to_mat3(q, _: Quat, _, out: Mat3) = batch::to_mat3(q, out);
    rust_nlerp(a, b: Quat, t, out: Quat) = batch::nlerp(a, b, t, out);
    rust_slerp(a, b: Quat, t, out: Quat) = batch::slerp(a, b, t, out);
}
