//! The calls that choose their own lanes, and whole `SoaVec`s. Both have paths that only some targets take.

use crate::digest::same_bits;
use crate::kernels::Mismatch;
use crate::stream::Stream;
use alloc::vec::Vec;
use quatlane::{Quat, SoaVec, batch};

/// Holds a blend and a product of `len` elements to the single-value calls.
///
/// # Errors
/// If a call is refused, or an element differs.
pub fn check(stream: &mut Stream, len: usize) -> Result<(), Mismatch> {
    let [mut a, b]: [Vec<Quat>; 2] = [(); 2].map(|()| (0..len).map(|_| stream.draw()).collect());
    let blends: Vec<Quat> = a.iter().zip(&b).map(|(a, b)| a.nlerp(*b, 0.3)).collect();
    let (mut list, other) = (SoaVec::from(&a[..]), SoaVec::from(&b[..]));
    batch::nlerp_in_place(&mut a, &b, 0.3)?;
    batch::nlerp_in_place(&mut list, &other, 0.3)?;
    batch::mul_assign(&mut list, &other)?;
    for (index, (product, blend)) in list.iter().zip(blends).enumerate() {
        if !same_bits(&a[index], &blend) || !same_bits(&product, &(blend * b[index])) {
            return Err(Mismatch::Element(index));
        }
    }
    Ok(())
}
