"""pl1 running programs, against Lua running the same ones."""

from collections.abc import Iterator
from pathlib import Path

from harness import tools
from harness.measure import best_seconds
from harness.report import AtMost, Row, milliseconds
from harness.tools import Command
from harness.workspace import PROGRAMS

# Each has its twin beside it, ending in .lua.
WORKLOADS = {
    "Recursive calls": "calls.ces",
    "Sieve": "sieve.ces",
    "Sieve of 30,000 with variable bounds": "small_sieve.ces",
    "Nested loops": "loops.lmp",
}


def run(pl1: Path) -> Iterator[Row]:
    lua = tools.require("lua5.4", package="lua5.4")
    for name, file in WORKLOADS.items():
        program = PROGRAMS / "running" / file
        commands: list[Command] = [[pl1, "run", program], [lua, program.with_suffix(".lua")]]
        tools.check_same_output(commands)
        ours, peer = best_seconds(commands, rounds=5)
        yield Row(f"{name}: time against Lua", ours, peer, milliseconds, AtMost(0.8))
