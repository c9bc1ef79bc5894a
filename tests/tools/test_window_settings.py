"""The settings whose effect needs a window. tests/settings has the others."""

import time

from builds import LINUX
from fixtures import DEMO, SMALL, ToolTest, colour_count, display, pixels

BENCH = LINUX.tool("candela-bench")


class WindowSettings(ToolTest):
    def test_max_fps_holds_swaps_back(self) -> None:
        start = time.monotonic()
        output = self.output_of([DEMO, *SMALL, "--frames", "5"],
                                display() | {"CANDELA_MAX_FPS": "4"})
        self.assertGreaterEqual(time.monotonic() - start, 1)
        self.assertLessEqual(float(output.split("frames, ")[1].split()[0]), 5)

    def test_multisample_smooths_the_edges_of_a_program_that_did_not_ask(self) -> None:
        # White on a plain background: 0 to 4 samples of a pixel can be covered.
        for switch, colours in (("off", 2), ("on", 5)):
            self.output_of([BENCH, "--seconds", "0", *SMALL, "--dump", ".", "unlit"],
                           display() | {"CANDELA_MULTISAMPLE": switch})
            self.assertEqual(colour_count(self.folder / "unlit-arrays.png"), colours)

    def test_save_frames_saves_the_chosen_swaps(self) -> None:
        variables = {"CANDELA_SAVE_FRAMES": "1, 11-", "CANDELA_SAVE_FOLDER": "shots",
                     "CANDELA_SHOW_FPS": "on"}
        self.output_of([DEMO, *SMALL, "--frames", "12", "--png", "read.png"], display() | variables)

        saved = sorted((self.folder / "shots").iterdir())
        self.assertEqual([path.name for path in saved],
                         ["frame-000001.png", "frame-000011.png", "frame-000012.png"])
        self.assertTrue(pixels(saved[0]) == pixels(self.folder / "read.png"))
