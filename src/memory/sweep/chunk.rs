//! Safe loads and stores of a register's worth of elements.
//!
//! A [`Chunk`] carries the length that it was cut from, so an access is proved in bounds by one
//! comparison that does not change within a loop, and that the compiler drops when the caller has
//! compared the lengths already. An access that fails it reads padding or writes nothing.

use crate::lanes::pair::Pair;
use crate::lanes::{Array, Lanes, padding};
use core::marker::PhantomData;
use core::ops::Range;

/// Up to `L::WIDTH` neighbouring elements. `start + offset + count <= total`, and `count` is positive,
/// and is `L::WIDTH` unless `partial`. Only one that `spills` may pass `total`.
#[derive(Clone, Copy)]
pub struct Chunk<L> {
    pub(super) start: usize,
    /// How far past `start` it begins: a constant, in a loop that takes several chunks a trip.
    pub(super) offset: usize,
    pub(super) count: usize,
    pub(super) total: usize,
    pub(super) partial: bool,
    /// Whether runs are written past the cache.
    pub(super) streamed: bool,
    /// Whether the lanes may hold the elements in any order, if it is the same for every operand.
    pub(in crate::memory) unordered: bool,
    /// Whether it may pass `total`, to the end of that element's cache line. It then fits nothing.
    pub(super) spills: bool,
    pub(super) lanes: PhantomData<L>,
}

impl<L: Lanes> Chunk<L> {
    /// A whole register, in order and in the cache.
    #[inline(always)]
    pub(super) fn whole(start: usize, total: usize) -> Self {
        Self {
            start,
            offset: 0,
            count: L::WIDTH,
            total,
            partial: false,
            streamed: false,
            unordered: false,
            spills: false,
            lanes: PhantomData,
        }
    }

    /// The indices of the elements.
    #[inline(always)]
    pub fn range(self) -> Range<usize> {
        let first = self.start + self.offset;
        first..first + self.count
    }

    /// Whether runs are written past the cache, and so must not be brought into it.
    #[inline(always)]
    pub fn is_streamed(self) -> bool {
        L::STREAMS && self.streamed
    }

    /// Whether it may be short of a whole register.
    #[inline(always)]
    pub(in crate::memory) fn is_partial(self) -> bool {
        self.partial
    }

    /// The length that the chunk was cut from.
    #[inline(always)]
    pub(in crate::memory) fn total(self) -> usize {
        self.total
    }

    /// The same place in a run that starts at `first`.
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
        !self.spills && self.total <= len
    }

    /// The chunk, as one that fits whatever has `total` elements.
    ///
    /// # Safety
    /// It may be used only on runs that start a cache line and own the line that they end in.
    #[inline(always)]
    pub(in crate::memory) unsafe fn with_room(self) -> Self {
        Self { spills: false, ..self }
    }

    /// Where register `k` of the chunk starts, among records of `size` floats.
    ///
    /// # Safety
    /// The chunk must have a share in it, and `base` a number of records that the chunk `fits`.
    #[inline(always)]
    unsafe fn address(self, base: *const L::Elem, size: usize, k: usize) -> *mut L::Elem {
        // SAFETY: each step ends within the records. Were they summed, wasm's loads would fold none of them.
        unsafe { base.add(self.start * size).add(self.offset * size).add(k * L::WIDTH).cast_mut() }
    }

    /// Reads register `k` of the chunk from records of `size` floats.
    ///
    /// # Safety
    /// `k < size`, and `base` must be readable for a number of records that the chunk `fits`.
    #[inline(always)]
    pub(in crate::memory) unsafe fn load(self, base: *const L::Elem, size: usize, k: usize) -> L {
        // SAFETY: the chunk's floats are in bounds, and no others are touched. Past its first register,
        // at least a whole one of them comes before any end.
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
        // SAFETY: the chunk's floats are in bounds, and no others are touched. Past its first register,
        // at least a whole one of them comes before any end.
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

    /// Writes a `streamed` chunk of a run.
    ///
    /// # Safety
    /// `base` must be writable for a number of floats that the chunk `fits`.
    #[inline(always)]
    pub(in crate::memory) unsafe fn stream(self, base: *mut L::Elem, value: L) {
        // SAFETY: a streamed chunk is whole. Its sweep reads no output, visits no element twice
        // and ends with the fence.
        unsafe { value.stream(self.address(base, 1, 0)) }
    }

    /// How much of register `k` the chunk's records fill. Registers past them are not touched
    /// even under a mask, since the CPU would wait for whatever else was just stored there.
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
    /// The chunk of each register. Unless the pair's is whole and within `total`, they fit nothing.
    #[inline(always)]
    pub fn halves(self) -> [Chunk<L>; 2] {
        let Self { streamed, unordered, spills, .. } = self;
        // No operand is `usize::MAX` long.
        let total = if self.partial || spills { usize::MAX } else { self.total };
        let first =
            Chunk { streamed, unordered, spills, ..Chunk::whole(self.range().start, total) };
        [first, Chunk { start: first.start + L::WIDTH, ..first }]
    }
}

enum Share {
    Whole,
    First(usize),
    Nothing,
}

/// Padding in every component.
#[inline(always)]
pub(in crate::memory) fn padded<L: Lanes, A: Array<L>>() -> A {
    A::from_fn(
        #[inline(always)]
        |_| padding(),
    )
}
