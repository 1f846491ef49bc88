//! A column of floats that is stored inline, laid out for the cache.

use super::columns::{Columns, ColumnsMut};
use super::padded::Padded;
use super::sweep::CACHE_LINE;
use crate::lanes::{Array, Float, padding};

/// How many 64-bit words at the start of a column are initialised, however short the column is. A whole
/// register may read them, so a target with no SIMD needs none.
const SET_WORDS: usize = if cfg!(simd128) { CACHE_LINE / 8 } else { 0 };

/// `N` floats at the start of a cache line. Both `floats` and `first_line` are initialised.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub union InlineColumn<T: Copy, const N: usize> {
    floats: [T; N],
    first_line: [u64; SET_WORDS],
    /// The spare byte makes a column that would fill its cache lines exactly one line longer, so that
    /// columns of a power-of-two length do not all start in the same cache set.
    _staggered: ([T; N], u8),
}

impl<T: Float, const N: usize> InlineColumn<T, N> {
    /// `value` in every place. The rest of the first line holds padding, which takes no slow path.
    #[inline]
    pub fn filled(value: T) -> Self {
        let word = padding::<T>().to_word();
        let mut column = Self { first_line: [word | word << (64 - T::BITS); SET_WORDS] };
        column.floats = [value; N];
        column
    }

    /// The columns, to read. There must be one for each of `P`'s pointers.
    #[inline(always)]
    pub fn padded<P: Array<*mut T>>(columns: &[Self]) -> Padded<Columns<'_, T, P>, N> {
        let first = columns[..P::LEN].as_ptr().cast_mut();
        // SAFETY: each pointer covers a whole column, and the type's invariant says what of it is initialised.
        unsafe { Padded::new(Columns::from_raw(N, |k| first.add(k).cast())) }
    }

    /// The columns, to write.
    #[inline(always)]
    pub fn padded_mut<P: Array<*mut T>>(columns: &mut [Self]) -> Padded<ColumnsMut<'_, T, P>, N> {
        let first = columns[..P::LEN].as_mut_ptr();
        // SAFETY: as in `padded`; they do not overlap.
        unsafe {
            Padded::new(ColumnsMut::from_shared(Columns::from_raw(N, |k| first.add(k).cast())))
        }
    }
}
