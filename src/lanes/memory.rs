//! Safe loads and stores of a register's worth of elements, and the loop that steps through them.
//!
//! A [`Chunk`] carries the length that it was cut from, so an access is proved in bounds by one
//! comparison that does not change within a loop, and that the compiler drops when the caller has
//! compared the lengths already. An access that fails it reads padding or writes nothing.

use super::transpose::{block_lanes, deinterleave, interleave, transpose_blocks};
use super::{Array, Lanes, padding};
use bytemuck::Pod;
use core::marker::PhantomData;
use core::ops::Range;

/// Up to `L::WIDTH` neighbouring elements. `start + count <= total`, and `count` is positive,
/// and is `L::WIDTH` unless `partial`.
#[derive(Clone, Copy)]
pub struct Chunk<L> {
    start: usize,
    count: usize,
    total: usize,
    partial: bool,
    lanes: PhantomData<L>,
}

/// Visits `0..total` in whole registers, then what is left in one partial register.
#[inline(always)]
pub fn for_each_chunk<L: Lanes>(total: usize, mut visit: impl FnMut(Chunk<L>)) {
    let whole = total - total % L::WIDTH;
    let mut start = 0;
    while start < whole {
        visit(Chunk { start, count: L::WIDTH, total, partial: false, lanes: PhantomData });
        start += L::WIDTH;
    }
    if const { L::WIDTH > 1 } && whole < total {
        visit(Chunk {
            start: whole,
            count: total - whole,
            total,
            partial: true,
            lanes: PhantomData,
        });
    }
}

impl<L: Lanes> Chunk<L> {
    /// The indices of the elements.
    #[inline(always)]
    pub fn range(self) -> Range<usize> {
        self.start..self.start + self.count
    }

    /// The index of a lane's element. Lanes past the end repeat the last one.
    #[inline(always)]
    pub fn index(self, lane: usize) -> usize {
        self.start + lane.min(self.count - 1)
    }

    /// Whether the chunk lies within `len` elements.
    #[inline(always)]
    pub(super) fn fits(self, len: usize) -> bool {
        self.total <= len
    }

    /// Reads register `k` of the chunk from records of `size` floats.
    ///
    /// # Safety
    /// `k < size`, and `base` must be readable for a number of records that the chunk `fits`.
    #[inline(always)]
    pub(super) unsafe fn load(self, base: *const L::Elem, size: usize, k: usize) -> L {
        let from = base.wrapping_add(self.start * size + k * L::WIDTH);
        // SAFETY: the chunk's floats are in bounds, and no others are touched.
        unsafe {
            if self.partial { L::load_first(from, self.floats_in(size, k)) } else { L::load(from) }
        }
    }

    /// Writes register `k` of the chunk to records of `size` floats.
    ///
    /// # Safety
    /// `k < size`, and `base` must be writable for a number of records that the chunk `fits`.
    #[inline(always)]
    pub(super) unsafe fn store(self, base: *mut L::Elem, size: usize, k: usize, value: L) {
        let to = base.wrapping_add(self.start * size + k * L::WIDTH);
        // SAFETY: the chunk's floats are in bounds, and no others are touched.
        unsafe {
            if self.partial {
                value.store_first(to, self.floats_in(size, k))
            } else {
                value.store(to)
            }
        }
    }

    /// How many of the chunk's floats fall in register `k`.
    #[inline(always)]
    fn floats_in(self, size: usize, k: usize) -> usize {
        (self.count * size).saturating_sub(k * L::WIDTH).min(L::WIDTH)
    }
}

/// Padding in every component.
#[inline(always)]
pub(super) fn padded<L: Lanes, A: Array<L>>() -> A {
    A::from_fn(
        #[inline(always)]
        |_| padding(),
    )
}

/// Fails the build unless an `R` is as large as one float for each register of an `A`.
const fn assert_record<L: Lanes, A: Array<L>, R>() {
    assert!(size_of::<R>() == A::LEN * size_of::<L::Elem>());
}

/// Reads a chunk of records into one register a component.
#[cfg_attr(optimized, inline(always))]
pub fn load_records<L: Lanes, A: Array<L>, R: Pod>(records: &[R], at: Chunk<L>) -> A {
    const { assert_record::<L, A, R>() };
    if !at.fits(records.len()) {
        return padded();
    }
    let base = records.as_ptr().cast();
    // SAFETY: the chunk fits, and a record is `A::LEN` floats' worth of initialised bytes.
    deinterleave(A::from_fn(
        #[inline(always)]
        |k| unsafe { at.load(base, A::LEN, k) },
    ))
}

/// Writes one register a component to a chunk of records.
#[cfg_attr(optimized, inline(always))]
pub fn store_records<L: Lanes, A: Array<L>, R: Pod>(records: &mut [R], at: Chunk<L>, values: A) {
    const { assert_record::<L, A, R>() };
    if at.fits(records.len()) {
        let (base, values) = (records.as_mut_ptr().cast(), interleave(values));
        // SAFETY: the chunk fits, and a record is `A::LEN` floats' worth of any bytes.
        A::each_index(
            #[inline(always)]
            |k| unsafe { at.store(base, A::LEN, k, values[k]) },
        );
    }
}

/// One element for each lane, from anywhere in an operand. Every index is below `total`.
#[derive(Clone, Copy)]
pub struct Picks<'a, L> {
    first: usize,
    offsets: &'a Offsets<L>,
    total: usize,
}

/// Where each lane's element is, counted from a start that is given later.
pub struct Offsets<L> {
    each: [usize; super::MAX_WIDTH],
    end: usize,
    lanes: PhantomData<L>,
}

impl<L: Lanes> Offsets<L> {
    /// `offset(lane)` for each lane.
    #[inline(always)]
    pub fn new(mut offset: impl FnMut(usize) -> usize) -> Self {
        let (mut each, mut end) = ([0; super::MAX_WIDTH], 0);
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
    #[inline(always)]
    fn block_at(self, size: usize, k: usize, block: usize) -> usize {
        let lanes = block_lanes::<L>();
        self.index(block * lanes + k % lanes) * size + (k - k % lanes)
    }
}

/// Reads each lane's record into one register a component.
#[cfg_attr(optimized, inline(always))]
pub fn gather_records<L: Lanes, A: Array<L>, R: Pod>(records: &[R], picks: Picks<'_, L>) -> A {
    const { assert_record::<L, A, R>() };
    if picks.total > records.len() {
        return padded();
    }
    let base = records.as_ptr().cast::<L::Elem>();
    if const { L::WIDTH > 1 && A::LEN % 4 == 0 } {
        // SAFETY: every pick is a record of the slice, and records are whole blocks.
        transpose_blocks(A::from_fn(
            #[inline(always)]
            |k| unsafe {
                L::load_blocks(
                    #[inline(always)]
                    |block| base.add(picks.block_at(A::LEN, k, block)),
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
}

/// Writes each lane's record. Lanes that pick the same record must hold the same value.
#[cfg_attr(optimized, inline(always))]
pub fn scatter_records<L: Lanes, A: Array<L>, R: Pod>(
    records: &mut [R],
    picks: Picks<'_, L>,
    values: A,
) {
    const { assert_record::<L, A, R>() };
    if picks.total > records.len() {
        return;
    }
    let base = records.as_mut_ptr().cast::<L::Elem>();
    if const { L::WIDTH > 1 && A::LEN % 4 == 0 } {
        let values = transpose_blocks(values);
        // SAFETY: every pick is a record of the slice, and records are whole blocks.
        A::each_index(
            #[inline(always)]
            |k| unsafe {
                values[k].store_blocks(
                    #[inline(always)]
                    |block| base.add(picks.block_at(A::LEN, k, block)),
                );
            },
        );
    } else {
        A::each_index(
            #[inline(always)]
            |k| {
                for (lane, value) in values[k].to_lanes().into_iter().take(L::WIDTH).enumerate() {
                    // SAFETY: every pick is a record of the slice, and `k` is one of its floats.
                    unsafe { base.add(picks.index(lane) * A::LEN + k).write_unaligned(value) }
                }
            },
        );
    }
}
