//! Finds the grammar that a student's parse refers to.

use std::sync::{Arc, OnceLock};

use pl1_compare::sorting::Shelf;
use pl1_core::{Source, Text, text};

use super::Question;
use super::candidates::may_be_artefact;
use crate::grade::Suite;
use crate::grade::index::{Found, Index};
use crate::{HandedIn, Reference, Subject, Work};

/// How many files are read to find a grammar, and how much of each.
const MOST_CANDIDATES: usize = 400;
const MOST_BYTES: usize = 1 << 18;

/// The grammars of one hand-in.
pub(super) struct Grammars<'a> {
    suite: &'a Suite,
    stored: &'a Index,
    /// The one with the name that the suite expects for all programs.
    shared: Option<Arc<HandedIn>>,
    others: OnceLock<Shelf>,
}

impl<'a> Grammars<'a> {
    pub(super) fn new(suite: &'a Suite, stored: &'a Index) -> Self {
        Grammars {
            suite,
            stored,
            shared: read(stored, &suite.shared_grammar),
            others: OnceLock::new(),
        }
    }

    /// Gives `work` the grammar of its parse. A run may have `written` it.
    pub(super) fn add_to(&self, work: &mut Work, question: Question, written: Option<&Index>) {
        let Some((_, Ok(parse))) = work.files.iter().find(|(it, _)| *it == Subject::Parse) else {
            return;
        };
        work.grammar = self.by_name(question, written);
        if work.grammar.is_some() {
            return;
        }
        work.grammar = self.by_content(question.reference, parse, written);
        let remark = match work.grammar.as_deref() {
            Some(Ok(file)) => text!(
                "{} was taken for its grammar",
                "se ha tomado {} como su gramática",
                Text::code(file.name())
            ),
            _ => text!(
                "the hand-in has no grammar that it fits, so pl1's stands in",
                "la entrega no tiene ninguna gramática que le corresponda, así que se usa la de pl1"
            ),
        };
        work.remarks.push((Subject::Parse, remark));
    }

    fn by_name(&self, question: Question, written: Option<&Index>) -> Option<Arc<HandedIn>> {
        let own_name = self.suite.file_name("grammar", question.program);
        let shared_name = &self.suite.shared_grammar;
        let stored = (own_name != *shared_name).then_some(self.stored);
        (written.and_then(|files| read(files, &own_name)))
            .or_else(|| read(stored?, &own_name))
            .or_else(|| read(written?, shared_name))
            .or_else(|| self.shared.clone())
    }

    /// One that the parse replays on. Failing that, a wrong parse is best explained on the
    /// student's own grammar, unless it is a parse of pl1's.
    fn by_content(
        &self,
        reference: &Reference,
        parse: &Source,
        written: Option<&Index>,
    ) -> Option<Arc<HandedIn>> {
        let fresh = written.map(shelf).unwrap_or_default();
        let stored = || self.others.get_or_init(|| shelf(self.stored));
        let fitting =
            fresh.replaying(reference, parse).or_else(|| stored().replaying(reference, parse));
        let ours = reference.frontend().grammar();
        if fitting.is_some() || ours.is_some_and(|ours| Shelf::replays(parse, ours)) {
            return fitting;
        }
        fresh.likeliest().or_else(|| stored().likeliest())
    }
}

fn read(files: &Index, name: &str) -> Option<Arc<HandedIn>> {
    files.read(name, MOST_BYTES).map(|it| Arc::new(it.file))
}

fn shelf(files: &Index) -> Shelf {
    let mut candidates: Vec<&Found> = files.files.iter().filter(|it| may_be_artefact(it)).collect();
    candidates.sort_by_key(|found| !found.relative.to_lowercase().contains("gram"));
    let is_short = |it: &&Found| it.path.metadata().is_ok_and(|it| it.len() <= MOST_BYTES as u64);
    let candidates = candidates.into_iter().take(MOST_CANDIDATES).filter(is_short);
    Shelf::new(candidates.flat_map(|found| found.read(MOST_BYTES).file))
}
