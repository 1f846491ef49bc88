//! Whole numbers in a body, and the conversions between those, floats and flags.
//!
//! Each operation is written for one plain integer and applied lane by lane. The optimiser makes vector
//! instructions of that, inside the backend's entry point.

use super::wide::{Like, Number, Precision, Truth};
use crate::Real;
use crate::lanes::{Lanes, Width, lit};
use crate::memory::element::Components;
use crate::memory::integer::{Integer, Widened};
use core::marker::PhantomData;
use core::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Rem, Shl, Shr, Sub};
use core::ops::{AddAssign, DivAssign, MulAssign, RemAssign, SubAssign};
use core::ops::{BitAndAssign, BitOrAssign, BitXorAssign, ShlAssign, ShrAssign};

/// `work` of each lane of `a` and the same lane of `b`.
#[inline(always)]
fn zip<L: Lanes>(a: L, b: L, work: impl Fn(L::Elem, L::Elem) -> L::Elem) -> L {
    framed!({
        let (a, b) = (a.to_lanes(), b.to_lanes());
        L::from_lanes(
            #[inline(always)]
            |lane| work(a[lane], b[lane]),
        )
    })
}

/// `work` of each lane of `value`.
#[inline(always)]
fn map<L: Lanes>(value: L, work: impl Fn(L::Elem) -> L::Elem) -> L {
    zip(
        value,
        value,
        #[inline(always)]
        |lane, _| work(lane),
    )
}

/// Defines methods of two whole numbers, from an expression on plain ones.
macro_rules! binary {
    ($integer:ident: $($(#[$doc:meta])* $name:ident |$a:ident, $b:ident| $value:expr;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        #[must_use]
        pub fn $name(self, other: impl Like<Self>) -> Self {
            Self::from_components(zip(self.0, other.widen().0, #[inline(always)] |a, b| {
                let ($a, $b) = ($integer::from_lane(a), $integer::from_lane(b));
                $integer::to_lane($value)
            }))
        }
    )*};
    ($integer:ident as $($name:ident),*) => {
        binary!($integer: $(
            #[doc = concat!("As `", stringify!($integer), "::", stringify!($name), "`.")]
            $name |a, b| a.$name(b);
        )*);
    };
}

/// Defines comparisons of two whole numbers.
macro_rules! comparisons {
    ($integer:ident: $($name:ident $sign:tt),*) => {$(
        #[doc = concat!("`self ", stringify!($sign), " other`.")]
        #[inline(always)]
        #[must_use]
        pub fn $name(self, other: impl Like<Self>) -> Truth<T, L> {
            let ones = zip(self.0, other.widen().0, #[inline(always)] |a, b| {
                if $integer::from_lane(a) $sign $integer::from_lane(b) { T::ONE } else { T::ZERO }
            });
            Truth::from_components(lit::<L>(0.0).less(ones))
        }
    )*};
}

/// Defines the conversions of a body's value to each whole number type and to floats. `$whole` is its lanes as
/// those of the integer type `To`, and `$float` is its lanes as floats.
macro_rules! conversions {
    (|$this:ident| $whole:expr, $float:expr) => {
        conversions!(@whole to_u8 u8 WideU8, |$this| $whole);
        conversions!(@whole to_u16 u16 WideU16, |$this| $whole);
        conversions!(@whole to_u32 u32 WideU32, |$this| $whole);
        conversions!(@whole to_i32 i32 WideI32, |$this| $whole);

        /// `self as` the kernel's own float type.
        #[inline(always)]
        #[must_use]
        pub fn to_float(self) -> Number<T, L> {
            let $this = self;
            Components::from_components($float)
        }

        /// `self as f32`, in a kernel of that precision.
        #[inline(always)]
        #[must_use]
        pub fn to_f32(self) -> Number<T, L> where T: Precision<f32> {
            self.to_float()
        }

        /// `self as f64`, in a kernel of that precision.
        #[inline(always)]
        #[must_use]
        pub fn to_f64(self) -> Number<T, L> where T: Precision<f64> {
            self.to_float()
        }
    };
    (@whole $name:ident $integer:ident $wide:ident, |$this:ident| $whole:expr) => {
        #[doc = concat!("`self as ", stringify!($integer), "`.")]
        #[inline(always)]
        #[must_use]
        pub fn $name(self) -> $wide<T, L> {
            #[allow(dead_code)]
            type To = $integer;
            let $this = self;
            Components::from_components($whole)
        }
    };
}

/// Defines operators from methods. A plain number may be on either side.
macro_rules! whole_operators {
    ($integer:ident $wide:ident: $($trait:ident $method:ident $assign:ident $assign_method:ident |$a:ident, $b:ident| $value:expr;)*) => {$(
        impl<T: Real, L: Width<T>, R: Like<Self>> $trait<R> for $wide<T, L> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: R) -> Self {
                let ($a, $b): (Self, Self) = (self, other.widen());
                $value
            }
        }

        assign_and_plain_left!($integer $wide: $trait $method $assign $assign_method);
    )*};
}

macro_rules! whole_numbers {
    ($($integer:ident $wide:ident),*) => {$(
        #[doc = concat!("A `", stringify!($integer), "` in each lane.")]
        #[derive(Clone, Copy)]
        pub struct $wide<T, L>(L, PhantomData<T>);

        one_component!($wide: L);
        stands_for!($wide, Widened<$integer, T>);
        known!([] $integer: 0);
        stands_in!([T: Real] $integer: T => Widened<$integer, T>, $wide);

        impl<T: Real, L: Width<T>> $wide<T, L> {
            binary!($integer as wrapping_add, wrapping_sub, wrapping_mul, saturating_add, saturating_sub, min, max);
            binary! { $integer:
                /// The quotient, rounded towards zero; zero if `other` is zero.
                wrapping_div |a, b| if b == 0 { 0 } else { a.wrapping_div(b) };
                /// The remainder of `wrapping_div`; `self` if `other` is zero.
                wrapping_rem |a, b| if b == 0 { a } else { a.wrapping_rem(b) };
                /// The remainder that is not negative; `self` if `other` is zero.
                rem_euclid |a, b| if b == 0 { a } else { a.wrapping_rem_euclid(b) };
                /// `self << other`, with `other` taken modulo the number of bits.
                wrapping_shl |a, b| a.wrapping_shl(b as u32);
                /// `self >> other`, with `other` taken modulo the number of bits.
                wrapping_shr |a, b| a.wrapping_shr(b as u32);
            }
            comparisons!($integer: lt <, le <=, gt >, ge >=, eq ==, ne !=);
            conversions! {
                |whole| map(whole.0, #[inline(always)] |lane| ($integer::from_lane(lane) as To).to_lane()),
                map(whole.0, #[inline(always)] |lane| T::from_i64($integer::from_lane(lane).into()))
            }

            /// `self`, kept from `min` to `max`. It is `max` if that is the less of the two.
            #[inline(always)]
            #[must_use]
            pub fn clamp(self, min: impl Like<Self>, max: impl Like<Self>) -> Self {
                self.max(min).min(max)
            }

            /// Zero less `self`, wrapping.
            #[inline(always)]
            #[must_use]
            pub fn wrapping_neg(self) -> Self {
                0 - self
            }
        }

        whole_operators! { $integer $wide:
            Add add AddAssign add_assign |a, b| a.wrapping_add(b);
            Sub sub SubAssign sub_assign |a, b| a.wrapping_sub(b);
            Mul mul MulAssign mul_assign |a, b| a.wrapping_mul(b);
            Div div DivAssign div_assign |a, b| a.wrapping_div(b);
            Rem rem RemAssign rem_assign |a, b| a.wrapping_rem(b);
            Shl shl ShlAssign shl_assign |a, b| a.wrapping_shl(b);
            Shr shr ShrAssign shr_assign |a, b| a.wrapping_shr(b);
            BitAnd bitand BitAndAssign bitand_assign |a, b| Self::from_components(a.0.and(b.0));
            BitOr bitor BitOrAssign bitor_assign |a, b| Self::from_components(a.0.or(b.0));
            BitXor bitxor BitXorAssign bitxor_assign |a, b| Self::from_components(a.0.xor(b.0));
        }

        impl<T: Real, L: Width<T>> Not for $wide<T, L> {
            type Output = Self;
            #[inline(always)]
            fn not(self) -> Self {
                self ^ !$integer::default()
            }
        }
    )*};
}

whole_numbers!(u8 WideU8, u16 WideU16, u32 WideU32, i32 WideI32);

impl<T: Real, L: Width<T>> Neg for WideI32<T, L> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        self.wrapping_neg()
    }
}

impl<T: Real, L: Width<T>> WideI32<T, L> {
    /// `self` without its sign. `i32::MIN` stays as it is.
    #[inline(always)]
    #[must_use]
    pub fn abs(self) -> Self {
        self.max(-self)
    }
}

impl<T: Real, L: Width<T>> Number<T, L> {
    conversions!(|number| To::saturate(number.0), number.0);
}

impl<T: Real, L: Width<T>> Truth<T, L> {
    conversions!(|flag| flag.to_bits(), L::select(flag.components(), lit(1.0), lit(0.0)));
}
