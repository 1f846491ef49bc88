"""What the scripts share: running tools, and rewriting the measured parts of the docs."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Iterable, Sequence

ROOT: Path = Path(__file__).resolve().parent.parent
TARGET: Path = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
# Leaves out the fused kernels, which are two fifths of an optimised build of them all.
UNFUSED: str = "--cfg=quatlane_unfused"
# LLVM spends two fifths of its time on aliasing notes for inlined code. Only a build whose speed counts needs them.
UNTIMED: str = "-Cllvm-args=-enable-noalias-to-md-conversion=false"


def need(tool: str, package: str) -> str:
    """The path of a tool, or an exit that says which package has it."""
    return shutil.which(tool) or sys.exit(f"{tool} is missing; on Debian it is in the package {package}")


def run(command: Sequence[str | Path], env: dict[str, str] | None = None, cwd: Path = ROOT, timeout: int = 3600) -> str:
    """A command's standard output. If it fails, exits with all that it printed."""
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, cwd=cwd, env=os.environ | (env or {}), timeout=timeout,
                              stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False)
    except subprocess.TimeoutExpired:
        sys.exit(f"{' '.join(words)} did not finish in {timeout} seconds")
    if done.returncode != 0:
        sys.exit(f"{done.stdout[-4000:]}{done.stderr[-8000:]}{' '.join(words)} failed with status {done.returncode}")
    return done.stdout


def table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A Markdown table whose first column is text and the rest numbers. An empty column is left out."""
    columns = [column for column in zip(head, ["---"] + ["--:"] * (len(head) - 1), *rows) if any(column[2:])]
    lines = zip(*columns)
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def rewrite(page: str, marker: str, text: str) -> None:
    """Replaces what stands between `<!-- marker -->` and the next `<!-- end -->`."""
    path, opening, closing = ROOT / page, f"<!-- {marker} -->\n", "<!-- end -->\n"
    head, opened, rest = path.read_text(encoding="utf-8").partition(opening)
    _, closed, tail = rest.partition(closing)
    if not (opened and closed):
        sys.exit(f"{page} has lost its {marker} markers")
    path.write_text(head + opening + text + closing + tail, encoding="utf-8")


def build_benchmark(env: dict[str, str]) -> Path:
    """Builds benches/speed with these variables set, and returns its path."""
    messages = run(["cargo", "bench", "--locked", "--no-run", "-p", "quatlane", "--bench=speed", "--features=glam,rayon", "--message-format=json"], env)
    return next(Path(found["executable"]) for found in map(json.loads, messages.splitlines()) if found.get("executable"))
