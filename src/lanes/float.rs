//! What differs between `f32` and `f64`: limits, bit layout and the register of one quaternion.

use super::detect::Dispatch;
use super::{Lanes, Quad, V4};
use bytemuck::Pod;
use core::fmt::{Debug, Display};
use core::ops::Rem;

/// `f32` or `f64`.
pub(crate) trait Float:
    Lanes<Elem = Self, Mask = bool>
    + Dispatch
    + Rem<Output = Self>
    + Pod
    + PartialOrd
    + Default
    + Debug
    + Display
    + Send
    + Sync
    + Unpin
{
    /// How a quaternion is stored.
    type Storage: Pod + Send + Sync + Unpin;
    /// One quaternion as formulas see it: xyzw lanes where that pays, four scalars elsewhere.
    type Quad: Quad<Self::Broadcast>;
    /// One number as formulas on `Self::Quad` see it.
    type Broadcast: Lanes<Elem = Self>;

    /// The size in bits.
    const BITS: u32 = 8 * size_of::<Self>() as u32;
    /// The stored bits of the significand.
    const FRACTION_BITS: u32;
    /// What is added to the exponent before it is stored.
    const EXPONENT_BIAS: Self;
    /// Zero.
    const ZERO: Self;
    /// A half.
    const HALF: Self;
    /// One.
    const ONE: Self;
    /// Minus one.
    const NEG_ONE: Self;
    /// The gap between one and the next float.
    const EPSILON: Self;
    /// The largest finite value.
    const MAX: Self;
    /// π.
    const PI: Self;
    /// √2.
    const SQRT_2: Self;
    /// 1/ln 2.
    const LOG2_E: Self;
    /// Adding this rounds a small number to an integer, found in the low bits of the sum.
    const ROUNDER: Self;
    /// A large power of two. A squared length between `TINY` and `HUGE` has full precision. Any other
    /// finite, non-zero vector gets such a squared length when it is multiplied by `TINY` or `HUGE`.
    const HUGE: Self;
    /// `1 / HUGE`.
    const TINY: Self;
    /// The largest angle that `HALF_PI_PIECES` reduces exactly.
    const NEAR_ANGLE: Self;
    /// `exp` is a normal number up to here in both directions.
    const EXP_LIMIT: Self;
    /// How far a unit quaternion's squared length may be from one.
    const TOLERANCE: Self;
    /// How far a checked matrix's squared lengths may be from one, and its cosines from zero.
    /// Matrices come from files, so it allows for six decimals.
    const MATRIX_TOLERANCE: Self;

    /// `single` for `f32`, and `double` for `f64`.
    fn of_own_precision<'a>(single: &'a [f32], double: &'a [f64]) -> &'a [Self];
    /// Widens exactly.
    fn from_f32(value: f32) -> Self;
    /// Rounds to nearest.
    fn from_literal(value: f64) -> Self;
    /// Rounds to nearest.
    fn from_i64(value: i64) -> Self;
    /// The float whose bits are the low `BITS` of `word`.
    fn from_word(word: u64) -> Self;
    /// The bits.
    fn to_word(self) -> u64;
    /// A stored quaternion, ready for a formula.
    fn to_quad(stored: Self::Storage) -> Self::Quad;
    /// A formula's result, ready to store.
    fn from_quad(quad: Self::Quad) -> Self::Storage;
}

macro_rules! shared_items {
    ($float:ident, $word:ident) => {
        const FRACTION_BITS: u32 = $float::MANTISSA_DIGITS - 1;
        const EXPONENT_BIAS: Self = ($float::MAX_EXP - 1) as Self;
        const ZERO: Self = 0.0;
        const HALF: Self = 0.5;
        const ONE: Self = 1.0;
        const NEG_ONE: Self = -1.0;
        const EPSILON: Self = $float::EPSILON;
        const MAX: Self = $float::MAX;
        const PI: Self = core::$float::consts::PI;
        const SQRT_2: Self = core::$float::consts::SQRT_2;
        const LOG2_E: Self = core::$float::consts::LOG2_E;
        const ROUNDER: Self = 1.5 / $float::EPSILON;
        const TINY: Self = 1.0 / Self::HUGE;

        #[inline(always)]
        fn from_f32(value: f32) -> Self {
            value.into()
        }
        #[inline(always)]
        fn from_literal(value: f64) -> Self {
            value as Self
        }
        #[inline(always)]
        fn from_i64(value: i64) -> Self {
            value as Self
        }
        #[inline(always)]
        fn from_word(word: u64) -> Self {
            Self::from_bits(word as $word)
        }
        #[inline(always)]
        fn to_word(self) -> u64 {
            self.to_bits().into()
        }
    };
}

macro_rules! scalar_quad {
    () => {
        type Quad = V4<Self>;
        type Broadcast = Self;

        #[inline(always)]
        fn to_quad(stored: Self::Storage) -> V4<Self> {
            V4::from_array(bytemuck::must_cast(stored))
        }
        #[inline(always)]
        fn from_quad(quad: V4<Self>) -> Self::Storage {
            bytemuck::must_cast(quad.to_array())
        }
    };
}

#[cfg(simd128)]
macro_rules! register_quad {
    () => {
        type Quad = super::vector::InRegister<Self::Broadcast>;
        type Broadcast = super::simd128::single::Simd128<false>;

        #[inline(always)]
        fn to_quad(stored: wide::f32x4) -> Self::Quad {
            Self::Quad { all: super::simd128::single::Simd128(stored) }
        }
        #[inline(always)]
        fn from_quad(quad: Self::Quad) -> wide::f32x4 {
            quad.all.0
        }
    };
}

/// Four floats with the layout of a SIMD register, so that `Quat`'s is the same everywhere.
#[cfg(not(simd128))]
#[derive(Clone, Copy)]
#[repr(C, align(16))]
pub struct Aligned([f32; 4]);

// SAFETY: it is four floats, and no padding.
#[cfg(not(simd128))]
unsafe impl bytemuck::Zeroable for Aligned {}
// SAFETY: as above.
#[cfg(not(simd128))]
unsafe impl Pod for Aligned {}

impl Float for f32 {
    #[cfg(simd128)]
    type Storage = wide::f32x4;
    #[cfg(not(simd128))]
    type Storage = Aligned;
    const HUGE: Self = Self::from_bits((127 + 100) << 23);
    const NEAR_ANGLE: Self = 6000.0;
    const EXP_LIMIT: Self = 87.0;
    const TOLERANCE: Self = 2e-4;
    const MATRIX_TOLERANCE: Self = 2e-4;
    shared_items!(f32, u32);
    #[cfg(simd128)]
    register_quad!();
    #[cfg(not(simd128))]
    scalar_quad!();

    #[inline(always)]
    fn of_own_precision<'a>(single: &'a [f32], _: &'a [f64]) -> &'a [f32] {
        single
    }
}

impl Float for f64 {
    type Storage = [f64; 4];
    const HUGE: Self = Self::from_bits((1023 + 800) << 52);
    const NEAR_ANGLE: Self = 1.5e6;
    const EXP_LIMIT: Self = 708.0;
    const TOLERANCE: Self = 1e-8;
    const MATRIX_TOLERANCE: Self = 1e-5;
    shared_items!(f64, u64);
    scalar_quad!();

    #[inline(always)]
    fn of_own_precision<'a>(_: &'a [f32], double: &'a [f64]) -> &'a [f64] {
        double
    }
}
