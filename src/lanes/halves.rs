//! Two quaternions in two 128-bit registers, as `x₀ x₁ y₀ y₁` and `z₀ z₁ w₀ w₁`. They share each dot
//! product's sums, and one square root.

use super::vector::Halves;
use super::{Lanes, Quad, V4, Words};

/// Half `A` of one register and then half `B`, counting the second register's as 2 and 3.
#[inline(always)]
fn pick<const A: u32, const B: u32, L: Lanes>(first: L, second: L) -> L {
    let words: &Words =
        &const { [2 * A, 2 * A + 1, 2 * B, 2 * B + 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0] };
    framed!(first.shuffle(second, words))
}

impl<L: Lanes> Halves<L> {
    /// The quaternions in the first two lanes.
    #[inline(always)]
    pub fn join(V4 { x, y, z, w }: V4<L>) -> Self {
        Self { xy: pick::<0, 2, L>(x, y), zw: pick::<0, 2, L>(z, w) }
    }

    /// The numbers in the first two lanes, in both halves.
    #[inline(always)]
    pub fn number(value: L) -> L {
        pick::<0, 0, L>(value, value)
    }

    /// Undoes `join`. The last two lanes mean nothing.
    #[inline(always)]
    pub fn part(self) -> V4<L> {
        V4 { x: self.xy, z: self.zw, ..self.components() }
    }

    /// `(x + z) + (y + w)` in both halves: the order of `V4`'s dot product.
    #[inline(always)]
    pub(super) fn sum(self) -> L {
        let pairs = self.xy + self.zw;
        pairs + pick::<1, 0, L>(pairs, pairs)
    }
}

/// Methods that go by way of the components. The optimiser merges the shuffles.
macro_rules! by_components {
    ($($method:ident $(<$($index:ident),*>)? ($($other:ident)?);)*) => {$(
        #[inline(always)]
        fn $method$(<$(const $index: usize),*>)?(self $(, $other: Self)?) -> Self {
            Self::from_components(self.components().$method$(::<$($index),*>)?($($other.components())?))
        }
    )*};
}

impl<L: Lanes> Quad<L> for Halves<L> {
    by_components! {
        swizzle<A, B, C, D>();
        with_w_of(other);
        negate_w();
        conjugate();
    }

    #[inline(always)]
    fn constant(xyzw: [f32; 4]) -> Self {
        Self::from_components(V4::constant(xyzw))
    }
    #[inline(always)]
    fn w(self) -> L {
        self.components().w
    }
    #[inline(always)]
    fn components(self) -> V4<L> {
        let Self { xy, zw } = self;
        V4::from_array([
            pick::<0, 0, L>(xy, zw),
            pick::<1, 1, L>(xy, zw),
            pick::<2, 2, L>(xy, zw),
            pick::<3, 3, L>(xy, zw),
        ])
    }
    #[inline(always)]
    fn from_components(components: V4<L>) -> Self {
        Self::join(components)
    }
}
