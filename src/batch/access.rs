//! How each kind of operand is read and written.

use crate::lanes::pair::Pair;
use crate::lanes::{Array, Lanes};
use crate::memory::element::Single;
use crate::memory::field::Owner;
use crate::memory::foreign::Aliased;
use crate::memory::gather::{Picks, gather, gather_runs, scatter, scatter_runs};
use crate::memory::planes::{Planes, PlanesMut};
use crate::memory::prefetch::Ahead;
use crate::memory::record::Stored;
use crate::memory::roomy::{Roomy, has_room};
use crate::memory::slices;
use crate::memory::sweep::{Chunk, Sweep};
use crate::{Element, Field, FieldMut, LengthError, SoaSlice, SoaSliceMut};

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
    /// Records with gaps between them. `wide` ones are known to be over half a cache line apart.
    Fields { wide: bool },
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

    /// That of a field.
    const fn of_field<E: Element, R: Stored<E>, S: Owner + ?Sized>() -> Self {
        if S::DENSE {
            Self::of_slice::<E, R>()
        } else {
            Self::Fields { wide: matches!(S::SIZE, Some(33..)) }
        }
    }

    /// That of a whole list or array.
    const fn of_roomy<E: Element, const N: usize>() -> Self {
        if has_room::<E::Scalar, N>() { Self::RoomyRuns } else { Self::Runs }
    }

    /// Whether a part of a chunk costs more than a mask.
    pub const fn is_records(self) -> bool {
        matches!(self, Self::Quads | Self::Records | Self::Fields { .. })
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
    fn prefetch<L: Lanes<Elem = E::Scalar>>(&self, _: &mut Ahead<L>) {}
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
    /// Whether it may be an input too, under another name.
    const ALIASED: bool = false;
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

/// Reads two registers' worth, one after the other.
#[inline(always)]
pub(crate) fn load_pair<L: Lanes, E: Element<Scalar = L::Elem>>(
    source: &impl Source<E>,
    at: Chunk<Pair<L>>,
) -> E::Wide<Pair<L>> {
    framed!({
        let [first, second] = at.halves();
        let (first, second) =
            (E::flatten::<L>(source.load(first)), E::flatten::<L>(source.load(second)));
        E::nest::<Pair<L>>(Array::from_fn(
            #[inline(always)]
            |k| Pair(first[k], second[k]),
        ))
    })
}

/// Undoes `load_pair`.
#[inline(always)]
pub(crate) fn store_pair<L: Lanes, E: Element<Scalar = L::Elem>>(
    sink: &mut impl Sink<E>,
    at: Chunk<Pair<L>>,
    value: E::Wide<Pair<L>>,
) {
    framed!({
        let ([first, second], pairs) = (at.halves(), E::flatten::<Pair<L>>(value));
        sink.store(
            first,
            E::nest::<L>(Array::from_fn(
                #[inline(always)]
                |k| pairs[k].0,
            )),
        );
        sink.store(
            second,
            E::nest::<L>(Array::from_fn(
                #[inline(always)]
                |k| pairs[k].1,
            )),
        );
    })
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

macro_rules! sources {
    ($([$($generics:tt)*] $source:ty, $layout:expr, |$this:ident, $at:ident| $shared:expr, $load:expr;)*) => {$(
        impl<E: Element, $($generics)*> Source<E> for $source {
            const LAYOUT: Layout = $layout;
            #[inline(always)]
            fn check(&self, len: usize) -> Result<(), LengthError> {
                let $this = self;
                LengthError::check(len, $shared.len())
            }
            #[inline(always)]
            fn prefetch<L: Lanes<Elem = E::Scalar>>(&self, ahead: &mut Ahead<L>) {
                let $this = self;
                $shared.prefetch(ahead);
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
    [R: Stored<E>, S: Owner + ?Sized] Field<'_, R, S>, Layout::of_field::<E, R, S>(), |field, at| *field, Field::load(field, at);
    [R: Stored<E>, S: Owner + ?Sized] FieldMut<'_, R, S>, Layout::of_field::<E, R, S>(), |field, at| field.shared(), field.shared().load(at);
    [R: Stored<E>, S: Owner + ?Sized] Aliased<FieldMut<'_, R, S>>, <FieldMut<'_, R, S> as Source<E>>::LAYOUT,
        |field, at| field.0.shared(), field.0.shared().load(at);
    [] Aliased<PlanesMut<'_, E::Scalar, E::Starts>>, Layout::Runs, |runs, at| runs.0.shared(), runs.0.shared().load(at);
    [] SoaSlice<'_, E>, Layout::Runs, |view, at| view.0, view.0.load(at);
    [] SoaSliceMut<'_, E>, Layout::Runs, |view, at| view.0.shared(), view.0.shared().load(at);
    [const N: usize] Roomy<Planes<'_, E::Scalar, E::Starts>, N>, Layout::of_roomy::<E, N>(), |runs, at| runs.runs(), Roomy::load(runs, at);
    [const N: usize] Roomy<PlanesMut<'_, E::Scalar, E::Starts>, N>, Layout::of_roomy::<E, N>(), |runs, at| runs.shared().runs(), Roomy::load(&runs.shared(), at);
}

/// Implements `Sink` for records, given them as a `Field` and as a `FieldMut`.
macro_rules! record_sinks {
    ($([$($generics:tt)*] $sink:ty, aliased: $aliased:literal, |$this:ident| $shared:expr, $exclusive:expr, $store:path, $stored:expr;)*) => {$(
        impl<E: Element, R: Stored<E>, $($generics)*> Sink<E> for $sink {
            const ALIASED: bool = $aliased;
            #[inline(always)]
            fn len(&self) -> usize {
                let $this = self;
                $shared.len()
            }
            #[inline(always)]
            fn store<L: Lanes<Elem = E::Scalar>>(&mut self, at: Chunk<L>, value: E::Wide<L>) {
                let $this = self;
                $store($stored, at, E::flatten(value));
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
    [] &mut [R], aliased: false, |records| Field::whole(records), FieldMut::whole(records), slices::store, records;
    [S: Owner + ?Sized] FieldMut<'_, R, S>, aliased: false, |field| field.shared(), field.reborrow(), FieldMut::store, field;
    [S: Owner + ?Sized] Aliased<FieldMut<'_, R, S>>, aliased: true, |field| field.0.shared(), field.0.reborrow(), FieldMut::store, &mut field.0;
}

/// Implements `Sink` for runs, given them as `Planes` and as `PlanesMut`.
macro_rules! run_sinks {
    ($([$($generics:tt)*] $sink:ty, aliased: $aliased:literal, |$this:ident| $shared:expr, $exclusive:expr, $stored:expr;)*) => {$(
        impl<E: Element, $($generics)*> Sink<E> for $sink {
            const ALIASED: bool = $aliased;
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
    [] SoaSliceMut<'_, E>, aliased: false, |view| view.0.shared(), view.0.reborrow(), view.0;
    [] Aliased<PlanesMut<'_, E::Scalar, E::Starts>>, aliased: true, |runs| runs.0.shared(), runs.0.reborrow(), runs.0;
    [const N: usize] Roomy<PlanesMut<'_, E::Scalar, E::Starts>, N>, aliased: false, |runs| runs.shared().runs(), runs.runs_mut(), runs;
}
