//! The exclusive view.

use super::check_columns;
use crate::memory::columns::ColumnsMut;
use crate::memory::element::Single;
use crate::{Element, LengthError, SoaIter, SoaSlice};

/// An exclusive view of elements stored one column for each component: the `&mut [E]` of structures
/// of arrays. Its parts can go to different threads.
///
/// ```
/// # use quatlane::{Quat, SoaVec, batch};
/// let mut rotations = SoaVec::filled(1000, Quat::from_xyzw(0.0, 0.0, 0.0, 2.0));
/// std::thread::scope(|scope| {
///     for part in rotations.as_mut_slice().chunks_mut(512) {
///         scope.spawn(move || batch::normalize_in_place(part));
///     }
/// });
/// assert!(rotations.iter().all(|q| q == Quat::IDENTITY));
/// ```
pub struct SoaSliceMut<'a, E: Element>(pub(crate) ColumnsMut<'a, E::Scalar, E::Starts>);

impl<'a, E: Element> SoaSliceMut<'a, E> {
    /// A view of your own columns, one for each float of `E` in memory order, at any alignment.
    ///
    /// # Errors
    /// If their lengths differ.
    #[inline]
    pub fn from_columns(columns: E::Columns<&'a mut [E::Scalar]>) -> Result<Self, LengthError> {
        check_columns(columns.as_ref())?;
        Ok(Self(ColumnsMut::new(columns.into_iter())))
    }

    /// A shared view of the same elements.
    #[inline]
    #[must_use]
    pub fn as_slice(&self) -> SoaSlice<'_, E> {
        SoaSlice(self.0.shared())
    }

    /// The same view for a shorter time, so that this one can be used again afterwards.
    #[inline]
    #[must_use]
    pub fn as_mut_slice(&mut self) -> SoaSliceMut<'_, E> {
        SoaSliceMut(self.0.reborrow())
    }

    /// The first `mid` elements, or all if there are fewer, and the rest.
    #[inline]
    #[must_use]
    pub fn split_at_mut(self, mid: usize) -> (Self, Self) {
        let (head, tail) = self.0.split_at(mid);
        (Self(head), Self(tail))
    }

    /// Views of `size` elements each, and a last one of what is left. A zero `size` counts as
    /// one. With a multiple of 16, threads that write owned storage share no cache line.
    #[inline]
    pub fn chunks_mut(self, size: usize) -> impl Iterator<Item = Self> {
        let mut rest = Some(self);
        core::iter::from_fn(move || {
            let (head, tail) =
                rest.take().filter(|rest| !rest.is_empty())?.split_at_mut(size.max(1));
            rest = Some(tail);
            Some(head)
        })
    }

    #[inline]
    pub(super) fn replace(&mut self, index: usize, value: E) -> Option<E> {
        let old = self.get(index)?;
        for (column, &float) in self.columns_mut().into_iter().zip(value.floats()) {
            *column.get_mut(index)? = float;
        }
        Some(old)
    }
}

readable!([E: Element] SoaSliceMut<'_, E>);
