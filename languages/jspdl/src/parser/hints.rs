//! Advice for the usual slips: other years' words, other groups' options, and real JavaScript.

use pl1_core::{Text, Token, text};

use super::Parser;
use super::declarations::TYPES;
use super::statements::KEYWORDS;
use crate::dialect::Feature;
use crate::lexer::Kind::{self, *};

/// A dialect file may spell a keyword in any way, so each is known here by one of its usual words.
#[rustfmt::skip]
pub(super) const FOREIGN_WORDS: &[(&str, Kind)] = &[
    ("let", Let), ("const", Let), ("int", Int), ("float", Float), ("boolean", Boolean), ("void", Void),
    ("print", Output), ("printf", Output), ("input", Input),
];

/// The option that would explain the error at the current token.
pub(super) fn option_that_is_off(p: &Parser) -> Option<Feature> {
    let (previous, current) = (p.nth(-1), p.nth(0));
    // The lexer cut an operator in two, or read a keyword as a name.
    let joined = |first: Token<Kind>, second: Token<Kind>| {
        (first.span.end == second.span.start)
            .then(|| Kind::at_start_of(p.text(first.span.to(second.span))))?
    };
    let keyword = |token: Token<Kind>| p.syntax.keyword(p.text(token.span), !(True | False));
    let meant = [
        joined(previous, current),
        joined(current, p.nth(1)),
        p.item_start().and_then(keyword),
        keyword(current),
    ];
    Feature::bringing(meant.into_iter().flatten().find(|&kind| !p.syntax.kinds.contains(kind))?)
}

pub(super) fn hint(p: &Parser) -> Option<Text> {
    let (before, previous, current) = (p.nth(-2).kind, p.nth(-1).kind, p.peek());
    let [declare, int, function] = [Let, Int, Function].map(|kind| p.syntax.spelling(kind));
    let ordered = |feature, name| {
        if p.syntax.has(feature) { format!("{name} {int}") } else { format!("{int} {name}") }
    };
    let first = p.item_start().map(|token| token.kind);
    Some(match (before, previous, current) {
        (_, Semicolon | CloseBrace, Semicolon) => text!(
            "remove it: there is no empty statement, and no `;` follows a block",
            "quítalo: no hay sentencia vacía y tras un bloque no va `;`"
        ),
        (_, _, Comma) if first == Some(Let) => {
            text!(
                "each variable has a `{declare}` of its own",
                "cada variable lleva su propio `{declare}`"
            )
        }
        (_, _, Integer) if p.nth(1).kind == Name && p.nth(1).span.start == p.span().end => {
            text!("a name cannot start with a digit", "un nombre no puede empezar por un dígito")
        }
        // The toolkit says that the word is reserved.
        _ if first == Some(Let) && KEYWORDS.contains(current) && !p.starts_line() => return None,
        _ if matches!(first, Some(kind) if TYPES.contains(kind))
            || (first == Some(Let) && (previous == Let || before == Let)) =>
        {
            let form = ordered(Feature::DeclaredNameFirst, "x");
            text!(
                "a declaration here is `{declare} {form};`",
                "aquí una declaración es `{declare} {form};`"
            )
        }
        // The toolkit says that a `,` is missing.
        _ if first == Some(Function) && is_at_next_parameter(p) => return None,
        _ if first == Some(Function) => {
            let head = ordered(Feature::FunctionNameFirst, "f");
            let parameter = ordered(Feature::ParameterNameFirst, "a");
            text!(
                "a function here is `{function} {head}({parameter}) {{ ... }}`",
                "aquí una función es `{function} {head}({parameter}) {{ ... }}`"
            )
        }
        (_, Input, OpenParen) => {
            let input = p.syntax.spelling(Input);
            text!("`{input}` takes no parentheses here", "aquí `{input}` no lleva paréntesis")
        }
        (_, Input, Name) | (_, Output, _) if p.syntax.has(parentheses_of(previous)) => {
            let keyword = p.syntax.spelling(previous);
            text!(
                "it takes parentheses here: `{keyword}(x);`",
                "aquí lleva paréntesis: `{keyword}(x);`"
            )
        }
        (_, _, Comma) if matches!(first, Some(Input | Output)) => text!(
            "input and output take one value: write a statement for each",
            "la entrada y la salida llevan un solo valor: escribe una sentencia para cada uno"
        ),
        (OpenParen, Name, Assign) if !p.syntax.has(Feature::Equal) => text!(
            "an assignment is a statement, and has no value",
            "la asignación es una sentencia y no tiene valor"
        ),
        (OpenParen, Name, Assign) => text!(
            "compare with `==`: an assignment is a statement, and has no value",
            "compara con `==`: la asignación es una sentencia y no tiene valor"
        ),
        (_, Equal | NotEqual, Assign) => {
            text!("there is no `===` or `!==`", "no hay `===` ni `!==`")
        }
        (_, Semicolon, Else) | (_, Else, _) => text!(
            "with `else`, both branches go between `{{` and `}}`",
            "con `else`, las dos ramas van entre `{{` y `}}`"
        ),
        (_, CloseParen, Let | If | While | Do | For | Switch) if first == Some(If) => text!(
            "without braces, an `if` takes only a simple statement",
            "sin llaves, un `if` solo admite una sentencia simple"
        ),
        (_, CloseParen, _) | (_, Do, _)
            if (previous == Do || matches!(first, Some(While | For)))
                && (KEYWORDS | Name).contains(current) =>
        {
            text!(
                "a loop's body goes between `{{` and `}}`, even if it is one statement",
                "el cuerpo de un bucle va entre `{{` y `}}`, aunque sea una sola sentencia"
            )
        }
        _ => return None,
    })
}

/// Whether a whole parameter is followed by the two words of another.
fn is_at_next_parameter(p: &Parser) -> bool {
    matches!(p.nth(-3).kind, OpenParen | Comma)
        && (-2..=1).all(|n| (TYPES | Name).contains(p.nth(n).kind))
}

fn parentheses_of(keyword: Kind) -> Feature {
    if keyword == Input { Feature::InputParentheses } else { Feature::OutputParentheses }
}
