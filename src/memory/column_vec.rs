//! Columns of floats on the heap, laid out for the cache.

use super::columns::{Columns, ColumnsMut};
use super::padded::Padded;
use super::sweep::CACHE_LINE;
use crate::lanes::{Array, Float, padding};
use alloc::{vec, vec::Vec};
use core::marker::PhantomData;

/// The bytes in a page. A load waits for any recent store whose address is the same within its page, so
/// an output's column should not start just after an input's. Long columns therefore start at even
/// fractions of a page, wherever the allocator puts them. Each takes a different fraction, so that they
/// use different sets of the cache.
const PAGE: usize = 4096;

#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct CacheLine([u8; CACHE_LINE]);

/// Columns on the heap. After `skipped` bytes, `lines` holds one column every `stride` bytes, both a
/// whole number of lines, and `len` floats fit in a stride.
pub struct ColumnVec<T, P> {
    lines: Vec<CacheLine>,
    skipped: usize,
    stride: usize,
    len: usize,
    columns: PhantomData<fn() -> (T, P)>,
}

impl<T: Float, P: Array<*mut T>> ColumnVec<T, P> {
    /// Empty columns, with no allocation.
    pub const EMPTY: Self =
        Self { lines: Vec::new(), skipped: 0, stride: 0, len: 0, columns: PhantomData };

    /// Empty columns with room for `capacity` floats each. They hold padding, which takes no slow path.
    pub fn with_capacity(capacity: usize) -> Self {
        if capacity == 0 {
            return Self::EMPTY;
        }
        let per_line = CACHE_LINE / size_of::<T>();
        let needed = capacity.div_ceil(per_line);
        let part = PAGE / CACHE_LINE / P::LEN.next_power_of_two().max(4);
        // Short columns are not worth that much padding. An odd number of lines still starts each in another set.
        let grain = if needed < 2 * part { 1 } else { part };
        let column_lines = (needed.div_ceil(grain) | 1) * grain;
        let mut line = CacheLine([0; CACHE_LINE]);
        for float in line.0.chunks_exact_mut(size_of::<T>()) {
            float.copy_from_slice(bytemuck::bytes_of(&padding::<T>()));
        }
        let lines = vec![line; column_lines.saturating_mul(P::LEN).saturating_add(grain - 1)];
        let skipped = lines.as_ptr().addr().wrapping_neg() % (grain * CACHE_LINE);
        Self { lines, skipped, stride: column_lines * CACHE_LINE, ..Self::EMPTY }
    }

    /// How long the columns can get.
    #[inline(always)]
    pub fn capacity(&self) -> usize {
        self.stride / size_of::<T>()
    }

    /// Sets the length, up to the capacity.
    #[inline(always)]
    pub fn set_len(&mut self, len: usize) {
        self.len = len.min(self.capacity());
    }

    /// The columns, to read.
    #[inline(always)]
    pub fn padded(&self) -> Padded<Columns<'_, T, P>> {
        let base = self.lines.as_ptr().cast::<T>().wrapping_byte_add(self.skipped).cast_mut();
        // SAFETY: the type's invariant; lines are initialised, and aligned for any float.
        unsafe { Padded::new(Columns::from_raw(self.len, |k| base.byte_add(k * self.stride))) }
    }

    /// The columns, to write.
    #[inline(always)]
    pub fn padded_mut(&mut self) -> Padded<ColumnsMut<'_, T, P>> {
        let base = self.lines.as_mut_ptr().cast::<T>().wrapping_byte_add(self.skipped);
        // SAFETY: as in `padded`; columns no longer than the stride do not overlap.
        unsafe {
            let columns = Columns::from_raw(self.len, |k| base.byte_add(k * self.stride));
            Padded::new(ColumnsMut::from_shared(columns))
        }
    }
}
