//! One lane: a plain float. The fallback, and the reference for every other backend.

use super::{Float, Inlining, Lanes, Mask, Register, sqrt};

impl Mask for bool {
    #[inline(always)]
    fn any(self) -> bool {
        self
    }
}

macro_rules! scalar_lanes {
    ($float:ident, $signed:ident, $sqrt:path) => {
        /// Two integers that compare as `a` and `b` do, or `None` if either is NaN. With no FPU, this is
        /// faster than the library call that compares floats.
        #[inline(always)]
        fn ranks(a: $float, b: $float) -> Option<($signed, $signed)> {
            let rank = |float: $float| {
                let size = float.abs().to_bits() as $signed;
                (size <= $float::INFINITY.to_bits() as $signed)
                    .then_some(if float.is_sign_negative() { -size } else { size })
            };
            rank(a).zip(rank(b))
        }

        impl Register for $float {
            type Elem = Self;
            const WIDTH: usize = 1;

            // These two are aligned accesses. A small core does an unaligned one a byte at a time.
            #[inline(always)]
            unsafe fn load(from: *const Self) -> Self {
                // SAFETY: the caller vouches for one aligned float.
                unsafe { from.read() }
            }
            #[inline(always)]
            unsafe fn store(self, to: *mut Self) {
                // SAFETY: the caller vouches for one aligned float.
                unsafe { to.write(self) }
            }
        }

        impl Inlining for $float {}

        impl Lanes for $float {
            type Mask = bool;
            const SOFT: bool = cfg!(soft_float);

            #[inline(always)]
            fn splat(value: Self) -> Self {
                value
            }
            #[inline(always)]
            fn sqrt(self) -> Self {
                $sqrt(self)
            }
            #[inline(always)]
            fn less(self, other: Self) -> bool {
                if Self::SOFT {
                    ranks(self, other).is_some_and(|(a, b)| a < b)
                } else {
                    self < other
                }
            }
            #[inline(always)]
            fn at_most(self, other: Self) -> bool {
                if Self::SOFT {
                    ranks(self, other).is_some_and(|(a, b)| a <= b)
                } else {
                    self <= other
                }
            }
            #[inline(always)]
            fn equals(self, other: Self) -> bool {
                if Self::SOFT {
                    ranks(self, other).is_some_and(|(a, b)| a == b)
                } else {
                    self == other
                }
            }
            #[inline(always)]
            fn select(mask: bool, yes: Self, no: Self) -> Self {
                if mask { yes } else { no }
            }
            #[inline(always)]
            fn and(self, other: Self) -> Self {
                Self::from_word(self.to_word() & other.to_word())
            }
            #[inline(always)]
            fn or(self, other: Self) -> Self {
                Self::from_word(self.to_word() | other.to_word())
            }
            #[inline(always)]
            fn xor(self, other: Self) -> Self {
                Self::from_word(self.to_word() ^ other.to_word())
            }
            #[inline(always)]
            fn shift_left(self, places: u32) -> Self {
                Self::from_bits(self.to_bits() << places)
            }
            #[inline(always)]
            fn shift_right(self, places: u32) -> Self {
                Self::from_bits(self.to_bits() >> places)
            }
            // Positive floats are ordered as their bits are, so one comparison checks both ends.
            #[inline(always)]
            fn is_ordinary(self) -> bool {
                (Self::TINY.to_bits()..=Self::HUGE.to_bits()).contains(&self.to_bits())
            }
            #[inline(always)]
            fn magnitude(self) -> Self {
                self.abs()
            }
            // The default flips a bit, for which a small FPU moves the value to an integer register and back.
            #[cfg(not(simd128))]
            #[inline(always)]
            fn negate_if(self, mask: bool) -> Self {
                Self::select(mask, -self, self)
            }
        }
    };
}

const _: () = {
    scalar_lanes!(f32, i32, sqrt::single);
};
const _: () = {
    scalar_lanes!(f64, i64, sqrt::double);
};
