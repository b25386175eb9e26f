"""Finding and running other programs, with one clear line when that fails."""

import shlex
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

Command = Sequence[str | Path]


class Exiting(list[str | Path]):
    """A command that is meant to find fault: it must exit with `status`, and may say why."""

    def __init__(self, status: int, command: Command) -> None:
        super().__init__(command)
        self.status = status


class CannotMeasure(Exception):
    """A tool is missing or a process misbehaved, so any figure would mislead."""


def require(tool: str, *, package: str) -> Path:
    """The path of `tool`, which comes in the Debian package `package`."""
    found = shutil.which(tool)
    if found is None:
        raise CannotMeasure(f"{tool} is missing: install the Debian package {package}")
    return Path(found)


def run(command: Command, *, under: Command = ()) -> bytes:
    """The output of `command`, which must succeed without a warning unless it is `Exiting`.

    `under` is a wrapper that passes the exit status on, such as `time`.
    """
    try:
        process = subprocess.run([*under, *command], stdin=subprocess.DEVNULL, capture_output=True)
    except OSError as error:
        raise CannotMeasure(f"{_quoted(command)} cannot start: {error.strerror}") from error

    complaint = process.stderr.decode(errors="replace").strip().partition("\n")[0]
    check_status(command, process.returncode, complaint)
    if complaint and not isinstance(command, Exiting):
        raise CannotMeasure(f"{_quoted(command)} complained: {complaint}")
    return process.stdout


def check_same_output(commands: Sequence[Command]) -> None:
    """Refuse a race between programs that do not compute the same thing."""
    first, *others = commands
    expected = run(first)
    for other in others:
        if run(other) != expected:
            raise CannotMeasure(f"{_quoted(first)} and {_quoted(other)} print different things")


def check_status(command: Command, status: int, complaint: str = "") -> None:
    """Refuse a failed run: giving up early is a quick way to finish."""
    if status != (command.status if isinstance(command, Exiting) else 0):
        detail = f": {complaint}" if complaint else ""
        raise CannotMeasure(f"{_quoted(command)} exited with {status}{detail}")


def _quoted(command: Command) -> str:
    return f"`{shlex.join(map(str, command))}`"
