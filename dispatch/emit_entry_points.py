"""The exported functions, and the table that finds them by name."""

from collections.abc import Iterator

from c_source import function, includes, initializer
from handlers import Handler
from registry import Function, Registry, declare, without_affixes


def prototype(entry: Function) -> str:
    arguments = ", ".join(map(str, entry.arguments)) or "void"
    return f"GL_EXPORT {entry.returns} GL_CALL {entry.name}({arguments})"


def _definition(handler: Handler, entry: Function) -> str:
    call = handler.call(entry)
    values = ", ".join(["ctx", *(expression for _, expression in call.values)])
    invoke = f"ctx->dispatch.entry->{handler.name}({values});"

    if handler.returns == "void":
        leave_early, body, leave = "return;", [invoke], []
    else:
        body = [f"{declare(handler.returns, 'returned')} = {invoke}"]
        leave_early, leave = "return 0;", ["return returned;"]
    if "plain" not in handler.flags:
        body = ["FpuState saved = fpu_enter();", *body, "fpu_leave(saved);"]

    find_context = ["Context *ctx = thread_slot_get();", f"if (UNLIKELY(!ctx)) {leave_early}"]
    return function(prototype(entry), *find_context, *call.setup, *body, *leave)


def _originals(handler: Handler) -> dict[str, str]:
    """Maps each entry point to the first one that differs from it only in its vendor's suffix."""
    first: dict[tuple[str, int], str] = {}
    return {
        f.name: first.setdefault((without_affixes(f.name), len(f.arguments)), f.name)
        for f in handler.functions
    }


def entry_points(registry: Registry, handlers: list[Handler]) -> Iterator[str]:
    yield includes("api/context.h", "base/fpu.h", "base/thread_slot.h", "entry.h")

    originals: dict[str, str] = {}
    for handler in handlers:
        originals |= _originals(handler)
        defined = (f for f in handler.functions if originals[f.name] == f.name)
        yield from (_definition(handler, f) for f in defined)

    rows = (f'{{"{name}", (EntryPoint){originals[name]}}}' for name in sorted(originals))
    yield initializer("const NamedEntryPoint entry_points[]", rows)
    yield "const size_t entry_point_count = COUNT_OF(entry_points);\n"

    yield "#ifndef _WIN32"
    yield from (f"GL_ALIAS({name}, {to});" for name, to in originals.items() if name != to)
    yield function("static uintptr_t unimplemented(void)", "return entry_unimplemented();")
    absent = (name for name in registry.all_function_names() if name not in originals)
    yield from (f"GL_ALIAS({name}, unimplemented);" for name in absent)
    yield "#endif"
