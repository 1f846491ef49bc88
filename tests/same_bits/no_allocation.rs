//! Kernels allocate nothing.
#![allow(unsafe_code)]

use quatlane::batch::Kernels;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::fmt;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

struct Discard;

impl fmt::Write for Discard {
    fn write_str(&mut self, _: &str) -> fmt::Result {
        Ok(())
    }
}

#[test]
fn no_operation_allocates() {
    let before = ALLOCATIONS.get();
    quatlane_conformance::report(Kernels::best(), &mut Discard).unwrap();
    assert_eq!(ALLOCATIONS.get(), before);
    std::hint::black_box(quatlane::SoaVec::filled(3, quatlane::Quat::IDENTITY));
    assert_eq!(ALLOCATIONS.get(), before + 1, "the counter works");
}
