//! Two registers as one, for formulas that are a long chain of dependent operations. Their two
//! chains then alternate, and each fills the other's waits.

use super::{Extension, Lanes, Mask, Words};
use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

/// Twice the lanes of `L`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Pair<L>(L, L);

/// Methods that do the same to both halves of their arguments.
macro_rules! each_half {
    ($($method:ident($($other:ident),* $(; $plain:ident: $kind:ty)?);)*) => {$(
        #[inline(always)]
        fn $method(self $(, $other: Self)* $(, $plain: $kind)?) -> Self {
            small!(L, Self(self.0.$method($($other.0,)* $($plain)?), self.1.$method($($other.1,)* $($plain)?)))
        }
    )*};
}

/// Not `small!`, which the optimiser leaves as a call where it returns two of AVX-512's masks.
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

/// Ways to move each 128-bit block from or to its own address. The second register's come last.
macro_rules! by_blocks {
    ($($load:ident $store:ident),*) => {$(
        #[inline(always)]
        unsafe fn $load(from: impl Fn(usize) -> *const L::Elem) -> Self {
            // SAFETY: the caller vouches for the blocks of both registers.
            framed!(unsafe {
                Self(
                    L::$load(#[inline(always)] |block| from(block)),
                    L::$load(#[inline(always)] |block| from(size_of::<L>() / 16 + block)),
                )
            })
        }
        #[inline(always)]
        unsafe fn $store(self, to: impl Fn(usize) -> *mut L::Elem) {
            // SAFETY: the caller vouches for the blocks of both registers.
            framed!(unsafe {
                self.0.$store(#[inline(always)] |block| to(block));
                self.1.$store(#[inline(always)] |block| to(size_of::<L>() / 16 + block));
            })
        }
    )*};
}

impl<M: Mask> Mask for Masks<M> {
    #[inline(always)]
    fn any(self) -> bool {
        (self.0 | self.1).any()
    }
}

impl<L: Lanes> Lanes for Pair<L> {
    type Elem = L::Elem;
    type Mask = Masks<L::Mask>;
    const WIDTH: usize = 2 * L::WIDTH;
    const FUSED: bool = L::FUSED;
    const HALVED: bool = L::HALVED;
    const STREAMS: bool = L::STREAMS;
    const NEEDS: Extension = L::NEEDS;
    const INTERLEAVES: bool = L::INTERLEAVES;
    const PAIRED: bool = true;

    each_half! {
        sqrt();
        recip_sqrt();
        mul_add(factor, term);
        capped(limit);
        floored(limit);
        and(other);
        or(other);
        xor(other);
        shift_left(; places: u32);
        shift_right(; places: u32);
        shuffle(other; words: &Words);
    }

    comparisons!(less, at_most, equals);
    by_blocks!(load_blocks store_blocks, load_triples store_triples);

    #[inline(always)]
    fn zip_in_blocks(self, other: Self, high: bool, words: &Words) -> Self {
        small!(
            L,
            Self(
                self.0.zip_in_blocks(other.0, high, words),
                self.1.zip_in_blocks(other.1, high, words)
            )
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
    #[inline(always)]
    fn join_registers(self, own: usize, other: Self, others: usize) -> Self {
        Self([self.0, self.1][own], [other.0, other.1][others])
    }
    // Written whole, the result of a slow path would go through memory on the fast path too.
    #[inline(always)]
    unsafe fn store(self, to: *mut L::Elem) {
        // SAFETY: the caller's contract covers both halves.
        unsafe {
            self.0.store(to);
            self.1.store(to.add(L::WIDTH));
        }
    }
    #[inline(always)]
    unsafe fn stream(self, to: *mut L::Elem) {
        // SAFETY: the caller's contract covers both halves.
        unsafe {
            self.0.stream(to);
            self.1.stream(to.add(L::WIDTH));
        }
    }
    #[inline(always)]
    unsafe fn load_records(from: *const L::Elem, size: usize) -> [Self; 4] {
        // SAFETY: the caller's contract covers both halves.
        let ([a, b, c, d], [e, f, g, h]) = unsafe {
            (L::load_records(from, size), L::load_records(from.add(size * L::WIDTH), size))
        };
        [Self(a, e), Self(b, f), Self(c, g), Self(d, h)]
    }
    #[inline(always)]
    unsafe fn store_records(to: *mut L::Elem, size: usize, [a, b, c, d]: [Self; 4]) {
        // SAFETY: the caller's contract covers both halves.
        unsafe {
            L::store_records(to, size, [a.0, b.0, c.0, d.0]);
            L::store_records(to.add(size * L::WIDTH), size, [a.1, b.1, c.1, d.1]);
        }
    }
    #[inline(always)]
    fn outlined<R>(work: impl FnOnce() -> R) -> R {
        L::outlined(work)
    }
    #[inline]
    fn small<R>(work: impl FnOnce() -> R) -> R {
        L::small(work)
    }
}
