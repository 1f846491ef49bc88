//! Packing and unpacking.

use crate::formula::pack as formula;
use crate::kernels::access::{Sink, Source};
use crate::memory::sweep::Sweep;
use crate::value::{from_words, to_words};
use crate::{LengthError, PackedQuat, Quaternion, Real};

job! {
    /// Packs each rotation, as [`PackedQuat32::pack`](crate::PackedQuat32::pack) and its like do.
    fn pack<T: Real, P: PackedQuat>(; q: Input<Quaternion<T>>; out: &mut [P]) -> Result<(), LengthError>, on T, {
        q.check(out.len())?;
        Sweep::overlapping(out.len()).for_each::<L>(#[inline(always)] |at| {
            let [low, high] = formula::pack(q.load(at), P::FIELD_BITS);
            let words = low.to_lanes().into_iter().zip(high.to_lanes());
            for (slot, (low, high)) in out.get_mut(at.range()).unwrap_or_default().iter_mut().zip(words) {
                *slot = from_words([low, high]);
            }
        });
        Ok(())
    }
}

job! {
    /// Unpacks each rotation, as [`PackedQuat32::unpack`](crate::PackedQuat32::unpack) and its like do.
    fn unpack<T: Real, P: PackedQuat>(packed: &[P]; out: Output<Quaternion<T>>;) -> Result<(), LengthError>, on T, {
        LengthError::check(out.len(), packed.len())?;
        Sweep::overlapping(packed.len()).for_each::<L>(#[inline(always)] |at| {
            if let Some(chunk) = packed.get(at.range()) {
                let words = to_words(|lane| chunk.get(lane).copied().unwrap_or(P::zeroed()));
                out.store(at, formula::unpack::<L>(words, P::FIELD_BITS));
            }
        });
        Ok(())
    }
}
