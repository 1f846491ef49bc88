//! A second Rust library, for `neighbours.c`.

#[unsafe(no_mangle)]
extern "C" fn other_rust_archive() -> i32 {
    let caught = std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(42_i32)));
    caught.err().and_then(|payload| payload.downcast_ref().copied()).unwrap_or(0)
}
