"""Holds pl1's verdicts under weak fairness against spin's, on protocols for mutual exclusion.

Usage: fairness.py PL1. It needs `spin` and `gcc` on the path.
"""

import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

PROGRAMS = Path(__file__).resolve().parents[1] / "interleavings" / "lamport"

# A process rests by looping, so that weak fairness lets it stay in its remainder for ever.
MODEL = """
bool asks[3], held, trying[3], inside[3];
byte turn, count;
active [{processes}] proctype P() {{
    byte me = _pid, other = 1 - _pid;
    bool old;
    do
    :: trying[me] = true;
       {entry};
       atomic {{ trying[me] = false; inside[me] = true; count++ }};
       atomic {{ inside[me] = false; count-- }};
       {leave};
       if :: true :: true -> do :: old = !old od fi
    od
}}
ltl exclusion {{ [] (count <= 1) }}
ltl livelock {{ [] (trying[0] -> <> (count > 0)) }}
ltl starvation {{ [] (trying[0] -> <> inside[0]) }}
"""


@dataclass
class Protocol:
    program: str
    entry: str
    leave: str
    processes: int = 2


def spin_until(condition: str) -> str:
    return f"do :: ({condition}) -> break :: else od"


PROTOCOLS = [
    Protocol("livelock-first-attempt-strict-turns", spin_until("turn == me"), "turn = other"),
    Protocol(
        "exclusion-second-attempt-look-then-ask",
        spin_until("!asks[other]") + "; asks[me] = true",
        "asks[me] = false",
    ),
    Protocol(
        "livelock-fourth-attempt-give-way",
        "asks[me] = true; do :: asks[other] -> asks[me] = false; asks[me] = true"
        " :: else -> break od",
        "asks[me] = false",
    ),
    Protocol(
        "ok-dekker",
        "asks[me] = true; do :: asks[other] -> if :: turn != me -> asks[me] = false; "
        + spin_until("turn == me")
        + "; asks[me] = true :: else fi :: else -> break od",
        "turn = other; asks[me] = false",
    ),
    Protocol(
        "ok-peterson",
        "asks[me] = true; turn = other; " + spin_until("!asks[other] || turn == me"),
        "asks[me] = false",
    ),
    Protocol(
        "exclusion-hyman",
        "asks[me] = true; do :: turn != me -> "
        + spin_until("!asks[other]")
        + "; turn = me :: else -> break od",
        "asks[me] = false",
    ),
    Protocol(
        "starvation-test-and-set",
        "do :: d_step { old = held; held = true }; if :: !old -> break :: else fi od",
        "held = false",
    ),
    Protocol(
        "starvation-semaphore-for-three", "atomic { !held -> held = true }", "held = false", 3
    ),
]


def output(command: list[str], folder: Path) -> str:
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False).stdout


def spins_verdict(protocol: Protocol, folder: Path) -> str:
    model = MODEL.format(processes=protocol.processes, entry=protocol.entry, leave=protocol.leave)
    (folder / "model.pml").write_text(model)
    subprocess.run(["spin", "-a", "model.pml"], cwd=folder, capture_output=True, check=True)
    subprocess.run(["gcc", "-w", "-DNOREDUCE", "-o", "pan", "pan.c"], cwd=folder, check=True)
    for claim in ["exclusion", "livelock", "starvation"]:
        if "errors: 0" not in output(["./pan", "-a", "-f", "-m100000", "-N", claim], folder):
            return claim
    return "ok"


def main() -> int:
    pl1 = str(Path(sys.argv[1]).resolve())
    questions = ["--dialect", "scd", "--critical", "Critica", "--remainder", "Resto"]
    disagreements = 0
    with tempfile.TemporaryDirectory() as name:
        for protocol in PROTOCOLS:
            command = [pl1, "explore", f"{protocol.program}.scd.lmp", *questions, "--format=json"]
            ours = json.loads(output(command, PROGRAMS))["verdict"]
            theirs = spins_verdict(protocol, Path(name))
            disagreements += ours != theirs
            print(f"{protocol.program}: pl1 says {ours}, and spin {theirs}")
    print(f"{disagreements} disagreements")
    return int(disagreements > 0)


if __name__ == "__main__":
    sys.exit(main())
