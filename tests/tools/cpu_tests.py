"""The Linux builds for other CPUs: 32-bit x86 natively, and AArch64 under qemu-user."""

import subprocess
import unittest

from builds import AARCH64, I686, LINUX, Build
from scenes import draw_scenes, reference_scenes


def draw(build: Build, *emulator: str) -> tuple[str, bytes]:
    """The renderer string and the pixels."""
    output = subprocess.check_output([*emulator, build.folder / "tests/linux/demo_pixels"],
                                     timeout=300)
    renderer, _, pixels = output.partition(b"\n")
    return renderer.decode(), pixels


class OtherCpus(unittest.TestCase):
    def check(self, build: Build, kernels: str, *emulator: str) -> None:
        renderer, pixels = draw(build, *emulator)
        expected = draw(LINUX)[1]

        self.assertRegex(renderer.lower(), f"^candela.*({kernels})")
        self.assertGreater(len(set(expected)), 200)
        self.assertTrue(pixels == expected)
        self.assertEqual(draw_scenes(build, *emulator)[1], reference_scenes())

    def test_aarch64_draws_the_same_pixels_with_neon(self) -> None:
        self.check(AARCH64, "neon", "qemu-aarch64", "-L", "/usr/aarch64-linux-gnu")

    def test_32_bit_x86_draws_the_same_pixels(self) -> None:
        self.check(I686, "sse2|avx")
