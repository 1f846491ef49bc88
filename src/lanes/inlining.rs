//! What is inlined, and what gets a function or a stack frame of its own.
//!
//! Only code that is inlined into a backend's entry point is compiled with that backend's instructions.
//! So everything that is generic over `Lanes`, closures too, must be `#[inline(always)]`.
//!
//! Without optimisation, though, every inlined temporary keeps its own stack slot, and a whole kernel
//! would take megabytes. So a large piece wraps its body in `framed!`, and a small one in `small!`.

use super::Register;

/// CPU features that are found at run time.
#[derive(Clone, Copy)]
#[cfg_attr(not(x86_dispatch), allow(dead_code))]
pub enum Extension {
    /// Only the target's own.
    None,
    /// AVX2 and FMA.
    Avx2,
    /// AVX-512 F, DQ and VL, and BMI2.
    Avx512,
}

/// Ways to run a piece of code that uses these lanes.
pub(crate) trait Inlining: Register {
    /// The CPU features that the lanes need.
    const NEEDS: Extension = Extension::None;

    /// Runs `work` in a function of its own that has this backend's instructions, so that a long
    /// formula is compiled once and not once for each layout.
    #[inline(never)]
    fn outlined<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    /// Runs a dozen instructions or so; `small!` calls this. It builds faster than `framed!`, because
    /// the optimiser simplifies the piece once and then inlines it, where a frame is first copied to
    /// every use. A much larger piece would stay a call.
    ///
    /// An override must be only `#[inline]`, or an unoptimised caller keeps another copy of the operands.
    #[inline(always)]
    fn small<R>(work: impl FnOnce() -> R) -> R {
        in_own_frame(work)
    }

    /// Runs a short slow path. With vector registers it stays inline, at the end of the function, since
    /// a call would make the hot loop spill them. With plain floats it is a call, which saves flash.
    #[inline(always)]
    fn rarely<R>(work: impl FnOnce() -> R) -> R {
        unlikely();
        if const { cfg!(simd128) && Self::WIDTH > 1 } {
            in_own_frame(work)
        } else {
            Self::outlined(work)
        }
    }
}

#[inline(always)]
fn call<F: FnOnce() -> R, R>(work: F) -> R {
    work()
}

/// `work()`, which an optimised build inlines and an unoptimised one calls. `framed!` calls this.
///
/// No `cfg` can tell the two builds apart, because generic code is compiled in the caller's crate, under
/// the caller's profile. But a call through a pointer in memory is inlined only by an optimiser.
#[inline(always)]
pub fn in_own_frame<F: FnOnce() -> R, R>(work: F) -> R {
    let table: [fn(F) -> R; 1] = [call];
    // The index is always zero. It is made to depend on `F`, so that optimising this crate alone
    // does not resolve the call.
    table[const { (align_of::<F>() == 0) as usize }](work)
}

/// Marks the branch that calls it as the rarer.
#[cold]
#[inline]
pub fn unlikely() {}
