//! Which lanes a call of a kernel runs on.

use super::arguments::{Arguments, Body};
use crate::batching::Kernels;
use crate::lanes::{Duo, Job, Lanes};
use crate::{LengthError, Real};
use core::marker::PhantomData;

/// The body `X` with its arguments.
struct Call<X, A>(A, PhantomData<X>);

impl<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>> Job<T> for Call<X, A> {
    type Output = Result<(), LengthError>;

    #[inline(always)]
    fn run<L: Lanes<Elem = T>>(self) -> Self::Output {
        self.0.sweep::<L, X, 0>()
    }
}

/// A call whose quaternions are not transposed.
#[cfg(x86_dispatch)]
struct Untransposed<X, A>(A, PhantomData<X>);

#[cfg(x86_dispatch)]
impl<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>> Job<T> for Untransposed<X, A> {
    type Output = Result<(), LengthError>;

    #[inline(always)]
    fn run<L: Lanes<Elem = T>>(self) -> Self::Output {
        self.0.sweep_whole::<L, X>()
    }
}

/// On so few elements, wider lanes would take longer to start than they save.
const FEW: usize = 8;

/// Runs a kernel on the best backend, or on narrower lanes if there are few elements. A body whose only
/// call is a blend has more ways to do that. The compiler walks through even a branch that is constantly
/// false, so the choice is a type, which spares other bodies that time.
pub struct Route<const LONE_BLEND: bool>;

impl Route<false> {
    /// Runs any body.
    #[inline(always)]
    pub fn run<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>>(
        arguments: A,
    ) -> Result<(), LengthError> {
        if const { cfg!(simd128) } && arguments.extent().0 <= FEW {
            return framed!(arguments.sweep::<T::Baseline, X, FEW>());
        }
        // Returned as it is, this result would make the short path's go through memory too.
        Kernels::run_best(Call::<X, A>(arguments, PhantomData))?;
        Ok(())
    }
}

impl Route<true> {
    /// A blend has too little work on whole quaternions to pay for a transpose, or for empty lanes. An
    /// nlerp has little other work, where a slerp soon repays the widest backend.
    #[inline(always)]
    pub fn run<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>>(
        arguments: A,
    ) -> Result<(), LengthError> {
        if const { !(cfg!(x86_dispatch) && size_of::<T>() == 4 && (A::ON_QUADS || A::ROOMY)) } {
            return Route::<false>::run::<T, X, A>(arguments);
        }
        let (len, _) = arguments.extent();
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
            avx2.run(Untransposed::<X, A>(arguments, PhantomData))?;
            return Ok(());
        }
        Kernels::run_best(Call::<X, A>(arguments, PhantomData))?;
        Ok(())
    }
}

/// Runs a kernel on a chosen backend.
#[inline(always)]
pub fn run_on<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>>(
    kernels: Kernels,
    arguments: A,
) -> Result<(), LengthError> {
    kernels.run(Call::<X, A>(arguments, PhantomData))
}
