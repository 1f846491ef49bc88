//! What can be passed to a batch call.

use super::access::{Sink, Source};
use crate::memory::field::Owner;
use crate::memory::foreign::Aliased;
use crate::memory::planes::{Planes, PlanesMut};
use crate::memory::roomy::Roomy;
use crate::{DualQuaternion, Matrix3, Matrix3x4, Matrix4, Quaternion, Similarity, Vector3, Wxyz};
use crate::{Element, Field, FieldMut, Real, SoaArray, SoaSlice, SoaSliceMut};

pub use crate::memory::record::{Private, Record, Stored};

/// What a batch call can read `E`s from: one value for all, a [`Field`] or [`FieldMut`], or a
/// reference to a structure of arrays or to a slice, array or `Vec` of a [`Stored`] type. Sealed.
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

/// What a batch call can write `E`s to: a [`FieldMut`], or a `&mut` to a structure of arrays or to a
/// slice, array or `Vec` of a [`Stored`] type. It must have the right length already. Sealed.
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

macro_rules! array_records {
    ($($array:ty => $element:ident;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Real> Record<$element<T>> for $array {
            const SEAL: Private = Private;
        }
    )*};
}

array_records! {
    [T; 4] => Quaternion;
    [T; 3] => Vector3;
    [T; 8] => Similarity;
    [[T; 4]; 2] => DualQuaternion;
    [T; 9] => Matrix3;
    [[T; 3]; 3] => Matrix3;
    [T; 12] => Matrix3x4;
    [[T; 4]; 3] => Matrix3x4;
    [T; 16] => Matrix4;
    [[T; 4]; 4] => Matrix4;
}

/// Makes one value of a `Stored` type an `Input`.
macro_rules! one_for_all {
    ([$($generics:tt)*] $record:ty => $element:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $crate::batching::Input<$element> for $record {
            type Source = $crate::batching::access::One<$element>;
            #[inline(always)]
            fn open(self, _: $crate::batching::operand::Private) -> Self::Source {
                $crate::batching::access::One($crate::memory::record::element_of(&self))
            }
        }
    };
}

one_for_all!([T: Real] Wxyz<T> => Quaternion<T>);

/// Implements `Input` or `Output`. A container is opened inside the kernel's entry point, so a
/// call passes it as one pointer and not as one for each run.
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
    ['a, E: Element, R: Stored<E>] &'a [R] => &'a [R], |slice| slice;
    ['a, E: Element, R: Stored<E>] &&'a [R] => &'a [R], |slice| slice;
    ['a, E: Element, R: Stored<E>, const N: usize] &'a [R; N] => &'a [R], |array| array;
    #[cfg(feature = "alloc")]
    ['a, E: Element, R: Stored<E>] &'a alloc::vec::Vec<R> => &'a [R], |list| list;
    ['a, E: Element, R: Stored<E>, S: Owner + ?Sized] Field<'a, R, S> => Field<'a, R, S>, |field| field;
    ['a, E: Element, R: Stored<E>, S: Owner + ?Sized] &Field<'a, R, S> => Field<'a, R, S>, |field| *field;
    ['a, E: Element, R: Stored<E>, S: Owner + ?Sized] FieldMut<'a, R, S> => Field<'a, R, S>, |field| field.into_shared();
    ['a, E: Element, R: Stored<E>, S: Owner + ?Sized] &'a FieldMut<'_, R, S> => Field<'a, R, S>, |field| field.shared();
    ['a, E: Element] SoaSlice<'a, E> => SoaSlice<'a, E>, |view| view;
    ['a, E: Element] &SoaSlice<'a, E> => SoaSlice<'a, E>, |view| *view;
    ['a, E: Element] &'a SoaSliceMut<'_, E> => SoaSlice<'a, E>, |view| view.as_slice();
    ['a, E: Element, const N: usize] &'a SoaArray<E, N> => Roomy<Planes<'a, E::Scalar, E::Starts>, N>, |array| array.planes();
    #[cfg(feature = "alloc")]
    ['a, E: Element] &'a crate::SoaVec<E> => Roomy<Planes<'a, E::Scalar, E::Starts>>, |list| list.0.planes();
}

operands! { Output Sink:
    ['a, E: Element, R: Stored<E>] &'a mut [R] => &'a mut [R], |slice| slice;
    ['a, E: Element, R: Stored<E>] &'a mut &mut [R] => &'a mut [R], |slice| slice;
    ['a, E: Element, R: Stored<E>, const N: usize] &'a mut [R; N] => &'a mut [R], |array| array;
    #[cfg(feature = "alloc")]
    ['a, E: Element, R: Stored<E>] &'a mut alloc::vec::Vec<R> => &'a mut [R], |list| list;
    ['a, E: Element, R: Stored<E>, S: Owner + ?Sized] FieldMut<'a, R, S> => FieldMut<'a, R, S>, |field| field;
    ['a, E: Element, R: Stored<E>, S: Owner + ?Sized] &'a mut FieldMut<'_, R, S> => FieldMut<'a, R, S>, |field| field.reborrow();
    ['a, E: Element] SoaSliceMut<'a, E> => SoaSliceMut<'a, E>, |view| view;
    ['a, E: Element] &'a mut SoaSliceMut<'_, E> => SoaSliceMut<'a, E>, |view| view.as_mut_slice();
    ['a, E: Element, const N: usize] &'a mut SoaArray<E, N> => Roomy<PlanesMut<'a, E::Scalar, E::Starts>, N>, |array| array.planes_mut();
    #[cfg(feature = "alloc")]
    ['a, E: Element] &'a mut crate::SoaVec<E> => Roomy<PlanesMut<'a, E::Scalar, E::Starts>>, |list| list.0.planes_mut();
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
