"""The exported functions, and the table that finds them by name."""

from collections.abc import Iterator

from c_source import function, includes, initializer
from handlers import Handler
from registry import Function, Registry, declare


def prototype(entry: Function) -> str:
    arguments = ", ".join(map(str, entry.arguments)) or "void"
    return f"GL_EXPORT {entry.returns} GL_CALL {entry.name}({arguments})"


def _definition(handler: Handler, entry: Function) -> str:
    call = handler.call(entry)
    values = ", ".join(["ctx", *(expression for _, expression in call.values)])
    invoke = f"ctx->dispatch.entry->{handler.slot(entry)}({values});"

    if handler.returns == "void":
        leave_early, body, leave = "return;", [invoke], []
    else:
        body = [f"{declare(handler.returns, 'returned')} = {invoke}"]
        leave_early, leave = "return 0;", ["return returned;"]
    if "plain" not in handler.flags:
        body = ["FpuState saved = fpu_enter();", *body, "fpu_leave(saved);"]

    find_context = ["Context *ctx = thread_slot_get();", f"if (UNLIKELY(!ctx)) {leave_early}"]
    return function(prototype(entry), *find_context, *call.setup, *body, *leave)


def entry_points(handlers: list[Handler]) -> Iterator[str]:
    yield includes("api/context.h", "base/fpu.h", "base/thread_slot.h", "entry.h")
    yield from (_definition(handler, f) for handler in handlers for f in handler.functions)

    names = {f.name for handler in handlers for f in handler.functions}
    rows = (f'{{"{name}", (EntryPoint){name}}}' for name in sorted(names))
    yield initializer("const NamedEntryPoint entry_points[]", rows)
    yield "const size_t entry_point_count = COUNT_OF(entry_points);\n"


def unimplemented(registry: Registry) -> Iterator[str]:
    implemented = {f.name for f in registry.functions()}
    yield includes("entry.h")
    for name in registry.all_function_names():
        if name not in implemented:
            yield f"UNIMPLEMENTED({name})"
