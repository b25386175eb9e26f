"""Holds pl1's LALR(1) verdicts against CUP's and Bison's, on random grammars.

Usage: parser_generators.py PL1 [COUNT]. It needs `cup` and `bison` on the path.
"""

import json
import random
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

TERMINALS = ["TA", "TB", "TC", "TD"]
NONTERMINALS = ["s", "p", "q"]
ACTION = "@"


@dataclass
class Production:
    body: list[str]
    like: str | None


@dataclass
class Grammar:
    levels: list[tuple[str, str]]
    rules: dict[str, list[Production]]


def random_production(dice: random.Random, ranked: list[str]) -> Production:
    body: list[str] = []
    for _ in range(dice.randint(0, 4)):
        if body and dice.random() < 0.08:
            body.append(ACTION)
        body.append(dice.choice(TERMINALS + NONTERMINALS))
    return Production(body, dice.choice(ranked) if ranked and dice.random() < 0.15 else None)


def random_grammar(dice: random.Random) -> Grammar:
    ranked = dice.sample(TERMINALS, dice.randint(0, len(TERMINALS)))
    levels = [(dice.choice(["left", "right", "nonassoc"]), terminal) for terminal in ranked]
    rules = {
        head: [Production([terminal], None)]
        + [random_production(dice, ranked) for _ in range(dice.randint(0, 2))]
        for head, terminal in zip(NONTERMINALS, TERMINALS)
    }
    # Bison drops the rules that the start symbol does not reach.
    rules["s"].append(Production(["TD", "p", "TD", "q"], None))
    return Grammar(levels, rules)


def rules_text(grammar: Grammar, arrow: str, action: str) -> str:
    def body(production: Production) -> str:
        like = f" %prec {production.like}" if production.like else ""
        return " ".join(production.body).replace(ACTION, action) + like

    rules = grammar.rules.items()
    return "".join(f"{head} {arrow} {' | '.join(map(body, all))} ;\n" for head, all in rules)


def cup_text(grammar: Grammar) -> str:
    levels = "".join(f"precedence {side} {terminal};\n" for side, terminal in grammar.levels)
    symbols = f"terminal {', '.join(TERMINALS)};\nnon terminal {', '.join(NONTERMINALS)};\n"
    return symbols + levels + rules_text(grammar, "::=", "{: go(); :}")


def yacc_text(grammar: Grammar) -> str:
    levels = "".join(f"%{side} {terminal}\n" for side, terminal in grammar.levels)
    return f"%token {' '.join(TERMINALS)}\n{levels}%%\n" + rules_text(grammar, ":", "{ go(); }")


def output(command: list[str], folder: Path) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    return done.stdout + done.stderr


def main() -> int:
    pl1 = str(Path(sys.argv[1]).resolve())
    count = int(sys.argv[2]) if len(sys.argv) > 2 else 300
    peers = [
        ("g.cup", cup_text, ["cup", "-expect", "999"], r"Reduce conflict found"),
        ("g.y", yacc_text, ["bison"], r"reduce conflict"),
    ]
    disagreements = 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, write, command, conflict in peers:
            compared = accepted = 0
            for seed in range(count):
                text = write(random_grammar(random.Random(seed)))
                (folder / file).write_text(text)
                ours = json.loads(output([pl1, "grammar", file, "--format", "json"], folder))
                # pl1 puts a cyclic grammar in no class, whatever precedence settles.
                if ours["cycles"]:
                    continue
                theirs = not re.search(conflict, output([*command, file], folder))
                compared, accepted = compared + 1, accepted + theirs
                if ours["classes"]["lalr1"] != theirs:
                    disagreements += 1
                    print(f"seed {seed}: {command[0]} says {theirs} of\n{text}")
            print(f"{command[0]}: {compared} grammars compared, {accepted} with no conflict")
    print(f"{disagreements} disagreements")
    return int(disagreements > 0)


if __name__ == "__main__":
    sys.exit(main())
