//! A dialect's grammar: the productions of `grammar.txt` that its options switch on.

use std::collections::HashSet;

use enumset::EnumSet;
use pl1_core::grammar::{Grammar, Written, upm};

use super::Dialect;
use crate::lexer::Kind;

/// Every production of every dialect.
pub(super) fn master() -> Grammar {
    upm::embedded(include_str!("../../grammar.txt"))
}

pub(super) fn of(dialect: &Dialect) -> Grammar {
    let master = master();
    let respell =
        |name| match EnumSet::<Kind>::all().iter().find(|kind| kind.describe().terminal == name) {
            Some(kind) => dialect.kinds.contains(kind).then(|| dialect.spelling(kind)),
            None => Some(name),
        };
    let allowed = master
        .productions()
        .map(|(_, it)| master.written(it))
        .filter(|it| is_switched_on(it, dialect));
    let mut productions: Vec<Written> = allowed
        .filter_map(|mut production| {
            production.body = production.body.into_iter().map(respell).collect::<Option<_>>()?;
            Some(production)
        })
        .collect();
    while drop_useless(&mut productions, &master) {}
    Grammar::new("START", &productions, &[])
}

/// After its label, a production's comment may say `if FEATURE` or `unless FEATURE`.
fn is_switched_on(production: &Written, dialect: &Dialect) -> bool {
    let has = |name| dialect.features.iter().any(|feature| format!("{feature:?}") == name);
    let words: Vec<&str> = production.comment.split_whitespace().skip(1).collect();
    words.chunks_exact(2).all(|condition| has(condition[1]) == (condition[0] == "if"))
}

/// Drops the productions that nothing uses or that use a nonterminal with none. Tells if there were any.
fn drop_useless(productions: &mut Vec<Written>, master: &Grammar) -> bool {
    let defined: HashSet<&str> = productions.iter().map(|it| it.head).collect();
    let used: HashSet<&str> = productions
        .iter()
        .flat_map(|it| it.body.iter().copied().filter(|&name| name != it.head))
        .chain(["START"])
        .collect();
    let before = productions.len();
    let exists = |name: &&str| master.nonterminal(name).is_none() || defined.contains(name);
    productions.retain(|it| used.contains(it.head) && it.body.iter().all(exists));
    productions.len() < before
}
