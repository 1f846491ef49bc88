//! Fields at a stride and offset that are known only at run time.

use super::field::{Field, FieldMut};
use crate::error::FieldError;
use bytemuck::Pod;
use core::marker::PhantomData;

/// The most fields of one [`InterleavedMut`].
const MOST_FIELDS: usize = 16;

/// Records in a buffer of bytes or floats, such as vertices or the points of a scan, to read.
///
/// Strides and offsets count the buffer's own items: bytes in a `[u8]`, floats in an `[f32]`. Any
/// alignment will do. Floats have the machine's byte order. See [`InterleavedMut`] for an example.
#[derive(Clone, Copy, Debug)]
pub struct Interleaved<'a, U> {
    buffer: &'a [U],
    stride: usize,
    count: usize,
}

impl<'a, U: Pod> Interleaved<'a, U> {
    /// `count` records that start `stride` items apart. The last may be cut short.
    #[inline]
    #[must_use]
    pub const fn new(buffer: &'a [U], stride: usize, count: usize) -> Self {
        Self { buffer, stride, count }
    }

    /// The `R` that starts `offset` items into each record.
    ///
    /// # Errors
    /// If it would pass the end of its record, or of the buffer.
    #[inline]
    pub fn field<R: Pod>(&self, offset: usize) -> Result<Field<'a, R>, FieldError> {
        let Self { buffer, stride, count } = *self;
        let [start, _, stride] = bytes::<U, R>(buffer.len(), stride, count, offset)?;
        let first = buffer.as_ptr().cast_mut().wrapping_byte_add(start);
        // SAFETY: each `R` is within the borrowed buffer, whose bytes are initialised and make one.
        Ok(unsafe { Field::from_raw(first.cast(), stride, count) })
    }
}

/// An [`Interleaved`] buffer to write as well. It gives up to 16 fields, which may not overlap.
///
/// ```
/// use quatlane::{InterleavedMut, Quat, Vec3, batch};
///
/// // Two vertices, each a position, a normal and two texture coordinates.
/// let mut floats = [1.0_f32, 0.0, 0.0, 0.0, 1.0, 0.0, 0.5, 0.5].repeat(2);
/// let mut vertices = InterleavedMut::new(&mut floats, 8, 2);
/// let (position, normal) = (vertices.field::<Vec3>(0)?, vertices.field::<Vec3>(3)?);
/// assert!(vertices.field::<f32>(5).is_err());
///
/// let half_turn = Quat::from_xyzw(0.0, 0.0, 1.0, 0.0);
/// batch::rotate_in_place(half_turn, position)?;
/// batch::rotate_in_place(half_turn, normal)?;
/// assert_eq!(floats[8..], [-1.0, 0.0, 0.0, 0.0, -1.0, 0.0, 0.5, 0.5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct InterleavedMut<'a, U> {
    buffer: *mut [U],
    stride: usize,
    count: usize,
    /// Where each field that was given out starts and ends, in bytes.
    taken: [Option<(usize, usize)>; MOST_FIELDS],
    borrow: PhantomData<&'a mut [U]>,
}

// SAFETY: it stands for a `&mut [U]`.
unsafe impl<U: Send> Send for InterleavedMut<'_, U> {}
// SAFETY: a shared reference to it reaches none of the buffer.
unsafe impl<U> Sync for InterleavedMut<'_, U> {}

impl<'a, U: Pod> InterleavedMut<'a, U> {
    /// `count` records that start `stride` items apart. The last may be cut short.
    #[inline]
    #[must_use]
    pub const fn new(buffer: &'a mut [U], stride: usize, count: usize) -> Self {
        Self { buffer, stride, count, taken: [None; MOST_FIELDS], borrow: PhantomData }
    }

    /// The `R` that starts `offset` items into each record.
    ///
    /// # Errors
    /// If it would pass the end of its record or of the buffer, overlaps a field that was given out
    /// before, or is the 17th.
    #[inline]
    pub fn field<R: Pod>(&mut self, offset: usize) -> Result<FieldMut<'a, R>, FieldError> {
        let [start, end, stride] =
            bytes::<U, R>(self.buffer.len(), self.stride, self.count, offset)?;
        if let Some(&(other, _)) =
            self.taken.iter().flatten().find(|other| start < other.1 && other.0 < end)
        {
            return Err(FieldError::Overlap { start, other });
        }
        *self.taken.iter_mut().find(|slot| slot.is_none()).ok_or(FieldError::TooMany)? =
            Some((start, end));
        // SAFETY: each `R` is within the buffer, which is borrowed exclusively and takes any bytes.
        // It is within its record too, where no other field has any of its bytes.
        Ok(unsafe {
            FieldMut::from_raw(self.buffer.cast::<R>().wrapping_byte_add(start), stride, self.count)
        })
    }
}

/// A field's start and end in its record, and the stride, in bytes, if every record has room for it.
#[inline]
fn bytes<U, R>(
    len: usize,
    stride: usize,
    count: usize,
    offset: usize,
) -> Result<[usize; 3], FieldError> {
    // A size that saturates is more than any buffer's, so it fails the second check wherever it is used.
    let [len, stride, start] =
        [len, stride, offset].map(|items| items.saturating_mul(size_of::<U>()));
    let end = start.saturating_add(size_of::<R>());
    if end > stride {
        return Err(FieldError::PastRecord { end, stride });
    }
    match count.checked_sub(1).map(|last| last.saturating_mul(stride).saturating_add(end)) {
        Some(end) if end > len => Err(FieldError::PastBuffer { end, len }),
        _ => Ok([start, end, stride]),
    }
}
