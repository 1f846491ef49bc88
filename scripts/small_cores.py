"""Instructions, flash, stack and symbols on Cortex-M, and the example firmware."""

import re
import tempfile
from pathlib import Path

from common import ROOT, need, rewrite, run, table
from toolchain import cargo, compiler_version, emulate

M4F: str = "thumbv7em-none-eabihf"
M0: str = "thumbv6m-none-eabi"

# The most that each call may take on the Cortex-M4F, as a share of glam's instructions.
LIMITS: dict[str, float] = {"mul": 1, "rotate": 1, "normalize": 0.75, "nlerp": 0.75,
                            "slerp": 0.1, "from_axis_angle": 0.1, "to_euler": 1}
M0_LIMITS: dict[str, float] = {"to_euler": 1}
# A kernel stores an element's results last, so it holds more registers than a loop that stores as it goes.
KERNEL_OVER_LOOP: float = 1.005
FIRMWARE_FLASH: int = 8192
# Yaw, pitch and roll after each phase of the firmware's scripted sensor.
FIRMWARE_ANGLES: list[float] = [0, 0, 0, 0, 0, 0, 90, 0, 0, 90, 0, 0, 90, 0, 30]
UNWANTED: re.Pattern[str] = re.compile(r"__aeabi_(d|\w+2d)|__\w+df|fmt|panic|unwind")


def inspect(image: Path) -> tuple[int, list[str]]:
    """An image's bytes of flash, and its symbols of f64 arithmetic, formatting or panics."""
    text, data = run([need("size", "binutils"), image]).splitlines()[1].split()[:2]
    names = [line.split(maxsplit=2)[-1] for line in run([need("nm", "binutils"), "-C", "--defined-only", image]).splitlines()]
    return int(text) + int(data), [name for name in names if UNWANTED.search(name) and "unwind_cpp" not in name]


def link_alone(library: Path, symbol: str) -> tuple[int, list[str]]:
    """Inspects one function with all that it needs, and nothing else."""
    with tempfile.TemporaryDirectory() as folder:
        image, script = Path(folder, "image"), Path(folder, "link.x")
        script.write_text("SECTIONS { /DISCARD/ : { *(.ARM.exidx* .ARM.extab*) } }")
        run([need("ld.lld", "lld"), "-m", "armelf", "--gc-sections", "--fatal-warnings", "-e", symbol, "-T", script, library, "-o", image])
        return inspect(image)


def measure(triple: str) -> tuple[str, list[str]]:
    """One core's table, and what is wrong on it."""
    built = cargo(triple, ["build", "--profile=measure", "--example=count", "--example=probe"], ROOT / "embedded")
    library = built / "measure/examples/libprobe.a"
    lines = [line.split() for line in emulate(triple, built / "measure/examples/count", counting=True).splitlines()]
    found = {(name, owner): rest for owner, name, *rest in lines}

    faults = [f"f32 maths links {name} on {triple}" for name in link_alone(library, "all_f32")[1]]
    if not link_alone(library, "glam_from_axis_angle")[1]:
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


def counts(write: bool) -> list[str]:
    faults: list[str] = []
    for core, triple in (("Cortex-M4F", M4F), ("Cortex-M0", M0)):
        text, wrong = measure(triple)
        text = f"{core}, Rust {compiler_version(triple)}:\n\n{text}"
        print(text, flush=True)
        faults += wrong
        if write:
            rewrite("docs/embedded.md", core, text)
    return faults


def firmware(write: bool) -> list[str]:
    folder = ROOT / "embedded/firmware"
    flash, unwanted = inspect(cargo(M4F, ["build", "--release", "--no-default-features"], folder) / "release/attitude")
    printed = emulate(M4F, cargo(M4F, ["build", "--release"], folder) / "release/attitude")
    size = f"Without the printing it takes {flash} bytes of flash on the Cortex-M4F.\n"
    print(printed + size, end="", flush=True)
    if write:
        rewrite("docs/embedded.md", "firmware", size)

    faults = [f"the firmware links {name}" for name in unwanted]
    if flash >= FIRMWARE_FLASH:
        faults.append(f"the firmware needs {flash} bytes of flash, not under {FIRMWARE_FLASH}")
    angles = [float(word) for word in re.findall(r"(?:yaw|pitch|roll) +(\S+)", printed)]
    if len(angles) != len(FIRMWARE_ANGLES) or not all(abs(a - b) < 0.11 for a, b in zip(angles, FIRMWARE_ANGLES)):
        faults.append("the firmware's angles are not those of its scripted sensor")
    return faults
