"""Pieces of C text that the generators share."""

from collections.abc import Iterable
from pathlib import Path

from handlers import Handler
from registry import declare

BANNER = "/* Generated from the Khronos registry by a script in dispatch/. Do not edit. */"


def function(head: str, *statements: str) -> str:
    return "\n".join([head, "{", *(f"    {statement}" for statement in statements), "}\n"])


def initializer(head: str, items: Iterable[str]) -> str:
    return "\n".join([f"{head} = {{", *(f"    {item}," for item in items), "};\n"])


def includes(*names: str) -> str:
    return "".join(f'#include "{name}"\n' for name in names)


def signature(handler: Handler, name: str, returns: str = "") -> str:
    """The head of a function that takes the context and the handler's arguments."""
    arguments = ", ".join(["Context *ctx", *map(str, handler.arguments)])
    return declare(returns or handler.returns, f"{name}({arguments})")


def call(handler: Handler, callee: str) -> str:
    return f"{callee}({', '.join(['ctx', *(a.name for a in handler.arguments)])})"


def tail_call(handler: Handler, callee: str) -> str:
    return ("" if handler.returns == "void" else "return ") + call(handler, callee) + ";"


def write(path: Path, parts: Iterable[str]) -> None:
    """Leaves an unchanged file alone, so that nothing is rebuilt for it."""
    text = "\n".join([BANNER, *parts]) + "\n"
    if not path.exists() or path.read_text() != text:
        path.write_text(text)
