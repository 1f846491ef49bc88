//! Other crates' types and traits, one file a feature.

#[cfg(feature = "approx")]
mod approx;
#[cfg(feature = "defmt")]
mod defmt;
#[cfg(feature = "glam")]
mod glam;
#[cfg(feature = "mint")]
mod mint;
#[cfg(feature = "nalgebra")]
mod nalgebra;
#[cfg(feature = "rand")]
mod rand;
#[cfg(feature = "serde")]
mod serde;
