"""usage: function_table.py OUTPUT, with dispatch/ on PYTHONPATH

Writes the table of functions.h: every GL function that we implement, from the registry."""

import sys
from pathlib import Path

from c_source import function, includes, initializer, write
from registry import Argument, Function, Registry

VALUE_KINDS = {
    "GLenum": "ENUM",
    "GLbitfield": "MASK",
    "GLDEBUGPROC": "CALLBACK",
    **dict.fromkeys(["GLfloat", "GLclampf", "GLdouble", "GLclampd"], "REAL"),
}
POINTER_KINDS = {"GLfloat": "FLOATS", "GLclampf": "FLOATS", "GLdouble": "DOUBLES", "void": "BYTES"}

# Where the registry's group lacks values that our extensions take. "" is every enum that we have.
WIDER_GROUPS = {
    "ColorTableTarget": "TextureTarget",
    "FogParameter": "FogPName",
    "GetPName": "",
    "EnableCap": "",
}
MORE_ENUMS = {
    "TextureEnvTarget": ["GL_POINT_SPRITE", "GL_TEXTURE_FILTER_CONTROL"],
    "SGIS": ["GL_TEXTURE0_SGIS"],
}


def kind(argument: Argument) -> str:
    if not argument.is_pointer:
        return VALUE_KINDS.get(argument.type, "INTEGER")
    if "const" not in argument.type:
        return "OUTPUT"
    if argument.type.count("*") > 1:
        return "POINTERS"
    return POINTER_KINDS.get(argument.element, "INTEGERS")


def member(argument: Argument) -> str:
    if argument.is_pointer:
        return "pointer"
    return {"REAL": "real", "CALLBACK": "callback"}.get(kind(argument), "integer")


def caller(name: str, entry: Function) -> str:
    types = ", ".join(argument.type for argument in entry.arguments) or "void"
    values = ", ".join(f"({a.type})values[{i}].{member(a)}" for i, a in enumerate(entry.arguments))
    call = f"(({entry.returns} (GLAD_API_PTR *)({types}))address)({values})"
    body = [f"{call};", "return 0;"] if entry.returns == "void" else [f"return (uintptr_t){call};"]
    head = f"static uintptr_t {name}(GLADapiproc address, const Value *values)"
    return function(head, "(void)values;", *body)


class Table:
    """Makes rows, and gathers the definitions that they share."""

    def __init__(self, registry: Registry) -> None:
        values = registry.enums()
        self.groups = registry.enum_groups()
        for group, names in MORE_ENUMS.items():
            self.groups.setdefault(group, set()).update(int(values[name], 0) for name in names)

        self.callers: dict[tuple[str, ...], str] = {}
        self.definitions: dict[str, str] = {}

    def choices(self, entry: Function, argument: Argument) -> str:
        if kind(argument) != "ENUM" and argument.name != "internalformat":
            return "NULL, 0"

        group = WIDER_GROUPS.get(argument.group, argument.group)
        group = "SGIS" if entry.name.endswith("SGIS") else group
        values = sorted(self.groups.get(group, self.groups[""]))
        name = f"group_{group}"
        self.definitions[name] = initializer(f"static const GLenum {name}[]", map(hex, values))
        return f"{name}, {len(values)}"

    def row(self, entry: Function) -> str:
        signature = (entry.returns, *(argument.type for argument in entry.arguments))
        call = self.callers.setdefault(signature, f"call_like_{entry.name}")
        self.definitions[call] = caller(call, entry)

        arguments = ", ".join(
            f'{{"{a.name}", ARGUMENT_{kind(a)}, {self.choices(entry, a)}}}' for a in entry.arguments
        )
        return f'{{"{entry.name}", {call}, {len(entry.arguments)}, {{{arguments or "{0}"}}}}}'


def main(output: Path) -> None:
    registry = Registry()
    table = Table(registry)
    rows = [table.row(entry) for entry in registry.functions()]

    parts = [includes("registry/functions.h"), *table.definitions.values()]
    parts.append(initializer("const Function functions[]", rows))
    write(output, [*parts, f"const size_t function_count = {len(rows)};"])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
