"""Writes the library's generated sources into the folder that is named on the command line."""

import sys
from pathlib import Path

from c_source import write
from emit_entry_points import entry_points, unimplemented
from emit_headers import entry_points_header, handlers_header, registry_header
from emit_tables import tables
from handlers import load_handlers
from registry import Registry


def main(folder: Path) -> None:
    registry = Registry()
    handlers = load_handlers(registry)

    folder.mkdir(parents=True, exist_ok=True)
    write(folder / "gl_registry.h", registry_header(registry))
    write(folder / "gl_handlers.h", handlers_header(registry, handlers))
    write(folder / "gl_entry_points.h", entry_points_header(handlers))
    write(folder / "gl_entry_points.c", entry_points(handlers))
    write(folder / "gl_tables.c", tables(handlers))
    write(folder / "gl_unimplemented.c", unimplemented(registry))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
