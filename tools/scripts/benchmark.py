"""Measures Candela beside llvmpipe, in turns and repeatedly, and checks that both drew the same.

A ratio above 1 is in Candela's favour. It is the median of the rounds, with their range."""

import argparse
import statistics
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

import hosts
import measures
import pictures
from builds import LINUX, ROOT, WIN32, WIN64, Build
from measures import Side

PARTS = {
    "scenes": "lighting, small draws, fill, lines, points, text, pixels and selection",
    "states": "200 seeded random fragment states",
    "lighting": "the time that eight lights add, against the plain C kernels",
    "startup": "process start to first frame",
    "memory": "peak memory of glxgears",
    "threads": "two threads against one",
    "scaling": "rate and memory at ten times the triangles, draws and pixels",
    "windows": "each DLL under Wine against the Linux build",
}
SCENE_STARTS = ["lit", "small", "fill", "lines", "points", "bitmap", "draw", "read", "texture",
                "select"]
FILL_BOUND = ["fill-trilinear", "fill-two-textures"]
WINDOWS_SCENES = ["lit-8-directional", "small-draws", "fill-smooth", *FILL_BOUND]
TEN_TIMES = {"lit-1-directional-list": ["--repeat", "10"], "small-draws": ["--repeat", "10"],
             "fill-two-textures-blend-fog": ["--size", "3240x2428"]}
STATES_SHOWN = 5

Result = TypeVar("Result")


@dataclass
class Row:
    name: str
    unit: str
    pairs: list[tuple[float, float]]
    fault: str | None = None  # of the picture; None if there is no picture
    less_is_better: bool = False

    @property
    def ratios(self) -> list[float]:
        return [theirs / ours if self.less_is_better else ours / theirs
                for ours, theirs in self.pairs]

    @property
    def ratio(self) -> float:
        return statistics.median(self.ratios)

    def __str__(self) -> str:
        ours, theirs = (statistics.median(column) for column in zip(*self.pairs))
        picture = "" if self.fault is None else f"DIFFERS: {self.fault}" if self.fault else "same"
        return (f"| {self.name:30} | {self.unit:14} | {ours:9.4g} | {theirs:9.4g} "
                f"| {self.ratio:6.2f} | {min(self.ratios):6.2f} to {max(self.ratios):6.2f} "
                f"| {picture} |")


class Session:
    def __init__(self, ours: Side, peer: Side, arguments: argparse.Namespace, output: Path):
        self.ours, self.peer = ours, peer
        self.rounds: int = arguments.rounds
        self.seconds: float = arguments.seconds
        self.output = output
        self.faults = 0

    def in_turns(self, first: Side, second: Side,
                 measure: Callable[[Side], Result]) -> list[tuple[Result, Result]]:
        """Each side goes first in every other round, so that a drift favours neither."""
        pairs = []
        for number in range(self.rounds):
            step = -1 if number % 2 else 1
            ours, theirs = [measure(side) for side in (first, second)[::step]][::step]
            pairs.append((ours, theirs))
        return pairs

    def show(self, rows: list[Row]) -> None:
        for row in rows:
            print(row, flush=True)
            self.faults += bool(row.fault)

    def compare_scenes(self, first: Side, second: Side, scenes: list[str],
                       seconds: float) -> list[Row]:
        pairs = self.in_turns(first, second, lambda side: measures.run_scenes(
            side, scenes, "--seconds", str(seconds)))
        ours, theirs = pairs[0]

        # Candela gives the same pixels however it runs; another library only alike ones.
        if second.name == "llvmpipe":
            folders = [self.dump(side, scenes) for side in (first, second)]
            faults = {name: pictures.difference(*(folder / f"{name}.png" for folder in folders))
                      for name in ours}
        else:
            faults = {name: "checksum" * (ours[name].checksum != theirs[name].checksum)
                      for name in ours}

        return [Row(name, f"M {result.unit}/s", [(a[name].rate, b[name].rate) for a, b in pairs],
                    faults[name]) for name, result in ours.items()]

    def dump(self, side: Side, scenes: list[str]) -> Path:
        folder = self.output / side.name
        folder.mkdir(parents=True, exist_ok=True)
        measures.run_scenes(side, scenes, "--seconds", "0", "--dump", str(folder))
        return folder

    def scenes(self, starts: list[str] = SCENE_STARTS) -> None:
        heading(self.ours, self.peer)
        for start in starts:
            self.show(self.compare_scenes(self.ours, self.peer, [start], self.seconds))

    def states(self) -> None:
        ours, peer = (replace(side, bench=[*side.bench, "--size", "512x384"])
                      for side in (self.ours, self.peer))
        rows = sorted(self.compare_scenes(ours, peer, ["state-"], self.seconds / 10),
                      key=lambda row: row.ratio)

        heading(self.ours, self.peer)
        self.show([row for rank, row in enumerate(rows) if rank < STATES_SHOWN or row.fault])
        summarise(rows, "states")

    def lighting(self) -> None:
        def nanoseconds_added(side: Side, lit: str) -> float:
            one_thread = side.with_setting("CANDELA_THREADS", "1")
            results = measures.run_scenes(one_thread, [lit, "unlit-arrays"],
                                          "--seconds", str(self.seconds))
            return 1000 / results[lit].rate - 1000 / results["unlit-arrays"].rate

        plain = self.ours.with_setting("CANDELA_SIMD", "c")
        heading(self.ours, plain)
        for scene in (f"lit-8-{kind}-arrays" for kind in ("directional", "spot", "local-viewer")):
            pairs = self.in_turns(self.ours, plain, lambda side: nanoseconds_added(side, scene))
            self.show([Row(scene, "ns/vertex more", pairs, less_is_better=True)])

    def startup(self) -> None:
        # The first run fills the page cache, and llvmpipe's cache of shaders.
        pairs = self.in_turns(self.ours, self.peer, lambda side: statistics.median(
            measures.milliseconds_to_first_frame(side) for _ in range(5)))
        heading(self.ours, self.peer)
        self.show([Row("start to first frame", "ms", pairs, less_is_better=True)])

    def memory(self) -> None:
        pairs = self.in_turns(self.ours, self.peer,
                              lambda side: measures.peak_megabytes(side, ["glxgears"]))
        heading(self.ours, self.peer)
        self.show([Row("peak memory of glxgears", "MiB resident", pairs, less_is_better=True)])

    def threads(self) -> None:
        two, one = (self.ours.with_setting("CANDELA_THREADS", count) for count in "21")
        heading(two, one)
        self.show(self.compare_scenes(two, one, FILL_BOUND, self.seconds))

    def scaling(self) -> None:
        once = replace(self.ours, name="Once", bench=[*self.ours.bench, "--headless"])
        heading(replace(once, name="Ten times"), once)
        for scene, options in TEN_TIMES.items():
            more = replace(once, bench=[*once.bench, *options])
            results = self.in_turns(more, once, lambda side: measures.run_scenes(
                side, [scene], "--seconds", str(self.seconds))[scene])
            peaks = [measures.peak_megabytes(side, [*side.bench, "--seconds", "60", scene])
                     for side in (more, once)]
            self.show([Row(scene, f"M {results[0][0].unit}/s",
                           [(a.rate, b.rate) for a, b in results]),
                       Row(scene, "MiB resident", [(peaks[0], peaks[1])])])

    def windows(self) -> None:
        subprocess.run([ROOT / "tools/install-packages", "windows", "wine"], check=True)
        linux = replace(self.ours, name="Linux", bench=[*self.ours.bench, "--headless"])

        for name, build in (("64-bit DLL", WIN64), ("32-bit DLL", WIN32)):
            build.make_tools("candela-bench")
            with hosts.wine(self.ours.environment) as environment:
                command = ["wine", str(build.tool("candela-bench")), *linux.bench[1:]]
                dll = Side(name, command, environment)
                heading(dll, linux)
                self.show(self.compare_scenes(dll, linux, WINDOWS_SCENES, self.seconds))

    def trace_fault(self, trace: Path, frames: int) -> str:
        ours, theirs = (self.output / side.name / trace.stem for side in (self.ours, self.peer))
        measures.save_trace_frames(self.ours, trace, frames, ours)
        measures.save_trace_frames(self.peer, trace, frames, theirs)

        faults = [pictures.difference(ours / path.name, path) for path in sorted(theirs.iterdir())]
        return next(filter(None, faults), "") if faults else "no frame was drawn"

    def traces(self, traces: list[Path]) -> None:
        rows = []
        heading(self.ours, self.peer)
        for trace in traces:
            pairs = self.in_turns(self.ours, self.peer, lambda side: measures.replay(side, trace))
            rows.append(Row(trace.stem, "frames/s", [(a[1], b[1]) for a, b in pairs],
                            self.trace_fault(trace, pairs[0][0][0])))
            self.show(rows[-1:])
        summarise(rows, "traces")


def heading(first: Side, second: Side) -> None:
    print(f"\n| {'Measure':30} | {'Unit':14} | {first.name:>9} | {second.name:>9} |  Ratio "
          f"| {'Range':16} | Picture |\n| --- | --- | ---: | ---: | ---: | --- | --- |", flush=True)


def summarise(rows: list[Row], what: str) -> None:
    ratios = [row.ratio for row in rows]
    print(f"\nOf {len(rows)} {what}: geometric mean {statistics.geometric_mean(ratios):.2f}, "
          f"slowest {min(ratios):.2f}, {sum(ratio < 1 for ratio in ratios)} below 1")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="tools/run-benchmark", description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="parts:\n" + "\n".join(f"  {name:10}{about}" for name, about in PARTS.items()))
    parser.add_argument("what", nargs="*", default=list(PARTS),
                        help="a part, the start of a scene's name, or an apitrace file "
                             "(default: all parts)")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--seconds", type=float, default=0.3, help="for a scene in a round")
    parser.add_argument("--simd", help="Candela's instruction set")
    parser.add_argument("--against", metavar="NAME=VALUE",
                        help="compare with Candela under this variable, such as CANDELA_SIMD=avx2")
    parser.add_argument("--build", default=LINUX.name, help="the build folder (default: build)")
    arguments = parser.parse_args()

    if arguments.rounds < 1 or "=" not in (arguments.against or "="):
        parser.error("--rounds must be 1 or more, and --against needs NAME=VALUE")
    return arguments


def make_sides(build: Build, display: hosts.Environment,
               arguments: argparse.Namespace) -> tuple[Side, Side]:
    bench = [str(build.tool("candela-bench"))]
    simd = {"CANDELA_SIMD": arguments.simd} if arguments.simd else {}
    ours = Side("Candela", bench, hosts.on_candela(display, build.library_folder) | simd)
    peer = Side("llvmpipe", bench, hosts.on_llvmpipe(display))
    if arguments.against:
        peer = ours.with_setting(*arguments.against.split("=", 1))

    print(hosts.renderer(ours.environment, "Candela"), "against",
          hosts.renderer(peer.environment, "Candela" if arguments.against else "llvmpipe"))
    return ours, peer


def main() -> int:
    arguments = parse_arguments()
    build = Build(arguments.build)
    build.make_tools("candela-bench")

    parts = [word for word in arguments.what if word in PARTS]
    traces = [Path(word) for word in arguments.what if word not in PARTS and Path(word).is_file()]
    starts = [word for word in arguments.what if word not in PARTS and Path(word) not in traces]

    with hosts.x_server() as display:
        ours, peer = make_sides(build, display, arguments)
        session = Session(ours, peer, arguments, build.folder / "benchmark")
        if starts:
            session.scenes(starts)
        for part in parts:
            getattr(session, part)()
        if traces:
            session.traces(traces)

    if session.faults:
        print(f"\n{session.faults} pictures differ; see {session.output}")
    return 1 if session.faults else 0


if __name__ == "__main__":
    sys.exit(main())
