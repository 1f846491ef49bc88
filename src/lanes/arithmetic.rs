//! The arithmetic that every formula is written in.

use super::{Float, Inlining, Register};
use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

/// One truth value a lane.
pub trait Mask: Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self> {
    /// Whether any lane is true.
    fn any(self) -> bool;
}

/// A load that a kernel's body starts. The body may be running on a `Pair`, which has no shuffles, so the
/// load must be able to fill one register at a time.
pub(crate) trait Loader<T> {
    /// Up to 16 components, for the lanes from `first` on.
    fn load<L: Lanes<Elem = T>>(&self, first: usize) -> [L; 16];
}

/// `WIDTH` floats that are worked on at once.
///
/// Unless `FUSED`, every method gives each lane exactly the bits that IEEE 754 or the bit pattern
/// dictates, which is why all backends agree. A backend supplies the first eleven methods. It replaces
/// one of the others only where it has a faster way to the same bits.
pub(crate) trait Lanes:
    Register
    + Inlining
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// The result of a comparison.
    type Mask: Mask;
    /// Whether `mul_add` rounds once and `recip_sqrt` may refine an estimate.
    const FUSED: bool = false;
    /// Whether each operation is a library call, as on a core with no FPU.
    const SOFT: bool = false;
    /// Whether these are [`Solo`](super::Solo) lanes.
    const SOLO: bool = false;

    /// `value` in every lane.
    fn splat(value: Self::Elem) -> Self;
    /// The correctly rounded square root.
    fn sqrt(self) -> Self;
    /// `self < other`; false for NaN.
    fn less(self, other: Self) -> Self::Mask;
    /// `self <= other`; false for NaN.
    fn at_most(self, other: Self) -> Self::Mask;
    /// `self == other`; false for NaN.
    fn equals(self, other: Self) -> Self::Mask;
    /// `yes` where `mask` is true, `no` elsewhere.
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;
    /// Bitwise and.
    fn and(self, other: Self) -> Self;
    /// Bitwise or.
    fn or(self, other: Self) -> Self;
    /// Bitwise exclusive or.
    fn xor(self, other: Self) -> Self;
    /// Each lane's bits moved up by fewer places than it has.
    fn shift_left(self, places: u32) -> Self;
    /// Each lane's bits moved down by fewer places than it has, with zeros coming in.
    fn shift_right(self, places: u32) -> Self;

    /// Runs `loader` for all the lanes.
    #[inline(always)]
    fn load_with(loader: &impl Loader<Self::Elem>) -> [Self; 16] {
        loader.load(0)
    }

    /// `self * factor + term`.
    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        self * factor + term
    }

    /// `term - self * factor`.
    #[inline(always)]
    fn neg_mul_add(self, factor: Self, term: Self) -> Self {
        if Self::FUSED { (-self).mul_add(factor, term) } else { term - self * factor }
    }

    /// `1 / sqrt(self)`, for values between `Float::TINY` and `Float::HUGE`.
    #[inline(always)]
    fn recip_sqrt(self) -> Self {
        // `sqrt(x) * (1 / x)` has less latency, but its rounding can take a unit vector's component past one.
        lit::<Self>(1.0) / self.sqrt()
    }

    /// Whether a squared length is ordinary in every lane: between `Float::TINY` and `Float::HUGE`, so
    /// that it has full precision.
    ///
    /// A backend may say no to some ordinary values, where a narrower range is cheaper to test. So the
    /// slow path must give an ordinary lane the same bits as the fast one.
    #[inline(always)]
    fn is_ordinary(self) -> bool {
        self.are_ordinary(self)
    }

    /// Whether both `self` and `other` are [ordinary](Self::is_ordinary), with one branch.
    #[inline(always)]
    fn are_ordinary(self, other: Self) -> bool {
        framed!({
            let (tiny, huge) = (Self::splat(Float::TINY), Self::splat(Float::HUGE));
            let above = tiny.at_most(self) & tiny.at_most(other);
            !(!(above & self.at_most(huge) & other.at_most(huge))).any()
        })
    }

    /// `self` without its sign.
    #[inline(always)]
    fn magnitude(self) -> Self {
        self.and(Self::splat(Float::from_word(u64::MAX >> (65 - Self::Elem::BITS))))
    }

    /// The greatest whole number that is at most `self`. A zero keeps its sign.
    #[inline(always)]
    fn rounded_down(self) -> Self {
        framed!({
            // Floats from this size on have no fraction, so adding it rounds a smaller one to the nearest
            // whole number.
            let whole = Self::splat(Self::Elem::ONE / Self::Elem::EPSILON);
            let sign = self.and(lit(-0.0));
            let nearest = (self + whole.or(sign)) - whole.or(sign);
            let below = nearest - Self::select(self.less(nearest), lit(1.0), lit(0.0));
            Self::select(self.magnitude().less(whole), below.or(sign), self)
        })
    }

    /// `-self` where `mask` is true.
    #[inline(always)]
    fn negate_if(self, mask: Self::Mask) -> Self {
        self.xor(Self::select(mask, lit(-0.0), lit(0.0)))
    }

    /// `self`, or `limit` where that is less. A NaN in `self` stays.
    #[inline(always)]
    fn capped(self, limit: Self) -> Self {
        Self::select(limit.less(self), limit, self)
    }

    /// `self`, or `limit` where that is more. A NaN in `self` stays.
    #[inline(always)]
    fn floored(self, limit: Self) -> Self {
        Self::select(self.less(limit), limit, self)
    }
}

/// A constant that `f32` holds exactly, in every lane.
#[inline(always)]
pub fn lit<L: Lanes>(value: f32) -> L {
    L::splat(Float::from_f32(value))
}

/// An addend and a flag, for each `T` in 64 bits, that test a float's exponent with integer instructions.
///
/// Add the addend to the float's bits, as 32-bit words. The flag is then clear exactly if the exponent
/// is in the middle half of its range: for an `f32`, from 2⁻⁶³ up to 2⁶⁵. That is well within
/// `Float::TINY` and `Float::HUGE`, and leaves out NaN.
#[cfg(simd128)]
pub const fn middle_exponents<T>() -> [u64; 2] {
    let lowest_bits: u64 = if size_of::<T>() == 4 { 1 << 32 | 1 } else { 1 << 32 };
    [0xE000_0000 * lowest_bits, 0x4000_0000 * lowest_bits]
}
