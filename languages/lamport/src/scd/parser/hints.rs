//! Advice for the usual slips, which come from the other notations of the course's books.

use pl1_core::{SharedError, Text, text};

use super::{Parser, continues_line};
use crate::scd::lexer::Kind::*;

/// These would otherwise pass for calls of something undefined.
const FOREIGN_CLOSERS: [&str; 11] = [
    "endif",
    "end_if",
    "fi",
    "endwhile",
    "end_while",
    "enddo",
    "end_do",
    "od",
    "endfor",
    "end_for",
    "endselect",
];

pub(super) fn hint(p: &Parser) -> Option<Text> {
    Some(match (p.nth(-2).kind, p.nth(-1).kind, p.peek()) {
        (Process, Name, OpenParen) => how_vectors_are_written(),
        (OpenBracket, _, _) if p.nth(-4).kind == Process => how_vectors_are_written(),
        (Const, Name, _) => {
            text!("a constant is written `const N = 3;`", "una constante se escribe `const N = 3;`")
        }
        (_, _, Equal) => text!("an assignment is written `:=`", "la asignación se escribe `:=`"),
        (_, Name | CloseBracket, Plus | Minus | Star)
            if matches!(p.nth(1).kind, Plus | Minus | Equal) =>
        {
            text!("write it in full: `i := i + 1`", "escríbelo entero: `i := i + 1`")
        }
        (If | While | Until | When | And | Or, Name, Assign) => {
            text!("compare with `=`", "compara con `=`")
        }
        (OpenBracket, _, CloseBracket)
        | (_, CloseBracket, Integer | Real | Boolean | Char | String | Semaphore | Condition) => {
            text!(
                "an array is written `array[1..N] of integer`",
                "un array se escribe `array[1..N] of integer`"
            )
        }
        (_, Name, _) if p.text(p.nth(-1).span).eq_ignore_ascii_case("forever") => text!(
            "an endless loop is written `while true do begin ... end`",
            "un bucle sin fin se escribe `while true do begin ... end`"
        ),
        (_, _, Name) if p.text(p.span()).eq_ignore_ascii_case("type") => text!(
            "types have no names here: write the type out in each declaration",
            "aquí los tipos no tienen nombre: escribe el tipo entero en cada declaración"
        ),
        (_, _, Bars) => text!(
            "the logical operators are `and`, `or` and `not`",
            "los operadores lógicos son `and`, `or` y `not`"
        ),
        (_, _, Name) if p.text(p.span()).eq_ignore_ascii_case("downto") => text!(
            "`for` only counts upwards: use `while`",
            "`for` solo cuenta hacia arriba: usa `while`"
        ),
        (_, Then | Do, End | Coend) => text!(
            "an empty body is written `begin end` or `null`",
            "un cuerpo vacío se escribe `begin end` o `null`"
        ),
        (_, _, Else) => text!(
            "several statements after `then` go between `begin` and `end`",
            "varias sentencias tras `then` van entre `begin` y `end`"
        ),
        (_, _, Name) if p.starts_line() && matches!(p.nth(1).kind, Colon | Comma) => text!(
            "a declaration starts with `var`: `var x : integer;`",
            "una declaración empieza con `var`: `var x : integer;`"
        ),
        _ => return None,
    })
}

fn how_vectors_are_written() -> Text {
    text!(
        "a vector of processes gives the range of its index: `process P[i : 0..N-1];`",
        "un vector de procesos indica el rango de su índice: `process P[i : 0..N-1];`"
    )
}

fn how_blocks_close() -> Text {
    text!(
        "`if` and the loops take one statement and have no word of their own to end them; several statements go between `begin` and `end`",
        "`if` y los bucles llevan una sola sentencia y no terminan con ninguna palabra propia; varias sentencias van entre `begin` y `end`"
    )
}

/// Reports and skips `endif` and its kin, or `end if` and its kin. Tells whether there was one.
pub(super) fn skip_foreign_closer(p: &mut Parser) -> bool {
    let word = p.text(p.span());
    let is_alone = !matches!(p.nth(1).kind, Assign | OpenBracket | OpenParen | Dot);
    let is_one_word =
        p.at(Name) && is_alone && FOREIGN_CLOSERS.iter().any(|it| it.eq_ignore_ascii_case(word));
    if !is_one_word && !at_two_word_closer(p, 0) {
        return false;
    }
    let start = p.skip();
    let span = if is_one_word { start } else { start.to(p.skip()) };
    let fault = SharedError::Unexpected {
        expected: text!("a statement", "una sentencia"),
        found: Text::code(p.text(span)),
    };
    p.complain(span, fault).help(how_blocks_close());
    true
}

/// Whether the token `distance` places ahead starts `end do`, or an `end if` that ends its line.
fn at_two_word_closer(p: &Parser, distance: isize) -> bool {
    let ends_here = || {
        !continues_line(p, distance + 2)
            || matches!(p.nth(distance + 2).kind, Semicolon | End | EndOfFile)
    };
    p.nth(distance).kind == End
        && continues_line(p, distance + 1)
        && match p.nth(distance + 1).kind {
            Do => true,
            If | While | For => ends_here(),
            _ => false,
        }
}

/// Reports and skips the `do` of `begin end do`, and the like.
pub(super) fn skip_word_after_end(p: &mut Parser) {
    if at_two_word_closer(p, -1) {
        let fault = SharedError::Unexpected {
            expected: text!("a statement", "una sentencia"),
            found: Text::code(p.text(p.span())),
        };
        p.complain(p.span(), fault)
            .help(text!("a block ends with `end` alone", "un bloque termina solo con `end`"));
        p.skip();
    }
}
