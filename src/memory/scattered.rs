//! Moves one record for each lane, each at its own address, and touches no byte but their floats.
//!
//! A record is cut into pieces of neighbouring floats. A piece of 16 or 12 bytes goes to a 128-bit
//! block, and the blocks are transposed; any other float goes straight to its lane, as does a flag or
//! a whole number.

use super::element::{Element, Single};
use super::record::{self, MOST, Stored};
use super::transpose::{block_lanes, transpose_blocks, zip_blocks};
use crate::lanes::{Array, Lanes, lit};

/// Calls `$function::<…, N>` for each piece that a record can have.
macro_rules! each_piece {
    ($function:ident $arguments:tt) => {
        const { assert!(piece::<L>(R::PLACES.used, 8).1 == 0) };
        each_piece!($function $arguments 0 1 2 3 4 5 6 7)
    };
    ($function:ident $arguments:tt $($index:literal)*) => {$(
        if const { piece::<L>(R::PLACES.used, $index).1 > 0 } {
            framed!($function::<L, E, R, $index> $arguments);
        }
    )*};
}

/// The start and length of piece `index` of the floats that `used` has bits for; past the last, the
/// length is zero.
const fn piece<L: Lanes>(used: u32, index: usize) -> (usize, usize) {
    if used == 0 {
        return (0, 0);
    }
    let start = used.trailing_zeros() as usize;
    let len = match (used >> start).trailing_ones() as usize {
        floats if floats >= block_lanes::<L>() => block_lanes::<L>(),
        3 => 3,
        _ => 1,
    };
    if index == 0 {
        (start, len)
    } else {
        piece::<L>(used >> (start + len) << (start + len), index - 1)
    }
}

/// Reads a piece into `floats` from `start` on, as the `G` registers of a square of blocks.
///
/// # Safety
/// `G::LEN` must be the lanes in a block, and as many floats, or three if `TRIPLES`, must be readable
/// at each `from(lane)`.
#[inline(always)]
unsafe fn load_square<L: Lanes, G: Array<L>, const TRIPLES: bool>(
    floats: &mut [L; MOST],
    start: usize,
    from: impl Fn(usize) -> *mut L::Elem,
) {
    // SAFETY: `block * G::LEN + k` is a lane, which the caller vouches for.
    let rows = G::from_fn(
        #[inline(always)]
        |k| unsafe {
            if TRIPLES {
                L::load_triples(
                    #[inline(always)]
                    |block| from(block * G::LEN + k),
                )
            } else {
                L::load_blocks(
                    #[inline(always)]
                    |block| from(block * G::LEN + k),
                )
            }
        },
    );
    let square = small!(L, transpose_blocks(rows));
    G::each_index(
        #[inline(always)]
        |k| {
            if !TRIPLES || k < 3 {
                floats[start + k] = square[k];
            }
        },
    );
}

/// Undoes [`load_square`].
///
/// # Safety
/// As there, with writable for readable.
#[inline(always)]
unsafe fn store_square<L: Lanes, G: Array<L>, const TRIPLES: bool>(
    floats: &[L; MOST],
    start: usize,
    to: impl Fn(usize) -> *mut L::Elem,
) {
    if const { TRIPLES && !L::MASKED } {
        // SAFETY: the caller's contract is the same.
        return unsafe { store_by_twos([floats[start], floats[start + 1], floats[start + 2]], to) };
    }
    let columns = G::from_fn(
        #[inline(always)]
        |k| floats[start + if TRIPLES && k == 3 { 2 } else { k }],
    );
    let square = small!(L, transpose_blocks(columns));
    // SAFETY: `block * G::LEN + k` is a lane, which the caller vouches for.
    G::each_index(
        #[inline(always)]
        |k| unsafe {
            if TRIPLES {
                square[k].store_triples(
                    #[inline(always)]
                    |block| to(block * G::LEN + k),
                );
            } else {
                square[k].store_blocks(
                    #[inline(always)]
                    |block| to(block * G::LEN + k),
                );
            }
        },
    );
}

/// Writes each lane's three floats as two overlapping 64-bit stores, of (y, z) and then (x, y), which
/// takes only half a transpose. In that order, a later load of (x, y) or of z finds all its bytes in
/// one store, and the CPU can forward them.
///
/// # Safety
/// The lanes must be four or more `f32`, and three floats must be writable at each `to(lane)`.
#[inline(always)]
unsafe fn store_by_twos<L: Lanes>([x, y, z]: [L; 3], to: impl Fn(usize) -> *mut L::Elem) {
    let couples = [zip_blocks([x, y]), zip_blocks([y, z])];
    for lane in 0..L::WIDTH {
        for first in [1, 0] {
            let register = (&raw const couples[first][lane % 4 / 2]).cast::<f64>();
            // SAFETY: the couple is in the lane's block of the register, and goes to two of its three
            // floats. An `f64` is only moved, which keeps its bits.
            unsafe {
                let couple = register.add(lane / 4 * 2 + lane % 2).read_unaligned();
                to(lane).add(first).cast::<f64>().write_unaligned(couple);
            }
        }
    }
}

/// Defines the move of piece `INDEX` in one direction.
macro_rules! piece_mover {
    ($name:ident($floats:ident: $kind:ty), $square:ident, |$start:ident, $at:ident| $single:expr) => {
        /// # Safety
        /// That of the function that moves the whole record.
        #[inline(always)]
        unsafe fn $name<
            L: Lanes<Elem = E::Scalar>,
            E: Element,
            R: Stored<E>,
            const INDEX: usize,
        >(
            $floats: $kind,
            record: &impl Fn(usize) -> *mut R,
        ) {
            let $start = const { piece::<L>(R::PLACES.used, INDEX).0 };
            let $at = always_inlined(
                #[inline(always)]
                |lane| record(lane).cast::<E::Scalar>().wrapping_add($start),
            );
            // SAFETY: each of the piece's floats is one that the record holds. Only `f32` has
            // pieces of three or four, and only `f64` pieces of two.
            unsafe {
                if const { piece::<L>(R::PLACES.used, INDEX).1 == 1 } {
                    $single
                } else if const { piece::<L>(R::PLACES.used, INDEX).1 == 2 } {
                    $square::<L, [L; 2], false>($floats, $start, $at);
                } else if const { piece::<L>(R::PLACES.used, INDEX).1 == 3 } {
                    $square::<L, [L; 4], true>($floats, $start, $at);
                } else {
                    $square::<L, [L; 4], false>($floats, $start, $at);
                }
            }
        }
    };
}

/// Returns `closure`. A closure may have an attribute only where it is an argument.
#[inline(always)]
fn always_inlined<P, F: Fn(usize) -> P>(closure: F) -> F {
    closure
}

piece_mover!(load_piece(floats: &mut [L; MOST]), load_square, |start, at| {
    floats[start] = L::from_lanes(#[inline(always)] |lane| at(lane).read_unaligned());
});

piece_mover!(store_piece(floats: &[L; MOST]), store_square, |start, at| {
    for (lane, float) in floats[start].to_lanes()[..L::WIDTH].iter().enumerate() {
        at(lane).write_unaligned(*float);
    }
});

/// Reads each lane's record into one register a component.
///
/// # Safety
/// `L::WIDTH > 1`, and an `R` must be readable at `record(lane)` for every lane, at any alignment.
#[inline(always)]
pub(super) unsafe fn load<L: Lanes<Elem = E::Scalar>, E: Element, R: Stored<E>>(
    record: impl Fn(usize) -> *mut R,
) -> E::Columns<L> {
    if const { R::PLACES.is_narrow() } {
        // SAFETY: the caller's contract.
        let words = L::from_lanes(
            #[inline(always)]
            |lane| unsafe { record::read::<E, R>(record(lane), false) }.floats()[0],
        );
        return Array::from_fn(
            #[inline(always)]
            |_| words,
        );
    }
    let mut floats = [lit(0.0); MOST];
    // SAFETY: the caller's contract.
    unsafe {
        each_piece!(load_piece(&mut floats, &record));
    }
    framed!(Array::from_fn(
        #[inline(always)]
        |k| match R::PLACES.find(k) {
            Ok(place) => floats[place],
            Err(constant) => L::splat(constant),
        },
    ))
}

/// Writes each lane's record. Lanes with the same address must hold the same value.
///
/// # Safety
/// `L::WIDTH > 1`, and an `R` must be writable at `record(lane)` for every lane, at any alignment.
#[inline(always)]
pub(super) unsafe fn store<L: Lanes<Elem = E::Scalar>, E: Element, R: Stored<E>>(
    record: impl Fn(usize) -> *mut R,
    values: E::Columns<L>,
) {
    if const { R::PLACES.is_narrow() } {
        for (lane, &word) in values[0].to_lanes()[..L::WIDTH].iter().enumerate() {
            // SAFETY: the caller's contract.
            unsafe { record::write(record(lane), false, E::from_floats(|_| word)) }
        }
        return;
    }
    let mut floats = [lit(0.0); MOST];
    framed!(E::Columns::<L>::each_index(
        #[inline(always)]
        |k| {
            if let Ok(place) = R::PLACES.find::<E::Scalar>(k) {
                floats[place] = values[k];
            }
        },
    ));
    // SAFETY: the caller's contract.
    unsafe {
        each_piece!(store_piece(&floats, &record));
    }
}
