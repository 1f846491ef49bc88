//! The loops that cut a batch into chunks. Only they can make a [`Chunk`], and the `unsafe` loads and
//! stores rely on that.

mod chunk;

pub use chunk::Chunk;
pub(super) use chunk::padding_in_each;

use crate::lanes::{Lanes, finish_streams};

/// The bytes in a cache line.
pub const CACHE_LINE: usize = 64;

/// A write-only output of this many bytes is streamed past the cache, where the lanes can. It would
/// have left a typical last-level cache before it was read again.
const STREAM_FROM_BYTES: usize = 16 << 20;

/// What a kernel does with each chunk.
pub trait Visitor<L> {
    /// The number of elements from which a sweep prefetches, on targets that can; `usize::MAX` for never.
    const PREFETCH_FROM: usize;
    /// Loads the chunk, computes and stores.
    fn visit(&mut self, at: Chunk<L>);
    /// Asks the cache for what a chunk some way after `at` will need.
    fn prefetch(&self, at: Chunk<L>);
}

/// What a loop does if the batch ends within its last register.
#[derive(Clone, Copy)]
enum LastChunk {
    /// That cannot happen: the loop stops at the last whole register.
    Whole,
    /// The chunk reaches past the end.
    Overruns,
    /// The chunk is partial, which every load and store in the loop then tests for.
    Partial,
}

/// The elements that a loop has still to visit, `next..total`, and how it may visit them.
#[must_use]
pub struct Sweep {
    next: usize,
    total: usize,
    /// Whether the last elements may be covered by a whole register that overlaps the one before.
    overlap: bool,
    /// Whether columns are written past the cache.
    streamed: bool,
    /// Whether a whole chunk may have its elements in any order, the same for every operand.
    unordered: bool,
}

impl Sweep {
    /// Visits each of `0..total` once.
    #[inline(always)]
    pub fn once(total: usize) -> Self {
        Self { next: 0, total, overlap: false, streamed: false, unordered: false }
    }

    /// For work that can be repeated. If there is at least one register of elements, the last register
    /// ends at `total`, and so some elements are visited twice.
    #[inline(always)]
    pub fn overlapping(total: usize) -> Self {
        Self { overlap: true, ..Self::once(total) }
    }

    /// For work that reads no output, and writes `size` bytes for each element.
    #[inline(always)]
    pub fn write_only<L: Lanes>(total: usize, size: usize, any_records: bool) -> Self {
        let streamed = L::STREAMS && total >= STREAM_FROM_BYTES / size;
        // On columns a fast mask beats an overlap, whose register would be misaligned. A streamed float
        // must not be written twice.
        Self { streamed, overlap: !streamed && (any_records || !L::MASKED), ..Self::once(total) }
    }

    /// Lets whole chunks have their elements in any order. Every operand must allow that.
    #[inline(always)]
    pub fn unordered(self, unordered: bool) -> Self {
        Self { unordered, ..self }
    }

    /// Visits as many whole registers, or pairs of them, as are left.
    #[inline(always)]
    pub fn visit_whole<L: Lanes>(&mut self, visitor: &mut impl Visitor<L>) {
        self.advance(self.end_of_whole::<L>(), LastChunk::Whole, visitor);
    }

    /// Visits whole registers, and then an overlapping one if that is allowed.
    ///
    /// With `and_partial`, the same loop also takes a partial chunk, so that nothing is left. The body
    /// is then compiled once and not twice, but the loop is slower.
    #[inline(always)]
    pub fn visit_registers<L: Lanes>(&mut self, and_partial: bool, visitor: &mut impl Visitor<L>) {
        let last = if and_partial { LastChunk::Partial } else { LastChunk::Whole };
        let mut end = if and_partial && !self.overlaps::<L>() {
            self.total
        } else {
            self.end_of_whole::<L>()
        };
        // The overlap is a second trip through the same code.
        loop {
            self.advance(end, last, visitor);
            if !self.overlaps::<L>() || end == self.total {
                break;
            }
            (self.next, end) = (self.total - L::WIDTH, self.total);
        }
    }

    /// Visits all that is left in whole registers, the last of which may overrun `total`. Only
    /// [`Padded`](super::padded::Padded) operands accept such chunks.
    #[inline(always)]
    pub fn visit_overrunning<L: Lanes>(&mut self, visitor: &mut impl Visitor<L>) {
        // A register that starts at a multiple of its own size then stays within one cache line.
        const { assert!(CACHE_LINE.is_multiple_of(size_of::<L>())) };
        self.next -= self.next % L::WIDTH;
        self.advance(self.total.next_multiple_of(L::WIDTH), LastChunk::Overruns, visitor);
    }

    /// Visits what is left as a partial chunk, if that is less than a register but not nothing.
    #[inline(always)]
    pub fn visit_partial<L: Lanes>(self, mut visit: impl FnMut(Chunk<L>)) {
        if const { L::WIDTH > 1 } && (1..L::WIDTH).contains(&(self.total - self.next)) {
            framed!(visit(Chunk::partial(self.next, self.total)));
        }
    }

    /// Visits all that is left, in a plain loop that never prefetches. That loop starts sooner, which
    /// suits work of a few registers.
    #[inline(always)]
    pub fn for_each<L: Lanes>(self, mut visit: impl FnMut(Chunk<L>)) {
        let Self { mut next, total, .. } = self;
        let overlap = self.overlap && L::WIDTH > 1;
        let end = if self.overlaps::<L>() { total } else { self.end_of_whole::<L>() };
        fenced::<L>(
            self.streamed,
            #[inline(always)]
            || {
                while next < end {
                    let at = self.whole(if overlap { next.min(total - L::WIDTH) } else { next });
                    framed!(visit(at));
                    next += L::WIDTH;
                }
            },
        );
        Self { next: end, ..self }.visit_partial(visit);
    }

    /// Visits a strip of up to `most` chunks, from register number `first` on. The last chunk of the
    /// batch may be partial. `visit` also gets each chunk's place in the strip.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn for_strip<L: Lanes>(
        &self,
        first: usize,
        most: usize,
        mut visit: impl FnMut(usize, Chunk<L>),
    ) {
        let total = self.total;
        let Some(left) = (total / L::WIDTH).checked_sub(first) else { return };
        for place in 0..left.min(most) {
            framed!(visit(place, Chunk::whole((first + place) * L::WIDTH, total)));
        }
        if left < most && !total.is_multiple_of(L::WIDTH) {
            framed!(visit(left, Chunk::partial(total - total % L::WIDTH, total)));
        }
    }

    /// The whole chunk at `start`.
    #[inline(always)]
    fn whole<L: Lanes>(&self, start: usize) -> Chunk<L> {
        let Self { total, streamed, unordered, .. } = *self;
        Chunk { streamed, unordered, ..Chunk::whole(start, total) }
    }

    /// Where the whole registers that are left end.
    #[inline(always)]
    fn end_of_whole<L: Lanes>(&self) -> usize {
        self.total - (self.total - self.next) % L::WIDTH
    }

    /// Whether an overlapping register will cover the last elements.
    #[inline(always)]
    fn overlaps<L: Lanes>(&self) -> bool {
        self.overlap && L::WIDTH > 1 && self.total >= L::WIDTH
    }

    /// The chunk at `start`, in a loop that ends with `last`.
    #[inline(always)]
    fn chunk<L: Lanes>(&self, start: usize, last: LastChunk) -> Chunk<L> {
        match last {
            LastChunk::Overruns => Chunk { overruns: true, ..self.whole(start) },
            LastChunk::Partial if self.total - start < L::WIDTH => {
                Chunk::partial(start, self.total)
            }
            _ => self.whole(start),
        }
    }

    /// The loop of every kernel, over the chunks from `next` to `end`. Those must be a whole number of
    /// registers apart unless `last` is `Partial`, and `end` must be within `total` unless it is `Overruns`.
    ///
    /// A batch that prefetches leaves the inner loop after each register to do so. One that does not
    /// stays in the inner loop, which has no test for it.
    #[inline(always)]
    fn advance<L: Lanes, V: Visitor<L>>(&mut self, end: usize, last: LastChunk, visitor: &mut V) {
        let nested = const { cfg!(x86_dispatch) && V::PREFETCH_FROM < usize::MAX };
        let prefetches = nested && self.total >= V::PREFETCH_FROM;
        let mut next = self.next;
        fenced::<L>(
            self.streamed,
            #[inline(always)]
            || {
                while next < end {
                    let first = next;
                    let stop = if prefetches { first + 1 } else { end };
                    loop {
                        framed!(visitor.visit(self.chunk(next, last)));
                        next += L::WIDTH;
                        // With `==` the compiler needs no second counter, but is slow to enter a nested loop.
                        let done = if nested || matches!(last, LastChunk::Partial) {
                            next >= stop
                        } else {
                            next == stop
                        };
                        if done {
                            break;
                        }
                    }
                    if !prefetches {
                        break;
                    }
                    // Without this the compiler would prepare each address before the loop, for short batches too.
                    let start = core::hint::black_box(first);
                    framed!(visitor.prefetch(self.whole(start)));
                }
            },
        );
        self.next = end.min(self.total);
    }
}

/// Runs `work`, and if it has `streamed` any stores, waits for them, even if it panics. Until then no
/// code may touch the memory that they write.
#[inline(always)]
fn fenced<L: Lanes>(streamed: bool, work: impl FnOnce()) {
    struct OnPanic;

    impl Drop for OnPanic {
        fn drop(&mut self) {
            finish_streams();
        }
    }

    if const { L::STREAMS } {
        let guard = OnPanic;
        work();
        core::mem::forget(guard);
        if streamed {
            finish_streams();
        }
    } else {
        work();
    }
}
