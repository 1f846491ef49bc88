"""Turns quatlane.h into Rust assertions, so that the compiler holds the source to it."""

import re

PLAIN: dict[str, str] = {"float": "f32", "int": "c_int", "size_t": "usize", "int32_t": "i32", "uint32_t": "u32",
                         "int16_t": "i16", "uint16_t": "u16", "char": "c_char", "void": "c_void"}


def declared(declaration: str) -> list[tuple[str, str]]:
    """The names in something like `const float *times, *keys`, each with its type in Rust."""
    constant, base, names = re.findall(r"\s*(const )?(\w+)(.*)", declaration, re.S)[0]
    found: list[tuple[str, str]] = []
    for stars, name, length in re.findall(r"(\**)(\w+)(?:\[(\d+)\])?", names):
        kind = ("*const " if constant else "*mut ") * len(stars) + PLAIN.get(base, base)
        found.append((name, f"[{kind}; {length}]" if length else kind))
    return found


def plain_c(header: str) -> str:
    """The header without its comments, or the macro that imports each function."""
    return re.sub(r"/\*.*?\*/|^QL_API ", "", header, flags=re.S | re.M)


def functions(header: str) -> dict[str, str]:
    """Each function's name, and its type in Rust."""
    found: dict[str, str] = {}
    for head, parameters in re.findall(r"^(\w[\w *]+)\(([^)]*)\);", plain_c(header), re.M):
        (name, result), kinds = declared(head)[0], (declared(part)[0][1] for part in parameters.split(","))
        found[name] = f"unsafe extern \"C\" fn({', '.join(kinds)}) -> {'()' if result == 'c_void' else result}"
    return found


def declarations(header: str) -> dict[str, str]:
    """Each function, constant and type by its name, with all of it that a compiled client depends on."""
    code = plain_c(header)
    found = functions(header) | dict(re.findall(r"(QL_\w+) = (-?\d+)", code))
    found |= {name: kind for kind, name in re.findall(r"typedef ([\w ]+) (\w+);", code)}
    for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", code, re.S):
        found[name] = ", ".join(f"{field}: {kind}" for declaration in body.split(";")[:-1] for field, kind in declared(declaration))
    return found


def assertions(header: str) -> str:
    """The Euler constants are left out: the clients use each by its name."""
    code = plain_c(header)
    lines = [f"const _: {kind} = {name};" for name, kind in functions(header).items()]
    lines += [f"const _: () = assert!({name} == {value});" for name, value in re.findall(r"(QL_(?!EULER)\w+) = (\d+)", code)]
    for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", code, re.S):
        fields = [field for declaration in body.split(";")[:-1] for field in declared(declaration)]
        listed = ", ".join(f"{field}: {kind}" for field, kind in fields)
        lines += ["const _: () = {", f"#[repr(C)] struct InHeader {{ {listed} }}",
                  f"let _ = |InHeader {{ {', '.join(field for field, _ in fields)} }}| {name} {{ {', '.join(field for field, _ in fields)} }};",
                  *(f"assert!(core::mem::offset_of!({name}, {field}) == core::mem::offset_of!(InHeader, {field}));" for field, _ in fields),
                  f"assert!(size_of::<{name}>() == size_of::<InHeader>() && align_of::<{name}>() == align_of::<InHeader>());", "};"]
    return "\n".join(lines) + "\n"
