//! Elementary functions over `Lanes`, from correctly rounded operations only, so they too give the
//! same bits everywhere. The `f32` forms use no `f64`.

mod exp_log;
mod power;
mod rounding;
pub mod tables;
mod trig;

pub use exp_log::{exp, exp_of_any, ln, ln_of_any};
pub use power::{powf, powi};
pub use rounding::{ceil, rem_euclid, round, signum, trunc};
pub use trig::{
    atan2, atan2_of_any, cos_near_zero, lerp_angle, other_side, sin_cos, sin_cos_near_zero,
    sinc_near_zero, tan, wrap_angle,
};

use crate::lanes::{Float, Lanes, lit};

/// Constants that are fitted to each precision.
#[derive(Clone, Copy)]
pub struct Table {
    single: &'static [f32],
    double: &'static [f64],
}

impl Table {
    /// Constant `index`, in every lane.
    #[inline(always)]
    fn piece<L: Lanes>(self, index: usize) -> L {
        L::splat(L::Elem::of_own_precision(self.single, self.double)[index])
    }
}

/// The polynomial with these coefficients, lowest power first. Horner's rule takes them two at a
/// time, in `x²`, which halves the chain of operations that wait for each other.
#[inline(always)]
pub fn polynomial<L: Lanes>(x: L, table: Table) -> L {
    framed!({
        let coefficients = L::Elem::of_own_precision(table.single, table.double);
        let (mut sum, pairs) = match coefficients.as_chunks::<2>() {
            (pairs, &[top]) => (L::splat(top), pairs),
            ([pairs @ .., [low, high]], _) => (x.mul_add(L::splat(*high), L::splat(*low)), pairs),
            _ => return lit(0.0),
        };
        for &[low, high] in pairs.iter().rev() {
            sum = sum.mul_add(x * x, x.mul_add(L::splat(high), L::splat(low)));
        }
        sum
    })
}

/// `x * factor` rounded to an integer, in two forms: as a float, and in the low bits of another
/// float.
#[inline(always)]
pub fn round_product<L: Lanes>(x: L, factor: L) -> (L, L) {
    let bits = x.mul_add(factor, L::splat(Float::ROUNDER));
    (bits - L::splat(Float::ROUNDER), bits)
}

/// The unsigned integer in the low bits of `bits`, which must be below `2^(FRACTION_BITS - 1)`.
#[inline(always)]
pub fn from_low_bits<L: Lanes>(bits: L) -> L {
    bits.or(L::splat(Float::ROUNDER)) - L::splat(Float::ROUNDER)
}
