//! Views of one field of many structs.

use super::element::{Element, Single};
use super::prefetch::{Ahead, opaque};
use super::record::{self, Stored};
use super::sweep::{Chunk, padding_in_each};
use super::{dense, scattered};
use crate::lanes::{Array, Lanes};
use bytemuck::Pod;
use core::fmt::{self, Debug, Formatter};
use core::marker::PhantomData;
use core::ops::Range;

/// What a field is part of: a struct, whose size is the stride, or `[u8]` for a stride that is known
/// only at run time and proves no alignment.
pub trait Owner {
    /// The struct's size.
    const SIZE: Option<usize>;
    /// Whether the fields follow each other with no gap, as a slice's items do.
    const DENSE: bool = false;
}

impl<S> Owner for S {
    const SIZE: Option<usize> = Some(size_of::<S>());
}

impl Owner for [u8] {
    const SIZE: Option<usize> = None;
}

/// The owner of records that follow each other with no gap. A slice operand is a field with this owner.
pub struct Dense<R>(#[allow(dead_code)] [R]);

impl<R> Owner for Dense<R> {
    const SIZE: Option<usize> = Some(size_of::<R>());
    const DENSE: bool = true;
}

/// An `R` in each of many `S`s, to read. It comes from [`fields!`](crate::fields), or with the default `S` from
/// [`Interleaved`](crate::Interleaved).
// For each index below `len`, a valid `R` is readable during `'a` at `first` plus that many strides.
// If `S` is a struct, its size is the stride and the `R`s are aligned.
pub struct Field<'a, R, S: ?Sized = [u8]> {
    first: *mut R,
    stride: usize,
    len: usize,
    borrow: PhantomData<&'a R>,
    owner: PhantomData<fn(&S)>,
}

/// An `R` in each of many `S`s, to read and write. It comes from [`fields!`](crate::fields), or with the default
/// `S` from [`InterleavedMut`](crate::InterleavedMut). Pass `&field` or `&mut field` to keep it.
// The `R`s are also writable, overlap each other nowhere, and are reached by nothing else.
pub struct FieldMut<'a, R, S: ?Sized = [u8]>(Field<'a, R, S>, PhantomData<&'a mut R>);

// SAFETY: it stands for a `&R` to each record, and reaches no other part of an `S`.
unsafe impl<R: Sync, S: ?Sized> Send for Field<'_, R, S> {}
// SAFETY: as above.
unsafe impl<R: Sync, S: ?Sized> Sync for Field<'_, R, S> {}

impl<R, S: ?Sized> Clone for Field<'_, R, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, S: ?Sized> Copy for Field<'_, R, S> {}

impl<'a, R> Field<'a, R, Dense<R>> {
    /// The items of a slice.
    #[inline(always)]
    pub(crate) fn of_slice(items: &'a [R]) -> Self {
        // SAFETY: the items are valid, aligned and borrowed, and their size apart.
        unsafe { Self::from_raw(items.as_ptr().cast_mut(), size_of::<R>(), items.len()) }
    }
}

impl<'a, R> FieldMut<'a, R, Dense<R>> {
    /// The items of a slice.
    #[inline(always)]
    pub(crate) fn of_slice(items: &'a mut [R]) -> Self {
        // SAFETY: as for a shared slice, and the borrow is exclusive.
        unsafe { Self::from_raw(items.as_mut_ptr(), size_of::<R>(), items.len()) }
    }
}

impl<'a, R, S: Owner + ?Sized> Field<'a, R, S> {
    /// # Safety
    /// The type's invariant must hold.
    #[inline(always)]
    pub(super) unsafe fn from_raw(first: *mut R, stride: usize, len: usize) -> Self {
        Self { first, stride, len, borrow: PhantomData, owner: PhantomData }
    }

    /// The number of elements.
    #[inline(always)]
    #[must_use]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are none.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// A copy of one element, or `None` past the end.
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<R>
    where
        R: Copy,
    {
        // SAFETY: the type's invariant.
        (index < self.len).then(|| unsafe { self.address(index).read_unaligned() })
    }

    /// A copy of each element.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = R> + Clone + use<'a, R, S>
    where
        R: Copy,
    {
        let field = *self;
        // SAFETY: the type's invariant.
        (0..self.len).map(move |index| unsafe { field.address(index).read_unaligned() })
    }

    /// Whether the records are known to be aligned.
    #[inline(always)]
    pub(super) fn is_aligned(&self) -> bool {
        S::SIZE.is_some()
    }

    #[inline(always)]
    pub(super) fn stride(&self) -> usize {
        S::SIZE.unwrap_or(self.stride)
    }

    #[inline(always)]
    pub(super) fn address(&self, index: usize) -> *mut R {
        self.first.wrapping_byte_add(index.wrapping_mul(self.stride()))
    }

    /// The address of a chunk's first record.
    ///
    /// Where the stride is known only at run time, the compiler is kept from seeing that the index grows in
    /// steps. It would otherwise multiply out every lane's address on entering the loop, which a sweep that
    /// prefetches does again for each chunk.
    #[inline(always)]
    fn chunk_address<L: Lanes>(&self, at: Chunk<L>) -> *mut R {
        let start = at.range().start;
        self.address(if const { S::SIZE.is_none() && L::WIDTH > 1 } {
            opaque(start)
        } else {
            start
        })
    }

    /// The elements before `mid`, and the rest.
    #[cfg(feature = "rayon")]
    #[inline]
    pub(crate) fn split_at(self, mid: usize) -> (Self, Self) {
        let mid = mid.min(self.len);
        (Self { len: mid, ..self }, Self { first: self.address(mid), len: self.len - mid, ..self })
    }

    /// The same bytes as another type.
    #[inline]
    pub(crate) fn cast<Q: Pod>(self) -> Field<'a, Q, S>
    where
        R: Pod,
    {
        const { assert!(size_of::<Q>() == size_of::<R>() && align_of::<Q>() <= align_of::<R>()) };
        // SAFETY: any `R` is a valid and aligned `Q`, and any `Q` a valid `R`.
        unsafe { Field::from_raw(self.first.cast(), self.stride, self.len) }
    }

    /// Reads one element; zeros past the end.
    #[inline(always)]
    pub(crate) fn read<E: Element>(&self, index: usize) -> E
    where
        R: Stored<E>,
    {
        if index >= self.len {
            return E::zeroed();
        }
        // SAFETY: the type's invariant.
        unsafe { record::read(self.address(index), self.is_aligned()) }
    }

    /// Prefetches the records of a later chunk.
    #[inline(always)]
    pub(crate) fn prefetch<L: Lanes>(&self, ahead: &mut Ahead<L>) {
        ahead.records(self.first, self.stride());
    }

    /// Reads a chunk into one register a component.
    #[inline(always)]
    pub(crate) fn load<L: Lanes<Elem = E::Scalar>, E: Element>(&self, at: Chunk<L>) -> E::Columns<L>
    where
        R: Stored<E>,
    {
        // `Solo` lanes want a quaternion in one load, which `record::read` gives.
        if const { S::DENSE && R::PLACES.dense && !L::SOLO }
            && (const { !dense::gathers_faster::<L, E::Columns<L>>() } || at.is_partial())
        {
            // SAFETY: the records are valid and aligned, and follow each other.
            return dense::load(unsafe { core::slice::from_raw_parts(self.first, self.len) }, at);
        }
        framed!({
            let (first, stride) = (self.chunk_address(at), self.stride());
            if !at.fits(self.len) {
                padding_in_each()
            } else if const { L::WIDTH == 1 } {
                // SAFETY: the chunk is one of the records.
                E::flatten(
                    unsafe { record::read::<E, R>(first, self.is_aligned()) }.broadcast::<L>(),
                )
            } else if at.is_partial() {
                let mut values: E::Columns<L> = padding_in_each();
                self.read_few::<E>(at.range(), floats_of(values.as_mut()));
                values
            } else {
                // SAFETY: the chunk fits, and has a record for every lane.
                unsafe {
                    scattered::load(
                        #[inline(always)]
                        |lane| first.wrapping_byte_add(lane * stride),
                    )
                }
            }
        })
    }

    /// Copies the elements of a partial chunk to the first lanes of `floats`, which is one register for
    /// each component. It is not inlined, so that every backend and kernel can share it.
    #[inline(never)]
    fn read_few<E: Element>(self, range: Range<usize>, floats: &mut [E::Scalar])
    where
        R: Stored<E>,
    {
        let width = floats.len() / E::Columns::<()>::LEN;
        for (index, lane) in range.zip(0..width) {
            let value: E = self.read(index);
            E::Columns::<()>::each_index(|k| floats[k * width + lane] = value.floats()[k]);
        }
    }
}

/// The floats of some registers.
#[inline(always)]
pub(super) fn floats_of<L: Lanes>(registers: &mut [L]) -> &mut [L::Elem] {
    let len = registers.len() * L::WIDTH;
    // SAFETY: a `Register` is `WIDTH` floats and nothing else.
    unsafe { core::slice::from_raw_parts_mut(registers.as_mut_ptr().cast(), len) }
}

impl<'a, R, S: Owner + ?Sized> FieldMut<'a, R, S> {
    /// # Safety
    /// The type's invariant must hold.
    #[inline(always)]
    pub(super) unsafe fn from_raw(first: *mut R, stride: usize, len: usize) -> Self {
        // SAFETY: this type's invariant includes that one.
        Self(unsafe { Field::from_raw(first, stride, len) }, PhantomData)
    }

    /// The number of elements.
    #[inline(always)]
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.len
    }

    /// Whether there are none.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A copy of one element, or `None` past the end.
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<R>
    where
        R: Copy,
    {
        self.0.get(index)
    }

    /// A copy of each element.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = R> + Clone + use<'_, R, S>
    where
        R: Copy,
    {
        self.shared().iter()
    }

    /// The same elements, to read.
    #[inline(always)]
    pub(crate) fn shared(&self) -> Field<'_, R, S> {
        self.0
    }

    /// The same elements, to read for as long as they could be written.
    #[inline(always)]
    pub(crate) fn into_shared(self) -> Field<'a, R, S> {
        self.0
    }

    /// The same elements, for a shorter time.
    #[inline(always)]
    pub(crate) fn reborrow(&mut self) -> FieldMut<'_, R, S> {
        FieldMut(self.0, PhantomData)
    }

    /// The elements before `mid`, and the rest.
    #[cfg(feature = "rayon")]
    #[inline]
    pub(crate) fn split_at(self, mid: usize) -> (Self, Self) {
        let (head, tail) = self.0.split_at(mid);
        (Self(head, PhantomData), Self(tail, PhantomData))
    }

    /// The same bytes as another type.
    #[inline]
    pub(crate) fn cast<Q: Pod>(self) -> FieldMut<'a, Q, S>
    where
        R: Pod,
    {
        FieldMut(self.0.cast(), PhantomData)
    }

    /// Writes one element; nothing past the end.
    #[inline(always)]
    pub(crate) fn write<E: Element>(&mut self, index: usize, value: E)
    where
        R: Stored<E>,
    {
        if index < self.0.len {
            // SAFETY: the type's invariant.
            unsafe { record::write(self.0.address(index), self.0.is_aligned(), value) }
        }
    }

    /// Writes one register a component to a chunk.
    #[inline(always)]
    pub(crate) fn store<L: Lanes<Elem = E::Scalar>, E: Element>(
        &mut self,
        at: Chunk<L>,
        values: E::Columns<L>,
    ) where
        R: Stored<E>,
    {
        if const { S::DENSE && R::PLACES.dense }
            && (const { !dense::scatters_faster::<L, E::Columns<L>>() } || at.is_partial())
        {
            // SAFETY: as in `load`, and they are writable.
            return dense::store(
                unsafe { core::slice::from_raw_parts_mut(self.0.first, self.0.len) },
                at,
                values,
            );
        }
        framed!({
            let (first, stride) = (self.0.chunk_address(at), self.0.stride());
            if !at.fits(self.0.len) {
            } else if const { L::WIDTH == 1 } {
                // SAFETY: the chunk is one of the records.
                unsafe { record::write(first, self.0.is_aligned(), E::first_lane(values)) }
            } else if at.is_partial() {
                self.reborrow().write_few::<E>(at.range(), floats_of({ values }.as_mut()));
            } else {
                // SAFETY: the chunk fits, and has a record for every lane.
                unsafe {
                    scattered::store(
                        #[inline(always)]
                        |lane| first.wrapping_byte_add(lane * stride),
                        values,
                    );
                }
            }
        })
    }

    /// Undoes `read_few`.
    #[inline(never)]
    fn write_few<E: Element>(mut self, range: Range<usize>, floats: &[E::Scalar])
    where
        R: Stored<E>,
    {
        let width = floats.len() / E::Columns::<()>::LEN;
        for (index, lane) in range.zip(0..width) {
            self.write(index, E::from_floats(|k| floats[k * width + lane]));
        }
    }
}

impl<R: Copy + Debug, S: Owner + ?Sized> Debug for Field<'_, R, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl<R: Copy + Debug, S: Owner + ?Sized> Debug for FieldMut<'_, R, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
