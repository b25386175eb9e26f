//! What a dialect adds to `phrases.toml`: its words, its sections, its operators and its comments.

use pl1_core::Phrasebook;

use super::dialect::{Declarations, Dialect, Feature};
use super::tokens::Kind::*;

/// The book settles what the editions leave open: spaces, letter case and the length of a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scanner {
    Book,
    Edition,
}

pub(super) fn of(dialect: &Dialect, scanner: Scanner) -> Phrasebook {
    let one = |text: &str| vec![text.to_owned()];
    // A phrase that uses a rule with no alternatives is none of this dialect's.
    let only_if = |condition: bool, text: &str| if condition { one(text) } else { Vec::new() };
    let or_nothing = |condition: bool, text: &str| one(if condition { text } else { "" });
    let section = |kind| or_nothing(dialect.has(kind), dialect.spelling(kind));

    let declaration = format!("{} $1{}", dialect.spelling(Declarar), dialect.spelling(Terminador));
    let declare = match dialect.declarations() {
        Declarations::Nowhere => "",
        Declarations::InSection => "$to(names; $declaration($1))",
        Declarations::AmongStatements => "$declaration($1)\n",
    };
    let operators = (Suma | Resta | Multiplicacion | Division | Modulo).iter();
    let operators = operators.filter(|&it| dialect.has(it)).map(|it| dialect.spelling(it).into());
    let mut layouts = ["tabs", "broken", "no-final-newline"].map(String::from).to_vec();
    layouts.extend(only_if(scanner == Scanner::Book, "tight"));
    layouts.extend(only_if(dialect.comment.is_some(), "comments"));

    let rules = vec![
        ("in_book", only_if(scanner == Scanner::Book, "")),
        ("layout", layouts),
        ("title", or_nothing(dialect.allows(Feature::ProgramName), " prueba")),
        ("first_section", section(Variables)),
        ("second_section", section(Codigo)),
        ("declaration", or_nothing(dialect.has(Declarar), &declaration)),
        ("declare", one(declare)),
        ("if_declared", only_if(dialect.has(Declarar), "")),
        ("operator", operators.collect()),
        ("sign", or_nothing(dialect.allows(Feature::Negation), "-")),
        ("comment", dialect.comment.iter().cloned().collect()),
    ];
    let respelt = Inicio | Fin | Leer | Escribir | Declarar | Asignacion | Terminador;
    let spellings = respelt.iter().map(|it| (it.describe().terminal, dialect.spelling(it).into()));
    Phrasebook { text: include_str!("../../phrases.toml"), rules, spellings: spellings.collect() }
}
