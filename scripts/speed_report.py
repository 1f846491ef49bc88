"""Turns measured times into the tables, the chart and the README's headline."""

from math import isnan, nan
from statistics import geometric_mean
from typing import Iterable

from common import ROOT, rewrite, table

# The cost of an element, by contender.
Cell = dict[str, float]
# By build, job and length.
Times = dict[tuple[str, str, int], Cell]

LARGE: int = 4 << 20
FIVE: list[str] = ["mul", "rotate", "to_mat3", "nlerp", "slerp"]
KERNELS: list[str] = FIVE + ["to_mat4", "normalize"]
PEERS: list[str] = ["glam", "ultraviolet", "nalgebra", "directx_math"]
LOOPS: dict[str, str] = {
    "de-skew": "De-skew a lidar scan: slerp and rotate, 20 B points",
    "bodies": "Step bodies: `integrate_exact`, 64 B",
    "nodes": "Blend two 48 B nodes to a `Mat4`",
    "splats": "Covariance of Gaussian splats, 60 B",
    "turrets": "Aim turrets: an arc and `rotate_towards`, 48 B",
    "attachments": "Attach a point: one rotate and an add, 48 B",
    "velocities": "Integrate velocities, with a gyroscopic term and a flag",
    "joints": "Solve point joints on a `Selection`, with its check",
    "boids": "Steer boids, each by all 1,024",
    "cameras": "Smooth cameras: `powf` and a look-at",
    "culling": "Cull boxes by six planes, to a flag",
    "particles": "Update particles, with a `lookup`",
    "snapshots": "Interpolate snapshots between `u16` ticks",
    "spring bones": "Swing spring bones, with four colliders",
}
FRAMES: dict[str, tuple[str, int]] = {
    "Skin the robot by matrices, a vertex": ("skin matrices robot", 7218),
    "The same by dual quaternions": ("skin dual robot", 7218),
    "Skin 72,180 vertices of four influences by matrices": ("skin matrices full", 72_180),
    "The same by dual quaternions ": ("skin dual full", 72_180),
    "Two baked clips by `sample_and_skin`, a joint": ("crowd", 64_000),
    "`integrate_with_inertia` on 100,000 bodies": ("physics", 100_000),
}
# Filters for the benchmark's `--table`, which select the cells that `summary` reads.
HEADLINE_CELLS: list[str] = [
    "loop ", "condition", "character ", "rig fox", "rig robot/", "rig robot blended/", "rig awkward/", "crowd/64/",
    *(f"{kernel}/256/" for kernel in KERNELS), *(f"{job}/{length}/" for job, length in FRAMES.values()),
]


def best(cell: Cell, *peers: str) -> float:
    """The time of the fastest of some peers, each in its best idiom."""
    return min((time for name, time in cell.items() if name.split()[0] in peers and name != "glam slices"), default=nan)


def lead(cell: Cell, ours: str, *peers: str) -> float:
    return best(cell, *(peers or PEERS)) / cell.get(ours, nan)


def number(time: float) -> str:
    return "" if isnan(time) else f"{time:.2f}" if time < 10 else f"{time:.1f}"


def times_as_fast(ratio: float) -> str:
    return "" if isnan(ratio) else f"**{ratio:.2f}**" if round(ratio, 2) < 1 else f"{ratio:.1f}"


def leads(cell: Cell, contenders: Iterable[str], *peers: str) -> list[str]:
    return [times_as_fast(lead(cell, ours, *peers)) for ours in contenders]


def on_backends(ours: str) -> list[str]:
    return [ours, f"{ours}+avx2", f"{ours}+simd128"]


def both_layouts(cell: Cell) -> str:
    return " / ".join(leads(cell, ["soa", "slices"], "glam")) if cell else ""


def loop_table(times: Times) -> str:
    rows: list[list[str]] = []
    for name, label in LOOPS.items():
        near, far, native = (times.get((build, f"loop {name}", length), {}) for build, length in (("plain", 1024), ("plain", 102_400), ("native", 1024)))
        rows.append([label, number(near["quatlane"]), *leads(near, on_backends("quatlane")), *leads(far, ["quatlane"]),
                     *leads(native, ["quatlane"]), *leads(near, ["quatlane"], "copies")])
    condition = times["plain", "condition", 1024]
    return (table(["Loop", "ns", "Lead", "AVX2", "128-bit", "At 102,400", "Native", "Over copies"], rows)
            + f"\nA small loop that reads a flag takes {number(condition['flag'])} ns, and {number(condition['float'])} if it reads a float instead.\n")


def kernel_table(times: Times) -> str:
    rows: list[list[str]] = []
    for kernel in KERNELS:
        cell, native = (times.get((build, kernel, 256), {}) for build in ("plain", "native"))
        rows.append([kernel, number(cell["soa"]), *leads(cell, ["soa"], "glam"), *leads(cell, ["soa"]), *leads(native, ["soa", "soa+fused"]),
                     number(cell["slices"]), *leads(cell, on_backends("slices"), "glam")])
    return table(["Kernel", "SoA, ns", "Over glam", "Over any peer", "Native", "Native, fused", "Slices, ns", "Over glam", "AVX2", "128-bit"], rows)


def length_table(times: Times) -> str:
    rows = ([kernel, *(both_layouts(times["plain", kernel, length]) for length in (8192, LARGE)),
             *leads(times["plain", kernel, LARGE], ["soa"]),
             *(times_as_fast(lead(times["plain", f"{how} {kernel}", 256], "quatlane")) for how in ("one", "chained"))] for kernel in FIVE)
    return table(["Kernel", "8,192", "4M", "4M, any peer", "Single", "Chained"], rows)


def rig_cells(times: Times) -> dict[tuple[str, int], Cell]:
    """By rig and number of characters. A rig's shortest length is one character."""
    cells = {(job[4:], length): cell for (_, job, length), cell in times.items() if job.startswith("rig ")}
    joints = {rig.split()[0]: length for rig, length in sorted(cells, key=lambda key: -key[1])}
    return {(rig, length // joints[rig.split()[0]]): cell for (rig, length), cell in cells.items()}


def frame_table(times: Times) -> str:
    rigs = rig_cells(times)
    labels = {"fox": "The Fox, a joint", "fox blended": "The Fox, two clips blended", "robot": "The robot, a joint",
              "robot blended": "The robot, two clips blended", "awkward": "A rig whose channels all have their own times"}
    cells = {label: (rigs[rig, 1000], rigs[rig, 1]) for rig, label in labels.items()}
    cells |= {label: (times["plain", job, length], times["plain", job, 64] if job == "crowd" else {}) for label, (job, length) in FRAMES.items()}
    rows = ([label.strip(), number(many["quatlane"]), *leads(many, on_backends("quatlane")), *leads(one, ["quatlane"])] for label, (many, one) in cells.items())
    return table(["Work", "ns", "Lead", "AVX2", "128-bit", "One character"], rows)


def character_cells(times: Times) -> dict[str, tuple[Cell, Cell]]:
    """By rig, the cells of 1,000 characters and of one."""
    found = {rig: sorted(((length, cell) for (_, job, length), cell in times.items() if job == f"character {rig}"), key=lambda item: item[0]) for rig in ("fox", "robot")}
    return {rig: (cells[-1][1], cells[0][1]) for rig, cells in found.items()}


def character_table(times: Times) -> str:
    labels = {"two clips": "Two clips", "three clips": "Three clips", "at random": "Three clips, drawn at random from all the rig's",
              "quatlane": "Five layers: three clips, a masked layer and an additive one", "with IK": "The five through a `Crowd`, with IK on two limbs and the head",
              "quatlane+16 layers": "16 layers", "quatlane+32 layers": "32 layers", "glam": "The five layers, with glam"}
    alone = {"one clip": "One character, one clip", "quatlane": "One character, five layers", "glam": "One character, five layers, with glam"}
    cells = character_cells(times).values()
    rows = [[label, *(text for many, _ in cells for text in (number(many[name]), f"{many[name] / many['two clips']:.1f}"))] for name, label in labels.items()]
    rows += [[label, *(text for _, one in cells for text in (number(one[name]), f"{one[name] / one['one clip']:.1f}"))] for name, label in alone.items()]
    return table(["Work", "Fox, ns", "Units", "Robot, ns", "Units"], rows)


def span(ratios: Iterable[float]) -> str:
    found = sorted(ratio for ratio in ratios if not isnan(ratio))
    return f"{times_as_fast(found[0])} to {times_as_fast(found[-1])}"


def other_kernels(times: Times) -> str:
    cells = {job: cell for (build, job, length), cell in times.items() if (build, length) == ("plain", 256) and job not in KERNELS}
    return (f"In `f64` the first five lead the faster of glam and nalgebra by {span(lead(cells[f'f64 {job}'], 'soa') for job in FIVE)}. The other kernels that\n"
            f"glam has a call for lead it by {span(lead(cell, 'soa') for job, cell in cells.items() if not job.startswith('f64'))}, "
            f"and `sclerp` on slices leads nalgebra by {times_as_fast(lead(cells['sclerp'], 'slices'))}.\n")


def other_machine_table(times: Times) -> str:
    builds = ["neon instructions", "neoverse-v2 cycles", "cortex-a55 cycles", "wasm"]
    cells = {(build, job): cell for (build, job, _), cell in times.items()}
    rows = [[kernel, *(both_layouts(cells.get((build, kernel), {})) for build in builds)] for kernel in FIVE]
    rows += [[f"The {name} loop", *(times_as_fast(lead(cells.get((build, f"loop {name}"), {}), "quatlane")) for build in builds)] for name in list(LOOPS)[:3]]
    return table(["Work", "NEON instructions", "Neoverse V2 cycles", "Cortex-A55 cycles", "wasm, timed"], rows)


def c_table(times: Times) -> str:
    rows: list[list[str]] = []
    for kernel in FIVE:
        dense, native_dense, fields, native_fields = (
            times.get((build, f"{layout} {kernel}", 256), {}) for layout in ("dense", "fields") for build in ("C++", "C++ native"))
        ratios = [times_as_fast(lead(cell, "quatlane", "Eigen", "GLM")) for cell in (dense, native_dense, fields, native_fields)]
        rows.append([kernel, number(dense.get("quatlane", nan)), number(dense.get("Rust", nan)), *ratios[:2], number(fields.get("quatlane", nan)), *ratios[2:]])
    return table(["Kernel", "Dense, ns", "From Rust, ns", "Lead", "Native", "Fields, ns", "Lead", "Native"], rows)


def points_table(times: Times) -> str:
    rows: list[list[str]] = []
    for job in ("transform", "de-skew"):
        plain, native = (times.get((build, f"points {job}", 131072), {}) for build in ("C++", "C++ native"))
        rows.append([job, number(plain.get("quatlane", nan)), *(times_as_fast(lead(cell, "quatlane", "plain", "Eigen")) for cell in (plain, native))])
    return table(["Job", "ns a point", "Lead", "Native"], rows)


def build_cost(times: Times) -> str:
    cells = {job: cell for (build, job, _), cell in times.items() if build == "build"}
    if not cells:
        return ""
    each, first = cells["loops"], cells["first kernel"].values()
    return (f"Each adds **{each['seconds']:.1f} s and {each['kilobytes']:.0f} KB** of code on average. Kernels share some of that work, "
            f"so the first in a crate takes {min(first):.1f} to {max(first):.1f} s.\n")


def chart(times: Times, cpu: str) -> str:
    bars = [(f"your loop: {name}", "#0b5cad", lead(times["plain", f"loop {name}", 1024], "quatlane")) for name in LOOPS]
    bars += [(f"{kernel} on slices", "#6aa9e0", lead(times["plain", kernel, 256], "slices", "glam")) for kernel in FIVE]
    zoom = 520 / max(ratio for *_, ratio in bars)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="760" height="{70 + 20 * len(bars)}" font-family="sans-serif" font-size="12">',
             '<rect width="100%" height="100%" fill="white"/>',
             '<text x="20" y="24" font-size="15">Times as fast as a glam loop on the same data (the line is glam)</text>',
             f'<text x="20" y="42" fill="#555">Plain release build, data in the cache. {cpu}</text>']
    for place, (name, colour, ratio) in enumerate(bars):
        y = 56 + 20 * place
        parts.append(f'<text x="172" y="{y + 12}" text-anchor="end">{name}</text><rect x="180" y="{y}" width="{ratio * zoom:.1f}" height="16" fill="{colour}"/>'
                     f'<text x="{185 + ratio * zoom:.1f}" y="{y + 12}">{ratio:.1f}</text>')
    return "\n".join([*parts, f'<path d="M{180 + zoom:.1f} 52v{20 * len(bars) + 4}" stroke="black"/>', "</svg>\n"])


def headline(times: Times, notes: list[str]) -> str:
    loops, far, on_avx2 = ([lead(times.get(("plain", f"loop {name}", length), {}), ours) for name in LOOPS]
                           for length, ours in ((1024, "quatlane"), (102_400, "quatlane"), (1024, "quatlane+avx2")))
    far = [ratio for ratio in far if not isnan(ratio)]
    narrower = "" if isnan(on_avx2[0]) else f" Both are with AVX-512; with AVX2 the first is {geometric_mean(on_avx2):.1f}×."
    fox, robot = (many for many, _ in character_cells(times).values())
    widest = next(note for note in notes if note.startswith("widest backend")).split()[-1]
    return (f"On an {notes[0]}, whose widest backend is `{widest}`, in a plain release build:\n\n"
            f"- Fourteen loops over 1,024 structs in the cache run **{geometric_mean(loops):.1f}× as fast as with glam** (geometric mean; from {span(loops)}),\n"
            f"  and {geometric_mean(far):.1f}× over 102,400, without the all-pairs one.{narrower}\n"
            f"- For 1,000 characters, each with three glTF clips, a masked layer and an additive one, a frame to skinning matrices\n"
            f"  takes {fox['quatlane']:.1f} ns a joint on the Fox sample and {robot['quatlane']:.1f} on a 43-joint robot: {lead(fox, 'quatlane'):.1f}× and {lead(robot, 'quatlane'):.1f}× as fast as the best glam loop.\n"
            f"- On a structure of arrays, the five main kernels run {geometric_mean(lead(times['plain', kernel, 256], 'soa') for kernel in FIVE):.1f}× as fast as the fastest Rust peer.\n")


def machine(notes: list[str]) -> str:
    return f"{notes[0]}; {', '.join(notes[1:])}.\n"


def summary(times: Times, notes: list[str]) -> str:
    """The README's headline and the tables behind it, from the cells of `HEADLINE_CELLS`."""
    key = "Times are nanoseconds for each element. A lead is the peer's time over ours, and is **bold** where we lose.\n"
    return "\n".join([machine(notes), key, loop_table(times), kernel_table(times), frame_table(times), character_table(times), headline(times, notes)])


def publish(times: Times, notes: list[str]) -> str:
    """Rewrites the pages, and returns the tables."""
    sections = {
        "machine": machine(notes),
        "loops": loop_table(times),
        "kernels": f"{kernel_table(times)}\n{other_kernels(times)}",
        "lengths": length_table(times),
        "frames": frame_table(times),
        "characters": character_table(times),
        "other machines": other_machine_table(times),
        "c": c_table(times),
        "points": points_table(times),
        "build time": build_cost(times),
    }
    for marker, text in sections.items():
        rewrite("docs/performance.md", marker, text)
    rewrite("README.md", "speed", headline(times, notes))
    (ROOT / "docs/speed.svg").write_text(chart(times, notes[0]), encoding="utf-8")
    return "\n".join(sections.values())
