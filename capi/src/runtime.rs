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
    use core::ptr;

    unsafe extern "C" {
        safe fn malloc(size: usize) -> *mut c_void;
        fn free(block: *mut c_void);
    }

    /// Aligns blocks by hand, because Windows and older Android have no `aligned_alloc`. The address
    /// that `malloc` gave is stored just before the one that is handed out.
    struct Malloc;

    const HEADER: usize = size_of::<*mut c_void>();

    // SAFETY: the C library's blocks are distinct, and each has room for the header, the padding and the size.
    unsafe impl GlobalAlloc for Malloc {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            let size = layout.size().checked_add(HEADER + layout.align() - 1);
            let block = size.map_or(ptr::null_mut(), |size| malloc(size));
            if block.is_null() {
                return ptr::null_mut();
            }
            let start =
                block.map_addr(|address| (address + HEADER).next_multiple_of(layout.align()));
            // SAFETY: the header's bytes are in the block.
            unsafe { start.byte_sub(HEADER).cast::<*mut c_void>().write_unaligned(block) };
            start.cast()
        }

        unsafe fn dealloc(&self, start: *mut u8, _: Layout) {
            // SAFETY: `start` came from `alloc`, which wrote the header.
            unsafe { free(start.sub(HEADER).cast::<*mut c_void>().read_unaligned()) }
        }
    }

    #[global_allocator]
    static HEAP: Malloc = Malloc;
}
