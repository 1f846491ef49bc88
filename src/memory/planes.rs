//! Runs of floats that share one length: the memory behind every structure-of-arrays type.
//!
//! An array of slices would do, but would carry and check one length for each run.

use super::prefetch::Ahead;
use super::sweep::{Chunk, padded};
use crate::lanes::{Array, Float, Lanes};
use core::marker::PhantomData;
use core::slice;

/// Shared runs. Each pointer in `starts` is valid to read `len` floats during `'a`.
#[derive(Clone, Copy)]
pub struct Planes<'a, T, P> {
    starts: P,
    len: usize,
    borrow: PhantomData<&'a [T]>,
}

/// Exclusive runs. They do not overlap, and each is valid to write during `'a` as well.
pub struct PlanesMut<'a, T, P>(Planes<'a, T, P>, PhantomData<&'a mut [T]>);

// SAFETY: these stand for `&[T]` and `&mut [T]` runs, and `T` is a plain float.
unsafe impl<T: Float, P> Send for Planes<'_, T, P> {}
// SAFETY: as above.
unsafe impl<T: Float, P> Sync for Planes<'_, T, P> {}

impl<'a, T: Float, P: Array<*mut T>> Planes<'a, T, P> {
    /// # Safety
    /// Each `start(k)` must be valid to read `len` floats during `'a`.
    #[inline(always)]
    pub(super) unsafe fn from_raw(len: usize, start: impl FnMut(usize) -> *mut T) -> Self {
        Self { starts: P::from_fn(start), len, borrow: PhantomData }
    }

    /// The runs `run(k)`, cut to the shortest.
    #[inline(always)]
    pub fn new(mut run: impl FnMut(usize) -> &'a [T]) -> Self {
        let mut len = usize::MAX;
        let starts = P::from_fn(|k| {
            let run = run(k);
            len = len.min(run.len());
            run.as_ptr().cast_mut()
        });
        Self { starts, len, borrow: PhantomData }
    }

    /// The length of each run.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Run `k`.
    #[inline(always)]
    pub fn run(&self, k: usize) -> &'a [T] {
        // SAFETY: the type's invariant.
        unsafe { slice::from_raw_parts(self.starts[k], self.len) }
    }

    /// At most `len` elements from `start` on.
    #[inline(always)]
    pub fn part(&self, start: usize, len: usize) -> Self {
        let start = start.min(self.len);
        // SAFETY: the part lies within each run.
        unsafe { Self::from_raw(len.min(self.len - start), |k| self.starts[k].add(start)) }
    }

    /// Asks for a later chunk of each run.
    #[inline(always)]
    pub fn prefetch<L: Lanes<Elem = T>>(&self, ahead: &Ahead<L>) {
        P::each_index(
            #[inline(always)]
            |k| ahead.run(self.starts[k]),
        );
    }

    /// Reads a chunk of each run.
    #[inline(always)]
    pub fn load<L: Lanes<Elem = T>, A: Array<L>>(&self, at: Chunk<L>) -> A {
        framed!({
            if !at.fits(self.len) {
                return padded();
            }
            // SAFETY: the chunk fits each run.
            A::from_fn(
                #[inline(always)]
                |k| unsafe { at.load(self.starts[k], 1, 0) },
            )
        })
    }
}

/// A part of some runs, by position. Where a loop reads several parts of the same runs, their
/// windows share the runs' pointers and need no setup. `start + len` is within the runs.
#[derive(Clone, Copy)]
pub struct Window<'a, T, P> {
    planes: &'a Planes<'a, T, P>,
    start: usize,
    len: usize,
}

impl<'a, T: Float, P: Array<*mut T>> Window<'a, T, P> {
    /// At most `len` elements from `start` on. A window that would pass the end is moved back, so
    /// its length does not depend on `start`.
    #[inline(always)]
    pub fn new(planes: &'a Planes<'a, T, P>, start: usize, len: usize) -> Self {
        let len = len.min(planes.len);
        Self { planes, start: start.min(planes.len - len), len }
    }

    /// The number of elements.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Reads a chunk of each run.
    #[inline(always)]
    pub fn load<L: Lanes<Elem = T>, A: Array<L>>(&self, at: Chunk<L>) -> A {
        framed!({
            if !at.fits(self.len) {
                return padded();
            }
            // SAFETY: the chunk fits the window, which lies within each run.
            A::from_fn(
                #[inline(always)]
                |k| unsafe { at.after(self.start).load(self.planes.starts[k], 1, 0) },
            )
        })
    }
}

impl<'a, T: Float, P: Array<*mut T>> PlanesMut<'a, T, P> {
    /// # Safety
    /// The runs must not overlap, and must be valid to write during `'a`.
    #[inline(always)]
    pub(super) unsafe fn from_shared(runs: Planes<'a, T, P>) -> Self {
        Self(runs, PhantomData)
    }

    /// The runs that `runs` yields, cut to the shortest.
    #[inline(always)]
    pub fn new(mut runs: impl Iterator<Item = &'a mut [T]>) -> Self {
        let mut len = usize::MAX;
        let starts = P::from_fn(|_| {
            let run = runs.next().unwrap_or_default();
            len = len.min(run.len());
            run.as_mut_ptr()
        });
        Self(Planes { starts, len, borrow: PhantomData }, PhantomData)
    }

    /// The same runs, to read.
    #[inline(always)]
    pub fn shared(&self) -> Planes<'_, T, P> {
        self.0.part(0, usize::MAX)
    }

    /// The same runs, for a shorter time.
    #[inline(always)]
    pub fn reborrow(&mut self) -> PlanesMut<'_, T, P> {
        PlanesMut(self.shared(), PhantomData)
    }

    /// The elements before `mid`, and the rest.
    #[inline(always)]
    pub fn split_at(self, mid: usize) -> (Self, Self) {
        (Self(self.0.part(0, mid), PhantomData), Self(self.0.part(mid, usize::MAX), PhantomData))
    }

    /// The runs as slices.
    #[inline(always)]
    pub fn into_runs<A: Array<&'a mut [T]>>(self) -> A {
        // SAFETY: the runs do not overlap, each is taken once, and `self` is given up.
        A::from_fn(|k| unsafe { slice::from_raw_parts_mut(self.0.starts[k], self.0.len) })
    }

    /// Writes a chunk of each run.
    #[inline(always)]
    pub fn store<L: Lanes<Elem = T>, A: Array<L>>(&mut self, at: Chunk<L>, values: A) {
        framed!({
            if at.fits(self.0.len) && at.is_streamed() {
                // SAFETY: the chunk fits each run.
                A::each_index(
                    #[inline(always)]
                    |k| unsafe { at.stream(self.0.starts[k], values[k]) },
                );
            } else if at.fits(self.0.len) {
                // SAFETY: the chunk fits each run.
                A::each_index(
                    #[inline(always)]
                    |k| unsafe { at.store(self.0.starts[k], 1, 0, values[k]) },
                );
            }
        })
    }
}
