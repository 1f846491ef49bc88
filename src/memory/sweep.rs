//! Safe loads and stores of a register's worth of elements, and the loop that steps through them.
//!
//! A [`Chunk`] carries the length that it was cut from, so an access is proved in bounds by one
//! comparison that does not change within a loop, and that the compiler drops when the caller has
//! compared the lengths already. An access that fails it reads padding or writes nothing.

use crate::lanes::pair::Pair;
use crate::lanes::{Array, Lanes, padding};
use core::marker::PhantomData;
use core::ops::Range;

/// Up to `L::WIDTH` neighbouring elements. `start + count <= total`, and `count` is positive,
/// and is `L::WIDTH` unless `partial`. Only one that `spills` may pass `total`.
#[derive(Clone, Copy)]
pub struct Chunk<L> {
    start: usize,
    count: usize,
    total: usize,
    partial: bool,
    /// Whether runs are written past the cache.
    streamed: bool,
    /// Whether the lanes may hold the elements in any order, if it is the same for every operand.
    pub(super) unordered: bool,
    /// Whether it may pass `total`, to the end of that element's cache line. It then fits nothing.
    spills: bool,
    lanes: PhantomData<L>,
}

/// What a kernel does with each chunk.
pub trait Visitor<L> {
    /// The length from which a batch prefetches, on the targets that can; `usize::MAX` for never.
    const FAR: usize;
    /// Does its work.
    fn visit(&mut self, at: Chunk<L>);
    /// Asks for what a later chunk will need.
    fn prefetch(&self, at: Chunk<L>);
}

/// The elements that a loop has still to visit, and how.
#[must_use]
pub struct Sweep {
    next: usize,
    total: usize,
    overlap: bool,
    streamed: bool,
    unordered: bool,
}

impl Sweep {
    /// Outputs of this many bytes would not stay in the cache until they are next read.
    const BEYOND_CACHE: usize = 16 << 20;

    /// Visits each of `0..total` once.
    #[inline(always)]
    pub fn once(total: usize) -> Self {
        Self { next: 0, total, overlap: false, streamed: false, unordered: false }
    }

    /// For work that can be repeated. A remainder is covered by a whole register that ends at
    /// `total`, where there is room for one, so some elements are visited twice.
    #[inline(always)]
    pub fn overlapping(total: usize) -> Self {
        Self { overlap: true, ..Self::once(total) }
    }

    /// For work that reads no output, and writes `size` bytes for each element.
    #[inline(always)]
    pub fn write_only<L: Lanes>(total: usize, size: usize, any_records: bool) -> Self {
        let streamed = L::STREAMS && total >= Self::BEYOND_CACHE / size;
        // Masks beat an overlap on runs, whose last register then stays aligned. Streamed floats
        // must not be written twice.
        Self { streamed, overlap: !streamed && (any_records || !L::MASKED), ..Self::once(total) }
    }

    /// Lets whole chunks have their elements in any order, for operands that all allow it.
    #[inline(always)]
    pub fn unordered(self, unordered: bool) -> Self {
        Self { unordered, ..self }
    }

    #[inline(always)]
    fn whole<L: Lanes>(&self, start: usize) -> Chunk<L> {
        let Self { total, streamed, unordered, .. } = *self;
        let (count, lanes) = (L::WIDTH, PhantomData);
        Chunk { start, count, total, partial: false, streamed, unordered, spills: false, lanes }
    }

    /// Visits the registers that start before `end`, which must be a whole number of them on, and within
    /// `total`, unless they may spill. A long batch leaves the inner loop after each to prefetch, so
    /// that a short one pays nothing for it there.
    #[inline(always)]
    fn advance<L: Lanes, V: Visitor<L>>(&mut self, end: usize, spills: bool, visitor: &mut V) {
        let nested = const { cfg!(x86_dispatch) && V::FAR < usize::MAX };
        let far = nested && self.total >= V::FAR;
        while self.next < end {
            let first = self.next;
            let stop = if far { first + 1 } else { end };
            loop {
                framed!(visitor.visit(Chunk { spills, ..self.whole(self.next) }));
                self.next += L::WIDTH;
                // An equality saves a lone loop a counter, but makes a nested one slow to start.
                let done = if nested { self.next >= stop } else { self.next == stop };
                if done {
                    break;
                }
            }
            if !far {
                break;
            }
            // The compiler would otherwise prepare each address before the loop, for short batches too.
            let start = core::hint::black_box(first);
            framed!(visitor.prefetch(Chunk { spills, ..self.whole(start) }));
        }
    }

    /// Where the whole registers that are left end.
    #[inline(always)]
    fn end<L: Lanes>(&self) -> usize {
        self.total - (self.total - self.next) % L::WIDTH
    }

    /// Visits whole registers, or pairs of them. Narrower lanes must follow, for the rest.
    #[inline(always)]
    pub fn visit_whole<L: Lanes>(mut self, visitor: &mut impl Visitor<L>) -> Self {
        let end = self.end::<L>();
        self.advance(end, false, visitor);
        Self { next: end, ..self }
    }

    /// Visits whole registers four at a time, one after another, for as long as there are four.
    #[inline(always)]
    pub fn visit_fours<L: Lanes>(mut self, visitor: &mut impl Visitor<L>) -> Self {
        let end = self.total - (self.total - self.next) % (4 * L::WIDTH);
        while self.next < end {
            for register in 0..4 {
                framed!(visitor.visit(self.whole(self.next + register * L::WIDTH)));
            }
            self.next += 4 * L::WIDTH;
        }
        Self { next: end, ..self }
    }

    /// Visits the next register, if it is whole, and no more.
    #[inline(always)]
    pub fn visit_one<L: Lanes>(self, visitor: &mut impl Visitor<L>) {
        if self.next < self.end::<L>() {
            framed!(visitor.visit(self.whole(self.next)));
        }
    }

    /// Visits whole registers only, for operands that all have room after their last element.
    #[inline(always)]
    pub fn visit_spilling<L: Lanes>(mut self, visitor: &mut impl Visitor<L>) {
        const { assert!(64 % size_of::<L>() == 0) };
        self.next -= self.next % L::WIDTH;
        self.advance(self.total.next_multiple_of(L::WIDTH), true, visitor);
        if self.streamed {
            L::finish_streams();
        }
    }

    /// [`visit_spilling`](Self::visit_spilling) of the first `few` elements. If that is a
    /// constant, a short body needs no loop, and so no register for each run's address.
    #[inline(always)]
    pub fn visit_few_spilling<L: Lanes>(self, few: usize, visitor: &mut impl Visitor<L>) {
        const { assert!(64 % size_of::<L>() == 0) };
        for register in 0..few.div_ceil(L::WIDTH) {
            let start = register * L::WIDTH;
            if start >= self.total {
                break;
            }
            framed!(visitor.visit(Chunk { spills: true, ..self.whole(start) }));
        }
    }

    /// Visits up to `most` whole registers from register `first` on, and then the partial one if
    /// there is room. Each comes with its place among those.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn for_strip<L: Lanes>(
        &self,
        first: usize,
        most: usize,
        mut visit: impl FnMut(usize, Chunk<L>),
    ) {
        let Some(left) = (self.total / L::WIDTH).checked_sub(first) else { return };
        for place in 0..left.min(most) {
            framed!(visit(place, self.whole((first + place) * L::WIDTH)));
        }
        let count = self.total % L::WIDTH;
        if left < most && count > 0 {
            framed!(visit(left, Chunk { count, partial: true, ..self.whole(self.total - count) }));
        }
    }

    /// Visits whole registers, then whatever is left.
    #[inline(always)]
    pub fn visit_all<L: Lanes>(mut self, visitor: &mut impl Visitor<L>) {
        let (total, mut end) = (self.total, self.end::<L>());
        loop {
            self.advance(end, false, visitor);
            if !self.overlaps::<L>() || end == total {
                break;
            }
            (self.next, end) = (total - L::WIDTH, total);
        }
        self.finish(
            end,
            #[inline(always)]
            |at| visitor.visit(at),
        );
    }

    /// Visits what [`visit_all`](Self::visit_all) does, in one plain loop. That starts sooner, for
    /// work of a few registers, and never prefetches.
    #[inline(always)]
    pub fn for_each<L: Lanes>(self, mut visit: impl FnMut(Chunk<L>)) {
        let Self { mut next, total, .. } = self;
        let overlap = self.overlap && L::WIDTH > 1;
        let end = if self.overlaps::<L>() { total } else { self.end::<L>() };
        while next < end {
            let at = self.whole(if overlap { next.min(total - L::WIDTH) } else { next });
            framed!(visit(at));
            next += L::WIDTH;
        }
        self.finish(end, visit);
    }

    /// Whether a whole register covers the remainder.
    #[inline(always)]
    fn overlaps<L: Lanes>(&self) -> bool {
        self.overlap && L::WIDTH > 1 && self.total >= L::WIDTH
    }

    /// Visits what is left after `end`, less than a register, and ends the sweep.
    #[inline(always)]
    fn finish<L: Lanes>(self, end: usize, mut visit: impl FnMut(Chunk<L>)) {
        if const { L::WIDTH > 1 } && end < self.total {
            let at = Chunk {
                count: self.total - end,
                partial: true,
                streamed: false,
                unordered: false,
                ..self.whole(end)
            };
            framed!(visit(at));
        }
        if self.streamed {
            L::finish_streams();
        }
    }
}

impl<L: Lanes> Chunk<L> {
    /// The indices of the elements.
    #[inline(always)]
    pub fn range(self) -> Range<usize> {
        self.start..self.start + self.count
    }

    /// Whether runs are written past the cache, and so must not be brought into it.
    #[inline(always)]
    pub fn is_streamed(self) -> bool {
        L::STREAMS && self.streamed
    }

    /// Whether it may be short of a whole register.
    #[inline(always)]
    pub(super) fn is_partial(self) -> bool {
        self.partial
    }

    /// The length that the chunk was cut from.
    #[inline(always)]
    pub(super) fn total(self) -> usize {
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
    pub(super) fn fits(self, len: usize) -> bool {
        !self.spills && self.total <= len
    }

    /// The chunk, as one that fits whatever has `total` elements.
    ///
    /// # Safety
    /// It may be used only on runs that start a cache line and own the line that they end in.
    #[inline(always)]
    pub(super) unsafe fn with_room(self) -> Self {
        Self { spills: false, ..self }
    }

    /// Reads register `k` of the chunk from records of `size` floats.
    ///
    /// # Safety
    /// `k < size`, and `base` must be readable for a number of records that the chunk `fits`.
    #[inline(always)]
    pub(super) unsafe fn load(self, base: *const L::Elem, size: usize, k: usize) -> L {
        let from = base.wrapping_add(self.start * size + k * L::WIDTH);
        // SAFETY: the chunk's floats are in bounds, and no others are touched. Past its first register,
        // at least a whole one of them comes before any end.
        unsafe {
            match self.share(size, k) {
                Share::Whole => L::load(from),
                Share::First(count) if k > 0 => L::load_last(from, count),
                Share::First(count) => L::load_first(from, count),
                Share::Nothing => padding(),
            }
        }
    }

    /// Writes register `k` of the chunk to records of `size` floats.
    ///
    /// # Safety
    /// `k < size`, and `base` must be writable for a number of records that the chunk `fits`.
    #[inline(always)]
    pub(super) unsafe fn store(self, base: *mut L::Elem, size: usize, k: usize, value: L) {
        let to = base.wrapping_add(self.start * size + k * L::WIDTH);
        // SAFETY: the chunk's floats are in bounds, and no others are touched. Past its first register,
        // at least a whole one of them comes before any end.
        unsafe {
            match self.share(size, k) {
                Share::Whole => value.store(to),
                Share::First(count) if k > 0 => value.store_last(to, count),
                Share::First(count) => value.store_first(to, count),
                Share::Nothing => (),
            }
        }
    }

    /// Writes a `streamed` chunk of a run.
    ///
    /// # Safety
    /// `base` must be writable for a number of floats that the chunk `fits`.
    #[inline(always)]
    pub(super) unsafe fn stream(self, base: *mut L::Elem, value: L) {
        // SAFETY: a streamed chunk is whole. Its sweep reads no output, visits no element twice
        // and ends with the fence.
        unsafe { value.stream(base.add(self.start)) }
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
        let Self { start, streamed, unordered, spills, .. } = self;
        // No operand is `usize::MAX` long.
        let total = if self.partial || spills { usize::MAX } else { self.total };
        let (count, lanes) = (L::WIDTH, PhantomData);
        let first =
            Chunk { start, count, total, partial: false, streamed, unordered, spills, lanes };
        [first, Chunk { start: start + count, ..first }]
    }
}

enum Share {
    Whole,
    First(usize),
    Nothing,
}

/// Padding in every component.
#[inline(always)]
pub(super) fn padded<L: Lanes, A: Array<L>>() -> A {
    A::from_fn(
        #[inline(always)]
        |_| padding(),
    )
}
