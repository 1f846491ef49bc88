//! The matrices of a few registers' worth of vertices. From joints to vertices is a chain too long for
//! the CPU to overlap with the next, so each step of it is a short loop over such a strip.

use super::Skin;
use super::palette::{Influence, Joint, Rows};
use super::skin::GROUP;
use crate::lanes::{V4, constant};
use crate::memory::blocks::Blocks;
use core::ops::Range;

/// The most registers in a strip.
pub const STRIP: usize = 8;

pub struct Strip<L> {
    /// The first `len` are in use. Registers that are moved alike share one.
    matrices: [Rows<L>; STRIP],
    len: usize,
    /// Which of them each register has.
    places: [usize; STRIP],
}

impl<L: Blocks> Strip<L> {
    pub const EMPTY: Self = {
        let zero = constant(0.0);
        let row = V4 { x: zero, y: zero, z: zero, w: zero };
        Self { matrices: [[row; 3]; STRIP], len: 0, places: [0; STRIP] }
    };

    /// Moves on to up to [`STRIP`] `registers` of a skin, which follow those that it had.
    #[inline(always)]
    pub fn advance<J: Joint>(&mut self, skin: &Skin, palette: &[J], registers: Range<usize>) {
        L::outlined(
            #[inline(always)]
            move || {
                let (mut len, mut kept) = (0, 0);
                for (place, register) in self.places.iter_mut().zip(registers) {
                    let (group, lane) = (register * L::WIDTH / GROUP, register * L::WIDTH % GROUP);
                    let slots = skin.starts[group]..skin.starts[group + 1];
                    if !slots.is_empty() {
                        let (joints, weights) =
                            (skin.indices.rows(slots.clone(), palette), &skin.weights[slots]);
                        framed!(J::blend(
                            joints.zip(weights).map(
                                #[inline(always)]
                                |(joints, weights)| Influence {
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
                        (len, kept) = (1, 1);
                    }
                    *place = len - 1;
                }
                self.len = len;
                for sum in &mut self.matrices[kept..len] {
                    J::finish(sum);
                }
            },
        );
    }

    /// The matrices of the register at a place in the strip.
    #[inline(always)]
    pub fn get(&self, place: usize) -> &Rows<L> {
        &self.matrices[self.places[place] % STRIP]
    }
}
