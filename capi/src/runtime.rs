//! What `std` would supply. The build makes all of it local, so it meets no other library's.

/// No call panics, unless memory runs out.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn abort() -> !;
    }
    abort()
}

/// A `core` that was built to unwind refers to this, though nothing here unwinds.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

#[cfg(feature = "heap")]
mod heap {
    use core::alloc::{GlobalAlloc, Layout};
    use core::ffi::c_void;

    unsafe extern "C" {
        fn aligned_alloc(alignment: usize, size: usize) -> *mut c_void;
        fn free(block: *mut c_void);
    }

    struct Malloc;

    // SAFETY: the C library's blocks are distinct, and aligned and sized as asked.
    unsafe impl GlobalAlloc for Malloc {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            let alignment = layout.align().max(size_of::<usize>());
            // SAFETY: the size is a multiple of the alignment, which is a power of two.
            unsafe { aligned_alloc(alignment, layout.size().next_multiple_of(alignment)).cast() }
        }

        unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
            // SAFETY: the block came from `alloc`.
            unsafe { free(block.cast()) }
        }
    }

    #[global_allocator]
    static HEAP: Malloc = Malloc;
}
