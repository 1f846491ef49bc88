//! The loads and stores of a structure-of-arrays kernel on the widest registers, with only the
//! additions that keep the loads alive.
#![allow(unsafe_code)]

/// Sixteen floats, aligned so that they are moved as whole registers.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Line([f32; 16]);

/// # Safety
/// Each pointer must be valid for `lines` lines.
#[inline(always)]
unsafe fn stream<const IN: usize, const OUT: usize>(
    from: [*const Line; IN],
    to: [*mut Line; OUT],
    lines: usize,
) {
    for line in 0..lines {
        // SAFETY: the caller vouches for the line.
        let read = from.map(|column| unsafe { column.add(line).read() });
        for (k, column) in to.into_iter().enumerate() {
            let mut sum = read[k % IN];
            for term in read.iter().skip(k + OUT).step_by(OUT) {
                (0..16).for_each(|lane| sum.0[lane] += term.0[lane]);
            }
            // SAFETY: as above.
            unsafe { column.add(line).write(sum) };
        }
    }
}

#[cfg(target_arch = "x86_64")]
macro_rules! widened {
    ($($name:ident $feature:literal),*) => {$(
        #[target_feature(enable = $feature)]
        unsafe fn $name<const IN: usize, const OUT: usize>(from: [*const Line; IN], to: [*mut Line; OUT], lines: usize) {
            // SAFETY: the caller's contract is the same.
            unsafe { stream(from, to, lines) }
        }
    )*};
}
#[cfg(target_arch = "x86_64")]
widened!(stream_avx512 "avx512f", stream_avx2 "avx2");

/// Reads the `IN` columns of `inputs` and writes `outputs`. All are whole, aligned cache lines.
pub fn run<const IN: usize, const OUT: usize>(inputs: [&[&[f32]]; 2], outputs: [&mut [f32]; OUT]) {
    let len = outputs[0].len();
    let start = |column: &[f32]| {
        assert!(column.len() == len && column.as_ptr().cast::<Line>().is_aligned())
    };
    let from: [*const Line; IN] = std::array::from_fn(|k| {
        let column = inputs[0].get(k).unwrap_or_else(|| &inputs[1][k - inputs[0].len()]);
        start(column);
        column.as_ptr().cast()
    });
    let to = outputs.map(|column| {
        start(column);
        column.as_mut_ptr().cast()
    });
    // SAFETY: the lengths and alignment were checked, and so is the CPU.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx512f") {
            return stream_avx512(from, to, len / 16);
        } else if is_x86_feature_detected!("avx2") {
            return stream_avx2(from, to, len / 16);
        }
        stream(from, to, len / 16);
    }
}
