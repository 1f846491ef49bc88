//! Runs of floats on the heap, laid out for the cache.

use super::planes::{Planes, PlanesMut};
use super::roomy::{LINE, Roomy};
use crate::lanes::{Array, Float, padding};
use alloc::{vec, vec::Vec};
use core::marker::PhantomData;

/// A load waits for an earlier store that is at the same place in its page, so no output's run should
/// start just after an input's. Long runs therefore start on even parts of a page, wherever the allocator
/// puts them. Each takes another part, to share out the cache's sets.
const PAGE: usize = 4096;

#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct CacheLine([u8; LINE]);

/// Runs on the heap. After `skipped` bytes, `lines` holds one run every `stride` bytes, both a
/// whole number of lines, and `len` floats fit in a stride.
pub struct PlaneVec<T, P> {
    lines: Vec<CacheLine>,
    skipped: usize,
    stride: usize,
    len: usize,
    runs: PhantomData<fn() -> (T, P)>,
}

impl<T: Float, P: Array<*mut T>> PlaneVec<T, P> {
    /// No runs' worth of memory.
    pub const EMPTY: Self =
        Self { lines: Vec::new(), skipped: 0, stride: 0, len: 0, runs: PhantomData };

    /// Empty runs with room for `capacity` floats each. They hold padding, which takes no slow path.
    pub fn with_capacity(capacity: usize) -> Self {
        if capacity == 0 {
            return Self::EMPTY;
        }
        let per_line = LINE / size_of::<T>();
        let needed = capacity.div_ceil(per_line);
        let part = PAGE / LINE / P::LEN.next_power_of_two().max(4);
        // Short runs all fit in the cache, where an odd number of lines starts each in another set.
        let grain = if needed < 2 * part { 1 } else { part };
        let run_lines = (needed.div_ceil(grain) | 1) * grain;
        let mut line = CacheLine([0; LINE]);
        for float in line.0.chunks_exact_mut(size_of::<T>()) {
            float.copy_from_slice(bytemuck::bytes_of(&padding::<T>()));
        }
        let lines = vec![line; run_lines.saturating_mul(P::LEN).saturating_add(grain - 1)];
        let skipped = lines.as_ptr().addr().wrapping_neg() % (grain * LINE);
        Self { lines, skipped, stride: run_lines * LINE, ..Self::EMPTY }
    }

    /// How long the runs can get.
    #[inline(always)]
    pub fn capacity(&self) -> usize {
        self.stride / size_of::<T>()
    }

    /// Sets the length, up to the capacity.
    #[inline(always)]
    pub fn set_len(&mut self, len: usize) {
        self.len = len.min(self.capacity());
    }

    /// The runs, to read.
    #[inline(always)]
    pub fn planes(&self) -> Roomy<Planes<'_, T, P>> {
        let base = self.lines.as_ptr().cast::<T>().wrapping_byte_add(self.skipped).cast_mut();
        // SAFETY: the type's invariant; lines are initialised, and aligned for any float.
        unsafe { Roomy::new(Planes::from_raw(self.len, |k| base.byte_add(k * self.stride))) }
    }

    /// The runs, to write.
    #[inline(always)]
    pub fn planes_mut(&mut self) -> Roomy<PlanesMut<'_, T, P>> {
        let base = self.lines.as_mut_ptr().cast::<T>().wrapping_byte_add(self.skipped);
        // SAFETY: as in `planes`; runs no longer than the stride do not overlap.
        unsafe {
            let runs = Planes::from_raw(self.len, |k| base.byte_add(k * self.stride));
            Roomy::new(PlanesMut::from_shared(runs))
        }
    }
}
