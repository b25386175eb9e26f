"""A JS-PDL assignment, and what a class hands in for it."""

import itertools
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from harness import tools
from programs.dice import Dice
from programs.jspdl import JsPdl

USUAL_LINES = range(30, 61)
CHANCE_OF_A_MISTAKE = 1 / 20
TOKEN_CODE = re.compile(r"^<(\w+),", re.MULTILINE)


@dataclass
class HandIns:
    folder: Path
    files: list[tuple[Path, Path]] = field(default_factory=list)  # The reference, the student's.
    mistaken_students: set[str] = field(default_factory=set)


def write_assignment(folder: Path, *, programs: int) -> list[Path]:
    folder.mkdir()
    candidates = (JsPdl(seed).program(1000) for seed in itertools.count())
    texts = (text for text in candidates if text.count("\n") in USUAL_LINES)
    paths = [folder / f"case{number:02}.js" for number in range(1, programs + 1)]
    for path, text in zip(paths, texts):
        path.write_text(text)
    return paths


def write_answers(pl1: Path, programs: list[Path], folder: Path) -> None:
    tools.run([pl1, "--format", "course", "--out-dir", folder, *programs])


def write_hand_ins(folder: Path, answers: Path, *, students: int) -> HandIns:
    """The answers again for each student, under their own token codes and with a few mistakes."""
    dice, hand_ins = Dice(1), HandIns(folder)
    grammar = min(answers.glob("*.grammar.txt")).read_text()
    references = {
        path: (path.read_text(), spoil)
        for artefact, spoil in MISTAKES.items()
        for path in sorted(answers.glob(f"*.{artefact}.txt"))
    }
    codes = sorted({code for text, _ in references.values() for code in TOKEN_CODE.findall(text)})

    for number in range(1, students + 1):
        student = folder / f"student{number:03}"
        student.mkdir(parents=True)
        (student / "grammar.txt").write_text(grammar)
        own_codes = invent_codes(codes, dice)
        for reference, (text, spoil) in references.items():
            text = TOKEN_CODE.sub(lambda token: f"<{own_codes[token[1]]},", text)
            if dice.chance(CHANCE_OF_A_MISTAKE):
                text = spoil(text, dice)
                hand_ins.mistaken_students.add(student.name)
            (student / reference.name).write_text(text)
            hand_ins.files.append((reference, student / reference.name))
    return hand_ins


def invent_codes(codes: list[str], dice: Dice) -> dict[str, str]:
    prefix = dice.choice(["", "T", "tok", "COD"])
    numbers = dice.sample(range(1, 100), len(codes))
    return {code: f"{prefix}{number}" for code, number in zip(codes, numbers)}


def drop_a_token(tokens: str, dice: Dice) -> str:
    lines = tokens.splitlines(keepends=True)
    del lines[dice.randrange(len(lines) - 1)]  # Not the end token, which is optional.
    return "".join(lines)


def change_a_production(parse: str, dice: Dice) -> str:
    direction, *numbers = parse.split()
    step = dice.randrange(len(numbers))
    numbers[step] = dice.choice(sorted(set(numbers) - {numbers[step]}))
    return " ".join([direction, *numbers]) + "\n"


def change_a_type(symbols: str, dice: Dice) -> str:
    entry = dice.choice(list(re.finditer("Tipo : 'entero'", symbols)))
    return f"{symbols[: entry.start()]}Tipo : 'logico'{symbols[entry.end() :]}"


MISTAKES: dict[str, Callable[[str, Dice], str]] = {
    "tokens": drop_a_token,
    "parse": change_a_production,
    "symbols": change_a_type,
}
