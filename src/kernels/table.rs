//! `lookup`, with which each element of a kernel reads its own entry of a table.

use super::operand::{Private, Stored};
use super::selected::Shared;
use crate::lanes::Width;
use crate::memory::element::Components;
use crate::memory::field::Owner;
use crate::memory::indexed::{Indexed, gather_clamped};
use crate::memory::integer::Integer;
use crate::value::whole::{WideI32, WideU8, WideU16, WideU32};
use crate::value::wide::{InBody, Parameter};
use crate::{Element, Field, FieldMut, Real, SoaArray, SoaSlice, SoaSliceMut};

/// What `lookup` can read from.
#[diagnostic::on_unimplemented(
    message = "`lookup` cannot read from `{Self}`",
    note = "a table is a slice, array, Vec, SoaVec, SoaArray or view from `fields!` of plain values",
    note = "pass it to the kernel as a `#[uniform]` parameter, or make it a constant"
)]
pub trait Table<T: Real> {
    /// The type that the table holds.
    type Entry: Parameter<T>;
    /// The entries, ready to be read.
    fn view(&self, _: Private) -> impl Indexed<<Self::Entry as Parameter<T>>::Element>;
}

/// Implements `Table` for containers of records `R`, or of columns of `E`s.
macro_rules! tables {
    ($($(#[$cfg:meta])* [$($generics:tt)*] $table:ty: $entry:ty, |$this:ident| $view:expr;)*) => {$(
        $(#[$cfg])*
        #[diagnostic::do_not_recommend]
        impl<T: Real, $($generics)*> Table<T> for $table {
            type Entry = $entry;
            #[inline(always)]
            fn view(&self, _: Private) -> impl Indexed<<$entry as Parameter<T>>::Element> {
                let $this = self;
                $view
            }
        }
    )*};
}

/// A type that slices and fields of a table can hold.
pub trait Entry<T: Real>: Parameter<T> + Stored<Self::Element> {}

impl<T: Real, R: Parameter<T> + Stored<R::Element>> Entry<T> for R {}

/// A type that the columns of a table can hold.
pub trait InColumns<T: Real>: Element + Parameter<T, Element = Self> {}

impl<T: Real, E: Element + Parameter<T, Element = E>> InColumns<T> for E {}

tables! {
    [X: Table<T> + ?Sized] &X: X::Entry, |table| X::view(table, Private);
    [R: Entry<T>] [R]: R, |slice| Field::of_slice(slice);
    [R: Entry<T>, const N: usize] [R; N]: R, |array| Field::of_slice(array);
    #[cfg(feature = "alloc")]
    [R: Entry<T>] alloc::vec::Vec<R>: R, |list| Field::of_slice(list);
    [R: Entry<T>, S: Owner + ?Sized] Field<'_, R, S>: R, |field| *field;
    [R: Entry<T>, S: Owner + ?Sized] FieldMut<'_, R, S>: R, |field| field.shared();
    [E: InColumns<T>] SoaSlice<'_, E>: E, |view| Shared::<E>::new(view.0);
    [E: InColumns<T>] SoaSliceMut<'_, E>: E, |view| Shared::<E>::new(view.as_slice().0);
    [E: InColumns<T>, const N: usize] SoaArray<E, N>: E, |array| Shared::<E>::new(array.as_slice().0);
    #[cfg(feature = "alloc")]
    [E: InColumns<T>] crate::SoaVec<E>: E, |list| Shared::<E>::new(list.as_slice().0);
}

macro_rules! lookups {
    ($($wide:ident: |$index:ident: $integer:ty| $position:expr;)*) => {$(
        impl<T: Real, L: Width<T>> $wide<T, L> {
            /// The entry of `table` at this index. Past the end it is the last entry, and before the start
            /// the first. An empty table gives zeros.
            #[inline(always)]
            #[must_use]
            pub fn lookup<X: Table<T>>(self, table: X) -> InBody<X::Entry, T, L> {
                framed!({
                    let lanes = self.components().to_lanes();
                    let found = gather_clamped::<L, _>(&table.view(Private), #[inline(always)] |lane| {
                        let $index = <$integer>::from_lane(lanes[lane]);
                        $position
                    });
                    X::Entry::enter(<X::Entry as Parameter<T>>::Element::nest(found))
                })
            }
        }
    )*};
}

lookups! {
    WideU8: |index: u8| index.into();
    WideU16: |index: u16| index.into();
    WideU32: |index: u32| index;
    WideI32: |index: i32| index.max(0).cast_unsigned();
}
