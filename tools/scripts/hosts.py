"""Where programs run: a private X server, a private Wine, and the choice of GL library."""

import contextlib
import os
import subprocess
import sysconfig
from collections.abc import Iterator
from pathlib import Path

from builds import ROOT

Environment = dict[str, str]

SYSTEM_LIBRARIES = Path("/usr/lib") / str(sysconfig.get_config_var("MULTIARCH"))


@contextlib.contextmanager
def x_server() -> Iterator[Environment]:
    """Yields our environment, with the display of a new Xvfb."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1920x1200x24", "-nolisten", "tcp",
               "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            number = server.stdout.readline().decode().strip() if server.stdout else ""
            if not number:
                raise SystemExit("Xvfb did not start")
            yield os.environ | {"DISPLAY": f":{number}"}
        finally:
            server.terminate()


@contextlib.contextmanager
def wine(environment: Environment) -> Iterator[Environment]:
    """Yields `environment` with a running Wine that takes the opengl32.dll beside a program."""
    prefix = ROOT / "build-wine"
    ours = environment | {"WINEPREFIX": str(prefix), "WINEDEBUG": "-all",
                          "WINEDLLOVERRIDES": "opengl32=n;mscoree,mshtml,winemenubuilder.exe="}
    prefix.mkdir(exist_ok=True)

    # Wine's services inherit the output of the first program, so that must not be a pipe.
    try:
        for command in (["wineserver", "--persistent"], ["wine", "wineboot"]):
            subprocess.run(command, env=ours, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        yield ours
    finally:
        subprocess.run(["wineserver", "--kill"], env=ours)
        subprocess.run(["wineserver", "--wait"], env=ours)


def on_candela(environment: Environment, library_folder: Path) -> Environment:
    return environment | {"LD_LIBRARY_PATH": str(library_folder.resolve())}


def on_llvmpipe(environment: Environment) -> Environment:
    return environment | {"LD_LIBRARY_PATH": str(SYSTEM_LIBRARIES), "GALLIUM_DRIVER": "llvmpipe",
                          "LIBGL_ALWAYS_SOFTWARE": "1"}


def renderer(environment: Environment, expected: str) -> str:
    """The renderer string that a GLX program sees. Ends the run if another library answers."""
    report = subprocess.run(["glxinfo", "-B"], env=environment, capture_output=True, text=True)
    name = report.stdout.partition("OpenGL renderer string: ")[2].partition("\n")[0]
    if not name.startswith(expected):
        raise SystemExit(f"expected {expected}, but the renderer is \"{name}\"\n{report.stderr}")
    return name
