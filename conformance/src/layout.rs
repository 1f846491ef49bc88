//! The ways to lay an operand out in a plain run of floats.

use crate::stream::Sample;
use bytemuck::{cast_slice, cast_slice_mut};
use quatlane::batch::{Input, Output};
use quatlane::{Element, SoaSlice, SoaSliceMut};

/// The floats in an element.
pub const fn width<E: Element>() -> usize {
    size_of::<E>() / size_of::<E::Scalar>()
}

/// A layout that a batch can read. Its run has `width * (len + 1)` floats, so that some are spare.
pub trait Layout {
    /// Where float `k` of element `index` is.
    fn position(width: usize, len: usize, index: usize, k: usize) -> usize;
    /// How many of the run's last floats the operand can do without.
    fn spare_at_end(width: usize) -> usize;
    /// Which element stands at `index`.
    fn element_at(index: usize) -> usize {
        index
    }
    /// The operand.
    fn input<E: Sample>(run: &[E::Scalar], len: usize) -> impl Input<E>;
}

/// A layout that a batch can write as well.
pub trait Writable: Layout {
    /// The operand.
    fn output<E: Sample>(run: &mut [E::Scalar], len: usize) -> impl Output<E>;
}

/// One column for each component, with a spare float after each.
pub struct Soa;

/// An ordinary slice, with a spare element after it.
pub struct Records;

/// One value for all.
pub struct One;

impl Layout for Soa {
    fn spare_at_end(_: usize) -> usize {
        1
    }
    fn position(_: usize, len: usize, index: usize, k: usize) -> usize {
        k * (len + 1) + index
    }
    #[inline(never)]
    fn input<E: Sample>(run: &[E::Scalar], len: usize) -> impl Input<E> {
        let all = E::columns(run.chunks(len + 1).map(|column| &column[..len]));
        SoaSlice::<E>::from_columns(all).expect("the columns have one length")
    }
}

impl Writable for Soa {
    #[inline(never)]
    fn output<E: Sample>(run: &mut [E::Scalar], len: usize) -> impl Output<E> {
        let all = E::columns(run.chunks_mut(len + 1).map(|column| &mut column[..len]));
        SoaSliceMut::<E>::from_columns(all).expect("the columns have one length")
    }
}

impl Layout for Records {
    fn spare_at_end(width: usize) -> usize {
        width
    }
    fn position(width: usize, _: usize, index: usize, k: usize) -> usize {
        index * width + k
    }
    #[inline(never)]
    fn input<E: Sample>(run: &[E::Scalar], len: usize) -> impl Input<E> {
        &cast_slice::<_, E::Plain>(run)[..len]
    }
}

impl Writable for Records {
    #[inline(never)]
    fn output<E: Sample>(run: &mut [E::Scalar], len: usize) -> impl Output<E> {
        &mut cast_slice_mut::<_, E::Plain>(run)[..len]
    }
}

impl Layout for One {
    fn spare_at_end(_: usize) -> usize {
        0
    }
    fn position(_: usize, _: usize, _: usize, k: usize) -> usize {
        k
    }
    fn element_at(_: usize) -> usize {
        0
    }
    fn input<E: Sample>(run: &[E::Scalar], _: usize) -> impl Input<E> {
        crate::stream::from_floats::<E>(|k| run[k])
    }
}
