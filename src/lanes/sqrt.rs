//! Scalar square roots, which `core` lacks: the instruction where there is one, else `libm`.
//! Both round correctly, so the choice does not change a bit.

// Stable Rust has no name for wasm's two instructions, but the compiler turns a call of these into
// them. The functions themselves come with every wasm target.
#[cfg(wasm_sqrt)]
// SAFETY: they are C's, which take any number and touch nothing else.
unsafe extern "C" {
    safe fn sqrtf(value: f32) -> f32;
    safe fn sqrt(value: f64) -> f64;
}

/// The square root of an `f32`.
#[inline(always)]
pub fn single(value: f32) -> f32 {
    #[cfg(simd128)]
    let root = wide::f32x4::splat(value).sqrt().to_array()[0];
    #[cfg(arm_sqrt_f32)]
    let root = {
        let mut bits = value.to_bits();
        // SAFETY: the target has an FPU, and `s0` is declared as clobbered.
        // The value travels in a core register as some targets refuse an `sreg` operand.
        unsafe {
            core::arch::asm!(
                "vmov s0, {0}", "vsqrt.f32 s0, s0", "vmov {0}, s0",
                inout(reg) bits, out("s0") _, options(pure, nomem, nostack),
            );
        }
        f32::from_bits(bits)
    };
    #[cfg(riscv_sqrt_f32)]
    let root = {
        let mut root = value;
        // SAFETY: the target has the F extension, and only the operand changes.
        unsafe {
            core::arch::asm!("fsqrt.s {0}, {0}", inout(freg) root, options(pure, nomem, nostack));
        }
        root
    };
    #[cfg(arm64ec_sqrt)]
    let root = {
        let mut root = value;
        // SAFETY: every ARM64 CPU has the instruction, and only the operand changes.
        unsafe {
            core::arch::asm!("fsqrt {0:s}, {0:s}", inout(vreg) root, options(pure, nomem, nostack));
        }
        root
    };
    #[cfg(wasm_sqrt)]
    let root = sqrtf(value);
    #[cfg(not(any(simd128, arm_sqrt_f32, riscv_sqrt_f32, arm64ec_sqrt, wasm_sqrt)))]
    let root = libm::sqrtf(value);
    root
}

/// The square root of an `f64`.
#[inline(always)]
pub fn double(value: f64) -> f64 {
    #[cfg(simd128)]
    let root = wide::f64x2::splat(value).sqrt().to_array()[0];
    #[cfg(arm_sqrt_f64)]
    let root = {
        let bits = value.to_bits();
        let (mut low, mut high) = (bits as u32, (bits >> 32) as u32);
        // SAFETY: the target has a double-precision FPU, and `d0` is declared as clobbered.
        unsafe {
            core::arch::asm!(
                "vmov d0, {0}, {1}", "vsqrt.f64 d0, d0", "vmov {0}, {1}, d0",
                inout(reg) low, inout(reg) high, out("d0") _, options(pure, nomem, nostack),
            );
        }
        f64::from_bits(u64::from(high) << 32 | u64::from(low))
    };
    #[cfg(riscv_sqrt_f64)]
    let root = {
        let mut root = value;
        // SAFETY: the target has the D extension, and only the operand changes.
        unsafe {
            core::arch::asm!("fsqrt.d {0}, {0}", inout(freg) root, options(pure, nomem, nostack));
        }
        root
    };
    #[cfg(arm64ec_sqrt)]
    let root = {
        let mut root = value;
        // SAFETY: every ARM64 CPU has the instruction, and only the operand changes.
        unsafe {
            core::arch::asm!("fsqrt {0:d}, {0:d}", inout(vreg) root, options(pure, nomem, nostack));
        }
        root
    };
    #[cfg(wasm_sqrt)]
    let root = sqrt(value);
    #[cfg(not(any(simd128, arm_sqrt_f64, riscv_sqrt_f64, arm64ec_sqrt, wasm_sqrt)))]
    let root = libm::sqrt(value);
    root
}
