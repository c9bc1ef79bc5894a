"""Copies the built library into a folder of its own, and links its other names to it."""

import argparse
import shutil
from pathlib import Path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("files", type=Path, nargs="+", help="the library, then its companions")
    parser.add_argument("--aliases", nargs="*", default=[])
    arguments = parser.parse_args()

    # New files, not new contents: a running program may have the old ones mapped.
    shutil.rmtree(arguments.folder, ignore_errors=True)
    arguments.folder.mkdir()

    for file in arguments.files:
        shutil.copy(file, arguments.folder)
    for alias in arguments.aliases:
        link = arguments.folder / alias
        link.parent.mkdir(exist_ok=True)
        link.symlink_to("../" * alias.count("/") + arguments.files[0].name)


if __name__ == "__main__":
    main()
