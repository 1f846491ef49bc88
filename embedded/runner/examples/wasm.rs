//! The conformance suite as a wasm module; `wasm.mjs` runs it.
#![no_std]

/// Prints the report; false if that failed.
#[unsafe(no_mangle)]
pub extern "C" fn run() -> bool {
    quatlane_runner::report(quatlane_runner::print).is_ok()
}
