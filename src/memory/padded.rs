//! Columns that own the rest of their last cache line, so that a kernel can end on a whole register.

use super::columns::{Columns, ColumnsMut};
use super::sweep::{CACHE_LINE, Chunk};
use crate::lanes::{Array, Float, Lanes};

/// The columns of a whole `SoaVec` if `N` is zero, or else of a whole `SoaArray` of `N` elements.
///
/// If [`is_padded`] is true of them, each column starts a cache line, and its pointer may be used for
/// initialised floats up to the end of the column's last line.
pub struct Padded<V, const N: usize = 0>(V);

/// Whether such columns may be overrun. An array of more than one cache line may not: the rest of its
/// last line is padding in the language's sense, which is not initialised.
pub const fn is_padded<T, const N: usize>() -> bool {
    N == 0 || cfg!(simd128) && N <= CACHE_LINE / size_of::<T>()
}

impl<V, const N: usize> Padded<V, N> {
    /// # Safety
    /// The type's invariant must hold.
    #[inline(always)]
    pub(super) unsafe fn new(columns: V) -> Self {
        Self(columns)
    }

    /// `at`, allowed to overrun these columns if they are padded.
    #[inline(always)]
    fn fit<L: Lanes>(at: Chunk<L>) -> Chunk<L> {
        // SAFETY: the type's invariant; the chunk is used on these columns alone.
        if const { is_padded::<L::Elem, N>() } { unsafe { at.allow_overrun() } } else { at }
    }
}

impl<'a, T: Float, P: Array<*mut T>, const N: usize> Padded<Columns<'a, T, P>, N> {
    /// The columns, without the right to overrun them.
    #[inline(always)]
    pub fn columns(&self) -> Columns<'a, T, P> {
        self.0.part(0, usize::MAX)
    }

    /// Reads a chunk of each column.
    #[inline(always)]
    pub fn load<L: Lanes<Elem = T>, A: Array<L>>(&self, at: Chunk<L>) -> A {
        self.0.load(Self::fit(at))
    }
}

impl<'a, T: Float, P: Array<*mut T>, const N: usize> Padded<ColumnsMut<'a, T, P>, N> {
    /// The columns, without the right to overrun them.
    #[inline(always)]
    pub fn into_columns(self) -> ColumnsMut<'a, T, P> {
        self.0
    }

    /// The same, for a shorter time.
    #[inline(always)]
    pub fn columns_mut(&mut self) -> ColumnsMut<'_, T, P> {
        self.0.reborrow()
    }

    /// The same columns, to read.
    #[inline(always)]
    pub fn shared(&self) -> Padded<Columns<'_, T, P>, N> {
        Padded(self.0.shared())
    }

    /// Writes a chunk of each column.
    #[inline(always)]
    pub fn store<L: Lanes<Elem = T>, A: Array<L>>(&mut self, at: Chunk<L>, values: A) {
        self.0.store(Self::fit(at), values);
    }
}
