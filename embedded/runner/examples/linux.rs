//! The conformance suite as a Linux program that needs no `std`, which takes minutes to build.
#![no_std]
#![no_main]

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    i32::from(quatlane_runner::report(quatlane_runner::print).is_err())
}
