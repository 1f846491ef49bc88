//! Loads and stores of records that are an element's floats and nothing else, and follow each other with
//! no gap. Whole registers are moved, and transposed.

use super::element::Element;
use super::record::Stored;
use super::sweep::{Chunk, padding_in_each};
use super::transpose::{block_lanes, deinterleave, interleave, transpose_blocks};
use crate::lanes::{Array, Lanes};

/// Reads a chunk of records into one register a component, or padding if they are not dense.
#[inline(always)]
pub fn load<L: Lanes<Elem = E::Scalar>, E: Element, R: Stored<E>>(
    records: &[R],
    at: Chunk<L>,
) -> E::Columns<L> {
    framed!({
        if const { !R::PLACES.dense } || !at.fits(records.len()) {
            return padding_in_each();
        }
        // SAFETY: the chunk fits, and a dense record is that many aligned floats.
        let floats: E::Columns<L> = unsafe { load_dense(records.as_ptr().cast(), at) };
        if const { R::PLACES.same } {
            return floats;
        }
        Array::from_fn(
            #[inline(always)]
            |k| floats[R::PLACES.find::<E::Scalar>(k).unwrap_or(k)],
        )
    })
}

/// Writes one register a component to a chunk of records, or nothing if they are not dense.
#[inline(always)]
pub fn store<L: Lanes<Elem = E::Scalar>, E: Element, R: Stored<E>>(
    records: &mut [R],
    at: Chunk<L>,
    mut values: E::Columns<L>,
) {
    framed!({
        if const { !R::PLACES.same } {
            let components = E::Columns::<L>::from_fn(
                #[inline(always)]
                |k| values[k],
            );
            E::Columns::<L>::each_index(
                #[inline(always)]
                |k| values[R::PLACES.find::<E::Scalar>(k).unwrap_or(k)] = components[k],
            );
        }
        if const { R::PLACES.dense } && at.fits(records.len()) {
            // SAFETY: the chunk fits, and a dense record is that many aligned floats, of any bits.
            unsafe { store_dense(records.as_mut_ptr().cast(), at, values) }
        }
    })
}

/// Whether whole chunks of `A`s are stored faster record by record, as fields are. Interleaving three
/// registers takes shuffles of any lanes, which are one instruction only on AVX-512, and slow in wasm.
pub const fn scatters_faster<L: Lanes, A: Array<L>>() -> bool {
    let by_threes = A::LEN == 9 || A::LEN == 3 && cfg!(target_arch = "wasm32");
    by_threes && L::WIDTH > 1 && !L::MASKED && block_lanes::<L>() == 4
}

/// The same for loads. On AVX2 only stores gain.
pub const fn gathers_faster<L: Lanes, A: Array<L>>() -> bool {
    scatters_faster::<L, A>() && !L::HALVED
}

/// Whether each record is one 128-bit block, in a register whose halves are slow to shuffle across. In
/// an `unordered` chunk, such a record stays in the half that it was loaded into.
const fn in_blocks<L: Lanes, A: Array<L>>() -> bool {
    L::HALVED && A::LEN == 4 && block_lanes::<L>() == 4
}

/// Reads a chunk, with the floats of each record in memory order.
///
/// # Safety
/// `base` must be readable for a number of records of `A::LEN` aligned floats that the chunk fits.
#[inline(always)]
unsafe fn load_dense<L: Lanes, A: Array<L>>(base: *const L::Elem, at: Chunk<L>) -> A {
    if const { L::INTERLEAVES && matches!(A::LEN, 3 | 4) } && !at.is_partial() {
        // SAFETY: the caller's contract, for a whole chunk.
        let all = unsafe { L::load_records(base.add(at.range().start * A::LEN), A::LEN) };
        return A::from_fn(
            #[inline(always)]
            |k| all[k],
        );
    }
    // SAFETY: the caller's contract.
    let floats = A::from_fn(
        #[inline(always)]
        |k| unsafe { at.load(base, A::LEN, k) },
    );
    if const { in_blocks::<L, A>() } && at.unordered {
        transpose_blocks(floats)
    } else {
        deinterleave(floats)
    }
}

/// Undoes [`load_dense`].
///
/// # Safety
/// As for [`load_dense`], with writable for readable.
#[inline(always)]
unsafe fn store_dense<L: Lanes, A: Array<L>>(base: *mut L::Elem, at: Chunk<L>, values: A) {
    if const { L::INTERLEAVES && matches!(A::LEN, 3 | 4) } && !at.is_partial() {
        let all = [values[0], values[1], values[2], values[A::LEN - 1]];
        // SAFETY: the caller's contract, for a whole chunk.
        return unsafe { L::store_records(base.add(at.range().start * A::LEN), A::LEN, all) };
    }
    let floats = if const { in_blocks::<L, A>() } && at.unordered {
        transpose_blocks(values)
    } else {
        interleave(values)
    };
    // SAFETY: the caller's contract.
    A::each_index(
        #[inline(always)]
        |k| unsafe { at.store(base, A::LEN, k, floats[k]) },
    );
}
