//! The heap that the checks of rigs need. Each frees all that it took before the next begins, so
//! memory is handed out in order, and taken back when none is in use.

use core::alloc::{GlobalAlloc, Layout};
use core::cell::{Cell, UnsafeCell};

/// The hosted images also run benchmark cells, whose list stays in use throughout.
const SIZE: usize = if cfg!(target_os = "none") { 896 << 10 } else { 16 << 20 };

struct Heap {
    bytes: UnsafeCell<[u8; SIZE]>,
    used: Cell<usize>,
    blocks: Cell<usize>,
}

// SAFETY: the images have one thread and no interrupts.
unsafe impl Sync for Heap {}

// SAFETY: blocks are aligned, lie within `bytes`, and overlap none that is in use.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let base = self.bytes.get().cast::<u8>();
        let start = (base.addr() + self.used.get()).next_multiple_of(layout.align()) - base.addr();
        if start + layout.size() > SIZE {
            return core::ptr::null_mut();
        }
        self.used.set(start + layout.size());
        self.blocks.set(self.blocks.get() + 1);
        base.wrapping_add(start)
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {
        self.blocks.set(self.blocks.get() - 1);
        if self.blocks.get() == 0 {
            self.used.set(0);
        }
    }
}

#[global_allocator]
static HEAP: Heap =
    Heap { bytes: UnsafeCell::new([0; SIZE]), used: Cell::new(0), blocks: Cell::new(0) };
