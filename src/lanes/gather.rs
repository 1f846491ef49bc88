//! Safe loads and stores of one element for each lane, from anywhere in a slice.

use super::memory::{assert_record, padded};
use super::transpose::{block_lanes, transpose_blocks};
use super::{Array, Lanes, MAX_WIDTH};
use bytemuck::Pod;
use core::marker::PhantomData;

/// One element for each lane, from anywhere in an operand. Every index is below `total`.
#[derive(Clone, Copy)]
pub struct Picks<'a, L> {
    first: usize,
    offsets: &'a Offsets<L>,
    total: usize,
}

/// Where each lane's element is, counted from a start that is given later.
pub struct Offsets<L> {
    each: [usize; MAX_WIDTH],
    end: usize,
    lanes: PhantomData<L>,
}

impl<L: Lanes> Offsets<L> {
    /// `offset(lane)` for each lane.
    #[inline(always)]
    pub fn new(mut offset: impl FnMut(usize) -> usize) -> Self {
        let (mut each, mut end) = ([0; MAX_WIDTH], 0);
        for (lane, slot) in each.iter_mut().take(L::WIDTH).enumerate() {
            *slot = offset(lane);
            end = slot.saturating_add(1).max(end);
        }
        Self { each, end, lanes: PhantomData }
    }

    /// The elements at these offsets from `first`.
    #[inline(always)]
    pub fn from(&self, first: usize) -> Picks<'_, L> {
        Picks { first, offsets: self, total: first.saturating_add(self.end) }
    }
}

impl<L: Lanes> Picks<'_, L> {
    /// The index of a lane's element.
    #[inline(always)]
    pub fn index(self, lane: usize) -> usize {
        self.first.wrapping_add(self.offsets.each[lane])
    }

    /// Where block `block` of register `k` is in records of `size` floats, before the transpose.
    /// Its first term does not depend on `first`, so a loop over that computes it once.
    #[inline(always)]
    fn block_at<T>(self, base: *mut T, size: usize, k: usize, block: usize) -> *mut T {
        let lanes = block_lanes::<L>();
        let record = base.wrapping_add(self.offsets.each[block * lanes + k % lanes] * size);
        record.wrapping_add(self.first * size + (k - k % lanes))
    }
}

/// Reads each lane's record into one register a component.
#[inline(always)]
pub fn gather_records<L: Lanes, A: Array<L>, R: Pod>(records: &[R], picks: Picks<'_, L>) -> A {
    framed!({
        const { assert_record::<L, A, R>() };
        if picks.total > records.len() {
            return padded();
        }
        let base = records.as_ptr().cast::<L::Elem>();
        if const { L::WIDTH > 1 && !L::PAIRED && A::LEN % 4 == 0 } {
            // SAFETY: every pick is a record of the slice, and records are whole blocks.
            transpose_blocks(A::from_fn(
                #[inline(always)]
                |k| unsafe {
                    L::load_blocks(
                        #[inline(always)]
                        |block| picks.block_at(base.cast_mut(), A::LEN, k, block),
                    )
                },
            ))
        } else {
            // SAFETY: every pick is a record of the slice, and `k` is one of its floats.
            A::from_fn(
                #[inline(always)]
                |k| unsafe {
                    L::from_lanes(|lane| base.add(picks.index(lane) * A::LEN + k).read_unaligned())
                },
            )
        }
    })
}

/// Writes each lane's record. Lanes that pick the same record must hold the same value.
#[inline(always)]
pub fn scatter_records<L: Lanes, A: Array<L>, R: Pod>(
    records: &mut [R],
    picks: Picks<'_, L>,
    values: A,
) {
    framed!({
        const { assert_record::<L, A, R>() };
        if picks.total > records.len() {
            return;
        }
        let base = records.as_mut_ptr().cast::<L::Elem>();
        if const { L::WIDTH > 1 && !L::PAIRED && A::LEN % 4 == 0 } {
            let values = transpose_blocks(values);
            // SAFETY: every pick is a record of the slice, and records are whole blocks.
            A::each_index(
                #[inline(always)]
                |k| unsafe {
                    values[k].store_blocks(
                        #[inline(always)]
                        |block| picks.block_at(base, A::LEN, k, block),
                    );
                },
            );
        } else {
            A::each_index(
                #[inline(always)]
                |k| {
                    for (lane, value) in values[k].to_lanes().into_iter().take(L::WIDTH).enumerate()
                    {
                        // SAFETY: every pick is a record of the slice, and `k` is one of its floats.
                        unsafe { base.add(picks.index(lane) * A::LEN + k).write_unaligned(value) }
                    }
                },
            );
        }
    })
}
