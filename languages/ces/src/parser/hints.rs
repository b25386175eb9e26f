//! Advice for the usual slips, most of them habits from C.

use pl1_core::{Text, text};

use super::Parser;
use crate::errors::CesError;
use crate::lexer::Kind::*;

/// It stands for either of two keywords, so it gets advice of its own.
pub(crate) fn instead_of_printf() -> Text {
    text!(
        "cES has no `printf`: `escribe(\"text\")` writes a string, and `escribeEnt(n)` a number",
        "cES no tiene `printf`: `escribe(\"texto\")` escribe una cadena y `escribeEnt(n)` un número"
    )
}

pub(super) fn hint(p: &Parser) -> Option<Text> {
    let before = p.nth(-2);
    let previous = p.nth(-1);
    let current = p.peek();
    let is_for = (2..=4).any(|back| {
        matches!(p.text(p.nth(-back).span), "for" | "para") && p.nth(1 - back).kind == OpenParen
    });
    Some(match (before.kind, previous.kind, current) {
        _ if p.item_start().is_some_and(|first| p.text(first.span) == "printf") => {
            instead_of_printf()
        }
        _ if is_for => {
            text!("the only loop of cES is `mientras`", "el único bucle de cES es `mientras`")
        }
        (_, Less, Assign) => text!(
            "cES has no `<=`: write `a <= b` as `!(b < a)`",
            "cES no tiene `<=`: escribe `a <= b` como `!(b < a)`"
        ),
        (_, _, Not) if p.nth(1).kind == Assign => text!(
            "cES has no `!=`: write `a != b` as `!(a == b)`",
            "cES no tiene `!=`: escribe `a != b` como `!(a == b)`"
        ),
        (_, _, Colon) if p.nth(1).kind == Assign => {
            text!("an assignment is written `=`", "la asignación se escribe `=`")
        }
        (_, Star, Assign) => {
            text!("cES has no `*=`: write `a = a * b`", "cES no tiene `*=`: escribe `a = a * b`")
        }
        (OpenParen | And, Name, Assign) => compare_instead(),
        (_, CloseBracket, Assign) if p.nth(2).kind == CloseParen => compare_instead(),
        (Assign, Name, Assign) => text!(
            "an assignment has no value: give each one a statement of its own",
            "una asignación no tiene valor: pon cada una en su propia sentencia"
        ),
        (_, Si, Name) if p.text(p.span()) == "no" => {
            text!("`sino` is one word", "`sino` se escribe junto")
        }
        (_, Colon, Caso | Pordefecto) => text!(
            "cases cannot share a body: each has its own statement and `corte;`",
            "los casos no comparten cuerpo: cada uno lleva su sentencia y su `corte;`"
        ),
        (Name, Assign, OpenBrace) => text!(
            "a vector has no initialiser: assign its elements one by one",
            "un vector no lleva valor inicial: asigna sus elementos uno a uno"
        ),
        (_, Si | Mientras | Alternativas, Name | Number | Not) => {
            text!("the expression goes between parentheses", "la expresión va entre paréntesis")
        }
        (OpenParen, String, Comma | Plus) => text!(
            "`escribe` takes one string: write the rest with another statement",
            "`escribe` recibe una sola cadena: escribe lo demás con otra sentencia"
        ),
        (Name, OpenParen, Vacio) => text!(
            "with no parameters, leave the parentheses empty",
            "si no hay parámetros, deja los paréntesis vacíos"
        ),
        (_, Semicolon | OpenBrace | CloseBrace | CloseParen, Corte) => text!(
            "`corte;` only ends a case, and goes after its block: `caso 1: {{ ... }} corte;`",
            "`corte;` solo termina un caso, y va después de su bloque: `caso 1: {{ ... }} corte;`"
        ),
        (_, _, PlusPlus) => text!(
            "`++` goes right after a variable or an element: `i++`",
            "`++` va justo detrás de una variable o de un elemento: `i++`"
        ),
        (Entero, Name, OpenBracket) => text!(
            "a vector needs a type of its own: `tipo entero fila[10];` and then `fila v;`",
            "un vector necesita un tipo propio: `tipo entero fila[10];` y después `fila v;`"
        ),
        (_, _, Principal) | (Principal, OpenParen, _) => text!(
            "`principal` is declared once, as `vacio principal()`, and is never called",
            "`principal` se declara una vez, como `vacio principal()`, y nunca se llama"
        ),
        (Escribe, OpenParen, Name | Number) => text!(
            "`escribe` takes a string: a number is written with `escribeEnt`",
            "`escribe` recibe una cadena: un número se escribe con `escribeEnt`"
        ),
        (_, _, String) => text!(
            "a string can only be the argument of `escribe`",
            "una cadena solo puede ser el argumento de `escribe`"
        ),
        (_, _, BareConstante) => text!(
            "`constante` is reserved, and a constant is declared with `#constante`",
            "`constante` está reservada, y una constante se declara con `#constante`"
        ),
        (Constante, Name, Assign) => text!(
            "a constant takes no `=`: `#constante MAX 10;`",
            "una constante no lleva `=`: `#constante MAX 10;`"
        ),
        (_, Semicolon | CloseBrace, Semicolon) => text!(
            "remove it: cES has no empty statement, and no `;` follows a block",
            "quítalo: cES no tiene sentencia vacía y tras un bloque no va `;`"
        ),
        (_, _, Sino) if previous.kind == Semicolon => text!(
            "a `si` takes one statement before its `sino`: put several between `{{` and `}}`",
            "un `si` lleva una sola sentencia antes de su `sino`: pon varias entre `{{` y `}}`"
        ),
        (Semicolon | CloseBrace, Name, Name)
            if matches!(p.nth(1).kind, Semicolon | Comma) && !p.starts_line() =>
        {
            CesError::order_in_blocks()
        }
        _ => return None,
    })
}

fn compare_instead() -> Text {
    text!(
        "compare with `==`: an assignment is a statement, and has no value",
        "compara con `==`: la asignación es una sentencia y no tiene valor"
    )
}
