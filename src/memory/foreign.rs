//! Operands in another language's memory, for the C library. There an output may be an input too.
//!
//! That is sound because a view holds only pointers. A reference lives for one load or one store, and
//! a sweep loads all of a chunk before it stores any.

use super::columns::{Columns, ColumnsMut};
use super::element::Element;
use super::field::{Field, FieldMut, Owner};
use bytemuck::Pod;

/// An output that may overlap inputs. Each element is visited once.
pub struct Aliased<V>(pub(crate) V);

/// `len` records that are `stride` bytes apart, or with `S` as [`Dense`](super::field::Dense), that follow each other.
///
/// # Safety
/// They must be readable during `'a`, and aligned if dense.
#[inline(always)]
pub unsafe fn records<'a, R: Pod, S: Owner + ?Sized>(
    first: *const R,
    stride: usize,
    len: usize,
) -> Field<'a, R, S> {
    // SAFETY: the caller's contract. Any bytes make an `R`.
    unsafe { Field::from_raw(first.cast_mut(), stride, len) }
}

/// [`records`] to write.
///
/// # Safety
/// As there. They must be writable too, and reached meanwhile only through this module's views.
#[inline(always)]
pub unsafe fn records_mut<'a, R: Pod, S: Owner + ?Sized>(
    first: *mut R,
    stride: usize,
    len: usize,
) -> Aliased<FieldMut<'a, R, S>> {
    // SAFETY: the caller's contract, and the top of this file.
    Aliased(unsafe { FieldMut::from_raw(first, stride, len) })
}

/// A column of `len` floats from each of `starts`, to read or write.
///
/// # Safety
/// They must be aligned, and readable during `'a`. To be an output, they must be as [`records_mut`] asks.
#[inline(always)]
pub unsafe fn columns<'a, E: Element>(
    starts: E::Starts,
    len: usize,
) -> Aliased<ColumnsMut<'a, E::Scalar, E::Starts>> {
    // SAFETY: the caller's contract, and the top of this file.
    Aliased(unsafe { ColumnsMut::from_shared(Columns::from_raw(len, |k| starts[k])) })
}
