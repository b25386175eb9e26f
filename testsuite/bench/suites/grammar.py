"""pl1 building LR tables, against bison reading the same file."""

from collections.abc import Iterator
from pathlib import Path

from harness import tools
from harness.measure import best_seconds
from harness.report import AtMost, Row, milliseconds
from harness.tools import Command
from harness.workspace import PROGRAMS, scratch

GRAMMAR = PROGRAMS / "modular.y"

# The name of each method for the reader, for pl1 and for bison.
METHODS = [("LALR(1)", "lalr1", "lalr"), ("LR(1)", "lr1", "canonical-lr")]


def run(pl1: Path) -> Iterator[Row]:
    bison = tools.require("bison", package="bison")
    # Bison warns of any conflict, which stops the suite, so this makes the two agree.
    tools.run([pl1, "grammar", GRAMMAR, "--require", "lalr1"])
    with scratch() as folder:
        for name, method, lr_type in METHODS:
            commands: list[Command] = [
                [pl1, "grammar", GRAMMAR, "--show", "table", "--method", method],
                [bison, f"-Dlr.type={lr_type}", "-o", folder / "parser.c", GRAMMAR],
            ]
            ours, peer = best_seconds(commands, rounds=5)
            measure = f"{name} table, 409 productions: time against bison"
            yield Row(measure, ours, peer, milliseconds, AtMost(1))
