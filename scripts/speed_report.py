"""Turns measured times into the tables, the chart and the README's headline."""

from statistics import geometric_mean
from typing import Iterable

from common import ROOT, rewrite, table

# Nanoseconds an element, by build, job and length, and then by contender.
Times = dict[tuple[str, str, int], dict[str, float]]

LARGE: int = 4 << 20
LENGTHS: list[int] = [1, 7, 16, 17, 24, 67, 256, 8192, LARGE]
FIVE: list[str] = ["mul", "rotate", "to_mat3", "nlerp", "slerp"]
KERNELS: list[str] = FIVE + ["to_mat4", "normalize"]
PEERS: list[str] = ["glam", "ultraviolet", "nalgebra", "directx_math"]
BUILDS: list[str] = ["plain", "native"]
FRAMES: list[str] = ["crowd", "physics"]
PAGE: str = "docs/performance.md"


def best(cell: dict[str, float], *peers: str) -> float | None:
    """The time of the fastest of some peers, each in its best idiom."""
    idioms = [time for name, time in cell.items() if name.split()[0] in peers and name != "glam slices"]
    return min(idioms, default=None)


def lead(cell: dict[str, float], ours: str, *peers: str) -> float:
    return (best(cell, *(peers or PEERS)) or float("nan")) / cell.get(ours, cell[ours.split("+")[0]])


def number(time: float | None) -> str:
    return "" if time is None else f"{time:.2f}" if time < 10 else f"{time:.1f}"


def size(length: int) -> str:
    return "4M" if length == LARGE else f"{length:,}"


def every(ratios: dict[str, float], goal: float) -> list[str]:
    """The worst of some ratios, and which of them miss the goal."""
    missed = [f"{name} {ratio:.2f}×" for name, ratio in ratios.items() if round(ratio, 2) < goal]
    return [f"{goal:g}×", f"{min(ratios.values()):.2f}×", "**no**: " + ", ".join(missed) if missed else "yes"]


def mean(ratios: Iterable[float], goal: float) -> list[str]:
    found = geometric_mean(ratios)
    return [f"{goal:g}×", f"{found:.2f}×", "yes" if found >= goal else "**no**"]


def goals(times: Times) -> str:
    def plain(job: str, length: int = 256) -> dict[str, float]:
        return times["plain", job, length]

    has_avx512 = "soa+avx2" in plain("mul")
    rows: list[list[str]] = []
    tiers = [("AVX-512", "", (3, 4.5, 3, 3, 4))] if has_avx512 else []
    for tier, suffix, goal in tiers + [("AVX2", "+avx2" if has_avx512 else "", (1.6, 2.4, 1.2, 2, 2.5))]:
        rows += [
            [f"{tier}: mean of mul, rotate, to_mat3, nlerp", *mean((lead(plain(k), "soa" + suffix) for k in FIVE[:4]), goal[0])],
            [f"{tier}: mean with slerp too", *mean((lead(plain(k), "soa" + suffix) for k in FIVE), goal[1])],
            [f"{tier}: that mean, all native, fused", *mean((lead(times["native", k, 256], f"soa{suffix}+fused") for k in FIVE), goal[2])],
            [f"{tier}: slices over a glam loop", *every({k: plain(k)["glam"] / plain(k)["slices" + suffix] for k in KERNELS}, goal[3])],
            [f"{tier}: crowd of 1,000 over glam", *mean([lead(plain("crowd", 64_000), "quatlane" + suffix)], goal[4])],
            [f"{tier}: 100,000 bodies over glam", *mean([lead(plain("physics", 100_000), "quatlane" + suffix)], goal[4])],
        ]
    long = [(k, n) for k in KERNELS for n in (8192, LARGE)]
    bound = [(k, n) for k, n in long if k in ("mul", "rotate", "to_mat3", "to_mat4")]
    rows += [
        ["At 8,192 and 4M, over the fastest peer", *every({f"{k} {size(n)}": lead(plain(k, n), "soa") for k, n in long}, 1)],
        ["At 8,192 and 4M, share of the floor's speed", *every({f"{k} {size(n)}": plain(k, n)["floor"] / plain(k, n)["soa"] for k, n in bound}, 0.87)],
    ]
    for layout, name in (("soa", "SoA"), ("slices", "slices")):
        ratios = {f"{k} {size(n)}": plain(k, n)["glam"] / plain(k, n)[layout] for k in KERNELS for n in LENGTHS[1:]}
        rows.append([f"From 7 elements up, {name} over a glam loop", *every(ratios, 1)])
    steps = {f"{k} {layout}": 32 * plain(k, 16)[layout] / (17 * plain(k, 17)[layout]) for k in KERNELS for layout in ("soa", "slices")}
    singles = {f"{how} {k}": lead(plain(f"{how} {k}"), "quatlane") for how in ("one", "chained") for k in FIVE}
    rows += [
        ["No cliff: two calls of 16 over one of 17", *every(steps, 1)],
        ["Single values over glam", *every(singles, 1)],
        ["One character over glam", *mean([lead(plain("crowd", 64), "quatlane")], 1)],
    ]
    if has_avx512:
        rows.append(["`f64` over the faster of glam and nalgebra", *every({k: lead(plain(f"f64 {k}"), "soa") for k in FIVE}, 2)])
    return table(["Ratio", "Goal", "Mean or worst", "Met"], rows)


def kernel_table(times: Times, build: str) -> str:
    ours = ["soa", "soa+fused", "slices", "slices+fused", "floor"]
    peers = PEERS + (["Eigen", "GLM"] if build == "native" else [])
    rows: list[list[str]] = []
    for kernel, length in ((k, n) for k in KERNELS for n in LENGTHS if n not in (16, 17)):
        cell = times[build, kernel, length]
        ratio = lead(cell, "soa", *peers)
        numbers = [cell.get(name) for name in ours] + [best(cell, peer) for peer in peers]
        rows.append([f"{kernel}, {size(length)}", *map(number, numbers), f"{ratio:.1f}×" if ratio >= 1 else f"**{ratio:.2f}×**"])
    return table(["Kernel, length", "SoA", "fused", "Slices", "fused", "Floor", *peers, "SoA lead"], rows)


def backend_table(times: Times) -> str:
    names = [name for name in times["plain", "mul", 256] if name.startswith(("soa", "slices"))]
    return table(["Layout, backend, mode", *KERNELS],
                 ([name.replace("+", ", ").replace("soa", "SoA"), *(number(times["plain", k, 256][name]) for k in KERNELS)] for name in names))


def versus_table(times: Times, jobs: Iterable[tuple[str, int]]) -> str:
    """Jobs in both builds, beside the fastest peer that has them."""
    rows: list[list[str]] = []
    for job, length in jobs:
        row = [job if length == 256 else f"{job}, {size(length)}"]
        for cell in (times.get((build, job, length), {}) for build in BUILDS):
            ours, peer = next(iter(cell.values()), None), best(cell, *PEERS)
            row += [number(ours), number(peer), f"{peer / ours:.2f}×" if peer and ours else ""]
        rows.append(row)
    return table(["Job", "Plain", "Peer", "Lead", "Native", "Peer", "Lead"], rows)


def thread_table(times: Times) -> str:
    cells = {(job[8:], length): cell for (build, job, length), cell in times.items() if build == "plain" and job.startswith("threads ")}
    return table(["Job, length", "One thread", "`parallel`", "Gain"],
                 ([f"{job}, {size(length)}", number(cell["one thread"]), number(cell["parallel"]), f"{cell['one thread'] / cell['parallel']:.2f}×"]
                  for (job, length), cell in cells.items()))


def chart(times: Times, cpu: str) -> str:
    series = [("quatlane SoA", "#0b5cad"), ("quatlane slices", "#6aa9e0"), ("ultraviolet", "#6b6b6b"), ("nalgebra", "#9a9a9a"), ("glam", "#c4c4c4")]
    parts = ['<svg xmlns="http://www.w3.org/2000/svg" width="760" height="310" font-family="sans-serif" font-size="12">',
             '<rect width="100%" height="100%" fill="white"/>',
             '<text x="20" y="24" font-size="15">Speed relative to a glam loop (higher is better)</text>',
             f'<text x="20" y="42" fill="#555">256 elements, plain release build, default mode. {cpu}</text>']
    speeds: list[list[float]] = []
    for cell in (times["plain", kernel, 256] for kernel in FIVE):
        row = [cell["soa"], cell["slices"], *(best(cell, name) or float("inf") for name, _ in series[2:])]
        speeds.append([row[-1] / time for time in row])
    zoom = 175 / max(map(max, speeds))
    for place, (name, colour) in enumerate(series):
        parts.append(f'<rect x="{20 + 145 * place}" y="55" width="12" height="12" fill="{colour}"/><text x="{37 + 145 * place}" y="65">{name}</text>')
        for group, row in enumerate(speeds):
            x, height = 20 + 146 * group + 26 * place, row[place] * zoom
            parts.append(f'<rect x="{x}" y="{280 - height:.1f}" width="24" height="{height:.1f}" fill="{colour}"/>'
                         f'<text x="{x + 12}" y="{276 - height:.1f}" font-size="10" text-anchor="middle">{row[place]:.1f}</text>')
    parts += [f'<text x="{84 + 146 * group}" y="298" text-anchor="middle">{kernel}</text>' for group, kernel in enumerate(FIVE)]
    return "\n".join(parts + ["</svg>\n"])


def frame_table(times: Times) -> str:
    text = versus_table(times, [(job, length) for build, job, length in times if build == "plain" and job in FRAMES])
    crowd = times["plain", "crowd", 64_000]
    return f"{text}\nOver the ported formula, the plain build's lead at 64,000 joints is {crowd['ported+glam'] / crowd['quatlane']:.2f}×.\n"


def rig_cells(times: Times) -> dict[tuple[str, int], dict[str, float]]:
    """By rig and number of characters. A rig's shortest length is one character."""
    cells = {(job[4:], length): cell for (_, job, length), cell in times.items() if job.startswith("rig ")}
    joints = {rig.split()[0]: length for rig, length in sorted(cells, key=lambda key: -key[1])}
    return {(rig, length // joints[rig.split()[0]]): cell for (rig, length), cell in cells.items()}


def rig_table(times: Times) -> str:
    names = ["quatlane", "quatlane+avx2", "quatlane+simd128", "glam", "glam baked"]
    rows: list[list[str]] = []
    for (rig, characters), cell in rig_cells(times).items():
        pairs = [("glam", "quatlane"), ("glam baked", "quatlane"), ("glam", "quatlane+simd128")]
        leads = [f"{cell[peer] / cell[ours]:.1f}×" if peer in cell and ours in cell else "" for peer, ours in pairs]
        rows.append([f"{rig}, {characters:,}", *(number(cell.get(name)) for name in names), *leads])
    return table(["Rig, characters", "Best", "AVX2", "128-bit", "glam", "Baked", "Lead", "Over baked", "128-bit lead"], rows)


def frame_leads(times: Times) -> str:
    fox, robot = (rig_cells(times)[rig, 1000] for rig in ("fox", "robot"))
    return (f"For 1,000 characters, a frame from glTF clips to skinning matrices takes {fox['quatlane']:.1f} ns a joint on the\n"
            f"Fox sample and {robot['quatlane']:.1f} on a 43-joint robot: {lead(fox, 'quatlane'):.1f}× and {lead(robot, 'quatlane'):.1f}× as fast as the best glam loop.\n"
            f"A physics step of 100,000 bodies is {lead(times['plain', 'physics', 100_000], 'quatlane'):.1f}× as fast as glam's.\n")


def headline(times: Times, cpu: str) -> str:
    cells = [times["plain", kernel, 256] for kernel in FIVE]
    return (f"On an {cpu}, in a plain release build, batches of 256 run\n"
            f"**{geometric_mean(lead(cell, 'soa') for cell in cells):.1f}× as fast as the fastest Rust peer** and "
            f"{geometric_mean(lead(cell, 'soa', 'glam') for cell in cells):.1f}× as fast as glam (geometric mean of the kernels below).\n"
            f"{frame_leads(times)}")


def machine(notes: list[str]) -> str:
    return f"{notes[0]}; {', '.join(notes[1:])}.\n"


def publish_second(times: Times, notes: list[str]) -> str:
    """Rewrites the second CPU's tables, and returns its goals."""
    text = f"{machine(notes)}\n{goals(times)}"
    rewrite(PAGE, "second", text)
    rewrite(PAGE, "second-frames", frame_table(times))
    return text


def publish(times: Times, notes: list[str]) -> str:
    """Rewrites the pages, and returns the table of goals."""
    jobs = [(job, length) for build, job, length in times if build == "plain" and job not in KERNELS and not job.startswith(("threads ", "rig "))]
    frames = [job for job in jobs if job[0] in FRAMES]
    singles = [job for job in jobs if job[0].startswith(("one ", "chained "))]
    on_glam = times["plain", "rotate", 256]
    interop = (f"\n`rotate` on glam's own slices takes {number(on_glam['glam slices'])} ns at 256 elements, "
               f"where the glam loop takes {number(on_glam['glam'])}.\n")
    sections = {
        "machine": machine(notes),
        "goals": goals(times),
        "rigs": rig_table(times),
        "frames": frame_table(times),
        "plain": kernel_table(times, "plain") + interop,
        "native": kernel_table(times, "native"),
        "backends": backend_table(times),
        "singles": versus_table(times, singles),
        "others": versus_table(times, (job for job in jobs if job not in frames + singles)),
        "threads": thread_table(times),
    }
    for marker, text in sections.items():
        rewrite(PAGE, marker, text)
    rewrite("README.md", "speed", headline(times, notes[0]))
    (ROOT / "docs/speed.svg").write_text(chart(times, notes[0]), encoding="utf-8")
    return sections["goals"]
