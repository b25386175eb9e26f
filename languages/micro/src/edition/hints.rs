//! Advice for the usual slips, most of which are right in another edition.

use pl1_core::{Text, text};

use super::dialect::{Declarations, Feature};
use super::mistakes::{comment_advice, nothing_after, one_name_and_no_value, only_whole_numbers};
use super::parser::Parser;
use super::tokens::Kind::{self, *};

/// The words of other editions, of other languages and of plain Spanish.
#[rustfmt::skip]
pub(super) const FOREIGN_WORDS: &[(&str, Kind)] = &[
    ("inicio", Inicio), ("programa", Inicio), ("comienzo", Inicio), ("comenzar", Inicio),
    ("empezar", Inicio), ("principio", Inicio), ("algoritmo", Inicio), ("begin", Inicio),
    ("program", Inicio),
    ("fin", Fin), ("final", Fin), ("finalizar", Fin), ("terminar", Fin), ("end", Fin),
    ("finprog", Fin), ("finprograma", Fin),
    ("leer", Leer), ("ingresar", Leer), ("pedir", Leer), ("read", Leer), ("input", Leer),
    ("scanf", Leer),
    ("escribir", Escribir), ("imprimir", Escribir), ("mostrar", Escribir), ("write", Escribir),
    ("print", Escribir), ("printf", Escribir),
    ("definir", Declarar), ("declarar", Declarar), ("entero", Declarar), ("int", Declarar),
    ("integer", Declarar), ("var", Declarar), ("let", Declarar),
    ("variables", Variables), ("var", Variables), ("declaraciones", Variables),
    ("codigo", Codigo), ("inicio", Codigo), ("comienzo", Codigo), ("begin", Codigo),
    ("code", Codigo), ("sentencias", Codigo),
];

/// Whether a name among the declarations shows that they are over: it is assigned, or it is a slip
/// for the keyword that ends them. Any other name is taken for a broken declaration.
pub(super) fn ends_declarations(p: &mut Parser) -> bool {
    if p.at(Id) && matches!(p.nth(1).kind, Asignacion | ErrorLexico) {
        return true;
    }
    if p.at(Id) && !is_absent_heading(p, 0) {
        p.mend_keyword(Declarar | Codigo);
    }
    p.at(Codigo)
}

pub(super) fn hint(p: &Parser) -> Option<Text> {
    comment(p).or_else(|| frame(p)).or_else(|| declaration(p)).or_else(|| statement(p))
}

/// Whether the token at `distance` touches the one before it.
fn is_glued(p: &Parser, distance: isize) -> bool {
    p.nth(distance - 1).span.end == p.nth(distance).span.start
}

fn word<'a>(p: &Parser<'a>, distance: isize) -> &'a str {
    p.text(p.nth(distance).span)
}

/// Whether the token at `distance` heads a section that only other editions have.
fn is_absent_heading(p: &Parser, distance: isize) -> bool {
    let is_it =
        |kind: Kind| !p.syntax.rules().has(kind) && word(p, distance) == kind.describe().terminal;
    (is_it(Variables) || is_it(Codigo)) && p.nth(distance + 1).kind != Asignacion
}

/// A comment of C is made of operators, so it gets as far as the parser.
fn comment(p: &Parser) -> Option<Text> {
    let opens_at = |distance: isize| {
        p.nth(distance).kind == Division
            && matches!(p.nth(distance + 1).kind, Division | Multiplicacion)
            && is_glued(p, distance + 1)
    };
    if !opens_at(0) && !opens_at(-1) {
        return None;
    }
    Some(match &p.syntax.rules().comment {
        Some(own) => comment_advice(own),
        None => text!("this edition has no comments", "esta edición no tiene comentarios"),
    })
}

/// Slips in how a program starts and ends.
fn frame(p: &Parser) -> Option<Text> {
    let dialect = p.syntax.rules();
    let begin = dialect.spelling(Inicio);
    let end = dialect.spelling(Fin);
    let is_named = dialect.allows(Feature::ProgramName);
    if let Some(distance) = [0, -1].into_iter().find(|&distance| is_absent_heading(p, distance)) {
        let heading = word(p, distance);
        return Some(text!(
            "this edition has no `{heading}`: delete it",
            "esta edición no tiene `{heading}`: bórralo"
        ));
    }
    let is_other_end = match (p.nth(-1).kind, p.peek()) {
        (Fin, Resta | Id) => is_glued(p, 0),
        (Id, Resta) => word(p, -1) == "fin" && is_glued(p, 0),
        _ => false,
    };
    let is_after_name = p.nth(-2).kind == Inicio && p.nth(-1).kind == Id && p.starts_line();
    let is_at_name = p.nth(-1).kind == Inicio && p.at(Id) && !p.starts_line();
    Some(match (p.nth(-1).kind, p.peek()) {
        _ if is_other_end => text!(
            "in this edition a program ends with `{end}`",
            "en esta edición un programa termina con `{end}`"
        ),
        (Fin, Id) if word(p, 0).eq_ignore_ascii_case("FDT") => text!(
            "FDT is the scanner's name for the end of the text, and is not typed: delete it",
            "FDT es como llama el escáner al fin del texto, y no se escribe: bórralo"
        ),
        (Fin | Leer | Escribir, Asignacion) => text!(
            "a reserved word cannot be a variable",
            "una palabra reservada no puede ser una variable"
        ),
        (Fin, _) => nothing_after(dialect),
        _ if !is_named && (is_after_name || is_at_name && dialect.has(Codigo)) => text!(
            "in this edition a program has no name",
            "en esta edición el programa no lleva nombre"
        ),
        (Inicio, _) if is_named => text!(
            "in this edition a program has a name: `{begin} prueba`",
            "en esta edición el programa lleva nombre: `{begin} prueba`"
        ),
        _ => return None,
    })
}

fn declaration(p: &Parser) -> Option<Text> {
    let dialect = p.syntax.rules();
    let place = dialect.declarations();
    let code = dialect.spelling(Codigo);
    Some(match (p.nth(-2).kind, p.nth(-1).kind, p.peek()) {
        (Declarar, Id, Coma | Asignacion) => one_name_and_no_value(dialect),
        (_, Terminador | Codigo, Declarar) if place == Declarations::InSection => text!(
            "in this edition the declarations go before `{code}`",
            "en esta edición las declaraciones van antes de `{code}`"
        ),
        (Terminador | Inicio, Id, Id) if place == Declarations::Nowhere && !p.starts_line() => {
            text!(
                "this edition has no declarations, and a name has no spaces: a variable exists from its first mention",
                "esta edición no tiene declaraciones, y un nombre no lleva espacios: una variable existe desde su primera mención"
            )
        }
        _ => return None,
    })
}

fn statement(p: &Parser) -> Option<Text> {
    let dialect = p.syntax.rules();
    let read = dialect.spelling(Leer);
    let write = dialect.spelling(Escribir);
    let assign = dialect.spelling(Asignacion);
    let first = p.item_start().map(|first| first.kind);
    Some(match (p.nth(-1).kind, p.peek()) {
        (Leer | Escribir, _) => text!(
            "the list goes in parentheses: `{read}(a, b)`, `{write}(a, b)`",
            "la lista va entre paréntesis: `{read}(a, b)`, `{write}(a, b)`"
        ),
        (_, Constante | Suma | Resta | Multiplicacion | Division | Modulo)
            if first == Some(Leer) =>
        {
            text!(
                "`{read}` takes only the names of variables",
                "`{read}` solo admite nombres de variables"
            )
        }
        (Terminador, Constante) if p.nth(-2).kind == Constante && is_glued(p, 0) => {
            only_whole_numbers()
        }
        (Constante, Terminador) if p.nth(1).kind == Constante && is_glued(p, 1) => {
            only_whole_numbers()
        }
        (before, Resta) if before != Id && !dialect.allows(Feature::Negation) => text!(
            "this edition has no negative constants: write `0 - 5`",
            "esta edición no tiene constantes negativas: escribe `0 - 5`"
        ),
        (Id, ParenIzquierdo) if p.item_start() == Some(p.nth(-1)) => text!(
            "the only statements are `{assign}`, `{read}` and `{write}`",
            "las únicas sentencias son `{assign}`, `{read}` y `{write}`"
        ),
        _ => return None,
    })
}
