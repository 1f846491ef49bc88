#![doc = include_str!("overview.md")]

#[macro_use]
mod stock;

mod algebra;
mod convert;
mod interpolate;
mod packed;
#[cfg(feature = "rayon")]
mod parallel;
mod physics;
mod transform;

pub use crate::kernels::{Input, Kernels, Output, Record, Stored};
pub use crate::tracks::batch::*;
pub use algebra::*;
pub use convert::*;
pub use interpolate::*;
pub use packed::*;
#[cfg(feature = "rayon")]
pub use parallel::{Split, parallel};
pub use physics::*;
pub use transform::*;
