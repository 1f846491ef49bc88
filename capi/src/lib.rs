//! quatlane's C functions. `include/quatlane.h` documents them, and is each one's safety contract.
#![no_std]
#![allow(non_camel_case_types, clippy::missing_safety_doc)]

#[cfg(feature = "heap")]
extern crate alloc;

mod batch;
#[cfg(feature = "heap")]
mod characters;
mod fixed;
mod operand;
mod packed;
mod points;
mod runtime;
mod single;
mod soa;
mod status;
mod types;

/// The header as assertions, which `scripts/check-capi` writes.
#[cfg(header_check)]
mod header {
    use crate::characters::{
        crowd::*, handle::*, layers::*, player::*, rig::*, root_motion::*, skin::*,
    };
    use crate::{batch::*, fixed::*, packed::*, points::*, single::*, soa::*, status::*, types::*};
    use core::ffi::*;
    include!(env!("QUATLANE_HEADER_CHECK"));
}
