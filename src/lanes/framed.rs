//! A call that an optimised build inlines, and an unoptimised one makes.
//!
//! Without optimisation every inlined temporary keeps its own stack slot, and a whole kernel takes
//! megabytes. No `cfg` can tell: generic code is compiled in the caller's crate, under the caller's
//! profile. But a call through a pointer in memory is inlined only once an optimiser has read it.

#[inline(always)]
fn call<F: FnOnce() -> R, R>(work: F) -> R {
    work()
}

/// `work()`, in a stack frame of its own unless the caller is optimised. `framed!` calls this.
#[inline(always)]
pub fn in_own_frame<F: FnOnce() -> R, R>(work: F) -> R {
    let table: [fn(F) -> R; 1] = [call];
    // The index is zero. As it depends on `F`, this crate's own optimiser cannot know that.
    table[const { (align_of::<F>() == 0) as usize }](work)
}
