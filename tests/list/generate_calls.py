"""usage: generate_calls.py OUTPUT, with dispatch/ on PYTHONPATH

Writes the tables of random_calls.h."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from registry import Argument, Function, Registry, without_affixes

# GL 1.5, 5.4, and the extensions' additions to it.
NEVER_COMPILED = re.compile(
    r"Get|Is|Are|Gen[A-Z]|Delete|NewList|EndList|FeedbackBuffer|SelectBuffer|RenderMode"
    r"|.*Pointer$|.*Client|InterleavedArrays|(Unl|L)ockArrays|ReadPixels|PixelStore|Flush|Finish"
    r"|(Bind|Map|Unmap)Buffer|Buffer|GenerateMipmap|(?!Blit).*([Ff]rame|[Rr]ender)buffer"
    r"|.*Debug|Object.*Label"
)
# A command with one of these enums is not compiled either.
RUN_AT_ONCE = re.compile("PROXY|_ARRAY$")

DATA_TYPES = {"GLfloat": "GL_FLOAT", "GLclampf": "GL_FLOAT", "GLdouble": "GL_DOUBLE"}
DATA_TYPES |= {"GLint": "GL_INT", "GLuint": "GL_INT", "GLsizei": "GL_INT"}

# In the registry's groups most enums are rare ones, with which few calls would do anything.
LIKELY_ENUMS = {
    "TextureTarget": ["GL_TEXTURE_1D", "GL_TEXTURE_2D", "GL_TEXTURE_2D", "GL_TEXTURE_3D"],
    "TextureUnit": ["GL_TEXTURE0", "GL_TEXTURE1"],
    "ColorTableTarget": ["GL_TEXTURE_2D", "GL_SHARED_TEXTURE_PALETTE_EXT"],
    "InternalFormat": ["GL_RGBA", "GL_RGB", "GL_COMPRESSED_RGB_S3TC_DXT1_EXT"],
    "PixelFormat": ["GL_RGBA", "GL_RGB", "GL_LUMINANCE", "GL_COLOR_INDEX", "GL_DEPTH_COMPONENT"],
    "PixelType": ["GL_UNSIGNED_BYTE", "GL_UNSIGNED_BYTE", "GL_SHORT", "GL_UNSIGNED_SHORT_5_6_5"],
    "": ["GL_TEXTURE0", "0x835E", "0x835F"],  # of GL_SGIS_multitexture
}

BY_NAME = {
    "border": "0",
    "imageSize": "8",
    "count": "random_size()",
    "drawcount": "test_random_int(-1, 1)",
    "primcount": "test_random_int(-1, 1)",
}


def value(function: Function, argument: Argument, groups: dict[str, list[str]]) -> str:
    if argument.name == "indices":
        many = argument.type.count("*") == 2
        return "(const void *[]){random_indices()}" if many else "random_indices()"
    if argument.is_pointer:
        return f"random_data({DATA_TYPES.get(argument.element, 'GL_BYTE')})"
    if argument.name in BY_NAME:
        return BY_NAME[argument.name]
    if argument.type == "GLenum" or argument.group == "InternalFormat":
        choices = groups[argument.group]
        return f"random_enum((const GLenum[]){{{', '.join(choices)}}}, {len(choices)})"
    if argument.type == "GLbitfield":
        return "test_random()" + ("" if "Attrib" in function.name else " & 0x4700")
    if argument.type == "GLsizei":
        return "random_size()"
    return "random_real()" if re.search("float|double|clamp", argument.type) else "random_integer()"


def caller(function: Function, groups: dict[str, list[str]]) -> Iterator[str]:
    """Each argument has a statement, since C leaves the order of a call's arguments open."""
    types = ", ".join(argument.type for argument in function.arguments) or "void"
    names = ", ".join(argument.name for argument in function.arguments)

    yield f"static void call_{function.name}(void)\n{{"
    for argument in function.arguments:
        yield f"    {argument} = {value(function, argument, groups)};"
    yield f'    ((void (GLAD_API_PTR *)({types}))test_function("{function.name}"))({names});\n}}\n'


def source(registry: Registry) -> Iterator[str]:
    at_once = {int(n, 0) for name, n in registry.enums().items() if RUN_AT_ONCE.search(name)}
    registered = registry.enum_groups()
    enums = registered[""]
    groups = {name: [hex(e) for e in sorted(group - at_once)] for name, group in registered.items()}
    groups |= LIKELY_ENUMS
    functions = [
        f for f in registry.functions() if not NEVER_COMPILED.match(without_affixes(f.name))
    ]

    yield '#include "list/random_calls.h"\n'
    for function in functions:
        yield from caller(function, groups)

    yield "const RandomCall random_calls[] = {"
    yield from (f'    {{"{f.name}", call_{f.name}}},' for f in functions)
    yield f"}};\nconst int random_call_count = {len(functions)};\n"
    yield f"const GLenum all_enums[] = {{{', '.join(map(hex, sorted(enums)))}}};"
    yield f"const int all_enum_count = {len(enums)};\n"


if __name__ == "__main__":
    Path(sys.argv[1]).write_text("\n".join(source(Registry())))
