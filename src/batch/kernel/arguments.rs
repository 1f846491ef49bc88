//! The loop of every kernel: checks its arguments, and for each chunk loads them, runs the body and
//! stores what it wrote.

use super::argument::Argument;
use super::text::Blend;
use crate::batching::access::Layout;
use crate::batching::body::{InBody, Value};
use crate::lanes::pair::Pair;
use crate::lanes::{Extension, Lanes, Solo, Width};
use crate::memory::prefetch::Ahead;
use crate::memory::sweep::{Chunk, Sweep, Visitor};
use crate::{LengthError, Real};
use core::marker::PhantomData;

/// The length below which a kernel takes two registers at a time, so that two long
/// chains of operations fill each other's waits. A blend is such a chain, and so is the way from fields
/// and back. With too many floats in the operands the spills cost more, unless the lanes are narrow
/// and have both chains.
const fn pairs_below<T: Real, X: Body<T>, A: Arguments<T>>(lanes: Extension) -> usize {
    let narrow = !matches!(lanes, Extension::Avx512);
    let blends = !matches!(X::BLEND, Blend::None);
    let gains = if A::ON_FIELDS {
        A::FLOATS <= if blends && narrow { 40 } else { 20 }
    } else {
        // A wasm engine runs the two one after the other.
        blends && A::FLOATS <= 13 && !cfg!(target_arch = "wasm32")
    };
    match (gains, A::ON_WIDE_FIELDS && !narrow) {
        (false, _) => 0,
        (true, false) => usize::MAX,
        // Two such registers of wide structs are more cache lines than a core can wait for at once.
        (true, true) => 1 << 15,
    }
}

/// What a kernel does to one element.
pub trait Body<T: Real> {
    /// The tuple of its parameters' types.
    type Kinds: Value<T>;
    /// How it blends rotations.
    const BLEND: Blend;
    /// How many calls it makes, at most.
    const CALLS: usize;
    /// Does it in every lane.
    fn run<L: Width<T>>(values: &mut InBody<Self::Kinds, T, L>);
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
    /// Whether any is a field of a wide struct.
    const ON_WIDE_FIELDS: bool;
    /// Whether any is a field, or a slice of records.
    const ON_RECORDS: bool;
    /// Whether each is a slice of `f32` quaternions, a number for each element, or one value.
    const ON_QUADS: bool;
    /// The floats in one element of each.
    const FLOATS: usize;

    /// The first output's length, and the bytes in its element.
    fn extent(&self) -> (usize, usize);
    /// Checks the lengths against `len`.
    fn open(self, len: usize) -> Result<Self::Opened, LengthError>;
    /// Runs `X` on one chunk.
    fn visit<L: Width<T>, X: Body<T, Kinds = Self::Kinds>>(opened: &mut Self::Opened, at: Chunk<L>);
    /// Runs `X` on two registers at once.
    fn visit_pair<L: Lanes<Elem = T>, X: Body<T, Kinds = Self::Kinds>>(
        opened: &mut Self::Opened,
        at: Chunk<Pair<L>>,
    );
    /// Asks for a later chunk of each operand.
    fn prefetch<L: Width<T>>(opened: &Self::Opened, at: Chunk<L>);
    /// Checks the lengths against the first output's, and runs `X` on every element. Unless `FEW`
    /// is zero, there are at most that many, and it leaves out what pays only on more. Two go together.
    fn sweep<L: Width<T>, X: Body<T, Kinds = Self::Kinds>, const FEW: usize>(
        self,
    ) -> Result<(), LengthError>;
    /// As `sweep`, with whole quaternions in the register `L`: two at a time if it has room.
    fn sweep_whole<L: Width<T>, X: Body<T, Kinds = Self::Kinds>>(self) -> Result<(), LengthError>;
}

macro_rules! arguments {
    ($($name:ident $index:tt)*) => {
        impl<T: Real, $($name: Argument<T>),*> Arguments<T> for ($($name,)*) {
            type Kinds = ($($name::Kind,)*);
            type Opened = ($($name::Opened,)*);
            const ROOMY: bool = $(matches!($name::LAYOUT, Layout::One | Layout::RoomyRuns))&*;
            const ON_FIELDS: bool = $(matches!($name::LAYOUT, Layout::Fields { .. }))|*;
            const ON_WIDE_FIELDS: bool = $(matches!($name::LAYOUT, Layout::Fields { wide: true }))|*;
            const ON_RECORDS: bool = $($name::LAYOUT.is_records())|*;
            const ON_QUADS: bool = $(matches!($name::LAYOUT, Layout::Quads))|*
                & $(matches!(($name::LAYOUT, $name::FLOATS), (Layout::One | Layout::Quads, _) | (Layout::Runs, 1)))&*;
            const FLOATS: usize = 0 $(+ $name::FLOATS)*;

            #[inline(always)]
            fn extent(&self) -> (usize, usize) {
                None$(.or(self.$index.extent()))*.unwrap_or((0, 1))
            }

            #[inline(always)]
            fn open(self, len: usize) -> Result<Self::Opened, LengthError> {
                let opened = ($(self.$index.open(),)*);
                $($name::check(&opened.$index, len)?;)*
                Ok(opened)
            }

            #[inline(always)]
            fn visit<L: Width<T>, X: Body<T, Kinds = Self::Kinds>>(opened: &mut Self::Opened, at: Chunk<L>) {
                let mut values = framed!(($($name::load(&opened.$index, at),)*));
                X::run::<L>(&mut values);
                framed!({ $($name::store(&mut opened.$index, at, &values.$index);)* });
            }

            #[inline(always)]
            fn visit_pair<L: Lanes<Elem = T>, X: Body<T, Kinds = Self::Kinds>>(opened: &mut Self::Opened, at: Chunk<Pair<L>>) {
                let mut values = framed!(($($name::load_pair(&opened.$index, at),)*));
                X::run::<Pair<L>>(&mut values);
                framed!({ $($name::store_pair(&mut opened.$index, at, &values.$index);)* });
            }

            #[inline(always)]
            fn prefetch<L: Width<T>>(opened: &Self::Opened, at: Chunk<L>) {
                let ahead = &mut Ahead::of(at);
                // The CPU follows a slice by itself, and fields need all the requests that it can hold.
                $(if const { !(Self::ON_FIELDS && $name::OVERWRITES) } {
                    $name::prefetch(&opened.$index, ahead);
                })*
            }

            #[inline(always)]
            fn sweep<L: Width<T>, X: Body<T, Kinds = Self::Kinds>, const FEW: usize>(self) -> Result<(), LengthError> {
                let (len, size) = self.extent();
                let visitor = &mut Open::<T, X, Self>(self.open(len)?, PhantomData);
                let mut sweep = if const { $($name::IN_PLACE)|* } {
                    Sweep::once(len)
                } else {
                    Sweep::write_only::<L>(len, size, Self::ON_RECORDS)
                }
                .unordered(const { $(matches!($name::LAYOUT, Layout::One | Layout::Quads))&* });
                let limit = const { pairs_below::<T, X, Self>(L::NEEDS) };
                if const { FEW == 0 && L::WIDTH > 1 && pairs_below::<T, X, Self>(L::NEEDS) > 0 } && (limit == usize::MAX || len < limit) {
                    sweep = sweep.visit_whole::<Pair<L>>(&mut InPairs(&mut *visitor));
                }
                // A wasm engine checks its stack on every trip, which shows beside a body this small.
                if const { cfg!(target_arch = "wasm32") && FEW == 0 && L::WIDTH > 1 && Self::ROOMY && X::CALLS == 0 && Self::FLOATS <= 12 } {
                    sweep = sweep.visit_fours::<L>(visitor);
                }
                if const { Self::ROOMY && FEW > 0 } {
                    sweep.visit_few_spilling::<L>(FEW, visitor);
                } else if const { Self::ROOMY } {
                    sweep.visit_spilling::<L>(visitor);
                } else if const { size_of::<L>() == 16 && !L::FUSED && FEW != 2 } {
                    sweep.visit_whole::<L>(visitor).visit_all::<Solo<T>>(visitor);
                } else {
                    sweep.visit_all::<L>(visitor);
                }
                Ok(())
            }

            #[inline(always)]
            fn sweep_whole<L: Width<T>, X: Body<T, Kinds = Self::Kinds>>(self) -> Result<(), LengthError> {
                let (len, _) = self.extent();
                let (mut sweep, visitor) = (Sweep::once(len), &mut Open::<T, X, Self>(self.open(len)?, PhantomData));
                if const { size_of::<T>() == 4 && L::WIDTH == 8 } {
                    sweep = sweep.visit_whole::<Pair<Solo<L>>>(&mut InPairs(&mut *visitor));
                }
                sweep.visit_one::<Solo<L>>(visitor);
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

/// A visitor, taking two registers at a time.
struct InPairs<'a, V>(&'a mut V);

impl<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>, L: Lanes<Elem = T>> Visitor<Pair<L>>
    for InPairs<'_, Open<T, X, A>>
{
    const FAR: usize = <Open<T, X, A> as Visitor<L>>::FAR;

    #[inline(always)]
    fn visit(&mut self, at: Chunk<Pair<L>>) {
        A::visit_pair::<L, X>(&mut self.0.0, at);
    }
    #[inline(always)]
    fn prefetch(&self, at: Chunk<Pair<L>>) {
        self.0.prefetch(at);
    }
}
