"""The dispatch tables, with the recording, replay and tracing that they hold."""

from collections.abc import Callable, Iterator

from c_source import call, function, includes, initializer, signature, tail_call
from handlers import MATRIX, PARAMETER, Handler
from registry import Argument, Function

TRACE_FORMATS = {
    "GLenum": "0x%04x",
    "GLbitfield": "0x%x",
    "GLuint": "%u",
    "GLfloat": "%g",
    "GLdouble": "%g",
    "GLclampf": "%g",
    "GLintptr": "%td",
    "GLsizeiptr": "%td",
}


def _refusal(handler: Handler) -> str:
    head = "static " + signature(handler, f"refuse_{handler.name}")
    leave = [] if handler.returns == "void" else ["return 0;"]
    return function(head, f'error_inside_begin_end(ctx, "gl{handler.command}");', *leave)


def _append_and_replay(handler: Handler) -> Iterator[str]:
    name, arguments = handler.name, handler.arguments
    record = f"{handler.command}Record"
    stored = (f"&record->{a.name}" if a.is_pointer else f"record->{a.name}" for a in arguments)
    replay = [f"ctx->dispatch.execute->{name}({', '.join(['ctx', *stored])});"]

    if arguments:
        members = " ".join(f"{a.element} {a.name};" for a in arguments)
        yield f"typedef struct {{ {members} }} {record};"
        values = ", ".join("*" * a.is_pointer + a.name for a in arguments)
        replay.insert(0, f"const {record} *record = data;")
        append = [
            f"{record} *record = list_append(ctx, replay_{name}, sizeof *record);",
            f"if (record) *record = ({record}){{{values}}};",
        ]
    else:
        append = [f"list_append(ctx, replay_{name}, 0);"]

    yield function(f"static void replay_{name}(Context *ctx, const void *data)", *replay)
    yield function(signature(handler, f"append_{name}"), *append)


def _compile(handler: Handler) -> Iterator[str]:
    name = handler.name
    execute = tail_call(handler, f"ctx->dispatch.execute->{name}")
    also_execute = "ctx->dispatch.list_mode == GL_COMPILE_AND_EXECUTE"

    if handler.is_copyable and "unlisted" not in handler.flags:
        yield from _append_and_replay(handler)

    if "unlisted" in handler.flags:
        body = [execute]
    elif "recorder" in handler.flags:
        body = [f"if (!{call(handler, f'record_{name}')} || {also_execute}) {execute}"]
    else:
        body = [f"{call(handler, f'append_{name}')};", f"if ({also_execute}) {execute}"]
    yield function("static " + signature(handler, f"compile_{name}"), *body)


def _traced(argument: Argument) -> tuple[str, str]:
    """The printf format and values that show an argument."""
    if argument in (PARAMETER, MATRIX):
        array, count = ("value->f", 4) if argument == PARAMETER else ("matrix->m", 16)
        values = ", ".join(f"{array}[{i}]" for i in range(count))
        return "{" + " ".join(["%g"] * count) + "}", values
    if argument.is_pointer or argument.type == "GLDEBUGPROC":
        return "%p", f"(const void *){argument.name}"
    return TRACE_FORMATS.get(argument.type, "%d"), argument.name


def _trace(handler: Handler) -> Iterator[str]:
    shown = [_traced(argument) for argument in handler.arguments]
    # The arguments are the handler's by now, which may differ from those that the program gave.
    converted = f" as gl{handler.command}" if handler.form and len(handler.functions) > 1 else ""
    text = f'"%s{converted}({", ".join(text for text, _ in shown)})"'
    log = f"log_line({', '.join([text, 'ctx->dispatch.command', *(v for _, v in shown)])});"
    yield function(
        "__attribute__((noinline)) static " + signature(handler, f"trace_{handler.name}"),
        f"if (ctx->dispatch.log_calls) {{ FpuState saved = fpu_enter(); {log} fpu_leave(saved); }}",
        tail_call(handler, f"ctx->dispatch.mode->{handler.name}"),
    )

    for entry in handler.functions:
        yield function(
            "static " + signature(handler, f"trace_{entry.name}"),
            f'ctx->dispatch.command = "{entry.name}";',
            tail_call(handler, f"trace_{handler.name}"),
        )


def _inside_name(handler: Handler) -> str:
    if "anywhere" in handler.flags:
        return f"api_{handler.name}"
    return f"api_{handler.name}_inside" if "split" in handler.flags else f"refuse_{handler.name}"


def _table(name: str, handlers: list[Handler], slot: Callable[[Handler, Function], str]) -> str:
    slots = (slot(handler, entry) for handler in handlers for entry in handler.functions)
    return initializer(f"const DispatchTable {name}_table", slots)


def tables(handlers: list[Handler]) -> Iterator[str]:
    yield includes("api/context.h", "base/fpu.h")
    yield '#pragma GCC diagnostic ignored "-Wunused-parameter"\n'

    for handler in handlers:
        if not handler.flags & {"anywhere", "split"}:
            yield _refusal(handler)
        yield from _compile(handler)
        yield from _trace(handler)

    yield _table("outside", handlers, lambda handler, _: f"api_{handler.name}")
    yield _table("inside", handlers, lambda handler, _: _inside_name(handler))
    yield _table("compile", handlers, lambda handler, _: f"compile_{handler.name}")
    yield _table("trace", handlers, lambda _, entry: f"trace_{entry.name}")
