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

/// Runs a kernel on the best backend, or on narrower lanes if there are few elements.
#[inline(always)]
pub fn run<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>>(
    arguments: A,
) -> Result<(), LengthError> {
    let (len, _) = arguments.extent();
    // A blend alone has too little work on whole quaternions to pay for a transpose, or for empty lanes.
    // An nlerp has little else, where a slerp soon repays the widest backend.
    if const { is_lone_blend::<T, X, A>() } {
        if len == 2 || const { A::ROOMY } && len < 2 {
            return framed!(arguments.sweep::<Duo<T::Baseline>, X, 2>());
        } else if const { !A::ROOMY } && len < 2 {
            return framed!(arguments.sweep_whole::<T, X>());
        } else if const { A::ROOMY && X::BLEND.is_slerp() } && len <= FEW / 2 {
            return framed!(arguments.sweep::<T::Baseline, X, { FEW / 2 }>());
        } else if const { A::ROOMY && !X::BLEND.is_slerp() } && len <= FEW {
            return framed!(arguments.sweep::<T::Baseline, X, FEW>());
        }
        #[cfg(x86_dispatch)]
        if const { !A::ROOMY && !X::BLEND.is_slerp() }
            && len <= FEW
            && let Some(avx2) = crate::lanes::Avx2::find()
        {
            avx2.run(Call::<X, A, true>(arguments, PhantomData))?;
            return Ok(());
        }
    } else if const { cfg!(simd128) } && len <= FEW {
        return framed!(arguments.sweep::<T::Baseline, X, FEW>());
    }
    // Returned as it is, a call's result would make the inline paths' go through memory too.
    Kernels::run_best(Call::<X, A, false>(arguments, PhantomData))?;
    Ok(())
}

/// Whether a blend is the body's only call, on slices or whole lists of `f32`, where there may be wide lanes.
const fn is_lone_blend<T: Real, X: Body<T>, A: Arguments<T>>() -> bool {
    let dense = size_of::<T>() == 4 && (A::ON_QUADS || A::ROOMY);
    cfg!(x86_dispatch) && dense && X::CALLS == 1 && !matches!(X::BLEND, Blend::None)
}

/// Runs a kernel on a chosen backend.
#[inline(always)]
pub fn run_on<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>>(
    kernels: Kernels,
    arguments: A,
) -> Result<(), LengthError> {
    kernels.run(Call::<X, A, false>(arguments, PhantomData))
}
