"""What a generated program has declared so far, so that it uses only what it can see."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from programs.dice import Dice


@dataclass(frozen=True)
class Array:
    name: str
    length: int


@dataclass(frozen=True)
class Function:
    name: str
    parameter_types: list[str]


@dataclass
class Scope:
    """Variables are filed by type, arrays by element type, functions by result type."""

    names: set[str] = field(default_factory=set)
    repeats: Counter[str] = field(default_factory=Counter)
    variables: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    arrays: dict[str, list[Array]] = field(default_factory=lambda: defaultdict(list))
    functions: dict[str, list[Function]] = field(default_factory=lambda: defaultdict(list))


class Scopes:
    """Asking for a type needs a global of that type, for when no local will do."""

    def __init__(self, dice: Dice) -> None:
        self._dice = dice
        self._stack = [Scope()]

    @contextmanager
    def nested(self) -> Iterator[None]:
        self._stack.append(Scope())
        yield
        self._stack.pop()

    def fresh(self, wanted: str) -> str:
        """Claim `wanted`, with a number after it if it would clash with or hide a name."""
        innermost, name = self._stack[-1], wanted
        while any(name in scope.names for scope in self._stack):
            innermost.repeats[wanted] += 1
            name = f"{wanted}{1 + sum(scope.repeats[wanted] for scope in self._stack)}"
        innermost.names.add(name)
        return name

    def add_variable(self, wanted: str, type_name: str) -> str:
        name = self.fresh(wanted)
        self._stack[-1].variables[type_name].append(name)
        return name

    def add_array(self, wanted: str, element_type: str, length: int) -> str:
        name = self.fresh(wanted)
        self._stack[-1].arrays[element_type].append(Array(name, length))
        return name

    def add_function(self, wanted: str, result_type: str, parameter_types: list[str]) -> str:
        name = self.fresh(wanted)
        self._stack[0].functions[result_type].append(Function(name, parameter_types))
        return name

    def variable(self, type_name: str) -> str:
        local = [name for scope in self._stack[1:] for name in scope.variables[type_name]]
        if local and self._dice.chance(0.85):
            return self._dice.choice(local)
        return self._dice.mostly_recent(self._stack[0].variables[type_name])

    def array(self, element_type: str) -> Array:
        local = [array for scope in self._stack[1:] for array in scope.arrays[element_type]]
        if local and self._dice.chance(0.85):
            return self._dice.choice(local)
        return self._dice.mostly_recent(self._stack[0].arrays[element_type])

    def function(self, result_type: str) -> Function | None:
        """None early in a program, before there is one to call."""
        functions = self._stack[0].functions[result_type]
        return self._dice.mostly_recent(functions) if functions else None
