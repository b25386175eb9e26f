"""Programs that grow in one direction only, by repeating one piece.

In a piece, `@` stands for its own number and `~` for that of the piece before. Numbers
have a fixed width, so ten times the pieces are ten times the bytes.
"""

from dataclasses import dataclass, replace

from programs.ces import Ces
from programs.generator import Generator
from programs.jspdl import JsPdl
from programs.lamport import Lamport
from programs.micro import Micro


ARTEFACTS = ("tokens", "parse", "trace", "tree", "ast", "symbols")


@dataclass(frozen=True)
class Shape:
    opening: str
    piece: str
    closing: str = ""

    def text(self, size: int) -> str:
        """About `size` bytes."""
        count = size // len(_numbered(self.piece, 1))
        pieces = "".join(_numbered(self.piece, number) for number in range(1, count + 1))
        return _numbered(self.opening, 1) + pieces + self.closing

    def on_one_line(self) -> "Shape":
        return replace(self, piece=self.piece.replace("\n", " "))


def _numbered(text: str, number: int) -> str:
    return text.replace("@", f"{number:07}").replace("~", f"{number - 1:07}")


@dataclass(frozen=True)
class Language:
    name: str
    extension: str
    varied: type[Generator] | Shape
    statements: Shape  # Also runs, without input.
    names: Shape
    functions: Shape | None
    chain: Shape
    wrong_statements: dict[str, str]  # By the phase that finds the error.
    artefacts: tuple[str, ...] = ARTEFACTS
    is_interpreted: bool = True  # Otherwise a run's time is the C compiler's.

    def right_shapes(self) -> dict[str, Shape]:
        shapes = {
            "statements": self.statements,
            "names": self.names,
            "functions": self.functions,
            "one line": self.statements.on_one_line(),
            "one expression": self.chain,
        }
        return {name: shape for name, shape in shapes.items() if shape is not None}

    def wrong_shapes(self) -> dict[str, Shape]:
        shapes = {
            f"{phase} errors": replace(self.statements, piece=piece)
            for phase, piece in self.wrong_statements.items()
        }
        return {**shapes, "errors on one line": shapes["semantic errors"].on_one_line()}


_CES_MAIN = "vacio principal() {\nentero a = 1;\n"
_LAMPORT_MAIN = "process Main;\nvar a : integer := 1;\nbegin\n"
_SDL_BLOCK = "SYSTEM s; SIGNAL go(Integer); BLOCK b;\n"
_SDL_MAIN = _SDL_BLOCK + "PROCESS p; DCL a Integer := 1; START;\n"
_SDL_END = "STOP; ENDPROCESS; ENDBLOCK; ENDSYSTEM;\n"

LANGUAGES = [
    Language(
        "cES",
        ".ces",
        Ces,
        statements=Shape(_CES_MAIN, "si (a < 9) a = a * 2 + 1;\n", "}\n"),
        names=Shape("", "entero v@ = 1;\n", _CES_MAIN + "}\n"),
        functions=Shape(
            "entero f~(entero n) { devuelve n; }\n",
            "entero f@(entero n) { devuelve f~(n); }\n",
            _CES_MAIN + "}\n",
        ),
        chain=Shape(_CES_MAIN + "a = a", " + a * 2", ";\n}\n"),
        wrong_statements={
            "lexical": "a = 1 ? 2;\n",
            "syntax": "a = * 2;\n",
            "semantic": "a = v@;\n",
        },
    ),
    Language(
        "Micro",
        ".m",
        Micro,
        statements=Shape("inicio\na := 1;\n", "a := (a + 2) - 1;\n", "fin\n"),
        names=Shape("inicio\nv~ := 1;\n", "v@ := v~;\n", "fin\n"),
        functions=None,
        chain=Shape("inicio\na := 1;\na := a", " + a - 2", ";\nfin\n"),
        wrong_statements={
            "lexical": "a := 1 ? 2;\n",
            "syntax": "a := + 2;\n",
            "semantic": "aNameOfMoreThanThirtyTwoLetters@ := 1;\n",
        },
        artefacts=(*ARTEFACTS, "scan", "code"),
    ),
    Language(
        "JS-PDL",
        ".js",
        JsPdl,
        statements=Shape("let a int = 7;\n", "if (a > 3) a = a % 2;\n"),
        names=Shape("let v~ int;\n", "let v@ int = v~;\n"),
        functions=Shape(
            "function f~ int(int n) { return n; }\n",
            "function f@ int(int n) { return f~(n); }\n",
        ),
        chain=Shape("let a int = 7;\na = a", " % a % 2", ";\n"),
        wrong_statements={
            "lexical": "a = 1 ? 2;\n",
            "syntax": "a = % 2;\n",
            "semantic": "f@(a);\n",
        },
    ),
    Language(
        "Lamport",
        ".lmp",
        Lamport,
        statements=Shape("program P\n" + _LAMPORT_MAIN, "a := a * 2 % 7 + 1;\n", "end\n"),
        names=Shape(
            "program P\nvar v~ : integer;\n",
            "var v@ : integer := v~;\n",
            _LAMPORT_MAIN + "print(a);\nend\n",
        ),
        functions=Shape(
            "program P\nfunction f~(n : integer) : integer; begin return n; end\n",
            "function f@(n : integer) : integer; begin return f~(n); end\n",
            _LAMPORT_MAIN + "print(a);\nend\n",
        ),
        chain=Shape("program P\n" + _LAMPORT_MAIN + "a := a", " + a * 2", ";\nend\n"),
        wrong_statements={
            "lexical": "a := 1 ? 2;\n",
            "syntax": "a := * 2;\n",
            "semantic": "a := v@;\n",
        },
    ),
    Language(
        "SDL",
        ".sdl",
        Shape(
            "SYSTEM s; MACRODEFINITION m FPAR v; TASK v := v + 1; ENDMACRO;\nBLOCK b~; ENDBLOCK;\n",
            "SIGNAL s@(t@); NEWTYPE t@ STRUCT n Integer; ENDNEWTYPE;\n"
            "CHANNEL c@ FROM b@ TO ENV WITH s@; ENDCHANNEL;\n"
            "BLOCK b@; PROCESS p (0); TIMER t; DCL a t@ := (. 1 .);\n"
            "START; SET(NOW + 1, t); NEXTSTATE w;\n"
            "STATE w; INPUT t; MACRO m(a!n); DECISION a!n; (1:5): OUTPUT s@(a); STOP;\n"
            "ELSE: NEXTSTATE -; ENDDECISION; ENDPROCESS; ENDBLOCK;\n",
            "ENDSYSTEM;\n",
        ),
        statements=Shape(_SDL_MAIN, "TASK a := a * 2 MOD 7 + 1;\n", _SDL_END),
        names=Shape(
            _SDL_BLOCK + "PROCESS p; SYNONYM v~ = 1;\n", "SYNONYM v@ = v~;\n", "START; " + _SDL_END
        ),
        functions=Shape(
            _SDL_BLOCK + "PROCESS p; PROCEDURE f~; START; RETURN; ENDPROCEDURE;\n",
            "PROCEDURE f@; START; CALL f~; RETURN; ENDPROCEDURE;\n",
            "START; " + _SDL_END,
        ),
        chain=Shape(_SDL_MAIN + "TASK a := a", " + a * 2", ";\n" + _SDL_END),
        wrong_statements={
            "lexical": "TASK a := 1 ? 2;\n",
            "syntax": "TASK a := * 2;\n",
            "semantic": "TASK a := v@;\n",
        },
        artefacts=("expanded", "tokens", "ast", "symbols", "code"),
        is_interpreted=False,
    ),
]


def chained_grammar(size: int) -> str:
    """About `size` bytes of BNF, LL(1) and with a few states for each rule."""
    rule = "N~ -> a N@ b | c N@ | d\n"
    count = size // len(_numbered(rule, 1))
    return Shape("", rule, _numbered("N@ -> e\n", count)).text(size)
