//! The real exponential and logarithm, over the ranges that the quaternion ones need.

use super::{from_low_bits, polynomial, round_product};
use crate::lanes::{Float, Lanes, Tables, lit};

/// `e^x`, with `x` first brought within `±Float::EXP_LIMIT`: always a normal number, or NaN.
#[inline(always)]
pub fn exp<L: Lanes>(x: L) -> L {
    framed!({
        let limit = L::splat(Float::EXP_LIMIT);
        let x = x.capped(limit).floored(-limit);
        let (twos, bits) = round_product(x, L::splat(Float::LOG2_E));
        let [high, low] = Tables::LN_2_PIECES;
        let rest = twos.neg_mul_add(L::splat(low), twos.neg_mul_add(L::splat(high), x));
        let power = (bits + L::splat(Float::EXPONENT_BIAS)).shift_left(L::Elem::FRACTION_BITS);
        rest.mul_add(polynomial(rest, Tables::EXP), lit(1.0)) * power
    })
}

/// The natural logarithm of a positive normal number. Infinity and NaN come back as they are.
#[inline(always)]
pub fn ln<L: Lanes>(x: L) -> L {
    framed!({
        let one = lit::<L>(1.0);
        let twos =
            from_low_bits(x.shift_right(L::Elem::FRACTION_BITS)) - L::splat(Float::EXPONENT_BIAS);
        let fraction = x.and(L::splat(Float::from_word((1 << L::Elem::FRACTION_BITS) - 1))).or(one);
        let large = L::splat(Float::SQRT_2).less(fraction);
        let twos = L::select(large, twos + one, twos);
        let fraction = L::select(large, fraction * lit(0.5), fraction);

        // ln f = 2 atanh((f - 1) / (f + 1))
        let s = (fraction - one) / (fraction + one);
        let atanh = (s * s * s).mul_add(polynomial(s * s, Tables::ATANH), s);
        let [high, low] = Tables::LN_2_PIECES;
        let sum = twos.mul_add(L::splat(high), twos.mul_add(L::splat(low), atanh + atanh));
        L::select(x.at_most(L::splat(Float::MAX)), sum, x)
    })
}
