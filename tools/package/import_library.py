"""Writes the import library of opengl32.dll.

gl.def has plain names. 32-bit callers refer to stdcall ones, which end in the size of the
arguments, so those are taken from the symbols of the compiled code.
"""

import argparse
import re
import subprocess
from pathlib import Path


def stdcall_names(nm: str, code: Path) -> dict[str, str]:
    symbols = subprocess.run([nm, code], check=True, capture_output=True, text=True).stdout
    return {name: name + size for name, size in re.findall(r" T _(\w+)(@\d+)$", symbols, re.M)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("nm")
    parser.add_argument("dlltool")
    parser.add_argument("definition", type=Path)
    parser.add_argument("code", type=Path)
    parser.add_argument("output", type=Path)
    arguments = parser.parse_args()

    names = stdcall_names(arguments.nm, arguments.code)
    decorated = arguments.output.with_suffix(".def")
    decorated.write_text(
        re.sub(
            r"^\w+(?= @)",
            lambda export: names.get(export[0], export[0]),
            arguments.definition.read_text(),
            flags=re.M,
        )
    )
    subprocess.run([arguments.dlltool, "-k", "-d", decorated, "-l", arguments.output], check=True)


if __name__ == "__main__":
    main()
