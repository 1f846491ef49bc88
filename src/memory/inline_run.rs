//! A run of floats that is stored inline, laid out for the cache.

use super::planes::{Planes, PlanesMut};
use super::roomy::{LINE, Roomy};
use crate::lanes::{Array, Float, padding};

/// The words at the start of a run that are set even where it has no floats. Only SIMD reads them.
const SET_WORDS: usize = if cfg!(simd128) { LINE / 8 } else { 0 };

/// `N` floats at the start of a cache line. Both `floats` and `first_line` are initialised.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub union Run<T: Copy, const N: usize> {
    floats: [T; N],
    first_line: [u64; SET_WORDS],
    /// The spare byte makes a run that would fill its cache lines exactly one line longer, so that
    /// runs of a power-of-two length do not all start in the same cache set.
    _staggered: ([T; N], u8),
}

impl<T: Float, const N: usize> Run<T, N> {
    /// `value` in every place. The rest of the first line holds padding, which takes no slow path.
    #[inline]
    pub fn filled(value: T) -> Self {
        let word = padding::<T>().to_word();
        let mut run = Self { first_line: [word | word << (64 - T::BITS); SET_WORDS] };
        run.floats = [value; N];
        run
    }

    /// The runs, to read. There must be one for each of `P`'s pointers.
    #[inline(always)]
    pub fn planes<P: Array<*mut T>>(runs: &[Self]) -> Roomy<Planes<'_, T, P>, N> {
        let first = runs[..P::LEN].as_ptr().cast_mut();
        // SAFETY: each pointer covers a whole run, and the type's invariant says what of it is initialised.
        unsafe { Roomy::new(Planes::from_raw(N, |k| first.add(k).cast())) }
    }

    /// The runs, to write.
    #[inline(always)]
    pub fn planes_mut<P: Array<*mut T>>(runs: &mut [Self]) -> Roomy<PlanesMut<'_, T, P>, N> {
        let first = runs[..P::LEN].as_mut_ptr();
        // SAFETY: as in `planes`; they do not overlap.
        unsafe { Roomy::new(PlanesMut::from_shared(Planes::from_raw(N, |k| first.add(k).cast()))) }
    }
}
