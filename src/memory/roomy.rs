//! Runs that own the rest of their last cache line, so that a kernel can end on a whole register.

use super::planes::{Planes, PlanesMut};
use super::sweep::Chunk;
use crate::lanes::{Array, Float, Lanes};

/// The bytes in a cache line.
pub const LINE: usize = 64;

/// The runs of a `PlaneVec` if `N` is zero, or else inline ones of `N` floats. Where [`has_room`] says so,
/// each starts a cache line, and its pointer covers initialised floats to the end of its last one.
pub struct Roomy<V, const N: usize = 0>(V);

/// Whether such runs have that room. Longer inline ones end in padding, which cannot be read.
pub const fn has_room<T, const N: usize>() -> bool {
    N == 0 || cfg!(simd128) && N <= LINE / size_of::<T>()
}

impl<V, const N: usize> Roomy<V, N> {
    /// # Safety
    /// The type's invariant must hold.
    #[inline(always)]
    pub(super) unsafe fn new(runs: V) -> Self {
        Self(runs)
    }

    /// `at`, as it applies to these runs.
    #[inline(always)]
    fn fit<L: Lanes>(at: Chunk<L>) -> Chunk<L> {
        // SAFETY: the type's invariant; the chunk is used on these runs alone.
        if const { has_room::<L::Elem, N>() } { unsafe { at.with_room() } } else { at }
    }
}

impl<'a, T: Float, P: Array<*mut T>, const N: usize> Roomy<Planes<'a, T, P>, N> {
    /// The runs without their room.
    #[inline(always)]
    pub fn runs(&self) -> Planes<'a, T, P> {
        self.0.part(0, usize::MAX)
    }

    /// Reads a chunk of each run.
    #[inline(always)]
    pub fn load<L: Lanes<Elem = T>, A: Array<L>>(&self, at: Chunk<L>) -> A {
        self.0.load(Self::fit(at))
    }
}

impl<'a, T: Float, P: Array<*mut T>, const N: usize> Roomy<PlanesMut<'a, T, P>, N> {
    /// The runs without their room.
    #[inline(always)]
    pub fn into_runs(self) -> PlanesMut<'a, T, P> {
        self.0
    }

    /// The same, for a shorter time.
    #[inline(always)]
    pub fn runs_mut(&mut self) -> PlanesMut<'_, T, P> {
        self.0.reborrow()
    }

    /// The same runs, to read.
    #[inline(always)]
    pub fn shared(&self) -> Roomy<Planes<'_, T, P>, N> {
        Roomy(self.0.shared())
    }

    /// Writes a chunk of each run.
    #[inline(always)]
    pub fn store<L: Lanes<Elem = T>, A: Array<L>>(&mut self, at: Chunk<L>, values: A) {
        self.0.store(Self::fit(at), values);
    }
}
