//! Finds the artefacts among what a run wrote and printed.

use pl1_compare::sorting;
use pl1_core::{Source, Text, text};

use super::candidates::{Candidates, may_be_artefact, taken};
use super::{Gatherer, Question, missing, silence};
use crate::files::Start;
use crate::grade::index::Found;
use crate::grade::run::Run;
use crate::{Subject, Work};

impl Gatherer<'_> {
    /// From what a `run` wrote and printed.
    pub(in crate::grade) fn written(&self, question: Question, run: &Run) -> Work {
        let Question { program, reference, subjects } = question;
        // A compiler may name a file after the program, as in `tokens_a.js`.
        let is_candidate = |found: &&Found| {
            may_be_artefact(found) || found.name().ends_with(program.source.name())
        };
        let candidates = Candidates::new(question, run.written.files.iter().filter(is_candidate));
        let most = subjects.iter().map(|&it| reference.most_bytes(it)).max().unwrap_or_default();
        let [out, err] = run.ended.streams(most);
        let mut streams: Vec<&Source> = err.file.iter().collect();
        // Otherwise standard output belongs to the program, which may well print the word "error".
        if !subjects.contains(&Subject::Output) {
            streams.extend(&out.file);
        }
        let has_printed = out.file.as_ref().is_ok_and(|it| !it.text().trim().is_empty());
        let last_resort = |subject: Subject| match subject {
            // It may tell of a crash, after which a model's files cannot be trusted.
            Subject::Errors if reference.awaits_model() => Some(err.clone()),
            Subject::Errors => Some(silence()),
            Subject::Output if has_printed => Some(out.clone()),
            Subject::Output => candidates
                .called(subject)
                .or_else(|| run.ended.status.success().then(|| out.clone())),
            _ => {
                candidates.called(subject).or_else(|| has_printed.then(|| taken(out.file.clone())))
            }
        };
        let mut work = Work::default();
        for &subject in subjects {
            let names = self.suite.names_of_written(subject, program);
            let most = reference.most_bytes(subject);
            let file = (names.iter().find_map(|name| run.written.read(name, most)))
                .or_else(|| candidates.holding(subject, &streams))
                .or_else(|| last_resort(subject))
                .unwrap_or_else(|| Err(not_written(&names[0], run, &err)).into());
            file.add_to(&mut work, subject);
        }
        self.grammars.add_to(&mut work, question, Some(&run.written));
        work
    }
}

/// The files that came with the hand-in, held an artefact already, and were added to by `run`.
pub(in crate::grade) fn old_outputs(question: Question, run: &Run) -> Vec<String> {
    let Question { reference, subjects, .. } = question;
    let holds_artefact = |found: &&Found| {
        found.read(reference.most_bytes(Subject::Errors)).file.is_ok_and(|file| {
            subjects.iter().any(|&subject| sorting::pick(reference, subject, &[&file]).is_some())
        })
    };
    run.extended.files.iter().filter(holds_artefact).map(|it| it.relative.clone()).collect()
}

fn not_written(name: &str, run: &Run, err: &Start) -> Text {
    let first_line = err.file.as_ref().ok().and_then(|it| it.text().lines().next());
    let said = first_line.map(|line| format!(": {}", Text::excerpt(line))).unwrap_or_default();
    let (missing, status) = (missing(name), run.ended.describe_status());
    if run.written.files.is_empty() {
        text!(
            "{missing}, and nothing was printed ({status}{said})",
            "{missing} y no se escribió nada ({status}{said})"
        )
    } else {
        let written =
            Text::either(run.written.files.iter().take(6).map(|it| Text::code(&it.relative)));
        text!(
            "{missing}, and this is not in {written} ({status}{said})",
            "{missing}, y esto no está en {written} ({status}{said})"
        )
    }
}
