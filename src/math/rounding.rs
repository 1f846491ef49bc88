//! Rounding to whole numbers, signs and remainders. Each function has the bits of its namesake in `std`.

use crate::lanes::{Float, Lanes, Mask, lit, unlikely};

/// `size`, which must have no sign of its own, with the sign of `x`.
#[inline(always)]
fn with_sign_of<L: Lanes>(size: L, x: L) -> L {
    size.or(x.and(lit(-0.0)))
}

/// The least whole number that is at least `x`.
#[inline(always)]
pub fn ceil<L: Lanes>(x: L) -> L {
    -(-x).rounded_down()
}

/// The whole part of `x`.
#[inline(always)]
pub fn trunc<L: Lanes>(x: L) -> L {
    with_sign_of(x.magnitude().rounded_down(), x)
}

/// The nearest whole number, with halves away from zero.
#[inline(always)]
pub fn round<L: Lanes>(x: L) -> L {
    // Adding a full half would take the float just below one half up to one. With the float just below a
    // half, only true halves and what is above them reach the next whole number.
    let nearly_half = L::splat(L::Elem::HALF - L::Elem::EPSILON * lit(0.25));
    with_sign_of((x.magnitude() + nearly_half).rounded_down(), x)
}

/// One with the sign of `x`, or NaN for NaN.
#[inline(always)]
pub fn signum<L: Lanes>(x: L) -> L {
    L::select(x.equals(x), with_sign_of(lit(1.0), x), x)
}

/// `x` with only the first half of its significant bits: 12 of an `f32`, and 26 of an `f64`. The product
/// of two such numbers is exact, and so is that of one and what another has lost.
#[inline(always)]
pub(super) fn leading_half<L: Lanes>(x: L) -> L {
    x.and(L::splat(Float::from_word(u64::MAX << (L::Elem::FRACTION_BITS / 2 + 1))))
}

/// `x % modulus`, plus `|modulus|` if that is negative.
#[inline(always)]
pub fn rem_euclid<L: Lanes>(x: L, modulus: L) -> L {
    framed!({
        let modulus = modulus.magnitude();
        let rest = with_sign_of(remainder(x.magnitude(), modulus), x);
        L::select(rest.less(lit(0.0)), rest + modulus, rest)
    })
}

/// `x % modulus`, for numbers with no sign. A remainder can always be held exactly, and each of the three
/// ways here is exact. So it does not matter to a lane which way its neighbours need.
#[inline(always)]
fn remainder<L: Lanes>(x: L, modulus: L) -> L {
    // A value that is wrapped at every step is never two periods out.
    if !(!x.less(modulus + modulus)).any() {
        return L::select(x.less(modulus), x, x - modulus);
    }
    let count = (x / modulus).rounded_down();
    if !(!count.at_most(most_periods())).any() {
        // The choice is for an infinite modulus, whose product with a count of zero is NaN.
        return L::select(x.less(modulus), x, without_periods(x, modulus, count));
    }
    unlikely();
    L::outlined(
        #[inline(always)]
        move || long_remainder(x, modulus),
    )
}

/// The greatest count that [`without_periods`] takes: a power of two with under half a float's bits.
#[inline(always)]
fn most_periods<L: Lanes>() -> L {
    L::splat(Float::from_f32((1_u32 << ((L::Elem::FRACTION_BITS - 1) / 2)) as f32))
}

/// `x % modulus`, given their quotient rounded down.
#[inline(always)]
fn without_periods<L: Lanes>(x: L, modulus: L, count: L) -> L {
    framed!({
        // The count is short, so its product with each half of the modulus is exact.
        let high = leading_half(modulus);
        let rest = count.neg_mul_add(modulus - high, count.neg_mul_add(high, x));
        // The count is one too many where the division rounded up to a whole number.
        L::select(rest.less(lit(0.0)), rest + modulus, rest)
    })
}

/// `x % modulus` for any quotient, by long division in the base [`most_periods`].
#[inline(always)]
fn long_remainder<L: Lanes>(x: L, modulus: L) -> L {
    let (base, one) = (most_periods::<L>(), lit::<L>(1.0));
    // The lanes with nothing to divide, or no answer, work out 1 % 1 meanwhile.
    let divides =
        lit::<L>(0.0).less(modulus) & modulus.at_most(x) & x.at_most(L::splat(Float::MAX));
    let (mut rest, unit) = (L::select(divides, x, one), L::select(divides, modulus, one));

    // Find the leading digit's place, and then take off one digit after another.
    let mut place = unit;
    while (place * base).at_most(rest).any() {
        place = L::select((place * base).at_most(rest), place * base, place);
    }
    loop {
        rest = without_periods(rest, place, (rest / place).rounded_down());
        if !unit.less(place).any() {
            return L::select(divides, rest, L::select(x.less(modulus), x, lit(f32::NAN)));
        }
        place = L::select(unit.less(place), place / base, place);
    }
}
