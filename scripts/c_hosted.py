"""The C library where there is an operating system: its toolchains, and its clients."""

import re
import shutil
import sys
from pathlib import Path
from typing import Callable, Sequence

from c_library import STRICT, build_project, check_exports, cross_install, install, package_flags, symbols
from common import ROOT, need, run
from sysroot import MINGW
from toolchain import environment, mingw, wine

Runner = Callable[[Sequence[str | Path]], str]
# What the C++ engine prints on every system: it includes a digest of its characters' frames.
PASSED: str = "passed, with frames of digest 2c9ca8ea"
# The most bytes of a plugin that makes one batch call.
PLUGIN: int = 300_000


def manual(language: str, start: str) -> str:
    """The sample in docs/c.md that starts so."""
    return str(re.findall(rf"```{language}\n({re.escape(start)}.*?)```", (ROOT / "docs/c.md").read_text(), re.S)[0])


def expect_passed(name: str, printed: str) -> None:
    if printed.strip() != PASSED:
        sys.exit(f"FAILED the C++ engine {name} printed {printed!r}, not {PASSED!r}")
    print(f"the C++ engine {name}: {PASSED}", flush=True)


def run_engine(name: str, clients: Path, prefix: Path, options: Sequence[str], start: Runner = run, suffix: str = "") -> None:
    build = build_project(f"engine-{name}", clients, [f"-DCMAKE_PREFIX_PATH={prefix}", *options])
    for dll in prefix.glob("bin/*.dll"):
        shutil.copy(dll, build)
    for program in ("with_quatlane", "with_static"):
        expect_passed(f"{program}, by {name}", start([build / f"{program}{suffix}"]))


def elf(name: str, compiler: str, linker: str, clients: Path, prefix: Path) -> None:
    """Installs with a compiler and a linker, and links the static library beside another Rust archive."""
    linking = [f"-DCMAKE_{kind}_LINKER_FLAGS=-fuse-ld={linker}" for kind in ("EXE", "SHARED")]
    install(name, prefix, [f"-DCMAKE_C_COMPILER={need(compiler, compiler)}", *linking])
    for library in (prefix / "lib/libquatlane.a", prefix / "lib/libquatlane.so"):
        check_exports(library, symbols(library))
    cpp = {"gcc": "g++", "clang": "clang++"}[compiler]
    run_engine(name, clients, prefix, [f"-DCMAKE_CXX_COMPILER={cpp}", *linking, *(["-DSANITIZE=-fsanitize=address"] * (name == "gcc"))])

    # A shared library takes its place after the C library, so only the static one could replace anything.
    run(["rustc", "--edition=2024", "--crate-type=staticlib", "other_archive.rs"], cwd=clients)
    ours = ["-Wl,-Bstatic", *package_flags("quatlane", "--cflags", "--libs", prefix=prefix), "-Wl,-Bdynamic"]
    run([compiler, "-std=c99", *STRICT, f"-fuse-ld={linker}", "-fPIE", "-pie", "neighbours.c", *ours, "-lm", "-lc", "libother_archive.a",
         "-ldl", "-lpthread", "-o", "neighbours"], cwd=clients)
    run([clients / "neighbours"])
    print("both libraries export only the header; the static one links beside another Rust archive, and leaves memset and sqrtf alone", flush=True)


def subproject(clients: Path, prefix: Path) -> None:
    """Builds the manual's samples into a plugin, with quatlane inside the plugin's own project."""
    project = clients / "plugin"
    (project / "manual.cpp").write_text("struct XMFLOAT4 { float x, y, z, w; };\nstruct XMFLOAT3 { float x, y, z; };\n"
                                        "struct Turret { XMFLOAT4 rotation; XMFLOAT3 barrel, aim; };\n" + manual("cpp", "// After"))
    (project / "character.c").write_text(manual("c", "#include"))
    ways = {"FetchContent": manual("cmake", "include(FetchContent)"), "add_subdirectory": manual("cmake", "add_subdirectory")}
    for way, lines in ways.items():
        # Both ways take this checkout in place of a copy, so that cargo need not build it again.
        (project / "get_quatlane.cmake").write_text(lines.replace("(quatlane/capi)", f'("{ROOT}/capi" quatlane)'))
        build = build_project(way, project, [f"-DFETCHCONTENT_SOURCE_DIR_QUATLANE={ROOT}", "-DCMAKE_BUILD_TYPE=Release"])
        run(["cmake", "--install", build, "--prefix", prefix / way, "--strip"])
        plugin, *others = sorted(file for file in (prefix / way).rglob("*") if file.is_file())
        if others or list(build.rglob("libquatlane.so")):
            sys.exit(f"FAILED by {way}, quatlane builds a library that nothing links, or installs {others}")
        size = plugin.stat().st_size
        if size > PLUGIN or any(name.startswith("ql_") for name in symbols(plugin)):
            sys.exit(f"FAILED by {way}, a plugin exports quatlane's functions, or its {size:,} bytes are over {PLUGIN:,}")
        print(f"by {way}, only the plugin is installed; it takes {size:,} bytes, and exports nothing of quatlane's", flush=True)


def dll_exports(dll: Path) -> set[str]:
    listing = run([mingw("objdump"), "-p", dll]).split("[Ordinal/Name Pointer] Table")[1].split("\n\n")[0]
    return set(re.findall(r"(\S+)$", listing, re.M))


def with_mingw(clients: Path, prefix: Path) -> None:
    file = f"--toolchain={ROOT}/capi/cmake/mingw.cmake"
    cross_install(MINGW, prefix, [file])
    library, dll = prefix / "lib/libquatlane.a", prefix / "bin/libquatlane.dll"
    check_exports(library, symbols(library, mingw("nm")))
    check_exports(dll, dll_exports(dll))
    run_engine("MinGW", clients, prefix, [file, "-DCMAKE_EXE_LINKER_FLAGS=-static"], wine, ".exe")

    env = environment(MINGW)[1]
    run([env.get("RUSTC", "rustc"), *env["CARGO_ENCODED_RUSTFLAGS"].split("\x1f"), f"--target={MINGW}", "--edition=2024",
         "--crate-type=staticlib", "other_archive.rs"], cwd=clients)
    run([mingw("gcc"), "-std=c99", *STRICT, f"-I{prefix}/include", "neighbours.c", library, "libother_archive.a",
         "-lws2_32", "-luserenv", "-lntdll", "-o", "neighbours.exe"], cwd=clients)
    wine([clients / "neighbours.exe"])
    print("both libraries export only the header, and the static one links beside another Rust archive, with a sound unwind table", flush=True)
