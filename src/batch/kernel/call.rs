//! Which lanes a call of a kernel runs on.

use super::arguments::{Arguments, Body};
use super::text::Blend;
use crate::batching::Kernels;
use crate::lanes::{Duo, Job, Lanes};
use crate::{LengthError, Real};
use core::marker::PhantomData;

/// The body `X` with its arguments. If `WHOLE`, its quaternions are not transposed.
struct Call<X, A, const WHOLE: bool>(A, PhantomData<X>);

impl<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>, const WHOLE: bool> Job<T>
    for Call<X, A, WHOLE>
{
    type Output = Result<(), LengthError>;

    #[inline(always)]
    fn run<L: Lanes<Elem = T>>(self) -> Self::Output {
        if const { WHOLE } { self.0.sweep_whole::<L, X>() } else { self.0.sweep::<L, X, 0>() }
    }
}

/// On so few elements, wider lanes would take longer to start than they save.
const FEW: usize = 8;

/// Whether this is such a blend, on operands of which wide lanes can load a few cheaply.
const fn is_dense<T: Real, X: Body<T>, A: Arguments<T>>(blend: Blend) -> bool {
    cfg!(x86_dispatch) && X::BLEND as u8 == blend as u8 && (A::ON_QUADS || A::ROOMY)
}

/// Runs a kernel on the best backend, or on narrower lanes if there are few elements.
#[inline(always)]
pub fn run<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>>(
    arguments: A,
) -> Result<(), LengthError> {
    let (len, _) = arguments.extent();
    if const { is_dense::<T, X, A>(Blend::OnlyNlerp) && size_of::<T>() == 4 } {
        // An nlerp has too little arithmetic to pay for a transpose, or for empty lanes.
        if len == 2 || const { A::ROOMY } && len < 2 {
            return framed!(arguments.sweep::<Duo<T::Baseline>, X, 2>());
        }
        if const { A::ROOMY } {
            if len <= FEW {
                return framed!(arguments.sweep::<T::Baseline, X, FEW>());
            }
        } else if len < 2 {
            return framed!(arguments.sweep_whole::<T, X>());
        } else if len <= FEW {
            #[cfg(x86_dispatch)]
            if let Some(avx2) = crate::lanes::Avx2::find() {
                return in_registers(avx2.run(Call::<X, A, true>(arguments, PhantomData)));
            }
        }
    } else if const { is_dense::<T, X, A>(Blend::Slerp) } {
        // A slerp has enough to repay wider lanes sooner.
        if len <= FEW / 2 {
            return framed!(arguments.sweep::<T::Baseline, X, { FEW / 2 }>());
        }
    } else if const { cfg!(simd128) } && len <= FEW {
        return framed!(arguments.sweep::<T::Baseline, X, FEW>());
    }
    in_registers(Kernels::run_best(Call::<X, A, false>(arguments, PhantomData)))
}

/// `result`, taken apart and put together. Returned as it is, a call's result would make the inline
/// path's go through memory too.
#[inline(always)]
fn in_registers(result: Result<(), LengthError>) -> Result<(), LengthError> {
    result?;
    Ok(())
}

/// Runs a kernel on a chosen backend.
#[inline(always)]
pub fn run_on<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>>(
    kernels: Kernels,
    arguments: A,
) -> Result<(), LengthError> {
    kernels.run(Call::<X, A, false>(arguments, PhantomData))
}
