//! Safe ways between memory and lanes: the loop, and the layouts that it reads and writes.
//!
//! Only this module and `lanes` may use `unsafe`.
#![allow(unsafe_code)]

#[macro_use]
pub mod element;
#[macro_use]
pub mod record;

#[cfg(feature = "alloc")]
pub mod blocks;
pub mod field;
pub mod foreign;
pub mod gather;
pub mod grid;
pub mod inline_run;
pub mod interleaved;
#[cfg(feature = "alloc")]
pub mod lookup;
#[cfg(feature = "alloc")]
pub mod plane_vec;
pub mod planes;
pub mod prefetch;
pub mod roomy;
mod scattered;
pub mod slices;
pub mod structs;
pub mod sweep;
mod transpose;
