"""Inputs of any size for the commands that take more than one program, or no program."""

import os
import tempfile
from collections.abc import Callable
from pathlib import Path

from programs.shapes import Shape

Arguments = list[str | os.PathLike[str]]
# Writes an input of some size in a folder, and gives pl1's arguments.
Writer = Callable[[Path, int], Arguments]

BYTES = tuple(4000 * 2**doublings for doublings in range(8))
GRAMMAR_BYTES = (2000, 4000, 8000)

JSPDL = Shape("", "let int v@;\nv@ = v@ + 1;\n")
MONITORS = Shape(
    "",
    "monitor M@; var n : integer; c : condition;\n"
    "  procedure p; begin n := n + 1; c.signal() end;\nend\n"
    "procedure q@; begin M@.p() end\n",
    "begin q0000001 end\n",
)
EBNF = Shape("", 'n~ ::= "(" { "a" | "b" } [ n@ ] ")"\n')


def saved(folder: Path, name: str, text: str) -> Path:
    path = folder / name
    path.write_text(text)
    return path


def on_shape(arguments: list[str], shape: Shape) -> Writer:
    return lambda folder, size: [*arguments, saved(folder, f"{size}.txt", shape.text(size))]


def fairness(folder: Path, states: int) -> Arguments:
    text = (
        "var n : integer; s : semaphore := 1;\nprocess P[i : 0..1]; begin while true do begin\n"
        f"sem_wait(s); Enter; n := (n + 1) mod {states // 20}; sem_signal(s); Rest end end\n"
    )
    questions = ["--dialect", "scd", "--critical", "Enter", "--remainder", "Rest"]
    return ["explore", saved(folder, f"{states}.txt", text), *questions]


def marking(option: str, heading: str, answer: str) -> Writer:
    def write(folder: Path, size: int) -> Arguments:
        rules = range(size // 20)
        grammar = "".join(f"N{it} -> a N{it + 1} | b\n" for it in rules) + f"N{len(rules)} -> b\n"
        answers = "".join(answer.format(it, 2 * it + 1, 2 * it + 2) for it in rules)
        last = f"N{len(rules)},,{2 * len(rules) + 1}\n" if heading else ""
        marked = saved(folder, f"{size}.csv", heading + answers + last)
        return ["grammar", saved(folder, f"{size}.bnf", grammar), option, marked]

    return write


def generated(folder: Path, count: int) -> Arguments:
    return ["generate", "--lang", "ces", "--count", str(count), "--out-dir", EmptiedFolder(folder)]


class EmptiedFolder:
    """A folder that is new each time that a command is started with it."""

    def __init__(self, parent: Path) -> None:
        self.parent = parent

    def __fspath__(self) -> str:
        return tempfile.mkdtemp(dir=self.parent)


COMMANDS: dict[str, tuple[Writer, tuple[int, ...]]] = {
    "Finding a dialect": (on_shape([], JSPDL), BYTES),
    "pl1 dialect": (on_shape(["dialect"], JSPDL), BYTES),
    "scd, checking and running": (on_shape(["run", "--dialect", "scd"], MONITORS), BYTES),
    "scd, states under fairness": (fairness, BYTES),
    "EBNF": (on_shape(["grammar"], EBNF), GRAMMAR_BYTES),
    "Marking sets": (marking("--check-sets", "", "FIRST(N{0}) = a, b\n"), GRAMMAR_BYTES),
    "Marking a table": (marking("--check-table", ",a,b\n", "N{0},{1},{2}\n"), GRAMMAR_BYTES),
    "pl1 generate": (generated, (100,)),
}
