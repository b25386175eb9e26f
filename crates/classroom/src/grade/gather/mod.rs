//! Which of a student's files, stored or just written, says what about one program.

mod candidates;
mod grammar;
mod stored;
mod written;

use std::sync::OnceLock;

use pl1_core::{Source, Text, text};

use self::grammar::Grammars;
pub(super) use self::written::old_outputs;
use super::Suite;
use super::index::{Found, Index};
use super::suite::Program;
use crate::files::Start;
use crate::{Reference, Subject};

/// One student's hand-in, as far as it is the same for every program.
pub(super) struct Gatherer<'a> {
    suite: &'a Suite,
    stored: &'a Index,
    /// For each program of the suite, the stored files whose paths name it.
    by_program: OnceLock<Vec<Vec<&'a Found>>>,
    grammars: Grammars<'a>,
}

/// One program, and what is wanted about it.
#[derive(Clone, Copy)]
pub(super) struct Question<'a> {
    pub(super) program: &'a Program,
    pub(super) reference: &'a Reference<'a>,
    pub(super) subjects: &'a [Subject],
}

impl<'a> Gatherer<'a> {
    pub(super) fn new(suite: &'a Suite, stored: &'a Index) -> Self {
        Gatherer {
            suite,
            stored,
            by_program: OnceLock::new(),
            grammars: Grammars::new(suite, stored),
        }
    }
}

/// What a compiler that tells of no error has said.
fn silence() -> Start {
    Source::new("", "").map_err(|error| error.text()).into()
}

fn missing(name: &str) -> Text {
    text!("there is no file {}", "no hay ningún fichero {}", Text::code(name))
}
