//! Numbers in a body: their functions, comparisons, and the choice by one.

use super::types::{Number, Truth};
use super::{Choose, Like, Wide};
use crate::Real;
use crate::lanes::{Lanes, Width, lit};
use crate::math;

/// A literal as a value of the body.
#[inline(always)]
pub fn number<T: Real, L: Width<T>>(value: impl Into<f64>) -> Number<T, L> {
    Number::from_raw(L::splat(T::from_literal(value.into())))
}

/// `yes` for the elements where `condition` holds, and `no` for the others.
#[inline(always)]
pub fn select<T: Real, L: Width<T>, W: Choose<T, L>>(
    condition: Truth<T, L>,
    yes: impl Like<W>,
    no: impl Like<W>,
) -> W {
    W::choose(condition.raw(), yes.widen(), no.widen())
}

/// As for one value.
#[inline(always)]
pub fn wrap_angle<T: Real, L: Width<T>>(angle: impl Like<Number<T, L>>) -> Number<T, L> {
    Number::from_raw(math::wrap_angle(angle.widen().raw()))
}

/// As for one value.
#[inline(always)]
pub fn lerp_angle<T: Real, L: Width<T>>(
    from: impl Like<Number<T, L>>,
    to: impl Like<Number<T, L>>,
    t: impl Like<Number<T, L>>,
) -> Number<T, L> {
    Number::from_raw(math::lerp_angle(from.widen().raw(), to.widen().raw(), t.widen().raw()))
}

/// The other side of a right triangle with hypotenuse one.
#[inline(always)]
fn other_side<L: Lanes>(x: L) -> L {
    ((lit::<L>(1.0) - x) * (lit::<L>(1.0) + x)).sqrt()
}

methods! { Number as x:
    fn lt(self, other: Self) -> Truth<T, L> = x.less(other);
    fn le(self, other: Self) -> Truth<T, L> = x.at_most(other);
    fn gt(self, other: Self) -> Truth<T, L> = other.less(x);
    fn ge(self, other: Self) -> Truth<T, L> = other.at_most(x);
    fn eq(self, other: Self) -> Truth<T, L> = x.equals(other);
    fn ne(self, other: Self) -> Truth<T, L> = !x.equals(other);
    fn is_nan(self) -> Truth<T, L> = !x.equals(x);
    fn is_finite(self) -> Truth<T, L> = x.magnitude().at_most(L::splat(T::MAX));

    fn abs(self) -> Self = x.magnitude();
    fn sqrt(self) -> Self = x.sqrt();
    fn recip(self) -> Self = lit::<L>(1.0) / x;
    fn min(self, other: Self) -> Self = L::select(x.equals(x), x.capped(other), other);
    fn max(self, other: Self) -> Self = L::select(x.equals(x), x.floored(other), other);
    fn clamp(self, min: Self, max: Self) -> Self = x.floored(min).capped(max);
    fn to_radians(self) -> Self = x * L::splat(T::PI / lit(180.0));
    fn to_degrees(self) -> Self = x * L::splat(T::from_literal(180.0 / core::f64::consts::PI));

    fn sin_cos(self) -> (Self, Self) = math::sin_cos(x);
    fn sin(self) -> Self = math::sin_cos(x).0;
    fn cos(self) -> Self = math::sin_cos(x).1;
    fn atan2(self, other: Self) -> Self = math::atan2_of_any(x, other);
    fn asin(self) -> Self = math::atan2_of_any(x, other_side(x));
    fn acos(self) -> Self = math::atan2_of_any(other_side(x), x);
    fn exp(self) -> Self = math::exp_of_any(x);
    fn ln(self) -> Self = math::ln_of_any(x);
}
