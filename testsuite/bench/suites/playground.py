"""A keystroke's analysis in the playground, against the same question to the native library.

It needs `just playground`, and `npm ci` in testsuite/pages.
"""

import json
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import programs
from harness.report import AtMost, Row, milliseconds
from harness.tools import CannotMeasure

ROOT = Path(__file__).parents[3]
PAGE = ROOT / "target/playground/pl1.html"
# Past this, people notice that a key is late.
NOTICEABLE_SECONDS = 0.1


def output(command: list[str | Path], given: str = "") -> str:
    done = subprocess.run(
        command, cwd=ROOT, input=given, capture_output=True, text=True, check=False
    )
    if done.returncode != 0:
        raise CannotMeasure(done.stderr)
    return done.stdout


def two_hundred_lines() -> str:
    functions = (
        f"entero doble{number}(entero n) {{\n    si (n < 1) devuelve 0;\n    devuelve n * 2 + {number};\n}}\n"
        for number in range(40)
    )
    text = programs.FORTY_LINES_OF_CES.read_text(encoding="utf-8")
    return text.replace("vacio principal", "".join(functions) + "vacio principal")


def run(_: Path) -> Iterator[Row]:
    chromium = shutil.which("chromium")
    if chromium is None or not PAGE.exists():
        raise CannotMeasure("it needs Chromium, and the page of `just playground`")
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "program.txt")
        program.write_text(two_hundred_lines(), encoding="utf-8")
        seen = json.loads(
            output(["node", "testsuite/pages/keystrokes.js", chromium, PAGE, program])
        )
    example = "cargo run --release -p pl1-playground --example keystroke"
    native = float(output([*example.split()], json.dumps(seen["question"])))
    measure = "200 lines: a keystroke's analysis, browser against native"
    yield Row(measure, seen["analysis"], native, milliseconds, AtMost(5))
    measure = "200 lines: while typing, with the way to the worker and back"
    yield Row(measure, seen["trip"], native, milliseconds)
    measure = "200 lines: the slowest key, against a noticeable delay"
    yield Row(measure, seen["key"], NOTICEABLE_SECONDS, milliseconds, AtMost(1))
