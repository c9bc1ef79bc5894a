"""Checks the built DLL as a file: its exports, its imports, its size and its version resource.

usage: check_dll.py DLL VERSION OBJDUMP COMPILER
"""

import ctypes
import re
import subprocess
import sys
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
DLL, VERSION, OBJDUMP, COMPILER = sys.argv[1:]


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


HEADERS = output_of(OBJDUMP, "-p", DLL)
IS_64_BIT = "PE32+" in HEADERS


def exports() -> dict[int, str]:
    base = int(re.findall(r"Ordinal Base\s+(\d+)", HEADERS)[0])
    table = HEADERS.partition("[Ordinal/Name Pointer] Table")[2].partition("\n\n")[0]
    rows = re.findall(r"\[ *(\d+)\].*?(\S+)$", table, re.M)
    return {base + int(index): name for index, name in rows}


def imports() -> set[str]:
    found = set()
    for section in HEADERS.split("DLL Name: ")[1:]:
        library, _, *rows = section.partition("\n\n")[0].splitlines()
        found |= {f"{library.lower()}:{row.split()[-1]}" for row in rows}
    return found


def allowed_imports() -> set[str]:
    both, _, later = (HERE / "old_windows_imports.txt").read_text().partition("[64-bit]")
    lines = (both + later if IS_64_BIT else both).splitlines()
    rows = [line.split() for line in lines if line and not line.startswith("#")]
    return {f"{library}:{name}" for library, *names in rows for name in names}


def system_names() -> list[str]:
    """The exports of the system's DLL, which mingw-w64's import library has, in ASCII order."""
    library = output_of(COMPILER, "-print-file-name=libopengl32.a").strip()
    return sorted(set(re.findall(r"__imp__?([A-Za-z]\w+)", output_of(OBJDUMP, "-t", library))))


class DllFile(unittest.TestCase):
    def test_the_systems_exports_have_the_systems_ordinals(self) -> None:
        ours = exports()
        self.assertEqual(len(system_names()), 368)
        self.assertEqual([ours.get(ordinal) for ordinal in range(1, 369)], system_names())

    def test_the_exports_are_those_of_the_definition_file(self) -> None:
        rows = re.findall(r"^(\w+) @(\d+)", (ROOT / "gl.def").read_text(), re.M)
        self.assertEqual(exports(), {int(ordinal): name for name, ordinal in rows})

    def test_it_imports_only_what_old_windows_has(self) -> None:
        self.assertIn("gdi32.dll:SetDIBitsToDevice", imports())
        self.assertEqual(imports() - allowed_imports(), set())

    def test_its_header_lets_old_windows_load_it(self) -> None:
        major, minor = re.findall(r"(?:Major|Minor)SubsystemVersion\s+(\d+)", HEADERS)
        self.assertLessEqual((int(major), int(minor)), (5, 2) if IS_64_BIT else (5, 0))

    def test_it_has_no_implicit_thread_local_variables(self) -> None:
        """They fail in a DLL that is loaded late, before Vista. The C runtime's markers remain."""
        sizes = re.findall(r"\.tls\s+(\w+)", output_of(OBJDUMP, "-h", DLL))
        self.assertLessEqual(sum(int(size, 16) for size in sizes), 16)

    def test_it_is_at_most_three_megabytes(self) -> None:
        self.assertLessEqual(Path(DLL).stat().st_size, 3_000_000)

    def test_it_has_a_version_resource(self) -> None:
        entry = f"FileVersion\0\0{VERSION}\0".encode("utf-16-le")
        self.assertTrue(entry in Path(DLL).read_bytes())

    def test_the_drivers_table_is_in_the_order_of_the_dispatch_offsets(self) -> None:
        try:
            offset_of = ctypes.CDLL("libglapi.so.0")._glapi_get_proc_offset
        except (OSError, AttributeError):
            self.skipTest("libglapi.so.0, which knows the order, is not installed")

        source = (ROOT / "src/winsys/icd/procedure_table.c").read_text()
        offsets = [offset_of(f"gl{name}".encode()) for name in re.findall(r"P\((\w+)\),", source)]
        self.assertEqual(offsets, list(range(336)))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
