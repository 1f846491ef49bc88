//! Flags in a body: the results of comparisons, and `bool` parameters.

use super::wide::{Choose, Compared, Like, Parameter, Truth, Value};
use crate::Real;
use crate::lanes::{Width, lit};
use crate::memory::element::Components;
use crate::memory::integer::Widened;
use core::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not};

like_itself!(Truth);
own_components!(bool);
known!([] bool: 0);

impl<T: Real, L: Width<T>> Truth<T, L> {
    /// True in the lanes whose lowest bit is set.
    #[inline(always)]
    fn from_bits(bits: L) -> Self {
        // The bit is moved into the exponent. Where it is, it would be a subnormal number, which some CPUs
        // compare slowly or as zero.
        Self::from_components(lit::<L>(0.0).less(bits.shift_left(T::BITS - 2)))
    }

    /// The integer 1 in the lanes that are true, and 0 in the others.
    #[inline(always)]
    pub(super) fn to_bits(self) -> L {
        L::select(self.components(), L::splat(T::from_word(1)), lit(0.0))
    }

    /// Whether both are true, or both false.
    #[inline(always)]
    #[must_use]
    pub fn eq(self, other: impl Like<Self>) -> Self {
        !self.ne(other)
    }

    /// Whether exactly one is true.
    #[inline(always)]
    #[must_use]
    pub fn ne(self, other: impl Like<Self>) -> Self {
        self ^ other
    }
}

impl<T: Real> Value<T> for bool {
    type InBody<L: Width<T>> = Truth<T, L>;
}

impl<T: Real> Parameter<T> for bool {
    type Element = Widened<bool, T>;
    #[inline(always)]
    fn enter<L: Width<T>>(bits: L) -> Truth<T, L> {
        Truth::from_bits(bits)
    }
    #[inline(always)]
    fn leave<L: Width<T>>(flag: Truth<T, L>) -> L {
        flag.to_bits()
    }
}

impl<T: Real, L: Width<T>> From<bool> for Truth<T, L> {
    #[inline(always)]
    fn from(flag: bool) -> Self {
        Self::from_bits(L::splat(T::from_word(flag.into())))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Real, L: Width<T>> Like<Truth<T, L>> for bool {
    #[inline(always)]
    fn widen(self) -> Truth<T, L> {
        self.into()
    }
}

impl<T: Real, L: Width<T>> Choose<T, L> for Truth<T, L> {
    #[inline(always)]
    fn choose(mask: L::Mask, yes: Self, no: Self) -> Self {
        Self::from_components(mask & yes.components() | !mask & no.components())
    }
}

// Nothing is `Compared`. This exists so that `==` gets its message.
impl<T, L: Width<T>, R: Compared> PartialEq<R> for Truth<T, L> {
    fn eq(&self, _: &R) -> bool {
        false
    }
}

impl<T: Real, L: Width<T>> Not for Truth<T, L> {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        Self::from_components(!self.components())
    }
}

macro_rules! logic {
    ($($trait:ident $method:ident $assign:ident $assign_method:ident |$a:ident, $b:ident| $mask:expr;)*) => {$(
        impl<T: Real, L: Width<T>, R: Like<Self>> $trait<R> for Truth<T, L> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: R) -> Self {
                let ($a, $b) = (self.components(), other.widen().components());
                Self::from_components($mask)
            }
        }

        assign_and_plain_left!(bool Truth: $trait $method $assign $assign_method);
    )*};
}

logic! {
    BitAnd bitand BitAndAssign bitand_assign |a, b| a & b;
    BitOr bitor BitOrAssign bitor_assign |a, b| a | b;
    BitXor bitxor BitXorAssign bitxor_assign |a, b| (a | b) & !(a & b);
}
