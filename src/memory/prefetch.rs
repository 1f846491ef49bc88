//! Asks for memory before it is needed.

use super::sweep::{CACHE_LINE, Chunk};
use crate::lanes::Lanes;

/// Asks for the cache line at `address`: in the first level if `SOON`, or else in the second.
#[inline(always)]
fn line<const SOON: bool>(address: *const i8) {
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

/// Returns `index`, and on targets that prefetch hides from the compiler how it was made. Unlike `black_box`,
/// this leaves other values in their registers.
#[inline(always)]
pub fn opaque(#[allow(unused_mut)] mut index: usize) -> usize {
    #[cfg(all(x86_dispatch, not(miri)))]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {0} */", inout(reg) index, options(pure, nomem, nostack, preserves_flags));
    }
    index
}

/// Asks for `items` in the cache, ahead of accesses whose order the CPU cannot foresee.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn prefetch<R>(items: &[R]) {
    for offset in (0..size_of_val(items)).step_by(CACHE_LINE) {
        line::<false>(items.as_ptr().cast::<i8>().wrapping_add(offset));
    }
}

/// Prefetches, one operand after another, what a sweep will need some way after the chunk `at`.
pub struct Ahead<L> {
    pub at: Chunk<L>,
    /// The address of the last records that were asked for.
    last: usize,
}

impl<L: Lanes> Ahead<L> {
    #[inline(always)]
    pub fn of(at: Chunk<L>) -> Self {
        Self { at, last: 0 }
    }

    /// Prefetches from the column that starts at `first`, 128 floats ahead. A longer lead on each of a
    /// dozen columns would crowd the first-level cache.
    #[inline(always)]
    pub(super) fn column(&self, first: *const L::Elem) {
        self.ask(first.cast(), size_of::<L::Elem>(), 128 * size_of::<L::Elem>());
    }

    /// Asks for records that are `stride` bytes apart from `first`, a page ahead. Their loads are not
    /// in address order, so the CPU does not follow them well by itself.
    #[inline(always)]
    pub(super) fn records<R>(&mut self, first: *const R, stride: usize) {
        // Skip a field of the same small struct as the last one: its cache lines are already on their way.
        if stride > CACHE_LINE
            || stride == size_of::<R>()
            || first.addr().abs_diff(self.last) >= stride
        {
            self.ask(
                first.cast(),
                stride,
                stride.wrapping_mul(L::WIDTH).wrapping_add(stride.wrapping_mul(16).max(4096)),
            );
        }
        self.last = first.addr();
    }

    /// Prefetches each cache line of the chunk that is `lead` bytes after this one.
    #[inline(always)]
    fn ask(&self, first: *const i8, stride: usize, lead: usize) {
        let from =
            first.wrapping_add(self.at.range().start.wrapping_mul(stride)).wrapping_add(lead);
        for k in 0..(L::WIDTH * stride.min(CACHE_LINE)).div_ceil(CACHE_LINE) {
            line::<true>(from.wrapping_add(k.wrapping_mul(stride.max(CACHE_LINE))));
        }
    }
}
