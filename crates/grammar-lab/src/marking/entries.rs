//! Reads the productions in one cell of a student's LL(1) table.

use pl1_core::grammar::Symbol;

use super::names::Names;
use super::typography::after_arrow;

/// What may stand between two productions of one cell.
const SEPARATORS: [&str; 8] = ["\n", " / ", "/", ",", ";", "|", " y ", " "];

/// How to take a `1` in a grammar that has the terminal `1`.
#[derive(Clone, Copy)]
pub(super) enum Digits {
    Numbers,
    Terminals,
}

pub(super) struct Entries<'n, 'g> {
    pub(super) names: &'n Names<'g>,
    pub(super) digits: Digits,
}

impl Entries<'_, '_> {
    /// The productions in a cell of the row of `head`, or else the text that is none.
    pub(super) fn read<'t>(&self, head: usize, cell: &'t str) -> Result<Vec<u32>, &'t str> {
        if let Some(number) = self.one(head, cell) {
            return Ok(vec![number]);
        }
        if is_blank(cell) {
            return Ok(Vec::new());
        }
        if let Some(numbers) = self.several(head, cell) {
            return Ok(numbers);
        }
        // A separator can be a terminal too, but a head with its arrow always starts a production.
        let mut numbers = Vec::new();
        for rule in self.split_at_heads(head, cell) {
            let unseparated = rule.strip_suffix(['/', ',', ';', '|']).unwrap_or(rule).trim();
            numbers.push(
                self.one(head, unseparated).or_else(|| self.one(head, rule)).ok_or(unseparated)?,
            );
        }
        Ok(numbers)
    }

    fn several(&self, head: usize, cell: &str) -> Option<Vec<u32>> {
        SEPARATORS.iter().find_map(|&separator| {
            let parts = cell.split(separator).map(str::trim).filter(|part| !part.is_empty());
            // Spaces also stand between the symbols of a body, so they separate only numbers.
            let read = |part| {
                if separator == " " { self.names.numbered(part) } else { self.one(head, part) }
            };
            parts.map(read).collect::<Option<Vec<u32>>>().filter(|numbers| numbers.len() > 1)
        })
    }

    fn split_at_heads<'t>(&self, head: usize, cell: &'t str) -> Vec<&'t str> {
        let name = self.names.grammar.name(Symbol::Nonterminal(head));
        let starts_rule = |&at: &usize| at > 0 && after_arrow(&cell[at + name.len()..]).is_some();
        let mut rules = Vec::new();
        let mut start = 0;
        for end in
            cell.match_indices(name).map(|(at, _)| at).filter(starts_rule).chain([cell.len()])
        {
            rules.push(cell[start..end].trim());
            start = end;
        }
        rules
    }

    /// One production: by its number, written out, by its body alone, or with its number beside it.
    fn one(&self, head: usize, text: &str) -> Option<u32> {
        let written = || self.written(head, text);
        let numbered = || self.names.numbered(text);
        let found = match self.digits {
            Digits::Numbers => numbered().or_else(written),
            Digits::Terminals => written().or_else(numbered),
        };
        found.or_else(|| self.labelled(head, text))
    }

    fn written(&self, head: usize, text: &str) -> Option<u32> {
        let body = after_arrow(text).map_or(text, str::trim);
        self.names.production(text).or_else(|| self.names.alternative(head, body))
    }

    /// `2. A -> x` or `A -> x (2)`. The student's own numbering may differ, so the text decides.
    fn labelled(&self, head: usize, text: &str) -> Option<u32> {
        let is_label = |label: &str| {
            let digits = label.trim_matches(['(', ')', '[', ']', '.', ':', 'P', 'p']);
            digits.parse::<u32>().is_ok() && self.names.exactly(label).is_none()
        };
        let before =
            text.split_once(' ').filter(|(label, _)| is_label(label)).map(|(_, rule)| rule);
        let after = || {
            let (rule, label) = text.rsplit_once([' ', ','])?;
            let rule = rule.trim_end().trim_end_matches(',');
            (is_label(label) && (label.starts_with(['(', '[']) || text.contains(',')))
                .then_some(rule)
        };
        let rule = before.or_else(after)?.trim();
        self.names
            .production(rule)
            .or_else(|| self.written(head, rule).filter(|_| self.names.numbered(rule).is_none()))
    }
}

/// What students write in a cell that has no production.
pub(super) fn is_blank(cell: &str) -> bool {
    const WORDS: [&str; 9] = ["∅", "error", "err", "sync", "synch", "sinc", "n/a", "·", "×"];
    cell.chars().all(|c| c == '-') || WORDS.contains(&cell.to_lowercase().as_str())
}
