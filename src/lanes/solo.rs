//! The lanes for an element that is left over after the last 128-bit register.

use super::{Float, Inlining, Lanes, Register};
use core::ops::{Add, Div, Mul, Neg, Sub};

/// One plain float, as in the scalar backend. The difference is that a kernel's body calls the
/// single-value form of each `@quads` method, which works on a whole quaternion in one register.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Solo<T>(T);

/// Methods that leave the work to the float.
macro_rules! forward {
    ($($method:ident($($other:ident)? $(; $places:ident)?) -> $result:ty, $wrap:path;)*) => {$(
        #[inline(always)]
        fn $method(self $(, $other: Self)? $(, $places: u32)?) -> $result {
            $wrap(self.0.$method($($other.0,)? $($places)?))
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

impl<T: Float> Register for Solo<T> {
    type Elem = T;
    const WIDTH: usize = 1;
}

impl<T: Float> Inlining for Solo<T> {}

impl<T: Float> Lanes for Solo<T> {
    type Mask = bool;
    const SOLO: bool = true;

    forward! {
        sqrt() -> Self, Solo;
        magnitude() -> Self, Solo;
        and(other) -> Self, Solo;
        or(other) -> Self, Solo;
        xor(other) -> Self, Solo;
        shift_left(; places) -> Self, Solo;
        shift_right(; places) -> Self, Solo;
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
}
