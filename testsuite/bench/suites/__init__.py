"""Every module in this folder is a suite, found by its name."""

import importlib
import pkgutil
from collections.abc import Iterator
from pathlib import Path

from harness.report import Row


def names() -> list[str]:
    return sorted(module.name for module in pkgutil.iter_modules(__path__))


def measure(name: str, pl1: Path) -> Iterator[Row]:
    yield from importlib.import_module(f"{__name__}.{name}").run(pl1)
