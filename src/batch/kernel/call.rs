//! Which lanes a call of a kernel runs on.

use super::arguments::{Arguments, Body};
use super::loops::{sweep, sweep_whole};
#[cfg(x86_dispatch)]
use super::text::Blend;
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
        sweep::<T, L, X, A, 0>(self.0)
    }
}

/// A lone blend of at most `FEW` elements, or `FEW_ROOMY` if it is `ROOMY`.
#[cfg(x86_dispatch)]
struct Short<X, A>(A, PhantomData<X>);

#[cfg(x86_dispatch)]
impl<T: Real, X: Body<T>, A: Arguments<T, Kinds = X::Kinds>> Job<T> for Short<X, A> {
    type Output = Result<(), LengthError>;

    #[inline(always)]
    fn run<L: Lanes<Elem = T>>(self) -> Self::Output {
        if const { A::ROOMY } {
            sweep::<T, L, X, A, FEW_ROOMY>(self.0)
        } else {
            sweep_whole::<T, L, X, A>(self.0)
        }
    }
}

/// On so few elements, wider lanes would take longer to start than they save.
const FEW: usize = 8;
/// Two AVX2 registers, which end an nlerp of whole lists sooner than one of AVX-512.
#[cfg(x86_dispatch)]
const FEW_ROOMY: usize = 16;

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
            return framed!(sweep::<T, T::Baseline, X, A, FEW>(arguments));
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
            return framed!(sweep::<T, Duo<T::Baseline>, X, A, 2>(arguments));
        } else if const { !A::ROOMY } && len < 2 {
            return framed!(sweep_whole::<T, T, X, A>(arguments));
        } else if const { A::ROOMY } && len <= 4 {
            return framed!(sweep::<T, T::Baseline, X, A, 4>(arguments));
        }
        #[cfg(x86_dispatch)]
        if const { matches!(X::OUTLINE.blend, Blend::Nlerp) }
            && len <= if const { A::ROOMY } { FEW_ROOMY } else { FEW }
            && let Some(avx2) = crate::lanes::Avx2::find()
        {
            avx2.run(Short::<X, A>(arguments, PhantomData))?;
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
