"""pl1 checking cES in full, against a flex and bison program that only recognises it."""

from collections.abc import Iterator
from pathlib import Path

import peers
import programs
from harness.measure import best_processor_seconds, best_seconds, median_seconds, peak_bytes
from harness.report import AtMost, Row, megabytes, milliseconds
from programs.ces import Ces


def run(pl1: Path) -> Iterator[Row]:
    yield from large_program(pl1)
    yield from small_program(pl1)


def large_program(pl1: Path) -> Iterator[Row]:
    recognisers = [peers.ces_recogniser(), peers.ces_recogniser(full_tables=True)]
    program = programs.generated(Ces, size=10_000_000)

    commands = [[binary, program] for binary in [pl1, *recognisers]]
    ours, default, full = best_seconds(commands, rounds=15)
    yield Row("cES, 10 MB: time against flex and bison", ours, default, milliseconds, AtMost(1))
    yield Row("cES, 10 MB: time against flex -Cf and bison", ours, full, milliseconds, AtMost(1))
    ours, full = best_processor_seconds([commands[0], commands[2]], rounds=15)
    yield Row("cES, 10 MB: processor time against the same", ours, full, milliseconds)

    peak, size = peak_bytes([pl1, program]), program.stat().st_size
    yield Row("cES, 10 MB: peak memory against file size", peak, size, megabytes, AtMost(10))


def small_program(pl1: Path) -> Iterator[Row]:
    """A student's usual file, where nearly all the time goes to starting the process."""
    commands = [[binary, programs.FORTY_LINES_OF_CES] for binary in [pl1, peers.ces_recogniser()]]
    ours, peer = median_seconds(commands, rounds=1000)
    yield Row("cES, 40 lines: time against flex and bison", ours, peer, milliseconds, AtMost(1.7))
