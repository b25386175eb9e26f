"""Programs to measure on.

The generated ones pass every check without a warning, and mix names, statements and
comments much as people do. They are for analysing: run, they need not end.
"""

from pathlib import Path

from harness.workspace import cached, is_stale
from programs.generator import Generator

FORTY_LINES_OF_CES = Path(__file__).with_name("forty_lines.ces")


def generated(language: type[Generator], *, size: int, seed: int = 1) -> Path:
    """A file of a little over `size` bytes, the same for the same seed."""
    path = cached(f"program-{size}-{seed}{language.extension}")
    if is_stale(path, Path(__file__).parent.glob("*.py")):
        # An interrupted run must not leave half a program that looks up to date.
        draft = path.with_name(f"{path.name}.part")
        draft.write_text(language(seed).program(size), encoding="ascii")
        draft.replace(path)
    return path
