"""Building the programs that pl1 is measured against."""

import tempfile
from pathlib import Path

from harness import tools
from harness.workspace import cached, is_stale

SCANNER = Path(__file__).with_name("ces.l")
GRAMMAR = Path(__file__).with_name("ces.y")


def ces_recogniser(*, full_tables: bool = False) -> Path:
    """The flex and bison recogniser. Full tables (`-Cf`) trade size for speed."""
    binary = cached("ces-full-tables" if full_tables else "ces-default-tables")
    if is_stale(binary, [SCANNER, GRAMMAR, Path(__file__)]):
        _build(binary, flex_options=["-Cf"] if full_tables else [])
    return binary


def _build(binary: Path, flex_options: list[str]) -> None:
    flex = tools.require("flex", package="flex")
    bison = tools.require("bison", package="bison")
    gcc = tools.require("gcc", package="gcc")
    with tempfile.TemporaryDirectory() as folder:
        scanner, parser = Path(folder, "scanner.c"), Path(folder, "parser.c")
        tools.run([flex, *flex_options, "-o", scanner, SCANNER])
        tools.run([bison, "-d", "-o", parser, GRAMMAR])
        tools.run([gcc, "-O2", "-o", binary, scanner, parser])
