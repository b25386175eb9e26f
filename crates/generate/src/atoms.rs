//! A program as its tokens and comments, with the white space between them.

use pl1_core::{Artefact, Phase, Request, Source, TokenClass};

use crate::oracle::Oracle;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Atom {
    /// The white space before it.
    pub(crate) gap: String,
    pub(crate) text: String,
    /// A comment has none. The last atom is the end of the text.
    pub(crate) class: Option<TokenClass>,
}

impl Atom {
    /// How it changes the depth of brackets.
    pub(crate) fn nesting(&self) -> i32 {
        match &*self.text {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }
}

pub(crate) fn split(oracle: Oracle, text: &str) -> Vec<Atom> {
    let Ok(source) = Source::new("", text) else { return Vec::new() };
    let analysis = oracle
        .0
        .analyse(&source, Request::default().until(Phase::Lexical).emit([Artefact::Tokens]));
    let text = source.text();
    let mut atoms = Vec::new();
    let mut done = 0;
    for token in &analysis.tokens {
        let class = analysis.lexicon[token.kind].class;
        let start =
            if class == TokenClass::End { text.len() } else { done.max(token.span.start as usize) };
        let mut gap = &text[done..start];
        if let comment = gap.trim()
            && !comment.is_empty()
        {
            let (before, after) = gap.split_once(comment).unwrap_or_default();
            atoms.push(Atom { gap: before.into(), text: comment.into(), class: None });
            gap = after;
        }
        done = start.max(token.span.end as usize);
        atoms.push(Atom { gap: gap.into(), text: text[start..done].into(), class: Some(class) });
    }
    atoms
}

pub(crate) fn join<'a>(atoms: impl IntoIterator<Item = &'a Atom>) -> String {
    atoms.into_iter().flat_map(|atom| [&*atom.gap, &atom.text]).collect()
}

pub(crate) fn tokens(atoms: &[Atom]) -> impl Iterator<Item = &str> {
    atoms.iter().filter(|atom| atom.class.is_some()).map(|atom| &*atom.text)
}
