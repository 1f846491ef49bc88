"""Builds for other targets: with rustup's library for the target, or else with Debian's compiler."""

import shutil
import sys
import tempfile
from functools import cache
from pathlib import Path
from typing import Sequence

from common import ROOT, TARGET, UNFUSED, need, run

AARCH64: str = "aarch64-unknown-linux-gnu"
WASM: str = "wasm32-unknown-unknown"
DEBIAN_RUSTC: Path = Path("/usr/bin/rustc")
DEBIAN_CARGO: Path = Path("/usr/bin/cargo")
DEBIAN: dict[str, str] = {"CARGO": str(DEBIAN_CARGO), "RUSTC": str(DEBIAN_RUSTC)}
EMPTY_CRATE: str = '[package]\nname = "empty"\nedition = "2024"\n[lib]\npath = "lib.rs"\n[workspace]\n'


@cache
def has_library(triple: str) -> bool:
    return any(Path(run(["rustc", "--print", "target-libdir", "--target", triple]).strip()).glob("libcore-*"))


@cache
def has_debian_source() -> bool:
    if not (DEBIAN_RUSTC.exists() and DEBIAN_CARGO.exists()):
        return False
    return (Path(run([DEBIAN_RUSTC, "--print", "sysroot"]).strip()) / "lib/rustlib/src/rust/library").exists()


@cache
def compiler_version(triple: str) -> str:
    return run(["rustc" if has_library(triple) else DEBIAN_RUSTC, "--version"]).split()[1]


def sysroot(triple: str) -> Path:
    """Debian's `core` and `alloc` for a target, built once for every profile and package."""
    root = TARGET / f"sysroot-{compiler_version(triple)}"
    libraries = root / "lib/rustlib" / triple / "lib"
    if not libraries.exists():
        libraries.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=root) as folder:
            Path(folder, "Cargo.toml").write_text(EMPTY_CRATE)
            Path(folder, "lib.rs").write_text("#![no_std]\n")
            env = {"RUSTC_BOOTSTRAP": "1", "RUSTFLAGS": "-C embed-bitcode=yes", "CARGO_TARGET_DIR": folder}
            run([DEBIAN_CARGO, "build", "--release", "-Zbuild-std=core,alloc", "--target", triple], DEBIAN | env, Path(folder))
            shutil.move(Path(folder, triple, "release/deps"), libraries)
    return root


def environment(triple: str, flags: str = "") -> tuple[str, dict[str, str]]:
    """The cargo that can build for a target, and the variables that it needs."""
    options, hosted = flags.split(), "linux" in triple
    if hosted:
        options.append(f"-Clinker={need('aarch64-linux-gnu-gcc', 'gcc-aarch64-linux-gnu')}")
    if has_library(triple):
        tool, env = "cargo", {}
    elif has_debian_source():
        tool, env = str(DEBIAN_CARGO), DEBIAN
        options.append(f"--sysroot={sysroot(triple)}")
        if not hosted:
            options.append(f"-Clinker={need('wasm-ld' if 'wasm' in triple else 'ld.lld', 'lld')}")
    else:
        sys.exit(f"there is no Rust library for {triple}: run `rustup target add {triple}`, "
                 "or install Debian's rustc-web, cargo-web, rust-web-src and lld")
    return tool, env | {"CARGO_ENCODED_RUSTFLAGS": "\x1f".join(options)}


def cargo(triple: str, arguments: Sequence[str], folder: Path = ROOT, flags: str = "") -> Path:
    """Runs cargo for a target, and returns the folder that holds its profiles' output."""
    out = TARGET / "cross"
    tool, env = environment(triple, f"{UNFUSED} {flags}")
    if tool != "cargo" and arguments[0] == "clippy":
        tool = need("/usr/bin/cargo-clippy", "rust-web-clippy")
    # The runner asks libm for its intrinsics.
    env |= {"CARGO_TARGET_DIR": str(out), "RUSTC_BOOTSTRAP": "libm"}
    run([tool, arguments[0], "--locked", "--target", triple, *arguments[1:]], env, folder)
    return out / triple


def emulate(triple: str, image: Path, counting: bool = False) -> str:
    """Runs a bare-metal image under QEMU, and returns what it printed."""
    if triple.startswith("riscv"):
        board = [need("qemu-system-riscv32", "qemu-system-misc"), "-M", "virt", "-bios", "none"]
    elif triple.startswith("thumbv6m"):
        memory = ["-global", "nrf51-soc.flash-size=4194304", "-global", "nrf51-soc.sram-size=1048576"]
        board = [need("qemu-system-arm", "qemu-system-arm"), "-M", "microbit", *memory]
    else:
        board = [need("qemu-system-arm", "qemu-system-arm"), "-M", "mps2-an386"]
    clock = ["-icount", "shift=0"] if counting else []
    console = ["-nographic", "-nic", "none", "-semihosting-config", "enable=on,target=native"]
    return run([*board, *clock, *console, "-kernel", image], timeout=300)
