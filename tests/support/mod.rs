//! What the tests and the accuracy report share.
#![allow(dead_code)]

pub mod approximations;
pub mod cases;
pub mod fixed;
pub mod fixed_samples;
pub mod reference;
pub mod rigid;
pub mod sampler;
