"""Measure pl1 against its speed and memory targets.

    cargo build --profile lto
    python3 testsuite/bench/run.py [--binary PATH] [SUITE...]

Every figure compares whole processes that take turns in the same run, so the ratios
travel between machines far better than the times do. Programs and peers are made on
first use and kept in target/bench/.

The exit status is 0 if every target is met, 1 if one is missed, and 2 if something
could not be measured.

To add a suite, put a module in testsuite/bench/suites/ that defines

    def run(pl1: Path) -> Iterator[Row]
"""

import argparse
import sys
from pathlib import Path

import suites
from harness import report
from harness.machine import describe_machine
from harness.tools import CannotMeasure
from harness.workspace import LTO_BINARY


def main() -> int:
    arguments = parse_arguments()
    rows: list[report.Row] = []
    incomplete = False

    for name in arguments.suites or suites.names():
        try:
            for row in suites.measure(name, arguments.binary.resolve()):
                rows.append(row)
        except CannotMeasure as reason:
            # The other suites may not need what this one lacks.
            print(f"{name}: {reason}", file=sys.stderr)
            incomplete = True

    if rows:
        print(describe_machine(), report.table(rows), sep="\n\n")
    if incomplete:
        return 2
    return 1 if any(row.missed for row in rows) else 0


def parse_arguments() -> argparse.Namespace:
    known = ", ".join(suites.names())
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "--binary",
        type=Path,
        default=LTO_BINARY,
        metavar="PATH",
        help="the pl1 to measure (default: target/lto/pl1)",
    )
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"any of {known} (default: all)")

    arguments = parser.parse_args()
    for name in arguments.suites:
        if name not in suites.names():
            parser.error(f"there is no suite '{name}'; choose from {known}")
    if not arguments.binary.is_file():
        parser.error(f"there is no {arguments.binary}; run `cargo build --profile lto`")
    return arguments


if __name__ == "__main__":
    sys.exit(main())
