"""What the generators of all the languages share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from typing import ClassVar

from programs.dice import Dice
from programs.scopes import Scopes

# Past these, only forms that do not nest are chosen, so every program is finite.
DEEPEST_BLOCK = 4
DEEPEST_EXPRESSION = 2


class Generator(ABC):
    """Writes one program. Statements write lines; expressions return their text."""

    extension: ClassVar[str]

    def __init__(self, seed: int) -> None:
        self.dice = Dice(seed)
        self.scopes = Scopes(self.dice)
        self.written = 0
        self._lines: list[str] = []
        self._indentation = 0

    def program(self, size: int) -> str:
        self.write_program(size)
        return "".join(self._lines)

    @abstractmethod
    def write_program(self, size: int) -> None:
        """Write until `self.written` reaches `size` bytes, then close the program."""

    def line(self, text: str = "") -> None:
        line = f"{'    ' * self._indentation}{text}\n" if text else "\n"
        self._lines.append(line)
        self.written += len(line)

    @contextmanager
    def indented(self, opening: str, closing: str | None = None) -> Iterator[None]:
        self.line(opening)
        self._indentation += 1
        yield
        self._indentation -= 1
        if closing is not None:
            self.line(closing)

    def should_nest(self) -> bool:
        """Whether the next statement holds others: the deeper, the less likely."""
        return self.dice.chance(0.45 * (1 - self._indentation / DEEPEST_BLOCK))
