//! Indices that are checked once, and then used at no cost.

use alloc::vec::Vec;
use core::ops::Range;

/// Each index is stored multiplied by this. The factor that is left to reach an item's size is then small
/// enough for an addressing mode, or for one more instruction.
const SCALE: usize = 4;

/// Rows of `N` indices. Each is zero or below `limit`.
#[derive(Clone)]
pub struct Indices<const N: usize> {
    rows: Vec<[u32; N]>,
    limit: usize,
}

/// The items that one row picks. Each of its indices is one of `items`.
pub struct Row<'a, I, const N: usize> {
    indices: &'a [u32; N],
    items: &'a [I],
}

impl<const N: usize> Indices<N> {
    /// No rows.
    pub fn new(limit: usize) -> Self {
        Self { rows: Vec::new(), limit }
    }

    /// Adds a copy of a row, or zeros if there is no such row.
    pub fn push_copy(&mut self, row: usize) {
        self.rows.push(self.rows.get(row).copied().unwrap_or([0; N]));
    }

    /// Sets one index of a row. The row and the place must exist, and `index` must be below the limit.
    pub fn set(&mut self, row: usize, place: usize, index: u16) {
        assert!(usize::from(index) < self.limit);
        self.rows[row][place] = u32::from(index) * SCALE as u32;
    }

    /// Gives back spare memory.
    pub fn shrink_to_fit(&mut self) {
        self.rows.shrink_to_fit();
    }

    /// Drops all but the first `len` rows.
    pub fn truncate(&mut self, len: usize) {
        self.rows.truncate(len);
    }

    /// The items that each of `rows` picks. The rows must exist, and there must be at least one item and
    /// at least `limit`.
    #[inline(always)]
    pub fn rows<'a, I>(
        &'a self,
        rows: Range<usize>,
        items: &'a [I],
    ) -> impl Iterator<Item = Row<'a, I, N>> {
        assert!(items.len() >= self.limit.max(1));
        self.rows[rows].iter().map(move |indices| Row { indices, items })
    }
}

impl<'a, I, const N: usize> Row<'a, I, N> {
    /// The item that the index at `place % N` picks.
    #[inline(always)]
    pub fn get(&self, place: usize) -> &'a I {
        const { assert!(size_of::<I>().is_multiple_of(SCALE)) };
        // SAFETY: the index is that of an item, and the two factors multiply to its size.
        unsafe {
            &*self
                .items
                .as_ptr()
                .byte_add(self.indices[place % N] as usize * (size_of::<I>() / SCALE))
        }
    }
}
