"""Runs the tests on Linux and under Wine, and lists the lines of src/ that none of them ran."""

import argparse
import json
import sys
from collections import Counter, defaultdict

import hosts
from builds import WIN32, Build, run_quietly
from stages import forget_own_settings, meson_tests
from tally import Tally

Counts = dict[str, Counter[int]]  # by file, and then by line

LEAST_PERCENT = 90

COUNTING = ["-Db_coverage=true", "-Ddebug=false", "-Dtools=disabled"]
LINUX = Build("build-coverage", [*COUNTING, "-Doptimization=0"])
# Unoptimised kernels overflow a Windows stack.
WINDOWS = Build("build-coverage-win32", [*WIN32.options, *COUNTING, "-Doptimization=2"])
GCOV = {LINUX.name: "gcov", WINDOWS.name: "i686-w64-mingw32-gcov"}


def prepare(build: Build) -> None:
    build.make()
    for old in build.folder.rglob("*.gcda"):
        old.unlink()


def run_on_linux() -> Tally:
    prepare(LINUX)
    with hosts.x_server() as display:
        tally = meson_tests(LINUX, display)
        # These two have code that the widest instruction set does not run.
        for simd in ("c", "sse2"):
            run_quietly([str(LINUX.folder / "tests/random_scenes")], {"CANDELA_SIMD": simd})
    return tally


def run_under_wine() -> Tally:
    prepare(WINDOWS)
    with hosts.x_server() as display, hosts.wine(display) as environment:
        return meson_tests(WINDOWS, environment, "wgl", "loading", "icd", "unit", "gl")


def gather(build: Build, counts: Counts) -> None:
    """Adds to `counts`. gcovr cannot merge builds whose functions start on different lines."""
    report = build.folder / "coverage.json"
    # Threads race to count, which can leave a number that gcovr does not expect.
    run_quietly(["gcovr", "--root", ".", "--filter", "src/", "--gcov-executable", GCOV[build.name],
                 "--gcov-ignore-parse-errors", "--json", str(report), f"{build.name}/src"])

    for source in json.loads(report.read_text())["files"]:
        for line in source["lines"]:
            if not line["gcovr/noncode"]:
                counts[source["file"]][line["line_number"]] += line["count"]


def print_missed(counts: Counts) -> float:
    """Returns the percentage of lines that ran."""
    missed = [f"{path}:{number}" for path in sorted(counts)
              for number, count in sorted(counts[path].items()) if count == 0]
    total = sum(map(len, counts.values()))
    percent = 100 * (total - len(missed)) / total

    print(*missed, sep="\n")
    print(f"{total - len(missed)} of {total} lines ran: {percent:.1f}%")
    return percent


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/run-coverage", description=__doc__)
    parser.add_argument("--linux", action="store_true", help="leave out the Windows sources")
    only_linux = parser.parse_args().linux

    forget_own_settings()
    tally = run_on_linux() + (Tally() if only_linux else run_under_wine())
    counts: Counts = defaultdict(Counter)
    for build in [LINUX] if only_linux else [LINUX, WINDOWS]:
        gather(build, counts)

    percent = print_missed(counts)
    print(tally)
    return 1 if tally.failed or percent < LEAST_PERCENT else 0


if __name__ == "__main__":
    sys.exit(main())
