//! Points the linker at the memory map of the emulated board.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=memory");
    let board = match env::var("CARGO_CFG_TARGET_ARCH").unwrap_or_default().as_str() {
        "arm" => "cortex-m",
        "riscv32" => "riscv",
        _ => return,
    };
    println!("cargo::rustc-link-search={}/memory/{board}", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rustc-link-arg=-Tlink.x");
}
