"""Builds and installs the C library as its users do, and times it from C++."""

import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Sequence

import c_header
import toolchain
from common import ROOT, TARGET, UNTIMED, need, run

HEADER: Path = ROOT / "capi/include/quatlane.h"
STRICT: list[str] = ["-Wall", "-Wextra", "-Werror"]


def build_project(name: str, source: Path, options: Sequence[str] = (), env: dict[str, str] | None = None) -> Path:
    """Configures a CMake project afresh, and builds it. Every build shares cargo's work."""
    cmake, build = need("cmake", "cmake"), TARGET / "cmake" / name
    shutil.rmtree(build, ignore_errors=True)
    run([cmake, "-S", source, "-B", build, f"-DQUATLANE_CARGO_DIR={TARGET / 'capi'}", *options], env)
    run([cmake, "--build", build], env)
    return build


def install(name: str, prefix: Path, options: Sequence[str] = (), env: dict[str, str] | None = None) -> None:
    run(["cmake", "--install", build_project(name, ROOT / "capi", ["-DCMAKE_INSTALL_LIBDIR=lib", *options], env), "--prefix", prefix])


def cross_install(triple: str, prefix: Path, options: Sequence[str]) -> None:
    """Installs for a target whose Rust library may first have to be built."""
    tool, env = toolchain.environment(triple, "" if triple.startswith(("thumb", "riscv")) else UNTIMED)
    install(triple, prefix, [*options, f"-DQUATLANE_CARGO={shutil.which(tool)}"], env)


def check_exports(library: Path, names: set[str], heap: bool = True) -> None:
    """Exits unless these names are the header's functions."""
    text = HEADER.read_text()
    if odd := names ^ c_header.functions(text if heap else text.split("---- Rigs and skins")[0]).keys():
        sys.exit(f"FAILED {library} and the header differ in {sorted(odd)}")


def symbols(file: Path, nm: str = "nm") -> set[str]:
    """What an ELF or MinGW file defines for others."""
    table = "--dynamic" if file.suffix == ".so" else "--extern-only"
    return set(re.findall(r"^\w+ \w (\S+)$", run([need(nm, "binutils"), table, "--defined-only", file]), re.M))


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
