"""Builds for other targets: with rustup's library for the target, or else with Debian's compiler."""

import sys
from pathlib import Path
from typing import Sequence

from common import ROOT, TARGET, need, run

DEBIAN_RUSTC: Path = Path("/usr/bin/rustc")
DEBIAN_CARGO: Path = Path("/usr/bin/cargo")


def has_library(triple: str) -> bool:
    return any(Path(run(["rustc", "--print", "target-libdir", "--target", triple]).strip()).glob("libcore-*"))


def has_debian_source() -> bool:
    if not (DEBIAN_RUSTC.exists() and DEBIAN_CARGO.exists()):
        return False
    return (Path(run([DEBIAN_RUSTC, "--print", "sysroot"]).strip()) / "lib/rustlib/src/rust/library").exists()


def cargo(triple: str, arguments: Sequence[str], folder: Path = ROOT, flags: str = "", variant: str = "") -> Path:
    """Runs cargo for a target, and returns the folder that holds its profiles' output."""
    out = TARGET / f"cross{variant}"
    env = {"CARGO_TARGET_DIR": str(out)}
    hosted = "linux" in triple
    if hosted:
        flags += f" -C linker={need('aarch64-linux-gnu-gcc', 'gcc-aarch64-linux-gnu')}"
    if has_library(triple):
        command: list[str | Path] = ["cargo", arguments[0]]
    elif has_debian_source():
        tool = need("/usr/bin/cargo-clippy", "rust-web-clippy") if arguments[0] == "clippy" else DEBIAN_CARGO
        command = [tool, arguments[0], "-Zbuild-std" if hosted else "-Zbuild-std=core"]
        env |= {"CARGO": str(DEBIAN_CARGO), "RUSTC": str(DEBIAN_RUSTC), "RUSTC_BOOTSTRAP": "1"}
        if not hosted:
            flags += f" -C linker={need('wasm-ld' if 'wasm' in triple else 'ld.lld', 'lld')}"
    else:
        sys.exit(f"there is no Rust library for {triple}: run `rustup target add {triple}`, "
                 "or install Debian's rustc-web, cargo-web, rust-web-src and lld")
    run([*command, "--locked", "--target", triple, *arguments[1:]], env | {"RUSTFLAGS": flags.strip()}, folder)
    return out / triple


def compiler_version(triple: str) -> str:
    return run(["rustc" if has_library(triple) else DEBIAN_RUSTC, "--version"]).split()[1]


def emulate(triple: str, image: Path, counting: bool = False) -> str:
    """Runs a bare-metal image under QEMU, and returns what it printed."""
    if triple.startswith("riscv"):
        board = [need("qemu-system-riscv32", "qemu-system-misc"), "-M", "virt", "-bios", "none"]
    elif triple.startswith("thumbv6m"):
        memory = ["-global", "nrf51-soc.flash-size=4194304", "-global", "nrf51-soc.sram-size=262144"]
        board = [need("qemu-system-arm", "qemu-system-arm"), "-M", "microbit", *memory]
    else:
        board = [need("qemu-system-arm", "qemu-system-arm"), "-M", "mps2-an386"]
    clock = ["-icount", "shift=0"] if counting else []
    console = ["-nographic", "-nic", "none", "-semihosting-config", "enable=on,target=native"]
    return run([*board, *clock, *console, "-kernel", image], timeout=300)
