"""Runs every check and test, or the stages that are named."""

import argparse
import json
import os
import subprocess
import sys
import time
import unittest
from collections.abc import Callable

import hosts
import lint
import piglit
from builds import AARCH64, I686, LINUX, ROOT, WIN32, WIN64, Build
from tally import Tally, tally_of_program

SANITIZED = ["-Db_lundef=false", "-Dtools=disabled", "-Doptimization=1", "-Ddebug=false"]
SANITIZED_FLAGS = "-Dc_args=-fno-sanitize-recover=all -gline-tables-only"
ASAN = Build("build-asan", [*SANITIZED, SANITIZED_FLAGS, "-Db_sanitize=address,undefined"], "clang")
TSAN = Build("build-tsan", [*SANITIZED, SANITIZED_FLAGS, "-Db_sanitize=thread"], "clang")


def build_strictly(build: Build, *targets: str) -> None:
    build.configure("-Dwerror=true")
    build.make(*targets)


def meson_tests(build: Build, environment: hosts.Environment, *options: str) -> Tally:
    log = build.folder / "meson-logs/testlog.json"
    log.unlink(missing_ok=True)
    done = subprocess.run(["meson", "test", "-C", build.folder, "--no-rebuild", *options],
                          env=environment, stdout=subprocess.PIPE, text=True, errors="replace")

    tally = Tally()
    for test in map(json.loads, log.read_text().splitlines() if log.exists() else []):
        if test["result"] == "SKIP":
            print(f"SKIP {test['name']}")
            tally += Tally(skipped=1)
        else:
            output = test["stdout"] + test.get("stderr", "")
            tally += tally_of_program(f"{build.name}: {test['name']} ({test['result']})",
                                      test["result"] == "OK", output)

    if not tally.failed and (done.returncode or not tally.passed):
        return tally + tally_of_program("meson test", False, done.stdout)
    return tally


def python_tests(pattern: str) -> Tally:
    suite = unittest.TestLoader().discover(str(ROOT / "tests/tools"), pattern)
    result = unittest.TestResult()
    suite.run(result)

    for test, trace in result.failures + result.errors:
        print(f"FAIL {test}\n{trace}")
    for test, reason in result.skipped:
        print(f"SKIP {test}: {reason}")
    failed = len(result.failures + result.errors) + (result.testsRun == 0)
    return Tally(max(result.testsRun - failed - len(result.skipped), 0), failed,
                 len(result.skipped))


def stage_text() -> Tally:
    """clang-format, flake8, mypy, shellcheck and the direction of includes"""
    return lint.check_text()


def stage_linux() -> Tally:
    """the tests, on Linux"""
    build_strictly(LINUX)
    with hosts.x_server() as display:
        return meson_tests(LINUX, display)


def stage_piglit() -> Tally:
    """the tests of piglit that must stay passed"""
    build_strictly(LINUX, "lib")
    return piglit.run_tests(piglit.read_list(piglit.PASSING))


def stage_windows() -> Tally:
    """the tests, on both DLLs under Wine"""
    for build in (WIN32, WIN64):
        build_strictly(build)
    with hosts.x_server() as display, hosts.wine(display) as environment:
        return meson_tests(WIN32, environment) + meson_tests(WIN64, environment)


def stage_tools() -> Tally:
    """the demo, the benchmark, the candela command and the settings, on Linux and under Wine"""
    for build in (LINUX, WIN32, WIN64):
        build.configure("-Dwerror=true")
        build.make_tools("candela", "candela-demo", "candela-bench")
        build.make(f"tests/random_scenes{build.suffix}")
    return python_tests("test_*.py")


def stage_cpus() -> Tally:
    """the same pixels from 32-bit x86, and from AArch64 under qemu-user"""
    for build in (LINUX, I686, AARCH64):
        build_strictly(build, "lib", "tests/linux/demo_pixels", "tests/random_scenes")
    return python_tests("cpu_*.py")


def stage_packages() -> Tally:
    """programs run from the packages, and use as a Meson subproject"""
    return python_tests("packaging_*.py")


def stage_tidy() -> Tally:
    """clang-tidy"""
    for build in (LINUX, WIN64):
        build_strictly(build)
    return lint.tidy([LINUX, WIN64])


def stage_asan() -> Tally:
    """the tests, under AddressSanitizer and UndefinedBehaviorSanitizer"""
    build_strictly(ASAN)
    with hosts.x_server() as display:
        options = {"ASAN_OPTIONS": "allocator_may_return_null=1",
                   "UBSAN_OPTIONS": "print_stacktrace=1"}
        return meson_tests(ASAN, display | options, "--timeout-multiplier", "3")


def stage_tsan() -> Tally:
    """the threaded tests, under ThreadSanitizer"""
    programs = ["tests/gl_tests", "tests/unit_tests"]
    build_strictly(TSAN, "lib", *programs)
    options = {"TSAN_OPTIONS": "halt_on_error=1 die_after_fork=0 allocator_may_return_null=1"}

    tally = Tally()
    for program in programs:
        done = subprocess.run([TSAN.folder / program, "--threaded"], env=os.environ | options,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                              errors="replace", timeout=600)
        tally += tally_of_program(program, done.returncode == 0, done.stdout)
    return tally


STAGES: dict[str, Callable[[], Tally]] = {
    stage.__name__.removeprefix("stage_"): stage
    for stage in (stage_text, stage_linux, stage_piglit, stage_windows, stage_tools,
                  stage_cpus, stage_packages, stage_tidy, stage_asan, stage_tsan)
}


def run_stage(name: str) -> Tally:
    print(f"== {name}: {STAGES[name].__doc__}", flush=True)
    start = time.monotonic()
    try:
        tally = STAGES[name]()
    except (SystemExit, subprocess.SubprocessError) as error:
        print(error)
        tally = Tally(failed=1)

    verdict = "FAILED" if tally.failed else "ok"
    print(f"== {name} {verdict} in {time.monotonic() - start:.0f} s ({tally})", flush=True)
    return tally


def forget_own_settings() -> None:
    """The user's own settings would change what the tests see."""
    for variable in [name for name in os.environ if name.startswith("CANDELA_")]:
        del os.environ[variable]
    os.environ["XDG_CONFIG_HOME"] = str(LINUX.folder / "no-settings")


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="tools/run-tests", description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="stages:\n" + "\n".join(f"  {name:10}{STAGES[name].__doc__}" for name in STAGES))
    parser.add_argument("stages", nargs="*", metavar="STAGE", default=list(STAGES))
    names = parser.parse_args().stages
    for name in set(names) - set(STAGES):
        parser.error(f"there is no stage \"{name}\"")

    forget_own_settings()
    total = sum(map(run_stage, names), Tally())
    print(total)
    return 1 if total.failed else 0


if __name__ == "__main__":
    sys.exit(main())
