//! What a language reads out of a student's file in its course's format.

mod pairs;

pub use self::pairs::read_pairs;
use crate::{Entry, Phase, Position, Text};

/// The items of a file, with what was odd about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Listing<T> {
    /// What could be read, in order.
    pub items: Vec<T>,
    /// Departures from the official format that could still be read, each kind at its first line.
    pub departures: Vec<(u32, Text)>,
    /// The lines that could not be read.
    pub unreadable: Vec<u32>,
}

impl<T> Default for Listing<T> {
    fn default() -> Self {
        Listing { items: Vec::new(), departures: Vec::new(), unreadable: Vec::new() }
    }
}

impl<T> Listing<T> {
    /// Records a departure, unless the same one has been seen.
    pub fn depart(&mut self, line: u32, how: Text) {
        const MOST: usize = 20;
        if self.departures.len() < MOST && self.departures.iter().all(|(_, seen)| *seen != how) {
            self.departures.push((line, how));
        }
    }
}

/// The lines of `text` that are not blank, trimmed, each with its number.
pub fn lines(text: &str) -> impl Iterator<Item = (u32, &str)> {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty())
}

/// A token as a student wrote it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListedToken<'a> {
    /// Its line in the student's file.
    pub line: u32,
    /// The student's name for its kind.
    pub code: &'a str,
    /// Its value, its place in a table, or what tells apart the lexemes of one code. It has no
    /// quotes, and is `None` in a format that has no attributes.
    pub attribute: Option<&'a str>,
    /// Whether the attribute was written in quotes.
    pub is_quoted: bool,
    /// Its text in the program.
    pub lexeme: Option<&'a str>,
    /// Its place in the program.
    pub position: Option<Position>,
}

impl<'a> ListedToken<'a> {
    /// A token with only a code.
    pub fn new(line: u32, code: &'a str) -> Self {
        ListedToken { line, code, ..Self::default() }
    }
}

/// A symbol table as a student wrote it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ListedTable {
    /// The line of its heading.
    pub line: u32,
    /// Its number. The global table has the lowest.
    pub number: u64,
    /// The word of its heading that may name its owner.
    pub title: String,
    /// Its symbols with their lines. Types have the names that pl1 gives them.
    /// A symbol's role is empty where the format does not tell it.
    pub entries: Vec<(u32, Entry)>,
    /// How much its format says of each symbol.
    pub coverage: Coverage,
    /// Symbols of some inner scope, where the format does not tell which.
    pub unplaced: Vec<(u32, Entry)>,
}

/// How much a format says of each symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coverage {
    /// Every attribute, so one that is left out is wrong.
    #[default]
    Whole,
    /// Some attributes, and only those are compared.
    Outline,
}

/// An instruction of intermediate code as a student wrote it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ListedInstruction<'a> {
    /// Its line.
    pub line: u32,
    /// Its operation, as pl1 spells it.
    pub operation: &'a str,
    /// The operands that say something.
    pub operands: Vec<&'a str>,
}

/// What a line of a compiler's output stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputLine {
    /// A part of some listing, where the word "error" tells of no error.
    Listing,
    /// An error of this class.
    Error(Phase),
}
