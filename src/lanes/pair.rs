//! Two registers that act as one, for formulas that are a long chain of dependent operations.
//!
//! The two registers' chains are independent, so the CPU works on one while the other waits. A pair is
//! only for arithmetic. Each register is loaded and stored on its own, since two transposes at once
//! would need more registers than there are.

use super::{Array, Extension, Inlining, Lanes, Loader, Mask, Register};
use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

/// Twice the lanes of `L`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Pair<L>(pub L, pub L);

/// Methods that do the same to both halves of their arguments.
macro_rules! each_half {
    ($($method:ident($($other:ident),* $(; $plain:ident: $kind:ty)?);)*) => {$(
        #[inline(always)]
        fn $method(self $(, $other: Self)* $(, $plain: $kind)?) -> Self {
            small!(L, Self(self.0.$method($($other.0,)* $($plain)?), self.1.$method($($other.1,)* $($plain)?)))
        }
    )*};
}

/// Comparisons of both halves. They use `framed!`, because the optimiser does not inline a `small!`
/// that returns two of AVX-512's masks.
macro_rules! comparisons {
    ($($method:ident),*) => {$(
        #[inline(always)]
        fn $method(self, other: Self) -> Self::Mask {
            framed!(Masks(self.0.$method(other.0), self.1.$method(other.1)))
        }
    )*};
}

macro_rules! pair_operators {
    ($($trait:ident $method:ident($($other:ident)?)),*) => {$(
        impl<L: Lanes> $trait for Pair<L> {
            type Output = Self;
            each_half!($method($($other)?););
        }
    )*};
}

pair_operators!(Add add(other), Sub sub(other), Mul mul(other), Div div(other), Neg neg());

/// Twice the lanes of a mask.
#[derive(Clone, Copy)]
pub struct Masks<M>(M, M);

macro_rules! mask_operators {
    ($($trait:ident $method:ident($($other:ident)?)),*) => {$(
        impl<M: Mask> $trait for Masks<M> {
            type Output = Self;
            #[inline(always)]
            fn $method(self $(, $other: Self)?) -> Self {
                framed!(Self(self.0.$method($($other.0)?), self.1.$method($($other.1)?)))
            }
        }
    )*};
}

mask_operators!(BitAnd bitand(other), BitOr bitor(other), Not not());

impl<M: Mask> Mask for Masks<M> {
    #[inline(always)]
    fn any(self) -> bool {
        (self.0 | self.1).any()
    }
}

impl<L: Lanes> Register for Pair<L> {
    type Elem = L::Elem;
    const WIDTH: usize = 2 * L::WIDTH;
    // Each half is stored on its own and may be streamed, which the loop over pairs must know.
    const STREAMS: bool = L::STREAMS;

    // The default stores the pair as one value. The compiler would then keep it in memory on a
    // formula's fast path too, if only a slow path stores it.
    #[inline(always)]
    unsafe fn store(self, to: *mut L::Elem) {
        // SAFETY: the caller's contract covers both halves.
        unsafe {
            self.0.store(to);
            self.1.store(to.add(L::WIDTH));
        }
    }
}

impl<L: Lanes> Inlining for Pair<L> {
    const NEEDS: Extension = L::NEEDS;

    #[inline(always)]
    fn outlined<R>(work: impl FnOnce() -> R) -> R {
        L::outlined(work)
    }
    #[inline]
    fn small<R>(work: impl FnOnce() -> R) -> R {
        L::small(work)
    }
}

impl<L: Lanes> Lanes for Pair<L> {
    type Mask = Masks<L::Mask>;
    const FUSED: bool = L::FUSED;

    each_half! {
        sqrt();
        recip_sqrt();
        rounded_down();
        mul_add(factor, term);
        capped(limit);
        floored(limit);
        and(other);
        or(other);
        xor(other);
        shift_left(; places: u32);
        shift_right(; places: u32);
    }

    comparisons!(less, at_most, equals);

    #[inline(always)]
    fn load_with(loader: &impl Loader<L::Elem>) -> [Self; 16] {
        let (low, high) = (loader.load(0), loader.load(L::WIDTH));
        Array::from_fn(
            #[inline(always)]
            |k| Self(low[k], high[k]),
        )
    }
    #[inline(always)]
    fn splat(value: L::Elem) -> Self {
        small!(L, Self(L::splat(value), L::splat(value)))
    }
    #[inline(always)]
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self {
        small!(L, Self(L::select(mask.0, yes.0, no.0), L::select(mask.1, yes.1, no.1)))
    }
    #[inline(always)]
    fn negate_if(self, mask: Self::Mask) -> Self {
        small!(L, Self(self.0.negate_if(mask.0), self.1.negate_if(mask.1)))
    }
    #[inline(always)]
    fn is_ordinary(self) -> bool {
        self.0.are_ordinary(self.1)
    }
}
