"""Makes the Windows zip, the Debian package and the tarball."""

import argparse
import json
import re
import shutil
import subprocess
import tarfile
import tempfile
from dataclasses import dataclass
from pathlib import Path

from builds import LINUX, ROOT, WIN32, WIN64, Build, run_quietly

WIDTHS = {"32-bit": (WIN32, "i686"), "64-bit": (WIN64, "x86_64")}
TEXTS = {"README.txt": "tools/package/README.txt", "candela.ini": "tools/package/candela.ini",
         "LICENSE.txt": "LICENSE"}

CONTROL = """\
Package: candela
Version: {version}
Architecture: {architecture}
Maintainer: The Candela contributors
Installed-Size: {kibibytes}
Depends: {depends}
Suggests: wine
Section: graphics
Priority: optional
Description: software OpenGL 1.5 for Linux and Wine
 Draws fixed-function OpenGL on the CPU. It is installed beside the system's
 OpenGL, and `candela run PROGRAM` runs a program on it.
"""


@dataclass(frozen=True)
class Packages:
    zip: Path
    debian: Path
    tarball: Path


def version() -> str:
    facts = json.loads((LINUX.folder / "meson-info/intro-projectinfo.json").read_text())
    return str(facts["version"])


def copy_windows_files(folder: Path, names: list[str]) -> None:
    for width, (build, cpu) in WIDTHS.items():
        (folder / width).mkdir(parents=True)
        for name in names:
            run_quietly([f"{cpu}-w64-mingw32-strip", "-o", str(folder / width / name),
                         str(build.folder / "tools" / name)])


def make_zip(scratch: Path, output: Path) -> Path:
    top = scratch / f"candela-{version()}-windows"
    copy_windows_files(top, ["opengl32.dll", "candela.exe", "candela-demo.exe"])
    shutil.copy(top / "32-bit/candela.exe", top)

    # Old Notepads know no other line ends.
    for name, source in TEXTS.items():
        (top / name).write_text((ROOT / source).read_text(), newline="\r\n")
    return Path(shutil.make_archive(str(output / top.name), "zip", scratch, top.name))


def install(build: Build, scratch: Path) -> Path:
    """Returns the installed prefix. Its files find one another wherever it is moved."""
    run_quietly(["meson", "install", "-C", build.name, "--no-rebuild", "--strip",
                 "--destdir", str(scratch)])
    prefix = next(scratch.rglob("bin/candela")).parents[1]
    copy_windows_files(next(prefix.rglob("candela/libGL.so.1")).parent / "windows",
                       ["opengl32.dll", "candela.exe"])

    description = next(prefix.rglob("candela.pc"))
    way_up = "/.." * len(description.parent.relative_to(prefix).parts)
    description.write_text(
        re.sub(r"(?m)^prefix=.*", "prefix=${pcfiledir}" + way_up, description.read_text()))
    return prefix


def make_tarball(prefix: Path, output: Path) -> Path:
    def owned_by_root(member: tarfile.TarInfo) -> tarfile.TarInfo:
        member.uid = member.gid = 0
        member.uname = member.gname = "root"
        return member

    name = f"candela-{version()}-linux-{subprocess.getoutput('uname -m')}"
    with tarfile.open(output / f"{name}.tar.gz", "w:gz") as archive:
        archive.add(prefix, name, filter=owned_by_root)
    return output / f"{name}.tar.gz"


def dependencies(scratch: Path, prefix: Path) -> str:
    """dpkg-shlibdeps works only in what looks like a source package."""
    (scratch / "debian").mkdir()
    (scratch / "debian/control").touch()
    library = next(prefix.rglob("candela/libGL.so.1"))

    # The demo's libGL.so.1 is ours, and the system's would bring Mesa and LLVM with it.
    answer = subprocess.check_output(
        ["dpkg-shlibdeps", "-O", "--ignore-missing-info", "-xlibgl1", f"-l{library.parent}",
         library, *(prefix / "bin").iterdir()], cwd=scratch, text=True, stderr=subprocess.DEVNULL)
    return answer.strip().removeprefix("shlibs:Depends=")


def make_debian(scratch: Path, prefix: Path, output: Path) -> Path:
    root = scratch / "package"
    shutil.copytree(prefix, root / "usr", symlinks=True)
    (root / "usr/share/doc/candela/LICENSE").rename(root / "usr/share/doc/candela/copyright")
    run_quietly(["gzip", "-9n", str(root / "usr/share/man/man1/candela.1")])

    architecture = subprocess.getoutput("dpkg --print-architecture")
    size = sum(path.lstat().st_size for path in root.rglob("*"))
    (root / "DEBIAN").mkdir()
    (root / "DEBIAN/control").write_text(CONTROL.format(
        version=version(), architecture=architecture, kibibytes=size // 1024,
        depends=dependencies(scratch, prefix)))

    package = output / f"candela_{version()}_{architecture}.deb"
    run_quietly(["dpkg-deb", "--root-owner-group", "--build", str(root), str(package)])
    return package


def make_packages(output: Path) -> Packages:
    LINUX.make()
    for build, _ in WIDTHS.values():
        build.make_tools("candela", "candela-demo")
    output.mkdir(parents=True, exist_ok=True)

    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        prefix = install(LINUX, scratch / "installed")
        return Packages(make_zip(scratch, output), make_debian(scratch, prefix, output),
                        make_tarball(prefix, output))


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/make-packages", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=LINUX.folder / "packages",
                        help="where to put them (default: build/packages)")
    packages = make_packages(parser.parse_args().folder.resolve())
    print(packages.zip, packages.debian, packages.tarball, sep="\n")


if __name__ == "__main__":
    main()
