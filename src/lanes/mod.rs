//! The backends: a few floats that are worked on at once, for each instruction set.
//!
//! A backend's type implements three traits. [`Lanes`] is the arithmetic that formulas are written in,
//! [`Register`] moves floats for `memory`, and [`Inlining`] says how its code is compiled.
//!
//! Only this module and `memory` may use `unsafe`.
#![allow(unsafe_code)]

/// Implements arithmetic operators for a newtype from functions of its one field.
#[cfg(simd128)]
macro_rules! operators {
    ($name:ident: $($trait:ident $method:ident |$a:ident, $b:ident| $body:expr;)*) => {$(
        impl<const FUSED: bool> core::ops::$trait for $name<FUSED> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                Self($body)
            }
        }
    )*};
}

mod arithmetic;
mod array;
#[cfg(x86_dispatch)]
mod avx2;
#[cfg(x86_dispatch)]
mod avx512;
mod detect;
mod float;
mod inlining;
#[cfg(neon)]
mod neon;
mod pair;
mod register;
mod scalar;
#[cfg(feature = "alloc")]
mod scalar_x4;
#[cfg(simd128)]
pub mod simd128;
mod solo;
mod sqrt;
mod vector;
mod width;
#[cfg(x86_dispatch)]
mod x86;

pub(crate) use arithmetic::{Lanes, Loader};
pub use arithmetic::{Mask, lit};
pub use array::Array;
pub use detect::{Backend, Job, WIDEST_REGISTER};
pub(crate) use float::Float;
pub(crate) use inlining::Inlining;
pub use inlining::{Extension, in_own_frame, unlikely};
pub use pair::Pair;
pub(crate) use register::Register;
pub use register::{MAX_WIDTH, Words, constant, finish_streams, padding};
#[cfg(feature = "alloc")]
pub use scalar_x4::ScalarX4;
pub use solo::Solo;
pub use vector::{Quad, V3, V4, Vector, W, X, Y, Z};
pub use width::Width;
