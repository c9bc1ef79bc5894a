"""The part of the Khronos registry that Candela implements, read through glad's parser."""

import re
from dataclasses import dataclass
from pathlib import Path

import glad.files
from glad.parse import Command, ParsedType
from glad.specification import GL

VERSION = (1, 5)
FOLDER = Path(__file__).parent


@dataclass(frozen=True)
class Argument:
    """A C parameter. `group` is the registry's name for the enums that it takes."""

    type: str
    name: str
    group: str = ""

    @property
    def is_pointer(self) -> bool:
        return "*" in self.type

    @property
    def element(self) -> str:
        """The type without const and pointers."""
        return self.type.replace("const", "").replace("*", "").strip()

    def __str__(self) -> str:
        return declare(self.type, self.name)


@dataclass(frozen=True)
class Function:
    """An entry point, as programs call it."""

    name: str
    returns: str
    arguments: tuple[Argument, ...]


def declare(c_type: str, name: str) -> str:
    return f"{c_type}{name}" if c_type.endswith("*") else f"{c_type} {name}"


def _void(name: str, **arguments: str) -> Function:
    return Function(name, "void", tuple(Argument(t, n) for n, t in arguments.items()))


# The registry has no entry for this extension. These are the names and values that GLQuake,
# Quake II and their descendants use; the later draft of its specification was never shipped.
SGIS_MULTITEXTURE = (
    _void("glSelectTextureSGIS", target="GLenum"),
    _void("glMTexCoord2fSGIS", target="GLenum", s="GLfloat", t="GLfloat"),
    _void("glMTexCoord2fvSGIS", target="GLenum", v="const GLfloat *"),
)
SGIS_MULTITEXTURE_ENUMS = {
    "GL_SELECTED_TEXTURE_SGIS": "0x835C",
    "GL_MAX_TEXTURES_SGIS": "0x835D",
    "GL_TEXTURE0_SGIS": "0x835E",
}

# GL_EXT_paletted_texture defines these, but the registry lists them only under other extensions.
MISFILED = ("glColorSubTableEXT", "GL_COLOR_TABLE_FORMAT", "GL_COLOR_TABLE_WIDTH")


def read_lines(name: str) -> list[str]:
    """The lines of one of this folder's tables, without comments."""
    lines = (line.partition("#")[0].strip() for line in (FOLDER / name).read_text().splitlines())
    return [line for line in lines if line]


def _c_type(parsed: ParsedType) -> str:
    words = parsed._raw.replace("*", " * ").split()
    words.remove(parsed.name)
    return " ".join(words).replace("* *", "**").replace("* const", "*const")


def _function(command: Command) -> Function:
    arguments = (Argument(_c_type(p.type), p.name, p.group or "") for p in command.params)
    return Function(command.name, _c_type(command.proto.ret), tuple(arguments))


class Registry:
    def __init__(self) -> None:
        with glad.files.open_local("gl.xml", "rb") as file:
            self._specification = GL.from_string(file.read())

        self._commands = {name: forms[0] for name, forms in self._specification.commands.items()}
        self.extensions = read_lines("extensions.txt")

    def all_function_names(self) -> list[str]:
        return list(dict.fromkeys([*self._commands, *read_lines("unregistered.txt")]))

    def required_names(self) -> list[str]:
        """The commands, enums and types of our version and extensions, core ones first."""
        features = self._specification.features["gl"]
        extensions = self._specification.extensions["gl"]
        parts = [feature for version, feature in features.items() if version <= VERSION]
        parts += [extensions[name] for name in self.extensions if name in extensions]

        requires = (r for part in parts for r in part.requires if r.api in (None, "gl"))
        names = [name for require in requires for name in require.requirements]
        return list(dict.fromkeys([*names, *MISFILED]))

    def functions(self) -> list[Function]:
        """Every entry point that we implement, core ones first."""
        names = (name for name in self.required_names() if name in self._commands)
        return [*(_function(self._commands[name]) for name in names), *SGIS_MULTITEXTURE]

    def enums(self) -> dict[str, str]:
        """The values of all of desktop GL's enums that fit a GLenum, implemented or not."""
        values = {
            enum.name: enum.value
            for forms in self._specification.enums.values()
            for enum in forms
            if enum.value is not None and enum.api in (None, "gl") and enum.type != "ull"
        }
        return values | SGIS_MULTITEXTURE_ENUMS

    def enum_groups(self) -> dict[str, set[int]]:
        """The values that our version and extensions define, by the registry's groups."""
        values = {name: int(value, 0) for name, value in self.enums().items()}
        ours = {values[name] for name in self.required_names() if name in values}

        groups: dict[str, set[int]] = {"": ours}
        for name, forms in self._specification.enums.items():
            for group in forms[0].groups if values.get(name) in ours else []:
                groups.setdefault(group, set()).add(values[name])
        return groups


def without_affixes(name: str) -> str:
    return re.sub(r"^gl|(ARB|EXT|SGIS)$", "", name)
