"""pl1 against itself: ten times the input may cost twelve times the instructions and the memory.

Of each family of cases only the worst figure is shown, with the large input under "pl1"
and the small one under "Peer".
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import programs
from harness import tools
from harness.measure import best_seconds, instructions, peak_bytes
from harness.report import AtMost, Row, megabytes, millions
from harness.tools import Command, Exiting
from harness.workspace import scratch
from programs import growing
from programs.shapes import LANGUAGES, Language, Shape, chained_grammar

TARGET = AtMost(12)

# The small input is the first of these to take long enough that starting the process hides
# nothing. Ten times the last is still within the limit on a file.
SIZES = tuple(4000 * 2**doublings for doublings in range(11))
ENOUGH_SECONDS = {"instructions": 0.004, "peak memory": 0.015}
GRAMMAR_SIZES = SIZES[:3]  # Ten times more would meet the limit on productions.

# Writes an input of about so many bytes, and gives the command to measure on it.
Case = Callable[[int], Command]


def run(pl1: Path) -> Iterator[Row]:
    with scratch() as folder:
        every_language = [Cases(pl1, folder, language) for language in LANGUAGES]
        for family in (Cases.right_programs, Cases.wrong_programs, Cases.artefacts, Cases.commands):
            for cases in every_language:
                yield worst(
                    row
                    for name, case in family(cases)
                    for row in growth(f"{cases.language.name}, {name}", case)
                )
        yield worst(growth("A grammar", partial(analyse_grammar, pl1, folder), GRAMMAR_SIZES))
        for name, (write, sizes) in growing.COMMANDS.items():
            yield worst(growth(name, partial(other_command, pl1, folder, write), sizes))


def worst(rows: Iterable[Row]) -> Row:
    return max(rows, key=lambda row: row.ratio)


def growth(name: str, case: Case, sizes: tuple[int, ...] = SIZES) -> Iterator[Row]:
    meters = [("instructions", instructions, millions), ("peak memory", peak_bytes, megabytes)]
    for figure, measure, unit in meters:
        for size in sizes:
            if best_seconds([case(size)], rounds=1)[0] >= ENOUGH_SECONDS[figure]:
                break
        heading = f"{name}, {size:,} × 10: {figure}"
        yield Row(heading, measure(case(10 * size)), measure(case(size)), unit, TARGET)


@dataclass(frozen=True)
class Cases:
    """The families of cases for one language."""

    pl1: Path
    folder: Path
    language: Language

    def right_programs(self) -> Iterator[tuple[str, Case]]:
        for name, shape in self.language.right_shapes().items():
            yield name, partial(self.on_shape, [], shape)

    def wrong_programs(self) -> Iterator[tuple[str, Case]]:
        for name, shape in self.language.wrong_shapes().items():
            yield name, partial(self.reject, shape)

    def artefacts(self) -> Iterator[tuple[str, Case]]:
        for form in ("text", "json"):
            for artefact in self.language.artefacts:
                options = ["--emit", artefact, "--format", form]
                yield f"{artefact} as {form}", partial(self.on_varied_program, options)
        # The longest line to find columns in, and the deepest tree to print.
        options = ["--emit", ",".join(self.language.artefacts)]
        yield "artefacts of one expression", partial(self.on_shape, options, self.language.chain)

    def commands(self) -> Iterator[tuple[str, Case]]:
        if self.language.is_interpreted:
            yield "run", partial(self.on_shape, ["run"], self.language.statements)
        yield "diff", self.compare_with_own_tokens

    def on_shape(self, arguments: Command, shape: Shape, size: int) -> Command:
        program = self.folder / f"shape-{size}{self.language.extension}"
        program.write_text(shape.text(size))
        return [self.pl1, *arguments, program]

    def reject(self, shape: Shape, size: int) -> Command:
        return Exiting(1, self.on_shape([], shape, size))

    def on_varied_program(self, arguments: Command, size: int) -> Command:
        if isinstance(self.language.varied, Shape):
            return self.on_shape(arguments, self.language.varied, size)
        return [self.pl1, *arguments, programs.generated(self.language.varied, size=size)]

    def compare_with_own_tokens(self, size: int) -> Command:
        tokens = self.folder / f"tokens-{size}.txt"
        emit = self.on_varied_program(["--emit", "tokens", "--format", "course"], size)
        tokens.write_bytes(tools.run(emit))
        return [*self.on_varied_program(["diff"], size), "--tokens", tokens]


def analyse_grammar(pl1: Path, folder: Path, size: int) -> Command:
    grammar = folder / f"grammar-{size}.txt"
    grammar.write_text(chained_grammar(size))
    return [pl1, "grammar", grammar]


def other_command(pl1: Path, folder: Path, write: growing.Writer, size: int) -> Command:
    # Each may say on standard error what it has guessed.
    return Exiting(0, [pl1, *write(folder, size)])
