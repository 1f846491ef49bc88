//! Tests of every float in a value, whatever its type.

use crate::Element;
use crate::lanes::{Array, Float, Lanes};

/// Gives a value type these tests as methods.
macro_rules! checks {
    ($name:ident) => {
        methods! {
            /// # Checks
            impl $name as this {
                /// Whether no component is infinite or NaN.
                #[doc(alias = "XMQuaternionIsInfinite")]
                pub fn is_finite(self) -> bool = $crate::value::checks::is_finite::<$name<T>, _>(this);

                /// Whether any component is NaN.
                #[doc(alias = "XMQuaternionIsNaN")]
                pub fn is_nan(self) -> bool = $crate::value::checks::is_nan::<$name<T>, _>(this);

                /// Whether each component is within `max_abs_diff` of its match in `other`.
                pub fn abs_diff_eq(self, other: Self, max_abs_diff: T) -> bool =
                    $crate::value::checks::abs_diff_eq::<$name<T>, _>(this, other, max_abs_diff);
            }
        }
    };
}

/// Whether `test` holds for each float of a value, given the float and its index.
#[inline(always)]
fn all<E: Element, L: Lanes>(
    value: E::Components<L>,
    test: impl Fn(L, usize) -> L::Mask,
) -> L::Mask {
    let floats = E::flatten::<L>(value);
    let mut all = test(floats[0], 0);
    E::Columns::<L>::each_index(
        #[inline(always)]
        |k| all = all & test(floats[k], k),
    );
    all
}

#[inline(always)]
pub fn is_finite<E: Element, L: Lanes>(value: E::Components<L>) -> L::Mask {
    all::<E, L>(
        value,
        #[inline(always)]
        |float, _| float.magnitude().at_most(L::splat(Float::MAX)),
    )
}

#[inline(always)]
pub fn is_nan<E: Element, L: Lanes>(value: E::Components<L>) -> L::Mask {
    !are_equal::<E, L>(value, value)
}

#[inline(always)]
pub fn are_equal<E: Element, L: Lanes>(a: E::Components<L>, b: E::Components<L>) -> L::Mask {
    let b = E::flatten::<L>(b);
    all::<E, L>(
        a,
        #[inline(always)]
        |float, k| float.equals(b[k]),
    )
}

#[inline(always)]
pub fn abs_diff_eq<E: Element, L: Lanes>(
    a: E::Components<L>,
    b: E::Components<L>,
    limit: L,
) -> L::Mask {
    let b = E::flatten::<L>(b);
    all::<E, L>(
        a,
        #[inline(always)]
        |float, k| (float - b[k]).magnitude().at_most(limit),
    )
}
