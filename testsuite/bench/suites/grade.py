"""Judging students' files by their meaning, against comparing them as text with diff."""

import json
import shutil
from collections.abc import Iterator
from pathlib import Path

import programs
from harness import tools
from harness.measure import best_seconds
from harness.report import AtMost, Row, milliseconds
from harness.tools import CannotMeasure, Command, Exiting
from harness.workspace import scratch
from programs.hand_ins import HandIns, write_answers, write_assignment, write_hand_ins
from programs.jspdl import JsPdl

STUDENTS, PROGRAMS = 300, 20
STUDENTS_WHO_ARE_RUN = 50
BYTES_OF_100_000_TOKENS = 595_000
XARGS_SAW_A_FAILURE = 123


def run(pl1: Path) -> Iterator[Row]:
    diff = tools.require("diff", package="diffutils")
    with scratch() as folder:
        yield whole_class(pl1, diff, folder)
        yield unrelated_tokens(pl1, diff, folder)
        yield idle_compilers(pl1, folder / "idle")


def whole_class(pl1: Path, diff: Path, folder: Path) -> Row:
    assignment, answers = folder / "assignment", folder / "answers"
    write_answers(pl1, write_assignment(assignment, programs=PROGRAMS), answers)
    hand_ins = write_hand_ins(folder / "hand-ins", answers, students=STUDENTS)

    grade: Command = [pl1, "grade", assignment, hand_ins.folder]
    check_marks(grade, hand_ins)
    commands = [Exiting(1, grade), diff_each(diff, hand_ins, folder / "pairs")]
    ours, peer = best_seconds(commands, rounds=1)  # Either side is its own average.
    measure = f"Grading {len(hand_ins.files):,} files: time against a diff for each"
    return Row(measure, ours, peer, milliseconds, AtMost(0.1))


def check_marks(grade: Command, hand_ins: HandIns) -> None:
    """A grader that found no files, or gave up on them, would be quick too."""
    students = json.loads(tools.run(Exiting(1, [*grade, "--format", "json"])))["students"]
    marked_down = {each["name"] for each in students if each["score"] < each["max_score"]}
    if misjudged := marked_down ^ hand_ins.mistaken_students:
        raise CannotMeasure(f"pl1 misjudged {len(misjudged)} students, first {min(misjudged)}")


def diff_each(diff: Path, hand_ins: HandIns, pairs: Path) -> Command:
    """xargs adds less to each process than a shell's loop would."""
    xargs = tools.require("xargs", package="findutils")
    pairs.write_text("".join(f"{reference}\0{own}\0" for reference, own in hand_ins.files))
    command: Command = [xargs, "--null", "--max-args=2", f"--arg-file={pairs}", diff]
    return Exiting(XARGS_SAW_A_FAILURE, command)


def unrelated_tokens(pl1: Path, diff: Path, folder: Path) -> Row:
    """The worst case for realigning: the tokens handed in are those of another program."""
    sources = [programs.generated(JsPdl, size=BYTES_OF_100_000_TOKENS, seed=n) for n in (1, 2)]
    write_answers(pl1, sources, folder)
    right, wrong = (folder / f"{source.stem}.tokens.txt" for source in sources)

    commands = [
        Exiting(1, [pl1, "diff", sources[0], "--tokens", wrong]),
        Exiting(1, [diff, right, wrong]),
    ]
    ours, peer = best_seconds(commands, rounds=3)
    return Row("Two unrelated files of 100,000 tokens: time against diff", ours, peer, milliseconds)


def idle_compilers(pl1: Path, folder: Path) -> Row:
    """With a compiler that does nothing, all that `--run` adds to starting it is pl1's own cost."""
    idle = tools.require("true", package="coreutils")
    assignment, hand_ins = folder / "assignment", folder / "hand-ins"
    hand_ins.mkdir(parents=True)
    write_assignment(assignment, programs=PROGRAMS)
    for number in range(STUDENTS_WHO_ARE_RUN):
        (hand_ins / f"student{number:02}").mkdir()
        shutil.copy(idle, hand_ins / f"student{number:02}" / "compiler")

    loop = (
        'for student in "$1"/*; do for file in "$2"/*; do "$student/compiler" "$file"; done; done'
    )
    commands: list[Command] = [
        Exiting(1, [pl1, "grade", assignment, hand_ins, "--run", "./compiler {file}"]),
        ["sh", "-c", loop, "sh", hand_ins, assignment],
    ]
    ours, peer = best_seconds(commands, rounds=3)
    runs = STUDENTS_WHO_ARE_RUN * PROGRAMS
    measure = f"{runs:,} runs of a compiler that does nothing: time against a shell loop"
    return Row(measure, ours, peer, milliseconds, AtMost(2))
