//! Safe ways between memory and lanes: the loop, and the layouts that it reads and writes.
//!
//! Only this module and `lanes` may use `unsafe`.
#![allow(unsafe_code)]

#[macro_use]
pub mod element;
#[macro_use]
pub mod record;

#[cfg(feature = "alloc")]
pub mod blocks;
pub mod field;
pub mod foreign;
pub mod gather;
pub mod grid;
pub mod interleaved;
#[cfg(feature = "alloc")]
pub mod lookup;
#[cfg(feature = "alloc")]
pub mod plane_vec;
pub mod planes;
mod scattered;
pub mod slices;
pub mod structs;
pub mod sweep;
mod transpose;

/// Asks for the cache line at `address`: in the first level if `SOON`, or else in the second.
#[inline(always)]
fn prefetch_line<const SOON: bool>(address: *const i8) {
    #[cfg(x86_dispatch)]
    // SAFETY: the target has SSE, and a prefetch reads nothing.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _MM_HINT_T1, _mm_prefetch};
        if SOON {
            _mm_prefetch::<_MM_HINT_T0>(address)
        } else {
            _mm_prefetch::<_MM_HINT_T1>(address)
        }
    }
    #[cfg(not(x86_dispatch))]
    let _ = address;
}

/// Asks for `items` in the cache, ahead of accesses whose order the CPU cannot foresee.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn prefetch<R>(items: &[R]) {
    for offset in (0..size_of_val(items)).step_by(64) {
        prefetch_line::<false>(items.as_ptr().cast::<i8>().wrapping_add(offset));
    }
}
