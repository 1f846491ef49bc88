//! The conformance suite as a Linux program that needs no `std`, which takes minutes to build.
#![no_std]
#![no_main]

#[link(name = "c")]
unsafe extern "C" {
    fn write(file: i32, bytes: *const u8, len: usize) -> isize;
}

/// A `core` that was built to unwind refers to this, though nothing here unwinds.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    // SAFETY: the text is readable. If less is written, the report is found incomplete.
    let print = |text: &str| _ = unsafe { write(1, text.as_ptr(), text.len()) };
    i32::from(quatlane_runner::report(print).is_err())
}
