//! Turns one register a component into records in memory order, and back, for any element size.
//!
//! Everything is built from the riffle, or perfect shuffle, as with a deck of cards: cut a sequence of
//! registers into two or three equal piles, and take a card from each in turn. A card is a lane, or a
//! 128-bit block. Riffles whose pile counts multiply to `n` interleave `n` components. The indices are
//! computed at compile time, in 32-bit words, so `f32` and `f64` share them.

use crate::lanes::{Array, Lanes, Words};

/// The words in 128 bits.
const BLOCK: usize = 4;

/// How to make one register from up to three: shuffle the first two, then that and the third.
type Recipe = [Words; 2];

/// The recipes of a riffle's (or, for `undo`, its inverse's) registers. Registers have `width`
/// words, of which each `span` is riffled on its own, `card` words at a time.
const fn recipes(width: usize, span: usize, card: usize, piles: usize, undo: bool) -> [Recipe; 3] {
    let mut all = [[[0; 16]; 2]; 3];
    let mut i = 0;
    while i < piles * width {
        let (register, word) = (i / width, i % width);
        let place = word % span;
        let (source, from) = if undo {
            let dealt = (place / card * piles + register) * card + place % card;
            (dealt / span, dealt % span)
        } else {
            let dealt = register * span + place;
            (dealt / card % piles, dealt / card / piles * card + dealt % card)
        };
        let from = word - place + from;
        let (first, second) =
            if source < 2 { (source * width + from, word) } else { (word, width + from) };
        all[register][0][word] = first as u32;
        all[register][1][word] = second as u32;
        i += 1;
    }
    all
}

/// The words in a lane.
const fn lane_words<L: Lanes>() -> usize {
    size_of::<L::Elem>() / 4
}

/// The lanes in 128 bits.
pub const fn block_lanes<L: Lanes>() -> usize {
    BLOCK / lane_words::<L>()
}

/// What a riffle's cards are, and how far they may move.
mod deal {
    /// Lanes, across the whole register, or within each half of a `HALVED` one.
    pub const LANES: u8 = 0;
    /// 128-bit blocks, over the same span.
    pub const BLOCKS: u8 = 1;
    /// Lanes, within each 128-bit block.
    pub const IN_BLOCKS: u8 = 2;
}

/// Riffles each `deck` registers of `v` from `PILES` piles, or undoes that.
#[inline(always)]
fn riffle<L: Lanes, A: Array<L>, const PILES: usize, const DEAL: u8, const UNDO: bool>(
    v: A,
    deck: usize,
) -> A {
    framed!({
        let recipes = const {
            let width = L::WIDTH * lane_words::<L>();
            let span = if L::HALVED || DEAL == deal::IN_BLOCKS { BLOCK } else { width };
            let card = if DEAL == deal::BLOCKS { BLOCK } else { lane_words::<L>() };
            &recipes(width, span, card, PILES, UNDO)
        };
        let pile = deck / PILES;
        A::from_fn(
            #[inline(always)]
            |k| {
                let (base, i) = (k - k % deck, k % deck);
                let (recipe, first, step) = if UNDO {
                    (i / pile, base + i % pile * PILES, 1)
                } else {
                    (i % PILES, base + i / PILES, pile)
                };
                if const { DEAL == deal::BLOCKS && (L::HALVED || L::WIDTH == block_lanes::<L>()) } {
                    return v[first + recipe * step];
                }
                if const { DEAL == deal::IN_BLOCKS && PILES == 2 && !UNDO } {
                    return v[first].zip_in_blocks(
                        v[first + step],
                        recipe == 1,
                        &recipes[recipe][0],
                    );
                }
                let two = v[first].shuffle(v[first + step], &recipes[recipe][0]);
                if const { PILES == 2 } {
                    two
                } else {
                    two.shuffle(v[first + 2 * step], &recipes[recipe][1])
                }
            },
        )
    })
}

/// Interleaves each group of as many registers as a block has lanes, or undoes that.
#[inline(always)]
fn within_groups<L: Lanes, A: Array<L>, const UNDO: bool>(v: A) -> A {
    // In one block that is a transpose, which undoes itself.
    if const { L::WIDTH == block_lanes::<L>() } {
        transpose_blocks(v)
    } else {
        riffle_groups::<L, A, { deal::LANES }, UNDO>(v)
    }
}

#[inline(always)]
fn riffle_groups<L: Lanes, A: Array<L>, const DEAL: u8, const UNDO: bool>(v: A) -> A {
    let v = riffle::<L, A, 2, DEAL, UNDO>(v, block_lanes::<L>());
    if const { block_lanes::<L>() == 4 } { riffle::<L, A, 2, DEAL, UNDO>(v, 4) } else { v }
}

/// Interleaves the groups that `within_groups` made, or undoes that.
#[inline(always)]
fn across_groups<L: Lanes, A: Array<L>, const UNDO: bool>(mut v: A) -> A {
    if const { A::LEN % (2 * block_lanes::<L>()) == 0 } {
        v = riffle::<L, A, 2, { deal::BLOCKS }, UNDO>(v, A::LEN);
    }
    if const { A::LEN % (4 * block_lanes::<L>()) == 0 } {
        v = riffle::<L, A, 2, { deal::BLOCKS }, UNDO>(v, A::LEN);
    }
    if const { A::LEN % (8 * block_lanes::<L>()) == 0 } {
        v = riffle::<L, A, 2, { deal::BLOCKS }, UNDO>(v, A::LEN);
    }
    if const { A::LEN % 3 == 0 } {
        v = riffle::<L, A, 3, { deal::BLOCKS }, UNDO>(v, A::LEN);
    }
    v
}

/// Interleaves three or nine registers, or undoes that.
#[inline(always)]
fn by_threes<L: Lanes, A: Array<L>, const UNDO: bool>(v: A) -> A {
    let v = riffle::<L, A, 3, { deal::LANES }, UNDO>(v, A::LEN);
    if const { A::LEN == 9 } { riffle::<L, A, 3, { deal::LANES }, UNDO>(v, 9) } else { v }
}

/// Where lanes are shuffled in two halves, the riffles leave the first half of the records in the
/// low halves and the rest in the high ones. This puts them in memory order, or undoes that.
#[inline(always)]
fn across_halves<L: Lanes, A: Array<L>, const UNDO: bool>(v: A) -> A {
    const HALVES: [[Words; 2]; 2] = {
        let mut all = [[[0; 16]; 2]; 2];
        let mut i = 0;
        while i < 32 {
            let (low, high, word) = (i / 16, i / 8 % 2, i % 8);
            all[low][high][word] =
                (if word < 4 { 4 * low + word } else { 4 + 4 * high + word }) as u32;
            i += 1;
        }
        all
    };
    if const { !L::HALVED } {
        return v;
    }
    let n = A::LEN;
    framed!(A::from_fn(
        #[inline(always)]
        |k| {
            let ((a, low), (b, high)) = if UNDO {
                ((k / 2, k % 2), ((n + k) / 2, (n + k) % 2))
            } else {
                ((2 * k % n, 2 * k / n), ((2 * k + 1) % n, (2 * k + 1) / n))
            };
            v[a].shuffle(v[b], &HALVES[low][high])
        },
    ))
}

/// From one register a component to the records, in memory order.
#[inline(always)]
pub fn interleave<L: Lanes, A: Array<L>>(v: A) -> A {
    if const { L::WIDTH == 1 || A::LEN == 1 } {
        v
    } else if const { A::LEN % 4 == 0 } {
        let groups = within_groups::<L, A, false>(v);
        across_halves::<L, A, false>(across_groups::<L, A, false>(groups))
    } else {
        across_halves::<L, A, false>(by_threes::<L, A, false>(v))
    }
}

/// From records in memory order to one register a component.
#[inline(always)]
pub fn deinterleave<L: Lanes, A: Array<L>>(v: A) -> A {
    if const { L::WIDTH == 1 || A::LEN == 1 } {
        v
    } else if const { A::LEN % 4 == 0 } {
        let groups = across_groups::<L, A, true>(across_halves::<L, A, true>(v));
        within_groups::<L, A, true>(groups)
    } else {
        by_threes::<L, A, true>(across_halves::<L, A, true>(v))
    }
}

/// Takes lanes from two registers in turn, within each 128-bit block.
#[inline(always)]
pub fn zip_blocks<L: Lanes>(v: [L; 2]) -> [L; 2] {
    riffle::<L, _, 2, { deal::IN_BLOCKS }, false>(v, 2)
}

/// Transposes the square that each group of registers has in each 128-bit block.
#[inline(always)]
pub fn transpose_blocks<L: Lanes, A: Array<L>>(v: A) -> A {
    riffle_groups::<L, A, { deal::IN_BLOCKS }, false>(v)
}
