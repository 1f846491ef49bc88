//! Objects on the heap, and the text of why one was not made.

use crate::status::*;
use alloc::{boxed::Box, string::ToString};
use core::ffi::c_char;
use core::fmt::Display;

#[repr(C)]
pub struct ql_error {
    pub text: [c_char; 160],
}

/// A status, and perhaps more to say.
pub struct Refusal(ql_status, Option<Box<dyn Display>>);

impl From<ql_status> for Refusal {
    fn from(status: ql_status) -> Self {
        Self(status, None)
    }
}

pub fn bad_data(cause: impl Display + 'static) -> Refusal {
    Refusal(QL_ERROR_DATA, Some(Box::new(cause)))
}

/// The object behind a pointer.
///
/// # Safety
/// The pointer must be null, or valid during `'a`.
pub unsafe fn object<'a, H>(pointer: *const H) -> Outcome<&'a H> {
    // SAFETY: the caller's contract.
    unsafe { pointer.as_ref() }.ok_or(QL_ERROR_NULL)
}

/// Puts what `make` gives on the heap and its address in `out`, or else the reason in `error`.
///
/// # Safety
/// Each pointer must be null or writable.
pub unsafe fn create<H>(
    out: *mut *mut H,
    error: *mut ql_error,
    make: impl FnOnce() -> Result<H, Refusal>,
) -> ql_status {
    let made = if out.is_null() { Err(QL_ERROR_NULL.into()) } else { make() };
    let Refusal(status, cause) = match made {
        Ok(made) => {
            // SAFETY: the caller's contract.
            unsafe { out.write(Box::into_raw(Box::new(made))) };
            return QL_OK;
        }
        Err(refusal) => refusal,
    };
    if !error.is_null() {
        let (said, mut text) = (cause.map(|cause| cause.to_string()), [0; 160]);
        let bytes = said.as_ref().map_or(status_text(status).to_bytes(), |said| said.as_bytes());
        text[..159].iter_mut().zip(bytes).for_each(|(slot, &byte)| *slot = byte as c_char);
        // SAFETY: the caller's contract.
        unsafe { error.write(ql_error { text }) };
    }
    status
}

/// Defines the function that frees a kind of object.
macro_rules! destroy {
    ($name:ident: $kind:ty) => {
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(object: *mut $kind) {
            if !object.is_null() {
                // SAFETY: it came from `create`, and the caller gives it up.
                drop(unsafe { alloc::boxed::Box::from_raw(object) });
            }
        }
    };
}
