"""The time, the instructions and the peak memory of whole processes."""

import os
import resource
import statistics
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from harness import tools
from harness.tools import Command


def best_seconds(commands: Sequence[Command], *, rounds: int) -> list[float]:
    """Each command's fastest run. For long runs, where noise can only add time."""
    return [min(times) for times in _take_turns(commands, rounds)]


def median_seconds(commands: Sequence[Command], *, rounds: int) -> list[float]:
    """Each command's typical run. For short runs, where the fastest is a fluke."""
    return [statistics.median(times) for times in _take_turns(commands, rounds)]


def best_processor_seconds(commands: Sequence[Command], *, rounds: int) -> list[float]:
    """The least time that each command kept the processors busy, over all its threads."""
    turns = [[_processor_seconds(command) for command in commands] for _ in range(rounds)]
    return [min(times) for times in zip(*turns)]


def instructions(command: Command) -> int:
    """How many instructions `command` executes, which does not depend on how busy the machine is."""
    valgrind = tools.require("valgrind", package="valgrind")
    with tempfile.TemporaryDirectory() as folder:
        counts = Path(folder, "counts")
        options = ["--log-file=/dev/null", "--tool=cachegrind", "--cache-sim=no", f"--cachegrind-out-file={counts}"]
        tools.run(command, under=[valgrind, *options])
        return int(counts.read_text().rpartition("summary:")[2].split()[0])


def peak_bytes(command: Command) -> int:
    """The most memory that `command` has resident at once."""
    # Linux starts a child's peak at its parent's size, so the parent has to be
    # something much smaller than Python.
    gnu_time = tools.require("/usr/bin/time", package="time")
    with tempfile.NamedTemporaryFile("r") as kibibytes:
        options = ["--quiet", "--format=%M", f"--output={kibibytes.name}"]
        tools.run(command, under=[gnu_time, *options])
        return int(kibibytes.read()) * 1024


def _take_turns(commands: Sequence[Command], rounds: int) -> list[list[float]]:
    """Each command's times. They alternate so that a busy spell slows them all."""
    for command in commands:
        tools.run(command)  # Warms the caches, and can say why a command fails.

    times: list[list[float]] = [[] for _ in commands]
    for _ in range(rounds):
        for command, own_times in zip(commands, times):
            own_times.append(_seconds(command))
    return times


def _processor_seconds(command: Command) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    _seconds(command)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def _seconds(command: Command) -> float:
    # `subprocess` would add its own cost to both sides of a one-millisecond race,
    # and pull the ratio towards 1.
    arguments = [os.fspath(argument) for argument in command]
    environment = dict(os.environb)
    with open(os.devnull, "r+b") as nowhere:
        silence = [(os.POSIX_SPAWN_DUP2, nowhere.fileno(), stream) for stream in (0, 1, 2)]
        start = time.perf_counter()
        child = os.posix_spawnp(arguments[0], arguments, environment, file_actions=silence)
        _, status = os.waitpid(child, 0)
        elapsed = time.perf_counter() - start
    tools.check_status(command, os.waitstatus_to_exitcode(status))
    return elapsed
