"""Runs Debian's piglit on Candela. Each test in tests/piglit/passing.txt must pass."""

import argparse
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import hosts
from builds import LINUX, ROOT
from tally import Tally

PIGLIT = hosts.SYSTEM_LIBRARIES / "piglit"
PASSING = ROOT / "tests/piglit/passing.txt"
TIME_LIMIT = 60


def read_list(path: Path) -> list[str]:
    return [line for line in path.read_text().splitlines() if line and not line.startswith("#")]


def run_test(test: str, environment: hosts.Environment) -> tuple[str, str]:
    """The result, and the output."""
    program, *arguments = shlex.split(test)
    try:
        done = subprocess.run([str(PIGLIT / "bin" / program), *arguments, "-auto"], cwd=PIGLIT,
                              env=environment, timeout=TIME_LIMIT, text=True, errors="replace",
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    except (subprocess.TimeoutExpired, FileNotFoundError) as error:
        return "fail", str(error)

    verdict = re.search(r'^PIGLIT: \{"result": "(\w+)"', done.stdout, re.MULTILINE)
    return verdict[1] if verdict and done.returncode >= 0 else "crash", done.stdout


def run_queue(queue: list[str], verbose: bool) -> list[str]:
    """Takes tests until none is left. An X server of its own keeps its windows uncovered."""
    results: list[str] = []
    with hosts.x_server() as display:
        environment = hosts.on_candela(display, LINUX.library_folder)
        environment |= {"PIGLIT_PLATFORM": "glx", "PIGLIT_SOURCE_DIR": str(PIGLIT)}
        hosts.renderer(environment, "Candela")

        while True:
            try:
                test = queue.pop(0)
            except IndexError:
                return results
            result, output = run_test(test, environment)
            results.append(result)
            if result != "pass":
                print(f"{result:6}{test}" + (f"\n{output[-2000:]}" if verbose else ""), flush=True)


def run_tests(tests: list[str], verbose: bool = True) -> Tally:
    """A skip counts as a failure."""
    queue = list(tests)
    workers = min(len(os.sched_getaffinity(0)), 8)
    with ThreadPoolExecutor(workers) as pool:
        shares = list(pool.map(lambda _: run_queue(queue, verbose), range(workers)))

    passed = sum(share.count("pass") for share in shares)
    return Tally(passed, len(tests) - passed)


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/run-piglit", description=__doc__)
    parser.add_argument("text", nargs="?", default="", help="run only the tests that contain it")
    parser.add_argument("--list", type=Path, default=PASSING, help="another list of tests")
    parser.add_argument("--brief", action="store_true", help="leave out the output of failures")
    arguments = parser.parse_args()

    LINUX.make("lib")
    tally = run_tests([test for test in read_list(arguments.list) if arguments.text in test],
                      not arguments.brief)
    print(tally)
    return 1 if tally.failed or not tally.passed else 0


if __name__ == "__main__":
    sys.exit(main())
