"""Checks that includes point down, and that only the outer layers see the operating system."""

import re
from collections.abc import Iterator
from pathlib import Path

# From the top. A layer may include those after it.
LAYERS = ["winsys", "dispatch", "api", "geometry", "raster", "texture", "pixel", "surface", "simd",
          "base"]
LAYERS_THAT_SEE_THE_SYSTEM = {"winsys", "base"}
STANDARD_HEADERS = {"assert.h", "errno.h", "float.h", "inttypes.h", "limits.h", "stdalign.h",
                    "stdarg.h", "stdatomic.h", "stdbool.h", "stddef.h", "stdint.h", "stdio.h",
                    "stdlib.h", "string.h"}
INTRINSICS = re.compile(r"intrin\.h$|^arm_neon\.h$|^cpuid\.h$")
# These use nothing else of the library.
FOR_TOOLS = {"base/compiler.h", "base/png.h"}

INCLUDE = re.compile(r'^\s*#\s*include\s*([<"])(.+?)[>"]')


def layer_of_file(path: Path) -> str | None:
    if path.parts[0] == "dispatch":
        return "dispatch"
    if path.parts[:3] == ("src", "simd", "kernels"):
        return "geometry"  # it gathers the kernels of the layers above the vector layer
    return path.parts[1] if path.parts[0] == "src" else None


def layer_of_header(header: str, root: Path) -> str | None:
    if (root / "dispatch" / header).exists():
        return "dispatch"
    folder = header.partition("/")[0]
    return folder if folder in LAYERS else None


def judge(path: Path, is_system: bool, header: str, root: Path) -> str | None:
    own, used = layer_of_file(path), layer_of_header(header, root)

    if path.parts[0] == "tools" and not is_system:
        return "the tools use only the public API" if used and header not in FOR_TOOLS else None
    if own is None:
        return None
    if own not in LAYERS:
        return f"{own} is not a known layer"

    if is_system:
        if INTRINSICS.search(header):
            return None if path.parts[1] == "simd" else "intrinsics belong in src/simd"
        if header in STANDARD_HEADERS or own in LAYERS_THAT_SEE_THE_SYSTEM:
            return None
        return "the system's headers belong in src/winsys and src/base"

    if ".." in header:
        return "includes are written from src/"
    if used and LAYERS.index(used) < LAYERS.index(own):
        return f"{used} is above {own}"
    return None


def faults(root: Path, paths: list[Path]) -> Iterator[str]:
    """`paths` are relative to `root`."""
    for path in paths:
        for number, line in enumerate((root / path).read_text().splitlines(), 1):
            found = INCLUDE.match(line)
            fault = found and judge(path, found[1] == "<", found[2], root)
            if found and fault:
                yield f"{path}:{number}: {found[2]}: {fault}"
