//! Safe loads and stores of a chunk of an ordinary slice.

use super::element::Element;
use super::field::{Field, FieldMut};
use super::record::Stored;
use super::sweep::{Chunk, padded};
use super::transpose::{deinterleave, interleave};
use crate::lanes::{Array, Lanes};

/// Reads a chunk of records into one register a component.
#[inline(always)]
pub fn load<L: Lanes<Elem = E::Scalar>, E: Element, R: Stored<E>>(
    records: &[R],
    at: Chunk<L>,
) -> E::Columns<L> {
    if const { !R::PLACES.dense } {
        return Field::whole(records).load(at);
    }
    framed!({
        if !at.fits(records.len()) {
            return padded();
        }
        let base = records.as_ptr().cast();
        // SAFETY: the chunk fits, and a dense record is that many aligned floats.
        let floats = deinterleave(E::Columns::<L>::from_fn(
            #[inline(always)]
            |k| unsafe { at.load(base, E::Columns::<L>::LEN, k) },
        ));
        if const { R::PLACES.same } {
            return floats;
        }
        Array::from_fn(
            #[inline(always)]
            |k| floats[R::PLACES.find::<E::Scalar>(k).unwrap_or(k)],
        )
    })
}

/// Writes one register a component to a chunk of records.
#[inline(always)]
pub fn store<L: Lanes<Elem = E::Scalar>, E: Element, R: Stored<E>>(
    records: &mut [R],
    at: Chunk<L>,
    mut values: E::Columns<L>,
) {
    if const { !R::PLACES.dense } {
        return FieldMut::whole(records).store(at, values);
    }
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
        if at.fits(records.len()) {
            let (base, floats) = (records.as_mut_ptr().cast(), interleave(values));
            // SAFETY: the chunk fits, and a dense record is that many aligned floats, of any bits.
            E::Columns::<L>::each_index(
                #[inline(always)]
                |k| unsafe { at.store(base, E::Columns::<L>::LEN, k, floats[k]) },
            );
        }
    })
}
