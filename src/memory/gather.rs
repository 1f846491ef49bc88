//! Safe loads and stores of one element for each lane, from anywhere in an operand.

use super::columns::{Columns, ColumnsMut};
use super::element::{Element, Single};
use super::field::{Field, FieldMut, Owner};
use super::record::Stored;
use super::scattered;
use super::sweep::padding_in_each;
use crate::lanes::{Array, Lanes, MAX_WIDTH};
use core::marker::PhantomData;

/// One element for each lane, from anywhere in an operand. Every index is below `total`.
#[derive(Clone, Copy)]
pub struct Picks<'a, L> {
    first: usize,
    offsets: &'a Offsets<L>,
    total: usize,
}

/// Where each lane's element is, counted from a start that is given later.
pub struct Offsets<L> {
    each: [usize; MAX_WIDTH],
    end: usize,
    lanes: PhantomData<L>,
}

impl<L: Lanes> Offsets<L> {
    /// `offset(lane)` for each lane.
    #[inline(always)]
    pub fn new(mut offset: impl FnMut(usize) -> usize) -> Self {
        let (mut each, mut end) = ([0; MAX_WIDTH], 0);
        for (lane, slot) in each.iter_mut().take(L::WIDTH).enumerate() {
            *slot = offset(lane);
            end = slot.saturating_add(1).max(end);
        }
        Self { each, end, lanes: PhantomData }
    }

    /// The elements at these offsets from `first`.
    #[inline(always)]
    pub fn from(&self, first: usize) -> Picks<'_, L> {
        Picks { first, offsets: self, total: first.saturating_add(self.end) }
    }
}

impl<L: Lanes> Picks<'_, L> {
    /// The index of a lane's element.
    #[inline(always)]
    pub fn index(self, lane: usize) -> usize {
        self.first.wrapping_add(self.offsets.each[lane])
    }

    /// Where a lane's record is. The lane's own offset is added first, so that a loop in which only
    /// `first` changes can compute that part once.
    #[inline(always)]
    fn address<R, S: Owner + ?Sized>(self, field: Field<'_, R, S>, lane: usize) -> *mut R {
        field.address(self.offsets.each[lane]).wrapping_byte_add(self.first * field.stride())
    }
}

/// Reads each lane's record into one register a component.
#[inline(always)]
pub fn gather<L: Lanes<Elem = E::Scalar>, E: Element, R: Stored<E>, S: Owner + ?Sized>(
    field: Field<'_, R, S>,
    picks: Picks<'_, L>,
) -> E::Columns<L> {
    framed!({
        if picks.total > field.len() {
            padding_in_each()
        } else if const { L::WIDTH == 1 } {
            E::flatten(field.read(picks.index(0)).broadcast::<L>())
        } else {
            // SAFETY: every pick is one of the field's records.
            unsafe {
                scattered::load(
                    #[inline(always)]
                    |lane| picks.address(field, lane),
                )
            }
        }
    })
}

/// Writes each lane's record. Lanes that pick the same record must hold the same value.
#[inline(always)]
pub fn scatter<L: Lanes<Elem = E::Scalar>, E: Element, R: Stored<E>, S: Owner + ?Sized>(
    mut field: FieldMut<'_, R, S>,
    picks: Picks<'_, L>,
    values: E::Columns<L>,
) {
    framed!({
        if picks.total > field.len() {
        } else if const { L::WIDTH == 1 } {
            field.write(picks.index(0), E::first_lane(values));
        } else {
            let field = field.shared();
            // SAFETY: every pick is one of the field's records, and its pointer may write them.
            unsafe {
                scattered::store(
                    #[inline(always)]
                    |lane| picks.address(field, lane),
                    values,
                );
            }
        }
    })
}

/// Reads each lane's element from columns.
#[inline(always)]
pub fn gather_columns<L: Lanes, A: Array<L>>(
    columns: Columns<'_, L::Elem, impl Array<*mut L::Elem>>,
    picks: Picks<'_, L>,
) -> A {
    A::from_fn(
        #[inline(always)]
        |k| {
            L::from_lanes(|lane| {
                columns.column(k).get(picks.index(lane)).copied().unwrap_or_default()
            })
        },
    )
}

/// Writes each lane's element to columns.
#[inline(always)]
pub fn scatter_columns<L: Lanes<Elem = E::Scalar>, E: Element>(
    columns: ColumnsMut<'_, E::Scalar, E::Starts>,
    picks: Picks<'_, L>,
    values: E::Columns<L>,
) {
    for (column, lanes) in columns.into_columns::<E::Columns<_>>().into_iter().zip(values) {
        for (lane, float) in lanes.to_lanes().into_iter().take(L::WIDTH).enumerate() {
            if let Some(slot) = column.get_mut(picks.index(lane)) {
                *slot = float;
            }
        }
    }
}
