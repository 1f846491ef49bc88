//! Storage of a fixed length, with no allocator.

use crate::lanes::Array;
use crate::memory::columns::{Columns, ColumnsMut};
use crate::memory::element::Single;
use crate::memory::inline_column::InlineColumn;
use crate::memory::padded::Padded;
use crate::{Element, SoaIter, SoaSlice, SoaSliceMut};

/// `N` elements stored inline, one 64-byte-aligned column for each component. It needs no allocator.
///
/// Each column takes the next multiple of 64 bytes above the size of its floats.
///
/// ```
/// # use quatlane::{Quat, SoaArray, batch};
/// let mut joints = SoaArray::<Quat, 24>::filled(Quat::IDENTITY);
/// batch::mul_assign(&mut joints, Quat::from_rotation_x(0.1))?;
/// assert_eq!(joints.get(23), Some(Quat::from_rotation_x(0.1)));
/// # Ok::<(), quatlane::LengthError>(())
/// ```
pub struct SoaArray<E: Element, const N: usize>(E::Columns<InlineColumn<E::Scalar, N>>);

impl<E: Element, const N: usize> SoaArray<E, N> {
    /// `value` in every place.
    #[inline]
    #[must_use]
    pub fn filled(value: E) -> Self {
        Self(Array::from_fn(|k| InlineColumn::filled(value.floats()[k])))
    }

    /// `element(index)` in each place.
    #[inline]
    #[must_use]
    pub fn from_fn(mut element: impl FnMut(usize) -> E) -> Self {
        let mut array = Self::filled(E::zeroed());
        for index in 0..N {
            array.set(index, element(index));
        }
        array
    }

    /// A shared view of all elements.
    #[inline]
    #[must_use]
    pub fn as_slice(&self) -> SoaSlice<'_, E> {
        SoaSlice(self.padded().columns())
    }

    /// An exclusive view of all elements.
    #[inline]
    #[must_use]
    pub fn as_mut_slice(&mut self) -> SoaSliceMut<'_, E> {
        SoaSliceMut(self.padded_mut().into_columns())
    }

    #[inline(always)]
    pub(crate) fn padded(&self) -> Padded<Columns<'_, E::Scalar, E::Starts>, N> {
        InlineColumn::padded(self.0.as_ref())
    }

    #[inline(always)]
    pub(crate) fn padded_mut(&mut self) -> Padded<ColumnsMut<'_, E::Scalar, E::Starts>, N> {
        InlineColumn::padded_mut(self.0.as_mut())
    }
}

readable!([E: Element, const N: usize] SoaArray<E, N>);

impl<E: Element, const N: usize> Clone for SoaArray<E, N> {
    fn clone(&self) -> Self {
        Self(Array::from_fn(|k| self.0[k]))
    }
}

impl<E: Element + Default, const N: usize> Default for SoaArray<E, N> {
    fn default() -> Self {
        Self::filled(E::default())
    }
}

impl<E: Element, const N: usize> From<[E; N]> for SoaArray<E, N> {
    fn from(elements: [E; N]) -> Self {
        Self::from_fn(|index| elements[index])
    }
}
