//! Judges students' output by its meaning, whatever names and layout they chose.
//!
//! [`compare`] holds one student's files against a [`Reference`]. This crate touches no file or
//! process, and names no language: each front end reads its own course's formats.

mod align;
mod code;
mod effort;
mod errors;
mod judge;
#[doc(hidden)]
pub mod model;
mod notes;
mod output;
mod own_formats;
mod parse;
mod plain;
mod reference;
pub mod report;
#[doc(hidden)]
pub mod sorting;
mod symbols;
mod tokens;
mod verdict;
mod vocabulary;

use std::sync::Arc;

use pl1_core::{Source, Text};

pub use crate::effort::require_effort;
pub use crate::judge::compare;
pub use crate::notes::NoteKind;
pub use crate::output::Limits;
pub use crate::plain::plain;
pub use crate::reference::Reference;
pub use crate::tokens::FixedNames;
pub use crate::verdict::{Finding, Status, Subject, Verdict};

/// A student's file, or why it cannot be read.
pub type HandedIn = Result<Source, Text>;

/// What one student handed in for one program.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Work {
    /// The files to judge.
    pub files: Vec<(Subject, HandedIn)>,
    /// The grammar that the parse refers to, unless that is pl1's.
    pub grammar: Option<Arc<HandedIn>>,
    /// What the student should know of how a file was found or read.
    #[doc(hidden)]
    pub remarks: Vec<(Subject, Text)>,
}

impl Work {
    /// These files, and the grammar that their parse refers to.
    pub fn new(files: Vec<(Subject, HandedIn)>, grammar: Option<Arc<HandedIn>>) -> Work {
        Work { files, grammar, remarks: Vec::new() }
    }
}

/// How to judge.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Criteria {
    /// Whether every note counts as a difference.
    pub is_strict: bool,
    /// The kinds of note that count even if not all do.
    pub strict_about: Vec<NoteKind>,
    /// Whether only the numbers in a program's output are compared.
    pub is_values_only: bool,
    /// Token codes whose meaning is given, and so not inferred.
    pub names: FixedNames,
}

impl Criteria {
    fn counts(&self, kind: NoteKind) -> bool {
        NoteKind::COUNTABLE.contains(&kind) && (self.is_strict || self.strict_about.contains(&kind))
    }
}
