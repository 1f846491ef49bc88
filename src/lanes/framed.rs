//! A call that an optimised build inlines, and an unoptimised one makes.
//!
//! Without optimisation every inlined temporary keeps its own stack slot, and a whole kernel takes
//! megabytes. No `cfg` can tell: generic code is compiled in the caller's crate, under the caller's
//! profile. But a call through a vtable is inlined only once an optimiser has resolved it.

trait Work<R> {
    fn run(&mut self) -> R;
}

impl<R, F: FnMut() -> R> Work<R> for F {
    #[inline(always)]
    fn run(&mut self) -> R {
        self()
    }
}

/// `work()`, in a stack frame of its own unless the caller is optimised. `framed!` calls this.
#[inline(always)]
pub fn in_own_frame<R>(mut work: impl FnMut() -> R) -> R {
    (&mut work as &mut dyn Work<R>).run()
}
