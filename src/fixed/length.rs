//! Directions of vectors of any length, without a division.

use super::ONE;
use super::product::{round, wide};

/// The same direction, with the largest component from 2³⁰ to under 2³¹ in size; `None` for zero.
#[inline(always)]
pub fn enlarge<const N: usize>(mut v: [i32; N]) -> Option<[i32; N]> {
    let mut bits = 0;
    for component in &mut v {
        *component = (*component).max(-i32::MAX);
        bits |= component.unsigned_abs();
    }
    if bits == 0 {
        return None;
    }
    // A unit quaternion needs a shift of one at most, and small cores count zeros in software.
    let shift = if bits >= 1 << 29 { (bits >> 30) ^ 1 } else { bits.leading_zeros() - 1 };
    v.iter_mut().for_each(|component| *component <<= shift);
    Some(v)
}

/// The same direction in 32 bits.
#[inline(always)]
pub fn shorten<const N: usize>(v: [i64; N]) -> [i32; N] {
    // `!c` is one less than the size of a negative `c`, which is the number of bits that it needs.
    let bits = v.iter().fold(0, |bits, &c| bits | if c < 0 { !c } else { c });
    let shift = 33_u32.saturating_sub(bits.leading_zeros());
    v.map(|component| (component >> shift) as i32)
}

/// The unit vector, in Q1.30, along up to four components; `None` for zero.
pub fn unit<const N: usize>(v: [i32; N]) -> Option<[i32; N]> {
    let mut v = enlarge(v)?;
    // Taking the components as Q1.30, this is from 1 to under 16.
    let square = v.iter().fold(0_u64, |sum, &c| sum + wide(c, c) as u64);
    // Dividing it by four doubles its reciprocal root, so that must be halved again.
    let is_long = square >> 62 != 0;
    let factor = reciprocal_root(if is_long { square >> 33 } else { square >> 31 } as i32);
    // The factor is at most one, so in Q0.31 its negative fits.
    let factor = if is_long { -factor } else { (-factor) << 1 };
    v.iter_mut().for_each(|component| *component = -round(wide(*component, factor), 31));
    Some(v)
}

/// `1 / √x` in Q1.30, for an `x` from 1 to under 4 in Q2.29.
#[inline(always)]
fn reciprocal_root(x: i32) -> i32 {
    // A straight line is within a tenth. Two of Newton's steps, in Q15, take that to under 3e-4.
    let short = x >> 16;
    let mut root = 34_938 - ((short * 4_990) >> 13);
    for _ in 0..2 {
        let square = (root * root) >> 15;
        root = (root * ((3 << 14) - ((square * short) >> 14))) >> 15;
    }
    // With r = 1 - x·root², the answer is root / √(1 - r), which is root·(1 + r/2 + 3r²/8) to 1e-10.
    // `r` is in Q32, and `series` in Q33.
    let r = round((1 << 59) - wide(x, root * root), 27);
    let series = r + ((3 * (r >> 8).pow(2)) >> 18);
    (root << 15) + round(wide(root, series), 18)
}

/// `1 / √(1 + excess)`. Both are in Q1.30, and `excess` is under 2⁻⁸ in size.
#[inline(always)]
pub fn reciprocal_root_near_one(excess: i32) -> i32 {
    // That is 1 - e/2 + 3e²/8 - 5e³/16 to 1e-10. The higher terms are small enough for 32 bits.
    let square = (excess >> 7).pow(2) >> 16;
    let cube = (square * (excess >> 12)) >> 18;
    ONE + ((3 * square - 4 * excess - 5 * cube / 2 + 4) >> 3)
}
