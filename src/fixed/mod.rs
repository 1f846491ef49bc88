//! Quaternions in integers, for microcontrollers with no FPU.
//!
//! On such a core these calls take a small share of the instructions of the `f32` ones, and they are more
//! accurate. They use no floats and no allocator, never panic, and have the same bits on every target.
//!
//! | Quantity | Format | In the `fixed` crate |
//! |---|---|---|
//! | A component, a matrix entry, a blend's `t` | Q1.30: [`ONE`] is 2³⁰ | `I2F30` |
//! | A gyro step, ω·dt | Q1.30 radians | `I2F30` |
//! | Any other angle | Q2.29 radians, so that [`PI`] fits | `I3F29` |
//! | A vector | Your own unit | |
//!
//! ```
//! use quatlane::fixed::{ONE, PI, Quat};
//!
//! // A quarter turn about Z, in a thousand readings of a gyro.
//! let step = [0, 0, PI / 1000];
//! let attitude = (0..1000).fold(Quat::IDENTITY, |attitude, _| attitude.integrate_body(step));
//!
//! let (yaw, pitch, roll) = attitude.to_yaw_pitch_roll();
//! assert!((yaw - PI / 2).abs() < 1000 && pitch.abs() < 10 && roll.abs() < 10);
//! assert_eq!(attitude.rotate([9810, 0, 0]), [0, 9810, 0]);
//! assert!((attitude.dot(attitude) - ONE).abs() < 4);
//! ```

// Each file imports only from those before it.
mod product;

mod length;
mod trig;

mod quat;

mod convert;
mod integrate;
mod sensor;

pub use quat::Quat;

/// One, in Q1.30.
pub const ONE: i32 = 1 << 30;

/// Half a turn, in Q2.29 radians. The same bits are a quarter turn in Q1.30.
pub const PI: i32 = 1_686_629_713;
