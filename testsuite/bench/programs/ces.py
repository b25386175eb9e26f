"""Programs in cES, dialect pl1."""

from programs import words
from programs.generator import DEEPEST_EXPRESSION, Generator
from programs.scopes import Array

ENTERO, VACIO = "entero", "vacio"


class Ces(Generator):
    extension = ".ces"

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.constants: dict[int, str] = {}  # By value, so that no two are the same `caso`.
        self.vector_types: list[Array] = []
        self.result_type = VACIO

    def write_program(self, size: int) -> None:
        self.comment()
        for value in self.dice.sample(range(2, 200), 24):
            self.constants[value] = self.scopes.fresh(self.global_name().upper())
            self.line(f"#constante {self.constants[value]} {value};")
        self.globals()
        while self.written < size:
            self.function()
            if self.dice.chance(0.1):
                self.globals()
        self.line()
        self.result_type = VACIO
        self.block("vacio principal() ")

    # Declarations

    def globals(self) -> None:
        self.line()
        self.vector_types.append(self.vector_type())
        self.vector(self.dice.mostly_recent(self.vector_types), self.global_name())
        self.integers([self.global_name() for _ in self.dice.times(1, 3)])

    def function(self) -> None:
        self.line()
        if self.dice.chance(0.6):
            self.comment()
        self.result_type = self.dice.weighted({ENTERO: 2, VACIO: 1})
        types = [ENTERO for _ in self.dice.times(0, 3)]
        name = self.scopes.add_function(
            words.camel_case(words.action(self.dice)), self.result_type, types
        )
        with self.scopes.nested():
            parameters = ", ".join(
                f"entero {self.scopes.add_variable(self.local_name(), ENTERO)}" for _ in types
            )
            with self.indented(f"{self.result_type} {name}({parameters}) {{", "}"):
                self.locals()
                self.statements(2, 8)
                if self.result_type == ENTERO:
                    self.line(self.give_back())

    def locals(self) -> None:
        if self.dice.chance(0.1):
            self.vector(self.vector_type(), self.local_name())
        elif self.dice.chance(0.2):
            self.vector(self.dice.mostly_recent(self.vector_types), self.local_name())
        self.integers([self.local_name() for _ in self.dice.times(1, 4)])

    def vector_type(self) -> Array:
        name = self.scopes.fresh(words.pascal_case(words.compound(self.dice)))
        length = self.dice.choice(list(self.constants))
        self.line(f"tipo entero {name}[{self.constant(length)}];")
        return Array(name, length)

    def vector(self, vector_type: Array, wanted: str) -> None:
        name = self.scopes.add_array(wanted, ENTERO, vector_type.length)
        self.line(f"{vector_type.name} {name};")

    def integers(self, wanted: list[str]) -> None:
        declarators = (self.scopes.add_variable(n, ENTERO) + self.initialiser() for n in wanted)
        self.line(f"entero {', '.join(declarators)};")

    def initialiser(self) -> str:
        return self.dice.weighted({"": 2, " = 0": 1, f" = {self.dice.number()}": 1})

    def global_name(self) -> str:
        return words.camel_case(words.compound(self.dice))

    def local_name(self) -> str:
        return words.camel_case(words.variable(self.dice))

    # Statements

    def statements(self, fewest: int, most: int) -> None:
        for _ in self.dice.times(fewest, most):
            if self.dice.chance(0.06):
                self.comment()
            if self.should_nest():
                forms = {self.conditional: 10, self.loop: 6, self.switch: 2, self.block: 1}
                self.dice.weighted(forms)()
            else:
                self.line(self.simple_statement())

    def block(self, heading: str = "") -> None:
        with self.scopes.nested(), self.indented(heading + "{", "}"):
            if self.dice.chance(0.15):
                self.locals()
            self.statements(1, 4)

    def body(self, heading: str) -> None:
        if self.dice.chance(0.75):
            self.block(f"{heading} ")
        else:
            self.line(f"{heading} {self.simple_statement()}")

    def conditional(self) -> None:
        if self.dice.chance(0.1):
            self.line(f"si ({self.condition()}) {self.give_back()}")
            return
        self.body(f"si ({self.condition()})")
        while self.dice.chance(0.15):
            self.body(f"sino si ({self.condition()})")
        if self.dice.chance(0.4):
            self.body("sino")

    def loop(self) -> None:
        self.body(f"mientras ({self.condition()})")

    def switch(self) -> None:
        values = self.dice.sample(list(self.constants), self.dice.randint(1, 4))
        labels = [f"caso {self.constant(value)}:" for value in sorted(values)]
        if self.dice.chance(0.6):
            labels.append("pordefecto:")
        with self.indented(f"alternativas ({self.arithmetic()}) {{", "}"):
            for label in labels:
                self.body(label)
                self.line("corte;")

    def simple_statement(self) -> str:
        forms = {self.assignment: 12, self.increment: 2, self.call_statement: 3, self.output: 3}
        return self.dice.weighted(forms)() + ";"

    def assignment(self) -> str:
        return f"{self.reference()} {self.dice.weighted({'=': 3, '+=': 1})} {self.arithmetic()}"

    def increment(self) -> str:
        return f"{self.reference()}++"

    def call_statement(self) -> str:
        return self.call(VACIO, depth=0)

    def output(self) -> str:
        if self.dice.chance(0.05):
            return self.dice.choice(["escribe()", "escribeEnt()"])
        if self.dice.chance(0.5):
            return f'escribe("{words.sentence(self.dice, most_clauses=2)}")'
        return f"escribeEnt({self.arithmetic()})"

    def give_back(self) -> str:
        return f"devuelve {self.arithmetic()};" if self.result_type == ENTERO else "devuelve;"

    def comment(self) -> None:
        text = words.sentence(self.dice, most_clauses=4)
        if self.dice.chance(0.1):
            text += f" /* {words.sentence(self.dice, most_clauses=1)} */"
        self.line(f"/* {text} */")

    # Expressions

    def condition(self) -> str:
        return " && ".join(self.comparison() for _ in range(self.dice.weighted({1: 4, 2: 1})))

    def comparison(self) -> str:
        text = f"{self.operand(1)} {self.dice.weighted({'<': 2, '==': 1})} {self.arithmetic(1)}"
        return f"!({text})" if self.dice.chance(0.15) else text

    def arithmetic(self, depth: int = 0) -> str:
        text = self.operand(depth)
        while self.dice.chance(0.45 / (1 + depth)):
            text += f" {self.dice.choice('++*')} {self.operand(depth)}"
        return text

    def operand(self, depth: int) -> str:
        if depth < DEEPEST_EXPRESSION and self.dice.chance(0.15):
            if self.dice.chance(0.6):
                return self.call(ENTERO, depth)
            return f"({self.operand(depth + 1)} + {self.arithmetic(depth + 1)})"
        forms = {self.reference: 30, self.number: 14, self.named_constant: 4, self.increment: 1}
        return self.dice.weighted(forms)()

    def call(self, result_type: str, depth: int) -> str:
        function = self.scopes.function(result_type)
        if function is None:
            return self.increment()  # Fits wherever a call does.
        arguments = ", ".join(self.arithmetic(depth + 1) for _ in function.parameter_types)
        return f"{function.name}({arguments})"

    def reference(self) -> str:
        variable = self.scopes.variable(ENTERO)
        if self.dice.chance(0.85):
            return variable
        vector = self.scopes.array(ENTERO)
        in_range = str(self.dice.randrange(vector.length))
        index = self.dice.weighted({variable: 3, f"{variable} + 1": 1, in_range: 1})
        return f"{vector.name}[{index}]"

    def number(self) -> str:
        return str(self.dice.number())

    def named_constant(self) -> str:
        return self.dice.choice(list(self.constants.values()))

    def constant(self, value: int) -> str:
        return self.dice.choice([str(value), self.constants[value]])
