"""usage: generate.py EXTENSIONS HEADER

Writes glad's loader as one header, since Meson cannot name outputs in subfolders."""

import shutil
import subprocess
import sys
import tempfile


def main() -> None:
    extensions, header = sys.argv[1:]

    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(
            [sys.executable, "-m", "glad", "--quiet", "--reproducible", "--out-path", folder,
             "--api", "gl:compatibility=1.5", "--extensions", extensions, "c", "--header-only"],
            check=True)
        shutil.copy(f"{folder}/include/glad/gl.h", header)


if __name__ == "__main__":
    main()
