//! The sets that a student can give, and the words that name them.

use std::ops::Range;

use pl1_core::Text;
use pl1_core::grammar::{Grammar, Symbol};

use super::names::{Names, not_a_nonterminal, not_a_production};
use super::{EMPTY, SetName};
use crate::Lab;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    First,
    Follow,
    Predict,
}

impl Kind {
    pub(super) fn of(word: &str) -> Option<Kind> {
        // `FIRST1` names the look-ahead too.
        let name = word.strip_suffix('1').unwrap_or(word);
        match name.to_lowercase().as_str() {
            "first" | "firsts" | "primeros" | "primero" | "prim" | "pri" | "cabecera" | "cab"
            | "iniciales" => Some(Kind::First),
            "follow" | "follows" | "siguientes" | "siguiente" | "sig" | "sgte" | "seguidores" => {
                Some(Kind::Follow)
            }
            "predict" | "pred" | "predicción" | "prediccion" | "directores" | "director"
            | "dir" | "sd" => Some(Kind::Predict),
            _ => None,
        }
    }

    /// Each word of `text` that names a kind of set, with its place.
    pub(super) fn all_in(text: &str) -> impl Iterator<Item = (Range<usize>, Kind)> {
        let mut next = 0;
        text.split_inclusive(|c: char| !c.is_alphanumeric()).filter_map(move |piece| {
            let start = next;
            next += piece.len();
            let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
            Some((start..start + word.len(), Kind::of(word)?))
        })
    }

    /// The one kind that a heading such as `Conjuntos FIRST:` names.
    pub(super) fn of_heading(text: &str) -> Option<Kind> {
        let mut kinds = Kind::all_in(text).map(|(_, kind)| kind);
        kinds.next().filter(|&first| kinds.all(|kind| kind == first))
    }
}

/// One set of a grammar.
#[derive(Clone, Debug)]
pub(super) enum Subject {
    OfNonterminal(SetName),
    FirstOfBody(Vec<Symbol>),
    Predict(u32),
}

/// A name that the grammar does not have. Telling it takes a search for a hint, so that waits.
#[derive(Clone, Debug)]
pub(super) enum Unknown {
    Nonterminal(String),
    Production(String),
}

impl Unknown {
    pub(super) fn text(&self, grammar: &Grammar) -> Text {
        match self {
            Unknown::Nonterminal(name) => not_a_nonterminal(name, grammar),
            Unknown::Production(text) => not_a_production(text),
        }
    }
}

impl Subject {
    /// The set of that `kind` of a nonterminal, a body or a production.
    pub(super) fn read(kind: Kind, text: &str, names: &Names) -> Result<Subject, Unknown> {
        let text = text.trim();
        match (kind, names.nonterminal(text)) {
            (Kind::First, Some(it)) => Ok(Subject::OfNonterminal(SetName::First(it))),
            (Kind::Follow, Some(it)) => Ok(Subject::OfNonterminal(SetName::Follow(it))),
            (Kind::First, None) if !text.is_empty() => {
                let of_rule = || names.body(names.split_rule(text).map_or(text, |(_, body)| body));
                let body = match names.production(text) {
                    Some(number) => Ok(names.grammar[number].body.clone()),
                    None => names.body(text).or_else(|_| of_rule()),
                };
                body.map(Subject::FirstOfBody).map_err(|word| Unknown::Nonterminal(word.into()))
            }
            (Kind::First | Kind::Follow, None) => Err(Unknown::Nonterminal(text.into())),
            (Kind::Predict, _) => {
                let number = names.production(text).or_else(|| names.numbered(text));
                number.map(Subject::Predict).ok_or_else(|| Unknown::Production(text.into()))
            }
        }
    }

    pub(super) fn show(&self, grammar: &Grammar) -> String {
        match self {
            Subject::OfNonterminal(set) => set.show(grammar),
            Subject::FirstOfBody(body) if body.is_empty() => format!("FIRST({EMPTY})"),
            Subject::FirstOfBody(body) => {
                let names: Vec<&str> = body.iter().map(|&symbol| grammar.name(symbol)).collect();
                format!("FIRST({})", names.join(" "))
            }
            Subject::Predict(number) => format!("PREDICT({})", grammar.show(*number)),
        }
    }

    /// As a student writes them: with λ in the FIRST of what can be empty.
    pub(super) fn members<'l>(&self, lab: &Lab<'l>) -> Vec<&'l str> {
        match self {
            Subject::OfNonterminal(set) => set.members(lab),
            Subject::FirstOfBody(body) => {
                let mut first = lab.no_terminals();
                lab.sets.add_first(body, &mut first);
                let mut members = lab.names(&first);
                if lab.sets.is_nullable(body) {
                    members.push(EMPTY);
                }
                members
            }
            Subject::Predict(number) => lab.names(&lab.sets.predict(lab.grammar, *number)),
        }
    }
}

/// What a line says about one set.
pub(super) enum Claim {
    /// That it has these members, which are not yet told apart.
    Members(Subject, String),
    /// The set is of something that the grammar does not have.
    Unknown(Unknown),
    /// It looks like a set, and cannot be marked for this reason.
    Unclear(Text),
}

impl Claim {
    pub(super) fn new(subject: Result<Subject, Unknown>, members: &str) -> Claim {
        match subject {
            Ok(subject) => Claim::Members(subject, members.into()),
            Err(unknown) => Claim::Unknown(unknown),
        }
    }
}
