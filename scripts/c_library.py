"""Builds and installs the C library as its users do, and times it from C++."""

import shutil
import subprocess
from pathlib import Path
from typing import Sequence

from common import ROOT, TARGET, need, run

STRICT: list[str] = ["-Wall", "-Wextra", "-Werror"]


def install(name: str, prefix: Path, options: Sequence[str] = (), env: dict[str, str] | None = None) -> None:
    cmake, build = need("cmake", "cmake"), TARGET / f"capi-{name}"
    run([cmake, "-S", ROOT / "capi", "-B", build, "-DCMAKE_INSTALL_LIBDIR=lib", *options], env)
    run([cmake, "--build", build], env)
    run([cmake, "--install", build, "--prefix", prefix])


def package_flags(package: str, *questions: str, prefix: Path) -> list[str]:
    return run([need("pkg-config", "pkg-config"), *questions, package], {"PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")}).split()


def build_benchmarks() -> dict[str, Path]:
    """benches/from_cpp.cpp, by build: with the peers compiled for any CPU, and for this one."""
    tools = all(map(shutil.which, ("cmake", "c++", "pkg-config")))
    if not tools or subprocess.run(["pkg-config", "--exists", "eigen3", "glm"], check=False).returncode:
        print("SKIPPED C++: it needs Debian's cmake, g++, pkg-config, libeigen3-dev and libglm-dev, or the like")
        return {}
    prefix = TARGET / "capi-installed"
    install("host", prefix)
    run(["cargo", "build", "--locked", "--release", "-p", "quatlane", "--example=rust_calls"])
    peers = [flag.replace("-I", "-isystem") for flag in package_flags("eigen3 glm", "--cflags", prefix=prefix)]
    programs = {"C++": prefix / "plain", "C++ native": prefix / "native"}
    for program, extra in zip(programs.values(), ([], ["-march=native"])):
        run(["c++", "-std=c++17", "-O3", "-fno-math-errno", "-fno-strict-aliasing", "-DNDEBUG", *STRICT, *extra, *peers, f"-I{prefix}/include",
             ROOT / "benches/from_cpp.cpp", prefix / "lib/libquatlane.a", TARGET / "release/examples/librust_calls.a", "-o", program])
    return programs
