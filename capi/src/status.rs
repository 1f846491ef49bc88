//! What a call returns.

use core::ffi::{CStr, c_char, c_int};
use quatlane::LengthError;

pub type ql_status = c_int;

/// A call's result, with its status as the error.
pub type Outcome<V = ()> = Result<V, ql_status>;

pub const QL_OK: ql_status = 0;
pub const QL_ERROR_NULL: ql_status = 1;
pub const QL_ERROR_STRIDE: ql_status = 2;
pub const QL_ERROR_OVERFLOW: ql_status = 3;
pub const QL_ERROR_ARGUMENT: ql_status = 4;
pub const QL_ERROR_DATA: ql_status = 5;
pub const QL_ERROR_ROLE: ql_status = 6;
pub const QL_ERROR_NODE: ql_status = 7;

#[inline(always)]
pub fn status(call: impl FnOnce() -> Outcome) -> ql_status {
    call().err().unwrap_or(QL_OK)
}

/// The outcome of a kernel. Its operands were all given one length.
#[inline(always)]
pub fn ran(outcome: Result<(), LengthError>) -> Outcome {
    outcome.map_err(|_| QL_ERROR_ARGUMENT)
}

#[unsafe(no_mangle)]
pub extern "C" fn ql_status_text(status: ql_status) -> *const c_char {
    status_text(status).as_ptr()
}

pub fn status_text(status: ql_status) -> &'static CStr {
    match status {
        QL_OK => c"no error",
        QL_ERROR_NULL => c"a pointer is null",
        QL_ERROR_STRIDE => c"an output's stride is less than its element",
        QL_ERROR_OVERFLOW => c"an operand would pass the end of the address space",
        QL_ERROR_ARGUMENT => {
            c"a constant is unknown, a count or time does not fit, or an array is misaligned"
        }
        QL_ERROR_DATA => c"a rig, clip, mask or mesh is not valid, or an object is another rig's",
        QL_ERROR_ROLE => {
            c"a clip is additive and not added, or the reverse, or a plain layer has a mask"
        }
        QL_ERROR_NODE => {
            c"a node does not exist, is fixed and must turn, or is not below the one before"
        }
        _ => c"unknown status",
    }
}
