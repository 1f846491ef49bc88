//! 256-bit lanes: AVX2 with FMA. `x86.rs` says why the intrinsics are sound.

use super::arithmetic::middle_exponents;
use super::x86::{avx_arithmetic, avx_type, proven};
use super::{Extension, Inlining, Job, Lanes, Mask, Register, Words, padding};
use bytemuck::must_cast;
use core::arch::x86_64::*;

/// A mask of the first `bytes` bytes, a multiple of four.
#[inline(always)]
fn first_bytes(bytes: usize) -> __m256i {
    let offsets = must_cast([0, 4, 8, 12, 16, 20, 24, 28]);
    proven!(_mm256_cmpgt_epi32(_mm256_set1_epi32(bytes as i32), offsets))
}

/// Writes the first `bytes` bytes, a multiple of four, in pieces. On AMD's CPUs, AVX2's masked
/// store takes as long as a dozen plain ones.
///
/// # Safety
/// `bytes < 32`, and that many must be writable.
#[inline(always)]
unsafe fn store_bytes(mut to: *mut f32, value: __m256, bytes: usize) {
    // SAFETY: the pieces add up to `bytes`.
    unsafe {
        let mut rest = _mm256_castps256_ps128(value);
        if bytes & 16 != 0 {
            _mm_storeu_ps(to, rest);
            (to, rest) = (to.add(4), _mm256_extractf128_ps::<1>(value));
        }
        if bytes & 8 != 0 {
            _mm_storeu_si64(to.cast(), must_cast(rest));
            (to, rest) = (to.add(2), _mm_movehl_ps(rest, rest));
        }
        if bytes & 4 != 0 {
            _mm_storeu_si32(to.cast(), must_cast(rest));
        }
    }
}

macro_rules! avx2_lanes {
    ($float:ident) => {
        avx_type!($float, Avx2, "avx2,fma");

        operators! { Avx:
            BitAnd bitand |a, b| proven!(and(a, b));
            BitOr bitor |a, b| proven!(or(a, b));
        }

        impl<const FUSED: bool> core::ops::Not for Avx<FUSED> {
            type Output = Self;
            #[inline(always)]
            fn not(self) -> Self {
                self.xor(Self(must_cast([u32::MAX; 8])))
            }
        }

        impl<const FUSED: bool> Mask for Avx<FUSED> {
            #[inline(always)]
            fn any(self) -> bool {
                proven!(movemask(self.0)) != 0
            }
        }

        impl<const FUSED: bool> Avx<FUSED> {
            #[inline(always)]
            fn compare<const HOW: i32>(self, other: Self) -> Self {
                Self(proven!(cmp::<HOW>(self.0, other.0)))
            }
        }

        impl<const FUSED: bool> Lanes for Avx<FUSED> {
            type Mask = Self;
            avx_arithmetic!($float);

            #[inline(always)]
            fn select(mask: Self, yes: Self, no: Self) -> Self {
                Self(proven!(blendv(no.0, yes.0, mask.0)))
            }
            #[inline(always)]
            fn are_ordinary(self, other: Self) -> bool {
                let [addend, flag] = const { middle_exponents::<$float>() };
                framed!(proven!({
                    let addend = _mm256_set1_epi64x(addend as i64);
                    let a = _mm256_add_epi32(to_bits(self.0), addend);
                    let b = _mm256_add_epi32(to_bits(other.0), addend);
                    _mm256_testz_si256(_mm256_or_si256(a, b), _mm256_set1_epi64x(flag as i64)) != 0
                }))
            }
        }

        impl<const FUSED: bool> Register for Avx<FUSED> {
            type Elem = $float;
            const WIDTH: usize = size_of::<Native>() / size_of::<$float>();
            const HALVED: bool = true;

            // With constant indices the compiler finds the one instruction that does all this.
            #[inline(always)]
            fn shuffle(self, other: Self, words: &Words) -> Self {
                let [words, _]: [__m256i; 2] = must_cast(*words);
                Self(must_cast(proven!(_mm256_blendv_ps(
                    _mm256_permutevar8x32_ps(must_cast(self.0), words),
                    _mm256_permutevar8x32_ps(must_cast(other.0), words),
                    must_cast(_mm256_slli_epi32::<28>(words)),
                ))))
            }
            #[inline(always)]
            unsafe fn load_first(from: *const $float, count: usize) -> Self {
                let mask = first_bytes(count * size_of::<$float>());
                // SAFETY: only the `count` floats that the caller vouches for are touched.
                let loaded = unsafe { maskload(from, mask) };
                Self::select(Self(must_cast(mask)), Self(loaded), padding())
            }
            #[inline(always)]
            unsafe fn store_first(self, to: *mut $float, count: usize) {
                // SAFETY: the caller vouches for that many bytes.
                unsafe { store_bytes(to.cast(), must_cast(self.0), count * size_of::<$float>()) }
            }
            #[inline(always)]
            unsafe fn load_blocks(from: impl Fn(usize) -> *const $float) -> Self {
                // SAFETY: the caller vouches for 16 bytes at each address.
                Self(must_cast(unsafe { _mm256_loadu2_m128(from(1).cast(), from(0).cast()) }))
            }
            #[inline(always)]
            unsafe fn store_blocks(self, to: impl Fn(usize) -> *mut $float) {
                // SAFETY: the caller vouches for 16 bytes at each address.
                unsafe { _mm256_storeu2_m128(to(1).cast(), to(0).cast(), must_cast(self.0)) }
            }
            #[inline(always)]
            unsafe fn load_triples(from: impl Fn(usize) -> *const $float) -> Self {
                let three = must_cast([-1, -1, -1, 0]);
                // SAFETY: the caller vouches for 12 bytes at each address, and the mask leaves out
                // the rest.
                Self(must_cast(unsafe {
                    let low = _mm_maskload_ps(from(0).cast(), three);
                    _mm256_set_m128(_mm_maskload_ps(from(1).cast(), three), low)
                }))
            }
        }
    };
}

/// Eight `f32`.
pub mod single {
    use super::*;
    use core::arch::x86_64::{
        __m256 as Native, _mm256_add_ps as add, _mm256_and_ps as and, _mm256_blendv_ps as blendv,
        _mm256_castps_si256 as to_bits, _mm256_castsi256_ps as from_bits, _mm256_cmp_ps as cmp,
        _mm256_div_ps as div, _mm256_fmadd_ps as fmadd, _mm256_maskload_ps as maskload,
        _mm256_max_ps as max, _mm256_min_ps as min, _mm256_movemask_ps as movemask,
        _mm256_mul_ps as mul, _mm256_or_ps as or, _mm256_round_ps as round, _mm256_set1_ps as set1,
        _mm256_sll_epi32 as sll, _mm256_sqrt_ps as sqrt, _mm256_srl_epi32 as srl,
        _mm256_sub_ps as sub, _mm256_xor_ps as xor,
    };
    avx2_lanes!(f32);
}

/// Four `f64`.
pub mod double {
    use super::*;
    use core::arch::x86_64::{
        __m256d as Native, _mm256_add_pd as add, _mm256_and_pd as and, _mm256_blendv_pd as blendv,
        _mm256_castpd_si256 as to_bits, _mm256_castsi256_pd as from_bits, _mm256_cmp_pd as cmp,
        _mm256_div_pd as div, _mm256_fmadd_pd as fmadd, _mm256_maskload_pd as maskload,
        _mm256_max_pd as max, _mm256_min_pd as min, _mm256_movemask_pd as movemask,
        _mm256_mul_pd as mul, _mm256_or_pd as or, _mm256_round_pd as round, _mm256_set1_pd as set1,
        _mm256_sll_epi64 as sll, _mm256_sqrt_pd as sqrt, _mm256_srl_epi64 as srl,
        _mm256_sub_pd as sub, _mm256_xor_pd as xor,
    };
    avx2_lanes!(f64);
}
