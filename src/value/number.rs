//! Numbers in a body: their functions, comparisons, and the choice by one.

use super::wide::{Choose, Like, Number, Truth};
use crate::Real;
use crate::lanes::{Width, lit};
use crate::math;
use crate::memory::element::Components;

/// A literal as a value of the body.
#[inline(always)]
pub fn number<T: Real, L: Width<T>>(value: impl Into<f64>) -> Number<T, L> {
    Number::from_components(L::splat(T::from_literal(value.into())))
}

/// `yes` for the elements where `condition` holds, and `no` for the others.
#[inline(always)]
pub fn select<T: Real, L: Width<T>, W: Choose<T, L>>(
    condition: Truth<T, L>,
    yes: impl Like<W>,
    no: impl Like<W>,
) -> W {
    W::choose(condition.components(), yes.widen(), no.widen())
}

/// As for a single value.
#[inline(always)]
pub fn wrap_angle<T: Real, L: Width<T>>(angle: impl Like<Number<T, L>>) -> Number<T, L> {
    Number::from_components(math::wrap_angle(angle.widen().components()))
}

/// As for a single value.
#[inline(always)]
pub fn lerp_angle<T: Real, L: Width<T>>(
    from: impl Like<Number<T, L>>,
    to: impl Like<Number<T, L>>,
    t: impl Like<Number<T, L>>,
) -> Number<T, L> {
    Number::from_components(math::lerp_angle(
        from.widen().components(),
        to.widen().components(),
        t.widen().components(),
    ))
}

// A single value has these methods from `f32` and `f64` themselves. `scalar.rs` has the others.
impl<T: Real, L: Width<T>> Number<T, L> {
    each_item! { wide_item T x
        pub fn lt(self, other: Self) -> bool = x.less(other);
        pub fn le(self, other: Self) -> bool = x.at_most(other);
        pub fn gt(self, other: Self) -> bool = other.less(x);
        pub fn ge(self, other: Self) -> bool = other.at_most(x);
        pub fn eq(self, other: Self) -> bool = x.equals(other);
        pub fn ne(self, other: Self) -> bool = !x.equals(other);
        pub fn is_nan(self) -> bool = !x.equals(x);
        pub fn is_finite(self) -> bool = x.magnitude().at_most(L::splat(T::MAX));

        pub fn abs(self) -> Self = x.magnitude();
        pub fn recip(self) -> Self = lit::<L>(1.0) / x;
        pub fn min(self, other: Self) -> Self = L::select(x.equals(x), x.capped(other), other);
        pub fn max(self, other: Self) -> Self = L::select(x.equals(x), x.floored(other), other);
        pub fn clamp(self, min: Self, max: Self) -> Self = x.floored(min).capped(max);
        pub fn to_radians(self) -> Self = x * L::splat(T::PI / lit(180.0));
        pub fn to_degrees(self) -> Self = x * L::splat(T::from_literal(180.0 / core::f64::consts::PI));
    }
}
