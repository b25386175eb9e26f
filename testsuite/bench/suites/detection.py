"""Finding a program's language and dialect from its text, against being told them."""

import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

import programs
from harness.measure import best_seconds, median_seconds
from harness.report import AtMost, Row, milliseconds
from harness.tools import Command
from programs.ces import Ces
from programs.jspdl import JsPdl


def run(pl1: Path) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        text = Path(folder, "program.txt")

        def guessed_and_told(program: Path, language: str, dialect: str) -> list[Command]:
            shutil.copyfile(program, text)
            return [[pl1, text], [pl1, "--lang", language, "--dialect", dialect, text]]

        commands = guessed_and_told(programs.FORTY_LINES_OF_CES, "ces", "pl1")
        guessed, told = median_seconds(commands, rounds=1000)
        yield Row("cES, 40 lines: detected against named", guessed, told, milliseconds, AtMost(2))

        # JS-PDL has the most dialects to choose from.
        for title, program, dialect in [
            ("cES", programs.generated(Ces, size=10_000_000), "pl1"),
            ("JS-PDL", programs.generated(JsPdl, size=10_000_000), "g136"),
        ]:
            guessed, told = best_seconds(guessed_and_told(program, title, dialect), rounds=15)
            measure = f"{title}, 10 MB: detected against named"
            yield Row(measure, guessed, told, milliseconds, AtMost(1.25))
