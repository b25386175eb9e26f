"""Programs in Micro, which has no functions, blocks or comments."""

from programs import words
from programs.generator import DEEPEST_EXPRESSION, Generator

INTEGER = "integer"


class Micro(Generator):
    extension = ".m"

    def write_program(self, size: int) -> None:
        with self.indented("inicio", "fin"):
            self.line(f"leer({self.new_variable()});")
            while self.written < size:
                self.paragraph()

    def paragraph(self) -> None:
        self.line()
        for _ in self.dice.times(3, 12):
            self.line(self.dice.weighted({self.assignment: 7, self.read: 1, self.write: 2})())

    def assignment(self) -> str:
        value = self.expression()  # First, or it might read a target that has no value yet.
        return f"{self.target()} := {value};"

    def read(self) -> str:
        return f"leer({', '.join(self.target() for _ in self.dice.times(1, 3))});"

    def write(self) -> str:
        return f"escribir({', '.join(self.expression() for _ in self.dice.times(1, 3))});"

    def target(self) -> str:
        return self.new_variable() if self.dice.chance(0.1) else self.scopes.variable(INTEGER)

    def new_variable(self) -> str:
        return self.scopes.add_variable(words.camel_case(words.variable(self.dice)), INTEGER)

    def expression(self, depth: int = 0) -> str:
        text = self.primary(depth)
        while self.dice.chance(0.55 / (1 + depth)):
            text += f" {self.dice.choice('+-')} {self.primary(depth)}"
        return text

    def primary(self, depth: int) -> str:
        if depth < DEEPEST_EXPRESSION and self.dice.chance(0.12):
            left, right = self.primary(depth + 1), self.expression(depth + 1)
            return f"({left} {self.dice.choice('+-')} {right})"
        return self.scopes.variable(INTEGER) if self.dice.chance(0.7) else str(self.dice.number())
