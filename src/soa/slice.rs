//! The shared view, and its iterator.

use super::check_columns;
use crate::lanes::Array;
use crate::memory::columns::Columns;
use crate::memory::element::Single;
use crate::{Element, LengthError};
use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;
use core::ops::Range;

/// A shared view of elements stored one column for each component: the `&[E]` of structures of arrays.
///
/// ```
/// # use quatlane::{SoaSlice, Vec3};
/// let (xs, ys, zs) = ([1.0, 4.0], [2.0, 5.0], [3.0, 6.0]);
/// let points = SoaSlice::<Vec3>::from_columns([&xs, &ys, &zs])?;
/// assert_eq!(points.get(1), Some(Vec3::new(4.0, 5.0, 6.0)));
/// # Ok::<(), quatlane::LengthError>(())
/// ```
pub struct SoaSlice<'a, E: Element>(pub(crate) Columns<'a, E::Scalar, E::Starts>);

impl<'a, E: Element> SoaSlice<'a, E> {
    /// A view of your own columns, one for each float of `E` in memory order, at any alignment.
    ///
    /// # Errors
    /// If their lengths differ.
    #[inline]
    pub fn from_columns(columns: E::Columns<&'a [E::Scalar]>) -> Result<Self, LengthError> {
        check_columns(columns.as_ref())?;
        Ok(Self(Columns::new(|k| columns[k])))
    }

    /// The number of elements.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no elements.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The element at `index`, or `None` past the end.
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<E> {
        (index < self.len()).then(|| E::from_floats(|k| self.0.column(k)[index]))
    }

    /// The elements, by value.
    #[inline]
    pub fn iter(&self) -> SoaIter<'a, E> {
        SoaIter { indices: 0..self.len(), slice: *self }
    }

    /// The column of each component, in memory order.
    #[inline]
    #[must_use]
    pub fn columns(&self) -> E::Columns<&'a [E::Scalar]> {
        Array::from_fn(|k| self.0.column(k))
    }

    /// The elements in `range`, or `None` if it is backwards or out of bounds.
    #[inline]
    #[must_use]
    pub fn slice(&self, range: Range<usize>) -> Option<Self> {
        (range.start <= range.end && range.end <= self.len())
            .then(|| Self(self.0.part(range.start, range.len())))
    }

    /// The first `mid` elements, or all if there are fewer, and the rest.
    #[inline]
    #[must_use]
    pub fn split_at(self, mid: usize) -> (Self, Self) {
        (Self(self.0.part(0, mid)), Self(self.0.part(mid, usize::MAX)))
    }

    /// Views of `size` elements each, and a last one of what is left. A zero `size` counts as one.
    #[inline]
    pub fn chunks(self, size: usize) -> impl Iterator<Item = Self> {
        (0..self.len()).step_by(size.max(1)).map(move |start| Self(self.0.part(start, size.max(1))))
    }
}

impl<E: Element> Clone for SoaSlice<'_, E> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<E: Element> Copy for SoaSlice<'_, E> {}

impl<E: Element> PartialEq for SoaSlice<'_, E> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<E: Element> Debug for SoaSlice<'_, E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl<'a, E: Element> IntoIterator for SoaSlice<'a, E> {
    type Item = E;
    type IntoIter = SoaIter<'a, E>;
    #[inline]
    fn into_iter(self) -> SoaIter<'a, E> {
        self.iter()
    }
}

/// Yields the elements of a structure of arrays, by value.
#[derive(Clone, Debug)]
#[must_use]
pub struct SoaIter<'a, E: Element> {
    slice: SoaSlice<'a, E>,
    indices: Range<usize>,
}

impl<E: Element> Iterator for SoaIter<'_, E> {
    type Item = E;
    #[inline]
    fn next(&mut self) -> Option<E> {
        self.nth(0)
    }
    #[inline]
    fn nth(&mut self, n: usize) -> Option<E> {
        self.slice.get(self.indices.nth(n)?)
    }
    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<E: Element> DoubleEndedIterator for SoaIter<'_, E> {
    #[inline]
    fn next_back(&mut self) -> Option<E> {
        self.slice.get(self.indices.next_back()?)
    }
}

impl<E: Element> ExactSizeIterator for SoaIter<'_, E> {}
impl<E: Element> FusedIterator for SoaIter<'_, E> {}
