"""The simulator that pl1 makes of an SDL ping-pong, against Lua's coroutines and itself."""

from collections.abc import Iterator
from pathlib import Path
from string import Template

from harness import tools
from harness.measure import best_seconds, peak_bytes
from harness.report import AtLeast, AtMost, Row, megabytes
from harness.tools import Command
from harness.workspace import PROGRAMS, scratch

EXCHANGES = 3_000_000
IDLE_INSTANCES = 1000

# The peak of so small a process varies by a tenth from run to run. A leak of one byte
# for each exchange would multiply it.
CONSTANT = AtMost(1.25)


def run(pl1: Path) -> Iterator[Row]:
    lua = tools.require("lua5.4", package="lua5.4")
    coroutines: Command = [lua, PROGRAMS / "ping_pong.lua", str(EXCHANGES)]
    with scratch() as folder:
        plain = simulator(pl1, folder, exchanges=EXCHANGES)
        longer = simulator(pl1, folder, exchanges=10 * EXCHANGES)
        crowded = simulator(pl1, folder, exchanges=EXCHANGES, idle=IDLE_INSTANCES)
        commands = [plain, crowded, coroutines]
        tools.check_same_output(commands)

        measure = "SDL ping-pong: peak memory of ten times the exchanges"
        yield Row(measure, peak_bytes(longer), peak_bytes(plain), megabytes, CONSTANT)

        alone, in_crowd, peer = (EXCHANGES / time for time in best_seconds(commands, rounds=5))
        yield Row("SDL ping-pong: speed against Lua coroutines", alone, peer, rate, AtLeast(3))
        measure = f"SDL ping-pong: speed with {IDLE_INSTANCES:,} idle instances against none"
        yield Row(measure, in_crowd, alone, rate, AtLeast(0.5))


def simulator(pl1: Path, folder: Path, *, exchanges: int, idle: int = 0) -> Command:
    cc = tools.require("cc", package="gcc")
    binary = folder / f"ping-pong-{exchanges}-{idle}"
    system, code = binary.with_suffix(".sdl"), binary.with_suffix(".c")
    template = Template((PROGRAMS / "ping_pong.sdl.in").read_text())
    system.write_text(template.substitute(exchanges=exchanges, idle=idle))
    code.write_bytes(tools.run([pl1, "--emit", "code", system]))
    tools.run([cc, "-std=c11", "-O2", "-o", binary, code])
    return [binary, "--seed", "1"]


def rate(exchanges_a_second: float) -> str:
    return f"{exchanges_a_second / 1e6:.1f} M/s"
