"""usage: x_server.py PROGRAM XVFB_OPTION...

Runs a program on an X server of its own, and in a folder of its own.
"""

import contextlib
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator


@contextlib.contextmanager
def x_server(options: list[str]) -> Iterator[str]:
    """Yields the name of the display."""
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", *options]
    # Xvfb links libGL, and must not get the one under test.
    environment = {name: value for name, value in os.environ.items() if name != "LD_LIBRARY_PATH"}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL) as server:
        try:
            number = server.stdout.readline().decode().strip() if server.stdout else ""
            if not number:
                raise SystemExit("Xvfb did not start")
            yield f":{number}"
        finally:
            server.terminate()


if __name__ == "__main__":
    with x_server(sys.argv[2:]) as display, tempfile.TemporaryDirectory() as folder:
        sys.exit(subprocess.run([os.path.abspath(sys.argv[1])], cwd=folder,
                                env=os.environ | {"DISPLAY": display}).returncode)
