"""What a kernel adds to a user's release build."""

import time

from common import TARGET, need, run

KERNELS: int = 6


def build(*flags: str) -> tuple[float, int]:
    """The seconds that benches/build_time.rs takes to build, and the bytes of its code."""
    # A cfg that was never seen makes cargo build the program again, and nothing else.
    command = ["cargo", "rustc", "--locked", "--release", "-p", "quatlane", "--example=build_time", "--"]
    start = time.monotonic()
    run([*command, f"--cfg=at_{time.time_ns()}", *flags])
    seconds = time.monotonic() - start
    return seconds, int(run([need("size", "binutils"), TARGET / "release/examples/build_time"]).splitlines()[1].split()[0])


def rows() -> list[str]:
    """CSV rows of seconds and kilobytes for each kernel, from the best of four builds."""
    (seconds, size), (bare_seconds, bare_size) = (min(build(*flags) for _ in range(4)) for flags in ([], ["--cfg=without_kernels"]))
    added = {"seconds": seconds - bare_seconds, "kilobytes": (size - bare_size) / 1000}
    return [f"build,loops,{KERNELS},{unit},{total / KERNELS:.3f}" for unit, total in added.items()]
