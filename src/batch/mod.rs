//! Operands, `kernel!`, and the stock kernels. Users see them as `quatlane::batch`, together with the
//! batch calls of `anim`.

#[macro_use]
mod job;
#[macro_use]
pub(crate) mod operand;

pub(crate) mod access;
pub(crate) mod kernel;
mod kernels;
#[cfg(feature = "rayon")]
mod parallel;
mod stock;

pub use kernels::Kernels;
pub use operand::{Input, Output, Record, Stored};
#[cfg(feature = "rayon")]
pub use parallel::{Split, parallel};
pub use stock::*;
