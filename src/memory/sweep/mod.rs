//! The loops that cut a batch into chunks. Only they can make one.

mod chunk;

pub use chunk::Chunk;
pub(super) use chunk::padded;

use crate::lanes::{Array, Lanes};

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
        Chunk { streamed, unordered, ..Chunk::whole(start, total) }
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

    /// Visits whole registers, `N` to a trip of the loop, until there are too few or `visit` refuses one.
    /// Each comes with its place in the trip. It neither prefetches nor streams.
    #[inline(always)]
    pub fn visit_while<L: Lanes, const N: usize>(
        mut self,
        mut visit: impl FnMut(usize, Chunk<L>) -> bool,
    ) -> Self
    where
        [(); N]: Array<()>,
    {
        let mut going = true;
        while going {
            // If the compiler can follow `start`, it folds no offset into a wasm load.
            let start = if cfg!(target_arch = "wasm32") {
                core::hint::black_box(self.next)
            } else {
                self.next
            };
            if self.total - start < N * L::WIDTH {
                break;
            }
            let first = Chunk { streamed: false, ..self.whole(start) };
            <[(); N]>::each_index(
                #[inline(always)]
                |register| {
                    let offset = register * L::WIDTH;
                    if going {
                        going = framed!(visit(register, Chunk { offset, ..first }));
                        self.next = start + offset + if going { L::WIDTH } else { 0 };
                    }
                },
            );
        }
        self
    }

    /// The next register, if it is whole.
    #[inline(always)]
    pub fn peek<L: Lanes>(&self) -> Option<Chunk<L>> {
        if self.next < self.end::<L>() { Some(self.whole(self.next)) } else { None }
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

    /// [`for_each`](Self::for_each), with its own code for less than a register, which then prepares no loop.
    #[inline(always)]
    pub fn visit_few<L: Lanes>(self, visitor: &mut impl Visitor<L>) {
        let next = self.next;
        if self.total < L::WIDTH {
            self.finish(
                next,
                #[inline(always)]
                |at| visitor.visit(at),
            );
        } else {
            self.for_each(
                #[inline(always)]
                |at| visitor.visit(at),
            );
        }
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
