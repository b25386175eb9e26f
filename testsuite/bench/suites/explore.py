"""pl1 proving the filter lock right, against spin on the same model."""

import json
from collections.abc import Iterator
from pathlib import Path
from string import Template

from harness import tools
from harness.measure import best_seconds, peak_bytes
from harness.report import AtMost, Row, megabytes, milliseconds
from harness.tools import CannotMeasure, Command, Exiting
from harness.workspace import PROGRAMS, scratch

# Spin sets its whole stack aside at the start, so it gets little more than it needs.
SEARCH_DEPTHS = {3: 10_000, 4: 1_200_000}
FAIRNESS = ["--critical", "Critical", "--remainder", "Remainder"]


def run(pl1: Path) -> Iterator[Row]:
    with scratch() as folder:
        ours, peer = race(explorer(pl1, folder, processes=3), spin_steps(folder, processes=3))
        yield Row("Filter lock of 3: time against spin", ours, peer, milliseconds, AtMost(1 / 20))

        explore, steps = explorer(pl1, folder, processes=4), spin_steps(folder, processes=4)
        ours, peer = race(explore, steps)
        yield Row("Filter lock of 4: time against spin", ours, peer, milliseconds, AtMost(0.07))
        ours, peer = peak_bytes(explore), max(map(peak_bytes, steps))
        yield Row("Filter lock of 4: peak memory against spin", ours, peer, megabytes, AtMost(1))

        ours, peer = race(fair_explorer(pl1, processes=3), fair_spin_steps(folder, processes=3))
        yield Row("Starvation in a lock of 3: time against spin", ours, peer, milliseconds, AtMost(0.1))
        fair = fair_explorer(pl1, processes=4)
        ours, peer = race(fair, [Exiting(0, fair[: -len(FAIRNESS)])])  # It warns of the sections.
        yield Row("Starvation in a lock of 4: against the plain search", ours, peer, milliseconds, AtMost(4))


def race(explore: Command, steps: list[Command]) -> tuple[float, float]:
    ours, *theirs = best_seconds([explore, *steps], rounds=5)
    return ours, sum(theirs)


def explorer(pl1: Path, folder: Path, *, processes: int) -> Command:
    template = Template((PROGRAMS / "filter_lock.lmp.in").read_text())
    program = folder / "filter_lock.lmp"
    program.write_text(template.substitute(processes=processes, last=processes - 1))

    return proving([pl1, "explore", program, "--invariant", "inside <= 1"], processes)


def fair_explorer(pl1: Path, *, processes: int) -> Command:
    program = PROGRAMS / "fair_filter_lock.txt"
    options = ["--dialect", "scd", "--set", f"N={processes}", *FAIRNESS]
    return proving([pl1, "explore", program, *options], processes)


def proving(command: Command, processes: int) -> Command:
    """The command, once it has been seen to reach the right verdict."""
    verdict = json.loads(tools.run([*command, "--format", "json"]))["verdict"]
    if verdict != "ok":
        raise CannotMeasure(f"pl1's verdict on the filter lock of {processes} is {verdict}")
    return command


def spin_steps(folder: Path, *, processes: int) -> list[Command]:
    depth = f"-m{SEARCH_DEPTHS[processes]}"
    return spin_proving(folder, "filter_lock.pml", processes, "-DSAFETY", [depth])


def fair_spin_steps(folder: Path, *, processes: int) -> list[Command]:
    search = ["-a", "-f", "-m100000"]
    return spin_proving(folder, "fair_filter_lock.pml", processes, "-DNFAIR=2", search)


def spin_proving(
    folder: Path, model: str, processes: int, define: str, search: list[str]
) -> list[Command]:
    """Generate, compile and search, once they have been seen to reach the right verdict."""
    spin, gcc = tools.require("spin", package="spin"), tools.require("gcc", package="gcc")
    in_folder: Command = ["env", f"--chdir={folder}"]  # Spin writes where it stands.
    steps: list[Command] = [
        [*in_folder, spin, f"-DPROCESSES={processes}", "-a", PROGRAMS / model],
        [*in_folder, gcc, "-O2", define, "-w", "-o", "pan", "pan.c"],
        [*in_folder, folder / "pan", *search],
    ]
    # The search exits with 0 whatever it finds, and even if it is cut short.
    *_, report = map(tools.run, steps)
    is_cut_short = b"depth too small" in report or b"Search not completed" in report
    if is_cut_short or b"errors: 0" not in report:
        raise CannotMeasure(f"spin did not prove the filter lock of {processes}")
    return steps
