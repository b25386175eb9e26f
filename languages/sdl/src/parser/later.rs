//! Names the constructs of SDL-92 and SDL-2000 that a syntax error comes from.

use pl1_core::{Text, text};

use super::Parser;
use crate::errors::SdlError;
use crate::lexer::Kind::*;

/// The construct at the current token, or just before it.
pub(super) fn construct(p: &Parser) -> Option<SdlError> {
    let (previous, current) = (p.nth(-1), p.nth(0));
    let word = |token: pl1_core::Token<_>| p.text(token.span).to_ascii_uppercase();
    let fault = |construct: Text, instead| Some(SdlError::OfLaterSdl { construct, instead });
    let is_on_same_line = !p.starts_line();
    match (p.nth(-2).kind, previous.kind, current.kind) {
        (_, SYSTEM | BLOCK | PROCESS | SERVICE | STATE, TYPE) => {
            return fault(Text::code(&format!("{} TYPE", word(previous))), no_types());
        }
        (SYSTEM | BLOCK | PROCESS | SERVICE, TYPE, _) => {
            return fault(Text::code(&format!("{} TYPE", word(p.nth(-2)))), no_types());
        }
        (SYSTEM | BLOCK | PROCESS, Name, Colon | INHERITS) => {
            return fault(
                text!("a unit made from a type", "una unidad creada a partir de un tipo"),
                no_types(),
            );
        }
        (_, RETURN, Name | Integer | Real | String | OpenParen | Minus) if is_on_same_line => {
            return fault(text!("`RETURN` with a value", "`RETURN` con un valor"), no_results());
        }
        (_, Assign, CALL) => {
            return fault(
                text!("`CALL` in an expression", "`CALL` en una expresión"),
                no_results(),
            );
        }
        _ => {}
    }
    let first = p.item_start().unwrap_or(current);
    let names = [current, previous, first].into_iter().filter(|token| token.kind == Name);
    names.map(word).find_map(|word| fault(Text::code(&word), instead_of(&word)?))
}

fn instead_of(word: &str) -> Option<Text> {
    Some(match word {
        "RETURNS" => no_results(),
        "GATE" | "VIRTUAL" | "REDEFINED" | "FINALIZED" | "ATLEAST" => no_types(),
        "PACKAGE" | "ENDPACKAGE" => {
            text!("move its definitions into the system", "lleva sus definiciones al sistema")
        }
        "INTERFACE" => {
            text!("list the signals in a `SIGNALLIST`", "enumera las señales en un `SIGNALLIST`")
        }
        "NODELAY" => text!(
            "leave it out: no channel delays here",
            "quítalo: aquí ningún canal tiene retardo"
        ),
        "REMOTE" => text!(
            "send a signal, or share a variable with `EXPORTED` and `IMPORTED`",
            "envía una señal, o comparte una variable con `EXPORTED` e `IMPORTED`"
        ),
        "EXCEPTION" | "RAISE" | "EXCEPTIONHANDLER" | "ONEXCEPTION" => {
            text!("tell of the failure with a signal", "avisa del fallo con una señal")
        }
        "CHOICE" => text!(
            "use a `STRUCT` with a field that tells which of the others holds",
            "usa un `STRUCT` con un campo que diga cuál de los demás vale"
        ),
        "FOR" | "LOOP" | "ENDFOR" => text!(
            "a loop is a label, a `DECISION` and a `JOIN`",
            "un bucle es una etiqueta, un `DECISION` y un `JOIN`"
        ),
        "AGGREGATION" => {
            text!("give each part a process of its own", "pon cada parte en su propio proceso")
        }
        _ => return None,
    })
}

fn no_types() -> Text {
    text!(
        "there are no types of units, gates or inheritance: define each block and process in its place",
        "no hay tipos de unidades, puertas ni herencia: define cada bloque y proceso en su sitio"
    )
}

fn no_results() -> Text {
    text!(
        "a procedure gives its result through a parameter that is `IN/OUT`",
        "un procedimiento da su resultado mediante un parámetro `IN/OUT`"
    )
}
