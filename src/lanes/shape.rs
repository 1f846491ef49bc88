//! The forms in which a kernel's body gives its quaternions to a formula over `Quad`.

use super::vector::{Halves, Twins};
use super::{Float, Lanes, Quad, V4};
use bytemuck::must_cast;

/// One such form, for the lanes that name it.
pub(crate) trait Shape {
    /// How many of the first lanes get their own results, at most.
    const HOLDS: usize;
    /// The shape of two such lanes' `Pair`.
    type Paired: Shape;
    /// Numbers as the formula takes them.
    type Number<L: Lanes>: Lanes<Elem = L::Elem>;
    /// Quaternions as the formula takes them.
    type Quad<L: Lanes>: Quad<Self::Number<L>>;

    /// Numbers in this shape.
    fn number<L: Lanes>(value: L) -> Self::Number<L>;
    /// Quaternions in this shape.
    fn join<L: Lanes>(q: V4<L>) -> Self::Quad<L>;
    /// Undoes `join`.
    fn part<L: Lanes>(q: Self::Quad<L>) -> V4<L>;
}

/// A register for each component, as the body has them.
#[derive(Clone, Copy)]
pub struct InPlanes;

impl Shape for InPlanes {
    const HOLDS: usize = usize::MAX;
    type Paired = Self;
    type Number<L: Lanes> = L;
    type Quad<L: Lanes> = V4<L>;

    #[inline(always)]
    fn number<L: Lanes>(value: L) -> L {
        value
    }
    #[inline(always)]
    fn join<L: Lanes>(q: V4<L>) -> V4<L> {
        q
    }
    #[inline(always)]
    fn part<L: Lanes>(q: V4<L>) -> V4<L> {
        q
    }
}

/// The quaternion of one lane, as a single value has it: in one register, where the target has one.
#[derive(Clone, Copy)]
pub struct Whole;

impl Shape for Whole {
    const HOLDS: usize = 1;
    type Paired = InTwins;
    type Number<L: Lanes> = <L::Elem as Float>::Broadcast;
    type Quad<L: Lanes> = <L::Elem as Float>::Quad;

    #[inline(always)]
    fn number<L: Lanes>(value: L) -> Self::Number<L> {
        Lanes::splat(value.first())
    }
    #[inline(always)]
    fn join<L: Lanes>(V4 { x, y, z, w }: V4<L>) -> Self::Quad<L> {
        L::Elem::to_quad(must_cast([x.first(), y.first(), z.first(), w.first()]))
    }
    #[inline(always)]
    fn part<L: Lanes>(q: Self::Quad<L>) -> V4<L> {
        let [x, y, z, w]: [L::Elem; 4] = must_cast(L::Elem::from_quad(q));
        V4::from_array([L::splat(x), L::splat(y), L::splat(z), L::splat(w)])
    }
}

/// The first two of four lanes.
#[derive(Clone, Copy)]
pub struct InHalves;

impl Shape for InHalves {
    const HOLDS: usize = 2;
    type Paired = InPlanes;
    type Number<L: Lanes> = L;
    type Quad<L: Lanes> = Halves<L>;

    #[inline(always)]
    fn number<L: Lanes>(value: L) -> L {
        Halves::number(value)
    }
    #[inline(always)]
    fn join<L: Lanes>(q: V4<L>) -> Halves<L> {
        Halves::join(q)
    }
    #[inline(always)]
    fn part<L: Lanes>(q: Halves<L>) -> V4<L> {
        q.part()
    }
}

/// Two lanes, in a host that [`Twins::FITS`].
#[derive(Clone, Copy)]
pub struct InTwins;

impl Shape for InTwins {
    const HOLDS: usize = 2;
    type Paired = InPlanes;
    type Number<L: Lanes> = L::Host;
    type Quad<L: Lanes> = Twins<L::Host>;

    #[inline(always)]
    fn number<L: Lanes>(value: L) -> L::Host {
        Twins::number(value)
    }
    #[inline(always)]
    fn join<L: Lanes>(q: V4<L>) -> Twins<L::Host> {
        Twins::join(q)
    }
    #[inline(always)]
    fn part<L: Lanes>(q: Twins<L::Host>) -> V4<L> {
        q.part()
    }
}
