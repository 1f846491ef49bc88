//! Sine, cosine, tangent, arctangent and angle wrapping.

use super::tables::{self, HALF_PI_PIECES, QUARTER_PI_PIECES, TURNS_PER_RADIAN};
use super::{polynomial, round_product};
use crate::lanes::{Float, Lanes, Mask, lit};

/// `sin(x) / x` from `x²`, for `|x| <= π/4`.
#[inline(always)]
pub fn sinc_near_zero<L: Lanes>(square: L) -> L {
    square.mul_add(polynomial(square, tables::SIN), lit(1.0))
}

/// `cos(x)` from `x²`, for `|x| <= π/4`.
#[inline(always)]
pub fn cos_near_zero<L: Lanes>(square: L) -> L {
    square.mul_add(polynomial(square, tables::COS), lit(1.0))
}

/// The angle in `[-π, π]` that equals a large `angle`, after Payne and Hanek: multiply the
/// significand by just those bits of 1/2π that affect the fraction of a turn.
fn reduce_far<T: Float>(angle: T) -> T {
    let near = angle.magnitude() <= T::NEAR_ANGLE;
    if near || !angle.magnitude().at_most(T::MAX) {
        // Times zero, infinity becomes NaN.
        return if near { angle } else { angle * T::ZERO };
    }
    let word = angle.magnitude().to_word();
    let significand = word & ((1 << T::FRACTION_BITS) - 1) | 1 << T::FRACTION_BITS;
    let bias = T::ONE.to_word() >> T::FRACTION_BITS;
    let skipped = ((word >> T::FRACTION_BITS) + 64 - bias - u64::from(T::FRACTION_BITS)) as usize;
    let table = |k: usize| TURNS_PER_RADIAN.get(skipped / 64 + k).copied().unwrap_or(0);
    let window = |k: usize| table(k) << (skipped % 64) | table(k + 1) >> 1 >> (63 - skipped % 64);
    let carry = (u128::from(significand) * u128::from(window(1))) >> 64;
    let turns = significand.wrapping_mul(window(0)).wrapping_add(carry as u64);
    let radians = T::from_i64(turns as i64) * (T::PI * lit(1.0 / (1_u64 << 63) as f32));
    radians.negate_if(angle < T::ZERO)
}

/// `angle`, with whole turns taken off where it is beyond `Float::NEAR_ANGLE`.
#[inline(always)]
fn bring_near<L: Lanes>(angle: L) -> L {
    if !L::splat(Float::NEAR_ANGLE).less(angle.magnitude()).any() {
        return angle;
    }
    L::rarely(
        #[inline(always)]
        move || {
            let lanes = angle.to_lanes();
            L::from_lanes(|lane| reduce_far(lanes[lane]))
        },
    )
}

/// `angle - quarters * π/2`, a piece of π at a time so that the cancellation is exact.
#[inline(always)]
fn minus_quarter_turns<L: Lanes>(angle: L, quarters: L) -> L {
    let rest = quarters.neg_mul_add(HALF_PI_PIECES.piece(0), angle);
    let rest = quarters.neg_mul_add(HALF_PI_PIECES.piece(1), rest);
    quarters.neg_mul_add(HALF_PI_PIECES.piece(2), rest)
}

/// The sine and cosine for `|x| <= π/4`. For `0 < x <= 0.75`, they have the same bits as
/// [`sin_cos`].
#[inline(always)]
pub fn sin_cos_near_zero<L: Lanes>(x: L) -> (L, L) {
    framed!({
        let square = x * x;
        ((x * square).mul_add(polynomial(square, tables::SIN), x), cos_near_zero(square))
    })
}

/// The sine and cosine of any finite angle; NaN otherwise.
#[inline(always)]
pub fn sin_cos<L: Lanes>(angle: L) -> (L, L) {
    framed!({
        let angle = bring_near(angle);
        let (quarters, bits) = round_product(angle, L::splat(lit::<L::Elem>(2.0) / Float::PI));
        let (sin, cos) = sin_cos_near_zero(minus_quarter_turns(angle, quarters));

        // Bits 0 and 1 of the quarter count, each moved to the sign.
        let odd = bits.shift_left(L::Elem::BITS - 1);
        let half_turn = bits.shift_left(L::Elem::BITS - 2).and(lit(-0.0));
        let swap = odd.or(lit(1.0)).less(lit(0.0));
        (
            L::select(swap, cos, sin).xor(half_turn),
            L::select(swap, sin, cos).xor(half_turn.xor(odd)),
        )
    })
}

/// The tangent of any finite angle; NaN otherwise.
#[inline(always)]
pub fn tan<L: Lanes>(angle: L) -> L {
    // The sign is put back last, so that a zero keeps it.
    let (sin, cos) = sin_cos(angle.magnitude());
    (sin / cos).xor(angle.and(lit(-0.0)))
}

/// The other side of a right triangle with hypotenuse one.
#[inline(always)]
pub fn other_side<L: Lanes>(x: L) -> L {
    ((lit::<L>(1.0) - x) * (lit::<L>(1.0) + x)).sqrt()
}

/// The angle in `[-π, π]` that equals `angle`. An angle that is in range comes back unchanged.
#[inline(always)]
pub fn wrap_angle<L: Lanes>(angle: L) -> L {
    framed!({
        let (angle, pi) = (bring_near(angle), L::splat(Float::PI));
        let (turns, _) = round_product(angle, lit::<L>(0.5) / pi);
        let rest = minus_quarter_turns(angle, turns * lit(4.0));
        // Near an odd multiple of π the rounded count can be one off.
        let extra = lit::<L>(4.0).negate_if(rest.less(lit(0.0)));
        let rest = L::select(pi.less(rest.magnitude()), minus_quarter_turns(rest, extra), rest);
        L::select(angle.magnitude().at_most(pi), angle, rest)
    })
}

/// The angle a share `t` of the way from one to another, the short way round, in `[-π, π]`.
#[inline(always)]
pub fn lerp_angle<L: Lanes>(from: L, to: L, t: L) -> L {
    let (from, to, limit) = (wrap_angle(from), wrap_angle(to), L::splat(Float::HUGE));
    let end = t.equals(lit(1.0));
    let t = L::select(end, lit(0.0), t).capped(limit).floored(-limit);
    wrap_angle(L::select(end, to, from) + wrap_angle(to - from) * t)
}

/// [`atan2`] of any two numbers. Infinity counts as the largest finite number.
#[inline(always)]
pub fn atan2_of_any<L: Lanes>(y: L, x: L) -> L {
    let most = L::splat(Float::MAX);
    let large = (most * lit(0.5)).less(x.magnitude().floored(y.magnitude()));
    let factor = L::select(large, lit(0.5), lit(1.0));
    let angle =
        atan2(y.capped(most).floored(-most) * factor, x.capped(most).floored(-most) * factor);
    L::select(x.equals(x) & y.equals(y), angle, x + y)
}

/// The angle of the point `(x, y)`, in `[-π, π]`. Both zeros count as positive, and the origin
/// gives zero. `|x| + |y|` must not overflow.
#[inline(always)]
pub fn atan2<L: Lanes>(y: L, x: L) -> L {
    framed!({
        let (zero, one) = (lit::<L>(0.0), lit::<L>(1.0));
        let (run, rise) = (x.magnitude(), y.magnitude());
        let steep = run.less(rise);
        let (low, high) = (rise.capped(run), run.floored(rise));

        // Beyond π/8, measure from the diagonal. The one division serves both cases.
        let diagonal = (high * (L::splat(Float::SQRT_2) - one)).less(low);
        let (over, under) = if const { L::SOFT } && !diagonal.any() {
            (low, high)
        } else {
            (L::select(diagonal, low - high, low), L::select(diagonal, low + high, high))
        };
        let slope = over / L::select(under.equals(zero), one, under);
        let square = slope * slope;
        let rest = (slope * square).mul_add(polynomial(square, tables::ATAN), slope);

        // The angle is `eighths * π/4 ± rest`, summed last so that it is rounded once.
        let behind = x.less(zero);
        let rest = rest.negate_if(steep).negate_if(behind);
        let (high, low) = (QUARTER_PI_PIECES.piece(0), QUARTER_PI_PIECES.piece(1));
        // Without an FPU, a choice among constant products costs far less than a product.
        let angle = if const { L::SOFT } {
            eighths(diagonal, steep, behind, high) + (eighths(diagonal, steep, behind, low) + rest)
        } else {
            let eighths = eighths(diagonal, steep, behind, one);
            eighths.mul_add(high, eighths.mul_add(low, rest))
        };
        angle.negate_if(y.less(zero))
    })
}

/// [`atan2`] measures from the nearest axis or diagonal. This is that direction in eighths of a
/// turn, times `unit`.
#[inline(always)]
fn eighths<L: Lanes>(diagonal: L::Mask, steep: L::Mask, behind: L::Mask, unit: L) -> L {
    let on_axis = L::select(steep, unit * lit(2.0), L::select(behind, unit * lit(4.0), lit(0.0)));
    L::select(diagonal, L::select(behind, unit * lit(3.0), unit), on_axis)
}
