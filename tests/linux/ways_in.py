"""usage: ways_in.py LIBRARY_FOLDER CLIENT_FOLDER

Runs real clients on Candela in each way that a user can ask for it.
"""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import unittest
from pathlib import Path

from x_server import x_server

LIBRARIES, CLIENTS = (Path(word).resolve() for word in sys.argv[1:3])
LIBRARY = LIBRARIES / "libGL.so.1"
ROOT = Path(__file__).resolve().parents[2]
SYSTEM = Path("/usr/lib") / str(sysconfig.get_config_var("MULTIARCH"))
ALIASES = ["libGL.so.1", "libGL.so", "libOpenGL.so.0", "libGLX.so.0", "libEGL.so.1"]
SCREEN = ["-screen", "0", "320x240x24"]

Variables = dict[str, str]


def run(command: list[str | Path], variables: Variables) -> str:
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("DISPLAY", "LD_LIBRARY_PATH")}
    return subprocess.run(command, env=environment | variables, check=True, text=True,
                          stdout=subprocess.PIPE, timeout=60).stdout


def exports(library: Path) -> set[str]:
    symbols = run(["nm", "-D", "--defined-only", library], {})
    return set(re.findall(r" (e?gl[A-Z]\w+)$", symbols, re.MULTILINE))


class WaysIn(unittest.TestCase):
    def setUp(self) -> None:
        # A copy, so that preloading gets no help from the names beside it.
        lone_file = shutil.copy(LIBRARY, self.enterContext(tempfile.TemporaryDirectory()))
        self.preload = {"LD_PRELOAD": str(lone_file)}
        self.path = {"LD_LIBRARY_PATH": str(LIBRARIES)}
        self.glvnd = {"LD_LIBRARY_PATH": str(LIBRARIES / "glvnd"),
                      "__GLX_VENDOR_LIBRARY_NAME": "candela",
                      "__EGL_VENDOR_LIBRARY_FILENAMES": str(LIBRARIES / "candela_egl.json")}

    def check(self, client: str, variables: Variables, *arguments: str) -> str:
        output = run([CLIENTS / f"client_{client}", *arguments], variables)
        self.assertRegex(output, r"^renderer: Candela.*\npixel: 00ff00\n", (client, variables))
        self.assertNotRegex(output, r"mesa|_dri\.so|LLVM", (client, variables))
        return output

    def check_windows(self, server_options: list[str]) -> None:
        with x_server(SCREEN + server_options) as display:
            for way in (self.preload, self.path, self.glvnd):
                for client in ("glx_libgl", "glx_libopengl", "egl_window", "egl_headless"):
                    self.check(client, way | {"DISPLAY": display})

            for way in (self.preload, self.path):
                report = run(["glxinfo"], way | {"DISPLAY": display})
                self.assertIn("renderer string: Candela", report)

    def test_each_way_on_an_ordinary_server(self) -> None:
        self.check_windows([])

    def test_each_way_on_a_server_without_glx_or_shared_memory(self) -> None:
        self.check_windows(["-extension", "GLX", "-extension", "MIT-SHM"])

    def test_each_way_with_no_display_and_no_x_library(self) -> None:
        for way in (self.preload, self.path, self.glvnd):
            self.assertNotRegex(self.check("egl_headless", way), "libX11|libxcb")

    def test_dlopen_reaches_one_copy_under_every_name(self) -> None:
        for way in (self.preload, self.path):
            mappings = self.check("dlopen", way, "libOSMesa.so.8", *ALIASES)
            self.assertNotRegex(mappings, "libX11|libxcb")
        self.check("dlopen", {}, str(LIBRARY), str(LIBRARY))

    def test_a_preload_leaves_the_search_path_of_other_dlopens_alone(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "plugin.c").write_text("int plugin;")
        (folder / "host.c").write_text(
            '#include <dlfcn.h>\nint main(void) { return !dlopen("libplugin.so", RTLD_NOW); }')
        run(["cc", "-shared", "-fPIC", folder / "plugin.c", "-o", folder / "libplugin.so"], {})
        run(["cc", folder / "host.c", f"-Wl,--enable-new-dtags,-rpath,{folder}",
             "-o", folder / "host"], {})

        self.assertEqual(run([folder / "host"], self.preload), "")

    def test_windows_work_when_the_c_library_is_loaded_before_us(self) -> None:
        with x_server(SCREEN) as display:
            self.check("glx_libgl", self.path | {"LD_PRELOAD": "libc.so.6", "DISPLAY": display})

    def test_a_child_that_never_draws_gets_no_thread_and_no_x(self) -> None:
        state = run(["cat", "/proc/self/status", "/proc/self/maps"], self.preload)

        self.assertIn("libGL.so.1", state)
        self.assertRegex(state, r"Threads:\s+1\n")
        self.assertNotRegex(state, "libX11|libxcb")

    def test_the_first_example_of_the_headless_page_runs_as_it_stands(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        source, commands = re.findall(r"```\w+\n(.*?)```", (ROOT / "docs/headless.md").read_text(),
                                      re.DOTALL)[:2]
        (folder / "first.c").write_text(source)
        (folder / "include").symlink_to(ROOT / "include")
        (folder / "build").symlink_to(LIBRARIES.parent)
        subprocess.run(["sh", "-ec", commands], cwd=folder, check=True)

        bottom_row = (folder / "first.ppm").read_bytes()[-320 * 3:]
        self.assertGreater(bottom_row[3 * 2], 245)
        self.assertGreater(bottom_row[3 * 317 + 1], 245)

    def test_the_library_needs_only_the_c_library(self) -> None:
        needed = re.findall(r"NEEDED.*\[(.*)\]", run(["readelf", "-d", LIBRARY], {}))
        self.assertEqual(needed, ["libc.so.6"])

    def test_every_gl_glx_and_egl_function_of_the_system_is_exported(self) -> None:
        theirs = exports(SYSTEM / "libGL.so.1") | exports(SYSTEM / "libEGL.so.1")

        self.assertIn("glXSwapBuffers", theirs)
        self.assertEqual(theirs - exports(LIBRARY), set())


if __name__ == "__main__":
    result = unittest.main(argv=sys.argv[:1], exit=False).result
    failed = len(result.failures + result.errors)
    print(f"{result.testsRun - failed} passed, {failed} failed")
    sys.exit(failed > 0)
