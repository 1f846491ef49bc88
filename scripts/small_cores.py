"""Instructions, flash, stack and symbols on Cortex-M and RISC-V, and the example firmware."""

import re
import tempfile
from pathlib import Path

from common import ROOT, need, rewrite, run, table
from toolchain import cargo, compiler_version, emulate

M4F: str = "thumbv7em-none-eabihf"
M0: str = "thumbv6m-none-eabi"
RISCV: str = "riscv32imc-unknown-none-elf"
CORES: dict[str, str] = {M4F: "Cortex-M4F", M0: "Cortex-M0", RISCV: "rv32imc"}

# The most that each call may take on the Cortex-M4F, as a share of glam's instructions.
LIMITS: dict[str, float] = {"mul": 1, "rotate": 1, "normalize": 0.75, "nlerp": 0.75,
                            "slerp": 0.1, "from_axis_angle": 0.1, "to_euler": 1}
M0_LIMITS: dict[str, float] = {"to_euler": 1}
# The most instructions that each call may take in fixed point.
FIXED_LIMITS: dict[str, dict[str, int]] = {M0: {"mul": 450, "rotate": 470, "gyro_step": 800, "to_euler": 2000},
                                           RISCV: {"mul": 165, "rotate": 150, "gyro_step": 320, "to_euler": 800}}
# On the Cortex-M0: the most that the fixed-point firmware may take, as a share of the instructions of the f32 one,
# and the largest angle between their attitudes.
FIXED_FIRMWARE_SHARE: float = 0.2
FIXED_FIRMWARE_ANGLE: float = 3e-4
# A kernel stores an element's results last, so it holds more registers than a loop that stores as it goes.
KERNEL_OVER_LOOP: float = 1.005
FIRMWARE_FLASH: int = 8192
# Yaw, pitch and roll after each phase of the firmware's scripted sensor.
FIRMWARE_ANGLES: list[float] = [0, 0, 0, 0, 0, 0, 90, 0, 0, 90, 0, 0, 90, 0, 30]
UNWANTED: re.Pattern[str] = re.compile(r"__aeabi_(d|\w+2d)|__\w+df|fmt|panic|unwind")
SOFT_FLOAT: re.Pattern[str] = re.compile(r"__aeabi_(c?[fd]|\w+2[fd])|__\w+[sd]f|::float::|libm")
# Each line of the `count` image: a call and its library, then the instructions and what else it printed.
Counts = dict[tuple[str, str], list[str]]


def inspect(image: Path) -> tuple[int, list[str]]:
    """An image's bytes of flash, and its symbols."""
    text, data = run([need("size", "binutils"), image]).splitlines()[1].split()[:2]
    names = [line.split(maxsplit=2)[-1] for line in run([need("nm", "binutils"), "-C", "--defined-only", image]).splitlines()]
    return int(text) + int(data), names


def unwanted(names: list[str], floats: bool = True) -> list[str]:
    """The symbols of f64 arithmetic, formatting or panics, and without `floats` those of any soft float."""
    return [name for name in names if UNWANTED.search(name) and "unwind_cpp" not in name or not floats and SOFT_FLOAT.search(name)]


def link_alone(library: Path, symbol: str) -> tuple[int, list[str]]:
    """Inspects one function with all that it needs, and nothing else."""
    with tempfile.TemporaryDirectory() as folder:
        image, script = Path(folder, "image"), Path(folder, "link.x")
        script.write_text("SECTIONS { /DISCARD/ : { *(.ARM.exidx* .ARM.extab*) } }")
        run([need("ld.lld", "lld"), "-m", "armelf", "--gc-sections", "--fatal-warnings", "-e", symbol, "-T", script, library, "-o", image])
        return inspect(image)


def count(triple: str) -> tuple[Counts, Path]:
    """What the `count` image prints on a core, and on ARM the library of the same calls."""
    examples = ["--example=count"] + ["--example=probe"] * (triple != RISCV)
    built = cargo(triple, ["build", "--profile=measure", *examples], ROOT / "embedded") / "measure/examples"
    lines = [line.split() for line in emulate(triple, built / "count", counting=True).splitlines()]
    return {(name, owner): rest for owner, name, *rest in lines}, built / "libprobe.a"


def floats(triple: str, found: Counts, library: Path) -> tuple[str, list[str]]:
    """One core's table for f32, and what is wrong on it."""
    faults = [f"f32 maths links {name} on {triple}" for name in unwanted(link_alone(library, "all_f32")[1])]
    if not unwanted(link_alone(library, "glam_from_axis_angle")[1]):
        faults.append("the symbol check no longer sees the f64 arithmetic in libm's sine")
    rows: list[list[str]] = []
    for name in LIMITS:
        (ours, our_stack, our_error), (glam, glam_stack, _) = found[name, "quatlane"], found[name, "glam"]
        micro = found.get((name, "micromath"))
        flash = [str(link_alone(library, f"{owner}_{name}")[0]) for owner in ("quatlane", "glam")]
        rows.append([name, f"{ours} ({our_error})", glam, f"{int(ours) / int(glam):.2f}",
                     f"{micro[0]} ({micro[2]})" if micro else "", " / ".join(flash), f"{our_stack} / {glam_stack}"])
        limit = (LIMITS if triple == M4F else M0_LIMITS).get(name)
        if limit and int(ours) > limit * int(glam):
            faults.append(f"{name} takes {ours} instructions, over {limit} of glam's {glam}")
    head = ["Call", "quatlane (error)", "glam", "Ratio", "micromath (error)", "Flash, ours / glam", "Stack, ours / glam"]
    kernel, loop = (int(found["bodies", owner][0]) for owner in ("kernel", "loop"))
    if kernel > KERNEL_OVER_LOOP * loop:
        faults.append(f"a kernel takes {kernel} instructions a body on {triple}, and the plain loop {loop}")
    return f"{table(head, rows)}\nA `kernel!` that steps bodies takes {kernel} instructions for each, and the plain loop {loop}.\n", faults


def fixed_point(found: dict[str, Counts], m0_library: Path) -> tuple[str, list[str]]:
    """The table of fixed point beside f32 and glam on every core, and what is wrong on it."""
    faults = [f"{name} takes {found[triple][name, 'fixed'][0]} instructions in fixed point on {triple}, over {limit}"
              for triple, limits in FIXED_LIMITS.items() for name, limit in limits.items() if int(found[triple][name, "fixed"][0]) > limit]
    rows: list[list[str]] = []
    for name in (name for name, owner in found[M0] if owner == "fixed"):
        cells = [" / ".join(found[triple][name, owner][0] for owner in ("fixed", "quatlane", "glam") if (name, owner) in found[triple])
                 for triple in (M0, RISCV, M4F)]
        if name == "firmware":
            rows.append(["A sample of the firmware", *cells, "", ""])
            continue
        flash, symbols = link_alone(m0_library, f"fixed_{name}")
        faults += [f"{name} in fixed point links {symbol}" for symbol in unwanted(symbols, floats=False)]
        rows.append([name.replace("_step", " step"), *cells, found[M0][name, "fixed"][2], str(flash)])
    if not unwanted(link_alone(m0_library, "quatlane_mul")[1], floats=False):
        faults.append("the symbol check no longer sees soft floats")
    (ours, angle), (in_floats,) = found[M0]["firmware", "fixed"], found[M0]["firmware", "quatlane"]
    if int(ours) > FIXED_FIRMWARE_SHARE * int(in_floats) or not float(angle) <= FIXED_FIRMWARE_ANGLE:
        faults.append(f"the fixed-point firmware takes {ours} instructions against {in_floats}, and strays by {angle} rad")
    return table(["Fixed point / `f32` / glam", *(CORES[triple] for triple in (M0, RISCV, M4F)), "Error", "Flash on the M0"], rows), faults


def counts(write: bool) -> list[str]:
    measured = {triple: count(triple) for triple in CORES}
    sections = {"fixed": fixed_point({triple: found for triple, (found, _) in measured.items()}, measured[M0][1])}
    for triple in (M4F, M0):
        text, faults = floats(triple, *measured[triple])
        sections[CORES[triple]] = f"{CORES[triple]}, Rust {compiler_version(triple)}:\n\n{text}", faults
    for marker, (text, _) in sections.items():
        print(text, flush=True)
        if write:
            rewrite("docs/embedded.md", marker, text)
    return [fault for _, faults in sections.values() for fault in faults]


def firmware(write: bool) -> list[str]:
    folder, faults, sizes = ROOT / "embedded/firmware", [], []
    for triple, features in ((M4F, ""), (M0, "fixed")):
        build = ["build", "--release", f"--features={features}"]
        flash, symbols = inspect(cargo(triple, [*build, "--no-default-features"], folder) / "release/attitude")
        printed = emulate(triple, cargo(triple, build, folder) / "release/attitude")
        print(f"{printed}that firmware takes {flash} bytes of flash on the {CORES[triple]}", flush=True)
        sizes.append(flash)

        faults += [f"the firmware for {triple} links {name}" for name in unwanted(symbols, floats=not features)]
        if flash >= FIRMWARE_FLASH:
            faults.append(f"the firmware for {triple} needs {flash} bytes of flash, not under {FIRMWARE_FLASH}")
        angles = [float(word) for word in re.findall(r"(?:yaw|pitch|roll) +(\S+)", printed)]
        if len(angles) != len(FIRMWARE_ANGLES) or not all(abs(a - b) < 0.11 for a, b in zip(angles, FIRMWARE_ANGLES)):
            faults.append(f"the angles of the firmware for {triple} are not those of its scripted sensor")
    if write:
        rewrite("docs/embedded.md", "firmware",
                f"Without the printing it takes {sizes[0]} bytes of flash on the Cortex-M4F, and in fixed point {sizes[1]} on the Cortex-M0.\n")
    return faults
