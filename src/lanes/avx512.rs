//! 512-bit lanes: AVX-512 F, DQ and VL. `x86.rs` says why the intrinsics are sound.

use super::x86::{avx_arithmetic, avx_type, proven};
use super::{Extension, Inlining, Job, Lanes, Mask, Register, Words, lit, padding};
use bytemuck::must_cast;
use core::arch::x86_64::*;

/// Returns `value`, and hides from the compiler how it was made. Where the result of a shuffle is stored
/// block by block, the compiler would otherwise do a shuffle of its own for each of the four blocks.
#[inline]
#[target_feature(enable = "avx512f")]
fn opaque(mut value: __m512) -> __m512 {
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {0} */", inout(zmm_reg) value, options(pure, nomem, nostack, preserves_flags));
    }
    value
}

/// Defines a load and a store of each block at its own address, given the 128-bit intrinsics and, for
/// triples, their mask.
macro_rules! by_blocks {
    ($float:ident, $load:ident $store:ident, $read:ident($($in:literal)?), $write:ident($($out:literal)?)) => {
        #[inline(always)]
        unsafe fn $load(from: impl Fn(usize) -> *const $float) -> Self {
            // SAFETY: the caller vouches for 16 bytes at each address, or those that the mask keeps.
            Self(must_cast(unsafe {
                let all = _mm512_castps128_ps512($read($($in,)? from(0).cast()));
                let all = _mm512_insertf32x4::<1>(all, $read($($in,)? from(1).cast()));
                let all = _mm512_insertf32x4::<2>(all, $read($($in,)? from(2).cast()));
                _mm512_insertf32x4::<3>(all, $read($($in,)? from(3).cast()))
            }))
        }
        #[inline(always)]
        unsafe fn $store(self, to: impl Fn(usize) -> *mut $float) {
            let all = proven!(opaque(must_cast(self.0)));
            // SAFETY: as for the load.
            unsafe {
                $write(to(0).cast(), $($out,)? _mm512_castps512_ps128(all));
                $write(to(1).cast(), $($out,)? _mm512_extractf32x4_ps::<1>(all));
                $write(to(2).cast(), $($out,)? _mm512_extractf32x4_ps::<2>(all));
                $write(to(3).cast(), $($out,)? _mm512_extractf32x4_ps::<3>(all));
            }
        }
    };
}

macro_rules! avx512_lanes {
    ($float:ident, $mask:ident) => {
        avx_type!($float, Avx512, "avx512f,avx512dq,avx512vl,bmi2");

        impl Mask for $mask {
            #[inline(always)]
            fn any(self) -> bool {
                self != 0
            }
        }

        #[inline(always)]
        fn first_lanes(count: usize) -> $mask {
            ((1_u32 << count) - 1) as $mask
        }

        impl<const FUSED: bool> Avx<FUSED> {
            #[inline(always)]
            fn compare<const HOW: i32>(self, other: Self) -> $mask {
                proven!(cmp::<HOW>(self.0, other.0))
            }
        }

        impl<const FUSED: bool> Lanes for Avx<FUSED> {
            type Mask = $mask;
            avx_arithmetic!($float);

            #[inline(always)]
            fn select(mask: $mask, yes: Self, no: Self) -> Self {
                Self(proven!(blend(mask, no.0, yes.0)))
            }
            #[inline(always)]
            fn negate_if(self, mask: $mask) -> Self {
                Self::select(mask, -self, self)
            }
            #[inline(always)]
            fn recip_sqrt(self) -> Self {
                // One Newton step takes the 14-bit estimate past an `f32`'s 24 bits.
                if FUSED && size_of::<$float>() == 4 {
                    let estimate = Self(proven!(rsqrt14(self.0)));
                    let shortfall = (self * estimate).neg_mul_add(estimate, lit(1.0));
                    (estimate * lit(0.5)).mul_add(shortfall, estimate)
                } else {
                    lit::<Self>(1.0) / self.sqrt()
                }
            }
        }

        impl<const FUSED: bool> Register for Avx<FUSED> {
            type Elem = $float;
            const WIDTH: usize = size_of::<Native>() / size_of::<$float>();
            const MASKED: bool = true;
            const STREAMS: bool = true;

            #[inline(always)]
            fn shuffle(self, other: Self, words: &Words) -> Self {
                let (a, b) = (must_cast(self.0), must_cast(other.0));
                Self(must_cast(proven!(_mm512_permutex2var_ps(a, must_cast(*words), b))))
            }
            #[inline(always)]
            fn zip_in_blocks(self, other: Self, high: bool, _: &Words) -> Self {
                let (a, b) = (self.0, other.0);
                Self(proven!(if high { unpackhi(a, b) } else { unpacklo(a, b) }))
            }
            #[cfg(feature = "alloc")]
            #[inline(always)]
            fn shuffle_in_blocks(self, words: &Words) -> Self {
                Self(must_cast(proven!(_mm512_permutevar_ps(must_cast(self.0), must_cast(*words)))))
            }
            #[inline(always)]
            unsafe fn stream(self, to: *mut $float) {
                // SAFETY: the caller vouches for the floats and the fence; alignment is checked.
                unsafe {
                    if to.cast::<Native>().is_aligned() {
                        _mm512_stream_ps(to.cast(), must_cast(self.0))
                    } else {
                        self.store(to)
                    }
                }
            }
            #[inline(always)]
            unsafe fn load_first(from: *const $float, count: usize) -> Self {
                // SAFETY: only the `count` floats that the caller vouches for are touched.
                Self(unsafe { maskload(padding::<Self>().0, first_lanes(count), from) })
            }
            #[inline(always)]
            unsafe fn store_first(self, to: *mut $float, count: usize) {
                // SAFETY: only the `count` floats that the caller vouches for are touched.
                unsafe { maskstore(to, first_lanes(count), self.0) }
            }
            #[inline(always)]
            unsafe fn load_last(from: *const $float, count: usize) -> Self {
                let (before, pad) = (Self::WIDTH - count, padding::<Self>());
                // SAFETY: the caller vouches for the whole register.
                Self(unsafe { compress(pad.0, !first_lanes(before), Self::load(from.sub(before)).0) })
            }
            #[inline(always)]
            unsafe fn store_last(self, to: *mut $float, count: usize) {
                let before = Self::WIDTH - count;
                let last = !first_lanes(before);
                // SAFETY: the caller vouches for the whole register.
                unsafe { maskstore(to.sub(before), last, expand(last, self.0)) }
            }
            by_blocks!($float, load_blocks store_blocks, _mm_loadu_ps(), _mm_storeu_ps());
            by_blocks!($float, load_triples store_triples, _mm_maskz_loadu_ps(7), _mm_mask_storeu_ps(7));
        }
    };
}

/// Sixteen `f32`.
pub mod single {
    use super::*;
    use core::arch::x86_64::{
        __m512 as Native, _mm512_add_ps as add, _mm512_and_ps as and,
        _mm512_castps_si512 as to_bits, _mm512_castsi512_ps as from_bits,
        _mm512_cmp_ps_mask as cmp, _mm512_div_ps as div, _mm512_fmadd_ps as fmadd,
        _mm512_mask_blend_ps as blend, _mm512_mask_compress_ps as compress,
        _mm512_mask_loadu_ps as maskload, _mm512_mask_storeu_ps as maskstore,
        _mm512_maskz_expand_ps as expand, _mm512_max_ps as max, _mm512_min_ps as min,
        _mm512_mul_ps as mul, _mm512_or_ps as or, _mm512_roundscale_ps as round,
        _mm512_rsqrt14_ps as rsqrt14, _mm512_set1_ps as set1, _mm512_sll_epi32 as sll,
        _mm512_sqrt_ps as sqrt, _mm512_srl_epi32 as srl, _mm512_sub_ps as sub,
        _mm512_unpackhi_ps as unpackhi, _mm512_unpacklo_ps as unpacklo, _mm512_xor_ps as xor,
    };
    avx512_lanes!(f32, u16);
}

/// Eight `f64`.
pub mod double {
    use super::*;
    use core::arch::x86_64::{
        __m512d as Native, _mm512_add_pd as add, _mm512_and_pd as and,
        _mm512_castpd_si512 as to_bits, _mm512_castsi512_pd as from_bits,
        _mm512_cmp_pd_mask as cmp, _mm512_div_pd as div, _mm512_fmadd_pd as fmadd,
        _mm512_mask_blend_pd as blend, _mm512_mask_compress_pd as compress,
        _mm512_mask_loadu_pd as maskload, _mm512_mask_storeu_pd as maskstore,
        _mm512_maskz_expand_pd as expand, _mm512_max_pd as max, _mm512_min_pd as min,
        _mm512_mul_pd as mul, _mm512_or_pd as or, _mm512_roundscale_pd as round,
        _mm512_rsqrt14_pd as rsqrt14, _mm512_set1_pd as set1, _mm512_sll_epi64 as sll,
        _mm512_sqrt_pd as sqrt, _mm512_srl_epi64 as srl, _mm512_sub_pd as sub,
        _mm512_unpackhi_pd as unpackhi, _mm512_unpacklo_pd as unpacklo, _mm512_xor_pd as xor,
    };
    avx512_lanes!(f64, u8);
}
