"""Programs in Lamport: global variables, then subprograms, then processes."""

from programs import words
from programs.generator import Generator
from programs.lamport_expressions import BASIC_TYPES, BOOLEAN, INTEGER, STRING, Expressions

SEMAPHORE, NOTHING = "semaphore", ""


class Lamport(Generator):
    extension = ".lmp"

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.expressions = Expressions(self.dice, self.scopes)
        self.forkable: list[str] = []  # The procedures without parameters.

    def write_program(self, size: int) -> None:
        self.comment()
        self.line("program Generado")
        self.globals()
        while self.written < 0.005 * size:
            self.globals()
        while self.written < 0.8 * size:
            self.subprogram()
        self.process()
        while self.written < size:
            self.process()

    # Declarations

    def globals(self) -> None:
        """One of everything, so that an expression of any type has something to read."""
        self.line()
        for type_name in BASIC_TYPES:
            self.variable(self.global_name(), type_name, self.expressions.literal(type_name))
            self.array(self.global_name(), type_name)
        self.variable(self.global_name(), SEMAPHORE, self.dice.choice([None, "1"]))
        self.variable(self.global_name(), "dprocess", None)

    def locals(self) -> None:
        self.variable(self.local_name(), INTEGER, self.dice.choice([None, "0"]))
        for _ in self.dice.times(0, 3):
            type_name = self.dice.weighted(BASIC_TYPES)
            if self.dice.chance(0.15):
                self.array(self.local_name(), type_name)
            else:
                value = self.expressions.of_type(type_name) if self.dice.chance(0.4) else None
                self.variable(self.local_name(), type_name, value)

    def variable(self, wanted: str, type_name: str, value: str | None) -> None:
        initialiser = "" if value is None else f" := {value}"
        self.line(f"var {self.scopes.add_variable(wanted, type_name)} : {type_name}{initialiser};")

    def array(self, wanted: str, element_type: str) -> None:
        length = self.dice.randint(2, 100)
        name = self.scopes.add_array(wanted, element_type, length)
        self.line(f"var {name} : array [{length}] {element_type};")

    def subprogram(self) -> None:
        self.introduction()
        result = self.dice.weighted({**BASIC_TYPES, NOTHING: 15})
        types = [self.dice.weighted(BASIC_TYPES) for _ in self.dice.times(0, 3)]
        name = self.scopes.add_function(words.camel_case(words.action(self.dice)), result, types)
        with self.scopes.nested():
            parameters = ", ".join(
                f"{self.scopes.add_variable(self.local_name(), t)} : {t}" for t in types
            )
            if result == NOTHING:
                heading = f"procedure {name}({parameters});"
            else:
                heading = f"function {name}({parameters}) : {result};"
            with self.indented(heading):
                self.locals()
            with self.indented("begin", "end"):
                self.statements(2, 8)
                if result != NOTHING:
                    self.line(f"return {self.expressions.of_type(result)};")
        if result == NOTHING and not types:
            self.forkable.append(name)

    def process(self) -> None:
        self.introduction()
        name = self.scopes.fresh(words.pascal_case(words.action(self.dice)))
        with self.scopes.nested():
            vector = ""
            if self.dice.chance(0.25):
                vector = f"[{self.scopes.fresh('yo')} : 1..{self.dice.randint(2, 8)}]"
            with self.indented(f"process {name}{vector};"):
                self.locals()
            if self.dice.chance(0.1):
                self.parallel()
            else:
                with self.indented("begin", "end"):
                    self.statements(2, 8)

    def global_name(self) -> str:
        return words.camel_case(words.compound(self.dice))

    def local_name(self) -> str:
        return words.camel_case(words.variable(self.dice))

    # Statements

    def statements(self, fewest: int, most: int) -> None:
        nesting = {
            self.conditional: 8,
            self.while_loop: 3,
            self.for_loop: 4,
            self.atomic: 1,
            self.parallel: 1,
            self.critical_section: 2,
            self.fork_and_join: 1,
        }
        simple = {self.assignment: 13, self.call: 3, self.output: 3, self.sleep: 1}
        for _ in self.dice.times(fewest, most):
            if self.dice.chance(0.06):
                self.comment()
            self.dice.weighted(nesting if self.should_nest() else simple)()

    def block(self, heading: str) -> None:
        self.line(heading)
        with self.indented("begin", "end"):
            self.statements(1, 4)

    def conditional(self) -> None:
        self.block(f"if {self.expressions.of_type(BOOLEAN)} then")
        if self.dice.chance(0.4):
            self.block("else")

    def while_loop(self) -> None:
        self.block(f"while {self.expressions.of_type(BOOLEAN)} do")

    def for_loop(self) -> None:
        bounds = f"{self.dice.choice('01')} to {self.expressions.of_type(INTEGER)}"
        with self.scopes.nested():
            counter = self.scopes.add_variable(self.dice.choice("ijk"), INTEGER)
            self.block(f"for {counter} := {bounds} do")

    def atomic(self) -> None:
        with self.indented("<<", ">>"):
            for _ in self.dice.times(1, 3):
                self.assignment()

    def parallel(self) -> None:
        with self.indented("cobegin", "coend"):
            self.statements(2, 3)

    def critical_section(self) -> None:
        semaphore = self.scopes.variable(SEMAPHORE)
        self.line(f"WAIT {semaphore};")
        self.assignment()
        self.line(f"SIGNAL {semaphore};")

    def fork_and_join(self) -> None:
        if not self.forkable:
            self.assignment()
            return
        procedure = self.dice.mostly_recent(self.forkable)
        self.line(f"fork {procedure};")
        self.assignment()
        self.line(self.dice.choice(["join;", f"join {procedure};"]))

    def assignment(self) -> None:
        type_name = self.dice.weighted(BASIC_TYPES)
        target, value = self.expressions.reference(type_name), self.expressions.of_type(type_name)
        self.line(f"{target} := {value};")

    def call(self) -> None:
        if call := self.expressions.call(NOTHING):
            self.line(f"{call};")
        else:
            self.assignment()

    def output(self) -> None:
        types = [self.dice.weighted(BASIC_TYPES) for _ in self.dice.times(0, 2)]
        values = [self.expressions.literal(STRING), *map(self.expressions.of_type, types)]
        self.line(f"print({', '.join(values)});")

    def sleep(self) -> None:
        self.line(f"sleep {self.expressions.of_type(INTEGER)};")

    def introduction(self) -> None:
        self.line()
        if self.dice.chance(0.6):
            self.comment()

    def comment(self) -> None:
        self.line(f"{{ {words.sentence(self.dice, most_clauses=4)} }}")
