//! Marks a student's own FIRST and FOLLOW sets.

use pl1_core::grammar::{Grammar, Symbol};
use pl1_core::{Source, Text, listing, spelling, text};

use crate::Lab;

const EMPTY: &str = "λ";

/// FIRST or FOLLOW of one nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum SetName {
    First(usize),
    Follow(usize),
}

pub(crate) fn is_empty_word(word: &str) -> bool {
    matches!(word.to_lowercase().as_str(), "λ" | "ε" | "ϵ" | "ɛ" | "lambda" | "epsilon" | "eps")
}

impl SetName {
    /// Finds `FIRST(A)` or `FOLLOW A`, in English or Spanish, and gives what stands before and after.
    pub(crate) fn find<'t>(
        text: &'t str,
        grammar: &Grammar,
    ) -> Option<(&'t str, Result<SetName, Text>, &'t str)> {
        type Make = fn(usize) -> SetName;
        let words: [(&str, Make); 8] = [
            ("first", Self::First),
            ("primeros", Self::First),
            ("primero", Self::First),
            ("prim", Self::First),
            ("follow", Self::Follow),
            ("siguientes", Self::Follow),
            ("siguiente", Self::Follow),
            ("sig", Self::Follow),
        ];
        let lower = text.to_ascii_lowercase();
        let stands_alone = |&(at, word, _): &(usize, &str, Make)| {
            !text[..at].ends_with(char::is_alphanumeric)
                && !text[at + word.len()..].starts_with(char::is_alphanumeric)
        };
        let has_bracket = |end: usize| text[end..].trim_start().starts_with(['(', '[']);
        // A terminal may be called `first` too.
        let (at, word, make) = words
            .into_iter()
            .flat_map(|(word, make)| lower.match_indices(word).map(move |(at, _)| (at, word, make)))
            .filter(stands_alone)
            .min_by_key(|&(at, word, _)| (!has_bracket(at + word.len()), at))?;
        let rest = text[at + word.len()..].trim_start();
        let (name, after) = match rest.strip_prefix(['(', '[']) {
            Some(inside) => inside.split_once([')', ']'])?,
            None => rest.split_at(rest.find([' ', ':', '='])?),
        };
        let name = name.trim().replace('’', "'");
        let nonterminal = grammar
            .nonterminal(&name)
            .or_else(|| grammar.nonterminal(&name.trim_matches(['<', '>']).replace(' ', "_")));
        let unknown = || {
            let problem = text!(
                "{} is not a nonterminal of the grammar",
                "{} no es un no terminal de la gramática",
                Text::code(&name)
            );
            spelling::suggest(&name, grammar.nonterminals())
                .map_or(problem.clone(), |hint| text!("{problem}: {hint}", "{problem}: {hint}"))
        };
        Some((&text[..at], nonterminal.map(make).ok_or_else(unknown), after))
    }

    pub(crate) fn nonterminal_name(self, grammar: &Grammar) -> &str {
        let (Self::First(nonterminal) | Self::Follow(nonterminal)) = self;
        grammar.name(Symbol::Nonterminal(nonterminal))
    }

    pub(crate) fn show(self, grammar: &Grammar) -> String {
        format!(
            "{}({})",
            if matches!(self, Self::First(_)) { "FIRST" } else { "FOLLOW" },
            self.nonterminal_name(grammar)
        )
    }

    /// As a student writes it: with λ in the FIRST of what can be empty.
    pub(crate) fn members<'l>(self, lab: &Lab<'l>) -> Vec<&'l str> {
        match self {
            Self::First(it) => lab
                .names(&lab.sets.first[it])
                .into_iter()
                .chain(lab.sets.nullable[it].then_some(EMPTY))
                .collect(),
            Self::Follow(it) => lab.names(&lab.sets.follow[it]),
        }
    }
}

/// The mark of one set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mark {
    /// Such as `FOLLOW(A)`.
    pub set: String,
    /// The line that gives it.
    pub line: u32,
    /// The members that it lacks.
    pub missing: Vec<String>,
    /// The members that it should not have.
    pub extra: Vec<String>,
}

impl Mark {
    /// Whether the set is right.
    pub fn is_right(&self) -> bool {
        self.missing.is_empty() && self.extra.is_empty()
    }
}

/// Marks each line such as `FIRST(A) = { x, y, λ }`. Other lines are passed over.
pub fn mark_sets(lab: &Lab, file: &Source) -> Result<Vec<Mark>, Text> {
    let mut given = Vec::new();
    for (line, text) in
        listing::lines(file.text()).filter(|(_, text)| !text.starts_with(['#', '/']))
    {
        let (sets, members) = equation(text, lab.grammar);
        for set in sets {
            let set =
                set.map_err(|why| text!("{}:{line}: {why}", "{}:{line}: {why}", file.name()))?;
            given.push((line, set, members));
        }
    }
    if given.is_empty() {
        return Err(text!(
            "{} has no line such as `FIRST(A) = {{ x, y }}`",
            "{} no tiene ninguna línea como `FIRST(A) = {{ x, y }}`",
            file.name()
        ));
    }
    // A comma can be a member too, so the file is read both ways and gets the kinder marks.
    let readings = [by_commas, by_spaces].map(|split| {
        given.iter().map(|&(line, set, members)| mark(lab, line, set, split(members))).collect()
    });
    let mistakes = |marks: &Vec<Mark>| {
        marks.iter().map(|mark| mark.missing.len() + mark.extra.len()).sum::<usize>()
    };
    Ok(readings.into_iter().min_by_key(mistakes).unwrap_or_default())
}

/// The sets that a line such as `FIRST(E) = FIRST(T) = { x, y };` names, and what it says they hold.
fn equation<'t>(line: &'t str, grammar: &Grammar) -> (Vec<Result<SetName, Text>>, &'t str) {
    const LONGEST_CHAIN: usize = 100;
    let (mut sets, mut rest) = (Vec::new(), line);
    while sets.len() < LONGEST_CHAIN
        && let Some((before, set, after)) = SetName::find(rest, grammar)
        && (sets.is_empty() || before.is_empty())
        && let Some(members) = after.trim_start().strip_prefix(['=', ':'])
    {
        sets.push(set);
        rest = members.trim();
    }
    let in_braces = rest.strip_prefix('{').and_then(|inside| inside.rsplit_once('}'));
    (sets, in_braces.map_or(rest, |(members, _)| members))
}

fn by_spaces(members: &str) -> Vec<&str> {
    members.split_whitespace().collect()
}

fn by_commas(members: &str) -> Vec<&str> {
    let parts: Vec<&str> = members.split(',').map(str::trim).collect();
    let has_comma =
        parts.windows(2).any(|pair| matches!(pair, ["", ""] | ["'", "'"] | ["\"", "\""]));
    parts
        .into_iter()
        .filter(|part| !matches!(*part, "'" | "\""))
        .flat_map(str::split_whitespace)
        .chain(has_comma.then_some(","))
        .collect()
}

fn mark(lab: &Lab, line: u32, set: SetName, written: Vec<&str>) -> Mark {
    let known = |word: &str| lab.grammar.terminal(word).is_some();
    let written: indexmap::IndexSet<&str> =
        (written.into_iter().filter(|&word| known(word) || word != "∅"))
            .map(|word| match word {
                _ if known(word) => word,
                _ if is_empty_word(word) => EMPTY,
                "#" | "┤" | "⊣" | "eof" | "EOF" => Grammar::END_NAME,
                _ => word.trim_matches(['"', '\'']),
            })
            .collect();
    let right: indexmap::IndexSet<&str> = set.members(lab).into_iter().collect();
    Mark {
        set: set.show(lab.grammar),
        line,
        missing: right
            .iter()
            .filter(|member| !written.contains(*member))
            .map(|&member| member.into())
            .collect(),
        extra: written
            .iter()
            .filter(|member| !right.contains(*member))
            .map(|&member| member.into())
            .collect(),
    }
}
