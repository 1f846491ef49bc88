//! The forms in which a kernel's body gives its quaternions to a formula over `Quad`.

use super::vector::{Halves, Twins};
use super::{Array, Float, Lanes, Quad, V4};

/// One such form, for the lanes that name it.
pub(crate) trait Shape {
    /// Whether there is one lane, whose quaternion is whole in a register where the target has one.
    const IS_WHOLE: bool = false;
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

macro_rules! shapes {
    ($(
        $(#[$doc:meta])* $name:ident $(whole: $whole:literal)?, in pairs $paired:ident:
        |$value:ident| -> $number:ty { $to_number:expr } |$q:ident| -> $quad:ty { $join:expr } back { $part:expr }
    )*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name;

        impl Shape for $name {
            $(const IS_WHOLE: bool = $whole;)?
            type Paired = $paired;
            type Number<L: Lanes> = $number;
            type Quad<L: Lanes> = $quad;

            #[inline(always)]
            fn number<L: Lanes>($value: L) -> $number {
                $to_number
            }
            #[inline(always)]
            fn join<L: Lanes>($q: V4<L>) -> $quad {
                $join
            }
            #[inline(always)]
            fn part<L: Lanes>($q: $quad) -> V4<L> {
                $part
            }
        }
    )*};
}

shapes! {
    /// A register for each component, as the body has them.
    InPlanes, in pairs InPlanes:
    |value| -> L { value }
    |q| -> V4<L> { q }
    back { q }

    /// The quaternion of one lane, as a single value has it.
    Whole whole: true, in pairs InTwins:
    |value| -> <L::Elem as Float>::Broadcast { Lanes::splat(value.first()) }
    |q| -> <L::Elem as Float>::Quad { L::Elem::to_quad(bytemuck::must_cast([q.x.first(), q.y.first(), q.z.first(), q.w.first()])) }
    back {{
        let floats: [L::Elem; 4] = bytemuck::must_cast(L::Elem::from_quad(q));
        V4::from_array(Array::from_fn(#[inline(always)] |k| L::splat(floats[k])))
    }}

    /// The first two of four lanes.
    InHalves, in pairs InPlanes:
    |value| -> L { Halves::number(value) }
    |q| -> Halves<L> { Halves::join(q) }
    back { q.part() }

    /// Two lanes, in a host that must have eight `f32`.
    InTwins, in pairs InPlanes:
    |value| -> L::Host { Twins::number(value) }
    |q| -> Twins<L::Host> { Twins::join(q) }
    back { q.part() }
}
