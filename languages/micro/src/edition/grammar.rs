//! An edition's grammar: the productions of `grammar.txt` that it has, in its own spelling.

use std::sync::LazyLock;

use enumset::EnumSet;
use pl1_core::grammar::{Grammar, Written, upm};

use super::dialect::{Declarations, Dialect, Feature};
use super::tokens::Kind;

/// Every production of every edition.
static MASTER: LazyLock<Grammar> = LazyLock::new(|| upm::embedded(include_str!("grammar.txt")));

pub(super) fn of(dialect: &Dialect) -> Grammar {
    let mut productions: Vec<Written> = Vec::new();
    for (_, production) in MASTER.productions() {
        let mut production = MASTER.written(production);
        if production.head == "unidad" {
            production.body.retain(|symbol| is_part_of_program(symbol, dialect));
        }
        let has_tokens = production.body.iter().all(|symbol| has_token(symbol, dialect));
        if has_tokens && is_switched_on(production.comment.trim(), dialect) {
            for symbol in &mut production.body {
                *symbol = kind_of(symbol).map_or(*symbol, |kind| dialect.spelling(kind));
            }
            productions.push(production);
        }
    }
    Grammar::new("objetivo", &productions, &[])
}

/// Whether the grammar has a use of its own for `word`, so that it cannot be a keyword.
pub(super) fn reserves(word: &str) -> bool {
    let is_class = kind_of(word).is_some_and(|kind| !kind.describe().is_fixed());
    word == "lambda" || is_class || MASTER.nonterminal(word).is_some()
}

fn kind_of(symbol: &str) -> Option<Kind> {
    EnumSet::<Kind>::all().iter().find(|kind| kind.describe().terminal == symbol)
}

fn has_token(symbol: &str, dialect: &Dialect) -> bool {
    kind_of(symbol).is_none_or(|kind| dialect.has(kind))
}

fn is_part_of_program(symbol: &str, dialect: &Dialect) -> bool {
    match symbol {
        "ID" => dialect.allows(Feature::ProgramName),
        "declaraciones" => dialect.declarations() == Declarations::InSection,
        _ => has_token(symbol, dialect),
    }
}

fn is_switched_on(label: &str, dialect: &Dialect) -> bool {
    match label {
        "OtraDeclaracion" | "UltimaDeclaracion" => {
            dialect.declarations() == Declarations::InSection
        }
        "Declarar" => dialect.declarations() == Declarations::AmongStatements,
        "SinSentencias" => dialect.allows(Feature::EmptyProgram),
        "Negacion" => dialect.allows(Feature::Negation),
        _ => true,
    }
}
