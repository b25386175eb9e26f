"""Figures, their targets, and the Markdown table that shows them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

Unit = Callable[[float], str]


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1e3:.2f} ms" if seconds < 0.01 else f"{seconds * 1e3:.0f} ms"


def megabytes(size: float) -> str:
    return f"{size / 1e6:.1f} MB"


def millions(count: float) -> str:
    return f"{count / 1e6:.1f} M"


@dataclass(frozen=True)
class AtMost:
    limit: float

    def is_met_by(self, ratio: float) -> bool:
        return ratio <= self.limit

    def __str__(self) -> str:
        return f"at most {self.limit:g}"


@dataclass(frozen=True)
class AtLeast:
    limit: float

    def is_met_by(self, ratio: float) -> bool:
        return ratio >= self.limit

    def __str__(self) -> str:
        return f"at least {self.limit:g}"


@dataclass(frozen=True)
class Row:
    """One comparison. The target, where there is one, bounds `pl1 / peer`."""

    measure: str
    pl1: float
    peer: float
    unit: Unit
    target: AtMost | AtLeast | None = None

    @property
    def ratio(self) -> float:
        return self.pl1 / self.peer

    @property
    def missed(self) -> bool:
        return self.target is not None and not self.target.is_met_by(self.ratio)


def table(rows: Sequence[Row]) -> str:
    """Markdown, padded so that it reads as well in a terminal."""
    header = ["Measure", "pl1", "Peer", "Ratio", "Target", "Result"]
    body = [_cells(row) for row in rows]
    widths = [max(map(len, column)) for column in zip(header, *body)]
    rule = ["-" * width for width in widths]
    return "\n".join(
        "| " + " | ".join(cell.ljust(width) for cell, width in zip(cells, widths)) + " |"
        for cells in [header, rule, *body]
    )


def _cells(row: Row) -> list[str]:
    figures = [row.measure, row.unit(row.pl1), row.unit(row.peer), f"{row.ratio:.2f}"]
    if row.target is None:
        return [*figures, "none", ""]
    return [*figures, str(row.target), "MISSED" if row.missed else "met"]
