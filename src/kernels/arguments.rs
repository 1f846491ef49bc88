//! A kernel's body, and the tuple of its arguments: checked, loaded and stored together.

use super::argument::Argument;
use super::text::BodyHints;
use crate::kernels::access::Layout;
use crate::lanes::{Lanes, Pair, Width};
use crate::memory::prefetch::Ahead;
use crate::memory::sweep::Chunk;
use crate::value::wide::{InBody, Value};
use crate::{LengthError, Real};

/// What a kernel does to one element. `P` is the tuple of its parameters' types.
pub trait Body<T: Real, P: Value<T>> {
    /// What its text suggests about speed.
    const HINTS: BodyHints;
    /// Runs the body in every lane.
    fn run<L: Width<T>>(values: &mut InBody<P, T, L>);
}

/// The tuple of a kernel's arguments.
#[diagnostic::on_unimplemented(
    message = "these cannot be the parameters of one kernel",
    note = "a kernel has at most 16 parameters, all of the same precision, f32 or f64"
)]
pub(crate) trait Arguments<T: Real> {
    /// The tuple of the parameters' types.
    type Parameters: Value<T>;
    /// The arguments, ready for the loop.
    type Opened;

    /// Whether a last register may overrun every operand.
    const PADDED: bool;
    /// Whether any operand is a field.
    const ON_FIELDS: bool;
    /// Whether any operand is a field of a struct of over half a cache line.
    const ON_SPARSE_FIELDS: bool;
    /// Whether any operand is a field, or a slice of records.
    const ON_RECORDS: bool;
    /// Whether each operand is a slice of `f32` quaternions or one value, so that the lanes may hold a
    /// chunk's elements in any order.
    const UNORDERED: bool;
    /// Whether any operand is written after it is read.
    const IN_PLACE: bool;
    /// The floats in one element of each.
    const FLOATS: usize;

    /// The first output's length, and the bytes in its element.
    fn extent(&self) -> (usize, usize);
    /// Opens the operands, and checks their lengths against `len`.
    fn open(self, len: usize) -> Result<Self::Opened, LengthError>;
    /// Runs `X` on one chunk.
    fn visit<L: Width<T>, X: Body<T, Self::Parameters>>(opened: &mut Self::Opened, at: Chunk<L>);
    /// Runs `X` on two registers at once.
    fn visit_pair<L: Lanes<Elem = T>, X: Body<T, Self::Parameters>>(
        opened: &mut Self::Opened,
        at: Chunk<Pair<L>>,
    );
    /// Prefetches a later chunk of each operand.
    fn prefetch<L: Width<T>>(opened: &Self::Opened, at: Chunk<L>);
}

macro_rules! arguments {
    ($($name:ident $index:tt)*) => {
        impl<T: Real, $($name: Argument<T>),*> Arguments<T> for ($($name,)*) {
            type Parameters = ($($name::Parameter,)*);
            type Opened = ($($name::Opened,)*);
            const PADDED: bool = $(matches!($name::LAYOUT, Layout::One | Layout::PaddedColumns))&*;
            const ON_FIELDS: bool = $(matches!($name::LAYOUT, Layout::Fields { .. }))|*;
            const ON_SPARSE_FIELDS: bool = $(matches!($name::LAYOUT, Layout::Fields { sparse: true }))|*;
            const ON_RECORDS: bool = $($name::LAYOUT.is_records())|*;
            const UNORDERED: bool = $(matches!($name::LAYOUT, Layout::One | Layout::Blocks))&*;
            const IN_PLACE: bool = $($name::IN_PLACE)|*;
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
            fn visit<L: Width<T>, X: Body<T, Self::Parameters>>(opened: &mut Self::Opened, at: Chunk<L>) {
                let mut values = framed!(($($name::load(&opened.$index, at),)*));
                X::run::<L>(&mut values);
                framed!({ $($name::store(&mut opened.$index, at, &values.$index);)* });
            }

            #[inline(always)]
            fn visit_pair<L: Lanes<Elem = T>, X: Body<T, Self::Parameters>>(opened: &mut Self::Opened, at: Chunk<Pair<L>>) {
                let mut values = framed!(($($name::load_pair(&opened.$index, at),)*));
                X::run::<Pair<L>>(&mut values);
                framed!({ $($name::store_pair(&mut opened.$index, at, &values.$index);)* });
            }

            #[inline(always)]
            fn prefetch<L: Width<T>>(opened: &Self::Opened, at: Chunk<L>) {
                let ahead = &mut Ahead::of(at);
                // A core can wait for only so many cache lines at once. Beside fields, which need them all,
                // an output slice is left to the CPU's own prefetcher.
                $(if const { !(Self::ON_FIELDS && $name::OVERWRITES) } {
                    $name::prefetch(&opened.$index, ahead);
                })*
            }
        }
    };
}

for_each_tuple!(arguments);
