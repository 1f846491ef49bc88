//! The one rule for which lanes a call of a kernel runs on.

use super::arguments::{Arguments, Body};
use super::main_loop::{inline_limit, run_loop};
use crate::kernels::Kernels;
use crate::lanes::{Job, Lanes};
use crate::{LengthError, Real};
use core::marker::PhantomData;

/// The body `X` with its arguments.
struct Call<X, A>(A, PhantomData<X>);

impl<T: Real, X: Body<T, A::Parameters>, A: Arguments<T>> Job<T> for Call<X, A> {
    type Output = Result<(), LengthError>;

    #[inline(always)]
    fn run<L: Lanes<Elem = T>>(self) -> Self::Output {
        run_loop::<T, L, X, A, false>(self.0)
    }
}

/// Runs a kernel: a few elements inline on 128-bit lanes, and more on the best backend.
#[inline(always)]
pub fn run<T: Real, X: Body<T, A::Parameters>, A: Arguments<T>>(
    arguments: A,
) -> Result<(), LengthError> {
    if const { cfg!(simd128) } && arguments.extent().0 <= const { inline_limit::<T, X, A>() } {
        return framed!(run_loop::<T, T::Baseline, X, A, true>(arguments));
    }
    // This result comes back through memory. If it were returned as it is, the inline path's would too.
    Kernels::run_best(Call::<X, A>(arguments, PhantomData))?;
    Ok(())
}

/// Runs a kernel on a chosen backend.
#[inline(always)]
pub fn run_on<T: Real, X: Body<T, A::Parameters>, A: Arguments<T>>(
    kernels: Kernels,
    arguments: A,
) -> Result<(), LengthError> {
    kernels.run(Call::<X, A>(arguments, PhantomData))
}
