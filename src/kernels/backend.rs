//! The choice of backend and mode.

use crate::Real;
use crate::lanes::{Backend, Job};

/// A backend that this CPU can run, and a mode. Its methods are the functions of [`batch`](crate::batch).
/// A [`kernel!`](crate::kernel) of your own runs on it as `name::on(kernels, …)`.
///
/// ```
/// use quatlane::{Quat, batch::Kernels};
///
/// let keys = [Quat::from_rotation_x(0.3); 20];
/// let mut out = [Quat::IDENTITY; 20];
/// for kernels in Kernels::available() {
///     kernels.mul(&keys, &keys, &mut out)?;
///     assert_eq!(out[19], keys[19] * keys[19], "{}", kernels.name());
/// }
/// Kernels::best().fused().mul(&keys, &keys, &mut out)?;
/// # Ok::<(), quatlane::LengthError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kernels {
    backend: Backend,
    fused: bool,
}

impl Kernels {
    /// The widest backend, in the default mode: what the free functions use.
    #[inline]
    #[must_use]
    pub fn best() -> Self {
        Self { backend: Backend::best(), fused: false }
    }

    /// The fallback that takes one element at a time.
    #[inline]
    #[must_use]
    pub const fn scalar() -> Self {
        Self { backend: Backend::SCALAR, fused: false }
    }

    /// Every backend that this CPU can run, narrowest first, in the default mode.
    pub fn available() -> impl Iterator<Item = Self> + Clone {
        Backend::available().map(|backend| Self { backend, fused: false })
    }

    /// The same backend, free to use fused multiply-adds and refined estimates.
    ///
    /// The error bounds still hold, and an element's result still does not depend on its place
    /// in the batch, but **the bits now depend on the backend and the CPU**. A backend without
    /// such instructions is unchanged.
    #[inline]
    #[must_use]
    pub const fn fused(self) -> Self {
        Self { fused: true, ..self }
    }

    /// Whether [`fused`](Self::fused) was asked for.
    #[inline]
    #[must_use]
    pub const fn is_fused(self) -> bool {
        self.fused
    }

    /// `"scalar"`, `"simd128"`, `"avx2"` or `"avx512"`. Later releases may add names.
    #[inline]
    #[must_use]
    pub const fn name(self) -> &'static str {
        self.backend.name()
    }

    #[inline(always)]
    pub(crate) fn run<T: Real, J: Job<T>>(self, job: J) -> J::Output {
        // The slowest checks set this cfg, to skip compiling the fused forms.
        if cfg!(not(quatlane_unfused)) && self.fused {
            T::dispatch::<J, true, true>(self.backend, job)
        } else {
            T::dispatch::<J, false, true>(self.backend, job)
        }
    }

    /// Runs on the best backend in the default mode, and compiles nothing else.
    #[inline(always)]
    pub(crate) fn run_best<T: Real, J: Job<T>>(job: J) -> J::Output {
        T::dispatch::<J, false, false>(Backend::best(), job)
    }

    /// `run` in the default mode, without compiling the fused forms.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn run_unfused<T: Real, J: Job<T>>(self, job: J) -> J::Output {
        T::dispatch::<J, false, true>(self.backend, job)
    }
}

impl Default for Kernels {
    /// [`Kernels::best`].
    #[inline]
    fn default() -> Self {
        Self::best()
    }
}
