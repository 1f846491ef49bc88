"""Builds Rust's library for a target that rustup has not installed: `core` and `alloc`, and for MinGW `std` too.

As a program, it gets the default compiler's source, and fails if it cannot.
"""

import shutil
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path
from typing import NamedTuple

from common import TARGET, run

SOURCE: str = "lib/rustlib/src/rust/library"
MINGW: str = "x86_64-pc-windows-gnu"


class Compiler(NamedTuple):
    cargo: str
    rustc: str

    def version(self) -> str:
        return run([self.rustc, "--version"]).split()[1]

    def variables(self) -> dict[str, str]:
        return {} if self == DEFAULT else {"CARGO": self.cargo, "RUSTC": self.rustc}

    def source(self) -> Path | None:
        """Its library's source: installed with it, or where `fetch` puts it."""
        if not shutil.which(self.rustc):
            return None
        roots = (Path(run([self.rustc, "--print", "sysroot"]).strip()), self.fetched())
        return next((root / SOURCE for root in roots if (root / SOURCE / "alloc").exists()), None)

    def fetched(self) -> Path:
        return TARGET / f"rust-src-{self.version()}"


DEFAULT: Compiler = Compiler("cargo", "rustc")
# It takes half as long again as rustup's.
DEBIAN: Compiler = Compiler("/usr/bin/cargo", "/usr/bin/rustc")


@cache
def has_library(triple: str) -> bool:
    return any(Path(run(["rustc", "--print", "target-libdir", "--target", triple]).strip()).glob("libcore-*"))


@cache
def compiler() -> tuple[Compiler, Path]:
    """The first compiler that has its library's source, and that source."""
    for tools in (DEFAULT, DEBIAN):
        if source := tools.source():
            return tools, source
    sys.exit("there is no Rust library for this target: run `rustup component add rust-src`, "
             "or install Debian's rustc-web, cargo-web, rust-web-src and lld")


def sysroot(triple: str) -> Path:
    """A root with the target's libraries, built once for every profile and package."""
    tools, source = compiler()
    root = TARGET / f"sysroot-{tools.version()}"
    libraries = root / "lib/rustlib" / triple / "lib"
    if not libraries.exists():
        libraries.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=root) as folder:
            env = {"RUSTC_BOOTSTRAP": "1", "RUSTFLAGS": "-Cembed-bitcode=yes -Zforce-unstable-if-unmarked", "CARGO_TARGET_DIR": folder}
            env |= tools.variables()
            package = "sysroot" if triple == MINGW else "alloc"
            run([tools.cargo, "build", "--locked", "--release", "--manifest-path", source / package / "Cargo.toml", "--target", triple], env)
            # rustc puts these two objects around every MinGW program.
            for name in ("rsbegin", "rsend") if triple == MINGW else ():
                run([tools.rustc, "--target", triple, "--emit=obj", source / f"rtstartup/{name}.rs", "-o", Path(folder, triple, f"release/deps/{name}.o")], env)
            shutil.move(Path(folder, triple, "release/deps"), libraries)
    return root


def fetch() -> bool:
    """Whether the default compiler has its source, after asking conda-forge or rustup for it."""
    conda = ["micromamba", "create", "--yes", "--no-deps", "--override-channels", "--channel=conda-forge",
             f"--prefix={DEFAULT.fetched()}", f"rust-src={DEFAULT.version()}"]
    for command in (conda, ["rustup", "component", "add", "rust-src"]):
        if not DEFAULT.source() and shutil.which(command[0]):
            subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    return DEFAULT.source() is not None


if __name__ == "__main__":
    sys.exit(0 if fetch() else f"the source of Rust {DEFAULT.version()} is not to be had")
