//! Files that may hold anything, and are told apart by what they hold.

use std::cell::OnceCell;

use pl1_compare::sorting;
use pl1_core::{Source, Text, text};

use super::Question;
use crate::files::Start;
use crate::grade::index::Found;
use crate::grade::names::Words;
use crate::{HandedIn, Subject};

/// How many files are read to find one program's artefacts.
const MOST_CANDIDATES: usize = 256;
/// Together they may take as much as this many files of the greatest size that is read.
const MOST_LONG_FILES: usize = 4;
/// Code, archives and documents, in which an artefact's words may well appear.
const NEVER_ARTEFACTS: [&str; 23] = [
    "java", "class", "jar", "py", "pyc", "c", "cpp", "h", "o", "cs", "rs", "go", "js", "sh", "exe",
    "ens", "zip", "pdf", "docx", "png", "html", "xml", "toml",
];

/// They are read only if the expected names lead nowhere.
pub(super) struct Candidates<'a> {
    question: Question<'a>,
    found: Vec<&'a Found>,
    read: OnceCell<Vec<Source>>,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(question: Question<'a>, found: impl Iterator<Item = &'a Found>) -> Self {
        Candidates { question, found: found.take(MOST_CANDIDATES).collect(), read: OnceCell::new() }
    }

    /// The one that holds `subject`, among these and the `streams`.
    pub(super) fn holding(&self, subject: Subject, streams: &[&Source]) -> Option<Start> {
        let pick = |files: &[&Source]| sorting::pick(self.question.reference, subject, files);
        let files: Vec<&Source> = self.sources().iter().collect();
        // A stream often has a trace of what a file has in full, but an error may be told anywhere.
        let file = match subject {
            Subject::Errors => pick(&[&files, streams].concat()),
            _ => pick(&files).or_else(|| pick(streams)),
        };
        file.map(taken)
    }

    /// One whose name says that it is about `subject`, though it holds nothing of the kind.
    pub(super) fn called(&self, subject: Subject) -> Option<Start> {
        let says_so = |file: &&Source| {
            let name = Words::of(file.name().rsplit('/').next().unwrap_or_default());
            words_for(subject).iter().any(|word| name.has(&Words::of(word)))
        };
        self.sources().iter().find(says_so).map(|file| taken(Ok(file.clone())))
    }

    fn sources(&self) -> &[Source] {
        self.read.get_or_init(|| {
            let Question { program, reference, .. } = self.question;
            let most = reference.most_bytes(Subject::Errors);
            let is_copy = |file: &Source| file.text().trim() == program.source.text().trim();
            let files = within_budget(&self.found, most).flat_map(|found| found.read(most).file);
            files.filter(|file| !is_copy(file)).collect()
        })
    }
}

/// Leaves out the longest files, so that the logs of an endless loop do not crowd out the rest.
fn within_budget<'f>(found: &[&'f Found], most: usize) -> impl Iterator<Item = &'f Found> {
    let size = |file: &Found| file.path.metadata().map_or(0, |it| it.len().min(most as u64));
    let mut by_size: Vec<(u64, usize)> = found.iter().map(|file| size(file)).zip(0..).collect();
    by_size.sort_unstable();
    let mut total = 0;
    by_size.retain(|&(size, _)| {
        total += size;
        total <= (MOST_LONG_FILES * most) as u64
    });
    by_size.sort_unstable_by_key(|&(_, index)| index);
    by_size.into_iter().map(|(_, index)| found[index])
}

/// What the name of a file about `subject` may say.
pub(super) fn words_for(subject: Subject) -> &'static [&'static str] {
    match subject {
        Subject::Tokens => &["token", "tokens"],
        Subject::Parse => &["parse"],
        Subject::Symbols => &["symbols", "simbolos", "tabla", "tablas", "ts"],
        Subject::Code => &["code", "codigo"],
        Subject::Errors => &["error", "errors", "errores"],
        Subject::Output => &["output", "salida"],
        _ => &[],
    }
}

pub(super) fn may_be_artefact(found: &Found) -> bool {
    let extension = found.path.extension().unwrap_or_default();
    !NEVER_ARTEFACTS.iter().any(|it| extension.eq_ignore_ascii_case(it))
}

/// With a remark that names the file.
pub(super) fn taken(file: HandedIn) -> Start {
    let name = file.as_ref().map(|it| Text::code(it.name()));
    let remark =
        name.map(|name| text!("{name} was taken for this", "se ha tomado {name} para esto"));
    Start { remarks: remark.into_iter().collect(), file }
}
