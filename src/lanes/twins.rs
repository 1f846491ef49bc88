//! Two whole quaternions in one 256-bit register, one in each block. On a few elements that takes half
//! the instructions of working on them singly, and needs no transpose.

use super::vector::Twins;
use super::{Array, Float, Lanes, Quad, V4, W, Words, X, Y, Z};

/// The words of a shuffle that picks the same four in each block. Those from 4 on are the other operand's.
const fn in_blocks(picks: [usize; 4]) -> Words {
    let (mut words, mut word) = ([0; 16], 0);
    while word < 8 {
        let pick = picks[word % 4];
        words[word] = (word / 4 * 4 + pick % 4 + pick / 4 * 8) as u32;
        word += 1;
    }
    words
}

impl<H: Lanes> Twins<H> {
    /// Whether `H` is such a register.
    pub const FITS: bool = H::WIDTH == 8 && size_of::<H::Elem>() == 4;

    /// The quaternions in the two lanes of `L`.
    #[inline(always)]
    pub fn join<L: Lanes<Elem = H::Elem>>(q: V4<L>) -> Self {
        let components = q.to_array();
        let all = H::from_lanes(
            #[inline(always)]
            |lane| components[lane % 4].to_lanes()[lane / 4],
        );
        Self { all }
    }

    /// The numbers in the two lanes of `L`, each filling its block.
    #[inline(always)]
    pub fn number<L: Lanes<Elem = H::Elem>>(value: L) -> H {
        Self::join(V4::from_array([value; 4])).all
    }

    /// Undoes `join`.
    #[inline(always)]
    pub fn part<L: Lanes<Elem = H::Elem>>(self) -> V4<L> {
        let floats = self.all.to_lanes();
        V4::from_array(Array::from_fn(
            #[inline(always)]
            |k| {
                L::from_lanes(
                    #[inline(always)]
                    |lane| floats[4 * lane + k],
                )
            },
        ))
    }

    /// `(x + z) + (y + w)` throughout each block: the order of `V4`'s dot product.
    #[inline(always)]
    pub(super) fn sum(self) -> H {
        let pairs = self + self.swizzle::<Z, W, X, Y>();
        (pairs + pairs.swizzle::<Y, X, W, Z>()).all
    }

    #[inline(always)]
    fn mix<const A: usize, const B: usize, const C: usize, const D: usize>(self, other: H) -> Self {
        Self { all: framed!(self.all.shuffle(other, &const { in_blocks([A, B, C, D]) })) }
    }
}

impl<H: Lanes> Quad<H> for Twins<H> {
    #[inline(always)]
    fn constant(xyzw: [f32; 4]) -> Self {
        let all = H::from_lanes(
            #[inline(always)]
            |lane| Float::from_f32(xyzw[lane % 4]),
        );
        Self { all }
    }
    #[inline(always)]
    fn swizzle<const A: usize, const B: usize, const C: usize, const D: usize>(self) -> Self {
        self.mix::<A, B, C, D>(self.all)
    }
    #[inline(always)]
    fn w(self) -> H {
        self.swizzle::<W, W, W, W>().all
    }
    #[inline(always)]
    fn with_w_of(self, other: Self) -> Self {
        self.mix::<X, Y, Z, 7>(other.all)
    }
    #[inline(always)]
    fn negate_w(self) -> Self {
        Self { all: self.all.xor(Self::constant([0.0, 0.0, 0.0, -0.0]).all) }
    }
    #[inline(always)]
    fn conjugate(self) -> Self {
        -self.negate_w()
    }
    #[inline(always)]
    fn components(self) -> V4<H> {
        V4 {
            x: self.swizzle::<X, X, X, X>().all,
            y: self.swizzle::<Y, Y, Y, Y>().all,
            z: self.swizzle::<Z, Z, Z, Z>().all,
            w: self.w(),
        }
    }
    #[inline(always)]
    fn from_components(V4 { x, y, z, w }: V4<H>) -> Self {
        Self { all: x }.mix::<X, 5, Z, W>(y).mix::<X, Y, 6, W>(z).mix::<X, Y, Z, 7>(w)
    }
}
