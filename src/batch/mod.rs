//! Operands, the macros that define a batch call, and the element-by-element calls. Users see them
//! as `quatlane::batch`, together with the batch calls of `anim`.

#[macro_use]
mod define;

mod algebra;
mod convert;
mod interpolate;
mod kernels;
pub(crate) mod operand;
mod packed;
#[cfg(feature = "rayon")]
mod parallel;
mod physics;
mod transform;

pub use algebra::*;
pub use convert::*;
pub use interpolate::*;
pub use kernels::Kernels;
pub use operand::{Input, Output, Record};
pub use packed::*;
#[cfg(feature = "rayon")]
pub use parallel::{Split, parallel};
pub use physics::*;
pub use transform::*;
