//! Flags and whole numbers as the elements of a batch.
//!
//! Each travels in the bits of one float lane, with zeros above it. So a kernel has as many of them in a
//! register as it has floats, and one loop serves both. Those bits are only ever moved: no float
//! arithmetic sees them.

use super::element::Real;
use super::record::{Places, Stored};
use crate::lanes::{Float, Lanes, lit};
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
    /// `float as Self` in each lane. Written this way it becomes vector instructions, which on x86 `as`
    /// does not.
    fn saturate<L: Lanes>(floats: L) -> L;
}

/// The largest float of `bits` bits that is at most `limit`.
const fn float_at_most(limit: f64, bits: u32) -> f64 {
    match limit as f32 {
        nearest if bits == 32 && nearest as f64 > limit => nearest.next_down() as f64,
        _ => limit,
    }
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
            fn saturate<L: Lanes>(floats: L) -> L {
                framed!({
                    let low = lit::<L>(Self::MIN as f32);
                    let high = L::splat(Float::from_literal(const { float_at_most(Self::MAX as f64, L::Elem::BITS) }));
                    let clamped = L::select(floats.equals(floats), floats, lit(0.0)).floored(low).capped(high).to_lanes();
                    let whole = L::from_lanes(#[inline(always)] |lane| {
                        // SAFETY: the lane is from `low` to `high`, which both fit.
                        Self::to_lane(unsafe {
                            match (L::Elem::BITS, clamped[lane].to_word()) {
                                (32, word) => f32::from_word(word).to_int_unchecked(),
                                (_, word) => f64::from_word(word).to_int_unchecked(),
                            }
                        })
                    });
                    L::select(high.less(floats), L::splat(Self::MAX.to_lane()), whole)
                })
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
