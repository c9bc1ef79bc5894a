"""usage: generate.py DISPATCH_FOLDER OUTPUT

Writes the table of functions.h: every GL function that we implement, from the registry."""

import sys
from pathlib import Path

sys.path.insert(0, sys.argv[1])

from c_source import function, initializer, write  # noqa: E402
from registry import SGIS_MULTITEXTURE_ENUMS, Argument, Function, Registry  # noqa: E402

REAL_TYPES = {"GLfloat", "GLclampf", "GLdouble", "GLclampd"}
ELEMENTS = {"GLfloat": "FLOATS", "GLclampf": "FLOATS", "GLdouble": "DOUBLES", "void": "BYTES"}

# Where the registry's group lacks the values that our extensions take.
WIDER_GROUPS = {"ColorTableTarget": "TextureTarget", "TextureEnvTarget": "", "GetPName": "",
                "EnableCap": "", "ColorTableParameterPName": "", "FogParameter": "FogPName"}  # fmt: skip


def kind(argument: Argument) -> str:
    if argument.type.count("*") > 1:
        return "POINTERS" if "const" in argument.type else "OUTPUT"
    if argument.is_pointer:
        return ELEMENTS.get(argument.element, "INTEGERS") if "const" in argument.type else "OUTPUT"
    if argument.type in REAL_TYPES:
        return "REAL"
    return {"GLenum": "ENUM", "GLbitfield": "MASK", "GLDEBUGPROC": "CALLBACK"}.get(argument.type, "INTEGER")


def member(argument: Argument) -> str:
    if argument.is_pointer:
        return "pointer"
    return {"REAL": "real", "CALLBACK": "callback"}.get(kind(argument), "integer")


def caller(name: str, entry: Function) -> str:
    types = ", ".join(argument.type for argument in entry.arguments) or "void"
    values = ", ".join(f"({a.type})values[{i}].{member(a)}" for i, a in enumerate(entry.arguments))
    call = f"(({entry.returns} (GLAD_API_PTR *)({types}))address)({values})"
    body = [f"{call};", "return 0;"] if entry.returns == "void" else [f"return (uintptr_t){call};"]
    return function(f"static uintptr_t {name}(GLADapiproc address, const Value *values)", "(void)values;", *body)


def main(output: Path) -> None:
    registry = Registry()
    groups = registry.enum_groups()
    groups["SGIS"] = {int(SGIS_MULTITEXTURE_ENUMS["GL_TEXTURE0_SGIS"], 0) + unit for unit in range(2)}
    definitions: dict[object, tuple[str, str]] = {}

    def choices(entry: Function, argument: Argument) -> str:
        group = "SGIS" if entry.name.endswith("SGIS") else WIDER_GROUPS.get(argument.group, argument.group)
        values = sorted(groups.get(group, groups[""]))
        text = initializer(f"static const GLenum group_{group}[]", map(hex, values))
        return f"{definitions.setdefault(group, (f'group_{group}', text))[0]}, {len(values)}"

    def describe(entry: Function, argument: Argument) -> str:
        is_enum = kind(argument) == "ENUM" or argument.name == "internalformat"
        listed = choices(entry, argument) if is_enum else "NULL, 0"
        return f'{{"{argument.name}", ARGUMENT_{kind(argument)}, {listed}}}'

    def row(entry: Function) -> str:
        signature = (entry.returns, *(argument.type for argument in entry.arguments))
        name = f"call_like_{entry.name}"
        name = definitions.setdefault(signature, (name, caller(name, entry)))[0]
        arguments = ", ".join(describe(entry, argument) for argument in entry.arguments) or "{0}"
        return f'{{"{entry.name}", {name}, {len(entry.arguments)}, {{{arguments}}}}}'

    table = initializer("const Function functions[]", [row(entry) for entry in registry.functions()])
    count = "const size_t function_count = sizeof functions / sizeof functions[0];"
    write(output, ['#include "registry/functions.h"\n', *(text for _, text in definitions.values()), table, count])


if __name__ == "__main__":
    main(Path(sys.argv[2]))
