//! One lane: a plain float. The fallback, and the reference for every other backend.

use super::{Float, Lanes, Mask, Words, sqrt};

impl Mask for bool {
    #[inline(always)]
    fn any(self) -> bool {
        self
    }
}

macro_rules! scalar_lanes {
    ($float:ident, $signed:ident, $sqrt:path) => {
        /// Integers that compare as two floats do, unless one is NaN. That beats a call to compare them.
        #[inline(always)]
        fn ranks(a: $float, b: $float) -> Option<($signed, $signed)> {
            let rank = |float: $float| {
                let size = float.abs().to_bits() as $signed;
                (size <= $float::INFINITY.to_bits() as $signed)
                    .then_some(if float.is_sign_negative() { -size } else { size })
            };
            rank(a).zip(rank(b))
        }

        impl Lanes for $float {
            type Elem = Self;
            type Mask = bool;
            type Host = Self;
            type Shape = crate::lanes::shape::InPlanes;
            const WIDTH: usize = 1;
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
            #[inline(always)]
            fn shuffle(self, other: Self, words: &Words) -> Self {
                Self::select(words[0] == 0, self, other)
            }
            // Aligned, since a small core would otherwise go a byte at a time.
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
            // Positive floats are ordered as their bits are, so one comparison checks both ends.
            #[inline(always)]
            fn is_ordinary(self) -> bool {
                (Self::TINY.to_bits()..=Self::HUGE.to_bits()).contains(&self.to_bits())
            }
            #[inline(always)]
            fn magnitude(self) -> Self {
                self.abs()
            }
            // A small FPU would have to move the value to an integer register and back.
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
