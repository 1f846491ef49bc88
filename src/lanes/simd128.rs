//! 128-bit lanes through `wide`: SSE2, NEON and wasm SIMD.

#[cfg(not(neon))]
use super::arithmetic::middle_exponents;
use super::vector::{FourLanes, InRegister};
use super::{Inlining, Lanes, Mask, Quad, Register, V4, Words};
use bytemuck::must_cast;
#[cfg(all(target_arch = "x86", target_feature = "sse2"))]
use core::arch::x86 as sse;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as sse;
use wide::f32x4;
#[cfg(not(neon))]
use wide::u32x4;

macro_rules! simd128_lanes {
    ($precision:ident, $float:ident, $register:ident, $words:ident, $min:ident, $max:ident) => {
        use super::*;

        /// One register, or a mask with all or no bits of each lane set.
        #[derive(Clone, Copy)]
        #[repr(transparent)]
        pub struct Simd128<const FUSED: bool>(pub wide::$register);

        operators! { Simd128:
            Add add |a, b| a + b;
            Sub sub |a, b| a - b;
            Mul mul |a, b| a * b;
            Div div |a, b| a / b;
            BitAnd bitand |a, b| a & b;
            BitOr bitor |a, b| a | b;
        }

        impl<const FUSED: bool> core::ops::Neg for Simd128<FUSED> {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                // The optimiser recognises this as a negation, and can then turn `a + -b` into `a - b`.
                Self::splat(-0.0) - self
            }
        }

        impl<const FUSED: bool> core::ops::Not for Simd128<FUSED> {
            type Output = Self;
            #[inline(always)]
            fn not(self) -> Self {
                Self(!self.0)
            }
        }

        impl<const FUSED: bool> Mask for Simd128<FUSED> {
            #[inline(always)]
            fn any(self) -> bool {
                any_lane(must_cast(self.0))
            }
        }

        impl<const FUSED: bool> Register for Simd128<FUSED> {
            type Elem = $float;
            const WIDTH: usize = 16 / size_of::<$float>();
            const INTERLEAVES: bool = cfg!(neon);

            #[inline(always)]
            fn shuffle(self, other: Self, words: &Words) -> Self {
                Self(must_cast(shuffle_words(must_cast(self.0), must_cast(other.0), words)))
            }
            #[inline(always)]
            fn zip_in_blocks(self, other: Self, high: bool, _: &Words) -> Self {
                Self(if high {
                    self.0.interleave_high(other.0)
                } else {
                    self.0.interleave_low(other.0)
                })
            }
            #[cfg(neon)]
            #[inline(always)]
            unsafe fn load_records(from: *const $float, size: usize) -> [Self; 4] {
                // SAFETY: the caller's contract is the same.
                let [a, b, c, d] = unsafe { crate::lanes::neon::$precision::load(from, size) };
                [Self(a), Self(b), Self(c), Self(d)]
            }
            #[cfg(neon)]
            #[inline(always)]
            unsafe fn store_records(to: *mut $float, size: usize, [a, b, c, d]: [Self; 4]) {
                // SAFETY: the caller's contract is the same.
                unsafe { crate::lanes::neon::$precision::store(to, size, [a.0, b.0, c.0, d.0]) }
            }
        }

        impl<const FUSED: bool> Inlining for Simd128<FUSED> {
            #[inline]
            fn small<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
        }

        impl<const FUSED: bool> Lanes for Simd128<FUSED> {
            type Mask = Self;
            const FUSED: bool = FUSED;

            #[inline(always)]
            fn splat(value: $float) -> Self {
                small!(Self, Self(wide::$register::splat(value)))
            }
            #[inline(always)]
            fn sqrt(self) -> Self {
                Self(self.0.sqrt())
            }
            #[inline(always)]
            fn mul_add(self, factor: Self, term: Self) -> Self {
                if FUSED { Self(self.0.mul_add(factor.0, term.0)) } else { self * factor + term }
            }
            #[inline(always)]
            fn less(self, other: Self) -> Self {
                Self(self.0.simd_lt(other.0))
            }
            #[inline(always)]
            fn at_most(self, other: Self) -> Self {
                Self(self.0.simd_le(other.0))
            }
            #[inline(always)]
            fn equals(self, other: Self) -> Self {
                Self(self.0.simd_eq(other.0))
            }
            #[inline(always)]
            fn select(mask: Self, yes: Self, no: Self) -> Self {
                // Without SSE4.1, `wide`'s own `select` calls a function that is inlined only at link time.
                if cfg!(all(target_feature = "sse2", not(target_feature = "sse4.1"))) {
                    return small!(Self, Self(no.0 ^ (no.0 ^ yes.0) & mask.0));
                }
                Self(mask.0.select(yes.0, no.0))
            }
            // SSE's `min` and `max` give their second operand if either is NaN, or both are zero. That is
            // what these two need, and `wide` does not promise it.
            #[cfg(target_feature = "sse2")]
            #[inline(always)]
            fn capped(self, limit: Self) -> Self {
                // SAFETY: the target has SSE2.
                Self(must_cast(unsafe { sse::$min(must_cast(limit.0), must_cast(self.0)) }))
            }
            #[cfg(target_feature = "sse2")]
            #[inline(always)]
            fn floored(self, limit: Self) -> Self {
                // SAFETY: the target has SSE2.
                Self(must_cast(unsafe { sse::$max(must_cast(limit.0), must_cast(self.0)) }))
            }
            // These targets have an instruction for it.
            #[cfg(any(neon, target_feature = "sse4.1", target_feature = "simd128"))]
            #[inline(always)]
            fn rounded_down(self) -> Self {
                Self(self.0.floor())
            }
            #[inline(always)]
            fn are_ordinary(self, other: Self) -> bool {
                #[cfg(neon)]
                return crate::lanes::neon::all_middle::<$float>(must_cast([self.0, other.0]));
                #[cfg(not(neon))]
                small!(Self, {
                    let [addend, flag]: [u32x4; 2] = const {
                        let [addend, flag] = middle_exponents::<$float>();
                        must_cast([addend, addend, flag, flag])
                    };
                    let [a, b]: [u32x4; 2] = must_cast([self.0, other.0]);
                    !any_bit(((a + addend) | (b + addend)) & flag)
                })
            }
            #[inline(always)]
            fn negate_if(self, mask: Self) -> Self {
                self.xor(mask & Self::splat(-0.0))
            }
            #[inline(always)]
            fn and(self, other: Self) -> Self {
                self & other
            }
            #[inline(always)]
            fn or(self, other: Self) -> Self {
                self | other
            }
            #[inline(always)]
            fn xor(self, other: Self) -> Self {
                Self(self.0 ^ other.0)
            }
            #[inline(always)]
            fn shift_left(self, places: u32) -> Self {
                Self(must_cast(must_cast::<_, wide::$words>(self.0) << places))
            }
            #[inline(always)]
            fn shift_right(self, places: u32) -> Self {
                Self(must_cast(must_cast::<_, wide::$words>(self.0) >> places))
            }
        }
    };
}

/// Four `f32`.
pub mod single {
    simd128_lanes!(single, f32, f32x4, u32x4, _mm_min_ps, _mm_max_ps);
}

/// Two `f64`.
pub mod double {
    simd128_lanes!(double, f64, f64x2, u64x2, _mm_min_pd, _mm_max_pd);
}

/// Whether any lane of a mask is true.
#[inline(always)]
fn any_lane(mask: f32x4) -> bool {
    #[cfg(neon)]
    return super::neon::any_lane(mask);
    #[cfg(not(neon))]
    mask.any()
}

/// Whether any bit is set.
#[cfg(not(neon))]
#[inline(always)]
fn any_bit(words: u32x4) -> bool {
    #[cfg(target_arch = "wasm32")]
    return core::arch::wasm32::v128_any_true(must_cast(words));
    #[cfg(not(target_arch = "wasm32"))]
    words.simd_ne(u32x4::ZERO).any()
}

/// With constant indices this compiles to one or two shuffle instructions.
#[inline(always)]
fn shuffle_words(a: f32x4, b: f32x4, words: &Words) -> f32x4 {
    let both = [a.to_array(), b.to_array()];
    let pick = |word: u32| both[word as usize / 4 % 2][word as usize % 4];
    f32x4::from_array([pick(words[0]), pick(words[1]), pick(words[2]), pick(words[3])])
}

/// The lanes at the four indices.
///
/// On x86, `wide`'s `shuffle_consts` is inline assembly in the old SSE encoding. Next to AVX code
/// that can stall for a hundred cycles, each time.
#[inline(always)]
fn swizzle<const A: usize, const B: usize, const C: usize, const D: usize>(all: f32x4) -> f32x4 {
    if cfg!(target_feature = "sse2") {
        let words: [u32; 4] = must_cast(all);
        must_cast([words[A], words[B], words[C], words[D]])
    } else {
        all.shuffle_consts::<A, B, C, D>()
    }
}

type Four = single::Simd128<false>;

impl FourLanes for Four {
    #[inline(always)]
    fn sum(self) -> Self {
        let pairs = self.0 + swizzle::<2, 3, 0, 1>(self.0);
        Self(pairs + swizzle::<1, 0, 3, 2>(pairs))
    }
}

impl InRegister<Four> {
    #[inline(always)]
    fn new(all: f32x4) -> Self {
        Self { all: single::Simd128(all) }
    }
}

impl Quad<Four> for InRegister<Four> {
    #[inline(always)]
    fn constant(xyzw: [f32; 4]) -> Self {
        Self::new(f32x4::from_array(xyzw))
    }
    #[inline(always)]
    fn swizzle<const A: usize, const B: usize, const C: usize, const D: usize>(self) -> Self {
        Self::new(swizzle::<A, B, C, D>(self.all.0))
    }
    #[inline(always)]
    fn w(self) -> Four {
        self.swizzle::<3, 3, 3, 3>().all
    }
    #[inline(always)]
    fn with_w_of(self, other: Self) -> Self {
        let ([x, y, z, _], [.., w]) = (self.all.0.to_array(), other.all.0.to_array());
        Self::constant([x, y, z, w])
    }
    #[inline(always)]
    fn negate_w(self) -> Self {
        Self::new(self.all.0 ^ f32x4::from_array([0.0, 0.0, 0.0, -0.0]))
    }
    #[inline(always)]
    fn conjugate(self) -> Self {
        Self::new(self.all.0 ^ f32x4::from_array([-0.0, -0.0, -0.0, 0.0]))
    }
    #[inline(always)]
    fn components(self) -> V4<Four> {
        V4::from_array(self.all.0.to_array().map(Four::splat))
    }
    #[inline(always)]
    fn from_components(components: V4<Four>) -> Self {
        Self::constant(components.to_array().map(|all| all.0.to_array()[0]))
    }
}
