"""A one-pass compiler for Micro, as a student would hand it in.

It takes a path, writes its tokens and its code under `salida`, and tells its first error on
standard error.
"""

import re
import sys
from collections.abc import Callable
from pathlib import Path

LEXEME = re.compile(r"\s*([A-Za-z][A-Za-z0-9]*|[0-9]+|:=|\S|\Z)")
FIXED = ["inicio", "fin", "leer", "escribir", ":=", "+", "-", "(", ")", ",", ";"]
LONGEST_NAME = 32


class Mistake(Exception):
    """The error that ends the compilation."""


class Compiler:
    def __init__(self, text: str) -> None:
        self.text = text
        self.lexemes = LEXEME.finditer(text)
        self.tokens: list[str] = []
        self.code: list[str] = []
        self.declared: set[str] = set()
        self.temporaries = 0
        self.kind, self.lexeme, self.line = "", "", 1

    def mistake(self, phase: str, why: str) -> Mistake:
        return Mistake(f"Error {phase} en la linea {self.line}: {why}")

    def scan(self) -> None:
        found = next(self.lexemes)
        self.lexeme = found[1]
        self.line = self.text.count("\n", 0, found.start(1)) + 1
        if self.lexeme in FIXED:
            self.kind = self.lexeme
            self.tokens.append(f"<T{FIXED.index(self.lexeme)},>")
        elif self.lexeme.isascii() and self.lexeme.isalnum():
            self.kind = "cte" if self.lexeme.isdigit() else "id"
            self.tokens.append(f"<{self.kind},{self.lexeme}>")
        elif self.lexeme:
            raise self.mistake("lexico", f"sobra '{self.lexeme}'")
        else:
            self.kind = "fdt"

    def take(self, kind: str) -> str:
        if self.kind != kind:
            raise self.mistake("sintactico", f"se esperaba '{kind}'")
        lexeme = self.lexeme
        if kind != "fdt":
            self.scan()
        return lexeme

    def declare(self, name: str) -> str:
        if name not in self.declared:
            self.declared.add(name)
            self.code.append(f"Declare {name},Integer")
        return name

    def program(self) -> None:
        self.scan()
        self.take("inicio")
        self.statement()
        while self.kind != "fin":
            self.statement()
        self.take("fin")
        self.take("fdt")
        self.code.append("Halt")

    def statement(self) -> None:
        if self.kind == "leer":
            self.transfer("Read", self.name)
        elif self.kind == "escribir":
            self.transfer("Write", self.expression)
        else:
            target = self.name()
            self.take(":=")
            self.code.append(f"Store {self.expression()},{target}")
        self.take(";")

    def transfer(self, operation: str, item: Callable[[], str]) -> None:
        self.scan()
        separator = "("
        while separator == "(" or self.kind == ",":
            self.take(separator)
            self.code.append(f"{operation} {item()},Integer")
            separator = ","
        self.take(")")

    def name(self) -> str:
        if self.kind == "id" and len(self.lexeme) > LONGEST_NAME:
            raise self.mistake("semantico", "nombre demasiado largo")
        return self.declare(self.take("id"))

    def expression(self) -> str:
        left = self.primary()
        while self.kind in ("+", "-"):
            operation = "ADD" if self.take(self.kind) == "+" else "SUB"
            right = self.primary()
            self.temporaries += 1
            result = self.declare(f"Temp#{self.temporaries}")
            self.code.append(f"{operation} {left},{right},{result}")
            left = result
        return left

    def primary(self) -> str:
        if self.kind == "cte":
            return self.take("cte")
        if self.kind != "(":
            return self.name()
        self.take("(")
        value = self.expression()
        self.take(")")
        return value


def main() -> int:
    compiler = Compiler(Path(sys.argv[1]).read_text())
    try:
        compiler.program()
    except Mistake as mistake:
        print(mistake, file=sys.stderr)
        return 1
    folder = Path("salida")
    folder.mkdir(exist_ok=True)
    (folder / "lexico.out").write_text("\n".join(compiler.tokens))
    (folder / "objeto.out").write_text("\n".join(compiler.code))
    return 0


if __name__ == "__main__":
    sys.exit(main())
