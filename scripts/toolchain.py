"""Builds for other targets, and runs their images."""

import fcntl
from pathlib import Path
from typing import Sequence

from common import ROOT, TARGET, UNFUSED, need, run
from sysroot import DEFAULT, MINGW, Compiler, compiler, has_library, sysroot

AARCH64: str = "aarch64-unknown-linux-gnu"
WASM: str = "wasm32-unknown-unknown"


def compiler_for(triple: str) -> Compiler:
    return DEFAULT if has_library(triple) else compiler()[0]


def compiler_version(triple: str) -> str:
    return compiler_for(triple).version()


def environment(triple: str, flags: str = "") -> tuple[str, dict[str, str]]:
    """The cargo that can build for a target, and the variables that it needs."""
    options, tools = flags.split(), compiler_for(triple)
    if triple == MINGW:
        options.append(f"-Clinker={mingw('gcc')}")
    elif triple == AARCH64:
        options.append(f"-Clinker={need('aarch64-linux-gnu-gcc', 'gcc-aarch64-linux-gnu')}")
    elif tools != DEFAULT and ("none" in triple or "wasm" in triple):
        options.append(f"-Clinker={need('wasm-ld' if 'wasm' in triple else 'ld.lld', 'lld')}")
    if not has_library(triple):
        options.append(f"--sysroot={sysroot(triple)}")
    return tools.cargo, tools.variables() | {"CARGO_ENCODED_RUSTFLAGS": "\x1f".join(options)}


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


def mingw(tool: str) -> str:
    return need(f"x86_64-w64-mingw32-{tool}", "g++-mingw-w64-x86-64-win32")


def wine(command: Sequence[str | Path]) -> str:
    """Runs a Windows program, and returns what it printed."""
    folder = TARGET / "wine"
    folder.mkdir(parents=True, exist_ok=True)
    # The overrides keep a first start from asking to install .NET and a browser.
    env = {"WINEPREFIX": str(folder / "prefix"), "WINEPATH": str(folder), "WINEDEBUG": "-all",
           "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe="}
    # Two scripts must not both set the folder up.
    with open(folder / "lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        # Rust's `std` takes random numbers from a DLL that wine 8 lacks. This one forwards to the older call.
        if not (folder / "bcryptprimitives.dll").exists():
            (folder / "forward.def").write_text("EXPORTS\nProcessPrng = advapi32.SystemFunction036\n")
            run([mingw("gcc"), "-shared", "forward.def", "-o", "bcryptprimitives.dll"], cwd=folder)
        return run([need("wine", "wine"), *command], env, timeout=600)
