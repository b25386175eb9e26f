"""The other languages against cES, so that none is left far slower than the one with a peer."""

from collections.abc import Iterator
from pathlib import Path

import programs
from harness import tools
from harness.measure import best_seconds
from harness.report import AtLeast, Row
from programs.ces import Ces
from programs.generator import Generator
from programs.jspdl import JsPdl
from programs.lamport import Lamport
from programs.micro import Micro

LANGUAGES: dict[str, type[Generator]] = {"Micro": Micro, "Lamport": Lamport, "JS-PDL": JsPdl}


def run(pl1: Path) -> Iterator[Row]:
    languages: list[type[Generator]] = [Ces, *LANGUAGES.values()]
    files = [programs.generated(language, size=10_000_000) for language in languages]
    times = best_seconds([[pl1, file] for file in files], rounds=15)

    # Tokens, not bytes: a wordy language should not look fast for its long keywords.
    ces, *others = [count_tokens(pl1, file) / seconds for file, seconds in zip(files, times)]
    for name, speed in zip(LANGUAGES, others):
        yield Row(f"{name}, 10 MB: tokens a second against cES", speed, ces, millions, AtLeast(0.5))


def count_tokens(pl1: Path, file: Path) -> int:
    count = tools.run([pl1, "--phase", "lex", "--emit", "tokens", file]).count(b"\n")
    if count == 0:
        raise tools.CannotMeasure(f"{pl1} listed no tokens for {file}")
    return count


def millions(count: float) -> str:
    return f"{count / 1e6:.1f} M"
