//! What a `Selection` can select from, and its results as operands.

use super::access::{Layout, Sink, Source};
use super::operand::{Input, Output, Private};
use crate::lanes::Lanes;
use crate::memory::columns::{Columns, ColumnsMut};
use crate::memory::field::{Dense, Owner};
use crate::memory::gather::Picks;
use crate::memory::indexed::{ColumnsOf, Indexed, IndexedMut};
use crate::memory::selection::{Selectable, Selected};
use crate::memory::sweep::Chunk;
use crate::{Element, Field, FieldMut, LengthError, SoaArray, SoaSlice, SoaSliceMut};

/// The view of a structure of arrays, to read.
pub type Shared<'a, E> = ColumnsOf<E, Columns<'a, <E as Element>::Scalar, <E as Element>::Starts>>;
/// The view of a structure of arrays, to write.
type Exclusive<'a, E> =
    ColumnsOf<E, ColumnsMut<'a, <E as Element>::Scalar, <E as Element>::Starts>>;

macro_rules! selectable {
    ($($(#[$cfg:meta])* [$($generics:tt)*] $operand:ty => $view:ty, |$this:ident| $open:expr;)*) => {$(
        $(#[$cfg])*
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> Selectable for $operand {
            type View = $view;
            #[inline(always)]
            fn into_view(self, _: Private) -> $view {
                let $this = self;
                $open
            }
        }
    )*};
}

selectable! {
    [R] &'a [R] => Field<'a, R, Dense<R>>, |slice| Field::of_slice(slice);
    [R] &&'a [R] => Field<'a, R, Dense<R>>, |slice| Field::of_slice(slice);
    [R, const N: usize] &'a [R; N] => Field<'a, R, Dense<R>>, |array| Field::of_slice(array);
    #[cfg(feature = "alloc")]
    [R] &'a alloc::vec::Vec<R> => Field<'a, R, Dense<R>>, |list| Field::of_slice(list);
    [R, S: Owner + ?Sized] Field<'a, R, S> => Field<'a, R, S>, |field| field;
    [R, S: Owner + ?Sized] &Field<'a, R, S> => Field<'a, R, S>, |field| *field;
    [R, S: Owner + ?Sized] &'a FieldMut<'_, R, S> => Field<'a, R, S>, |field| field.shared();
    [E: Element] SoaSlice<'a, E> => Shared<'a, E>, |view| ColumnsOf::new(view.0);
    [E: Element] &SoaSlice<'a, E> => Shared<'a, E>, |view| ColumnsOf::new(view.0);
    [E: Element] &'a SoaSliceMut<'_, E> => Shared<'a, E>, |view| ColumnsOf::new(view.as_slice().0);
    [E: Element, const N: usize] &'a SoaArray<E, N> => Shared<'a, E>, |array| ColumnsOf::new(array.as_slice().0);
    #[cfg(feature = "alloc")]
    [E: Element] &'a crate::SoaVec<E> => Shared<'a, E>, |list| ColumnsOf::new(list.as_slice().0);

    [R] &'a mut [R] => FieldMut<'a, R, Dense<R>>, |slice| FieldMut::of_slice(slice);
    [R] &'a mut &mut [R] => FieldMut<'a, R, Dense<R>>, |slice| FieldMut::of_slice(slice);
    [R, const N: usize] &'a mut [R; N] => FieldMut<'a, R, Dense<R>>, |array| FieldMut::of_slice(array);
    #[cfg(feature = "alloc")]
    [R] &'a mut alloc::vec::Vec<R> => FieldMut<'a, R, Dense<R>>, |list| FieldMut::of_slice(list);
    [R, S: Owner + ?Sized] FieldMut<'a, R, S> => FieldMut<'a, R, S>, |field| field;
    [R, S: Owner + ?Sized] &'a mut FieldMut<'_, R, S> => FieldMut<'a, R, S>, |field| field.reborrow();
    [E: Element] SoaSliceMut<'a, E> => Exclusive<'a, E>, |view| ColumnsOf::new(view.0);
    [E: Element] &'a mut SoaSliceMut<'_, E> => Exclusive<'a, E>, |view| ColumnsOf::new(view.as_mut_slice().0);
    [E: Element, const N: usize] &'a mut SoaArray<E, N> => Exclusive<'a, E>, |array| ColumnsOf::new(array.as_mut_slice().0);
    #[cfg(feature = "alloc")]
    [E: Element] &'a mut crate::SoaVec<E> => Exclusive<'a, E>, |list| ColumnsOf::new(list.as_mut_slice().0);
}

/// Makes a `Selected`, or a reference to one, a `Source` and then an `Input`, or a `Sink` and an `Output`.
macro_rules! selected {
    (read $($operand:ty),*) => {$(
        impl<E: Element, V: Indexed<E>, const N: usize> Source<E> for $operand {
            const LAYOUT: Layout = Layout::Fields { sparse: true };
            #[inline(always)]
            fn check(&self, len: usize) -> Result<(), LengthError> {
                LengthError::check(len, Selected::len(self))
            }
            #[inline(always)]
            fn load<L: Lanes<Elem = E::Scalar>>(&self, at: Chunk<L>) -> E::Components<L> {
                E::nest(Selected::load(self, at))
            }
        }
    )*};
    (input $($operand:ty),*) => {$(
        impl<E: Element, V: Indexed<E>, const N: usize> Input<E> for $operand {
            type Source = Self;
            #[inline(always)]
            fn open(self, _: Private) -> Self {
                self
            }
        }
    )*};
    (write $($operand:ty),*) => {$(
        impl<E: Element, V: IndexedMut<E>, const N: usize> Sink<E> for $operand {
            #[inline(always)]
            fn len(&self) -> usize {
                Selected::len(self)
            }
            #[inline(always)]
            fn store<L: Lanes<Elem = E::Scalar>>(&mut self, at: Chunk<L>, value: E::Components<L>) {
                Selected::store(self, at, E::flatten(value));
            }
            #[inline(always)]
            fn gather<L: Lanes<Elem = E::Scalar>>(&self, picks: Picks<'_, L>) -> E::Components<L> {
                E::nest(self.load_each(L::WIDTH, |lane| picks.index(lane)))
            }
            #[inline(always)]
            fn scatter<L: Lanes<Elem = E::Scalar>>(&mut self, picks: Picks<'_, L>, value: E::Components<L>) {
                self.store_each(L::WIDTH, |lane| picks.index(lane), E::flatten(value));
            }
        }

        impl<E: Element, V: IndexedMut<E>, const N: usize> Output<E> for $operand {
            type Sink = Self;
            #[inline(always)]
            fn open(self, _: Private) -> Self {
                self
            }
            #[inline(always)]
            fn length(&self, _: Private) -> usize {
                Selected::len(self)
            }
        }
    )*};
}

selected!(read Selected<'_, V, N>, &Selected<'_, V, N>, &mut Selected<'_, V, N>);
selected!(input Selected<'_, V, N>, &Selected<'_, V, N>);
selected!(write Selected<'_, V, N>, &mut Selected<'_, V, N>);
