"""What the tests of the tools share: one X server, one Wine, and a folder for each test."""

import contextlib
import functools
import subprocess
import tempfile
import unittest
from pathlib import Path

import hosts
from builds import LINUX
from PIL import Image

COMMAND = LINUX.tool("candela")
DEMO = LINUX.tool("candela-demo")
SMALL = ["--size", "160x90"]

running = contextlib.ExitStack()


def start(server: contextlib.AbstractContextManager[hosts.Environment]) -> hosts.Environment:
    """It runs until the tests of this module end."""
    unittest.addModuleCleanup(stop_servers)
    return running.enter_context(server)


@functools.cache
def display() -> hosts.Environment:
    return start(hosts.x_server())


@functools.cache
def wine() -> hosts.Environment:
    return start(hosts.wine(display()))


def stop_servers() -> None:
    running.close()
    display.cache_clear()
    wine.cache_clear()


def pixels(path: Path) -> bytes:
    with Image.open(path) as picture:
        return bytes(picture.tobytes())


def colour_count(path: Path) -> int:
    with Image.open(path) as picture:
        return len(set(picture.getdata()))


class ToolTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def output_of(self, command: list[str | Path], environment: hosts.Environment | None = None,
                  status: int = 0) -> str:
        """Runs the command in the test's folder, and checks its status."""
        done = subprocess.run(command, env=environment or display(), cwd=self.folder, timeout=120,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, errors="replace")
        self.assertEqual(done.returncode, status, done.stdout)
        return done.stdout
