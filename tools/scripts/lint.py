"""Checks of the source text."""

import json
import os
import shlex
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import includes
from builds import ROOT, Build
from tally import Tally, tally_of_check, tally_of_program

# Flags of GCC's that Clang does not know.
NOT_FOR_CLANG = ("-Wa,", "-mincoming-stack-boundary", "-mpreferred-stack-boundary",
                 "-fdiagnostics-color", "-fno-tree-", "-fexcess-precision", "-mno-stv", "-Werror")


def project_files() -> list[Path]:
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    listing = subprocess.check_output(command, cwd=ROOT, text=True)
    return [Path(name) for name in listing.split("\0") if (ROOT / name).is_file()]


def with_suffix(*suffixes: str) -> list[Path]:
    return [path for path in project_files() if path.suffix in suffixes]


def shell_scripts() -> list[Path]:
    return [path for path in with_suffix("", ".sh")
            if (ROOT / path).read_bytes().startswith((b"#!/bin/sh", b"#!/bin/bash"))]


def run(command: list[str], paths: list[Path]) -> Tally:
    done = subprocess.run([*command, *map(str, paths)], cwd=ROOT, text=True, errors="replace",
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return tally_of_program(command[0], done.returncode == 0, done.stdout)


def check_types() -> Tally:
    """The scripts of each folder import one another, and may share names with another's."""
    scripts = [path for path in with_suffix(".py") if path.parts[0] != "tests"]
    return sum((run(["mypy"], [path for path in scripts if path.parent == folder])
                for folder in sorted({path.parent for path in scripts})), Tally())


def check_text() -> Tally:
    c_files = with_suffix(".c", ".h")
    faults = list(includes.faults(ROOT, c_files))
    for fault in faults:
        print(fault)

    return (tally_of_check(not faults) + run(["clang-format", "--dry-run", "--Werror"], c_files)
            + run(["flake8"], with_suffix(".py")) + run(["shellcheck"], shell_scripts())
            + check_types())


def compile_commands(builds: list[Build]) -> dict[Path, dict[str, str]]:
    """One for each file: from the first build that has it, and for a kernel the AVX2 one."""
    chosen: dict[Path, dict[str, str]] = {}
    for build in builds:
        entries = json.loads((build.folder / "compile_commands.json").read_text())
        for entry in sorted(entries, key=lambda entry: "avx2" not in entry["output"]):
            words = [word for word in shlex.split(entry["command"])
                     if word != "ccache" and not word.startswith(NOT_FOR_CLANG)]
            if build.suffix:
                words.append("--target=" + words[0].removesuffix("-gcc"))
            path = Path(entry["directory"], entry["file"]).resolve()
            chosen.setdefault(path, entry | {"command": shlex.join(words)})
    return chosen


def tidy(builds: list[Build]) -> Tally:
    """The builds must have made their generated headers."""
    commands = compile_commands(builds)
    sources = with_suffix(".c")
    for path in sources:
        if path.parent.name == "user_project":  # a project of its own
            commands[ROOT / path] = {"directory": str(ROOT), "file": str(path),
                                     "command": f"cc -Iinclude {path}"}
    unbuilt = [path for path in sources if ROOT / path not in commands]
    for path in unbuilt:
        print(f"{path}: no build compiles it")

    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "compile_commands.json").write_text(json.dumps(list(commands.values())))
        command = ["clang-tidy", "--quiet", "-p", folder, "--extra-arg=-Wno-unknown-warning-option"]

        with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
            results = list(pool.map(lambda path: run(command, [path]),
                                    [path for path in sources if path not in unbuilt]))
    return tally_of_check(not unbuilt and not any(result.failed for result in results))
