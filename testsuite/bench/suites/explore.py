"""pl1 proving mutual exclusion for the filter lock, against spin on the same model."""

import json
from collections.abc import Iterator
from pathlib import Path
from string import Template

from harness import tools
from harness.measure import best_seconds, peak_bytes
from harness.report import AtMost, Row, megabytes, milliseconds
from harness.tools import CannotMeasure, Command
from harness.workspace import PROGRAMS, scratch

# Spin sets its whole stack aside at the start, so it gets little more than it needs.
SEARCH_DEPTHS = {3: 10_000, 4: 1_200_000}


def run(pl1: Path) -> Iterator[Row]:
    with scratch() as folder:
        ours, peer = race(explorer(pl1, folder, processes=3), spin_steps(folder, processes=3))
        yield Row("Filter lock of 3: time against spin", ours, peer, milliseconds, AtMost(1 / 20))

        explore, steps = explorer(pl1, folder, processes=4), spin_steps(folder, processes=4)
        ours, peer = race(explore, steps)
        yield Row("Filter lock of 4: time against spin", ours, peer, milliseconds, AtMost(1))
        ours, peer = peak_bytes(explore), max(map(peak_bytes, steps))
        yield Row("Filter lock of 4: peak memory against spin", ours, peer, megabytes, AtMost(1))


def race(explore: Command, steps: list[Command]) -> tuple[float, float]:
    ours, *theirs = best_seconds([explore, *steps], rounds=2)
    return ours, sum(theirs)


def explorer(pl1: Path, folder: Path, *, processes: int) -> Command:
    """The command, once it has been seen to reach the right verdict."""
    template = Template((PROGRAMS / "filter_lock.lmp.in").read_text())
    program = folder / "filter_lock.lmp"
    program.write_text(template.substitute(processes=processes, last=processes - 1))

    command: Command = [pl1, "explore", program, "--invariant", "inside <= 1"]
    verdict = json.loads(tools.run([*command, "--format", "json"]))["verdict"]
    if verdict != "ok":
        raise CannotMeasure(f"pl1's verdict on the filter lock of {processes} is {verdict}")
    return command


def spin_steps(folder: Path, *, processes: int) -> list[Command]:
    """Generate, compile and search, once they have been seen to reach the right verdict."""
    spin, gcc = tools.require("spin", package="spin"), tools.require("gcc", package="gcc")
    in_folder: Command = ["env", f"--chdir={folder}"]  # Spin writes where it stands.
    steps: list[Command] = [
        [*in_folder, spin, f"-DPROCESSES={processes}", "-a", PROGRAMS / "filter_lock.pml"],
        [*in_folder, gcc, "-O2", "-DSAFETY", "-w", "-o", "pan", "pan.c"],
        [*in_folder, folder / "pan", f"-m{SEARCH_DEPTHS[processes]}"],
    ]
    # The search exits with 0 whatever it finds, and even if it is cut short.
    *_, report = map(tools.run, steps)
    is_cut_short = b"depth too small" in report or b"Search not completed" in report
    if is_cut_short or b"errors: 0" not in report:
        raise CannotMeasure(f"spin did not prove the filter lock of {processes}")
    return steps
