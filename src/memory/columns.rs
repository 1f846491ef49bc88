//! Columns of floats that share one length: the memory behind every structure-of-arrays type.
//!
//! An array of slices would do, but would carry and check one length for each column.

use super::prefetch::Ahead;
use super::sweep::{Chunk, padding_in_each};
use crate::lanes::{Array, Float, Lanes};
use core::marker::PhantomData;
use core::slice;

/// Shared columns. Each pointer in `starts` is valid to read `len` floats during `'a`.
#[derive(Clone, Copy)]
pub struct Columns<'a, T, P> {
    starts: P,
    len: usize,
    borrow: PhantomData<&'a [T]>,
}

/// Exclusive columns. They do not overlap, and each is valid to write during `'a` as well.
pub struct ColumnsMut<'a, T, P>(Columns<'a, T, P>, PhantomData<&'a mut [T]>);

// SAFETY: these stand for `&[T]` and `&mut [T]` columns, and `T` is a plain float.
unsafe impl<T: Float, P> Send for Columns<'_, T, P> {}
// SAFETY: as above.
unsafe impl<T: Float, P> Sync for Columns<'_, T, P> {}

impl<'a, T: Float, P: Array<*mut T>> Columns<'a, T, P> {
    /// # Safety
    /// Each `start(k)` must be valid to read `len` floats during `'a`.
    #[inline(always)]
    pub(super) unsafe fn from_raw(len: usize, start: impl FnMut(usize) -> *mut T) -> Self {
        Self { starts: P::from_fn(start), len, borrow: PhantomData }
    }

    /// The columns `column(k)`, cut to the shortest.
    #[inline(always)]
    pub fn new(mut column: impl FnMut(usize) -> &'a [T]) -> Self {
        let mut len = usize::MAX;
        let starts = P::from_fn(|k| {
            let column = column(k);
            len = len.min(column.len());
            column.as_ptr().cast_mut()
        });
        Self { starts, len, borrow: PhantomData }
    }

    /// The length of each column.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Column `k`.
    #[inline(always)]
    pub fn column(&self, k: usize) -> &'a [T] {
        // SAFETY: the type's invariant.
        unsafe { slice::from_raw_parts(self.starts[k], self.len) }
    }

    /// Where column `k` starts.
    #[inline(always)]
    pub(super) fn start(&self, k: usize) -> *mut T {
        self.starts[k]
    }

    /// At most `len` elements from `start` on.
    #[inline(always)]
    pub fn part(&self, start: usize, len: usize) -> Self {
        let start = start.min(self.len);
        // SAFETY: the part lies within each column.
        unsafe { Self::from_raw(len.min(self.len - start), |k| self.starts[k].add(start)) }
    }

    /// Asks for a later chunk of each column.
    #[inline(always)]
    pub fn prefetch<L: Lanes<Elem = T>>(&self, ahead: &Ahead<L>) {
        P::each_index(
            #[inline(always)]
            |k| ahead.column(self.starts[k]),
        );
    }

    /// Reads a chunk of each column.
    #[inline(always)]
    pub fn load<L: Lanes<Elem = T>, A: Array<L>>(&self, at: Chunk<L>) -> A {
        framed!({
            if !at.fits(self.len) {
                return padding_in_each();
            }
            // SAFETY: the chunk fits each column.
            A::from_fn(
                #[inline(always)]
                |k| unsafe { at.load(self.starts[k], 1, 0) },
            )
        })
    }
}

/// The elements `start..start + len` of some columns, which have that many.
///
/// Unlike `part`, it makes no new pointers. So a loop that reads several windows of the same columns
/// needs only one register for each column's address.
#[derive(Clone, Copy)]
pub struct Window<'a, T, P> {
    columns: &'a Columns<'a, T, P>,
    start: usize,
    len: usize,
}

impl<'a, T: Float, P: Array<*mut T>> Window<'a, T, P> {
    /// At most `len` elements from `start` on. A window that would pass the end is moved back, so
    /// its length does not depend on `start`.
    #[inline(always)]
    pub fn new(columns: &'a Columns<'a, T, P>, start: usize, len: usize) -> Self {
        let len = len.min(columns.len);
        Self { columns, start: start.min(columns.len - len), len }
    }

    /// The number of elements.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Reads a chunk of each column.
    #[inline(always)]
    pub fn load<L: Lanes<Elem = T>, A: Array<L>>(&self, at: Chunk<L>) -> A {
        framed!({
            if !at.fits(self.len) {
                return padding_in_each();
            }
            // SAFETY: the chunk fits the window, which lies within each column.
            A::from_fn(
                #[inline(always)]
                |k| unsafe { at.after(self.start).load(self.columns.starts[k], 1, 0) },
            )
        })
    }
}

impl<'a, T: Float, P: Array<*mut T>> ColumnsMut<'a, T, P> {
    /// # Safety
    /// The columns must not overlap, and must be valid to write during `'a`.
    #[inline(always)]
    pub(super) unsafe fn from_shared(columns: Columns<'a, T, P>) -> Self {
        Self(columns, PhantomData)
    }

    /// The columns that `columns` yields, cut to the shortest.
    #[inline(always)]
    pub fn new(mut columns: impl Iterator<Item = &'a mut [T]>) -> Self {
        let mut len = usize::MAX;
        let starts = P::from_fn(|_| {
            let column = columns.next().unwrap_or_default();
            len = len.min(column.len());
            column.as_mut_ptr()
        });
        Self(Columns { starts, len, borrow: PhantomData }, PhantomData)
    }

    /// The same columns, to read.
    #[inline(always)]
    pub fn shared(&self) -> Columns<'_, T, P> {
        self.0.part(0, usize::MAX)
    }

    /// The same columns, for a shorter time.
    #[inline(always)]
    pub fn reborrow(&mut self) -> ColumnsMut<'_, T, P> {
        ColumnsMut(self.shared(), PhantomData)
    }

    /// The elements before `mid`, and the rest.
    #[inline(always)]
    pub fn split_at(self, mid: usize) -> (Self, Self) {
        (Self(self.0.part(0, mid), PhantomData), Self(self.0.part(mid, usize::MAX), PhantomData))
    }

    /// The columns as slices.
    #[inline(always)]
    pub fn into_columns<A: Array<&'a mut [T]>>(self) -> A {
        // SAFETY: the columns do not overlap, each is taken once, and `self` is given up.
        A::from_fn(|k| unsafe { slice::from_raw_parts_mut(self.0.starts[k], self.0.len) })
    }

    /// Writes a chunk of each column.
    #[inline(always)]
    pub fn store<L: Lanes<Elem = T>, A: Array<L>>(&mut self, at: Chunk<L>, values: A) {
        framed!({
            if at.fits(self.0.len) && at.is_streamed() {
                // SAFETY: the chunk fits each column.
                A::each_index(
                    #[inline(always)]
                    |k| unsafe { at.stream(self.0.starts[k], values[k]) },
                );
            } else if at.fits(self.0.len) {
                // SAFETY: the chunk fits each column.
                A::each_index(
                    #[inline(always)]
                    |k| unsafe { at.store(self.0.starts[k], 1, 0, values[k]) },
                );
            }
        })
    }
}
