//! Rounding to whole numbers, signs and remainders. Each function has the bits of its namesake in `std`.

use crate::lanes::{Float, Lanes, Mask, lit};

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
    let most = L::splat(Float::from_i64(1 << L::Elem::FRACTION_BITS.div_ceil(2)));
    if !(!(count.less(most) & (x + modulus).at_most(L::splat(Float::MAX)))).any() {
        // The count has at most half a float's bits, so its product with each half of the modulus is exact.
        let high = leading_half(modulus);
        let rest = count.neg_mul_add(modulus - high, count.neg_mul_add(high, x));
        // The count is one too many where the division rounded up to a whole number.
        return L::select(rest.less(lit(0.0)), rest + modulus, rest);
    }
    L::rarely(
        #[inline(always)]
        move || {
            let (x, modulus) = (x.to_lanes(), modulus.to_lanes());
            L::from_lanes(|lane| x[lane] % modulus[lane])
        },
    )
}
