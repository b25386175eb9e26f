//! Tells apart the members of a set as a student wrote it.

use indexmap::IndexSet;
use pl1_core::grammar::Symbol;

use super::EMPTY;
use super::names::{LONGEST_NAME, Names};
use super::subject::Kind;

/// What stands between two members. Spaces always do.
#[derive(Clone, Copy)]
pub(super) enum Punctuation {
    Commas,
    Spaces,
    Semicolons,
}

impl Punctuation {
    pub(super) const ALL: [Punctuation; 3] = [Self::Commas, Self::Spaces, Self::Semicolons];

    fn split(self, list: &str) -> Vec<&str> {
        let sign = match self {
            Self::Commas => ",",
            Self::Semicolons => ";",
            Self::Spaces => return list.split_whitespace().collect(),
        };
        let parts: Vec<&str> = list.split(sign).map(str::trim).collect();
        let is_quote = |part: &str| matches!(part, "'" | "\"" | "`");
        // As in `a, ,, b` or `a, ',', b`.
        let is_member =
            parts.windows(2).any(|it| it[0] == it[1] && (it[0].is_empty() || is_quote(it[0])));
        let mut words: Vec<&str> = parts
            .into_iter()
            .filter(|part| !is_quote(part))
            .flat_map(str::split_whitespace)
            .collect();
        if is_member {
            words.push(sign);
        }
        words
    }
}

/// The members of `list`, by the grammar's own names where it has them.
pub(super) fn members(list: &str, punctuation: Punctuation, names: &Names) -> IndexSet<String> {
    let list = without_gloss(list, names);
    let words = punctuation.split(&list);
    let mut members = IndexSet::new();
    let mut rest = &words[..];
    while let [word, ..] = rest {
        let (member, length) = spaced_name(rest, names).unwrap_or((name_of(word, names), 1));
        if member != "∅" || names.exactly(member).is_some() {
            members.insert(member.to_owned());
        }
        rest = &rest[length..];
    }
    members
}

/// A terminal such as `else if`, and how many of `words` it takes.
fn spaced_name<'g>(words: &[&str], names: &Names<'g>) -> Option<(&'g str, usize)> {
    const MOST_WORDS: usize = 4;
    (2..=words.len().min(MOST_WORDS)).rev().find_map(|count| {
        let symbol = names.symbol(&words[..count].join(" "))?;
        Some((names.grammar.name(symbol), count))
    })
}

fn name_of<'t>(word: &'t str, names: &Names<'t>) -> &'t str {
    match names.terminal(word) {
        Some(terminal) => names.grammar.name(Symbol::Terminal(terminal)),
        None if names.is_empty_word(word) => EMPTY,
        None => word.trim_matches(['"', '\'']),
    }
}

/// Drops the words in brackets from `$ (final de cadena)`.
fn without_gloss(list: &str, names: &Names) -> String {
    let gloss = || {
        let (before, after) = list.split_once('$')?;
        let (inside, after) = after.trim_start().strip_prefix('(')?.split_once(')')?;
        let is_prose = inside.starts_with(char::is_alphabetic)
            && inside.len() <= LONGEST_NAME
            && !inside
                .split([' ', ','])
                .all(|word| word.is_empty() || names.exactly(word).is_some());
        is_prose.then(|| format!("{before}$ {after}"))
    };
    gloss().unwrap_or_else(|| list.to_owned())
}

/// Whether all that `list` holds can be in a set of this grammar.
pub(super) fn is_all_known(list: &str, names: &Names) -> bool {
    let is_known = |member: &String| member == EMPTY || names.grammar.terminal(member).is_some();
    Punctuation::ALL.iter().any(|&it| members(list, it, names).iter().all(is_known))
}

/// The list of members that `text` ends in, after any working such as `FIRST(B) ∪ { x } =`.
/// There is none if the working stops short of it.
pub(super) fn final_list(text: &str, names: &Names) -> Option<String> {
    let text = without_remark(text.trim());
    // Braces and `=` can be terminals, so the plain reading comes first.
    if !names_a_set(text) && is_all_known(unwrapped(text, names), names) {
        return Some(unwrapped(text, names).into());
    }
    let ends_working = |&at: &usize| {
        let (before, after) = (text[..at].trim_end(), text[at + 1..].trim_start());
        before.ends_with(['}', ')', '∅']) && after.starts_with(['{', '∅'])
    };
    let last_sign = text.rmatch_indices('=').map(|(at, _)| at).find(ends_working);
    let result = last_sign.map_or(text, |at| text[at + 1..].trim());
    (!names_a_set(result)).then(|| joined(unwrapped(result, names)))
}

/// Whether a sum has a term such as `FIRST(B)`. Prose after the closing brace may name any set.
pub(super) fn names_a_set(sum: &str) -> bool {
    let end = sum.rfind('}').filter(|&at| !sum[at + 1..].trim_start().starts_with(UNIONS));
    let sum = &sum[..end.unwrap_or(sum.len())];
    Kind::all_in(sum).any(|(word, _)| sum[word.end..].starts_with(['(', '[']))
}

/// The signs of a union, as they are typed.
pub(super) const UNIONS: [char; 4] = ['∪', 'U', 'u', '+'];

/// Drops a comment that follows the closing brace, since it may hold braces of its own.
fn without_remark(text: &str) -> &str {
    let starts_remark =
        |rest: &str| ["//", "/*", "#", "<-", "←"].iter().any(|it| rest.starts_with(it));
    let mut ends = text.match_indices("} ").map(|(at, _)| at + 1);
    ends.find(|&end| starts_remark(text[end..].trim_start())).map_or(text, |end| &text[..end])
}

/// Makes one list of `a } ∪ { b`.
fn joined(list: &str) -> String {
    let mut joined = String::new();
    let mut rest = list;
    while let Some((before, after)) = rest.split_once('}') {
        let next = after
            .trim_start()
            .strip_prefix(UNIONS)
            .and_then(|it| it.trim_start().strip_prefix('{'));
        joined += before;
        joined.push(if next.is_some() { ' ' } else { '}' });
        rest = next.unwrap_or(after);
    }
    joined + rest
}

/// `text` without the braces or brackets round it, and what follows them.
fn unwrapped<'t>(text: &'t str, names: &Names) -> &'t str {
    let text = text.trim_start_matches(['`', ' ']);
    let text = text.strip_prefix("**").filter(|it| it.starts_with('{')).unwrap_or(text);
    let within = |open: &str, close: char| Some(text.strip_prefix(open)?.rsplit_once(close)?.0);
    let bracketed =
        |open: &str, close| within(open, close).filter(|_| names.exactly(open).is_none());
    let unclosed = || text.strip_prefix('{').filter(|_| names.exactly("{").is_none());
    within("{", '}')
        .or(bracketed("[", ']'))
        .or(bracketed("(", ')'))
        .or_else(unclosed)
        .unwrap_or(text)
}

/// The list in a cell of a table, where a dash is the empty set.
pub(super) fn list_in_cell(cell: &str, names: &Names) -> Option<String> {
    if matches!(cell, "-" | "--") && names.exactly(cell).is_none() {
        return Some(String::new());
    }
    final_list(cell, names)
}
