//! One argument of a kernel: how each role is opened, loaded and stored.

use crate::kernels::access::{self, Layout, Sink, Source};
use crate::kernels::operand::Private;
use crate::kernels::{Input, Output};
use crate::lanes::{Lanes, Pair, Width};
use crate::memory::element::Single;
use crate::memory::prefetch::Ahead;
use crate::memory::sweep::Chunk;
use crate::value::wide::{InBody, Parameter, Value};
use crate::{LengthError, Real};
use bytemuck::Zeroable;
use core::marker::PhantomData;

/// An operand that the body reads.
pub struct Read<E, O>(O, PhantomData<E>);

/// An operand that the body writes, and reads too if `READ`.
pub struct Write<E, O, const READ: bool>(O, PhantomData<E>);

/// A plain value that the body gets as it is.
#[derive(Clone, Copy)]
pub struct Uniform<U>(pub U);

impl<E, O> Read<E, O> {
    /// Marks `operand`.
    #[inline(always)]
    pub fn new(operand: O) -> Self {
        Self(operand, PhantomData)
    }
}

impl<E, O, const READ: bool> Write<E, O, READ> {
    /// Marks `operand`.
    #[inline(always)]
    pub fn new(operand: O) -> Self {
        Self(operand, PhantomData)
    }
}

impl<T, U: Copy> Value<T> for Uniform<U> {
    type InBody<L: Width<T>> = U;
}

/// One argument of a kernel.
pub(crate) trait Argument<T: Real> {
    /// The type of its parameter.
    type Parameter: Value<T>;
    /// The argument, ready for the loop.
    type Opened;
    /// The floats in an element.
    const FLOATS: usize;
    /// Whether it is written after it is read, so that no element may be visited twice.
    const IN_PLACE: bool = false;
    /// Whether it is a slice that is only written, from end to end.
    const OVERWRITES: bool = false;
    /// How its elements lie in memory.
    const LAYOUT: Layout;

    /// Makes the argument ready for the loop.
    fn open(self) -> Self::Opened;
    /// For an output, its length and the bytes in an element.
    #[inline(always)]
    fn extent(&self) -> Option<(usize, usize)> {
        None
    }
    /// Whether it has exactly `len` elements, or is one value for all.
    fn check(opened: &Self::Opened, len: usize) -> Result<(), LengthError>;
    #[inline(always)]
    fn prefetch<L: Width<T>>(_: &Self::Opened, _: &mut Ahead<L>) {}
    /// The value that the body gets for a chunk.
    fn load<L: Width<T>>(opened: &Self::Opened, at: Chunk<L>) -> InBody<Self::Parameter, T, L>;
    #[inline(always)]
    fn store<L: Width<T>>(_: &mut Self::Opened, _: Chunk<L>, _: &InBody<Self::Parameter, T, L>) {}
    /// `load` of two registers, one after the other. `store_pair` is the same for `store`.
    fn load_pair<L: Lanes<Elem = T>>(
        opened: &Self::Opened,
        at: Chunk<Pair<L>>,
    ) -> InBody<Self::Parameter, T, Pair<L>>;
    #[inline(always)]
    fn store_pair<L: Lanes<Elem = T>>(
        _: &mut Self::Opened,
        _: Chunk<Pair<L>>,
        _: &InBody<Self::Parameter, T, Pair<L>>,
    ) {
    }
}

impl<T: Real, E: Parameter<T>, O: Input<E::Element>> Argument<T> for Read<E, O> {
    type Parameter = E;
    type Opened = O::Source;
    const FLOATS: usize = size_of::<E::Element>() / size_of::<T>();
    const LAYOUT: Layout = O::Source::LAYOUT;

    #[inline(always)]
    fn open(self) -> O::Source {
        self.0.open(Private)
    }
    #[inline(always)]
    fn check(source: &O::Source, len: usize) -> Result<(), LengthError> {
        source.check(len)
    }
    #[inline(always)]
    fn prefetch<L: Width<T>>(source: &O::Source, ahead: &mut Ahead<L>) {
        source.prefetch(ahead);
    }
    #[inline(always)]
    fn load<L: Width<T>>(source: &O::Source, at: Chunk<L>) -> E::InBody<L> {
        E::enter(source.load(at))
    }
    #[inline(always)]
    fn load_pair<L: Lanes<Elem = T>>(source: &O::Source, at: Chunk<Pair<L>>) -> E::InBody<Pair<L>> {
        E::enter(access::load_pair(source, at))
    }
}

impl<T: Real, E: Parameter<T>, O: Output<E::Element>, const READ: bool> Argument<T>
    for Write<E, O, READ>
{
    type Parameter = E;
    type Opened = O::Sink;
    const FLOATS: usize = size_of::<E::Element>() / size_of::<T>();
    const IN_PLACE: bool = READ || O::Sink::ALIASED;
    const OVERWRITES: bool = !READ && matches!(Self::LAYOUT, Layout::Blocks | Layout::Records);
    const LAYOUT: Layout = O::Sink::LAYOUT;

    #[inline(always)]
    fn open(self) -> O::Sink {
        self.0.open(Private)
    }
    #[inline(always)]
    fn extent(&self) -> Option<(usize, usize)> {
        Some((self.0.length(Private), size_of::<E::Element>()))
    }
    #[inline(always)]
    fn check(sink: &O::Sink, len: usize) -> Result<(), LengthError> {
        sink.check(len)
    }
    #[inline(always)]
    fn prefetch<L: Width<T>>(sink: &O::Sink, ahead: &mut Ahead<L>) {
        if Self::LAYOUT.is_records() || !ahead.at.is_streamed() {
            sink.prefetch(ahead);
        }
    }
    #[inline(always)]
    fn load<L: Width<T>>(sink: &O::Sink, at: Chunk<L>) -> E::InBody<L> {
        if const { READ } { E::enter(sink.load(at)) } else { blank::<T, E, L>() }
    }
    #[inline(always)]
    fn store<L: Width<T>>(sink: &mut O::Sink, at: Chunk<L>, value: &E::InBody<L>) {
        sink.store(at, E::leave(*value));
    }
    #[inline(always)]
    fn load_pair<L: Lanes<Elem = T>>(sink: &O::Sink, at: Chunk<Pair<L>>) -> E::InBody<Pair<L>> {
        if const { READ } {
            E::enter(access::load_pair(sink, at))
        } else {
            blank::<T, E, Pair<L>>()
        }
    }
    #[inline(always)]
    fn store_pair<L: Lanes<Elem = T>>(
        sink: &mut O::Sink,
        at: Chunk<Pair<L>>,
        value: &E::InBody<Pair<L>>,
    ) {
        access::store_pair(sink, at, E::leave(*value));
    }
}

/// Any value, for an output that the body is about to overwrite.
#[inline(always)]
fn blank<T: Real, E: Parameter<T>, L: Width<T>>() -> E::InBody<L> {
    E::enter(E::Element::zeroed().broadcast::<L>())
}

impl<T: Real, U: Copy> Argument<T> for Uniform<U> {
    type Parameter = Self;
    type Opened = U;
    const FLOATS: usize = 0;
    const LAYOUT: Layout = Layout::One;

    #[inline(always)]
    fn open(self) -> U {
        self.0
    }
    #[inline(always)]
    fn check(_: &U, _: usize) -> Result<(), LengthError> {
        Ok(())
    }
    #[inline(always)]
    fn load<L: Width<T>>(value: &U, _: Chunk<L>) -> U {
        *value
    }
    #[inline(always)]
    fn load_pair<L: Lanes<Elem = T>>(value: &U, _: Chunk<Pair<L>>) -> U {
        *value
    }
}
