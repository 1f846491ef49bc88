//! How each kind of operand is read and written.

use crate::lanes::{Array, Lanes, Pair};
use crate::memory::columns::{Columns, ColumnsMut};
use crate::memory::element::Single;
use crate::memory::field::Owner;
use crate::memory::foreign::Aliased;
use crate::memory::gather::{Picks, gather, gather_columns, scatter, scatter_columns};
use crate::memory::padded::{Padded, is_padded};
use crate::memory::prefetch::Ahead;
use crate::memory::record::Stored;
use crate::memory::sweep::{CACHE_LINE, Chunk, Sweep};
use crate::{Element, Field, FieldMut, LengthError};

/// How an operand's elements lie in memory.
#[derive(Clone, Copy)]
pub enum Layout {
    /// One value stands for all.
    One,
    /// A column of floats for each component.
    Columns,
    /// Columns that a chunk may overrun.
    PaddedColumns,
    /// Dense records of four `f32`, each of which is one 128-bit block.
    Blocks,
    /// Other records that follow each other.
    Records,
    /// Records with gaps between them. If `sparse`, they are known to be over half a cache line apart.
    Fields { sparse: bool },
}

impl Layout {
    /// The layout of a field, or of a slice.
    const fn of_field<E: Element, R: Stored<E>, S: Owner + ?Sized>() -> Self {
        match (size_of::<R>(), size_of::<E>(), size_of::<E::Scalar>()) {
            _ if !S::DENSE => {
                Self::Fields { sparse: matches!(S::SIZE, Some(size) if 2 * size > CACHE_LINE) }
            }
            (16, 16, 4) if R::PLACES.dense => Self::Blocks,
            (record, _, float) if record != float => Self::Records,
            _ => Self::Columns,
        }
    }

    /// The layout of a whole `SoaVec` or `SoaArray`.
    const fn of_whole<E: Element, const N: usize>() -> Self {
        if is_padded::<E::Scalar, N>() { Self::PaddedColumns } else { Self::Columns }
    }

    /// Whether the elements must be transposed, so that a partial chunk costs more than a mask.
    pub const fn is_records(self) -> bool {
        matches!(self, Self::Blocks | Self::Records | Self::Fields { .. })
    }
}

/// An operand, ready to be read.
pub trait Source<E: Element> {
    /// How its elements lie in memory.
    const LAYOUT: Layout = Layout::Columns;
    /// Whether it can supply exactly `len` elements.
    fn check(&self, len: usize) -> Result<(), LengthError>;
    /// Prefetches a later chunk.
    #[inline(always)]
    fn prefetch<L: Lanes<Elem = E::Scalar>>(&self, _: &mut Ahead<L>) {}
    /// Reads a chunk.
    fn load<L: Lanes<Elem = E::Scalar>>(&self, at: Chunk<L>) -> E::Components<L>;
}

/// An operand, ready to be read and written.
pub trait Sink<E: Element>: Source<E> {
    /// Whether its memory may also be that of an input, as the C library allows.
    const ALIASED: bool = false;
    /// The number of elements.
    fn len(&self) -> usize;
    /// Writes a chunk.
    fn store<L: Lanes<Elem = E::Scalar>>(&mut self, at: Chunk<L>, value: E::Components<L>);
    /// Reads each lane's element.
    fn gather<L: Lanes<Elem = E::Scalar>>(&self, picks: Picks<'_, L>) -> E::Components<L>;
    /// Writes each lane's element.
    fn scatter<L: Lanes<Elem = E::Scalar>>(&mut self, picks: Picks<'_, L>, value: E::Components<L>);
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
    convert: impl Fn(A::Components<L>) -> B::Components<L>,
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
) -> E::Components<Pair<L>> {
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
    value: E::Components<Pair<L>>,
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
    fn load<L: Lanes<Elem = E::Scalar>>(&self, _: Chunk<L>) -> E::Components<L> {
        self.0.broadcast()
    }
}

/// Implements `Source` for each operand, given its layout, the operand as a `Field` or as `Columns`, and
/// what loads a chunk of it.
macro_rules! sources {
    ($([$($generics:tt)*] $source:ty: $layout:expr, |$this:ident| $shared:expr, $loader:expr;)*) => {$(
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
            fn load<L: Lanes<Elem = E::Scalar>>(&self, at: Chunk<L>) -> E::Components<L> {
                let $this = self;
                E::nest($loader.load(at))
            }
        }
    )*};
}

sources! {
    [R: Stored<E>, S: Owner + ?Sized] Field<'_, R, S>: Layout::of_field::<E, R, S>(), |field| *field, field;
    [R: Stored<E>, S: Owner + ?Sized] FieldMut<'_, R, S>: Layout::of_field::<E, R, S>(), |field| field.shared(), field.shared();
    [] Columns<'_, E::Scalar, E::Starts>: Layout::Columns, |columns| columns, columns;
    [] ColumnsMut<'_, E::Scalar, E::Starts>: Layout::Columns, |columns| columns.shared(), columns.shared();
    [const N: usize] Padded<Columns<'_, E::Scalar, E::Starts>, N>: Layout::of_whole::<E, N>(), |whole| whole.columns(), whole;
    [const N: usize] Padded<ColumnsMut<'_, E::Scalar, E::Starts>, N>: Layout::of_whole::<E, N>(), |whole| whole.shared().columns(), whole.shared();
}

/// Implements `Sink` for each operand, given the functions that gather from it and scatter to it, and the
/// operand as those two take it.
macro_rules! sinks {
    ($([$($generics:tt)*] $sink:ty: $gather:path, $scatter:path, |$this:ident| $shared:expr, $exclusive:expr;)*) => {$(
        impl<E: Element, $($generics)*> Sink<E> for $sink {
            #[inline(always)]
            fn len(&self) -> usize {
                let $this = self;
                $shared.len()
            }
            #[inline(always)]
            fn store<L: Lanes<Elem = E::Scalar>>(&mut self, at: Chunk<L>, value: E::Components<L>) {
                // The operand's own method, which comes before this trait's.
                Self::store(self, at, E::flatten(value));
            }
            #[inline(always)]
            fn gather<L: Lanes<Elem = E::Scalar>>(&self, picks: Picks<'_, L>) -> E::Components<L> {
                let $this = self;
                E::nest($gather($shared, picks))
            }
            #[inline(always)]
            fn scatter<L: Lanes<Elem = E::Scalar>>(&mut self, picks: Picks<'_, L>, value: E::Components<L>) {
                let $this = self;
                $scatter($exclusive, picks, E::flatten(value));
            }
        }
    )*};
}

sinks! {
    [R: Stored<E>, S: Owner + ?Sized] FieldMut<'_, R, S>: gather, scatter, |field| field.shared(), field.reborrow();
    [] ColumnsMut<'_, E::Scalar, E::Starts>: gather_columns, scatter_columns::<L, E>, |columns| columns.shared(), columns.reborrow();
    [const N: usize] Padded<ColumnsMut<'_, E::Scalar, E::Starts>, N>: gather_columns, scatter_columns::<L, E>,
        |whole| whole.shared().columns(), whole.columns_mut();
}

impl<E: Element, V: Source<E>> Source<E> for Aliased<V> {
    const LAYOUT: Layout = V::LAYOUT;
    #[inline(always)]
    fn check(&self, len: usize) -> Result<(), LengthError> {
        self.0.check(len)
    }
    #[inline(always)]
    fn prefetch<L: Lanes<Elem = E::Scalar>>(&self, ahead: &mut Ahead<L>) {
        self.0.prefetch(ahead);
    }
    #[inline(always)]
    fn load<L: Lanes<Elem = E::Scalar>>(&self, at: Chunk<L>) -> E::Components<L> {
        self.0.load(at)
    }
}

impl<E: Element, V: Sink<E>> Sink<E> for Aliased<V> {
    const ALIASED: bool = true;
    #[inline(always)]
    fn len(&self) -> usize {
        self.0.len()
    }
    #[inline(always)]
    fn store<L: Lanes<Elem = E::Scalar>>(&mut self, at: Chunk<L>, value: E::Components<L>) {
        self.0.store(at, value);
    }
    #[inline(always)]
    fn gather<L: Lanes<Elem = E::Scalar>>(&self, picks: Picks<'_, L>) -> E::Components<L> {
        self.0.gather(picks)
    }
    #[inline(always)]
    fn scatter<L: Lanes<Elem = E::Scalar>>(
        &mut self,
        picks: Picks<'_, L>,
        value: E::Components<L>,
    ) {
        self.0.scatter(picks, value);
    }
}
