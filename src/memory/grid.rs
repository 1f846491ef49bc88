//! Scratch memory that is written a column at a time and read a row at a time, both on whole
//! registers. A row holds one record for each lane, and a column is one lane of every row.

use super::sweep::Chunk;
use super::transpose::{block_lanes, transpose_blocks};
use crate::lanes::{Array, Lanes};
use bytemuck::{Pod, must_cast_slice_mut};

/// The most lanes in one register of this target.
const WIDEST: usize = if cfg!(x86_dispatch) {
    16
} else if cfg!(simd128) {
    4
} else {
    1
};

/// How many records make a grid of `rows` rows on any backend of this target. It has `WIDEST` more
/// rows, one to spend on alignment and the rest for a partial chunk, whose padding is written too.
pub const fn grid_len(rows: usize) -> usize {
    let records = rows.saturating_add(WIDEST).saturating_mul(WIDEST);
    // Each row's gap is an eighth of its records.
    records.saturating_add(records / 8)
}

/// One record for each lane.
#[repr(C)]
pub struct Row<L> {
    /// As [`Grid::store_column`] left them, or whatever was put there since.
    pub registers: [L; 8],
    /// With a power of two between rows, a column would crowd into a few sets of the cache.
    gap: L,
}

/// Rows of records of eight floats. `L` is one register.
pub struct Grid<'a, L> {
    /// The rows, in order.
    pub rows: &'a mut [Row<L>],
}

impl<'a, L: Lanes> Grid<'a, L> {
    /// As many rows as fit in `records`.
    #[inline(always)]
    pub fn new<R: Pod>(records: &'a mut [R]) -> Self {
        const { assert!(L::WIDTH <= WIDEST) };
        // Whole records may never reach a register's alignment, but floats do.
        let floats: &mut [L::Elem] = must_cast_slice_mut(records);
        // SAFETY: every `Lanes` type is floats and nothing else, and so is a row of them.
        Self { rows: unsafe { floats.align_to_mut().1 } }
    }

    /// The column to fill on each of `L::WIDTH` turns, so that those that share a register, and
    /// with it a cache line, follow each other.
    #[inline(always)]
    pub fn column_on(turn: usize) -> usize {
        let blocks = L::WIDTH.div_ceil(block_lanes::<L>());
        turn % blocks * block_lanes::<L>() + turn / blocks
    }

    /// Whether there is a column `lane` with room for `len` records. A plain float has none.
    #[inline(always)]
    pub fn holds(&self, lane: usize, len: usize) -> bool {
        L::WIDTH > 1 && lane < L::WIDTH && len.saturating_add(L::WIDTH - 1) <= self.rows.len()
    }

    /// Puts the first four components of a chunk of records, or the `last` four, in column `lane`
    /// of the chunk's rows; nothing unless it [`holds`](Self::holds) them.
    #[inline(always)]
    pub fn store_column(&mut self, lane: usize, at: Chunk<L>, last: bool, values: [L; 4]) {
        framed!({
            if !self.holds(lane, at.total()) {
                return;
            }
            let (base, lanes) = (self.rows.as_mut_ptr(), block_lanes::<L>());
            // After this, each block of each register is a piece of one record.
            let values = transpose_blocks(values);
            // SAFETY: the chunk starts before its total, so `L::WIDTH` rows from there exist. Each block
            // is a whole one of a register in one of them.
            <[L; 4]>::each_index(
                #[inline(always)]
                |k| unsafe {
                    values[k].store_blocks(
                        #[inline(always)]
                        |block| {
                            let row = base.add(at.range().start + block * lanes + k % lanes);
                            let register = 4 * usize::from(last) + (k - k % lanes) + lane % lanes;
                            row.cast::<L>().add(register).cast::<L::Elem>().add(lane - lane % lanes)
                        },
                    );
                },
            );
        })
    }

    /// Turns the first four components that `store_column` put in a row to one register each, there
    /// and as the result.
    #[inline(always)]
    pub fn turn_first(&mut self, row: usize) -> Option<[L; 4]> {
        let first = self.rows.get_mut(row)?.registers.first_chunk_mut()?;
        *first = transpose_blocks(*first);
        Some(*first)
    }

    /// The records of a row after [`turn_first`](Self::turn_first), one register a component.
    #[inline(always)]
    pub fn load_turned(&self, row: usize) -> Option<[L; 8]> {
        let [a, b, c, d, last @ ..] = self.rows.get(row)?.registers;
        let [e, f, g, h] = transpose_blocks(last);
        Some([a, b, c, d, e, f, g, h])
    }
}
