//! What can be passed to a batch call, and how each kind is read and written.

use crate::element::Single;
use crate::lanes::gather::{self, Picks};
use crate::lanes::memory::{self, Chunk};
use crate::lanes::{Array, Lanes};
use crate::{Element, LengthError, Real, SoaArray, SoaSlice, SoaSliceMut};
use crate::{Matrix3, Matrix3x4, Matrix4, Quaternion, Similarity, Vector3};
use bytemuck::{Pod, must_cast};

/// Other crates cannot name this, so they cannot implement a trait that mentions it.
pub struct Private;

/// What a batch call can read `E`s from: one `E` for all, or a reference to a structure of arrays
/// or to a slice, array or `Vec` of [`Record`]s. Sealed.
#[diagnostic::on_unimplemented(
    message = "a batch call cannot read `{E}` values from `{Self}`",
    label = "not an input of `{E}`",
    note = "pass one value, or a shared reference such as `&values` to a slice, array, Vec, SoaVec or SoaArray",
    note = "all operands of a call have the same precision, f32 or f64"
)]
pub trait Input<E: Element> {
    #[doc(hidden)]
    type Source: Source<E>;
    #[doc(hidden)]
    fn open(self, _: Private) -> Self::Source;
}

/// What a batch call can write `E`s to: a `&mut` to a structure of arrays, or to a slice, array or
/// `Vec` of [`Record`]s. It must have the right length already. Sealed.
#[diagnostic::on_unimplemented(
    message = "a batch call cannot write `{E}` values to `{Self}`",
    label = "not an output of `{E}`",
    note = "pass a mutable reference such as `&mut values` to a slice, array, Vec, SoaVec or SoaArray",
    note = "all operands of a call have the same precision, f32 or f64"
)]
pub trait Output<E: Element> {
    #[doc(hidden)]
    type Sink: Sink<E>;
    #[doc(hidden)]
    fn open(self, _: Private) -> Self::Sink;
}

/// A type with the floats of an `E` in the same order, so that a slice of it can be an operand:
/// `E` itself, an array such as `[f32; 4]`, or with the `glam` feature, glam's type. Sealed.
#[diagnostic::on_unimplemented(
    message = "this operand holds `{Self}` values, but the batch call needs `{E}`",
    label = "holds `{Self}`",
    note = "all operands of a call have the same precision, f32 or f64",
    note = "slices of glam's types need quatlane's `glam` feature"
)]
pub trait Record<E: Element>: Pod {
    #[doc(hidden)]
    const SEAL: Private;
}

#[diagnostic::do_not_recommend]
impl<E: Element> Record<E> for E {
    const SEAL: Private = Private;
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
    [T; 9] => Matrix3;
    [[T; 3]; 3] => Matrix3;
    [T; 12] => Matrix3x4;
    [[T; 4]; 3] => Matrix3x4;
    [T; 16] => Matrix4;
    [[T; 4]; 4] => Matrix4;
}

/// An operand, ready to be read.
pub trait Source<E: Element> {
    /// Whether it can supply exactly `len` elements.
    fn check(&self, len: usize) -> Result<(), LengthError>;
    /// Whether it is an output too.
    #[inline(always)]
    fn is_written(&self) -> bool {
        false
    }
    /// Whether it is an ordinary slice of more than single floats.
    #[inline(always)]
    fn is_records(&self) -> bool {
        false
    }
    /// Reads a chunk.
    fn load<L: Lanes<Elem = E::Scalar>>(&self, at: Chunk<L>) -> E::Wide<L>;

    /// Whether `load` ends with `crossfade::finish`, which a kernel may rather do in its own time.
    const FINISHES: bool = false;
    /// `load`, without that step.
    #[inline(always)]
    fn load_unfinished<L: Lanes<Elem = E::Scalar>>(&self, at: Chunk<L>) -> E::Wide<L> {
        self.load(at)
    }
}

/// An operand, ready to be read and written.
pub trait Sink<E: Element>: Source<E> {
    /// The number of elements.
    fn len(&self) -> usize;
    /// The bytes in an element.
    #[inline(always)]
    fn element_size(&self) -> usize {
        size_of::<E>()
    }
    /// Writes a chunk.
    fn store<L: Lanes<Elem = E::Scalar>>(&mut self, at: Chunk<L>, value: E::Wide<L>);
    /// Reads one element; zeros past the end.
    fn read(&self, index: usize) -> E;
    /// Writes one element; nothing past the end.
    fn write(&mut self, index: usize, value: E);
    /// Reads each lane's element.
    fn gather<L: Lanes<Elem = E::Scalar>>(&self, picks: Picks<'_, L>) -> E::Wide<L>;
    /// Writes each lane's element.
    fn scatter<L: Lanes<Elem = E::Scalar>>(&mut self, picks: Picks<'_, L>, value: E::Wide<L>);
}

/// One value that stands for all.
pub struct One<E>(pub E);

impl<E: Element> Source<E> for One<E> {
    #[inline(always)]
    fn check(&self, _: usize) -> Result<(), LengthError> {
        Ok(())
    }
    #[inline(always)]
    fn load<L: Lanes<Elem = E::Scalar>>(&self, _: Chunk<L>) -> E::Wide<L> {
        self.0.broadcast()
    }
}

macro_rules! sources {
    ($([$($generics:tt)*] $source:ty, written: $written:literal, records: $records:literal, |$this:ident, $at:ident| $load:expr;)*) => {$(
        impl<E: Element, $($generics)*> Source<E> for $source {
            #[inline(always)]
            fn check(&self, len: usize) -> Result<(), LengthError> {
                LengthError::check(len, (*self).iter().len())
            }
            #[inline(always)]
            fn is_written(&self) -> bool {
                $written
            }
            #[inline(always)]
            fn is_records(&self) -> bool {
                $records && size_of::<E>() > size_of::<E::Scalar>()
            }
            #[inline(always)]
            fn load<L: Lanes<Elem = E::Scalar>>(&self, $at: Chunk<L>) -> E::Wide<L> {
                let $this = self;
                E::nest($load)
            }
        }
    )*};
}

sources! {
    [R: Record<E>] &[R], written: false, records: true, |records, at| memory::load_records(records, at);
    [R: Record<E>] &mut [R], written: true, records: true, |records, at| memory::load_records(records, at);
    [] SoaSlice<'_, E>, written: false, records: false, |view, at| view.0.load(at);
    [] SoaSliceMut<'_, E>, written: true, records: false, |view, at| view.0.shared().load(at);
}

impl<E: Element, R: Record<E>> Sink<E> for &mut [R] {
    #[inline(always)]
    fn len(&self) -> usize {
        <[R]>::len(self)
    }
    #[inline(always)]
    fn store<L: Lanes<Elem = E::Scalar>>(&mut self, at: Chunk<L>, value: E::Wide<L>) {
        memory::store_records(self, at, E::flatten(value));
    }
    #[inline(always)]
    fn read(&self, index: usize) -> E {
        self.get(index).map_or(E::zeroed(), |&record| must_cast(record))
    }
    #[inline(always)]
    fn write(&mut self, index: usize, value: E) {
        if let Some(record) = self.get_mut(index) {
            *record = must_cast(value);
        }
    }
    #[inline(always)]
    fn gather<L: Lanes<Elem = E::Scalar>>(&self, picks: Picks<'_, L>) -> E::Wide<L> {
        E::nest(gather::gather_records(self, picks))
    }
    #[inline(always)]
    fn scatter<L: Lanes<Elem = E::Scalar>>(&mut self, picks: Picks<'_, L>, value: E::Wide<L>) {
        gather::scatter_records(self, picks, E::flatten(value));
    }
}

impl<E: Element> Sink<E> for SoaSliceMut<'_, E> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.0.shared().len()
    }
    #[inline(always)]
    fn store<L: Lanes<Elem = E::Scalar>>(&mut self, at: Chunk<L>, value: E::Wide<L>) {
        self.0.store(at, E::flatten(value));
    }
    #[inline]
    fn read(&self, index: usize) -> E {
        self.get(index).unwrap_or(E::zeroed())
    }
    #[inline]
    fn write(&mut self, index: usize, value: E) {
        self.set(index, value);
    }
    #[inline(always)]
    fn gather<L: Lanes<Elem = E::Scalar>>(&self, picks: Picks<'_, L>) -> E::Wide<L> {
        let runs = self.0.shared();
        E::nest(Array::from_fn(
            #[inline(always)]
            |k| {
                L::from_lanes(|lane| {
                    runs.run(k).get(picks.index(lane)).copied().unwrap_or_default()
                })
            },
        ))
    }
    #[inline(always)]
    fn scatter<L: Lanes<Elem = E::Scalar>>(&mut self, picks: Picks<'_, L>, value: E::Wide<L>) {
        for (column, lanes) in self.columns_mut().into_iter().zip(E::flatten(value)) {
            for (lane, float) in lanes.to_lanes().into_iter().take(L::WIDTH).enumerate() {
                if let Some(slot) = column.get_mut(picks.index(lane)) {
                    *slot = float;
                }
            }
        }
    }
}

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
        }
    )*};
}

operands! { Input Source:
    #[diagnostic::do_not_recommend]
    [E: Element] E => One<E>, |value| One(value);
    ['a, E: Element, R: Record<E>] &'a [R] => &'a [R], |slice| slice;
    ['a, E: Element, R: Record<E>] &&'a [R] => &'a [R], |slice| slice;
    ['a, E: Element, R: Record<E>, const N: usize] &'a [R; N] => &'a [R], |array| array;
    #[cfg(feature = "alloc")]
    ['a, E: Element, R: Record<E>] &'a alloc::vec::Vec<R> => &'a [R], |list| list;
    ['a, E: Element] SoaSlice<'a, E> => SoaSlice<'a, E>, |view| view;
    ['a, E: Element] &SoaSlice<'a, E> => SoaSlice<'a, E>, |view| *view;
    ['a, E: Element] &'a SoaSliceMut<'_, E> => SoaSlice<'a, E>, |view| view.as_slice();
    ['a, E: Element, const N: usize] &'a SoaArray<E, N> => SoaSlice<'a, E>, |array| array.as_slice();
    #[cfg(feature = "alloc")]
    ['a, E: Element] &'a crate::SoaVec<E> => SoaSlice<'a, E>, |list| list.as_slice();
}

operands! { Output Sink:
    ['a, E: Element, R: Record<E>] &'a mut [R] => &'a mut [R], |slice| slice;
    ['a, E: Element, R: Record<E>] &'a mut &mut [R] => &'a mut [R], |slice| slice;
    ['a, E: Element, R: Record<E>, const N: usize] &'a mut [R; N] => &'a mut [R], |array| array;
    #[cfg(feature = "alloc")]
    ['a, E: Element, R: Record<E>] &'a mut alloc::vec::Vec<R> => &'a mut [R], |list| list;
    ['a, E: Element] SoaSliceMut<'a, E> => SoaSliceMut<'a, E>, |view| view;
    ['a, E: Element] &'a mut SoaSliceMut<'_, E> => SoaSliceMut<'a, E>, |view| view.as_mut_slice();
    ['a, E: Element, const N: usize] &'a mut SoaArray<E, N> => SoaSliceMut<'a, E>, |array| array.as_mut_slice();
    #[cfg(feature = "alloc")]
    ['a, E: Element] &'a mut crate::SoaVec<E> => SoaSliceMut<'a, E>, |list| list.as_mut_slice();
}
