//! NEON's own instructions: loads and stores that interleave three or four registers on the way, and
//! tests that narrow the lanes, which is cheaper than reducing across them.

use super::arithmetic::middle_exponents;
use bytemuck::must_cast;
use core::arch::aarch64::*;
use wide::{f32x4, f64x2};

/// Whether any lane of a mask is true.
#[inline(always)]
pub fn any_lane(mask: f32x4) -> bool {
    // SAFETY: the target has NEON.
    must_cast::<_, u64>(unsafe { vshrn_n_u16::<4>(must_cast(mask)) }) != 0
}

/// Whether every `T` in two registers has one of the [`middle_exponents`]. Only the top byte of each
/// word matters, so both registers are narrowed to eight bytes and tested as one integer.
#[inline(always)]
pub fn all_middle<T>([a, b]: [uint16x8_t; 2]) -> bool {
    let [addend, flag] = middle_exponents::<T>();
    let tops = |both: u64| (both >> 16 & 0xFFFF | both >> 48 << 16) as u32;
    let flags = (flag >> 24 & 0xFF | flag >> 56 << 8) * 0x0001_0001_0001_0001;
    // SAFETY: the target has NEON.
    let sums = unsafe { vaddhn_u16(vuzp2q_u16(a, b), must_cast([tops(addend); 4])) };
    must_cast::<_, u64>(sums) & flags == 0
}

macro_rules! interleaving {
    ($name:ident: $float:ident, $register:ident, $load3:ident $store3:ident $three:ident, $load4:ident $store4:ident $four:ident) => {
        /// For one float type.
        pub mod $name {
            use super::*;

            /// Reads a register's worth of records of `size` floats, three or four.
            ///
            /// # Safety
            /// They must be readable, and aligned as floats.
            #[inline(always)]
            pub unsafe fn load(from: *const $float, size: usize) -> [$register; 4] {
                // SAFETY: the caller vouches for the floats, and the target has NEON.
                unsafe {
                    if size == 3 {
                        let $three(a, b, c) = $load3(from);
                        must_cast([a, b, c, c])
                    } else {
                        let $four(a, b, c, d) = $load4(from);
                        must_cast([a, b, c, d])
                    }
                }
            }

            /// Undoes `load`.
            ///
            /// # Safety
            /// As there, with writable for readable.
            #[inline(always)]
            pub unsafe fn store(to: *mut $float, size: usize, components: [$register; 4]) {
                let [a, b, c, d] = components;
                let (a, b, c, d) = (must_cast(a), must_cast(b), must_cast(c), must_cast(d));
                // SAFETY: the caller vouches for the floats, and the target has NEON.
                unsafe {
                    if size == 3 {
                        $store3(to, $three(a, b, c))
                    } else {
                        $store4(to, $four(a, b, c, d))
                    }
                }
            }
        }
    };
}

interleaving!(single: f32, f32x4, vld3q_f32 vst3q_f32 float32x4x3_t, vld4q_f32 vst4q_f32 float32x4x4_t);
interleaving!(double: f64, f64x2, vld3q_f64 vst3q_f64 float64x2x3_t, vld4q_f64 vst4q_f64 float64x2x4_t);
