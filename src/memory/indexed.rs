//! Views whose elements can be reached in any order: what a table or a selection is made of.

use super::columns::{Columns, ColumnsMut};
use super::element::{Element, Single};
use super::field::{Field, FieldMut, Owner};
use super::record::{self, Stored};
use super::scattered;
use crate::lanes::{Array, Lanes, Loader, lit};
use core::marker::PhantomData;

/// A view of some elements.
///
/// # Safety
/// It must hold only raw pointers and have no destructor. Its `gather` and `scatter` must make no
/// reference to the elements, and touch only those that they are asked for.
pub unsafe trait View {
    /// The number of elements.
    fn count(&self) -> usize;
}

/// A view that `E`s can be read from.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not hold `{E}` values",
    note = "all operands of a call have the same precision, f32 or f64"
)]
pub trait Indexed<E: Element>: View {
    /// Reads element `index(lane)` into each lane.
    ///
    /// # Safety
    /// Each index must be below `count`.
    unsafe fn gather<L: Lanes<Elem = E::Scalar>>(
        &self,
        index: impl Fn(usize) -> usize,
    ) -> E::Columns<L>;
}

/// A view that `E`s can be written to.
#[diagnostic::on_unimplemented(
    message = "`{E}` values cannot be written to `{Self}`",
    note = "select from a mutable reference such as `&mut values`, or from `fields!` of one"
)]
pub trait IndexedMut<E: Element>: Indexed<E> {
    /// Writes each lane to element `index(lane)`.
    ///
    /// # Safety
    /// Each index must be below `count`, and no two may be equal.
    unsafe fn scatter<L: Lanes<Elem = E::Scalar>>(
        &mut self,
        index: impl Fn(usize) -> usize,
        values: E::Columns<L>,
    );
}

/// Reads element `index(lane)` into each lane, or the last element where that is past the end. An empty
/// view gives zeros.
#[inline(always)]
pub fn gather_clamped<L: Lanes<Elem = E::Scalar>, E: Element>(
    view: &impl Indexed<E>,
    index: impl Fn(usize) -> u32,
) -> E::Columns<L> {
    let found = L::load_with(&Clamped(view, index, PhantomData));
    Array::from_fn(
        #[inline(always)]
        |k| found[k],
    )
}

/// The arguments of `gather_clamped`.
struct Clamped<'a, E, V, F>(&'a V, F, PhantomData<E>);

impl<E: Element, V: Indexed<E>, F: Fn(usize) -> u32> Loader<E::Scalar> for Clamped<'_, E, V, F> {
    #[inline(always)]
    fn load<L: Lanes<Elem = E::Scalar>>(&self, first: usize) -> [L; 16] {
        framed!({
            let (Self(view, index, _), mut all) = (self, [lit(0.0); 16]);
            let Some(last) = view.count().checked_sub(1) else { return all };
            let last = u32::try_from(last).unwrap_or(u32::MAX);
            // SAFETY: no index is past the last.
            let found = unsafe {
                view.gather::<L>(
                    #[inline(always)]
                    |lane| index(first + lane).min(last) as usize,
                )
            };
            E::Columns::<L>::each_index(
                #[inline(always)]
                |k| all[k] = found[k],
            );
            all
        })
    }
}

/// The columns `V` of a structure of arrays of `E`s.
pub struct ColumnsOf<E, V>(V, PhantomData<E>);

impl<E, V> ColumnsOf<E, V> {
    #[inline(always)]
    pub(crate) fn new(columns: V) -> Self {
        Self(columns, PhantomData)
    }
}

/// Implements `View` and `Indexed` for each view, given the function that gathers from it, and the view as
/// that function takes it.
macro_rules! views {
    ($([$($generics:tt)*] [$($more:tt)*] $view:ty $(where $record:ident)?: $gather:ident, |$this:ident| $shared:expr;)*) => {$(
        // SAFETY: fields and columns are raw pointers, and the functions below use nothing else.
        unsafe impl<$($generics)*> View for $view {
            #[inline(always)]
            fn count(&self) -> usize {
                let $this = self;
                $shared.len()
            }
        }

        impl<$($generics)*, $($more)*> Indexed<E> for $view $(where $record: Stored<E>)? {
            #[inline(always)]
            unsafe fn gather<L: Lanes<Elem = E::Scalar>>(&self, index: impl Fn(usize) -> usize) -> E::Columns<L> {
                let $this = self;
                // SAFETY: the caller's contract is the same.
                unsafe { $gather::<L, E>($shared, index) }
            }
        }
    )*};
}

views! {
    [R, S: Owner + ?Sized] [E: Element] Field<'_, R, S> where R: from_records, |field| *field;
    [R, S: Owner + ?Sized] [E: Element] FieldMut<'_, R, S> where R: from_records, |field| field.shared();
    [E: Element] [] ColumnsOf<E, Columns<'_, E::Scalar, E::Starts>>: from_columns, |columns| columns.0;
    [E: Element] [] ColumnsOf<E, ColumnsMut<'_, E::Scalar, E::Starts>>: from_columns, |columns| columns.0.shared();
}

/// # Safety
/// That of [`Indexed::gather`].
#[inline(always)]
unsafe fn from_records<L: Lanes<Elem = E::Scalar>, E: Element>(
    field: Field<'_, impl Stored<E>, impl Owner + ?Sized>,
    index: impl Fn(usize) -> usize,
) -> E::Columns<L> {
    // SAFETY: each index is that of a record.
    unsafe {
        if const { L::WIDTH == 1 } {
            let value: E = record::read(field.address(index(0)), field.is_aligned());
            E::flatten(value.broadcast::<L>())
        } else {
            scattered::load(
                #[inline(always)]
                |lane| field.address(index(lane)),
            )
        }
    }
}

/// # Safety
/// That of [`Indexed::gather`].
#[inline(always)]
unsafe fn from_columns<L: Lanes<Elem = E::Scalar>, E: Element>(
    columns: Columns<'_, E::Scalar, E::Starts>,
    index: impl Fn(usize) -> usize,
) -> E::Columns<L> {
    Array::from_fn(
        #[inline(always)]
        |k| {
            // SAFETY: each index is within every column.
            L::from_lanes(
                #[inline(always)]
                |lane| unsafe { columns.start(k).add(index(lane)).read() },
            )
        },
    )
}

impl<E: Element, R: Stored<E>, S: Owner + ?Sized> IndexedMut<E> for FieldMut<'_, R, S> {
    #[inline(always)]
    unsafe fn scatter<L: Lanes<Elem = E::Scalar>>(
        &mut self,
        index: impl Fn(usize) -> usize,
        values: E::Columns<L>,
    ) {
        let field = self.shared();
        // SAFETY: each index is that of a record, and the field's pointer may write them.
        unsafe {
            if const { L::WIDTH == 1 } {
                record::write(field.address(index(0)), field.is_aligned(), E::first_lane(values));
            } else {
                scattered::store(
                    #[inline(always)]
                    |lane| field.address(index(lane)),
                    values,
                );
            }
        }
    }
}

impl<E: Element> IndexedMut<E> for ColumnsOf<E, ColumnsMut<'_, E::Scalar, E::Starts>> {
    #[inline(always)]
    unsafe fn scatter<L: Lanes<Elem = E::Scalar>>(
        &mut self,
        index: impl Fn(usize) -> usize,
        values: E::Columns<L>,
    ) {
        let columns = self.0.shared();
        E::Columns::<L>::each_index(
            #[inline(always)]
            |k| {
                for (lane, &float) in values[k].to_lanes()[..L::WIDTH].iter().enumerate() {
                    // SAFETY: each index is within every column, and the columns' pointers may write them.
                    unsafe { columns.start(k).add(index(lane)).write(float) }
                }
            },
        );
    }
}
