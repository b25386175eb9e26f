"""Well-typed Lamport expressions, over whatever the program has declared so far."""

import string
from dataclasses import dataclass

from programs import words
from programs.dice import Dice
from programs.generator import DEEPEST_EXPRESSION
from programs.scopes import Scopes

INTEGER, REAL, BOOLEAN, CHAR, STRING = "integer", "real", "boolean", "char", "string"
BASIC_TYPES = {INTEGER: 12, REAL: 3, BOOLEAN: 3, CHAR: 1, STRING: 1}

# An operator is listed twice to be twice as likely.
OPERATORS = {INTEGER: "+ + - - * / %".split(), REAL: "+ - * /".split(), BOOLEAN: ["and", "or"]}
EQUALITIES = ["==", "!="]
ORDERINGS = ["<", "<=", ">", ">="]


@dataclass(frozen=True)
class Expressions:
    dice: Dice
    scopes: Scopes

    def of_type(self, type_name: str, depth: int = 0) -> str:
        text = self.operand(type_name, depth)
        while type_name in OPERATORS and self.dice.chance(0.4 / (1 + depth)):
            text += f" {self.dice.choice(OPERATORS[type_name])} {self.operand(type_name, depth)}"
        return text

    def operand(self, type_name: str, depth: int) -> str:
        if depth < DEEPEST_EXPRESSION:
            if type_name == BOOLEAN and self.dice.chance(0.7):
                return self.comparison(depth + 1)
            if self.dice.chance(0.08) and (call := self.call(type_name, depth)):
                return call
            if type_name in OPERATORS and self.dice.chance(0.1):
                return self.operation(type_name, depth + 1)
        return self.reference(type_name) if self.dice.chance(0.7) else self.literal(type_name)

    def comparison(self, depth: int) -> str:
        type_name = self.dice.weighted({INTEGER: 12, REAL: 3, CHAR: 1, STRING: 1})
        is_ordered = type_name in (INTEGER, REAL)
        operator = self.dice.choice(EQUALITIES + ORDERINGS if is_ordered else EQUALITIES)
        return f"{self.reference(type_name)} {operator} {self.of_type(type_name, depth)}"

    def operation(self, type_name: str, depth: int) -> str:
        """One that can stand as an operand: with a prefix, or in parentheses."""
        if self.dice.chance(0.4):
            return ("not " if type_name == BOOLEAN else "-") + self.reference(type_name)
        left, right = self.operand(type_name, depth), self.of_type(type_name, depth)
        return f"({left} {self.dice.choice(OPERATORS[type_name])} {right})"

    def call(self, result_type: str, depth: int = 0) -> str | None:
        function = self.scopes.function(result_type)
        if function is None:
            return None
        arguments = ", ".join(self.of_type(t, depth + 1) for t in function.parameter_types)
        return f"{function.name}({arguments})"

    def reference(self, type_name: str) -> str:
        if self.dice.chance(0.85):
            return self.scopes.variable(type_name)
        array, variable = self.scopes.array(type_name), self.scopes.variable(INTEGER)
        in_range = str(self.dice.randrange(array.length))
        index = self.dice.weighted({variable: 3, f"{variable} % {array.length}": 1, in_range: 1})
        return f"{array.name}[{index}]"

    def literal(self, type_name: str) -> str:
        if type_name == INTEGER:
            return str(self.dice.number())
        if type_name == REAL:
            return f"{self.dice.number()}.{self.dice.randrange(100)}"
        if type_name == BOOLEAN:
            return self.dice.choice(["true", "false"])
        if type_name == CHAR:
            return f"'{self.dice.choice(string.ascii_letters)}'"
        return f'"{words.sentence(self.dice, most_clauses=2)}"'
