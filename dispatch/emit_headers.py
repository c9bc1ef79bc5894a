"""The generated headers: GL's types and enums, the handlers, and the entry points."""

from collections.abc import Iterator

from c_source import includes, signature
from emit_entry_points import prototype
from handlers import Handler
from registry import Registry

TYPES = {
    "void": ["GLvoid"],
    "char": ["GLchar"],
    "signed char": ["GLbyte"],
    "unsigned char": ["GLboolean", "GLubyte"],
    "short": ["GLshort"],
    "unsigned short": ["GLushort"],
    "int": ["GLint", "GLsizei"],
    "unsigned int": ["GLenum", "GLbitfield", "GLuint"],
    "float": ["GLfloat", "GLclampf"],
    "double": ["GLdouble", "GLclampd"],
    "ptrdiff_t": ["GLintptr", "GLsizeiptr", "GLintptrARB", "GLsizeiptrARB"],
}

DEBUG_CALLBACK = """
#if defined(_WIN32) && defined(__i386__)
#define GL_CALLBACK __attribute__((stdcall))
#else
#define GL_CALLBACK
#endif
typedef void(GL_CALLBACK *GLDEBUGPROC)(GLenum source, GLenum type, GLuint id, GLenum severity,
                                       GLsizei length, const GLchar *message, const void *argument);
"""


def registry_header(registry: Registry) -> Iterator[str]:
    yield "#pragma once\n\n#include <stddef.h>\n"
    for c_type, names in TYPES.items():
        yield from (f"typedef {c_type} {name};" for name in names)
    yield DEBUG_CALLBACK
    yield from (f"#define {name} {value}" for name, value in registry.enums().items())


def handlers_header(registry: Registry, handlers: list[Handler]) -> Iterator[str]:
    yield "#pragma once\n"
    yield includes("api/arguments.h")
    yield "typedef struct Context Context;\n"

    for handler in handlers:
        yield signature(handler, f"api_{handler.name}") + ";"
        if "split" in handler.flags:
            yield signature(handler, f"api_{handler.name}_inside") + ";"
        if "recorder" in handler.flags:
            yield signature(handler, f"record_{handler.name}", "bool") + ";"
        if handler.is_copyable and "unlisted" not in handler.flags:
            yield signature(handler, f"append_{handler.name}") + ";"

    yield "\ntypedef struct {"
    yield from (f"    {signature(h, f'(*{h.slot(f)})')};" for h in handlers for f in h.functions)
    yield "} DispatchTable;\n"
    yield "extern const DispatchTable outside_table, inside_table, compile_table, trace_table;"
    yield "\n#define EXTENSION_NAMES " + ", ".join(f'"{name}"' for name in registry.extensions)


def entry_points_header(handlers: list[Handler]) -> Iterator[str]:
    yield "#pragma once\n"
    yield includes("entry.h")
    yield from (f"{prototype(f)};" for handler in handlers for f in handler.functions)
