//! Which loops run a kernel's body over its arguments, on given lanes.

use super::arguments::{Arguments, Body};
use super::text::Blend;
use crate::lanes::pair::Pair;
use crate::lanes::{Extension, Lanes, Shape, Solo, Twins, Width};
use crate::memory::sweep::{Chunk, Sweep, Visitor};
use crate::{LengthError, Real};
use core::marker::PhantomData;

/// Checks the lengths against the first output's, and runs `X` on every element. Unless `FEW` is zero,
/// there are at most that many, and it leaves out what pays only on more.
#[inline(always)]
pub fn sweep<
    T: Real,
    L: Width<T>,
    X: Body<T>,
    A: Arguments<T, Kinds = X::Kinds>,
    const FEW: usize,
>(
    arguments: A,
) -> Result<(), LengthError> {
    const { assert!(L::Shape::HOLDS >= if FEW > 0 { FEW } else { usize::MAX }) };
    let (len, size) = arguments.extent();
    let visitor = &mut Open::<T, X, A>(arguments.open(len)?, PhantomData);
    let mut sweep = if const { A::IN_PLACE } {
        Sweep::once(len)
    } else {
        Sweep::write_only::<L>(len, size, A::ON_RECORDS)
    }
    .unordered(A::UNORDERED);

    // Each of these does what it can of a long batch.
    let limit = const { pairs_below::<T, X, A>(L::NEEDS) };
    if const { FEW == 0 && L::WIDTH > 1 && pairs_below::<T, X, A>(L::NEEDS) > 0 }
        && (limit == usize::MAX || len < limit)
    {
        sweep = sweep.visit_whole::<Pair<L>>(&mut InPairs(&mut *visitor));
    }
    if const { FEW == 0 && L::WIDTH > 1 && unrolls::<T, X, A>() } {
        sweep = sweep.visit_while::<L, 4>(
            #[inline(always)]
            |_, at| {
                visitor.visit(at);
                true
            },
        );
    }

    if const { A::ROOMY && FEW > 0 } {
        sweep.visit_few_spilling::<L>(FEW, visitor);
    } else if const { A::ROOMY } {
        sweep.visit_spilling::<L>(visitor);
    } else if const { FEW > 4 && L::WIDTH == 4 && !A::ON_RECORDS }
        && (len == 2 || len == 3 || len > 3 && !A::IN_PLACE)
    {
        // From runs, one element takes nearly as many instructions as a register of them.
        sweep.visit_few::<L>(visitor);
    } else if const { size_of::<L>() == 16 && !L::FUSED && L::Shape::HOLDS >= L::WIDTH } {
        sweep.visit_whole::<L>(visitor).visit_all::<Solo<T>>(visitor);
    } else {
        sweep.visit_all::<L>(visitor);
    }
    Ok(())
}

/// As [`sweep`], with whole quaternions in the register `L`: two at a time if it has room, or else one in all.
#[inline(always)]
pub fn sweep_whole<T: Real, L: Width<T>, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>>(
    arguments: A,
) -> Result<(), LengthError> {
    let (len, _) = arguments.extent();
    let (mut sweep, visitor) =
        (Sweep::once(len), &mut Open::<T, X, A>(arguments.open(len)?, PhantomData));
    if const { Twins::<L>::FITS } {
        sweep = sweep.visit_whole::<Pair<Solo<L>>>(&mut InPairs(&mut *visitor));
    }
    if let Some(at) = sweep.peek::<Solo<L>>() {
        framed!(visitor.visit(at));
    }
    Ok(())
}

/// A wasm engine checks its stack on every trip of a loop, which shows beside a small body.
const fn unrolls<T: Real, X: Body<T>, A: Arguments<T>>() -> bool {
    cfg!(target_arch = "wasm32") && A::ROOMY && X::OUTLINE.calls == 0 && A::FLOATS <= 12
}

/// The length below which a kernel takes two registers at a time, so that two long
/// chains of operations fill each other's waits. A blend is such a chain, and so is the way from fields
/// and back. With too many floats in the operands the spills cost more, unless the lanes are narrow
/// and have both chains.
const fn pairs_below<T: Real, X: Body<T>, A: Arguments<T>>(lanes: Extension) -> usize {
    let narrow = !matches!(lanes, Extension::Avx512);
    let blends = !matches!(X::OUTLINE.blend, Blend::None);
    let gains = if A::ON_FIELDS {
        A::FLOATS <= if blends && narrow { 40 } else { 20 }
    } else {
        // A wasm engine runs the two one after the other.
        blends && A::FLOATS <= 13 && !cfg!(target_arch = "wasm32")
    };
    match (gains, A::ON_WIDE_FIELDS && !narrow) {
        (false, _) => 0,
        (true, false) => usize::MAX,
        // Two such registers of wide structs are more cache lines than a core can wait for at once.
        (true, true) => 1 << 15,
    }
}

/// The body `X` with its arguments, ready for the loop.
struct Open<T: Real, X, A: Arguments<T>>(A::Opened, PhantomData<X>);

impl<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>, L: Width<T>> Visitor<L>
    for Open<T, X, A>
{
    // Structs are seldom in the cache, even a few thousand, and fields wait longest for them. Narrow
    // lanes on dense operands are too slow to wait for memory.
    const FAR: usize = match (L::WIDTH, L::NEEDS, A::ON_FIELDS) {
        (1, ..) | (_, Extension::None, false) => usize::MAX,
        (.., true) => 1 << 11,
        (.., false) => 1 << 17,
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

/// A visitor, taking two registers at a time.
struct InPairs<'a, V>(&'a mut V);

impl<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>, L: Lanes<Elem = T>> Visitor<Pair<L>>
    for InPairs<'_, Open<T, X, A>>
{
    const FAR: usize = <Open<T, X, A> as Visitor<L>>::FAR;

    #[inline(always)]
    fn visit(&mut self, at: Chunk<Pair<L>>) {
        A::visit_pair::<L, X>(&mut self.0.0, at);
    }
    #[inline(always)]
    fn prefetch(&self, at: Chunk<Pair<L>>) {
        self.0.prefetch(at);
    }
}
