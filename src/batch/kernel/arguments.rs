//! A kernel's body, and the tuple of its arguments: checked, loaded and stored together.

use super::argument::Argument;
use super::text::Outline;
use crate::batching::access::Layout;
use crate::batching::body::{InBody, Value};
use crate::lanes::pair::Pair;
use crate::lanes::{Lanes, Width};
use crate::memory::prefetch::Ahead;
use crate::memory::sweep::Chunk;
use crate::{LengthError, Real};

/// What a kernel does to one element.
pub trait Body<T: Real> {
    /// The tuple of its parameters' types.
    type Kinds: Value<T>;
    /// What its text tells.
    const OUTLINE: Outline;
    /// Does it in every lane.
    fn run<L: Width<T>>(values: &mut InBody<Self::Kinds, T, L>);
}

/// The tuple of a kernel's arguments, and `()`. A tuple's last field stays last, so this lets the compiler
/// put plain numbers after all pointers. It would otherwise read a number and a pointer in one load,
/// which stalls when the caller has just stored them apart.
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
    /// Whether each is a slice of `f32` quaternions or one value, so that lanes may be in any order.
    const UNORDERED: bool;
    /// Whether any is written after it is read.
    const IN_PLACE: bool;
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
}

macro_rules! arguments {
    ($($name:ident $index:tt)*) => {
        impl<T: Real, $($name: Argument<T>),*> Arguments<T> for ($($name,)* ()) {
            type Kinds = ($($name::Kind,)*);
            type Opened = ($($name::Opened,)*);
            const ROOMY: bool = $(matches!($name::LAYOUT, Layout::One | Layout::RoomyRuns))&*;
            const ON_FIELDS: bool = $(matches!($name::LAYOUT, Layout::Fields { .. }))|*;
            const ON_WIDE_FIELDS: bool = $(matches!($name::LAYOUT, Layout::Fields { wide: true }))|*;
            const ON_RECORDS: bool = $($name::LAYOUT.is_records())|*;
            const ON_QUADS: bool = $(matches!($name::LAYOUT, Layout::Quads))|*
                & $(matches!(($name::LAYOUT, $name::FLOATS), (Layout::One | Layout::Quads, _) | (Layout::Runs, 1)))&*;
            const UNORDERED: bool = $(matches!($name::LAYOUT, Layout::One | Layout::Quads))&*;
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
        }
    };
}

for_each_tuple!(arguments);
