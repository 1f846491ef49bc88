//! The real exponential and logarithm.

use super::tables::{self, LN_2_PIECES};
use super::{from_low_bits, polynomial, round_product};
use crate::lanes::{Float, Lanes, Mask, lit};

/// `e^x`, with `x` first brought within `±Float::EXP_LIMIT`: always a normal number, or NaN.
#[inline(always)]
pub fn exp<L: Lanes>(x: L) -> L {
    let limit = L::splat(Float::EXP_LIMIT);
    exp_within_limit(x.capped(limit).floored(-limit))
}

#[inline(always)]
fn exp_within_limit<L: Lanes>(x: L) -> L {
    framed!({
        let (twos, bits) = round_product(x, L::splat(Float::LOG2_E));
        let (high, low) = (LN_2_PIECES.piece(0), LN_2_PIECES.piece(1));
        let rest = twos.neg_mul_add(low, twos.neg_mul_add(high, x));
        let power = power_of_two(bits);
        rest.mul_add(polynomial(rest, tables::EXP), lit(1.0)) * power
    })
}

/// Two to the power of the integer that [`round_product`] left in `bits`. The result must be normal.
#[inline(always)]
pub(super) fn power_of_two<L: Lanes>(bits: L) -> L {
    (bits + L::splat(Float::EXPONENT_BIAS)).shift_left(L::Elem::FRACTION_BITS)
}

/// A positive normal number as a fraction between √½ and √2, and the power of two that multiplies it.
#[inline(always)]
pub(super) fn split_exponent<L: Lanes>(x: L) -> (L, L) {
    framed!({
        let one = lit::<L>(1.0);
        let twos =
            from_low_bits(x.shift_right(L::Elem::FRACTION_BITS)) - L::splat(Float::EXPONENT_BIAS);
        let fraction = x.and(L::splat(Float::from_word((1 << L::Elem::FRACTION_BITS) - 1))).or(one);
        let large = L::splat(Float::SQRT_2).less(fraction);
        let twos = L::select(large, twos + one, twos);
        let fraction = L::select(large, fraction * lit(0.5), fraction);
        (fraction, twos)
    })
}

/// The natural logarithm of a positive normal number. Infinity and NaN come back as they are.
#[inline(always)]
pub fn ln<L: Lanes>(x: L) -> L {
    framed!({
        let one = lit::<L>(1.0);
        let (fraction, twos) = split_exponent(x);

        // ln f = 2 atanh((f - 1) / (f + 1))
        let s = (fraction - one) / (fraction + one);
        let atanh = (s * s * s).mul_add(polynomial(s * s, tables::ATANH), s);
        let (high, low) = (LN_2_PIECES.piece(0), LN_2_PIECES.piece(1));
        let sum = twos.mul_add(high, twos.mul_add(low, atanh + atanh));
        L::select(x.at_most(L::splat(Float::MAX)), sum, x)
    })
}

/// `e^x` for any `x`. Unlike [`exp`], it underflows to zero and overflows to infinity.
#[inline(always)]
pub fn exp_of_any<L: Lanes>(x: L) -> L {
    let far = L::splat(Float::EXP_LIMIT).less(x.magnitude());
    if !far.any() {
        return exp_within_limit(x);
    }
    L::outlined(
        #[inline(always)]
        move || {
            let power = exp(L::select(far, x * lit(0.5), x));
            power * L::select(far, power, lit(1.0))
        },
    )
}

/// The natural logarithm of any number: minus infinity for zero, and NaN for a negative one.
#[inline(always)]
pub fn ln_of_any<L: Lanes>(x: L) -> L {
    framed!({
        // 2^64 makes a subnormal number normal, in either precision.
        let small = x.less(L::splat(Float::TINY));
        let ln = ln(L::select(small, x * lit((1_u128 << 64) as f32), x));
        if !small.any() {
            return ln;
        }
        let scaled = ln - L::splat(Float::from_literal(64.0 * core::f64::consts::LN_2));
        let scaled = L::select(x.equals(lit(0.0)), lit(f32::NEG_INFINITY), scaled);
        L::select(small, L::select(x.less(lit(0.0)), lit(f32::NAN), scaled), ln)
    })
}
