//! `Selection`, which runs a kernel on chosen elements of an operand, or on pairs of them.
//!
//! # Why it is sound
//!
//! `Selection::of` turns one exclusive view into `N` of them, which may go to one kernel or to different
//! threads. Each is a copy of the same pointers. Four things keep them apart:
//!
//! 1. `Selection::new` checks that every index is below `len` and that none appears twice, in any row or
//!    place. The indices stay borrowed, so they cannot change afterwards.
//! 2. `of` checks that the view has `len` elements, and consumes it.
//! 3. A `Selected` has one place of each row. It reaches only the elements that those name, and has no
//!    way to give its view back. A partial chunk goes element by element, so spare lanes reach nothing.
//! 4. A `View` makes no reference to its elements, and touches no byte outside those it is asked for.
//!
//! So no two `Selected` of one view share an element, and neither do two lanes of one chunk.

use super::element::{Element, Single};
use super::field::{Field, floats_of};
use super::indexed::{Indexed, IndexedMut, View};
use super::record::Private;
use super::sweep::{Chunk, padding_in_each};
use crate::lanes::{Array, Lanes};
use crate::{LengthError, SelectionError};
use core::fmt::{self, Debug, Formatter};

/// A list of chosen elements, or of pairs or larger groups of them, for a kernel to run on.
///
/// It is checked once: every index is in range, and none appears twice. A constraint solver makes one
/// for each colour of its graph. To read one element for many, use a body's `lookup`.
///
/// ```
/// use quatlane::{Selection, Vec3, kernel};
///
/// kernel! {
///     fn pull(a: &mut Vec3, b: &mut Vec3, share: f32) {
///         let gap = (*b - *a) * share;
///         (*a, *b) = (*a + gap, *b - gap);
///     }
/// }
///
/// let mut points = [Vec3::ZERO, Vec3::Y, Vec3::X];
/// let links = Selection::new(&[[0, 2]], points.len())?;
/// let [a, b] = links.of(&mut points)?;
/// pull(a, b, 0.25)?;
/// assert_eq!(points, [Vec3::X * 0.25, Vec3::Y, Vec3::X * 0.75]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Selection<'a, const N: usize = 1> {
    rows: &'a [[u32; N]],
    /// The length of the operands that it selects from.
    among: usize,
}

/// One row of a [`Selection`]: a `[u32; N]`, or a `u32` for a plain list. Sealed.
#[diagnostic::on_unimplemented(
    message = "a selection's rows are `u32` or `[u32; N]`, not `{Self}`"
)]
pub trait Row<const N: usize>: Sized {
    #[doc(hidden)]
    fn as_arrays(rows: &[Self], _: Private) -> &[[u32; N]];
}

impl Row<1> for u32 {
    #[inline]
    fn as_arrays(rows: &[u32], _: Private) -> &[[u32; 1]] {
        rows.as_chunks().0
    }
}

impl<const N: usize> Row<N> for [u32; N] {
    #[inline]
    fn as_arrays(rows: &[Self], _: Private) -> &[Self] {
        rows
    }
}

/// What a [`Selection`] can select from: any operand but a single value. Sealed.
#[diagnostic::on_unimplemented(
    message = "a selection cannot select from `{Self}`",
    note = "pass one view from `fields!`, or a reference to a slice, array, Vec, SoaVec or SoaArray"
)]
pub trait Selectable {
    #[doc(hidden)]
    type View: View;
    #[doc(hidden)]
    fn into_view(self, _: Private) -> Self::View;
}

impl<'a, const N: usize> Selection<'a, N> {
    /// Checks `rows` of indices into operands of `len` elements. A row is a `u32` or a `[u32; N]`.
    ///
    /// With the `alloc` feature, the check may briefly allocate up to eight bytes an index. Without it, the
    /// check reads the list once for each run of 2,048 elements that has a selected one.
    ///
    /// # Errors
    /// If an index is `len` or more, or appears twice anywhere in the rows.
    pub fn new<R: Row<N>>(rows: &'a [R], len: usize) -> Result<Self, SelectionError> {
        let rows = R::as_arrays(rows, Private);
        super::distinct::check(rows.as_flattened(), N, len)?;
        Ok(Self { rows, among: len })
    }

    /// The number of rows, which is the length of the operands that [`of`](Self::of) gives.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether there are no rows.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// One operand for each place in a row: the first has the element that each row's first index names,
    /// and so on. They can be written if `operand` can.
    ///
    /// # Errors
    /// If the length of `operand` is not the one that was given to [`new`](Self::new).
    #[inline]
    pub fn of<O: Selectable>(
        &self,
        operand: O,
    ) -> Result<[Selected<'a, O::View, N>; N], LengthError> {
        let view = operand.into_view(Private);
        LengthError::check(self.among, view.count())?;
        let first = self.rows.as_ptr().cast::<u32>().cast_mut();
        // SAFETY: the top of this file says why the view may be copied. Each row has a `u32` at `place`.
        Ok(core::array::from_fn(|place| unsafe {
            Selected {
                view: core::ptr::read(&view),
                indices: Field::from_raw(first.wrapping_add(place), 4 * N, self.rows.len()),
            }
        }))
    }
}

/// The elements of an operand that one place in a [`Selection`]'s rows names. It is an operand too; pass
/// `&selected` or `&mut selected` to keep it.
// The indices are distinct and below the view's count. If the view can write, nothing else reaches the
// elements that they name.
pub struct Selected<'a, V, const N: usize = 1> {
    view: V,
    indices: Field<'a, u32, [u32; N]>,
}

impl<V, const N: usize> Selected<'_, V, N> {
    /// The number of elements.
    #[inline(always)]
    #[must_use]
    pub fn len(&self) -> usize {
        self.indices.len()
    }

    /// Whether there are none.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.indices.is_empty()
    }

    /// The elements before `mid`, and the rest.
    #[cfg(feature = "rayon")]
    #[inline]
    pub(crate) fn split_at(self, mid: usize) -> (Self, Self)
    where
        V: View,
    {
        let (head, tail) = self.indices.split_at(mid);
        // SAFETY: the two copies of the view have different indices.
        let copy = unsafe { core::ptr::read(&self.view) };
        (Self { view: copy, indices: head }, Self { view: self.view, indices: tail })
    }

    /// Reads a chunk into one register a component.
    #[inline(always)]
    pub(crate) fn load<L: Lanes<Elem = E::Scalar>, E: Element>(&self, at: Chunk<L>) -> E::Columns<L>
    where
        V: Indexed<E>,
    {
        framed!({
            let (indices, start) = (self.indices, at.range().start);
            if !at.fits(self.len()) {
                padding_in_each()
            } else if at.is_partial() {
                self.load_each(at.range().len(), |lane| start + lane)
            } else {
                // SAFETY: the chunk has a row for every lane, and each index is below the view's count.
                unsafe {
                    self.view.gather(
                        #[inline(always)]
                        |lane| indices.address(start + lane).read() as usize,
                    )
                }
            }
        })
    }

    /// Writes one register a component to a chunk.
    #[inline(always)]
    pub(crate) fn store<L: Lanes<Elem = E::Scalar>, E: Element>(
        &mut self,
        at: Chunk<L>,
        values: E::Columns<L>,
    ) where
        V: IndexedMut<E>,
    {
        framed!({
            let (indices, start) = (self.indices, at.range().start);
            if !at.fits(self.len()) {
            } else if at.is_partial() {
                self.store_each(at.range().len(), |lane| start + lane, values);
            } else {
                // SAFETY: as in `load`, and the indices are distinct.
                unsafe {
                    self.view.scatter(
                        #[inline(always)]
                        |lane| indices.address(start + lane).read() as usize,
                        values,
                    );
                }
            }
        })
    }

    /// Reads the element of `row(lane)` into each of the first `count` lanes, one at a time. Other lanes,
    /// and those whose row does not exist, get padding.
    #[inline(always)]
    pub(crate) fn load_each<L: Lanes<Elem = E::Scalar>, E: Element>(
        &self,
        count: usize,
        row: impl Fn(usize) -> usize,
    ) -> E::Columns<L>
    where
        V: Indexed<E>,
    {
        let mut values: E::Columns<L> = padding_in_each();
        for lane in 0..count.min(L::WIDTH) {
            let Some(index) = self.indices.get(row(lane)) else { continue };
            // SAFETY: the index is one of this selection's. The copy of the view ends with the call.
            let value: E = unsafe { read_one(core::ptr::read(&self.view), index) };
            for (k, &float) in value.floats().iter().enumerate() {
                floats_of(values.as_mut())[k * L::WIDTH + lane] = float;
            }
        }
        values
    }

    /// Undoes `load_each`.
    #[inline(always)]
    pub(crate) fn store_each<L: Lanes<Elem = E::Scalar>, E: Element>(
        &mut self,
        count: usize,
        row: impl Fn(usize) -> usize,
        mut values: E::Columns<L>,
    ) where
        V: IndexedMut<E>,
    {
        let floats = floats_of(values.as_mut());
        for lane in 0..count.min(L::WIDTH) {
            let Some(index) = self.indices.get(row(lane)) else { continue };
            let value = E::from_floats(|k| floats[k * L::WIDTH + lane]);
            // SAFETY: as in `load_each`.
            unsafe { write_one(core::ptr::read(&self.view), index, value) }
        }
    }
}

/// Reads one element. It is not inlined, so that the loop around it stays small. It takes a copy of the
/// view, since a reference would keep a kernel's operands out of registers.
///
/// # Safety
/// `index` must be below the view's count.
#[inline(never)]
unsafe fn read_one<E: Element>(view: impl Indexed<E>, index: u32) -> E {
    // SAFETY: the caller's contract.
    E::first_lane(unsafe { view.gather::<E::Scalar>(|_| index as usize) })
}

/// Undoes `read_one`.
///
/// # Safety
/// As there.
#[inline(never)]
unsafe fn write_one<E: Element>(mut view: impl IndexedMut<E>, index: u32, value: E) {
    // SAFETY: the caller's contract.
    unsafe { view.scatter::<E::Scalar>(|_| index as usize, Array::from_fn(|k| value.floats()[k])) }
}

impl<V, const N: usize> Debug for Selected<'_, V, N> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Selected").field("indices", &self.indices).finish_non_exhaustive()
    }
}
