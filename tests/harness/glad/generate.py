"""usage: generate.py EXTENSIONS HEADER

Writes glad's loader as one header, since Meson cannot name outputs in subfolders."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

NOT_IN_THE_REGISTRY = {"GL_SGIS_multitexture", "GL_EXT_texture_edge_clamp"}


def main() -> None:
    table, header = sys.argv[1:]
    names = [line for line in Path(table).read_text().splitlines() if line.startswith("GL_")]
    extensions = ",".join(name for name in names if name not in NOT_IN_THE_REGISTRY)

    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(
            [sys.executable, "-m", "glad", "--quiet", "--reproducible", "--out-path", folder,
             "--api", "gl:compatibility=1.5", "--extensions", extensions, "c", "--header-only"],
            check=True)
        shutil.copy(f"{folder}/include/glad/gl.h", header)


if __name__ == "__main__":
    main()
