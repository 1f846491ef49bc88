//! Turns the target into named cfgs for what takes more than one test to tell, such as whether it has an
//! FPU. The source also tests `target_feature` and `target_arch` itself, where one of them is enough.

use std::env;

fn cargo_var(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

fn set_cfg(name: &str, on: bool) {
    println!("cargo::rustc-check-cfg=cfg({name})");
    if on {
        println!("cargo::rustc-cfg={name}");
    }
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(quatlane_unfused)");
    let target = cargo_var("TARGET");
    let arch = cargo_var("CARGO_CFG_TARGET_ARCH");
    let features = cargo_var("CARGO_CFG_TARGET_FEATURE");
    let has = |feature: &str| -> bool { features.split(',').any(|f| f == feature) };

    let neon = arch == "aarch64" && has("neon");
    let simd128 = has("sse2") || neon || has("simd128");
    set_cfg("simd128", simd128);
    set_cfg("neon", neon);
    set_cfg("simd128_fma", neon || has("fma"));
    set_cfg("x86_dispatch", arch == "x86_64" && has("sse2"));
    set_cfg("wasm_sqrt", arch.starts_with("wasm") && !simd128);
    set_cfg("arm64ec_sqrt", arch == "arm64ec");

    // Stable Rust lists no 32-bit ARM or RISC-V float features, so read the target's name. Android,
    // Apple and Windows ask for an FPU on ARMv7, whatever they call their ABI.
    let (isa, os) =
        (target.split('-').next().unwrap_or_default(), cargo_var("CARGO_CFG_TARGET_OS"));
    let with_fpu = isa.contains("v7") && ["android", "ios", "watchos", "windows"].contains(&&*os);
    let arm_fpu = arch == "arm" && (cargo_var("CARGO_CFG_TARGET_ABI") == "eabihf" || with_fpu);
    // An FPU proves single precision only: M- and R-profile cores often stop there.
    let small_core = ["v7em", "v8m", "v7r", "v8r"].iter().any(|profile| isa.contains(profile));
    set_cfg("arm_sqrt_f32", arm_fpu);
    set_cfg("arm_sqrt_f64", arm_fpu && (!small_core || has("fp64")));

    // A name with no letters, or with an application profile such as `a23`, has both F and D.
    let letters = isa.strip_prefix("riscv32").or(isa.strip_prefix("riscv64"));
    let full = letters.is_some_and(|letters| letters.is_empty() || letters.starts_with("a2"));
    let letters = letters.unwrap_or_default();
    let riscv_fpu = full || letters.contains(['f', 'g']);
    set_cfg("riscv_sqrt_f32", riscv_fpu);
    set_cfg("riscv_sqrt_f64", full || letters.contains(['d', 'g']));
    // These cores have no instruction for the upper half of a 32-bit product.
    set_cfg("narrow_multiply", ["thumbv6m", "thumbv8m.base"].contains(&isa));
    set_cfg("soft_float", arch == "arm" && !arm_fpu || arch.starts_with("riscv") && !riscv_fpu);
}
