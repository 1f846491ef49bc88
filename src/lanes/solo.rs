//! One element, worked on as a single value is: a quaternion goes whole into a register. It suits the
//! few elements that would not fill the lanes.

use super::{Float, Lanes, Words};
use core::ops::{Add, Div, Mul, Neg, Sub};

/// A plain float, in lanes that are `SOLO`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Solo<T>(T);

/// Methods that leave the work to the float.
macro_rules! forward {
    ($($method:ident($($other:ident)? $(; $plain:ident: $kind:ty)?) -> $result:ty, $wrap:path;)*) => {$(
        #[inline(always)]
        fn $method(self $(, $other: Self)? $(, $plain: $kind)?) -> $result {
            $wrap(self.0.$method($($other.0,)? $($plain)?))
        }
    )*};
}

macro_rules! solo_operators {
    ($($trait:ident $method:ident($($other:ident)?)),*) => {$(
        impl<T: Float> $trait for Solo<T> {
            type Output = Self;
            forward!($method($($other)?) -> Self, Solo;);
        }
    )*};
}

solo_operators!(Add add(other), Sub sub(other), Mul mul(other), Div div(other), Neg neg());

impl<T: Float> Lanes for Solo<T> {
    type Elem = T;
    type Mask = bool;
    const WIDTH: usize = 1;
    const SOLO: bool = true;

    forward! {
        sqrt() -> Self, Solo;
        magnitude() -> Self, Solo;
        and(other) -> Self, Solo;
        or(other) -> Self, Solo;
        xor(other) -> Self, Solo;
        shift_left(; places: u32) -> Self, Solo;
        shift_right(; places: u32) -> Self, Solo;
        shuffle(other; words: &Words) -> Self, Solo;
        less(other) -> bool, bool::from;
        at_most(other) -> bool, bool::from;
        equals(other) -> bool, bool::from;
        is_ordinary() -> bool, bool::from;
    }

    #[inline(always)]
    fn splat(value: T) -> Self {
        Self(value)
    }
    #[inline(always)]
    fn select(mask: bool, yes: Self, no: Self) -> Self {
        Self(T::select(mask, yes.0, no.0))
    }
    #[inline(always)]
    fn first(self) -> T {
        self.0
    }
}
