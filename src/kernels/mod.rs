//! What every batch call is made of: operands, `kernel!`, the choice of a backend, and the loop.

#[macro_use]
mod job;
#[macro_use]
pub mod operand;

pub mod access;
pub mod argument;
pub mod arguments;
mod backend;
pub mod call;
pub mod clash;
mod macros;
mod main_loop;
mod selected;
pub mod signature;
mod table;
pub mod text;

pub use backend::Kernels;
pub use operand::{Input, Output, Record, Stored};
