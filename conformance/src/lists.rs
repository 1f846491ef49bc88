//! The calls that choose their own lanes, and `SoaVec`s whole and in views. All have paths that only some targets take.

use crate::digest::same_bits;
use crate::kernels::Mismatch;
use crate::stream::Stream;
use alloc::vec::Vec;
use quatlane::{Quat, SoaVec, batch};

/// The lengths below this reach every loop of the target. A small core has no memory for more.
pub const LENGTHS: usize = if cfg!(target_os = "none") { 40 } else { 110 };

/// Holds a blend and a product of `len` elements to the single-value calls.
///
/// # Errors
/// If a call is refused, or an element differs.
pub fn check(stream: &mut Stream, len: usize) -> Result<(), Mismatch> {
    let [mut a, mut b]: [Vec<Quat>; 2] =
        [(); 2].map(|()| (0..len).map(|_| stream.draw()).collect());
    if len % 3 == 1 {
        // A slow path, after much of the batch has not needed one.
        (a[len * 2 / 3], b[len * 2 / 3]) = (Quat::ZERO, Quat::ZERO);
    }
    let blends: Vec<Quat> = a.iter().zip(&b).map(|(a, b)| a.nlerp(*b, 0.3)).collect();
    let (mut list, other) = (SoaVec::from(&a[..]), SoaVec::from(&b[..]));
    let mut viewed = other.clone();
    batch::nlerp(list.as_slice(), other.as_slice(), 0.3, viewed.as_mut_slice())?;
    batch::mul_assign(viewed.as_mut_slice(), other.as_slice())?;
    batch::nlerp_in_place(&mut a, &b, 0.3)?;
    batch::nlerp_in_place(&mut list, &other, 0.3)?;
    batch::mul_assign(&mut list, &other)?;
    for (index, ((whole, viewed), blend)) in list.iter().zip(viewed.iter()).zip(blends).enumerate()
    {
        let product = blend * b[index];
        if !(same_bits(&a[index], &blend)
            && same_bits(&whole, &product)
            && same_bits(&viewed, &product))
        {
            return Err(Mismatch::Element(index));
        }
    }
    Ok(())
}
