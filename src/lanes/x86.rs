//! What the AVX2 and AVX-512 lanes share. A module that invokes these macros imports its own
//! intrinsics under the short names used here, and its register type as `Native`.
//!
//! Why the intrinsics are sound: the lane type is private to the invoking module, and leaves it
//! only as the type parameter that `run` gives a job. `run` is compiled for the features, and
//! may be called only where the CPU has them. So a method of the type only ever runs on such a CPU.

/// Defines the lane type `Avx` with its operators, and the entry point `run`.
macro_rules! avx_type {
    ($float:ident, $extension:ident, $features:literal) => {
        #[derive(Clone, Copy)]
        #[repr(transparent)]
        struct Avx<const FUSED: bool>(Native);

        operators! { Avx:
            Add add |a, b| proven!(add(a, b));
            Sub sub |a, b| proven!(sub(a, b));
            Mul mul |a, b| proven!(mul(a, b));
            Div div |a, b| proven!(div(a, b));
        }

        impl<const FUSED: bool> core::ops::Neg for Avx<FUSED> {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                self.xor(Self::splat(-0.0))
            }
        }

        impl<const FUSED: bool> Inlining for Avx<FUSED> {
            const NEEDS: Extension = Extension::$extension;

            #[inline(always)]
            fn outlined<R>(work: impl FnOnce() -> R) -> R {
                proven!(outlined(work))
            }
            #[inline]
            fn small<R>(work: impl FnOnce() -> R) -> R {
                proven!(small(work))
            }
        }

        /// Runs `job` on these lanes.
        #[target_feature(enable = $features)]
        pub fn run<J: Job<$float>, const FUSED: bool>(job: J) -> J::Output {
            job.run::<Avx<FUSED>>()
        }

        #[inline]
        #[target_feature(enable = $features)]
        fn small<R>(work: impl FnOnce() -> R) -> R {
            work()
        }

        #[inline(never)]
        #[target_feature(enable = $features)]
        fn outlined<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
    };
}

/// Calls intrinsics that touch no memory.
macro_rules! proven {
    ($call:expr) => {
        // SAFETY: the CPU has the instruction; see the top of `x86.rs`.
        unsafe { $call }
    };
}

/// The items of `Lanes` that map to one intrinsic each.
macro_rules! avx_arithmetic {
    ($float:ident) => {
        const FUSED: bool = FUSED;

        #[inline(always)]
        fn splat(value: $float) -> Self {
            Self(proven!(set1(value)))
        }
        #[inline(always)]
        fn sqrt(self) -> Self {
            Self(proven!(sqrt(self.0)))
        }
        #[inline(always)]
        fn mul_add(self, factor: Self, term: Self) -> Self {
            if FUSED {
                Self(proven!(fmadd(self.0, factor.0, term.0)))
            } else {
                self * factor + term
            }
        }
        #[inline(always)]
        fn less(self, other: Self) -> Self::Mask {
            self.compare::<_CMP_LT_OQ>(other)
        }
        #[inline(always)]
        fn at_most(self, other: Self) -> Self::Mask {
            self.compare::<_CMP_LE_OQ>(other)
        }
        #[inline(always)]
        fn equals(self, other: Self) -> Self::Mask {
            self.compare::<_CMP_EQ_OQ>(other)
        }
        // These two instructions give their second operand if either is NaN, or both are zero.
        #[inline(always)]
        fn capped(self, limit: Self) -> Self {
            Self(proven!(min(limit.0, self.0)))
        }
        #[inline(always)]
        fn floored(self, limit: Self) -> Self {
            Self(proven!(max(limit.0, self.0)))
        }
        #[inline(always)]
        fn rounded_down(self) -> Self {
            Self(proven!(round::<{ _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC }>(self.0)))
        }
        #[inline(always)]
        fn and(self, other: Self) -> Self {
            Self(proven!(and(self.0, other.0)))
        }
        #[inline(always)]
        fn or(self, other: Self) -> Self {
            Self(proven!(or(self.0, other.0)))
        }
        #[inline(always)]
        fn xor(self, other: Self) -> Self {
            Self(proven!(xor(self.0, other.0)))
        }
        #[inline(always)]
        fn shift_left(self, places: u32) -> Self {
            Self(proven!(from_bits(sll(to_bits(self.0), _mm_cvtsi32_si128(places as i32)))))
        }
        #[inline(always)]
        fn shift_right(self, places: u32) -> Self {
            Self(proven!(from_bits(srl(to_bits(self.0), _mm_cvtsi32_si128(places as i32)))))
        }
    };
}

pub(super) use {avx_arithmetic, avx_type, proven};
