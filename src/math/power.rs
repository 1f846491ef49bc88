//! Whole and real powers of a number.
//!
//! `x^y` is `e^(y ln x)`, where an error in the exponent becomes a relative error of the result. In one
//! float, an exponent near 80 would cost 80 ε. So the logarithm and its product with `y` are each kept as
//! a [`Sum`] of two floats.

use super::exp_log::{power_of_two, split_exponent};
use super::rounding::leading_half;
use super::tables::{self, LN_2_PIECES};
use super::{polynomial, round_product};
use crate::lanes::{Float, Lanes, Mask, lit, unlikely};

/// `x^n`, by repeated squaring. A constant `n` leaves only the multiplications.
#[inline(always)]
pub fn powi<L: Lanes>(x: L, n: i32) -> L {
    framed!({
        let (mut square, mut bits) = (x, n.unsigned_abs());
        let mut power = if bits & 1 == 1 { x } else { lit(1.0) };
        while bits > 1 {
            (square, bits) = (square * square, bits >> 1);
            if bits & 1 == 1 {
                power = power * square;
            }
        }
        if n < 0 { lit::<L>(1.0) / power } else { power }
    })
}

/// The number `high + low`, with more precision than one float has.
#[derive(Clone, Copy)]
struct Sum<L> {
    high: L,
    low: L,
}

/// The logarithm of `fraction * 2^twos`, for a fraction between √½ and √2. Its `high` part is a
/// [`leading_half`].
#[inline(always)]
fn precise_ln<L: Lanes>((fraction, twos): (L, L)) -> Sum<L> {
    framed!({
        // ln f = 2 atanh s, where s = (f - 1) / (f + 1). Only the sum in that quotient is rounded.
        let one = lit::<L>(1.0);
        let (over, under) = (fraction - one, fraction + one);
        let reciprocal = one / under;
        let s = over * reciprocal;

        // The true quotient is `s_high + s_low`. The low part comes from the remainder of the division.
        let (s_high, under_high) = (leading_half(s), leading_half(under));
        let under_low = fraction - (under_high - one);
        let s_low =
            s_high.neg_mul_add(under_low, s_high.neg_mul_add(under_high, over)) * reciprocal;

        // The series' later terms use the rounded `s`, and are corrected by their slope, which is s².
        let (square, s_error) = (s * s, s_low - (s - s_high));
        let rest = square.mul_add(s.mul_add(polynomial(square, tables::ATANH), s_error), s_low);

        let (large, middle) = (twos * LN_2_PIECES.piece(0), s_high + s_high);
        let small = twos.mul_add(LN_2_PIECES.piece(1), rest + rest);
        let high = leading_half((large + middle) + small);
        Sum { high, low: ((large - high) + middle) + small }
    })
}

/// `y` times a result of [`precise_ln`]. The product of the two leading halves is exact.
#[inline(always)]
fn times<L: Lanes>(ln: Sum<L>, y: L) -> Sum<L> {
    framed!({
        let y_high = leading_half(y);
        Sum { high: y_high * ln.high, low: y.mul_add(ln.low, (y - y_high) * ln.high) }
    })
}

/// `e^exponent` as a number near one, and the power of two to multiply it by. That comes in both forms
/// of [`round_product`].
#[inline(always)]
fn exp_in_parts<L: Lanes>(exponent: Sum<L>) -> (L, (L, L)) {
    framed!({
        // The low part is under a thousandth of the high one, but `rest` must stay in the range of the fit.
        let (twos, bits) = round_product(exponent.high + exponent.low, L::splat(Float::LOG2_E));
        let rest = twos.neg_mul_add(LN_2_PIECES.piece(0), exponent.high)
            + twos.neg_mul_add(LN_2_PIECES.piece(1), exponent.low);
        (rest.mul_add(polynomial(rest, tables::EXP), lit(1.0)), (twos, bits))
    })
}

/// `x^y` for any two numbers, with the special cases of `std`.
#[inline(always)]
pub fn powf<L: Lanes>(x: L, y: L) -> L {
    framed!({
        let exponent = times(precise_ln(split_exponent(x)), y);
        let ordinary = L::splat(Float::TINY).at_most(x)
            & x.at_most(L::splat(Float::MAX))
            & exponent.high.magnitude().at_most(L::splat(Float::EXP_LIMIT));
        if (!ordinary).any() {
            unlikely();
            return L::outlined(
                #[inline(always)]
                move || powf_of_any(x, y),
            );
        }
        let (near_one, (_, bits)) = exp_in_parts(exponent);
        near_one * power_of_two(bits)
    })
}

/// The slow path of [`powf`]. It gives an ordinary lane the same bits.
#[inline(always)]
fn powf_of_any<L: Lanes>(x: L, y: L) -> L {
    let (zero, one, infinity) = (lit::<L>(0.0), lit::<L>(1.0), lit::<L>(f32::INFINITY));
    // A huge power stands in for an infinite one. Like infinity, it counts as an even number.
    let (size, y) =
        (x.magnitude(), y.capped(L::splat(Float::HUGE)).floored(-L::splat(Float::HUGE)));
    let power = power_of_positive(size, y);
    framed!({
        let is_zero = size.equals(zero);
        let at_ends = L::select(y.less(zero), L::select(is_zero, infinity, zero), size);
        let power = L::select(is_zero | size.equals(infinity), at_ends, power);

        // A negative base has only whole powers, and an odd one keeps its sign.
        let (whole, half) = (y.rounded_down().equals(y), y * lit(0.5));
        let odd = whole & !half.rounded_down().equals(half);
        let power = power.xor(L::select(odd, x.and(lit(-0.0)), zero));
        let undefined = x.less(zero) & size.less(infinity) & !whole | !x.equals(x) | !y.equals(y);
        L::select(y.equals(zero) | x.equals(one), one, L::select(undefined, lit(f32::NAN), power))
    })
}

/// `x^y` for a finite, positive `x` and `|y| <= Float::HUGE`. It underflows to zero and overflows to
/// infinity.
#[inline(always)]
fn power_of_positive<L: Lanes>(x: L, y: L) -> L {
    framed!({
        // 2^64 makes a subnormal number normal, in either precision.
        let small = x.less(L::splat(Float::TINY));
        let (fraction, twos) = split_exponent(L::select(small, x * lit((1_u128 << 64) as f32), x));
        let exponent = times(precise_ln((fraction, L::select(small, twos - lit(64.0), twos))), y);

        // Beyond this limit, every result is zero or infinite.
        let limit = L::splat(Float::EXP_LIMIT) * lit(1.5);
        let (near_one, (twos, _)) = exp_in_parts(Sum {
            high: exponent.high.capped(limit).floored(-limit),
            low: L::select(limit.less(exponent.high.magnitude()), lit(0.0), exponent.low),
        });
        // The power of two may be too large or small for one float, so it is applied in two halves.
        let (first, first_bits) = round_product(twos, lit(0.5));
        let (_, second_bits) = round_product(twos - first, lit(1.0));
        near_one * power_of_two(first_bits) * power_of_two(second_bits)
    })
}
