//! Loads, stores and shuffles: how floats get into the lanes and out of them.

use super::Float;

/// The most lanes that any type has: a pair of the widest registers.
pub const MAX_WIDTH: usize = 32;

/// An index for each 32-bit word of the widest register.
pub type Words = [u32; 16];

/// A type that is `WIDTH` floats and nothing else, which the `unsafe` code here and in `memory` relies on.
///
/// A block is 128 bits of a register. Every method has a default that suits a register of one block at
/// most, so a wider backend must supply `shuffle` and the methods on blocks and triples.
pub(crate) trait Register: Copy {
    /// The float in each lane.
    type Elem: Float;
    /// The number of lanes.
    const WIDTH: usize;
    /// Whether the lanes are worked on at once, and not one after another.
    #[cfg(feature = "alloc")]
    const IS_SIMD: bool = Self::WIDTH > 1;
    /// Whether shuffles are cheap only within each half of the register, as on AVX2.
    const HALVED: bool = false;
    /// Whether masked loads and stores are one fast instruction each, as on AVX-512.
    const MASKED: bool = false;
    /// Whether `stream` bypasses the cache.
    const STREAMS: bool = false;
    /// Whether `load_records` and `store_records` exist, as on NEON.
    const INTERLEAVES: bool = false;

    /// Picks 32-bit words by constant index from those of `self` followed by those of `other`.
    #[inline(always)]
    fn shuffle(self, other: Self, words: &Words) -> Self {
        let (both, lane_words) = ([self.to_lanes(), other.to_lanes()], size_of::<Self::Elem>() / 4);
        Self::from_lanes(|lane| {
            let pick = words[lane * lane_words] as usize / lane_words;
            both[pick / Self::WIDTH][pick % Self::WIDTH]
        })
    }

    /// A `shuffle` whose `words` take lanes from `self` and `other` in turn, out of the low or the `high`
    /// half of each block. A backend replaces it where the compiler would miss its unpack instruction.
    #[inline(always)]
    fn zip_in_blocks(self, other: Self, _high: bool, words: &Words) -> Self {
        self.shuffle(other, words)
    }

    /// A `shuffle` of `self` alone, in which no word leaves its block. A backend replaces it where the
    /// compiler would miss the cheaper instruction for that.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn shuffle_in_blocks(self, words: &Words) -> Self {
        self.shuffle(self, words)
    }

    /// Reads `WIDTH` floats.
    ///
    /// # Safety
    /// The floats must be readable. If `WIDTH` is one they must be aligned as floats; otherwise any
    /// alignment will do. That holds for the methods below too.
    #[inline(always)]
    unsafe fn load(from: *const Self::Elem) -> Self {
        // SAFETY: a `Register` is `WIDTH` floats and nothing else.
        unsafe { from.cast::<Self>().read_unaligned() }
    }

    /// Writes `WIDTH` floats.
    ///
    /// # Safety
    /// The floats must be writable.
    #[inline(always)]
    unsafe fn store(self, to: *mut Self::Elem) {
        // SAFETY: as in `load`.
        unsafe { to.cast::<Self>().write_unaligned(self) }
    }

    /// As `store`, but if `STREAMS` and `to` starts a cache line, the floats go straight to memory. The
    /// CPU then need not read the line first.
    ///
    /// # Safety
    /// As for `store`, and the floats must not be touched again before `finish_streams`.
    #[inline(always)]
    unsafe fn stream(self, to: *mut Self::Elem) {
        // SAFETY: the caller's contract includes that of `store`.
        unsafe { self.store(to) }
    }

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

    /// As `load_first`, for the last floats of an operand that is longer than a register. A backend may
    /// read the register that ends with them. A masked load that reaches past the operand's end would
    /// wait for any recent store to the memory after it.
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
            Self::load([x, y, z, Float::ZERO].as_ptr())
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

    /// The first lane.
    #[inline(always)]
    fn first(self) -> Self::Elem {
        self.to_lanes()[0]
    }

    /// The lanes, followed by zeros.
    #[inline(always)]
    fn to_lanes(self) -> [Self::Elem; MAX_WIDTH] {
        let mut lanes = [Float::ZERO; MAX_WIDTH];
        // SAFETY: no backend is wider than the array.
        unsafe { self.store(lanes.as_mut_ptr()) };
        lanes
    }

    /// `value(lane)` in each lane.
    #[inline(always)]
    fn from_lanes(mut value: impl FnMut(usize) -> Self::Elem) -> Self {
        framed!({
            let mut lanes = [Float::ZERO; MAX_WIDTH];
            for (lane, slot) in lanes.iter_mut().take(Self::WIDTH).enumerate() {
                *slot = value(lane);
            }
            // SAFETY: no backend is wider than the array.
            unsafe { Self::load(lanes.as_ptr()) }
        })
    }
}

/// Orders what [`Register::stream`] wrote before all later accesses.
#[inline(always)]
pub fn finish_streams() {
    #[cfg(x86_dispatch)]
    // SAFETY: the target has SSE.
    unsafe {
        core::arch::x86_64::_mm_sfence();
    }
}

/// `value` in every lane, at compile time.
pub const fn constant<L: Register>(value: L::Elem) -> L {
    // SAFETY: a `Register` is floats and nothing else, and none is wider than the array.
    unsafe { [value; MAX_WIDTH].as_ptr().cast::<L>().read_unaligned() }
}

/// `lane.min(last)`, given that `last` is below `L`'s last lane. That makes it just `last` for the top two.
#[inline(always)]
fn nearest<L: Register>(lane: usize, last: usize) -> usize {
    if lane + 2 >= L::WIDTH { last } else { lane.min(last) }
}

/// What the lanes past the end of a batch hold: 0.5. Four of those make a unit quaternion and one makes
/// an ordinary `t`, so the spare lanes send no formula down a slow path.
#[inline(always)]
pub fn padding<L: Register>() -> L {
    const { constant(Float::HALF) }
}
