//! The loop of every kernel: checks its arguments, and for each chunk loads them, runs the body and
//! stores what it wrote.

use crate::batching::access::{Layout, Sink, Source};
use crate::batching::body::{InBody, Kind, Value};
use crate::batching::operand::Private;
use crate::batching::{Input, Kernels, Output};
use crate::lanes::pair::Pair;
use crate::lanes::{Extension, Job, Lanes, Solo, Width};
use crate::memory::prefetch::Ahead;
use crate::memory::sweep::{Chunk, Sweep, Visitor};
use crate::{LengthError, Real};
use core::marker::PhantomData;

/// Whether a kernel takes two registers at a time, so that two long chains of operations fill each
/// other's waits. A blend is such a chain, and so is the way from fields and back. With too many
/// `floats` in the operands the spills cost more, unless the lanes are narrow and have both chains.
const fn pairs(lanes: Extension, blends: bool, on_fields: bool, floats: usize) -> bool {
    let narrow = !matches!(lanes, Extension::Avx512);
    blends && floats <= 13 || on_fields && floats <= if blends && narrow { 40 } else { 20 }
}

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
    const LAYOUT: Layout;

    fn open(self) -> Self::Opened;
    /// For an output, its length and the bytes in an element.
    #[inline(always)]
    fn extent(&self) -> Option<(usize, usize)> {
        None
    }
    fn check(opened: &Self::Opened, len: usize) -> Result<(), LengthError>;
    #[inline(always)]
    fn prefetch<L: Width<T>>(_: &Self::Opened, _: &mut Ahead<L>) {}
    fn load<L: Width<T>>(opened: &Self::Opened, at: Chunk<L>) -> InBody<Self::Kind, T, L>;
    #[inline(always)]
    fn store<L: Width<T>>(_: &mut Self::Opened, _: Chunk<L>, _: &InBody<Self::Kind, T, L>) {}
}

impl<T: Real, E: Kind<T>, O: Input<E>> Argument<T> for Read<E, O> {
    type Kind = E;
    type Opened = O::Source;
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
}

impl<T: Real, E: Kind<T>, O: Output<E>, const READ: bool> Argument<T> for Write<E, O, READ> {
    type Kind = E;
    type Opened = O::Sink;
    const IN_PLACE: bool = READ || O::Sink::ALIASED;
    const LAYOUT: Layout = O::Sink::LAYOUT;

    #[inline(always)]
    fn open(self) -> O::Sink {
        self.0.open(Private)
    }
    #[inline(always)]
    fn extent(&self) -> Option<(usize, usize)> {
        Some((self.0.length(Private), size_of::<E>()))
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

    /// Whether every operand has room for a whole last register.
    const ROOMY: bool;
    /// Whether any is a field.
    const ON_FIELDS: bool;
    /// Whether any is a field, or a slice of records.
    const ON_RECORDS: bool;

    /// The first output's length, and the bytes in its element.
    fn extent(&self) -> (usize, usize);
    /// Runs `X` on one chunk.
    fn visit<L: Width<T>, X: Body<T, Kinds = Self::Kinds>>(opened: &mut Self::Opened, at: Chunk<L>);
    /// Asks for a later chunk of each operand.
    fn prefetch<L: Width<T>>(opened: &Self::Opened, at: Chunk<L>);
    /// Checks the lengths against the first output's, and runs `X` on every element. For `FEW`, it
    /// leaves out what pays only on many.
    fn sweep<L: Width<T>, X: Body<T, Kinds = Self::Kinds>, const FEW: bool>(
        self,
    ) -> Result<(), LengthError>;
}

macro_rules! arguments {
    ($($name:ident $index:tt)*) => {
        impl<T: Real, $($name: Argument<T>),*> Arguments<T> for ($($name,)*) {
            type Kinds = ($($name::Kind,)*);
            type Opened = ($($name::Opened,)*);
            const ROOMY: bool = $(matches!($name::LAYOUT, Layout::One | Layout::RoomyRuns))&*;
            const ON_FIELDS: bool = $(matches!($name::LAYOUT, Layout::Fields { .. }))|*;
            const ON_RECORDS: bool = $($name::LAYOUT.is_records())|*;

            #[inline(always)]
            fn extent(&self) -> (usize, usize) {
                None$(.or(self.$index.extent()))*.unwrap_or((0, 1))
            }

            #[inline(always)]
            fn visit<L: Width<T>, X: Body<T, Kinds = Self::Kinds>>(opened: &mut Self::Opened, at: Chunk<L>) {
                let mut values = framed!(($($name::load(&opened.$index, at),)*));
                X::run::<L>(&mut values);
                framed!({ $($name::store(&mut opened.$index, at, &values.$index);)* });
            }

            #[inline(always)]
            fn prefetch<L: Width<T>>(opened: &Self::Opened, at: Chunk<L>) {
                let ahead = &mut Ahead::of(at);
                $($name::prefetch(&opened.$index, ahead);)*
            }

            #[inline(always)]
            fn sweep<L: Width<T>, X: Body<T, Kinds = Self::Kinds>, const FEW: bool>(self) -> Result<(), LengthError> {
                let (len, size) = self.extent();
                let opened = ($(self.$index.open(),)*);
                $($name::check(&opened.$index, len)?;)*
                let visitor = &mut Open::<T, X, Self>(opened, PhantomData);
                let mut sweep = if const { $($name::IN_PLACE)|* } {
                    Sweep::once(len)
                } else {
                    Sweep::write_only::<L>(len, size, Self::ON_RECORDS)
                }
                .unordered(const { $(matches!($name::LAYOUT, Layout::One | Layout::Quads))&* });
                // Two such registers of wide structs are more cache lines than a core can wait for at once.
                let crowds_memory = const { matches!(L::NEEDS, Extension::Avx512) && $(matches!($name::LAYOUT, Layout::Fields { wide: true }))|* };
                if const { !FEW && L::WIDTH > 1 && pairs(L::NEEDS, X::BLENDS, Self::ON_FIELDS, 0 $(+ $name::FLOATS)*) } && !(crowds_memory && len >= 1 << 15) {
                    sweep = sweep.visit_whole::<Pair<L>>(visitor);
                }
                if const { Self::ROOMY } {
                    sweep.visit_spilling::<L>(visitor);
                } else if const { size_of::<L>() == 16 && !L::FUSED } {
                    sweep.visit_whole::<L>(visitor).visit_all::<Solo<T>>(visitor);
                } else {
                    sweep.visit_all::<L>(visitor);
                }
                Ok(())
            }
        }
    };
}

for_each_tuple!(arguments);

/// The body `X` with its arguments, ready for the loop.
struct Open<T: Real, X, A: Arguments<T>>(A::Opened, PhantomData<X>);

impl<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>, L: Width<T>> Visitor<L>
    for Open<T, X, A>
{
    // Structs are seldom in the cache, even a few thousand, and fields wait longest for them. Narrow
    // lanes on dense operands are too slow to wait for memory.
    const FAR: usize = match (L::WIDTH, L::NEEDS, A::ON_FIELDS) {
        (1, ..) | (_, Extension::None, false) => usize::MAX,
        (.., true) => 1 << 11,
        (.., false) => 1 << 17,
    };

    #[inline(always)]
    fn visit(&mut self, at: Chunk<L>) {
        A::visit::<L, X>(&mut self.0, at);
    }
    #[inline(always)]
    fn prefetch(&self, at: Chunk<L>) {
        A::prefetch(&self.0, at);
    }
}

/// The body `X` with its arguments.
struct Call<X, A>(A, PhantomData<X>);

impl<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>> Job<T> for Call<X, A> {
    type Output = Result<(), LengthError>;

    #[inline(always)]
    fn run<L: Lanes<Elem = T>>(self) -> Self::Output {
        self.0.sweep::<L, X, false>()
    }
}

/// Runs a kernel on the best backend.
#[inline(always)]
pub fn run<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>>(
    arguments: A,
) -> Result<(), LengthError> {
    // A call to wider lanes would cost more than they save on so few elements.
    if const { cfg!(simd128) } && arguments.extent().0 <= 8 {
        return framed!(arguments.sweep::<T::Baseline, X, true>());
    }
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
