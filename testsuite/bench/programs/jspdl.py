"""Programs in JS-PDL, dialect g136, whose only operators are `%`, `>`, `&&` and `++`."""

from programs import words
from programs.generator import DEEPEST_EXPRESSION, Generator

INT, BOOLEAN, STRING, NOTHING = "int", "boolean", "string", ""
TYPES = {INT: 6, BOOLEAN: 2, STRING: 2}


class JsPdl(Generator):
    extension = ".js"

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.result_type: str | None = None  # None outside a function.

    def write_program(self, size: int) -> None:
        self.comment()
        for type_name in TYPES:
            self.line(f"let {self.new_variable(type_name)} {type_name};")
        while self.written < size:
            self.function()
            if self.dice.chance(0.15):
                self.line()
                self.declaration()
                self.statements(1, 3)

    # Declarations

    def function(self) -> None:
        self.line()
        if self.dice.chance(0.6):
            self.comment()
        self.result_type = result = self.dice.weighted({**TYPES, NOTHING: 5})
        types = [self.dice.weighted(TYPES) for _ in self.dice.times(0, 3)]
        name = self.scopes.add_function(words.camel_case(words.action(self.dice)), result, types)
        with self.scopes.nested():
            heading = f"function {name} {result}".rstrip()
            parameters = ", ".join(f"{t} {self.new_variable(t)}" for t in types)
            with self.indented(f"{heading}({parameters}) {{", "}"):
                for _ in self.dice.times(1, 4):
                    self.declaration()
                self.statements(2, 8)
                if result != NOTHING:
                    self.line(self.give_back(result))
        self.result_type = None

    def declaration(self) -> None:
        type_name = self.dice.weighted(TYPES)
        initialiser = f" = {self.expression(type_name)}" if self.dice.chance(0.5) else ""
        self.line(f"let {self.new_variable(type_name)} {type_name}{initialiser};")

    def new_variable(self, type_name: str) -> str:
        name = words.compound(self.dice) if self.result_type is None else words.variable(self.dice)
        return self.scopes.add_variable(words.snake_case(name), type_name)

    # Statements

    def statements(self, fewest: int, most: int) -> None:
        for _ in self.dice.times(fewest, most):
            if self.dice.chance(0.06):
                self.comment()
            if self.should_nest():
                self.dice.weighted({self.conditional: 2, self.loop: 1})()
            elif self.dice.chance(0.05):
                self.declaration()
            else:
                self.line(self.simple_statement())

    def conditional(self) -> None:
        heading = f"if ({self.expression(BOOLEAN)})"
        if self.dice.chance(0.7):
            with self.indented(f"{heading} {{", "}"):
                self.statements(1, 4)
        elif self.result_type is not None and self.dice.chance(0.3):
            self.line(f"{heading} {self.give_back(self.result_type)}")
        else:
            self.line(f"{heading} {self.simple_statement()}")

    def loop(self) -> None:
        with self.indented("do {", f"}} while ({self.expression(BOOLEAN)});"):
            self.statements(1, 4)

    def simple_statement(self) -> str:
        forms = {
            self.assignment: 11,
            self.increment: 2,
            self.call_statement: 3,
            self.output: 3,
            self.input: 1,
        }
        return self.dice.weighted(forms)() + ";"

    def assignment(self) -> str:
        type_name = self.dice.weighted(TYPES)
        return f"{self.scopes.variable(type_name)} = {self.expression(type_name)}"

    def increment(self) -> str:
        return f"++{self.scopes.variable(INT)}"

    def call_statement(self) -> str:
        return self.call(NOTHING, depth=0) or self.assignment()

    def output(self) -> str:
        return f"print {self.expression(self.dice.choice([INT, STRING]))}"

    def input(self) -> str:
        return f"input {self.scopes.variable(self.dice.choice([INT, STRING]))}"

    def give_back(self, result_type: str) -> str:
        return "return;" if result_type == NOTHING else f"return {self.expression(result_type)};"

    def comment(self) -> None:
        self.line(f"/* {words.sentence(self.dice, most_clauses=4)} */")

    # Expressions

    def expression(self, type_name: str, depth: int = 0) -> str:
        if type_name == STRING:
            return self.operand(STRING, depth)
        text = self.operand(type_name, depth)
        while self.dice.chance(0.4 / (1 + depth)):
            text += f" {'%' if type_name == INT else '&&'} {self.operand(type_name, depth)}"
        return text

    def operand(self, type_name: str, depth: int) -> str:
        if depth < DEEPEST_EXPRESSION:
            if type_name == BOOLEAN and self.dice.chance(0.65):
                return f"{self.expression(INT, depth + 1)} > {self.operand(INT, depth + 1)}"
            if self.dice.chance(0.1) and (call := self.call(type_name, depth)):
                return call
            if type_name == INT and self.dice.chance(0.05):
                return f"({self.operand(INT, depth + 1)} % {self.operand(INT, depth + 1)})"
        if type_name == INT and self.dice.chance(0.03):
            return self.increment()
        return self.scopes.variable(type_name) if self.dice.chance(0.7) else self.literal(type_name)

    def call(self, result_type: str, depth: int) -> str | None:
        function = self.scopes.function(result_type)
        if function is None:
            return None
        arguments = ", ".join(self.expression(t, depth + 1) for t in function.parameter_types)
        return f"{function.name}({arguments})"

    def literal(self, type_name: str) -> str:
        if type_name == INT:
            return str(self.dice.number())
        if type_name == BOOLEAN:
            return self.dice.choice(["true", "false"])
        return f'"{words.sentence(self.dice, most_clauses=2)}"'  # Within the 64 characters allowed.
