"""Counts of tests, as each test program prints them in its last line."""

import re
from dataclasses import dataclass

LINE = re.compile(r"^(\d+) passed, (\d+) failed(?:, (\d+) skipped)?\s*$", re.MULTILINE)


@dataclass(frozen=True)
class Tally:
    passed: int = 0
    failed: int = 0
    skipped: int = 0

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(self.passed + other.passed, self.failed + other.failed,
                     self.skipped + other.skipped)

    def __str__(self) -> str:
        return f"{self.passed} passed, {self.failed} failed, {self.skipped} skipped"


def tally_of_check(held: bool) -> Tally:
    return Tally(passed=1) if held else Tally(failed=1)


def tally_of_program(name: str, succeeded: bool, output: str) -> Tally:
    """Shows all the output of a failure, and the skips of a success."""
    lines = [Tally(*(int(count or 0) for count in line)) for line in LINE.findall(output)]
    tally = sum(lines, Tally())

    if not succeeded or tally.failed:
        print(f"--- {name} failed\n{output[-20000:]}", flush=True)
        return tally if tally.failed else tally + Tally(failed=1)

    for line in output.splitlines():
        if line.startswith("SKIP"):
            print(line)
    return tally if lines else Tally(passed=1)
