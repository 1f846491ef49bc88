//! The loop of every kernel: pairs of registers where they pay, whole registers, and the tail.
//!
//! The constants below are the limits that shape the loop. Their figures are for a Zen 3, with AVX2.

use super::arguments::{Arguments, Body};
use crate::lanes::{Lanes, Pair, Register, Solo, Width};
use crate::memory::sweep::{CACHE_LINE, Chunk, Sweep, Visitor};
use crate::{LengthError, Real};
use core::marker::PhantomData;

/// The most elements that a cheap body runs inline: two 128-bit registers of `f32`. On two to four, that
/// takes 0.5 to 0.9 of the time of a call to the backend. By seven the backend has caught up on slices
/// and columns, but on fields it would copy a partial register one float at a time.
const INLINE_CHEAP: usize = 8;

/// The most floats, in one element of every operand, for which a kernel on fields takes pairs. With more
/// floats than there are vector registers, the spills cost what the pair gains. Bodies of up to 16 floats
/// take as little as 0.7 of the time in pairs; those of 24 to 48 take 0.96 to 1.11.
const PAIR_FIELDS_UP_TO: usize = 16;

/// The same limit for a body that blends, which gains in any layout. It takes 0.66 to 0.93 of the time
/// in pairs with 13 to 37 floats, and 0.85 with 65, which no longer repays compiling the body again.
const PAIR_BLENDS_UP_TO: usize = 64;

/// The length from which AVX-512 takes no pairs on sparse fields. Such structs fill a megabyte or more, and
/// so come from beyond the second-level cache. A pair then needs 32 lines from each slice, which is
/// more than a core can wait for at once.
const PAIR_SPARSE_BELOW: usize = 1 << 15;

/// The length from which fields are prefetched, where structs have outgrown the first-level cache.
/// On 102,400 structs, the splat and attachment loops then take about 0.9 of the time. The other four
/// take 1.0 to 1.1.
const PREFETCH_FIELDS_FROM: usize = 1 << 11;

/// The same for slices and columns, which the CPU follows well by itself until they outgrow the
/// second-level cache. On four million elements, columns then take 0.87 to 1.0 of the time, and slices
/// 0.91 to 1.08.
const PREFETCH_DENSE_FROM: usize = 1 << 17;

/// Checks the operands' lengths against the first output's, and runs the body `X` on every element.
///
/// With `INLINE` there must be at most [`inline_limit`] elements, and what pays only on more is left out.
#[inline(always)]
pub fn run_loop<
    T: Real,
    L: Width<T>,
    X: Body<T, A::Parameters>,
    A: Arguments<T>,
    const INLINE: bool,
>(
    arguments: A,
) -> Result<(), LengthError> {
    let (len, size) = arguments.extent();
    let visitor = &mut Kernel::<T, X, A, INLINE>(arguments.open(len)?, PhantomData);
    let mut sweep = if const { A::IN_PLACE } {
        Sweep::once(len)
    } else {
        Sweep::write_only::<L>(len, size, A::ON_RECORDS)
    }
    .unordered(A::UNORDERED);

    if const { !INLINE && pairs_pay::<T, L, X, A>() }
        && (const { !(is_line_wide::<L>() && A::ON_SPARSE_FIELDS) } || len < PAIR_SPARSE_BELOW)
    {
        sweep.visit_whole::<Pair<L>>(&mut InPairs(&mut *visitor));
    }

    // After pairs, less than two registers are left. One more copy of the body takes both the whole
    // register and the partial one, which saves build time.
    if const { A::PADDED } {
        sweep.visit_overrunning::<L>(visitor);
    } else if const { size_of::<L>() == 16 && !L::FUSED } {
        if const {
            if INLINE { inline_limit::<T, X, A>() >= L::WIDTH } else { !pairs_pay::<T, L, X, A>() }
        } {
            sweep.visit_registers::<L>(false, visitor);
        }
        // 128-bit lanes have no masks, so the last elements go one by one. Fused lanes cannot do that, or
        // an element's bits would depend on its place in the batch.
        sweep.visit_whole::<Solo<T>>(visitor);
    } else if const { pairs_pay::<T, L, X, A>() } {
        sweep.visit_registers::<L>(true, visitor);
    } else {
        sweep.visit_registers::<L>(false, visitor);
        sweep.visit_partial::<L>(
            #[inline(always)]
            |at| visitor.visit(at),
        );
    }
    Ok(())
}

/// The most elements that a call runs inline. A costly body repays the widest backend as soon as it
/// fills one 128-bit register.
pub const fn inline_limit<T: Real, X: Body<T, A::Parameters>, A: Arguments<T>>() -> usize {
    if X::HINTS.is_costly { T::Baseline::WIDTH - 1 } else { INLINE_CHEAP }
}

/// Whether two registers at a time are faster than one. They are where the work is one long chain of
/// operations that each wait for the last: a blend, or the transposes from fields and back.
const fn pairs_pay<T: Real, L: Lanes, X: Body<T, A::Parameters>, A: Arguments<T>>() -> bool {
    let blends = X::HINTS.blends && A::FLOATS <= PAIR_BLENDS_UP_TO;
    if L::WIDTH == 1 {
        false
    } else if A::ON_FIELDS {
        // On AVX-512 each spill is a whole cache line, so larger blends lose too.
        A::FLOATS <= PAIR_FIELDS_UP_TO || blends && !is_line_wide::<L>()
    } else {
        // A wasm engine puts the two registers' instructions back one after the other.
        blends && !cfg!(target_arch = "wasm32")
    }
}

/// Whether one register is a whole cache line, as on AVX-512.
const fn is_line_wide<L>() -> bool {
    size_of::<L>() == CACHE_LINE
}

/// The body `X` with its arguments, ready for the loop.
struct Kernel<T: Real, X, A: Arguments<T>, const INLINE: bool>(A::Opened, PhantomData<X>);

impl<T: Real, X: Body<T, A::Parameters>, A: Arguments<T>, L: Width<T>, const INLINE: bool>
    Visitor<L> for Kernel<T, X, A, INLINE>
{
    const PREFETCH_FROM: usize = if INLINE || L::WIDTH == 1 {
        usize::MAX
    } else if A::ON_FIELDS {
        PREFETCH_FIELDS_FROM
    } else if size_of::<L>() > 16 {
        PREFETCH_DENSE_FROM
    } else {
        // On dense operands, 128-bit lanes are slower than memory.
        usize::MAX
    };

    #[inline(always)]
    fn visit(&mut self, at: Chunk<L>) {
        A::visit::<L, X>(&mut self.0, at);
    }
    #[inline(always)]
    fn prefetch(&self, at: Chunk<L>) {
        A::prefetch(&self.0, at);
    }
}

/// A `Kernel` that visits two registers at a time.
struct InPairs<'a, V>(&'a mut V);

impl<T: Real, X: Body<T, A::Parameters>, A: Arguments<T>, L: Lanes<Elem = T>, const INLINE: bool>
    Visitor<Pair<L>> for InPairs<'_, Kernel<T, X, A, INLINE>>
{
    const PREFETCH_FROM: usize = <Kernel<T, X, A, INLINE> as Visitor<L>>::PREFETCH_FROM;

    #[inline(always)]
    fn visit(&mut self, at: Chunk<Pair<L>>) {
        A::visit_pair::<L, X>(&mut self.0.0, at);
    }
    #[inline(always)]
    fn prefetch(&self, at: Chunk<Pair<L>>) {
        self.0.prefetch(at);
    }
}
