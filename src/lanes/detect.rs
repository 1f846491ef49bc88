//! Finds the backends that this CPU can run, and runs a job on one of them.

use super::Lanes;

#[cfg(x86_dispatch)]
cpufeatures::new!(has_avx2, "avx2", "fma");
#[cfg(x86_dispatch)]
cpufeatures::new!(has_avx512, "avx2", "fma", "bmi2", "avx512f", "avx512dq", "avx512vl");

/// Work that can run on lanes of any width.
pub trait Job<T> {
    /// What the work returns.
    type Output;
    /// Does the work. Implementations are `#[inline(always)]`.
    fn run<L: Lanes<Elem = T>>(self) -> Self::Output;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Hash)]
enum Kind {
    Scalar,
    #[cfg(simd128)]
    Simd128,
    #[cfg(x86_dispatch)]
    Avx2,
    #[cfg(x86_dispatch)]
    Avx512,
}

/// An instruction set. Holding one proves that the CPU has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Backend(Kind);

impl Backend {
    /// Plain floats.
    pub const SCALAR: Self = Self(Kind::Scalar);

    /// The widest backend of this CPU.
    #[inline]
    pub fn best() -> Self {
        #[cfg(x86_dispatch)]
        if has_avx512::get() {
            return Self(Kind::Avx512);
        } else if has_avx2::get() {
            return Self(Kind::Avx2);
        }
        #[cfg(simd128)]
        let baseline = Self(Kind::Simd128);
        #[cfg(not(simd128))]
        let baseline = Self::SCALAR;
        baseline
    }

    /// Every backend of this CPU, narrowest first. Each one's features include those before it.
    pub fn available() -> impl Iterator<Item = Self> + Clone {
        let all = [
            Kind::Scalar,
            #[cfg(simd128)]
            Kind::Simd128,
            #[cfg(x86_dispatch)]
            Kind::Avx2,
            #[cfg(x86_dispatch)]
            Kind::Avx512,
        ];
        let best = Self::best().0;
        all.into_iter().filter(move |kind| *kind <= best).map(Self)
    }

    /// The public name.
    pub const fn name(self) -> &'static str {
        match self.0 {
            Kind::Scalar => "scalar",
            #[cfg(simd128)]
            Kind::Simd128 => "simd128",
            #[cfg(x86_dispatch)]
            Kind::Avx2 => "avx2",
            #[cfg(x86_dispatch)]
            Kind::Avx512 => "avx512",
        }
    }
}

/// Holding one proves that the CPU has AVX2.
#[cfg(x86_dispatch)]
pub struct Avx2(());

#[cfg(x86_dispatch)]
impl Avx2 {
    /// One, if it has.
    #[inline(always)]
    pub fn find() -> Option<Self> {
        has_avx2::get().then_some(Self(()))
    }

    /// Runs `job` unfused, and compiles it for no other backend.
    #[inline(always)]
    pub(crate) fn run<T: Dispatch, J: Job<T>>(self, job: J) -> J::Output {
        // SAFETY: the features were found.
        unsafe { T::on_avx2::<J, false>(job) }
    }
}

/// Picks the lanes of one float type.
pub(crate) trait Dispatch: Sized {
    /// The widest lanes that need no run-time check.
    type Baseline: Lanes<Elem = Self>;

    /// Runs `job` on `backend`, fused if asked and if the backend can.
    /// Without `SCALAR`, 128-bit lanes stand in for plain floats, which then are not compiled.
    fn dispatch<J: Job<Self>, const FUSED: bool, const SCALAR: bool>(
        backend: Backend,
        job: J,
    ) -> J::Output;

    /// Runs `job` on AVX2.
    ///
    /// # Safety
    /// The CPU must have AVX2 and FMA.
    #[cfg(x86_dispatch)]
    unsafe fn on_avx2<J: Job<Self>, const FUSED: bool>(job: J) -> J::Output;
}

/// The entry point of lanes that need no run-time check. Out of line wherever there is a choice
/// of backend, so that a call site holds only the choice.
#[cfg_attr(simd128, inline(never))]
#[cfg_attr(not(simd128), inline)]
fn run_baseline<L: Lanes, J: Job<L::Elem>>(job: J) -> J::Output {
    job.run::<L>()
}

macro_rules! dispatch {
    ($float:ident, $precision:ident) => {
        impl Dispatch for $float {
            #[cfg(simd128)]
            type Baseline = super::simd128::$precision::Simd128<false>;
            #[cfg(not(simd128))]
            type Baseline = Self;

            #[inline(always)]
            fn dispatch<J: Job<Self>, const FUSED: bool, const SCALAR: bool>(
                backend: Backend,
                job: J,
            ) -> J::Output {
                if const { SCALAR && cfg!(simd128) } && backend == Backend::SCALAR {
                    return run_baseline::<Self, J>(job);
                }
                match backend.0 {
                    #[cfg(not(simd128))]
                    Kind::Scalar => run_baseline::<Self, J>(job),
                    #[cfg(all(simd128, simd128_fma))]
                    Kind::Scalar | Kind::Simd128 => {
                        run_baseline::<super::simd128::$precision::Simd128<FUSED>, J>(job)
                    }
                    #[cfg(all(simd128, not(simd128_fma)))]
                    Kind::Scalar | Kind::Simd128 => {
                        run_baseline::<super::simd128::$precision::Simd128<false>, J>(job)
                    }
                    #[cfg(x86_dispatch)]
                    // SAFETY: a `Backend` of this kind is made only after its features were found.
                    Kind::Avx2 => unsafe { Self::on_avx2::<J, FUSED>(job) },
                    #[cfg(x86_dispatch)]
                    // SAFETY: as above.
                    Kind::Avx512 => unsafe { super::avx512::$precision::run::<J, FUSED>(job) },
                }
            }

            #[cfg(x86_dispatch)]
            #[inline(always)]
            unsafe fn on_avx2<J: Job<Self>, const FUSED: bool>(job: J) -> J::Output {
                // SAFETY: the caller's contract.
                unsafe { super::avx2::$precision::run::<J, FUSED>(job) }
            }
        }
    };
}

dispatch!(f32, single);
dispatch!(f64, double);
