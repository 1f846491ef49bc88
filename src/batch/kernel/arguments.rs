//! The loop of every kernel: checks its arguments, and for each chunk loads them, runs the body and
//! stores what it wrote.

use crate::batching::body::{InBody, Kind, Value};
use crate::batching::operand::{Private, Sink, Source};
use crate::batching::{Input, Kernels, Output};
use crate::lanes::{Job, Lanes, Width};
use crate::memory::sweep::{Chunk, Sweep};
use crate::{LengthError, Real};
use core::marker::PhantomData;

/// With more floats than this in its operands, a kernel has no registers left for a second chunk.
const MOST_PAIRED: usize = 13;

/// What a kernel does to one element.
pub trait Body<T: Real> {
    /// The tuple of its parameters' types.
    type Kinds: Value<T>;
    /// Whether it gains from taking two registers at a time.
    const BLENDS: bool;
    /// Does it in every lane.
    fn run<L: Width<T>>(values: &mut InBody<Self::Kinds, T, L>);
}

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
    type Kind: Value<T>;
    /// The argument, ready for the loop.
    type Opened;
    /// The floats in an element.
    const FLOATS: usize = size_of::<Self::Kind>() / size_of::<T>();
    /// Whether it is written after it is read, so that no element may be visited twice.
    const IN_PLACE: bool = false;

    fn open(self) -> Self::Opened;
    /// For an output, its length and the bytes in an element.
    #[inline(always)]
    fn extent(_: &Self::Opened) -> Option<(usize, usize)> {
        None
    }
    /// Checks the length, and tells [`Source::is_records`].
    fn check(opened: &Self::Opened, len: usize) -> Result<bool, LengthError>;
    fn load<L: Width<T>>(opened: &Self::Opened, at: Chunk<L>) -> InBody<Self::Kind, T, L>;
    #[inline(always)]
    fn store<L: Width<T>>(_: &mut Self::Opened, _: Chunk<L>, _: &InBody<Self::Kind, T, L>) {}
}

impl<T: Real, E: Kind<T>, O: Input<E>> Argument<T> for Read<E, O> {
    type Kind = E;
    type Opened = O::Source;

    #[inline(always)]
    fn open(self) -> O::Source {
        self.0.open(Private)
    }
    #[inline(always)]
    fn check(source: &O::Source, len: usize) -> Result<bool, LengthError> {
        source.check(len)?;
        Ok(source.is_records())
    }
    #[inline(always)]
    fn load<L: Width<T>>(source: &O::Source, at: Chunk<L>) -> E::InBody<L> {
        E::enter(source.load(at))
    }
}

impl<T: Real, E: Kind<T>, O: Output<E>, const READ: bool> Argument<T> for Write<E, O, READ> {
    type Kind = E;
    type Opened = O::Sink;
    const IN_PLACE: bool = READ;

    #[inline(always)]
    fn open(self) -> O::Sink {
        self.0.open(Private)
    }
    #[inline(always)]
    fn extent(sink: &O::Sink) -> Option<(usize, usize)> {
        Some((sink.len(), size_of::<E>()))
    }
    #[inline(always)]
    fn check(sink: &O::Sink, len: usize) -> Result<bool, LengthError> {
        sink.check(len)?;
        Ok(sink.is_records())
    }
    #[inline(always)]
    fn load<L: Width<T>>(sink: &O::Sink, at: Chunk<L>) -> E::InBody<L> {
        if const { READ } { E::enter(sink.load(at)) } else { E::blank() }
    }
    #[inline(always)]
    fn store<L: Width<T>>(sink: &mut O::Sink, at: Chunk<L>, value: &E::InBody<L>) {
        sink.store(at, E::leave(*value));
    }
}

impl<T: Real, U: Copy> Argument<T> for Uniform<U> {
    type Kind = Self;
    type Opened = U;
    const FLOATS: usize = 0;

    #[inline(always)]
    fn open(self) -> U {
        self.0
    }
    #[inline(always)]
    fn check(_: &U, _: usize) -> Result<bool, LengthError> {
        Ok(false)
    }
    #[inline(always)]
    fn load<L: Width<T>>(value: &U, _: Chunk<L>) -> U {
        *value
    }
}

/// The tuple of a kernel's arguments.
#[diagnostic::on_unimplemented(
    message = "these cannot be the parameters of one kernel",
    note = "a kernel has at most 16 parameters, all of the same precision, f32 or f64"
)]
pub(crate) trait Arguments<T: Real> {
    /// The tuple of the parameters' types.
    type Kinds;
    /// The arguments, ready for the loop.
    type Opened;

    /// Runs `X` on one chunk.
    fn visit<L: Width<T>, X: Body<T, Kinds = Self::Kinds>>(opened: &mut Self::Opened, at: Chunk<L>);
    /// Checks the lengths against the first output's, and runs `X` on every element.
    fn sweep<L: Width<T>, X: Body<T, Kinds = Self::Kinds>>(self) -> Result<(), LengthError>;
}

macro_rules! arguments {
    ($($name:ident $index:tt)*) => {
        impl<T: Real, $($name: Argument<T>),*> Arguments<T> for ($($name,)*) {
            type Kinds = ($($name::Kind,)*);
            type Opened = ($($name::Opened,)*);

            #[inline(always)]
            fn visit<L: Width<T>, X: Body<T, Kinds = Self::Kinds>>(opened: &mut Self::Opened, at: Chunk<L>) {
                let mut values = ($($name::load(&opened.$index, at),)*);
                X::run::<L>(&mut values);
                $($name::store(&mut opened.$index, at, &values.$index);)*
            }

            #[inline(always)]
            fn sweep<L: Width<T>, X: Body<T, Kinds = Self::Kinds>>(self) -> Result<(), LengthError> {
                let mut opened = ($(self.$index.open(),)*);
                let (len, size) = None$(.or($name::extent(&opened.$index)))*.unwrap_or((0, 1));
                let records = $($name::check(&opened.$index, len)?)|*;
                let mut sweep = if const { $($name::IN_PLACE)|* } {
                    Sweep::once(len)
                } else {
                    Sweep::write_only::<L>(len, size, records)
                };
                if const { X::BLENDS && L::WIDTH > 1 && 0 $(+ $name::FLOATS)* <= MOST_PAIRED } {
                    sweep = sweep.for_each_pair::<L>(#[inline(always)] |at| Self::visit::<_, X>(&mut opened, at));
                }
                sweep.for_each::<L>(#[inline(always)] |at| Self::visit::<L, X>(&mut opened, at));
                Ok(())
            }
        }
    };
}

for_each_tuple!(arguments);

/// The body `X` with its arguments.
struct Call<X, A>(A, PhantomData<X>);

impl<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>> Job<T> for Call<X, A> {
    type Output = Result<(), LengthError>;

    #[inline(always)]
    fn run<L: Lanes<Elem = T>>(self) -> Self::Output {
        self.0.sweep::<L, X>()
    }
}

/// Runs a kernel on the best backend.
#[inline(always)]
pub fn run<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>>(
    arguments: A,
) -> Result<(), LengthError> {
    Kernels::run_best(Call::<X, A>(arguments, PhantomData))
}

/// Runs a kernel on a chosen backend.
#[inline(always)]
pub fn run_on<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>>(
    kernels: Kernels,
    arguments: A,
) -> Result<(), LengthError> {
    kernels.run(Call::<X, A>(arguments, PhantomData))
}
