//! Checks a pointer, a stride and a count, and makes them an operand.

use crate::status::*;
use crate::types::Floats;
use quatlane::__private::{Aliased, Dense, records, records_mut};
use quatlane::{Field, FieldMut};

/// Checks that `count` items of `size` bytes can be where they are said to be.
#[inline(always)]
pub fn check<U>(first: *const U, size: usize, stride: usize, count: usize) -> Outcome {
    let Some(last) = count.checked_sub(1) else { return Ok(()) };
    let span =
        last.checked_mul(stride).and_then(|offset| isize::try_from(offset.checked_add(size)?).ok());
    match span.and_then(|span| first.addr().checked_add_signed(span)) {
        _ if first.is_null() => Err(QL_ERROR_NULL),
        None => Err(QL_ERROR_OVERFLOW),
        Some(_) => Ok(()),
    }
}

/// [`check`] for an output.
#[inline(always)]
pub fn check_output<U>(first: *mut U, size: usize, stride: usize, count: usize) -> Outcome {
    check(first, size, stride, count)?;
    if stride < size { Err(QL_ERROR_STRIDE) } else { Ok(()) }
}

/// The start of a plain array, which is aligned and not null even if it is empty.
#[inline(always)]
pub fn array<U>(first: *const U, count: usize) -> Outcome<*mut [U]> {
    check(first, size_of::<U>(), size_of::<U>(), count)?;
    let first = if count == 0 { core::ptr::dangling() } else { first };
    let all = core::ptr::slice_from_raw_parts_mut(first.cast_mut(), count);
    if first.is_aligned() { Ok(all) } else { Err(QL_ERROR_ARGUMENT) }
}

/// Checked elements to read.
pub struct In<C: Floats> {
    first: *const C::Record,
    stride: usize,
    count: usize,
    /// A copy of a repeated value, which the output then cannot change.
    repeated: C::Record,
}

impl<C: Floats> In<C> {
    /// # Safety
    /// Unless they are refused, the elements must be readable for as long as this is used.
    #[inline(always)]
    pub unsafe fn new(first: *const C, stride: usize, count: usize) -> Outcome<Self> {
        check(first, size_of::<C>(), stride, count)?;
        let first = first.cast::<C::Record>();
        let repeated = if stride == 0 && count > 0 {
            // SAFETY: there is a first element.
            unsafe { first.read_unaligned() }
        } else {
            bytemuck::Zeroable::zeroed()
        };
        Ok(Self { first, stride, count, repeated })
    }

    /// Whether it is a slice in all but name.
    #[inline(always)]
    pub fn is_dense(&self) -> bool {
        self.stride == size_of::<C>() && self.first.is_aligned() && self.count > 0
    }

    /// The one value, if it is repeated.
    #[inline(always)]
    pub fn repeated(&self) -> Option<C::Value> {
        (self.stride == 0).then_some(bytemuck::must_cast(self.repeated))
    }

    #[inline(always)]
    pub fn strided(&self) -> Field<'_, C::Record> {
        let first = if self.stride == 0 { &raw const self.repeated } else { self.first };
        // SAFETY: the contract of `new`.
        unsafe { records(first, self.stride, self.count) }
    }

    /// The elements, or none if they are not dense.
    #[inline(always)]
    pub fn dense(&self) -> Field<'_, C::Record, Dense<C::Record>> {
        // SAFETY: the contract of `new`, and the check.
        unsafe { records(self.first, self.stride, if self.is_dense() { self.count } else { 0 }) }
    }
}

/// Checked elements to write.
pub struct Out<C: Floats>(In<C>);

impl<C: Floats> Out<C> {
    /// # Safety
    /// As for an input, with writable for readable.
    #[inline(always)]
    pub unsafe fn new(first: *mut C, stride: usize, count: usize) -> Outcome<Self> {
        check_output(first, size_of::<C>(), stride, count)?;
        // SAFETY: the caller's contract.
        unsafe { In::new(first, stride, count) }.map(Self)
    }

    #[inline(always)]
    pub fn is_dense(&self) -> bool {
        self.0.is_dense()
    }

    #[inline(always)]
    pub fn strided(&mut self) -> Aliased<FieldMut<'_, C::Record>> {
        // SAFETY: the contract of `new`. The other operands are views of the same kind.
        unsafe { records_mut(self.0.first.cast_mut(), self.0.stride, self.0.count) }
    }

    /// The elements, or none if they are not dense.
    #[inline(always)]
    pub fn dense(&mut self) -> Aliased<FieldMut<'_, C::Record, Dense<C::Record>>> {
        // SAFETY: as above, and the check.
        unsafe {
            records_mut(
                self.0.first.cast_mut(),
                self.0.stride,
                if self.is_dense() { self.0.count } else { 0 },
            )
        }
    }
}
