//! The arithmetic that formulas are written in, once for each instruction set.
//!
//! Only this module and `memory` may use `unsafe`.
#![allow(unsafe_code)]

/// Implements arithmetic operators for a newtype from functions of its one field.
#[cfg(simd128)]
macro_rules! operators {
    ($name:ident: $($trait:ident $method:ident |$a:ident, $b:ident| $body:expr;)*) => {$(
        impl<const FUSED: bool> core::ops::$trait for $name<FUSED> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                Self($body)
            }
        }
    )*};
}

mod array;
#[cfg(x86_dispatch)]
mod avx2;
#[cfg(x86_dispatch)]
mod avx512;
mod detect;
mod few;
mod float;
mod framed;
mod halves;
#[cfg(neon)]
mod neon;
pub mod pair;
#[cfg(feature = "alloc")]
pub mod quartet;
mod scalar;
mod shape;
#[cfg(simd128)]
pub mod simd128;
mod sqrt;
mod twins;
mod vector;
mod width;
#[cfg(x86_dispatch)]
mod x86;

pub use array::Array;
#[cfg(x86_dispatch)]
pub use detect::Avx2;
pub use detect::{Backend, Job};
pub use few::{Duo, Solo};
pub(crate) use float::Float;
pub use framed::in_own_frame;
pub(crate) use shape::Shape;
pub use vector::{Quad, Twins, V3, V4, Vector, W, X, Y, Z};
pub use width::{Extension, Width};

use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

/// The most lanes that any type has: a pair of the widest registers.
pub const MAX_WIDTH: usize = 32;

/// An index for each 32-bit word of the widest register.
pub type Words = [u32; 16];

/// A shift and a flag, for each `T` in 64 bits. Added as 32-bit words to a float's bits, the shift
/// leaves the flag clear just if the exponent is in the middle half of its range: for an `f32`, from
/// 2⁻⁶³ up to 2⁶⁵. That is well within `Float::TINY` and `Float::HUGE`, and has no NaN.
const fn middle_exponents<T>() -> [u64; 2] {
    let lowest_bits: u64 = if size_of::<T>() == 4 { 1 << 32 | 1 } else { 1 << 32 };
    [0xE000_0000 * lowest_bits, 0x4000_0000 * lowest_bits]
}

/// One truth value a lane.
pub trait Mask: Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self> {
    /// Whether any lane is true.
    fn any(self) -> bool;
}

/// `WIDTH` floats worked on at once.
///
/// Unless `FUSED`, every method gives each lane exactly the bits that IEEE 754 or the bit
/// pattern dictates, which is why all backends agree. Everything generic over `Lanes`, closures
/// too, must be `#[inline(always)]`: only code inlined into a backend's entry point is compiled
/// with that backend's instructions. A large piece also wraps its body in `framed!`, so that an
/// unoptimised build gives it a stack frame of its own.
pub(crate) trait Lanes:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// The float in each lane.
    type Elem: Float;
    /// The result of a comparison.
    type Mask: Mask;
    /// The lanes whose instructions these have. Only `Few` are not their own.
    type Host: Lanes<Elem = Self::Elem>;
    /// The form that quaternions take in a kernel's body.
    type Shape: Shape;
    /// The number of lanes.
    const WIDTH: usize;
    /// Whether `mul_add` rounds once and `recip_sqrt` may refine an estimate.
    const FUSED: bool = false;
    /// Whether shuffles are cheap only within each half of the register.
    const HALVED: bool = false;
    /// Whether `load_first` and `store_first` are one fast instruction each.
    const MASKED: bool = false;
    /// Whether `stream` bypasses the cache.
    const STREAMS: bool = false;
    /// Whether the lanes are worked on at once, and not one after another.
    #[cfg(feature = "alloc")]
    const IS_REGISTER: bool = Self::WIDTH > 1;
    /// The instructions that it needs beyond the target's own.
    const NEEDS: Extension = Extension::None;
    /// Whether it has `load_records` and `store_records`.
    const INTERLEAVES: bool = false;
    /// Whether each operation is a call, as on a core with no FPU.
    const SOFT: bool = false;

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
    /// Picks 32-bit words by constant index from those of `self` followed by those of `other`.
    fn shuffle(self, other: Self, words: &Words) -> Self;

    /// A `shuffle` whose `words` take lanes from the two in turn, out of the low or the `high` half
    /// of each 128-bit block. It is for backends where the compiler misses the cheap instruction.
    #[inline(always)]
    fn zip_in_blocks(self, other: Self, _high: bool, words: &Words) -> Self {
        self.shuffle(other, words)
    }

    /// A `shuffle` of `self` alone, in which no word leaves its 128-bit block. It is for backends
    /// where the compiler misses the cheap instruction.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn shuffle_in_blocks(self, words: &Words) -> Self {
        self.shuffle(self, words)
    }

    /// Reads `WIDTH` floats.
    ///
    /// # Safety
    /// They must be readable. One lane needs a float's alignment; any will do for more, here and
    /// in the methods below.
    #[inline(always)]
    unsafe fn load(from: *const Self::Elem) -> Self {
        // SAFETY: every `Lanes` type is `WIDTH` floats and nothing else.
        unsafe { from.cast::<Self>().read_unaligned() }
    }

    /// Writes `WIDTH` floats.
    ///
    /// # Safety
    /// They must be writable.
    #[inline(always)]
    unsafe fn store(self, to: *mut Self::Elem) {
        // SAFETY: as in `load`.
        unsafe { to.cast::<Self>().write_unaligned(self) }
    }

    /// As `store`, but if `STREAMS` and `to` starts a cache line, straight to memory. That saves
    /// reading the line first.
    ///
    /// # Safety
    /// As for `store`, and the floats must not be touched again before `finish_streams`.
    #[inline(always)]
    unsafe fn stream(self, to: *mut Self::Elem) {
        // SAFETY: the caller's contract includes that of `store`.
        unsafe { self.store(to) }
    }

    /// Orders what `stream` wrote before all later accesses.
    #[inline(always)]
    fn finish_streams() {}

    /// Reads `count` floats. The other lanes get [`padding`], or repeat the last, which needs no branch.
    ///
    /// # Safety
    /// `count < WIDTH`, and that many floats must be readable.
    #[inline(always)]
    unsafe fn load_first(from: *const Self::Elem, count: usize) -> Self {
        let Some(last) = count.checked_sub(1) else { return padding() };
        // SAFETY: the caller vouches for `count` floats.
        Self::from_lanes(|lane| unsafe { from.add(nearest::<Self>(lane, last)).read_unaligned() })
    }

    /// Writes the first `count` lanes.
    ///
    /// # Safety
    /// `count < WIDTH`, and that many floats must be writable.
    #[inline(always)]
    unsafe fn store_first(self, to: *mut Self::Elem, count: usize) {
        let Some(last) = count.checked_sub(1) else { return };
        // Lanes past the last are written to its place, before it is.
        for (lane, &value) in self.to_lanes()[..Self::WIDTH - 1].iter().enumerate().rev() {
            // SAFETY: the caller vouches for `count` floats.
            unsafe { to.add(nearest::<Self>(lane, last)).write_unaligned(value) }
        }
    }

    /// As `load_first`, where a whole register's worth ends with those floats. A masked access that
    /// reaches past them would wait for whatever was just stored there.
    ///
    /// # Safety
    /// `count < WIDTH`, and the `WIDTH` floats before `from + count` must be readable.
    #[inline(always)]
    unsafe fn load_last(from: *const Self::Elem, count: usize) -> Self {
        // SAFETY: the caller's contract includes that one.
        unsafe { Self::load_first(from, count) }
    }

    /// Undoes `load_last`.
    ///
    /// # Safety
    /// As there, with writable for readable.
    #[inline(always)]
    unsafe fn store_last(self, to: *mut Self::Elem, count: usize) {
        // SAFETY: the caller's contract includes that one.
        unsafe { self.store_first(to, count) }
    }

    /// Reads each 128-bit block of the register from its own address.
    ///
    /// # Safety
    /// `WIDTH > 1`, and 16 bytes must be readable at `from(block)` for every block.
    #[inline(always)]
    unsafe fn load_blocks(from: impl Fn(usize) -> *const Self::Elem) -> Self {
        assert!(size_of::<Self>() <= 16);
        // SAFETY: the lanes are one block at most.
        unsafe { Self::load(from(0)) }
    }

    /// Writes each 128-bit block of the register to its own address.
    ///
    /// # Safety
    /// `WIDTH > 1`, and 16 bytes must be writable at `to(block)` for every block.
    #[inline(always)]
    unsafe fn store_blocks(self, to: impl Fn(usize) -> *mut Self::Elem) {
        assert!(size_of::<Self>() <= 16);
        // SAFETY: the lanes are one block at most.
        unsafe { self.store(to(0)) }
    }

    /// As `load_blocks`, but reads only the first 12 bytes of each block. The rest means nothing.
    ///
    /// # Safety
    /// The lanes must be four or more `f32`, and 12 bytes must be readable at each `from(block)`.
    #[inline(always)]
    unsafe fn load_triples(from: impl Fn(usize) -> *const Self::Elem) -> Self {
        assert!(size_of::<Self>() <= 16);
        // SAFETY: three floats are read, into an array of four, and the lanes are no more.
        unsafe {
            let [x, y, z] = from(0).cast::<[Self::Elem; 3]>().read_unaligned();
            Self::load([x, y, z, lit(0.0)].as_ptr())
        }
    }

    /// If `MASKED`, as `store_blocks`, but writes only the first 12 bytes of each block.
    ///
    /// # Safety
    /// The lanes must be four or more `f32`, and 12 bytes must be writable at each `to(block)`.
    #[inline(always)]
    unsafe fn store_triples(self, _to: impl Fn(usize) -> *mut Self::Elem) {
        unreachable!("only masked lanes store triples, and they override this");
    }

    /// If `INTERLEAVES`, reads `WIDTH` records of `size` floats into one register a component.
    ///
    /// # Safety
    /// `size` must be three or four, and the records readable and aligned as floats.
    #[inline(always)]
    unsafe fn load_records(_from: *const Self::Elem, _size: usize) -> [Self; 4] {
        [padding(); 4]
    }

    /// Undoes `load_records`.
    ///
    /// # Safety
    /// As there, with writable for readable.
    #[inline(always)]
    unsafe fn store_records(_to: *mut Self::Elem, _size: usize, _components: [Self; 4]) {}

    /// Runs `work` in a function of its own that has this backend's instructions, so that a long
    /// formula is compiled once and not once for each layout.
    #[inline(never)]
    fn outlined<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    /// As `framed!`, for a dozen instructions or so. The optimiser works on them once and then inlines
    /// them, where a frame is first copied to every use. It would leave many more as a call.
    /// An override is only `#[inline]`, or an unoptimised caller would keep another copy of the operands.
    #[inline(always)]
    fn small<R>(work: impl FnOnce() -> R) -> R {
        in_own_frame(work)
    }

    /// Runs a short slow path. With vector registers it stays inline, at the end of the function,
    /// since a call would make the hot loop spill them. Small cores would rather save the flash.
    #[inline(always)]
    fn rarely<R>(work: impl FnOnce() -> R) -> R {
        unlikely();
        if const { cfg!(simd128) && Self::WIDTH > 1 } {
            in_own_frame(work)
        } else {
            Self::outlined(work)
        }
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
        // `sqrt(x) * (1 / x)` would have less latency, but lets a unit vector's component exceed one.
        lit::<Self>(1.0) / self.sqrt()
    }

    /// True only if every lane of a squared length is between `Float::TINY` and `Float::HUGE`. A
    /// backend may be stricter where that is cheaper, so a slow path must give such lanes the same bits.
    #[inline(always)]
    fn is_ordinary(self) -> bool {
        self.are_ordinary(self)
    }

    /// [`is_ordinary`](Self::is_ordinary) of two, with one test.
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

    /// The first lane.
    #[inline(always)]
    fn first(self) -> Self::Elem {
        self.to_lanes()[0]
    }

    /// The lanes, followed by zeros.
    #[inline(always)]
    fn to_lanes(self) -> [Self::Elem; MAX_WIDTH] {
        let mut lanes = [lit(0.0); MAX_WIDTH];
        // SAFETY: no backend is wider than the array.
        unsafe { self.store(lanes.as_mut_ptr()) };
        lanes
    }

    /// `value(lane)` in each lane.
    #[inline(always)]
    fn from_lanes(mut value: impl FnMut(usize) -> Self::Elem) -> Self {
        framed!({
            let mut lanes = [lit(0.0); MAX_WIDTH];
            for (lane, slot) in lanes.iter_mut().take(Self::WIDTH).enumerate() {
                *slot = value(lane);
            }
            // SAFETY: no backend is wider than the array.
            unsafe { Self::load(lanes.as_ptr()) }
        })
    }
}

/// Marks the branch that calls it as the rarer.
#[cold]
#[inline]
pub fn unlikely() {}

/// A constant that `f32` holds exactly, in every lane.
#[inline(always)]
pub fn lit<L: Lanes>(value: f32) -> L {
    L::splat(Float::from_f32(value))
}

/// `value` in every lane, at compile time.
pub const fn constant<L: Lanes>(value: L::Elem) -> L {
    // SAFETY: every `Lanes` type is floats and nothing else, and none is wider than the array.
    unsafe { [value; MAX_WIDTH].as_ptr().cast::<L>().read_unaligned() }
}

/// The nearest to `lane` of the lanes up to `last`, which is not `L`'s own last.
#[inline(always)]
fn nearest<L: Lanes>(lane: usize, last: usize) -> usize {
    if lane + 2 >= L::WIDTH { last } else { lane.min(last) }
}

/// What lanes past the end of a batch hold. Four of it make a unit quaternion and one makes an
/// ordinary `t`, so a tail takes no slow path.
#[inline(always)]
pub fn padding<L: Lanes>() -> L {
    lit(0.5)
}
