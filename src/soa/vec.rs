//! Storage that grows, on the heap.

use crate::memory::column_vec::ColumnVec;
use crate::memory::element::Single;
use crate::{Element, SoaIter, SoaSlice, SoaSliceMut};

/// A growable list stored one 64-byte-aligned column for each component, in one allocation: the
/// fastest operand for [`batch`](crate::batch). Like `Vec`, it panics or aborts if memory runs out.
///
/// ```
/// # use quatlane::{Quat, SoaVec};
/// let mut keys: SoaVec<Quat> = [0.1, 0.2].into_iter().map(Quat::from_rotation_x).collect();
/// keys.push(Quat::IDENTITY);
/// let [_, _, _, w] = keys.columns();
/// assert_eq!((keys.len(), w[2]), (3, 1.0));
/// ```
pub struct SoaVec<E: Element>(pub(crate) ColumnVec<E::Scalar, E::Starts>);

impl<E: Element> SoaVec<E> {
    /// An empty list, which allocates nothing.
    #[must_use]
    pub const fn new() -> Self {
        Self(ColumnVec::EMPTY)
    }

    /// An empty list with room for at least `capacity` elements.
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        Self(ColumnVec::with_capacity(capacity))
    }

    /// `len` copies of `value`.
    #[must_use]
    pub fn filled(len: usize, value: E) -> Self {
        let mut list = Self::with_capacity(len);
        list.resize(len, value);
        list
    }

    /// How many elements fit without another allocation.
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.0.capacity()
    }

    /// Makes room for at least `additional` more elements.
    pub fn reserve(&mut self, additional: usize) {
        let needed = self.len().saturating_add(additional);
        if needed > self.capacity() {
            *self = self.copy_with_capacity(needed.max(self.capacity().saturating_mul(2)));
        }
    }

    /// Adds an element at the end.
    pub fn push(&mut self, value: E) {
        let index = self.len();
        self.reserve(1);
        self.0.set_len(index + 1);
        self.set(index, value);
    }

    /// Removes the last element and returns it, or `None` if there is none.
    pub fn pop(&mut self) -> Option<E> {
        self.swap_remove(self.len().checked_sub(1)?)
    }

    /// Removes the element at `index` and returns it; the last one takes its place. Past the end
    /// it changes nothing and returns `None`.
    pub fn swap_remove(&mut self, index: usize) -> Option<E> {
        let removed = self.set(index, self.iter().next_back()?)?;
        self.truncate(self.len() - 1);
        Some(removed)
    }

    /// Shortens the list to `len`, or lengthens it with copies of `value`.
    pub fn resize(&mut self, len: usize, value: E) {
        let old_len = self.len();
        self.reserve(len.saturating_sub(old_len));
        self.0.set_len(len);
        self.as_mut_slice().split_at_mut(old_len).1.fill(value);
    }

    /// Keeps at most the first `len` elements.
    pub fn truncate(&mut self, len: usize) {
        self.0.set_len(len.min(self.len()));
    }

    /// Removes all elements and keeps the memory.
    pub fn clear(&mut self) {
        self.truncate(0);
    }

    /// A shared view of all elements.
    #[inline(always)]
    #[must_use]
    pub fn as_slice(&self) -> SoaSlice<'_, E> {
        SoaSlice(self.0.padded().columns())
    }

    /// An exclusive view of all elements.
    #[inline(always)]
    #[must_use]
    pub fn as_mut_slice(&mut self) -> SoaSliceMut<'_, E> {
        SoaSliceMut(self.0.padded_mut().into_columns())
    }

    fn copy_with_capacity(&self, capacity: usize) -> Self {
        let mut copy = Self::with_capacity(capacity);
        copy.0.set_len(self.len());
        for (to, from) in copy.columns_mut().into_iter().zip(self.columns()) {
            to.copy_from_slice(from);
        }
        copy
    }
}

readable!([E: Element] SoaVec<E>);

impl<E: Element> Clone for SoaVec<E> {
    fn clone(&self) -> Self {
        self.copy_with_capacity(self.len())
    }
}

impl<E: Element> Default for SoaVec<E> {
    fn default() -> Self {
        Self::new()
    }
}

impl<E: Element> Extend<E> for SoaVec<E> {
    fn extend<I: IntoIterator<Item = E>>(&mut self, elements: I) {
        let elements = elements.into_iter();
        self.reserve(elements.size_hint().0);
        elements.for_each(|element| self.push(element));
    }
}

impl<E: Element> FromIterator<E> for SoaVec<E> {
    fn from_iter<I: IntoIterator<Item = E>>(elements: I) -> Self {
        let mut list = Self::new();
        list.extend(elements);
        list
    }
}

impl<E: Element> From<&[E]> for SoaVec<E> {
    fn from(elements: &[E]) -> Self {
        elements.iter().copied().collect()
    }
}
