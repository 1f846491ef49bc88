"""The shared library for systems whose own toolchains are not at hand. LLVM's tools stand in for those, and a
list of names for each system's C library."""

import re
import shutil
from pathlib import Path

from c_hosted import dll_exports, expect_passed
from c_library import STRICT, check_exports, cross_install, symbols
from common import need, run
from toolchain import mingw, wine

# All that quatlane and Rust's library take from the C library.
FUNCTIONS: list[str] = ["malloc", "free", "abort", "fmod", "fmodf", "strlen"]
MEMORY: list[str] = ["memcpy", "memmove", "memset", "memcmp"]


def llvm(tool: str) -> str:
    """Debian has some of LLVM's tools only in LLVM's own folder, beside clang."""
    return shutil.which(tool) or need(str(Path(need("clang", "clang")).resolve().with_name(tool)), "clang-tools, lld or llvm")


def options(system: str, cpu: str, compiler: str, flags: str, linker_flags: str) -> list[str]:
    settings = {"SYSTEM_NAME": system, "SYSTEM_PROCESSOR": cpu, "C_COMPILER": llvm(compiler), "C_FLAGS": flags, "BUILD_TYPE": "Release",
                "SHARED_LINKER_FLAGS": linker_flags, "TRY_COMPILE_TARGET_TYPE": "STATIC_LIBRARY"}
    return [f"-DCMAKE_{name}={value}" for name, value in settings.items()]


def msvc(clients: Path, prefix: Path) -> None:
    """Links the DLL against wine's copies of Microsoft's run-time libraries, and runs a MinGW client on it."""
    imports = {"ucrtbase": FUNCTIONS, "vcruntime140": [*MEMORY, "__CxxFrameHandler3"], "ntdll": ["__chkstk"]}
    for dll, names in imports.items():
        (clients / "names.def").write_text("\n".join([f"LIBRARY {dll}.dll", "EXPORTS", *names]))
        run([llvm("llvm-dlltool"), "-m", "i386:x86-64", "-d", "names.def", "-l", f"{dll}.lib"], cwd=clients)
    (clients / "floats.c").write_text("int _fltused;\n")
    run([llvm("clang-cl"), "/c", "floats.c"], cwd=clients)
    libraries = " ".join(str(clients / name) for name in ("floats.obj", *(f"{dll}.lib" for dll in imports)))
    cross_install("x86_64-pc-windows-msvc", prefix, [
        *options("Windows", "AMD64", "clang-cl", "/W4 /WX", "/nodefaultlib /noentry /manifest:no"), f"-DCMAKE_C_STANDARD_LIBRARIES={libraries}",
        f"-DCMAKE_LINKER={llvm('lld-link')}", f"-DCMAKE_AR={llvm('llvm-lib')}", f"-DCMAKE_RC_COMPILER={llvm('llvm-rc')}"])
    check_exports(prefix / "bin/quatlane.dll", dll_exports(prefix / "bin/quatlane.dll"))
    engine = prefix / "bin/engine.exe"
    run([mingw("g++"), "-std=c++11", *STRICT, "-static", "-DQL_DLL", f"-I{prefix}/include", *clients.glob("*.cpp"), prefix / "lib/quatlane.lib", "-o", engine])
    expect_passed("on the MSVC DLL", wine([engine]))


def apple(system: str, triple: str, clients: Path, prefix: Path) -> None:
    names = ", ".join(f"_{name}" for name in [*FUNCTIONS, *MEMORY, "bzero", "memset_pattern16", "_Unwind_Resume"])
    (clients / "libSystem.tbd").write_text(
        f"--- !tapi-tbd\ntbd-version: 4\ntargets: [arm64-macos, arm64-ios]\ninstall-name: /usr/lib/libSystem.B.dylib\n"
        f"exports:\n  - targets: [arm64-macos, arm64-ios]\n    symbols: [{names}, dyld_stub_binder]\n...\n")
    (clients / "iPhoneOS.sdk").mkdir()
    target = "arm64-apple-ios14" if system == "iOS" else "arm64-apple-macos11"
    cross_install(triple, prefix, [
        *options(system, "arm64", "clang", f"--target={target} -ffreestanding", f"-fuse-ld=lld -mlinker-version=609 -L{clients}"),
        f"-DCMAKE_OSX_SYSROOT={clients}/iPhoneOS.sdk" if system == "iOS" else "-DCMAKE_OSX_SYSROOT=",
        f"-DCMAKE_INSTALL_NAME_TOOL={llvm('llvm-install-name-tool')}"])
    library = prefix / "lib/libquatlane.dylib"
    check_exports(library, set(re.findall(r" \w _(\S+)$", run([llvm("llvm-nm"), "--extern-only", "--defined-only", library]), re.M)))
    print(f"built, not run, for {triple}: the shared library exports only the header", flush=True)


def android(clients: Path, prefix: Path) -> None:
    triple = "aarch64-linux-android"
    flags = f"--target={triple}21"
    (clients / "libc.c").write_text("".join(f"void {name}(void) {{}}\n" for name in [*FUNCTIONS, *MEMORY, "_Unwind_Resume"]))
    run(["clang", flags, "-fno-builtin", "-shared", "-nostdlib", "-fuse-ld=lld", "libc.c", "-o", "libc.so"], cwd=clients)
    # CMake's own support for Android needs the NDK.
    cross_install(triple, prefix, [*options("Linux", "aarch64", "clang", f"{flags} -ffreestanding -fuse-ld=lld -Qunused-arguments", f"-nostdlib -Wl,--no-undefined {clients}/libc.so"), "-DANDROID=ON"])
    check_exports(prefix / "lib/libquatlane.so", symbols(prefix / "lib/libquatlane.so"))
    print(f"built, not run, for {triple}: the shared library exports only the header", flush=True)
