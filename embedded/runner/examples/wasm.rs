//! The conformance suite as a wasm module; `wasm.mjs` runs it.
#![no_std]

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn print(text: *const u8, len: usize);
}

/// Prints the report; false if that failed.
#[unsafe(no_mangle)]
pub extern "C" fn run() -> bool {
    quatlane_runner::report(|text| print(text.as_ptr(), text.len())).is_ok()
}
