//! Turns the target into a few named cfgs, so that the source never tests a target itself.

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
    let target = cargo_var("TARGET");
    let arch = cargo_var("CARGO_CFG_TARGET_ARCH");
    let features = cargo_var("CARGO_CFG_TARGET_FEATURE");
    let has = |feature: &str| -> bool { features.split(',').any(|f| f == feature) };

    set_cfg("optimized", cargo_var("OPT_LEVEL") != "0");

    let neon = arch == "aarch64" && has("neon");
    set_cfg("simd128", has("sse2") || neon || has("simd128"));
    set_cfg("simd128_fma", neon || has("fma"));
    set_cfg("x86_dispatch", arch == "x86_64" && has("sse2"));

    // The hard-float ABI proves single precision only: M- and R-profile cores often stop there.
    let arm_fpu = arch == "arm" && cargo_var("CARGO_CFG_TARGET_ABI") == "eabihf";
    let a_profile = cargo_var("CARGO_CFG_TARGET_OS") == "linux" || target.contains("v7a");
    set_cfg("arm_sqrt_f32", arm_fpu);
    set_cfg("arm_sqrt_f64", arm_fpu && (a_profile || has("fp64")));

    // Stable Rust does not list RISC-V's F and D among the features, so read the target's name.
    let isa = target.split('-').next().unwrap_or_default();
    let letters = isa.strip_prefix("riscv").unwrap_or_default();
    set_cfg("riscv_sqrt_f32", letters.contains(['f', 'g']));
    set_cfg("riscv_sqrt_f64", letters.contains(['d', 'g']));
}
