//! The ways to hand over one attribute of the vertices.

use crate::kernels::access::{Sink, Source};
use crate::kernels::operand::Private;
use crate::kernels::{Input, Output};
use crate::lanes::{Lanes, V3};
use crate::memory::prefetch::Ahead;
use crate::memory::sweep::Chunk;
use crate::{Element, LengthError, Quat, Vec3};

/// Positions, normals or tangents. Sealed. It is one of:
///
/// - `(from, to)`: an [`Input`] and an [`Output`].
/// - An `Output` alone, which is changed in place.
/// - `()`, to leave the attribute out.
/// - An `Option` of one of the first two, for meshes that differ.
///
/// `E` is [`Vec3`]. Tangents of four floats, such as glTF's, are read as [`Quat`]s: the fourth is
/// the handedness, which changes sign under a mirror.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no attribute of vertices",
    note = "pass `(&from, &mut to)`, or `&mut values` to change them in place, or `()` for none",
    note = "they hold three `f32` each; a tangent may have a fourth"
)]
pub trait Attribute<E: Element> {
    #[doc(hidden)]
    type Opened: Opened<E>;
    #[doc(hidden)]
    fn open(self, _: Private) -> Self::Opened;
}

/// An attribute, ready for the loop.
pub trait Opened<E: Element> {
    /// Checks that there are `len` values.
    fn check(&self, len: usize) -> Result<(), LengthError>;
    /// Starts to fetch a later chunk into the cache.
    #[inline(always)]
    fn prefetch<L: Lanes<Elem = E::Scalar>>(&self, _: &mut Ahead<L>) {}
    /// Reads a chunk, and writes what `change` makes of it.
    fn update<L: Lanes<Elem = E::Scalar>>(
        &mut self,
        at: Chunk<L>,
        change: impl FnOnce(E::Components<L>) -> E::Components<L>,
    );
}

/// An output that is also the input.
pub struct InPlace<O>(O);

impl Opened<Vec3> for () {
    #[inline(always)]
    fn check(&self, _: usize) -> Result<(), LengthError> {
        Ok(())
    }
    #[inline(always)]
    fn update<L: Lanes<Elem = f32>>(&mut self, _: Chunk<L>, _: impl FnOnce(V3<L>) -> V3<L>) {}
}

impl<E: Element, O: Sink<E>> Opened<E> for InPlace<O> {
    #[inline(always)]
    fn check(&self, len: usize) -> Result<(), LengthError> {
        self.0.check(len)
    }
    #[inline(always)]
    fn prefetch<L: Lanes<Elem = E::Scalar>>(&self, ahead: &mut Ahead<L>) {
        self.0.prefetch(ahead);
    }
    #[inline(always)]
    fn update<L: Lanes<Elem = E::Scalar>>(
        &mut self,
        at: Chunk<L>,
        change: impl FnOnce(E::Components<L>) -> E::Components<L>,
    ) {
        framed!(self.0.store(at, change(self.0.load(at))));
    }
}

impl<E: Element, I: Source<E>, O: Sink<E>> Opened<E> for (I, O) {
    #[inline(always)]
    fn check(&self, len: usize) -> Result<(), LengthError> {
        self.0.check(len).and(self.1.check(len))
    }
    #[inline(always)]
    fn prefetch<L: Lanes<Elem = E::Scalar>>(&self, ahead: &mut Ahead<L>) {
        self.0.prefetch(ahead);
        self.1.prefetch(ahead);
    }
    #[inline(always)]
    fn update<L: Lanes<Elem = E::Scalar>>(
        &mut self,
        at: Chunk<L>,
        change: impl FnOnce(E::Components<L>) -> E::Components<L>,
    ) {
        framed!(self.1.store(at, change(self.0.load(at))));
    }
}

impl<E: Element, A: Opened<E>> Opened<E> for Option<A> {
    #[inline(always)]
    fn check(&self, len: usize) -> Result<(), LengthError> {
        self.as_ref().map_or(Ok(()), |present| present.check(len))
    }
    #[inline(always)]
    fn prefetch<L: Lanes<Elem = E::Scalar>>(&self, ahead: &mut Ahead<L>) {
        if let Some(present) = self {
            present.prefetch(ahead);
        }
    }
    #[inline(always)]
    fn update<L: Lanes<Elem = E::Scalar>>(
        &mut self,
        at: Chunk<L>,
        change: impl FnOnce(E::Components<L>) -> E::Components<L>,
    ) {
        if let Some(present) = self {
            present.update(at, change);
        }
    }
}

impl Attribute<Vec3> for () {
    type Opened = ();
    #[inline(always)]
    fn open(self, _: Private) {}
}

macro_rules! attributes {
    ($($element:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<O: Output<$element>> Attribute<$element> for O {
            type Opened = InPlace<O::Sink>;
            #[inline(always)]
            fn open(self, _: Private) -> Self::Opened {
                InPlace(Output::open(self, Private))
            }
        }

        impl<A: Attribute<$element>> Attribute<$element> for Option<A> {
            type Opened = Option<A::Opened>;
            #[inline(always)]
            fn open(self, _: Private) -> Self::Opened {
                self.map(|present| present.open(Private))
            }
        }

        impl<I: Input<$element>, O: Output<$element>> Attribute<$element> for (I, O) {
            type Opened = (I::Source, O::Sink);
            #[inline(always)]
            fn open(self, _: Private) -> Self::Opened {
                (Input::open(self.0, Private), Output::open(self.1, Private))
            }
        }
    )*};
}

attributes!(Vec3, Quat);
