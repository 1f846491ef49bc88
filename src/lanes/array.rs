//! Arrays whose length is an associated constant, for code that serves every element type.

use core::ops::IndexMut;

/// `[U; LEN]`.
pub trait Array<U>:
    IndexMut<usize, Output = U> + AsRef<[U]> + AsMut<[U]> + IntoIterator<Item = U>
{
    /// The length.
    const LEN: usize;
    /// Like `core::array::from_fn`, but unrolled and always inlined.
    fn from_fn(item: impl FnMut(usize) -> U) -> Self;
    /// Calls `visit` with each index, unrolled and always inlined.
    fn each_index(visit: impl FnMut(usize));
}

macro_rules! arrays {
    ($($len:literal: $($index:literal)*;)*) => {$(
        impl<U> Array<U> for [U; $len] {
            const LEN: usize = $len;
            #[inline(always)]
            fn from_fn(mut item: impl FnMut(usize) -> U) -> Self {
                [$(item($index)),*]
            }
            #[inline(always)]
            fn each_index(mut visit: impl FnMut(usize)) {
                $(visit($index);)*
            }
        }
    )*};
}

arrays! {
    1: 0;
    2: 0 1;
    3: 0 1 2;
    4: 0 1 2 3;
    8: 0 1 2 3 4 5 6 7;
    9: 0 1 2 3 4 5 6 7 8;
    12: 0 1 2 3 4 5 6 7 8 9 10 11;
    16: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15;
}
