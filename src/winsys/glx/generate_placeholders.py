"""Writes a weak export for every GLX function in the registry.

A program that is linked with BIND_NOW starts only if each function that it names exists, even one
that it never calls. Those that we implement take the place of theirs.
"""

import sys
from importlib.resources import files
from pathlib import Path
from xml.etree import ElementTree

# The system's libGL.so.1 has these too.
UNREGISTERED = [
    "glXAllocateMemoryNV",
    "glXFreeMemoryNV",
    "glXGetDriverConfig",
    "glXGetRefreshRateSGI",
    "glXGetScreenDriver",
]

PROLOGUE = """\
#include "base/log.h"

#include <stdint.h>

#define PLACEHOLDER(name) \\
    __attribute__((weak, cold, visibility("default"))) uintptr_t name(void) \\
    { \\
        log_message("%s: not implemented", #name); \\
        return 0; \\
    }

"""


def main() -> None:
    registry = ElementTree.fromstring((files("glad.files") / "glx.xml").read_bytes())
    names = [name.text for name in registry.findall("commands/command/proto/name")]
    lines = [f"PLACEHOLDER({name})\n" for name in names + UNREGISTERED]
    Path(sys.argv[1]).write_text(PROLOGUE + "".join(lines))


if __name__ == "__main__":
    main()
