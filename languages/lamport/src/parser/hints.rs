//! Advice for the usual slips, most of them from the looser pseudocode of the lectures.

use pl1_core::{Span, Text, text};

use super::Parser;
use crate::lexer::Kind::{self, *};

pub(super) const FOREIGN_WORDS: &[(&str, Kind)] = &[("printf", Print)];

pub(super) fn hint(p: &Parser) -> Option<Text> {
    Some(match (p.nth(-2).kind, p.nth(-1).kind, p.peek()) {
        _ if follows_braced_statements(p) => text!(
            "what stands between `{{` and `}}` is a comment: a block is `begin ... end`",
            "lo que va entre `{{` y `}}` es un comentario: un bloque es `begin ... end`"
        ),
        (_, StringLiteral, _) if p.text(p.nth(-1).span).contains('\n') => text!(
            "the string before this began on an earlier line: is its closing `\"` missing there?",
            "la cadena anterior empezó en una línea previa: ¿le falta allí la `\"` de cierre?"
        ),
        (_, _, Var | Procedure | Function | Process) if p.nth(-1).kind == EndOfFile => text!(
            "a program starts with `program` and its name",
            "un programa empieza con `program` y su nombre"
        ),
        (_, Colon | CloseBracket, Semaphore | Dprocess) => text!(
            "only a plain variable can have this type: no array, parameter or result can",
            "solo una variable simple puede tener este tipo: no un array, un parámetro ni un resultado"
        ),
        (Procedure | Function, Name, Semicolon | Colon)
        | (Semicolon | Begin | Cobegin | End | OpenAtomic, Name, Semicolon) => text!(
            "a subprogram is declared and called with parentheses, even empty ones: `p()`",
            "un subprograma se declara y se llama con paréntesis, aunque estén vacíos: `p()`"
        ),
        (Fork | Join, Name, OpenParen) => text!(
            "`fork` and `join` take only a name: `fork p;`",
            "`fork` y `join` solo llevan un nombre: `fork p;`"
        ),
        (Colon | CloseBracket, _, Semicolon) if (p.nth(1).kind, p.nth(2).kind) == (Name, Colon) => {
            text!("parameters are separated by `,`", "los parámetros se separan con `,`")
        }
        (_, Semicolon | Name, Name) if p.nth(1).kind == Colon && p.starts_line() => text!(
            "a declaration starts with `var`: `var x : integer;`",
            "una declaración empieza con `var`: `var x : integer;`"
        ),
        (Var, Name, Comma) => text!(
            "each variable has a `var` of its own: `var a : integer; var b : integer;`",
            "cada variable lleva su propio `var`: `var a : integer; var b : integer;`"
        ),
        (OpenParen | Comma, Name, Comma) => text!(
            "each parameter has a type of its own: `(a : integer, b : integer)`",
            "cada parámetro lleva su propio tipo: `(a : integer, b : integer)`"
        ),
        (OpenBracket, _, Dots) => array_hint(),
        (_, CloseBracket, Name) if p.text(p.span()) == "of" => array_hint(),
        (_, Semicolon | Begin | Cobegin | End | CloseAtomic, Less) => text!(
            "an atomic section goes between `<<` and `>>`",
            "una sección atómica va entre `<<` y `>>`"
        ),
        (_, End | Coend | CloseAtomic, Semicolon | Dot) => text!(
            "remove it: no `;` or `.` follows `end`, `coend` or `>>`",
            "quítalo: tras `end`, `coend` o `>>` no va `;` ni `.`"
        ),
        (_, Wait | Signal, OpenParen) => text!(
            "`WAIT` and `SIGNAL` take no parentheses: `WAIT s;`",
            "`WAIT` y `SIGNAL` no llevan paréntesis: `WAIT s;`"
        ),
        (_, Then | Do | Else, _) => text!(
            "a body goes between `begin` and `end`, even if it is one statement",
            "un cuerpo va entre `begin` y `end`, aunque sea una sola sentencia"
        ),
        (Print, OpenParen, CloseParen) => {
            text!("an empty line is `print(\"\");`", "una línea vacía es `print(\"\");`")
        }
        (_, Comma, CloseParen) => text!("remove the last comma", "quita la última coma"),
        (_, Less, Greater) => text!("inequality is written `!=`", "la desigualdad se escribe `!=`"),
        (_, Name, Equal) => text!("an assignment is written `:=`", "la asignación se escribe `:=`"),
        (_, Name, Plus | Minus) if matches!(p.nth(1).kind, Plus | Minus | Invalid) => {
            text!("write it in full: `i := i + 1;`", "escríbelo entero: `i := i + 1;`")
        }
        (If | While, Name, Assign) => text!("compare with `==`", "compara con `==`"),
        (_, _, Name) if matches!(p.text(p.span()), "mod" | "div") => {
            text!(
                "the quotient is `/`, and the remainder is `%`",
                "el cociente es `/` y el resto es `%`"
            )
        }
        (_, _, Dot) if p.nth(1).kind == IntegerLiteral || p.nth(-1).kind == IntegerLiteral => {
            text!(
                "a real has digits on both sides of its point: `0.5`, `2.0`",
                "un real lleva dígitos a ambos lados del punto: `0.5`, `2.0`"
            )
        }
        _ => return None,
    })
}

/// Whether a comment with statements in it stands where the body of something belongs.
fn follows_braced_statements(p: &Parser) -> bool {
    let previous = p.nth(-1);
    let gap = p.text(Span { start: previous.span.end.min(p.span().start), end: p.span().start });
    let is_statements = |comment: &str| comment.trim_end().ends_with(';') || comment.contains(":=");
    gap.split(['{', '}']).skip(1).step_by(2).any(is_statements)
}

fn array_hint() -> Text {
    text!(
        "an array has a size, no `of`, and counts from 0: `array [10] integer`",
        "un array lleva un tamaño, no lleva `of` y cuenta desde 0: `array [10] integer`"
    )
}
