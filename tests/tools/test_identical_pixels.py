import unittest

from builds import LINUX, WIN32, WIN64
from fixtures import wine
from scenes import draw_scenes, reference_scenes


class IdenticalPixels(unittest.TestCase):
    def check(self, simd, build, *runner, **options):
        renderer, hashes = draw_scenes(build, *runner, simd=simd, **options)
        if f"({simd}," not in renderer:
            self.skipTest(f"this machine lacks {simd}")
        self.assertEqual(hashes, reference_scenes())
        return renderer

    def check_thread_counts(self, simd):
        for threads in (1, 2, 7):
            self.assertIn(f" {threads} thread", self.check(simd, LINUX, threads=threads))

    def test_plain_c(self):
        self.check_thread_counts("c")

    def test_sse2(self):
        self.check_thread_counts("sse2")

    def test_avx2(self):
        self.check_thread_counts("avx2")

    def test_avx512(self):
        self.check_thread_counts("avx512")

    def test_both_dlls(self):
        for build in (WIN32, WIN64):
            for simd in ("c", "sse2", "avx2"):
                with self.subTest(build=build.name, simd=simd):
                    self.check(simd, build, "wine", environment=wine())
