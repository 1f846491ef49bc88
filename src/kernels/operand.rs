//! What can be passed to a batch call.

use super::access::{Sink, Source};
use crate::memory::columns::{Columns, ColumnsMut};
use crate::memory::field::{Dense, Owner};
use crate::memory::foreign::Aliased;
use crate::memory::integer::Widened;
use crate::memory::padded::Padded;
use crate::{Element, Field, FieldMut, Real, SoaArray, SoaSlice, SoaSliceMut};
use crate::{Quaternion, Wxyz};

pub use crate::memory::record::{Private, Record, Stored};

/// What a batch call can read `E`s from: one value for all, a [`Field`], [`FieldMut`] or
/// [`Selected`](crate::Selected), or a reference to a structure of arrays or to a slice, array or `Vec` of a
/// [`Stored`] type. Sealed.
#[diagnostic::on_unimplemented(
    message = "a batch call cannot read `{E}` values from `{Self}`",
    label = "not an input of `{E}`",
    note = "pass one value, a view from `fields!`, or a shared reference such as `&values` to a slice, array, Vec, SoaVec or SoaArray",
    note = "all operands of a call have the same precision, f32 or f64"
)]
pub trait Input<E: Element> {
    #[doc(hidden)]
    type Source: Source<E>;
    #[doc(hidden)]
    fn open(self, _: Private) -> Self::Source;
}

/// What a batch call can write `E`s to: a [`FieldMut`] or [`Selected`](crate::Selected), or a `&mut` to a
/// structure of arrays or to a slice, array or `Vec` of a [`Stored`] type. It must have the right length
/// already. Sealed.
#[diagnostic::on_unimplemented(
    message = "a batch call cannot write `{E}` values to `{Self}`",
    label = "not an output of `{E}`",
    note = "pass a mutable reference such as `&mut values` to a slice, array, Vec, SoaVec or SoaArray, or `fields!` of one",
    note = "all operands of a call have the same precision, f32 or f64"
)]
pub trait Output<E: Element> {
    #[doc(hidden)]
    type Sink: Sink<E>;
    #[doc(hidden)]
    fn open(self, _: Private) -> Self::Sink;
    #[doc(hidden)]
    fn length(&self, _: Private) -> usize;
}

/// Makes one value of a `Stored` type an `Input`.
macro_rules! one_for_all {
    ([$($generics:tt)*] $record:ty => $element:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $crate::kernels::Input<$element> for $record {
            type Source = $crate::kernels::access::One<$element>;
            #[inline(always)]
            fn open(self, _: $crate::kernels::operand::Private) -> Self::Source {
                $crate::kernels::access::One($crate::memory::record::element_of(&self))
            }
        }
    };
}

one_for_all!([T: Real] Wxyz<T> => Quaternion<T>);
one_for_all!([T: Real] bool => Widened<bool, T>);
one_for_all!([T: Real] u8 => Widened<u8, T>);
one_for_all!([T: Real] u16 => Widened<u16, T>);
one_for_all!([T: Real] u32 => Widened<u32, T>);
one_for_all!([T: Real] i32 => Widened<i32, T>);

/// Implements `Input` or `Output` for each operand, given the view that it opens as. An operand is opened
/// inside the backend's entry point, so a call passes a `SoaVec` as one pointer, not one for each column.
macro_rules! operands {
    ($role:ident $opened:ident: $($(#[$cfg:meta])* [$($generics:tt)*] $operand:ty => $view:ty, |$this:ident| $open:expr;)*) => {$(
        $(#[$cfg])*
        impl<$($generics)*> $role<E> for $operand {
            type $opened = $view;
            #[inline(always)]
            fn open(self, _: Private) -> $view {
                let $this = self;
                $open
            }
            operands!(@more $role);
        }
    )*};
    (@more Input) => {};
    (@more Output) => {
        #[inline(always)]
        fn length(&self, _: Private) -> usize {
            self.len()
        }
    };
}

operands! { Input Source:
    #[diagnostic::do_not_recommend]
    [E: Element] E => super::access::One<E>, |value| super::access::One(value);
    ['a, E: Element, R: Stored<E>] &'a [R] => Field<'a, R, Dense<R>>, |slice| Field::of_slice(slice);
    ['a, E: Element, R: Stored<E>] &&'a [R] => Field<'a, R, Dense<R>>, |slice| Field::of_slice(slice);
    ['a, E: Element, R: Stored<E>, const N: usize] &'a [R; N] => Field<'a, R, Dense<R>>, |array| Field::of_slice(array);
    #[cfg(feature = "alloc")]
    ['a, E: Element, R: Stored<E>] &'a alloc::vec::Vec<R> => Field<'a, R, Dense<R>>, |list| Field::of_slice(list);
    ['a, E: Element, R: Stored<E>, S: Owner + ?Sized] Field<'a, R, S> => Field<'a, R, S>, |field| field;
    ['a, E: Element, R: Stored<E>, S: Owner + ?Sized] &Field<'a, R, S> => Field<'a, R, S>, |field| *field;
    ['a, E: Element, R: Stored<E>, S: Owner + ?Sized] FieldMut<'a, R, S> => Field<'a, R, S>, |field| field.into_shared();
    ['a, E: Element, R: Stored<E>, S: Owner + ?Sized] &'a FieldMut<'_, R, S> => Field<'a, R, S>, |field| field.shared();
    ['a, E: Element] SoaSlice<'a, E> => Columns<'a, E::Scalar, E::Starts>, |view| view.0;
    ['a, E: Element] &SoaSlice<'a, E> => Columns<'a, E::Scalar, E::Starts>, |view| view.0;
    ['a, E: Element] &'a SoaSliceMut<'_, E> => Columns<'a, E::Scalar, E::Starts>, |view| view.0.shared();
    ['a, E: Element, const N: usize] &'a SoaArray<E, N> => Padded<Columns<'a, E::Scalar, E::Starts>, N>, |array| array.padded();
    #[cfg(feature = "alloc")]
    ['a, E: Element] &'a crate::SoaVec<E> => Padded<Columns<'a, E::Scalar, E::Starts>>, |list| list.0.padded();
}

operands! { Output Sink:
    ['a, E: Element, R: Stored<E>] &'a mut [R] => FieldMut<'a, R, Dense<R>>, |slice| FieldMut::of_slice(slice);
    ['a, E: Element, R: Stored<E>] &'a mut &mut [R] => FieldMut<'a, R, Dense<R>>, |slice| FieldMut::of_slice(slice);
    ['a, E: Element, R: Stored<E>, const N: usize] &'a mut [R; N] => FieldMut<'a, R, Dense<R>>, |array| FieldMut::of_slice(array);
    #[cfg(feature = "alloc")]
    ['a, E: Element, R: Stored<E>] &'a mut alloc::vec::Vec<R> => FieldMut<'a, R, Dense<R>>, |list| FieldMut::of_slice(list);
    ['a, E: Element, R: Stored<E>, S: Owner + ?Sized] FieldMut<'a, R, S> => FieldMut<'a, R, S>, |field| field;
    ['a, E: Element, R: Stored<E>, S: Owner + ?Sized] &'a mut FieldMut<'_, R, S> => FieldMut<'a, R, S>, |field| field.reborrow();
    ['a, E: Element] SoaSliceMut<'a, E> => ColumnsMut<'a, E::Scalar, E::Starts>, |view| view.0;
    ['a, E: Element] &'a mut SoaSliceMut<'_, E> => ColumnsMut<'a, E::Scalar, E::Starts>, |view| view.0.reborrow();
    ['a, E: Element, const N: usize] &'a mut SoaArray<E, N> => Padded<ColumnsMut<'a, E::Scalar, E::Starts>, N>, |array| array.padded_mut();
    #[cfg(feature = "alloc")]
    ['a, E: Element] &'a mut crate::SoaVec<E> => Padded<ColumnsMut<'a, E::Scalar, E::Starts>>, |list| list.0.padded_mut();
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<E: Element, V> Input<E> for Aliased<V>
where
    Self: Source<E>,
{
    type Source = Self;
    #[inline(always)]
    fn open(self, _: Private) -> Self {
        self
    }
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<E: Element, V> Output<E> for Aliased<V>
where
    Self: Sink<E>,
{
    type Sink = Self;
    #[inline(always)]
    fn open(self, _: Private) -> Self {
        self
    }
    #[inline(always)]
    fn length(&self, _: Private) -> usize {
        Sink::len(self)
    }
}
