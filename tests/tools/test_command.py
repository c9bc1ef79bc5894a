import re
import shutil
import signal
import subprocess
from pathlib import Path

import hosts
from builds import ROOT, WIN32, WIN64
from fixtures import COMMAND, SMALL, ToolTest, display, wine

BUILDS = {"32-bit": WIN32, "64-bit": WIN64}


def plain_wine() -> hosts.Environment:
    """As a user's, which prefers its own opengl32.dll."""
    return wine() | {"WINEDLLOVERRIDES": "mscoree,mshtml="}


class OnLinux(ToolTest):
    def test_it_has_help_a_version_and_a_man_page(self) -> None:
        self.assertIn("candela run PROGRAM", self.output_of([COMMAND, "--help"]))
        self.assertRegex(self.output_of([COMMAND, "--version"]), r"^candela \d+\.\d+\.\d+\n$")
        self.assertIn("usage:", self.output_of([COMMAND, "run"], status=2))

        page = self.output_of(["man", "--warnings", "-l", ROOT / "tools/candela/candela.1"])
        self.assertIn("EXIT STATUS", page)
        self.assertNotIn("warning", page)

    def test_run_gives_a_program_candela(self) -> None:
        self.assertIn("OpenGL renderer string: Candela",
                      self.output_of([COMMAND, "run", "glxinfo", "-B"]))

    def test_run_passes_on_arguments_and_status(self) -> None:
        script = 'printf "[%s]" "$@"; exit 42'
        output = self.output_of([COMMAND, "run", "sh", "-c", script, "sh", "a b", "", "--help"],
                                status=42)
        self.assertEqual(output, "[a b][][--help]")

    def test_run_passes_on_signals(self) -> None:
        script = "trap 'exit 7' TERM; echo ready; while :; do sleep 0.05; done"
        with subprocess.Popen([COMMAND, "run", "sh", "-c", script],
                              stdout=subprocess.PIPE) as child:
            self.assertEqual(child.stdout and child.stdout.readline(), b"ready\n")
            child.send_signal(signal.SIGTERM)
            self.assertEqual(child.wait(20), 7)

    def test_run_names_a_program_that_is_missing(self) -> None:
        self.assertIn("cannot run ./none", self.output_of([COMMAND, "run", "./none"], status=127))

    def test_info_shows_the_machine_the_limits_and_the_extensions(self) -> None:
        report = self.output_of([COMMAND, "info"], display() | {"DISPLAY": ""})
        for part in (r"instruction set: \w+", r"threads: [1-9]", r"GL_VERSION: 1\.5",
                     r"GL_MAX_LIGHTS +8", "GL_ARB_multitexture"):
            self.assertRegex(report, part)

    def test_info_shows_where_each_setting_came_from(self) -> None:
        lines = "threads=1\nanisotropy=2\nx=1\n[game]\nmax_fps=30\n"
        (self.folder / "candela.ini").write_text(lines)
        variables = {"XDG_CONFIG_HOME": str(self.folder), "CANDELA_ANISOTROPY": "4"}
        report = self.output_of([COMMAND, "info", "/opt/game"], display() | variables)

        for line in ("threads = 1 (file, line 1)", "anisotropy = 4 (CANDELA_ANISOTROPY)",
                     "max_fps = 30 (file, line 5)", "show_fps = off (default)",
                     f'{self.folder}/candela.ini, line 3: there is no setting "x"'):
            self.assertIn(line, report)

    def test_the_manual_and_the_sample_have_every_setting(self) -> None:
        names = re.findall(r"^(\w+) = ", self.output_of([COMMAND, "info"]), re.MULTILINE)
        sample = re.sub(r"(?m)^;(?=\S)", "", (ROOT / "tools/package/candela.ini").read_text())
        self.assertIn("threads", names)
        for name in names:
            self.assertIn(f"| `{name}` |", (ROOT / "docs/settings.md").read_text())
            self.assertIn(f"\n{name} = ", sample)

        (self.folder / "sample.ini").write_text(sample)
        report = self.output_of([COMMAND, "info"], display() | {"CANDELA_INI": "sample.ini"})
        self.assertNotIn("(default)", report)
        self.assertNotIn("sample.ini, line", report)


class UnderWine(ToolTest):
    def setUp(self) -> None:
        super().setUp()
        self.game = self.folder / "Spiele ü"
        self.game.mkdir()
        self.dll = self.game / "opengl32.dll"

        for width, build in BUILDS.items():
            (self.folder / width).mkdir()
            shutil.copy(build.tool("candela"), self.folder / width)
            shutil.copy(build.library_folder / "opengl32.dll", self.folder / width)

    def add_program(self, width: str) -> Path:
        return Path(shutil.copy(BUILDS[width].tool("candela-demo"), self.game / f"{width}.exe"))

    def candela(self, *arguments: str | Path, status: int = 0) -> str:
        return self.output_of(["wine", "32-bit/candela.exe", *arguments], wine(), status)

    def files(self) -> set[str]:
        return {path.name for path in self.game.iterdir()}

    def assert_installed(self, width: str) -> None:
        self.assertTrue(self.dll.read_bytes() == (self.folder / width / self.dll.name).read_bytes())

    def test_run_picks_the_dll_and_leaves_the_folder_alone(self) -> None:
        for width in BUILDS:
            program = self.add_program(width)
            output = self.output_of([COMMAND, "run", program, *SMALL, "--frames", "1", "--png",
                                     f"a {width}.png"], plain_wine())
            self.assertIn("renderer: Candela", output)
            self.assertTrue((self.folder / f"a {width}.png").exists())
            self.output_of([COMMAND, "run", program, "--wrong"], plain_wine(), status=2)
        self.assertEqual(self.files(), {"32-bit.exe", "64-bit.exe"})

    def test_run_gives_the_dll_the_users_settings(self) -> None:
        (self.folder / "candela.ini").write_text("[32-bit]\ngl_renderer = Chosen\n")
        program = self.add_program("32-bit")
        output = self.output_of([COMMAND, "run", program, *SMALL, "--png", "a.png"],
                                plain_wine() | {"XDG_CONFIG_HOME": str(self.folder)})
        self.assertIn("renderer: Chosen", output)

    def test_the_32_bit_command_runs_a_64_bit_program(self) -> None:
        self.assertIn("renderer: Candela",
                      self.candela("run", self.add_program("64-bit"), *SMALL, "--png", "a.png"))

    def test_it_says_so_when_wine_prefers_its_own_dll(self) -> None:
        self.assertIn("set WINEDLLOVERRIDES=opengl32=n",
                      self.output_of(["wine", "32-bit/candela.exe", "info"], plain_wine(), 1))

    def test_info_reads_the_settings_beside_a_program(self) -> None:
        (self.game / "candela.ini").write_text("[64-bit.exe]\r\nmax_fps = 9\r\n", "utf-16")
        report = self.candela("info", self.add_program("64-bit"))
        self.assertIn("max_fps = 9 (file, line 2)", report)
        self.assertIn("GL_RENDERER: Candela", report)

    def test_the_dll_reads_what_notepad_saved_beside_it(self) -> None:
        program = self.add_program("32-bit")
        self.candela("install", program)
        (self.game / "candela.ini.txt").write_text('LOG = "ログ.txt"\r\nthreads = x\r\n', "utf-16")
        self.output_of(["wine", program, *SMALL, "--png", "a.png"], wine())
        self.assertIn('line 2: threads is "x"', (self.game / "ログ.txt").read_text())

    def test_install_picks_the_dll_of_the_programs_width(self) -> None:
        self.add_program("64-bit")
        self.candela("install", self.game)
        self.assert_installed("64-bit")

        program = self.add_program("32-bit")
        self.assertIn("name the .exe", self.candela("install", self.game, status=1))
        self.candela("install", program)
        self.assert_installed("32-bit")

        self.candela("uninstall", program)
        self.assertEqual(self.files(), {"32-bit.exe", "64-bit.exe"})

    def test_install_keeps_another_dll_and_uninstall_puts_it_back(self) -> None:
        program = self.add_program("32-bit")
        self.dll.write_text("theirs")
        self.assertIn("not installed", self.candela("uninstall", self.game, status=1))

        for _ in range(2):
            self.candela("install", program)
            self.assert_installed("32-bit")
        self.candela("uninstall", self.game)
        self.assertEqual(self.dll.read_text(), "theirs")
        self.assertEqual(self.files(), {"32-bit.exe", "opengl32.dll"})

    def test_install_stops_rather_than_lose_a_dll(self) -> None:
        kept = self.game / "opengl32.dll.before-candela"
        self.dll.write_text("second")
        kept.write_text("first")
        self.candela("install", self.add_program("32-bit"), status=1)
        self.assertEqual((self.dll.read_text(), kept.read_text()), ("second", "first"))

    def test_install_needs_a_program(self) -> None:
        self.assertIn("no 32-bit or 64-bit program", self.candela("install", self.game, status=1))
        self.assertIn("cannot find", self.candela("install", "none.exe", status=1))
        self.assertEqual(self.files(), set())
