//! Safe ways between memory and lanes: the loop, and the layouts that it reads and writes.
//!
//! An operand's elements are either columns, one array of floats for each component, or records, each
//! of which holds one element's floats. Records are dense in a slice, and scattered in a field.
//!
//! Only this module and `lanes` may use `unsafe`.
#![allow(unsafe_code)]

#[macro_use]
pub mod element;
#[macro_use]
pub mod record;

#[cfg(feature = "alloc")]
pub mod blocks;
#[cfg(feature = "alloc")]
pub mod column_vec;
pub mod columns;
mod dense;
mod distinct;
pub mod field;
pub mod foreign;
pub mod gather;
pub mod indexed;
pub mod inline_column;
pub mod integer;
pub mod interleaved;
#[cfg(feature = "alloc")]
pub mod lookup;
pub mod padded;
pub mod prefetch;
mod scattered;
pub mod selection;
pub mod structs;
pub mod sweep;
mod transpose;
