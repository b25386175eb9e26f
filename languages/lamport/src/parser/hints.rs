//! Advice for the usual slips, most of them from the looser pseudocode of the lectures.

use pl1_core::{Text, text};

use super::Parser;
use crate::lexer::Kind::{self, *};

pub(super) const FOREIGN_WORDS: &[(&str, Kind)] =
    &[("int", Integer), ("bool", Boolean), ("float", Real), ("double", Real), ("sem", Semaphore)];

pub(super) fn hint(p: &Parser) -> Option<Text> {
    Some(match (p.nth(-2).kind, p.nth(-1).kind, p.peek()) {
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
            "remove it: nothing follows `end`, `coend` or `>>`",
            "quítalo: tras `end`, `coend` o `>>` no va nada"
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
        (_, Name, Name) if p.text(p.span()) == "mod" => {
            text!("the remainder is `%`", "el resto es `%`")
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

fn array_hint() -> Text {
    text!(
        "an array has a size, no `of`, and counts from 0: `array [10] integer`",
        "un array lleva un tamaño, no lleva `of` y cuenta desde 0: `array [10] integer`"
    )
}
