"""The random choices that generators make."""

import random
from collections.abc import Mapping, Sequence
from typing import TypeVar

T = TypeVar("T")


class Dice(random.Random):
    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def weighted(self, weights: Mapping[T, int]) -> T:
        return self.choices(list(weights), list(weights.values()))[0]

    def times(self, fewest: int, most: int) -> range:
        return range(self.randint(fewest, most))

    def mostly_recent(self, items: Sequence[T]) -> T:
        """Code mostly uses what was declared nearby, and now and then anything at all."""
        return self.choice(items[-20:] if self.chance(0.8) else items)

    def number(self) -> int:
        """Usually one digit. Never 0, so that it can divide, and fits in 16 bits."""
        return self.randint(1, self.weighted({9: 6, 100: 3, 32767: 1}))
