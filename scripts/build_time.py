"""What a kernel adds to a user's release build."""

import time

from common import TARGET, need, run

KERNELS: list[str] = ["deskew", "step", "blend", "covariance", "aim", "attach"]


def build(kernels: list[str]) -> tuple[float, int]:
    """The seconds that benches/build_time.rs takes to build with these kernels, and the bytes of its code."""
    # A cfg that was never seen makes cargo build the program again, and nothing else.
    command = ["cargo", "rustc", "--locked", "--release", "-p", "quatlane", "--example=build_time", "--"]
    start = time.monotonic()
    run([*command, f"--cfg=at_{time.time_ns()}", *(f"--cfg=no_{name}" for name in KERNELS if name not in kernels)])
    seconds = time.monotonic() - start
    return seconds, int(run([need("size", "binutils"), TARGET / "release/examples/build_time"]).splitlines()[1].split()[0])


def rows() -> list[str]:
    """CSV rows of what a kernel adds, from the best of three builds: on average, and each as a program's only one."""
    bare, full, *alone = (min(build(kernels) for _ in range(3)) for kernels in ([], KERNELS, *([name] for name in KERNELS)))
    added = {"seconds": full[0] - bare[0], "kilobytes": (full[1] - bare[1]) / 1000}
    return [f"build,loops,{len(KERNELS)},{unit},{total / len(KERNELS):.3f}" for unit, total in added.items()] + [
        f"build,first kernel,1,{name},{seconds - bare[0]:.3f}" for name, (seconds, _) in zip(KERNELS, alone)]
