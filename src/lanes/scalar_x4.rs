//! Four plain floats that act as one 128-bit register, so that code written for blocks runs on
//! the scalar backend too.

use super::{Array, Inlining, Lanes, Mask, Register, Words};
use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

/// Four floats, or their four truth values.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct ScalarX4<T>([T; 4]);

/// Methods that do the same to each lane of their arguments.
macro_rules! each_lane {
    ($($method:ident($($other:ident)? $(; $places:ident)?) -> $result:ty, by $owner:ident;)*) => {$(
        #[inline(always)]
        fn $method(self $(, $other: Self)? $(, $places: u32)?) -> $result {
            ScalarX4(Array::from_fn(
                #[inline(always)]
                |k| $owner::$method(self.0[k] $(, $other.0[k])? $(, $places)?),
            ))
        }
    )*};
}

macro_rules! x4_operators {
    ($lane:ty: $($trait:ident $method:ident($($other:ident)?)),*) => {$(
        impl $trait for ScalarX4<$lane> {
            type Output = Self;
            each_lane!($method($($other)?) -> Self, by $trait;);
        }
    )*};
}

x4_operators!(f32: Add add(other), Sub sub(other), Mul mul(other), Div div(other), Neg neg());
x4_operators!(bool: BitAnd bitand(other), BitOr bitor(other), Not not());

impl Mask for ScalarX4<bool> {
    #[inline(always)]
    fn any(self) -> bool {
        self.0 != [false; 4]
    }
}

impl Register for ScalarX4<f32> {
    type Elem = f32;
    const WIDTH: usize = 4;
    const IS_SIMD: bool = false;

    #[inline(always)]
    fn shuffle(self, other: Self, words: &Words) -> Self {
        Self(Array::from_fn(
            #[inline(always)]
            |k| [self.0, other.0][words[k] as usize / 4 % 2][words[k] as usize % 4],
        ))
    }
}

impl Inlining for ScalarX4<f32> {}

impl Lanes for ScalarX4<f32> {
    type Mask = ScalarX4<bool>;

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
}
