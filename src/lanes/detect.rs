//! Finds the backends that this CPU can run, and runs a job on one of them.

use super::Lanes;

#[cfg(x86_dispatch)]
cpufeatures::new!(has_avx2, "avx2", "fma");
#[cfg(x86_dispatch)]
cpufeatures::new!(has_avx512, "avx2", "fma", "bmi2", "avx512f", "avx512dq", "avx512vl");

/// The most `f32` lanes in one register of any backend of this target.
pub const WIDEST_REGISTER: usize = if cfg!(x86_dispatch) {
    16
} else if cfg!(simd128) {
    4
} else {
    1
};

/// Work that can run on lanes of any width.
pub trait Job<T> {
    /// What the work returns.
    type Output;
    /// Does the work. Implementations are `#[inline(always)]`.
    fn run<L: Lanes<Elem = T>>(self) -> Self::Output;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Hash)]
enum InstructionSet {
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
pub struct Backend(InstructionSet);

impl Backend {
    /// Plain floats.
    pub const SCALAR: Self = Self(InstructionSet::Scalar);

    /// The widest backend of this CPU.
    #[inline]
    pub fn best() -> Self {
        #[cfg(x86_dispatch)]
        if has_avx512::get() {
            return Self(InstructionSet::Avx512);
        } else if has_avx2::get() {
            return Self(InstructionSet::Avx2);
        }
        #[cfg(simd128)]
        let baseline = Self(InstructionSet::Simd128);
        #[cfg(not(simd128))]
        let baseline = Self::SCALAR;
        baseline
    }

    /// Every backend of this CPU, narrowest first. Each one's features include those before it.
    pub fn available() -> impl Iterator<Item = Self> + Clone {
        let all = [
            InstructionSet::Scalar,
            #[cfg(simd128)]
            InstructionSet::Simd128,
            #[cfg(x86_dispatch)]
            InstructionSet::Avx2,
            #[cfg(x86_dispatch)]
            InstructionSet::Avx512,
        ];
        let best = Self::best().0;
        all.into_iter().filter(move |set| *set <= best).map(Self)
    }

    /// The public name.
    pub const fn name(self) -> &'static str {
        match self.0 {
            InstructionSet::Scalar => "scalar",
            #[cfg(simd128)]
            InstructionSet::Simd128 => "simd128",
            #[cfg(x86_dispatch)]
            InstructionSet::Avx2 => "avx2",
            #[cfg(x86_dispatch)]
            InstructionSet::Avx512 => "avx512",
        }
    }
}

/// Picks the lanes of one float type.
pub(crate) trait Dispatch: Sized {
    /// The widest lanes that need no run-time check.
    type Baseline: Lanes<Elem = Self>;

    /// Runs `job` on `backend`, fused if asked and if the backend can.
    /// Without `SCALAR`, the job is not compiled for plain floats, and 128-bit lanes run in their place.
    fn dispatch<J: Job<Self>, const FUSED: bool, const SCALAR: bool>(
        backend: Backend,
        job: J,
    ) -> J::Output;
}

/// The entry point of lanes that need no run-time check. On a target with several backends it is not
/// inlined, so that a call site holds only the choice among them.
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
                    InstructionSet::Scalar => run_baseline::<Self, J>(job),
                    #[cfg(all(simd128, simd128_fma))]
                    InstructionSet::Scalar | InstructionSet::Simd128 => {
                        run_baseline::<super::simd128::$precision::Simd128<FUSED>, J>(job)
                    }
                    #[cfg(all(simd128, not(simd128_fma)))]
                    InstructionSet::Scalar | InstructionSet::Simd128 => {
                        run_baseline::<super::simd128::$precision::Simd128<false>, J>(job)
                    }
                    #[cfg(x86_dispatch)]
                    // SAFETY: a `Backend` of this kind is made only after its features were found.
                    InstructionSet::Avx2 => unsafe {
                        super::avx2::$precision::run::<J, FUSED>(job)
                    },
                    #[cfg(x86_dispatch)]
                    // SAFETY: as above.
                    InstructionSet::Avx512 => unsafe {
                        super::avx512::$precision::run::<J, FUSED>(job)
                    },
                }
            }
        }
    };
}

dispatch!(f32, single);
dispatch!(f64, double);
