//! The loads and stores of a structure-of-arrays kernel on the widest registers, with only the
//! additions that keep the loads alive.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

/// One loop for each register type. Each pointer must be aligned and valid for `len` floats.
macro_rules! floors {
    ($($(#[$attribute:meta])* $name:ident: $register:ty, $add:expr, $store:expr;)*) => {$(
        $(#[$attribute])*
        unsafe fn $name<const IN: usize, const OUT: usize>(from: [*const f32; IN], to: [*mut f32; OUT], len: usize) {
            for index in 0..len * 4 / size_of::<$register>() {
                // SAFETY: the caller vouches for the pointers.
                unsafe {
                    let mut sums = [from[0].cast::<$register>().add(index).read(); OUT];
                    for k in 1..IN.max(OUT) {
                        let read = if k < IN { from[k].cast::<$register>().add(index).read() } else { sums[k % IN] };
                        sums[k % OUT] = if k < OUT { read } else { $add(sums[k % OUT], read) };
                    }
                    for k in 0..OUT {
                        $store(to[k].cast::<$register>().add(index).cast(), sums[k]);
                    }
                }
            }
        }
    )*};
}

floors! {
    #[cfg(target_arch = "x86_64")] #[target_feature(enable = "avx512f")]
    streamed: __m512, _mm512_add_ps, _mm512_stream_ps;
    #[cfg(target_arch = "x86_64")] #[target_feature(enable = "avx512f")]
    avx512: __m512, _mm512_add_ps, _mm512_store_ps;
    #[cfg(target_arch = "x86_64")] #[target_feature(enable = "avx2")]
    avx2: __m256, _mm256_add_ps, _mm256_store_ps;
    baseline: wide::f32x4, std::ops::Add::add, std::ptr::write;
}

/// Reads the `IN` columns of `inputs` and writes `outputs`, which are whole, aligned cache lines.
/// It goes past the cache where the kernels do.
pub fn run<const IN: usize, const OUT: usize>(inputs: [&[&[f32]]; 2], outputs: [&mut [f32]; OUT]) {
    let len = outputs[0].len();
    let check =
        |column: &[f32]| assert!(column.len() == len && column.as_ptr().addr().is_multiple_of(64));
    let from: [*const f32; IN] = std::array::from_fn(|k| {
        let column = inputs[0].get(k).unwrap_or_else(|| &inputs[1][k - inputs[0].len()]);
        check(column);
        column.as_ptr()
    });
    let to = outputs.map(|column| {
        check(column);
        column.as_mut_ptr()
    });
    // SAFETY: the lengths and alignment were checked, and so is the CPU.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx512f") && len * OUT * 4 >= 16 << 20 {
            streamed(from, to, len);
            return _mm_sfence();
        } else if is_x86_feature_detected!("avx512f") {
            return avx512(from, to, len);
        } else if is_x86_feature_detected!("avx2") {
            return avx2(from, to, len);
        }
        baseline(from, to, len);
    }
}
