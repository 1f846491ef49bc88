//! Four plain floats that act as one 128-bit register, so that code written for blocks runs on
//! the scalar backend too.

use super::{Array, Lanes, Mask, Words};
use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

/// Four floats, or their four truth values.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Quartet<T>([T; 4]);

/// Methods that do the same to each lane of their arguments.
macro_rules! each_lane {
    ($($method:ident($($other:ident)? $(; $places:ident)?) -> $result:ty, by $owner:ident;)*) => {$(
        #[inline(always)]
        fn $method(self $(, $other: Self)? $(, $places: u32)?) -> $result {
            Quartet(Array::from_fn(
                #[inline(always)]
                |k| $owner::$method(self.0[k] $(, $other.0[k])? $(, $places)?),
            ))
        }
    )*};
}

macro_rules! quartet_operators {
    ($lane:ty: $($trait:ident $method:ident($($other:ident)?)),*) => {$(
        impl $trait for Quartet<$lane> {
            type Output = Self;
            each_lane!($method($($other)?) -> Self, by $trait;);
        }
    )*};
}

quartet_operators!(f32: Add add(other), Sub sub(other), Mul mul(other), Div div(other), Neg neg());
quartet_operators!(bool: BitAnd bitand(other), BitOr bitor(other), Not not());

impl Mask for Quartet<bool> {
    #[inline(always)]
    fn any(self) -> bool {
        self.0 != [false; 4]
    }
}

impl Lanes for Quartet<f32> {
    type Elem = f32;
    type Mask = Quartet<bool>;
    type Host = Self;
    type Shape = crate::lanes::shape::InPlanes;
    const WIDTH: usize = 4;
    const IS_REGISTER: bool = false;

    each_lane! {
        sqrt() -> Self, by Lanes;
        less(other) -> Self::Mask, by Lanes;
        at_most(other) -> Self::Mask, by Lanes;
        equals(other) -> Self::Mask, by Lanes;
        and(other) -> Self, by Lanes;
        or(other) -> Self, by Lanes;
        xor(other) -> Self, by Lanes;
        shift_left(; places) -> Self, by Lanes;
        shift_right(; places) -> Self, by Lanes;
    }

    #[inline(always)]
    fn splat(value: f32) -> Self {
        Self([value; 4])
    }
    #[inline(always)]
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self {
        Self(Array::from_fn(
            #[inline(always)]
            |k| f32::select(mask.0[k], yes.0[k], no.0[k]),
        ))
    }
    #[inline(always)]
    fn shuffle(self, other: Self, words: &Words) -> Self {
        Self(Array::from_fn(
            #[inline(always)]
            |k| [self.0, other.0][words[k] as usize / 4 % 2][words[k] as usize % 4],
        ))
    }
}
