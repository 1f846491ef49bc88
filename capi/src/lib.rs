//! quatlane's C functions. `include/quatlane.h` documents them, and is each one's safety contract.
#![no_std]
#![allow(non_camel_case_types, clippy::missing_safety_doc)]

#[cfg(feature = "heap")]
extern crate alloc;

#[cfg(feature = "heap")]
#[macro_use]
mod handle;

mod batch;
mod operand;
mod packed;
#[cfg(feature = "heap")]
mod rig;
mod runtime;
mod single;
#[cfg(feature = "heap")]
mod skin;
mod soa;
mod status;
mod types;

/// The header as assertions, which `scripts/check-capi` writes.
#[cfg(header_check)]
mod header {
    use crate::{
        batch::*, handle::*, packed::*, rig::*, single::*, skin::*, soa::*, status::*, types::*,
    };
    use core::ffi::*;
    include!(env!("QUATLANE_HEADER_CHECK"));
}
