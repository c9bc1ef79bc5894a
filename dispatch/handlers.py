"""Joins commands.txt to the registry: which handler serves each entry point, and how the entry
point's arguments become the handler's."""

import re
from dataclasses import dataclass, field

from registry import Argument, Function, Registry, read_lines, without_affixes

FLAGS = {"plain", "unlisted", "anywhere", "split", "recorder"}
TYPE_SUFFIX = re.compile(r"([1-4]?(u?[bsi]|[fd])|Boolean|Integer|Float|Double)?v?")

# Pointers to one fixed-size value, which a display list can copy without help.
PARAMETER = Argument("const Parameter *", "value")
MATRIX = Argument("const Matrix *", "matrix")
RESULT = Argument("Result *", "result")

TYPE_ENUMS = {
    "GLboolean": "GL_BOOL",
    "GLushort": "GL_UNSIGNED_SHORT",
    "GLint": "GL_INT",
    "GLuint": "GL_UNSIGNED_INT",
    "GLfloat": "GL_FLOAT",
    "GLdouble": "GL_DOUBLE",
}


@dataclass
class Call:
    """What an entry point passes to its handler, and the statements that prepare it."""

    values: list[tuple[Argument, str]] = field(default_factory=list)
    setup: list[str] = field(default_factory=list)

    def forward(self, arguments: tuple[Argument, ...]) -> "Call":
        self.values += [(argument, argument.name) for argument in arguments]
        return self

    def add(self, argument: Argument, expression: str, *setup: str) -> "Call":
        self.values.append((argument, expression))
        self.setup += setup
        return self


@dataclass
class Handler:
    command: str
    flags: set[str]
    form: list[str]
    functions: list[Function] = field(default_factory=list)

    @property
    def name(self) -> str:
        return re.sub(r"(?<=.)([A-Z](?=[a-z])|\d(?=D))", r"_\1", self.command).lower()

    @property
    def returns(self) -> str:
        return self.functions[0].returns

    @property
    def arguments(self) -> list[Argument]:
        return [argument for argument, _ in self.call(self.functions[0]).values]

    @property
    def is_copyable(self) -> bool:
        return all(not a.is_pointer or a in (PARAMETER, MATRIX) for a in self.arguments)

    def slot(self, function: Function) -> str:
        """Each entry point has a slot of its own in the tables, so that the trace table knows its
        name at no cost to the others. The first one's is named for the handler."""
        return self.name if function is self.functions[0] else function.name

    def call(self, function: Function) -> Call:
        if not self.form:
            return _as_fullest_form(function, max(self.functions, key=lambda f: len(f.arguments)))
        if self.form[0] in ("components", "normalized"):
            return _components(function, self.form[1:], self.form[0] == "normalized")
        return FORMS[self.form[0]](function.arguments)


def _to_float(c_type: str, expression: str, normalized: bool = False) -> str:
    if c_type == "GLfloat":
        return f"load_float(&{expression})"
    if c_type == "GLdouble":
        return f"float_from_double({expression})"
    if normalized:
        return f"normalize_{c_type.removeprefix('GL')}({expression})"
    return f"float_from_int({expression})"


def _as_fullest_form(function: Function, fullest: Function) -> Call:
    """An older extension's form may have a `count` that the core dropped. The core passes 0."""
    call, arguments = Call(), iter(function.arguments)
    for wanted in fullest.arguments:
        if wanted.name == "count" and len(function.arguments) < len(fullest.arguments):
            call.add(wanted, "0")
        else:
            given = next(arguments)
            call.add(wanted, "*" * (given.is_pointer and not wanted.is_pointer) + given.name)
    return call


def _components(function: Function, components: list[str], normalized: bool) -> Call:
    enums = tuple(a for a in function.arguments if a.type == "GLenum")
    numbers = function.arguments[len(enums) :]
    digit = re.search(r"\d", function.name)
    length = int(digit[0]) if digit else len(components) // len(numbers)

    given = []
    for number in numbers:
        items = [f"{number.name}[{i}]" for i in range(length)]
        for item in items if number.is_pointer else [number.name]:
            given.append(_to_float(number.element, item, normalized))

    call = Call().forward(enums)
    for i, component in enumerate(components):
        name, _, default = component.partition("=")
        call.add(Argument("GLfloat", name), given[i] if i < len(given) else default)
    return call


def _floats(arguments: tuple[Argument, ...]) -> Call:
    call = Call()
    for argument in arguments:
        if argument.type in ("GLfloat", "GLdouble"):
            call.add(Argument("GLfloat", argument.name), _to_float(argument.type, argument.name))
        else:
            call.forward((argument,))
    return call


def _typed(arguments: tuple[Argument, ...]) -> Call:
    data = arguments[-1]
    call = _floats(arguments[:-1]).add(Argument("GLenum", "type"), TYPE_ENUMS[data.element])
    return call.add(Argument("const void *", data.name), data.name)


def _parameter(arguments: tuple[Argument, ...]) -> Call:
    name, value = arguments[-2:]
    reader = f"parameter_from_{value.element.removeprefix('GL')}s"
    source = f"{value.name}, true" if value.is_pointer else f"&{value.name}, false"
    setup = ("Parameter value;", f"{name.name} = {reader}(&value, {name.name}, {source});")
    return Call().forward(arguments[:-1]).add(PARAMETER, "&value", *setup)


def _matrix(arguments: tuple[Argument, ...]) -> Call:
    (data,) = arguments
    reader = f"matrix_from_{data.element.removeprefix('GL')}s"
    return Call().add(MATRIX, "&matrix", "Matrix matrix;", f"{reader}(&matrix, {data.name});")


def _result(arguments: tuple[Argument, ...]) -> Call:
    data = arguments[-1]
    setup = f"Result result = {{{data.name}, {TYPE_ENUMS[data.element]}}};"
    return Call().forward(arguments[:-1]).add(RESULT, "&result", setup)


FORMS = {
    "floats": _floats,
    "typed": _typed,
    "parameter": _parameter,
    "matrix": _matrix,
    "result": _result,
}


def _parse(line: str) -> Handler:
    head, _, form = line.partition(":")
    command, *flags = head.split()
    if not FLAGS.issuperset(flags):
        raise SystemExit(f"commands.txt: {command} has an unknown flag")
    return Handler(command, set(flags), form.split())


def _handler_of(function: Function, handlers: dict[str, Handler]) -> Handler:
    name = without_affixes(function.name)
    for end in range(len(name), 0, -1):
        if name[:end] in handlers and TYPE_SUFFIX.fullmatch(name[end:]):
            return handlers[name[:end]]
    raise SystemExit(f"commands.txt: no line serves {function.name}")


def load_handlers(registry: Registry) -> list[Handler]:
    handlers = {h.command: h for h in map(_parse, read_lines("commands.txt"))}
    for function in registry.functions():
        _handler_of(function, handlers).functions.append(function)

    for handler in handlers.values():
        if not handler.functions:
            raise SystemExit(f"commands.txt: no entry point is served by {handler.command}")
        if not (handler.is_copyable or handler.flags & {"unlisted", "recorder"}):
            raise SystemExit(f"commands.txt: {handler.command} needs a recorder for its pointer")
    return list(handlers.values())
