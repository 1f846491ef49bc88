//! Safe loads and stores of a register's worth of elements.
//!
//! A [`Chunk`] carries the length of the batch that it was cut from. So one comparison of that with an
//! operand's length proves an access in bounds. It is the same throughout a loop, and the compiler drops
//! it if the caller has compared the lengths already. An access that fails it reads padding or writes nothing.

use crate::lanes::{Array, Lanes, Pair, padding};
use core::marker::PhantomData;
use core::ops::Range;

/// Up to `L::WIDTH` neighbouring elements of a batch of `total`.
///
/// `count` is positive, and is `L::WIDTH` unless `partial`. `start + count <= total` unless `overruns`.
#[derive(Clone, Copy)]
pub struct Chunk<L> {
    pub(super) start: usize,
    pub(super) count: usize,
    pub(super) total: usize,
    pub(super) partial: bool,
    /// Whether columns are written past the cache.
    pub(super) streamed: bool,
    /// Whether the lanes may hold the elements in any order, as long as it is the same for every operand.
    pub(in crate::memory) unordered: bool,
    /// Whether the chunk may reach past `total`, as far as the end of the last element's cache line.
    /// Such a chunk `fits` no operand, until a `Padded` one, which owns that line, calls `allow_overrun`.
    pub(super) overruns: bool,
    pub(super) lanes: PhantomData<L>,
}

impl<L: Lanes> Chunk<L> {
    /// A whole register, whose elements are in order and are not streamed.
    #[inline(always)]
    pub(super) fn whole(start: usize, total: usize) -> Self {
        Self {
            start,
            count: L::WIDTH,
            total,
            partial: false,
            streamed: false,
            unordered: false,
            overruns: false,
            lanes: PhantomData,
        }
    }

    /// The elements from `start` to `total`, which must be some, but fewer than a register.
    #[inline(always)]
    pub(super) fn partial(start: usize, total: usize) -> Self {
        Self { count: total - start, partial: true, ..Self::whole(start, total) }
    }

    /// The indices of the elements.
    #[inline(always)]
    pub fn range(self) -> Range<usize> {
        self.start..self.start + self.count
    }

    /// Whether columns are written past the cache, and so must not be prefetched into it.
    #[inline(always)]
    pub fn is_streamed(self) -> bool {
        L::STREAMS && self.streamed
    }

    /// Whether the chunk may be short of a whole register.
    #[inline(always)]
    pub(in crate::memory) fn is_partial(self) -> bool {
        self.partial
    }

    /// The same chunk of a batch that starts at element `first` of an operand.
    #[inline(always)]
    pub fn after(self, first: usize) -> Self {
        // No operand is `usize::MAX` long, so if this overflows, the chunk fits none.
        Self {
            start: self.start.wrapping_add(first),
            total: self.total.saturating_add(first),
            ..self
        }
    }

    /// Whether the chunk lies within `len` elements.
    #[inline(always)]
    pub(in crate::memory) fn fits(self, len: usize) -> bool {
        !self.overruns && self.total <= len
    }

    /// The same chunk, made to fit any operand of `total` elements even if it overruns them.
    ///
    /// # Safety
    /// The result may be used only on columns that start a cache line and own the line that they end in.
    #[inline(always)]
    pub(in crate::memory) unsafe fn allow_overrun(self) -> Self {
        Self { overruns: false, ..self }
    }

    /// Where register `k` of the chunk starts, among records of `size` floats.
    ///
    /// # Safety
    /// Some of the chunk's floats must be in that register, and `base` must point to a number of records
    /// that the chunk `fits`.
    #[inline(always)]
    unsafe fn address(self, base: *const L::Elem, size: usize, k: usize) -> *mut L::Elem {
        // SAFETY: each step ends within the records. They are two steps so that wasm can make the second,
        // a constant, part of the load.
        unsafe { base.add(self.start * size).add(k * L::WIDTH).cast_mut() }
    }

    /// Reads register `k` of the chunk from records of `size` floats.
    ///
    /// # Safety
    /// `k < size`, and `base` must be readable for a number of records that the chunk `fits`.
    #[inline(always)]
    pub(in crate::memory) unsafe fn load(self, base: *const L::Elem, size: usize, k: usize) -> L {
        // SAFETY: the chunk's floats are in bounds, and no others are touched. If `k > 0`, a whole
        // register of them comes before this one, as `load_last` and `store_last` need.
        unsafe {
            match self.share(size, k) {
                Share::Whole => L::load(self.address(base, size, k)),
                Share::First(count) if k > 0 => L::load_last(self.address(base, size, k), count),
                Share::First(count) => L::load_first(self.address(base, size, k), count),
                Share::Nothing => padding(),
            }
        }
    }

    /// Writes register `k` of the chunk to records of `size` floats.
    ///
    /// # Safety
    /// `k < size`, and `base` must be writable for a number of records that the chunk `fits`.
    #[inline(always)]
    pub(in crate::memory) unsafe fn store(
        self,
        base: *mut L::Elem,
        size: usize,
        k: usize,
        value: L,
    ) {
        // SAFETY: the chunk's floats are in bounds, and no others are touched. If `k > 0`, a whole
        // register of them comes before this one, as `load_last` and `store_last` need.
        unsafe {
            match self.share(size, k) {
                Share::Whole => value.store(self.address(base, size, k)),
                Share::First(count) if k > 0 => {
                    value.store_last(self.address(base, size, k), count)
                }
                Share::First(count) => value.store_first(self.address(base, size, k), count),
                Share::Nothing => (),
            }
        }
    }

    /// Writes a `streamed` chunk of a column.
    ///
    /// # Safety
    /// `base` must be writable for a number of floats that the chunk `fits`.
    #[inline(always)]
    pub(in crate::memory) unsafe fn stream(self, base: *mut L::Elem, value: L) {
        // SAFETY: a streamed chunk is whole. Its sweep reads no output and visits no element twice,
        // and the loop that made the chunk is `fenced`.
        unsafe { value.stream(self.address(base, 1, 0)) }
    }

    /// How much of register `k` the chunk's records fill. A register that is wholly past them is not
    /// touched even under a mask, since the CPU would wait for any recent store to that memory.
    #[inline(always)]
    fn share(self, size: usize, k: usize) -> Share {
        let floats = self.count * size;
        if !self.partial || (k + 1 < size && floats >= (k + 1) * L::WIDTH) {
            Share::Whole
        } else if !size.is_multiple_of(L::WIDTH) && (k == 0 || floats > k * L::WIDTH) {
            Share::First(floats % L::WIDTH)
        } else {
            Share::Nothing
        }
    }
}

impl<L: Lanes> Chunk<Pair<L>> {
    /// The chunks of the pair's two registers. If the pair's chunk is partial or overruns, they fit no operand.
    #[inline(always)]
    pub fn halves(self) -> [Chunk<L>; 2] {
        let Self { streamed, unordered, overruns, .. } = self;
        // No operand is `usize::MAX` long.
        let total = if self.partial || overruns { usize::MAX } else { self.total };
        let first = Chunk { streamed, unordered, overruns, ..Chunk::whole(self.start, total) };
        [first, Chunk { start: first.start + L::WIDTH, ..first }]
    }
}

/// How many of a register's lanes belong to a chunk.
enum Share {
    Whole,
    First(usize),
    Nothing,
}

/// Padding in every component.
#[inline(always)]
pub(in crate::memory) fn padding_in_each<L: Lanes, A: Array<L>>() -> A {
    A::from_fn(
        #[inline(always)]
        |_| padding(),
    )
}
