//! What can be passed to a batch call, and how each kind is read and written.

use crate::lanes::Lanes;
use crate::memory::element::Single;
use crate::memory::field::Owner;
use crate::memory::gather::{Picks, gather, gather_runs, scatter, scatter_runs};
#[cfg(feature = "alloc")]
use crate::memory::plane_vec::Roomy;
#[cfg(feature = "alloc")]
use crate::memory::planes::{Planes, PlanesMut};
use crate::memory::slices;
use crate::memory::sweep::{Chunk, Sweep};
use crate::{Element, Field, FieldMut, LengthError, Real, SoaArray, SoaSlice, SoaSliceMut};
use crate::{Matrix3, Matrix3x4, Matrix4, Quaternion, Similarity, Vector3, Wxyz};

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
    [T; 9] => Matrix3;
    [[T; 3]; 3] => Matrix3;
    [T; 12] => Matrix3x4;
    [[T; 4]; 3] => Matrix3x4;
    [T; 16] => Matrix4;
    [[T; 4]; 4] => Matrix4;
}

/// How an operand's elements lie in memory.
#[derive(Clone, Copy)]
pub enum Layout {
    /// One value stands for all.
    One,
    /// A run of floats for each component.
    Runs,
    /// Runs that a chunk may spill from.
    RoomyRuns,
    /// Records of four `f32`, one after another.
    Quads,
    /// Other records, one after another.
    Records,
    /// Records with gaps between them.
    Fields,
}

impl Layout {
    /// That of a slice.
    const fn of_slice<E: Element, R: Stored<E>>() -> Self {
        match (size_of::<R>(), size_of::<E>(), size_of::<E::Scalar>()) {
            (16, 16, 4) if R::PLACES.dense => Self::Quads,
            (record, _, float) if record > float => Self::Records,
            _ => Self::Runs,
        }
    }

    /// Whether a part of a chunk costs more than a mask.
    pub const fn is_records(self) -> bool {
        matches!(self, Self::Quads | Self::Records | Self::Fields)
    }
}

/// An operand, ready to be read.
pub trait Source<E: Element> {
    /// How its elements lie in memory.
    const LAYOUT: Layout = Layout::Runs;
    /// Whether it can supply exactly `len` elements.
    fn check(&self, len: usize) -> Result<(), LengthError>;
    /// Asks for a later chunk in the cache.
    #[inline(always)]
    fn prefetch<L: Lanes<Elem = E::Scalar>>(&self, _: Chunk<L>) {}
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

/// Checks the lengths, and writes `convert` of each chunk of `from` to `out`.
#[inline(always)]
pub(crate) fn map<
    L: Lanes,
    A: Element<Scalar = L::Elem>,
    B: Element<Scalar = L::Elem>,
    F: Source<A>,
    O: Sink<B>,
>(
    from: F,
    out: &mut O,
    convert: impl Fn(A::Wide<L>) -> B::Wide<L>,
) -> Result<(), LengthError> {
    from.check(out.len())?;
    let records = F::LAYOUT.is_records() || O::LAYOUT.is_records();
    Sweep::write_only::<L>(out.len(), size_of::<B>(), records).for_each::<L>(
        #[inline(always)]
        |at| out.store(at, convert(from.load(at))),
    );
    Ok(())
}

/// One value that stands for all.
pub struct One<E>(pub E);

impl<E: Element> Source<E> for One<E> {
    const LAYOUT: Layout = Layout::One;
    #[inline(always)]
    fn check(&self, _: usize) -> Result<(), LengthError> {
        Ok(())
    }
    #[inline(always)]
    fn load<L: Lanes<Elem = E::Scalar>>(&self, _: Chunk<L>) -> E::Wide<L> {
        self.0.broadcast()
    }
}

/// Makes one value of a `Stored` type an `Input`.
macro_rules! one_for_all {
    ([$($generics:tt)*] $record:ty => $element:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $crate::batching::Input<$element> for $record {
            type Source = $crate::batching::operand::One<$element>;
            #[inline(always)]
            fn open(self, _: $crate::batching::operand::Private) -> Self::Source {
                $crate::batching::operand::One($crate::memory::record::element_of(&self))
            }
        }
    };
}

one_for_all!([T: Real] Wxyz<T> => Quaternion<T>);

macro_rules! sources {
    ($($(#[$cfg:meta])* [$($generics:tt)*] $source:ty, $layout:expr, |$this:ident, $at:ident| $shared:expr, $load:expr;)*) => {$(
        $(#[$cfg])*
        impl<E: Element, $($generics)*> Source<E> for $source {
            const LAYOUT: Layout = $layout;
            #[inline(always)]
            fn check(&self, len: usize) -> Result<(), LengthError> {
                let $this = self;
                LengthError::check(len, $shared.len())
            }
            #[inline(always)]
            fn prefetch<L: Lanes<Elem = E::Scalar>>(&self, at: Chunk<L>) {
                let $this = self;
                $shared.prefetch(at);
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
    [R: Stored<E>] &[R], Layout::of_slice::<E, R>(),
        |records, at| Field::whole(records), slices::load(records, at);
    [R: Stored<E>] &mut [R], Layout::of_slice::<E, R>(),
        |records, at| Field::whole(records), slices::load(records, at);
    [R: Stored<E>, S: Owner + ?Sized] Field<'_, R, S>, Layout::Fields, |field, at| *field, Field::load(field, at);
    [R: Stored<E>, S: Owner + ?Sized] FieldMut<'_, R, S>, Layout::Fields, |field, at| field.shared(), field.shared().load(at);
    [] SoaSlice<'_, E>, Layout::Runs, |view, at| view.0, view.0.load(at);
    [] SoaSliceMut<'_, E>, Layout::Runs, |view, at| view.0.shared(), view.0.shared().load(at);
    #[cfg(feature = "alloc")]
    [] Roomy<Planes<'_, E::Scalar, E::Starts>>, Layout::RoomyRuns, |runs, at| runs.runs(), Roomy::load(runs, at);
    #[cfg(feature = "alloc")]
    [] Roomy<PlanesMut<'_, E::Scalar, E::Starts>>, Layout::RoomyRuns, |runs, at| runs.shared().runs(), Roomy::load(&runs.shared(), at);
}

/// Implements `Sink` for records, given them as a `Field` and as a `FieldMut`.
macro_rules! record_sinks {
    ($([$($generics:tt)*] $sink:ty, |$this:ident| $shared:expr, $exclusive:expr, $store:path;)*) => {$(
        impl<E: Element, R: Stored<E>, $($generics)*> Sink<E> for $sink {
            #[inline(always)]
            fn len(&self) -> usize {
                let $this = self;
                $shared.len()
            }
            #[inline(always)]
            fn store<L: Lanes<Elem = E::Scalar>>(&mut self, at: Chunk<L>, value: E::Wide<L>) {
                $store(self, at, E::flatten(value));
            }
            #[inline(always)]
            fn read(&self, index: usize) -> E {
                let $this = self;
                $shared.read(index)
            }
            #[inline(always)]
            fn write(&mut self, index: usize, value: E) {
                let $this = self;
                FieldMut::write(&mut $exclusive, index, value);
            }
            #[inline(always)]
            fn gather<L: Lanes<Elem = E::Scalar>>(&self, picks: Picks<'_, L>) -> E::Wide<L> {
                let $this = self;
                E::nest(gather($shared, picks))
            }
            #[inline(always)]
            fn scatter<L: Lanes<Elem = E::Scalar>>(&mut self, picks: Picks<'_, L>, value: E::Wide<L>) {
                let $this = self;
                scatter($exclusive, picks, E::flatten(value));
            }
        }
    )*};
}

record_sinks! {
    [] &mut [R], |records| Field::whole(records), FieldMut::whole(records), slices::store;
    [S: Owner + ?Sized] FieldMut<'_, R, S>, |field| field.shared(), field.reborrow(), FieldMut::store;
}

/// Implements `Sink` for runs, given them as `Planes` and as `PlanesMut`.
macro_rules! run_sinks {
    ($($(#[$cfg:meta])* $sink:ty, |$this:ident| $shared:expr, $exclusive:expr, $stored:expr;)*) => {$(
        $(#[$cfg])*
        impl<E: Element> Sink<E> for $sink {
            #[inline(always)]
            fn len(&self) -> usize {
                let $this = self;
                $shared.len()
            }
            #[inline(always)]
            fn store<L: Lanes<Elem = E::Scalar>>(&mut self, at: Chunk<L>, value: E::Wide<L>) {
                let $this = self;
                $stored.store(at, E::flatten(value));
            }
            #[inline]
            fn read(&self, index: usize) -> E {
                let $this = self;
                SoaSlice::<E>($shared).get(index).unwrap_or(E::zeroed())
            }
            #[inline]
            fn write(&mut self, index: usize, value: E) {
                let $this = self;
                SoaSliceMut::<E>($exclusive).set(index, value);
            }
            #[inline(always)]
            fn gather<L: Lanes<Elem = E::Scalar>>(&self, picks: Picks<'_, L>) -> E::Wide<L> {
                let $this = self;
                E::nest(gather_runs($shared, picks))
            }
            #[inline(always)]
            fn scatter<L: Lanes<Elem = E::Scalar>>(&mut self, picks: Picks<'_, L>, value: E::Wide<L>) {
                let $this = self;
                scatter_runs::<L, E>($exclusive, picks, E::flatten(value));
            }
        }
    )*};
}

run_sinks! {
    SoaSliceMut<'_, E>, |view| view.0.shared(), view.0.reborrow(), view.0;
    #[cfg(feature = "alloc")]
    Roomy<PlanesMut<'_, E::Scalar, E::Starts>>, |runs| runs.shared().runs(), runs.runs_mut(), runs;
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
    [E: Element] E => One<E>, |value| One(value);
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
    ['a, E: Element, const N: usize] &'a SoaArray<E, N> => SoaSlice<'a, E>, |array| array.as_slice();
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
    ['a, E: Element, const N: usize] &'a mut SoaArray<E, N> => SoaSliceMut<'a, E>, |array| array.as_mut_slice();
    #[cfg(feature = "alloc")]
    ['a, E: Element] &'a mut crate::SoaVec<E> => Roomy<PlanesMut<'a, E::Scalar, E::Starts>>, |list| list.0.planes_mut();
}
