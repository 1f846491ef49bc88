//! Structure-of-arrays storage: one column of floats for each component.

/// The reading methods and traits that every container has, from its `as_slice`.
macro_rules! readable {
    ([$($generics:tt)*] $container:ty) => {
        impl<$($generics)*> $container {
            /// The number of elements.
            #[inline]
            #[must_use]
            pub fn len(&self) -> usize {
                self.as_slice().len()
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
                self.as_slice().get(index)
            }

            /// Replaces the element at `index` and returns the old one. Past the end it changes
            /// nothing and returns `None`.
            #[inline]
            pub fn set(&mut self, index: usize, value: E) -> Option<E> {
                self.as_mut_slice().replace(index, value)
            }

            /// Sets every element to `value`.
            #[inline]
            pub fn fill(&mut self, value: E) {
                for (column, &float) in self.columns_mut().into_iter().zip(value.floats()) {
                    column.fill(float);
                }
            }

            /// The elements, by value.
            #[inline]
            pub fn iter(&self) -> SoaIter<'_, E> {
                self.as_slice().iter()
            }

            /// The column of each component, in memory order.
            #[inline]
            #[must_use]
            pub fn columns(&self) -> E::Columns<&[E::Scalar]> {
                self.as_slice().columns()
            }

            /// The column of each component, in memory order, to change.
            #[inline]
            #[must_use]
            pub fn columns_mut(&mut self) -> E::Columns<&mut [E::Scalar]> {
                self.as_mut_slice().0.into_columns()
            }
        }

        impl<'s, $($generics)*> IntoIterator for &'s $container {
            type Item = E;
            type IntoIter = SoaIter<'s, E>;
            #[inline]
            fn into_iter(self) -> SoaIter<'s, E> {
                self.iter()
            }
        }

        impl<$($generics)*> PartialEq for $container {
            fn eq(&self, other: &Self) -> bool {
                self.as_slice() == other.as_slice()
            }
        }

        impl<$($generics)*> core::fmt::Debug for $container {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.as_slice().fmt(f)
            }
        }
    };
}

mod array;
mod slice;
mod slice_mut;
#[cfg(feature = "alloc")]
mod vec;

pub use array::SoaArray;
pub use slice::{SoaIter, SoaSlice};
pub use slice_mut::SoaSliceMut;
#[cfg(feature = "alloc")]
pub use vec::SoaVec;

use crate::LengthError;

/// Checks that all columns are as long as the first.
fn check_columns<T>(columns: &[impl AsRef<[T]>]) -> Result<(), LengthError> {
    let expected = columns.first().map_or(0, |column| column.as_ref().len());
    columns.iter().try_for_each(|column| LengthError::check(expected, column.as_ref().len()))
}
