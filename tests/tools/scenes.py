"""Runs the seeded random scenes on a build."""

import os
import subprocess
from functools import cache

from builds import LINUX


def draw_scenes(build, *runner, environment=None, **settings):
    """The renderer string in lower case, and a line of hashes for each scene."""
    variables = {f"CANDELA_{name.upper()}": str(value) for name, value in settings.items()}
    program = build.folder / "tests" / f"random_scenes{build.suffix}"
    lines = subprocess.check_output([*runner, program], text=True, timeout=300,
                                    env=dict(environment or os.environ) | variables).splitlines()
    return lines[0].lower(), [line for line in lines if line.startswith("scene ")]


@cache
def reference_scenes():
    """From the general paths, in plain C, on one thread."""
    hashes = draw_scenes(LINUX, simd="c", threads=1, fast_paths=0)[1]
    assert len({line.split(":")[1] for line in hashes}) > 100
    return hashes
