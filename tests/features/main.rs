//! The optional features. They have a program of their own, so that only it is built a second time.

#[path = "../support/checks.rs"]
mod checks;

mod interop;
mod signatures;
#[cfg(feature = "rayon")]
mod threads;
