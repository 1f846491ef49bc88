"""The C library on bare metal: a firmware for each toolchain file, under QEMU."""

import os
import re
import sys
from pathlib import Path

from c_library import STRICT, check_exports, cross_install, package_flags, symbols
from common import ROOT, need, rewrite, run
from small_cores import SOFT_FLOAT
from toolchain import emulate

# The most flash that the Cortex-M4F may need for the 22 calls that firmware.c makes with USUAL_CALLS.
FLASH: int = 16384


def patterns() -> str | None:
    """CMSIS-DSP's test patterns as C arrays."""
    data = os.environ.get("QUATLANE_TEST_DATA")
    files = sorted(Path(data, "cmsis-dsp").glob("*_f32.txt")) if data else []
    arrays = {file.name.split("_")[0]: ",".join(re.findall(r"^0x\w+", file.read_text(), re.M)) for file in files}
    return "".join(f"static const uint32_t {name}[] TEST_DATA = {{{words}}};\n" for name, words in arrays.items()) or None


def check(core: str, clients: Path, prefix: Path, write: bool) -> None:
    """`core` names a toolchain file, which gives the compiler, its flags and Rust's target."""
    file = ROOT / f"capi/cmake/{core}.cmake"
    settings = dict(re.findall(r'set\((\w+) "?([^")]+?)"?(?: CACHE.*)?\)', file.read_text()))
    compiler, triple = settings["CMAKE_C_COMPILER"], settings["QUATLANE_RUST_TARGET"]
    tools = compiler.removesuffix("-gcc")
    need(compiler, f"gcc-{tools}")
    cross_install(triple, prefix, [f"--toolchain={file}"])
    library = prefix / "lib/libquatlane.a"
    check_exports(library, symbols(library, f"{tools}-nm"), heap=False)

    def build_and_run(*options: str) -> tuple[int, str]:
        """The firmware's bytes of flash, and its symbols."""
        flash = "0x80000000" if triple.startswith("riscv") else "0"
        run([compiler, "-std=c99", "-Os", *STRICT, *settings["CMAKE_C_FLAGS_INIT"].split(), *options, "-ffreestanding", "-nostdlib",
             "-Tfirmware.ld", f"-Wl,--gc-sections,-Ttext={flash}", "firmware.c", *package_flags("quatlane", "--cflags", "--libs", prefix=prefix),
             "-lgcc", "-o", "firmware"], cwd=clients)
        emulate(triple, clients / "firmware")
        size = re.findall(r"^\.text +(\d+)", run([f"{tools}-size", "-A", clients / "firmware"]), re.M)[0]
        return int(size), run([f"{tools}-nm", clients / "firmware"])

    flash, names = build_and_run()
    print(f"the {core} firmware gives Rust's bits, in {flash:,} bytes of flash", flush=True)
    if re.search(r"ql_batch|malloc|alloc$", names, re.M):
        sys.exit(f"FAILED the {core} firmware links what it does not call")
    if core != "cortex-m4f":
        fixed, fewer = build_and_run("-DNO_FLOATS")
        if SOFT_FLOAT.search(fewer) or not SOFT_FLOAT.search(names):
            sys.exit(f"FAILED on {core} fixed point links soft floats, or the check no longer sees those of f32")
        print(f"with only fixed point it takes {fixed:,}, and links no soft float", flush=True)
        return
    if (usual := build_and_run("-DUSUAL_CALLS")[0]) > FLASH:
        sys.exit(f"FAILED the usual calls take {usual} bytes of flash, which is over {FLASH}")
    if write:
        rewrite("docs/c.md", "flash", f"A firmware that makes every single-value call, in floats and in fixed point, takes {flash:,} bytes of flash, without its test data.\n")
    if arrays := patterns():
        (clients / "patterns.inc").write_text(arrays)
        build_and_run("-DCMSIS")
        print("it passes CMSIS-DSP's patterns")
    else:
        print("SKIPPED CMSIS-DSP's patterns: QUATLANE_TEST_DATA names no folder that has them")
