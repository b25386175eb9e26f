//! Writes test programs for any dialect, and shrinks one on which a compiler fails.
//!
//! A language gives a phrasebook: statements that are right, statements with one fault, and the
//! places where a statement can stand (see `book`). This crate puts them inside one another at
//! random, and the front end itself is the oracle: whatever it does not judge as intended is
//! dropped. So a phrase needs no word on which dialects have it.

mod assemble;
mod atoms;
mod book;
mod layout;
mod oracle;
mod phrases;
mod shrink;
mod suite;
mod template;
#[cfg(test)]
mod tests;

use pl1_core::{Code, Frontend, Phase, Text, text};

use crate::book::Book;
use crate::oracle::Oracle;
use crate::phrases::Phrases;

/// One test program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Program {
    /// What it tests, as a file's stem.
    pub name: String,
    /// Its text.
    pub text: String,
    /// Its one error, unless it is right.
    pub fault: Option<Code>,
}

/// What to give a generated program that reads.
pub const INPUT: &str = "3\n1\n4\n1\n5\n9\n2\n6\n5\n3\n5\n8\n9\n7\n9\n3\n2\n3\n8\n4\n6\n2\n6\n4\n";

/// The generator of one dialect.
pub struct Generator<'f> {
    oracle: Oracle<'f>,
    book: Book,
    phrases: Phrases,
}

impl<'f> Generator<'f> {
    /// Finds out which phrases the dialect has. It fails for a language with no phrasebook.
    pub fn new(frontend: &'f dyn Frontend) -> Result<Self, Text> {
        let title = frontend.language().title;
        let phrasebook = frontend.phrasebook().ok_or_else(|| {
            text!(
                "there is no generator of {title} programs",
                "no hay generador de programas de {title}"
            )
        })?;
        let book = Book::read(&phrasebook, &frontend.lexicon())?;
        let oracle = Oracle(frontend);
        let phrases = Phrases::available(&book, oracle);
        if phrases.right.is_empty() {
            return Err(text!(
                "no program could be written in this dialect",
                "no se ha podido escribir ningún programa en este dialecto"
            ));
        }
        Ok(Generator { oracle, book, phrases })
    }

    /// The suite of `seed`, right programs first: `count` of them, or as many as cover the dialect.
    /// It has no fault that is found after `last_phase`.
    pub fn suite(&self, seed: u64, count: Option<usize>, last_phase: Phase) -> Vec<Program> {
        suite::write(self, seed, count, last_phase)
    }

    /// The shortest text that can be reached from `program` and on which a compiler `still_fails`.
    /// Up to `last_phase` it stays right, or keeps its first error and gains no other.
    pub fn shrink(
        &self,
        program: &str,
        last_phase: Phase,
        still_fails: impl FnMut(&str) -> bool,
    ) -> String {
        shrink::shrink(self, program, last_phase, still_fails)
    }

    /// The rule of the language that a short `program` is about, in a sentence.
    pub fn rule_of(&self, program: &str, last_phase: Phase) -> Option<Text> {
        let topic = self.phrases.nearest(self.oracle, program, last_phase)?;
        Some(self.book.topics[topic].rule.clone())
    }
}
