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
pub mod gather;
pub mod grid;
pub mod interleaved;
pub mod planes;
mod scattered;
pub mod slices;
pub mod structs;
pub mod sweep;
mod transpose;

/// Asks for `items` in the cache, ahead of accesses whose order the CPU cannot foresee.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn prefetch<R>(items: &[R]) {
    #[cfg(x86_dispatch)]
    for offset in (0..size_of_val(items)).step_by(64) {
        use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        // SAFETY: the target has SSE, and a prefetch reads nothing.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(items.as_ptr().cast::<i8>().wrapping_add(offset)) }
    }
    #[cfg(not(x86_dispatch))]
    let _ = items;
}
