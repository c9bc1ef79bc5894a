"""Each package is unpacked and used outside the checkout."""

import os
import shutil
import subprocess
from pathlib import Path

import packages
from builds import LINUX, ROOT, WIN32
from fixtures import SMALL, ToolTest, display, wine

USER_PROJECT = ROOT / "tests/tools/user_project"


class Packages(ToolTest):
    made: packages.Packages

    @classmethod
    def setUpClass(cls) -> None:
        cls.made = packages.make_packages(LINUX.folder / "packages")

    def unpack(self, archive: Path) -> Path:
        shutil.unpack_archive(archive, self.folder / "unpacked")
        return next((self.folder / "unpacked").iterdir())

    def check_prefix(self, prefix: Path) -> None:
        self.assertIn("renderer string: Candela",
                      self.output_of([prefix / "bin/candela", "run", "glxinfo", "-B"]))
        self.assertIn("renderer: Candela",
                      self.output_of([prefix / "bin/candela-demo", *SMALL, "--frames", "1"]))

        variables = {"PKG_CONFIG_PATH": str(next(prefix.rglob("pkgconfig")))}
        flags = self.output_of(["pkg-config", "--cflags", "--libs", "candela"],
                               display() | variables)
        self.output_of(["cc", USER_PROJECT / "user.c", *flags.split(), "-o", "user"])
        self.assertIn("10 20 30 from Candela", self.output_of(["./user"]))

    def test_programs_run_from_the_debian_package(self) -> None:
        self.output_of(["dpkg-deb", "--extract", self.made.debian, "root"])
        self.check_prefix(self.folder / "root/usr")

        depends = self.output_of(["dpkg-deb", "--field", self.made.debian, "Depends"])
        self.assertIn("libc6", depends)
        self.assertNotIn("libgl", depends)

    def test_the_debian_package_replaces_nothing_of_the_systems(self) -> None:
        listing = self.output_of(["dpkg-deb", "--contents", self.made.debian]).splitlines()
        files = [line.split()[5] for line in listing if not line.startswith("d")]

        self.assertIn("./usr/share/man/man1/candela.1.gz", files)
        self.assertEqual([name for name in files if "candela" not in name], [])
        # The system's EGL would pick up a vendor that is named there.
        self.assertEqual([name for name in files if name.startswith("./usr/share/glvnd")], [])

    def test_programs_run_from_the_tarball(self) -> None:
        prefix = self.unpack(self.made.tarball)
        self.check_prefix(prefix)

        program = shutil.copy(WIN32.tool("candela-demo"), self.folder)
        self.assertIn("renderer: Candela", self.output_of(
            [prefix / "bin/candela", "run", program, *SMALL, "--frames", "1"], wine()))

    def test_programs_run_from_the_zip(self) -> None:
        top = self.unpack(self.made.zip)
        self.assertIn(b"\r\n", (top / "README.txt").read_bytes())
        self.assertIn("GL_RENDERER: Candela",
                      self.output_of(["wine", top / "candela.exe", "info"], wine()))

        for width in packages.WIDTHS:
            program = shutil.copy(top / width / "candela-demo.exe", self.folder)
            self.output_of(["wine", top / "candela.exe", "install", program], wine())
            self.assertIn("renderer: Candela",
                          self.output_of(["wine", program, *SMALL, "--frames", "1"], wine()))


class Subproject(ToolTest):
    def test_a_program_runs_on_a_fresh_clone_as_a_subproject(self) -> None:
        shutil.copytree(USER_PROJECT, self.folder, dirs_exist_ok=True)
        self.output_of(["git", "clone", "--depth", "1", f"file://{ROOT}", "subprojects/candela"])

        # Without optimisation, since this is the slowest step of the stage.
        self.output_of(["meson", "setup", "build", "--force-fallback-for=candela",
                        "--buildtype=plain"])
        subprocess.run(["ninja", "-C", self.folder / "build", f"-j{os.cpu_count()}", "user"],
                       check=True, stdout=subprocess.DEVNULL)
        self.assertIn("10 20 30 from Candela", self.output_of(["build/user"]))
