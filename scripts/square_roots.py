"""Checks which targets get an instruction for the square root."""

import json
import re
import tempfile
from pathlib import Path

from common import ROOT, run
from toolchain import cargo

# LLVM's names for an FPU, and those among them that have no double precision.
FPU: re.Pattern[str] = re.compile(r"\+(vfp|neon|fp-armv8|rva2|[fd]\b)")
DOUBLE: re.Pattern[str] = re.compile(r"\+(vfp\d(d16)?\b|neon|rva2|d\b)")


def choices() -> list[str]:
    """Runs build.rs for each ARM, RISC-V and wasm target, and holds it to the compiler's own list."""
    specs = json.loads(run(["rustc", "-Zunstable-options", "--print=all-target-specs-json"], {"RUSTC_BOOTSTRAP": "1"}))
    faults: list[str] = []
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "build")
        run(["rustc", "--edition=2024", ROOT / "build.rs", "-o", script])
        for triple, spec in specs.items():
            arch, features, abi = spec["arch"], spec.get("features", ""), spec.get("abi", "")
            if not arch.startswith(("arm", "riscv", "wasm")):
                continue
            env = {"TARGET": triple, "CARGO_CFG_TARGET_ARCH": arch, "CARGO_CFG_TARGET_ABI": abi,
                   "CARGO_CFG_TARGET_OS": spec.get("os", "none"), "CARGO_CFG_TARGET_FEATURE": ""}
            printed = run([script], env)
            single, double = (bool(re.search(rf"rustc-cfg=\w+_sqrt({suffix})?$", printed, re.M)) for suffix in ("_f32", "_f64"))
            has_single = arch.startswith("wasm") or abi == "eabihf" or bool(FPU.search(features))
            has_double = arch.startswith("wasm") or bool(DOUBLE.search(features))
            # Some R-profile cores have no double precision, whatever their target says.
            if single != has_single or double != (has_double and "v7r" not in triple):
                faults.append(f"{triple} has {features or 'no features'}, but its roots are f32 {single}, f64 {double}")
    print(f"checked the choice of square root against {len(specs)} targets", flush=True)
    return faults


def plain_wasm(triple: str, flags: str) -> list[str]:
    """Wasm without SIMD gets its instructions only if the compiler sees through a call."""
    with tempfile.TemporaryDirectory() as folder:
        listing = Path(folder, "roots.s")
        arguments = ["rustc", "--release", "-p", "quatlane-runner", "--example=roots", "--", "-Ccodegen-units=1", f"--emit=asm={listing}"]
        cargo(triple, arguments, ROOT / "embedded", flags)
        text = listing.read_text()
    return [f"plain wasm does not use {name}" for name in ("f32.sqrt", "f64.sqrt") if name not in text]
