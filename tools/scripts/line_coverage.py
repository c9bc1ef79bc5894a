"""Runs the tests on Linux and under Wine, and lists the lines of src/ that none of them ran."""

import argparse
import subprocess
import sys

import hosts
from builds import ROOT, WIN32, Build, run_quietly
from stages import forget_own_settings, meson_tests
from tally import Tally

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


def gather(build: Build) -> str:
    """Returns the file of counts. Threads race to count, which can leave one negative."""
    counts = f"{build.name}/coverage.json"
    run_quietly(["gcovr", "--root", ".", "--filter", "src/", "--gcov-executable", GCOV[build.name],
                 "--gcov-ignore-parse-errors", "--json", counts, f"{build.name}/src"])
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/run-coverage", description=__doc__)
    parser.add_argument("--linux", action="store_true", help="leave out the Windows sources")
    only_linux = parser.parse_args().linux

    forget_own_settings()
    tally = run_on_linux() + (Tally() if only_linux else run_under_wine())
    files = map(gather, [LINUX] if only_linux else [LINUX, WINDOWS])
    report = subprocess.run(["gcovr", *(f"--add-tracefile={name}" for name in files),
                             f"--fail-under-line={LEAST_PERCENT}"], cwd=ROOT)
    print(tally)
    return 1 if tally.failed or report.returncode else 0


if __name__ == "__main__":
    sys.exit(main())
