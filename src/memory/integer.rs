//! Flags and whole numbers as the elements of a batch.
//!
//! Each travels in the bits of one float lane, with zeros above it. So a kernel has as many of them in a
//! register as it has floats, and one loop serves both. Those bits are only ever moved: no float
//! arithmetic sees them.

use super::element::Real;
use super::record::{Places, Stored};
use crate::lanes::Float;
use bytemuck::{Pod, Zeroable};
use core::marker::PhantomData;

/// An `I` in the low bits of a `T`. This is the element that a kernel of precision `T` reads from an
/// operand of `bool`, `u8`, `u16`, `u32` or `i32`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(transparent)]
pub struct Widened<I, T>(T, PhantomData<I>);

// SAFETY: it is one float and nothing else.
unsafe impl<I, T: Real> Zeroable for Widened<I, T> {}
// SAFETY: as above.
unsafe impl<I: Copy + 'static, T: Real> Pod for Widened<I, T> {}

/// `u8`, `u16`, `u32` or `i32`.
pub(crate) trait Integer: Copy {
    /// The number in the low bits of `lane`.
    fn from_lane<T: Float>(lane: T) -> Self;
    /// Undoes `from_lane`.
    fn to_lane<T: Float>(self) -> T;
    /// `float as Self`. Written this way it becomes vector instructions, which on x86 `as` does not.
    fn saturate<T: Float>(float: T) -> Self;
}

/// The body of `Integer::saturate`, for one float type.
macro_rules! saturate {
    ($value:expr, $float:ident => $integer:ident) => {{
        const LOW: $float = $integer::MIN as $float;
        // The largest float that fits. The float nearest to `MAX` may be above it.
        const HIGH: $float = match $integer::MAX as $float {
            nearest if nearest as f64 > $integer::MAX as f64 => nearest.next_down(),
            nearest => nearest,
        };
        let value: $float = $value;
        let number = if value.is_nan() { 0.0 } else { value };
        let floored = if number > LOW { number } else { LOW };
        let clamped = if floored < HIGH { floored } else { HIGH };
        // SAFETY: `clamped` is from `LOW` to `HIGH`, which both fit.
        let whole: $integer = unsafe { clamped.to_int_unchecked() };
        if value > HIGH { $integer::MAX } else { whole }
    }};
}

macro_rules! integers {
    ($($integer:ident as $unsigned:ident),*) => {$(
        impl Integer for $integer {
            #[inline(always)]
            fn from_lane<T: Float>(lane: T) -> Self {
                lane.to_word() as Self
            }
            #[inline(always)]
            fn to_lane<T: Float>(self) -> T {
                T::from_word((self as $unsigned).into())
            }
            #[inline(always)]
            fn saturate<T: Float>(float: T) -> Self {
                if const { T::BITS == 32 } {
                    saturate!(f32::from_word(float.to_word()), f32 => $integer)
                } else {
                    saturate!(f64::from_word(float.to_word()), f64 => $integer)
                }
            }
        }

        element!(Widened<$integer, T>: 1, L, [value] <=> value);

        // SAFETY: any bits make an integer.
        #[diagnostic::do_not_recommend]
        unsafe impl<T: Real> Stored<Widened<$integer, T>> for $integer {
            const PLACES: Places = Places::of_integer::<Widened<Self, T>, Self>();
        }
    )*};
}

integers!(u8 as u8, u16 as u16, u32 as u32, i32 as u32);

element!(Widened<bool, T>: 1, L, [value] <=> value);

// SAFETY: a `bool` is one byte, and `Places::FLAG` has it written only as 0 or 1.
#[diagnostic::do_not_recommend]
unsafe impl<T: Real> Stored<Widened<bool, T>> for bool {
    const PLACES: Places = Places::FLAG;
}
