//! The blended matrices of a strip: a few registers' worth of vertices.
//!
//! Blending joints and then moving a vertex is a chain of dependent instructions, too long for the
//! CPU to overlap with the next register's. So each stage runs as a short loop of its own over a
//! strip.

use super::influences::{GROUP, Influences};
use super::palette::{InfluenceRow, MatrixRows, PaletteEntry};
use crate::lanes::{V4, constant};
use crate::memory::blocks::Blocks;
use core::ops::Range;

/// The most registers in a strip.
pub const STRIP: usize = 8;

pub struct Strip<L> {
    /// The first `len` entries are in use. A register whose group has no rows shares the entry
    /// before it.
    matrices: [MatrixRows<L>; STRIP],
    len: usize,
    /// The index in `matrices` of each register of the strip.
    places: [usize; STRIP],
}

impl<L: Blocks> Strip<L> {
    pub const EMPTY: Self = {
        let zero = constant(0.0);
        let row = V4 { x: zero, y: zero, z: zero, w: zero };
        Self { matrices: [[row; 3]; STRIP], len: 0, places: [0; STRIP] }
    };

    /// Blends the matrices of the first [`STRIP`] of `registers`, or of all if there are fewer.
    /// They must come right after the previous strip's, whose last matrices a rigid part carries on
    /// with.
    #[inline(always)]
    pub fn advance<J: PaletteEntry>(
        &mut self,
        influences: &Influences,
        palette: &[J],
        registers: Range<usize>,
    ) {
        L::outlined(
            #[inline(always)]
            move || {
                let (mut len, mut finished) = (0, 0);
                for (place, register) in self.places.iter_mut().zip(registers) {
                    let (group, lane) = (register * L::WIDTH / GROUP, register * L::WIDTH % GROUP);
                    let rows = influences.starts[group]..influences.starts[group + 1];
                    if !rows.is_empty() {
                        let (joints, weights) = (
                            influences.indices.rows(rows.clone(), palette),
                            &influences.weights[rows],
                        );
                        framed!(J::blend(
                            joints.zip(weights).map(
                                #[inline(always)]
                                |(joints, weights)| InfluenceRow {
                                    joints,
                                    lane,
                                    weights: &weights[lane..]
                                }
                            ),
                            &mut self.matrices[len % STRIP],
                        ));
                        len += 1;
                    } else if len == 0 {
                        self.matrices[0] = self.matrices[self.len.wrapping_sub(1) % STRIP];
                        (len, finished) = (1, 1);
                    }
                    *place = len - 1;
                }
                self.len = len;
                for sum in &mut self.matrices[finished..len] {
                    J::finish(sum);
                }
            },
        );
    }

    /// The matrices of the register at a place in the strip.
    #[inline(always)]
    pub fn get(&self, place: usize) -> &MatrixRows<L> {
        &self.matrices[self.places[place] % STRIP]
    }
}
