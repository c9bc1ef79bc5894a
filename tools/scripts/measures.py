"""Takes one figure, once, from one side of a comparison."""

import re
import shutil
import subprocess
import time
from dataclasses import dataclass, replace
from pathlib import Path

from hosts import Environment

SCENE_LINE = re.compile(r"^(\S+) +([\d.]+) M (\w+) .* ([0-9a-f]{8})\s*$", re.MULTILINE)
REPLAY_LINE = re.compile(r"Rendered (\d+) frames in .* average of ([\d.e+]+) fps")
SAMPLED_FRAMES = 5
SECONDS_TO_PEAK = 1.5


@dataclass(frozen=True)
class Side:
    name: str
    bench: list[str]  # the command
    environment: Environment

    def with_setting(self, name: str, value: str) -> "Side":
        return replace(self, name=f"{name}={value}", environment=self.environment | {name: value})

    def output_of(self, command: list[str]) -> str:
        done = subprocess.run(command, env=self.environment, capture_output=True, text=True,
                              errors="replace")
        if done.returncode:
            raise SystemExit(f"{self.name}: {' '.join(command)} ended with {done.returncode}\n"
                             f"{done.stdout[-500:]}{done.stderr[-2000:]}")
        return done.stdout


@dataclass(frozen=True)
class SceneResult:
    rate: float  # in millions a second
    unit: str
    checksum: str


def run_scenes(side: Side, scenes: list[str], *options: str) -> dict[str, SceneResult]:
    output = side.output_of([*side.bench, *options, *scenes])
    return {name: SceneResult(float(rate), unit, checksum)
            for name, rate, unit, checksum in SCENE_LINE.findall(output)}


def milliseconds_to_first_frame(side: Side) -> float:
    start = time.perf_counter()
    with subprocess.Popen([*side.bench, "--first-frame", "--size", "300x300"], text=True,
                          env=side.environment, stdout=subprocess.PIPE) as process:
        for line in process.stdout or []:
            if line.startswith("first frame"):
                return 1000 * (time.perf_counter() - start)
    raise SystemExit(f"{side.name} showed no frame")


def peak_megabytes(side: Side, command: list[str]) -> float:
    """Of a program that runs until it is ended."""
    with subprocess.Popen(command, env=side.environment, stdout=subprocess.DEVNULL) as program:
        time.sleep(SECONDS_TO_PEAK)
        peak = re.search(r"VmHWM:\s*(\d+) kB", Path(f"/proc/{program.pid}/status").read_text())
        program.terminate()
    if not peak:
        raise SystemExit(f"{command[0]} did not run on {side.name}")
    return int(peak[1]) / 1024


def replay(side: Side, trace: Path) -> tuple[int, float]:
    """The number of frames, and the frames a second."""
    frames, rate = REPLAY_LINE.findall(side.output_of(["glretrace", "-b", str(trace)]))[-1]
    return int(frames), float(rate)


def save_trace_frames(side: Side, trace: Path, frames: int, folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    side.output_of(["glretrace", "-b", "-s", f"{folder}/",
                    f"--snapshot-interval={max(frames // SAMPLED_FRAMES, 1)}", str(trace)])
