import shutil

import hosts
import pictures
from builds import LINUX, WIN32, WIN64
from fixtures import DEMO, SMALL, ToolTest, colour_count, display, pixels, wine

BENCH = LINUX.tool("candela-bench")


class Demo(ToolTest):
    def test_without_a_display_it_writes_a_picture(self) -> None:
        output = self.output_of([DEMO, *SMALL], display() | {"DISPLAY": ""})
        self.assertIn("renderer: Candela", output)
        self.assertGreater(colour_count(self.folder / "candela-demo.png"), 5000)

    def test_its_window_looks_as_it_does_on_llvmpipe(self) -> None:
        command: list[str] = [str(DEMO), "--frames", "2", "--png"]
        self.assertIn("renderer: Candela", self.output_of([*command, "ours.png"]))
        self.assertIn("renderer: llvmpipe",
                      self.output_of([*command, "theirs.png"], hosts.on_llvmpipe(display())))
        self.assertEqual(pictures.difference(self.folder / "ours.png", self.folder / "theirs.png"),
                         "")

    def test_both_dlls_give_the_same_pixels_as_linux(self) -> None:
        for options in (["--size", "320x180"], ["--size", "640x360", "--frames", "2"]):
            self.output_of([DEMO, *options, "--png", "linux.png"])

            for build in (WIN32, WIN64):
                with self.subTest(build=build.name, options=options):
                    shutil.copy(build.tool("candela-demo"), self.folder)
                    shutil.copy(build.library_folder / "opengl32.dll", self.folder)
                    output = self.output_of(
                        ["wine", "candela-demo.exe", *options, "--png", "wine.png"], wine())
                    self.assertIn("renderer: Candela", output)
                    self.assertTrue(pixels(self.folder / "wine.png")
                                    == pixels(self.folder / "linux.png"))

    def test_a_wrong_option_or_an_unwritable_file_is_reported(self) -> None:
        self.assertIn("usage:", self.output_of([DEMO, "--size", "big"], status=2))
        self.assertIn("cannot write no/such.png",
                      self.output_of([DEMO, *SMALL, "--png", "no/such.png"], status=1))


class Benchmark(ToolTest):
    def test_its_scenes_look_as_they_do_on_llvmpipe(self) -> None:
        names = [name for name in self.output_of([BENCH, "--list"]).split() if "state" not in name]
        for side, environment in (("ours", display()), ("theirs", hosts.on_llvmpipe(display()))):
            (self.folder / side).mkdir()
            self.output_of([BENCH, "--seconds", "0", "--size", "512x384", "--dump", side, *names],
                           environment)

        for name in names:
            ours, theirs = (self.folder / side / f"{name}.png" for side in ("ours", "theirs"))
            with self.subTest(name):
                self.assertGreater(colour_count(ours), 1)
                self.assertEqual(pictures.difference(ours, theirs), "")

    def test_its_check_tells_different_pictures_apart(self) -> None:
        names = ["lit-8-spot-list", "lit-8-directional-list"]
        self.output_of([BENCH, "--seconds", "0", "--dump", ".", *names])
        self.assertTrue(pictures.difference(*(self.folder / f"{name}.png" for name in names)))
