"""The benchmark's main kernels and loops on NEON, as estimates, and in wasm under node."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

from common import ROOT, need, run
from toolchain import AARCH64, WASM, cargo

RECORD: Path = ROOT / "benches/instructions-neon.txt"
SLACK: float = 1.1
# The models of llvm-mca: one big core and one little one.
CORES: list[str] = ["neoverse-v2", "cortex-a55"]
LENGTH: int = 256
# Calls are given a made-up latency, and targets a name that the assembler would have to know.
JUMP: re.Pattern[str] = re.compile(r"(b|bl|blr|br|ret|b\.\w+)\b.*")
TARGET_ADDRESS: re.Pattern[str] = re.compile(r"\b[0-9a-f]+ <.*")


def traces() -> Iterator[tuple[str, list[str]]]:
    """Each cell's name, and the instructions that one call of it runs under QEMU."""
    program = cargo(AARCH64, ["rustc", "--release", "--example=traced", "--", "-Ccodegen-units=1", "-Crelocation-model=static"], ROOT / "embedded/runner") / "release/examples/traced"
    listing = run([need("aarch64-linux-gnu-objdump", "gcc-aarch64-linux-gnu"), "-d", "--no-show-raw-insn", program])
    code = {int(address, 16): text for address, text in re.findall(r"^ +([0-9a-f]+):\t([^/\n]*)", listing, re.M)}
    mark = int(re.findall(r"^([0-9a-f]+) <mark>:", listing, re.M)[0], 16)
    qemu = need("qemu-aarch64", "qemu-user")
    command = [qemu, "-L", "/usr/aarch64-linux-gnu", "-d", "in_asm,exec,nochain", str(program)]
    # QEMU lists a block's instructions when it first meets it, and logs its address each time it runs.
    blocks: dict[int, list[str]] = {}
    calls: list[list[str]] = []
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout and process.stderr
        inside, marker = False, b"/%016x/" % mark
        block: list[str] = []
        for line in process.stderr:
            if marker in line:
                inside = not inside
                calls += [[]] if inside else []
            elif line.startswith(b"Trace"):
                if inside:
                    calls[-1] += blocks[int(line.split(b"/")[1], 16)]
            elif line.startswith(b"IN:"):
                block = []
            elif line.startswith(b"0x"):
                address = int(line.split(b":")[0], 16)
                if not block:
                    blocks[address] = block
                block.append(code.get(address, "nop"))
        names = process.stdout.read().decode().splitlines()
    if process.returncode or not names or len(names) != len(calls):
        sys.exit(f"the trace of {program} is incomplete")
    return zip(names, calls)


def cycles(trace: list[str], core: str) -> float:
    """What llvm-mca makes of a trace, with every branch foreseen and every load in the cache."""
    with tempfile.NamedTemporaryFile("w", suffix=".s") as source:
        source.writelines(("b ." if JUMP.match(line) else TARGET_ADDRESS.sub(".", line)) + "\n" for line in trace)
        source.flush()
        report = run([need("llvm-mca-22", "llvm-22"), "-mtriple=aarch64", f"-mcpu={core}", "-iterations=1", "--all-views=false", "--summary-view", source.name])
    return float(re.findall(r"Total Cycles: +(\d+)", report)[0])


def neon_rows() -> list[str]:
    """CSV rows of instructions and cycles an element."""
    rows: list[str] = []
    for name, trace in traces():
        figures = {"neon instructions": float(len(trace))} | {f"{core} cycles": cycles(trace, core) for core in CORES}
        rows += [f"{build},{name.replace('/', ',')},{total / LENGTH:.3f}" for build, total in figures.items()]
    return rows


def wasm_command() -> list[str | Path]:
    """What prints CSV rows of nanoseconds an element. node is made to optimise at once, as it would in time."""
    built = cargo(WASM, ["rustc", "--release", "--example=timed", "--", "-Ccodegen-units=1"], ROOT / "embedded/runner", "-C target-feature=+simd128")
    return [need("node", "nodejs"), "--no-liftoff", ROOT / "embedded/runner/wasm.mjs", built / "release/examples/timed.wasm"]


def neon_counts(write: bool) -> list[str]:
    """Holds our cells to their recorded instructions."""
    found = {name: len(trace) / LENGTH for name, trace in traces() if "glam" not in name}
    if write:
        RECORD.write_text("".join(f"{count:6.1f} {name}\n" for name, count in found.items()))
    recorded = {name: float(count) for count, name in (line.split(maxsplit=1) for line in RECORD.read_text().splitlines())}
    if found.keys() != recorded.keys():
        return [f"{RECORD.name} lists other cells than the benchmark has"]
    print(f"counted the NEON instructions of {len(found)} cells", flush=True)
    return [f"{name} takes {count:.1f} NEON instructions an element, recorded {recorded[name]}"
            for name, count in found.items() if count > SLACK * recorded[name]]
