//! Functions of one `f32` or `f64` that have the same bits on every machine, and need no `std`.
//!
//! In a [`kernel!`](crate::kernel) body, each is a method of a number, with these same bits. `std`'s own
//! `sin`, `powf` and the like come from the platform's library, and differ between machines.
//!
//! ```
//! use quatlane::scalar;
//!
//! // Smoothing that does not depend on the frame rate.
//! let keep = scalar::powf(0.25_f32, 0.5);
//! assert_eq!(scalar::lerp(10.0, 20.0, keep), 15.0);
//! assert_eq!(scalar::rem_euclid(-30.0, 360.0), 330.0);
//! ```
//!
//! NaN gives NaN, except where a function says otherwise. `abs`, `min`, `max`, `clamp`, `recip`,
//! `to_radians` and `to_degrees` are not here, because `core` has them.

use super::wide::Number;
use crate::Real;
use crate::formula::interpolate::lerp_number;
use crate::lanes::Width;
use crate::math;
use crate::memory::element::Components;

/// Defines each function for a single number, and as a method of a body's number. There, `$x` is `self`.
macro_rules! functions {
    ($($(#[$doc:meta])* pub fn $name:ident($x:ident $(, $more:ident)*) -> $result:tt = $formula:expr;)*) => {
        $(
            $(#[$doc])*
            #[inline]
            #[must_use]
            pub fn $name<T: Real>($x: T $(, $more: T)*) -> $result {
                $formula
            }
        )*

        impl<T: Real, L: Width<T>> Number<T, L> {
            $(wide_item!(formula T $x [] $name (self $(, $more: T)*) [$result] [] $formula);)*
        }
    };
}

functions! {
    /// The greatest whole number that is at most `x`. It has the bits of `std`'s.
    pub fn floor(x) -> T = x.rounded_down();

    /// The least whole number that is at least `x`. It has the bits of `std`'s.
    pub fn ceil(x) -> T = math::ceil(x);

    /// The nearest whole number, with halves away from zero. It has the bits of `std`'s.
    pub fn round(x) -> T = math::round(x);

    /// `x` less its whole part, so it is negative for a negative `x`, and NaN for an infinite one. It has
    /// the bits of `std`'s. For GLSL's `fract`, use [`rem_euclid`] by one.
    pub fn fract(x) -> T = x - math::trunc(x);

    /// One with the sign of `x`, even if `x` is a zero. It has the bits of `std`'s.
    pub fn signum(x) -> T = math::signum(x);

    /// `x` wrapped into the range from zero to `|modulus|`. It has the bits of `std`'s. So a tiny negative
    /// `x` may round to `|modulus|` itself, and a zero `modulus` or an infinite `x` gives NaN.
    ///
    /// It is fastest within two periods of zero. Beyond 2,048 periods in `f32`, or 2²⁵ in `f64`, it takes
    /// a slow path.
    pub fn rem_euclid(x, modulus) -> T = math::rem_euclid(x, modulus);

    /// `start + (end - start) * t`, and exactly `end` at one.
    pub fn lerp(start, end, t) -> T = lerp_number(start, end, t);

    /// The correctly rounded square root; NaN for a negative `x`.
    pub fn sqrt(x) -> T = x.sqrt();

    /// `x` to the power `y`, with the special cases of `std`:
    ///
    /// - Anything to the power zero is one, and so is one to any power, even with NaN. 0⁰ is one.
    /// - A finite, negative `x` has only whole powers. Any other gives NaN.
    /// - Zero to a negative power is infinite. Results overflow to infinity and underflow to zero.
    #[doc(alias = "pow")]
    pub fn powf(x, y) -> T = math::powf(x, y);

    /// `e` to the power `x`. It overflows to infinity and underflows to zero.
    pub fn exp(x) -> T = math::exp_of_any(x);

    /// The natural logarithm: minus infinity for zero, and NaN for a negative `x`.
    pub fn ln(x) -> T = math::ln_of_any(x);

    /// The sine and cosine of any finite angle; NaN for an infinite one.
    pub fn sin_cos(angle) -> (T, T) = math::sin_cos(angle);

    /// The sine of any finite angle; NaN for an infinite one.
    pub fn sin(angle) -> T = math::sin_cos(angle).0;

    /// The cosine of any finite angle; NaN for an infinite one.
    pub fn cos(angle) -> T = math::sin_cos(angle).1;

    /// The tangent of any finite angle; NaN for an infinite one. No float is exactly a right angle, so the
    /// result is finite.
    pub fn tan(angle) -> T = math::tan(angle);

    /// The angle in `[-π/2, π/2]` that has this sine; NaN outside `[-1, 1]`.
    pub fn asin(x) -> T = math::atan2_of_any(x, math::other_side(x));

    /// The angle in `[0, π]` that has this cosine; NaN outside `[-1, 1]`.
    pub fn acos(x) -> T = math::atan2_of_any(math::other_side(x), x);

    /// The angle of the point `(x, y)`, in `[-π, π]`. Unlike `std`'s, it takes −0 as +0, so the origin
    /// always gives zero.
    pub fn atan2(y, x) -> T = math::atan2_of_any(y, x);
}

/// `x` to a whole power, by repeated squaring. Anything to the power zero is one, even zero and NaN.
///
/// A negative power is one over the positive one. The error grows with `n`, by up to half an ε for each
/// factor, so [`powf`] is more accurate for a large one. In a body, `n` is one plain `i32` for all elements.
#[inline]
#[must_use]
pub fn powi<T: Real>(x: T, n: i32) -> T {
    math::powi(x, n)
}

impl<T: Real, L: Width<T>> Number<T, L> {
    /// As for a single value.
    #[inline(always)]
    #[must_use]
    pub fn powi(self, n: i32) -> Self {
        Self::from_components(math::powi(self.components(), n))
    }
}
