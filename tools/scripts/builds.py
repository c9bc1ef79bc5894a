"""The build folders, and how each is configured."""

import os
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Build:
    name: str
    options: list[str] = field(default_factory=list)
    compiler: str | None = None

    @property
    def folder(self) -> Path:
        return ROOT / self.name

    @property
    def library_folder(self) -> Path:
        return self.folder / "lib"

    @property
    def suffix(self) -> str:
        return ".exe" if any("mingw" in option for option in self.options) else ""

    def tool(self, name: str) -> Path:
        return self.folder / "tools" / (name + self.suffix)

    def configure(self, *options: str) -> None:
        if (self.folder / "build.ninja").exists():
            if options:
                run_quietly(["meson", "configure", self.name, *options])
            return
        compiler = {"CC": self.compiler} if self.compiler else {}
        run_quietly(["meson", "setup", self.name, *self.options, *options], compiler)

    def make(self, *targets: str) -> None:
        """Builds the targets, or else everything."""
        self.configure()
        # Ninja's default of two jobs more than there are cores only costs time.
        jobs = len(os.sched_getaffinity(0))
        run_quietly(["ninja", "-C", self.name, f"-j{jobs}", *targets])

    def make_tools(self, *names: str) -> None:
        beside = ["tools/opengl32.dll"] if self.suffix else []
        self.make("lib", *beside, *(f"tools/{name}{self.suffix}" for name in names))


def run_quietly(command: list[str], variables: dict[str, str] | None = None) -> None:
    """Shows the command's output only if it fails."""
    done = subprocess.run(command, cwd=ROOT, env=os.environ | (variables or {}), text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace")
    if done.returncode:
        raise SystemExit(f"{done.stdout}\nfailed: {' '.join(command)}")


LINUX = Build("build")
WIN32 = Build("build-win32", ["--cross-file", "tools/cross/i686-w64-mingw32.ini"])
WIN64 = Build("build-win64", ["--cross-file", "tools/cross/x86_64-w64-mingw32.ini"])
I686 = Build("build-i686", ["--cross-file", "tools/cross/i686-linux-gnu.ini"])
AARCH64 = Build("build-aarch64", ["--cross-file", "tools/cross/aarch64-linux-gnu.ini"])
