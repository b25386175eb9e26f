//! Which of a student's files, stored or just written, says what about one program.

use std::cell::OnceCell;
use std::sync::{Arc, OnceLock};

use pl1_compare::sorting::{self, Shelf};
use pl1_core::{Source, Text, text};

use super::Suite;
use super::index::{Found, Index};
use super::names::{self, Words};
use super::run::Run;
use super::suite::Program;
use crate::files::Start;
use crate::{HandedIn, Reference, Subject, Work};

/// How many files are read to find one program's artefacts, and how many to find a grammar.
const MOST_CANDIDATES: usize = 64;
const MOST_GRAMMAR_CANDIDATES: usize = 400;
const MOST_GRAMMAR_BYTES: usize = 1 << 18;
/// Code, archives and documents, in which an artefact's words may well appear.
const NEVER_ARTEFACTS: [&str; 22] = [
    "java", "class", "jar", "py", "pyc", "c", "cpp", "h", "o", "cs", "rs", "go", "js", "sh", "exe",
    "zip", "pdf", "docx", "png", "html", "xml", "toml",
];

/// One student's hand-in, as far as it is the same for every program.
pub(super) struct Gatherer<'a> {
    suite: &'a Suite,
    stored: &'a Index,
    named_grammar: Option<Arc<HandedIn>>,
    grammars: OnceLock<Shelf>,
}

/// One program, and what is wanted about it.
#[derive(Clone, Copy)]
pub(super) struct Question<'a> {
    pub(super) program: &'a Program,
    pub(super) reference: &'a Reference<'a>,
    pub(super) subjects: &'a [Subject],
}

/// Files that may hold anything. They are read only if the expected names lead nowhere.
struct Candidates<'a> {
    question: Question<'a>,
    found: Vec<&'a Found>,
    read: OnceCell<Vec<Start>>,
}

impl<'a> Candidates<'a> {
    fn new(question: Question<'a>, found: impl Iterator<Item = &'a Found>) -> Self {
        let found = found.filter(|it| may_be_artefact(it)).take(MOST_CANDIDATES).collect();
        Candidates { question, found, read: OnceCell::new() }
    }

    fn sources(&self) -> Vec<&Source> {
        let Question { program, reference, .. } = self.question;
        let most = reference.most_bytes(Subject::Errors);
        let read = self.read.get_or_init(|| self.found.iter().map(|it| it.read(most)).collect());
        let is_copy = |file: &&Source| file.text().trim() == program.source.text().trim();
        read.iter().flat_map(|it| &it.file).filter(|it| !is_copy(it)).collect()
    }

    /// The one that holds `subject`, among these and the `streams`.
    fn holding(&self, subject: Subject, streams: &[&Source]) -> Option<Start> {
        let pick = |files: &[&Source]| sorting::pick(self.question.reference, subject, files);
        // A stream often has a trace of what a file has in full, but an error may be told anywhere.
        let file = match subject {
            Subject::Errors => pick(&[&self.sources(), streams].concat()),
            _ => pick(&self.sources()).or_else(|| pick(streams)),
        };
        file.map(taken)
    }

    /// One whose name says that it is about `subject`, though it holds nothing of the kind.
    fn called(&self, subject: Subject) -> Option<Start> {
        let words: &[&str] = match subject {
            Subject::Tokens => &["token", "tokens"],
            Subject::Parse => &["parse"],
            Subject::Symbols => &["symbols", "simbolos", "tabla", "tablas", "ts"],
            Subject::Code => &["code", "codigo"],
            Subject::Output => &["output", "salida"],
            _ => &[],
        };
        let says_so = |file: &&Source| {
            let name = Words::of(file.name().rsplit('/').next().unwrap_or_default());
            words.iter().any(|word| name.has(&Words::of(word)))
        };
        self.sources().into_iter().find(says_so).cloned().map(Ok).map(taken)
    }
}

fn may_be_artefact(found: &Found) -> bool {
    let extension = found.path.extension().unwrap_or_default();
    !NEVER_ARTEFACTS.iter().any(|it| extension.eq_ignore_ascii_case(it))
}

fn taken(file: HandedIn) -> Start {
    let name = file.as_ref().map(|it| Text::code(it.name()));
    let remark =
        name.map(|name| text!("{name} was taken for this", "se ha tomado {name} para esto"));
    Start { remarks: remark.into_iter().collect(), file }
}

fn silence() -> Start {
    Source::new("", "").map_err(|error| error.text()).into()
}

fn missing(name: &str) -> Text {
    text!("there is no file {}", "no hay ningún fichero {}", Text::code(name))
}

impl<'a> Gatherer<'a> {
    pub(super) fn new(suite: &'a Suite, stored: &'a Index) -> Self {
        let named_grammar = stored.read(&suite.shared_grammar, MOST_GRAMMAR_BYTES);
        Gatherer {
            suite,
            stored,
            named_grammar: named_grammar.map(|it| Arc::new(it.file)),
            grammars: OnceLock::new(),
        }
    }

    /// From the files that were handed in. `loss` is why some of them may be lacking.
    pub(super) fn stored(&self, question: Question, loss: Option<&Text>) -> Work {
        let Question { program, reference, subjects } = question;
        let name = |subject: Subject| self.suite.file_name(subject.name(), program);
        let candidates = OnceCell::new();
        let find = |&subject: &Subject| {
            self.stored.read(&name(subject), reference.most_bytes(subject)).or_else(|| {
                let candidates = candidates
                    .get_or_init(|| Candidates::new(question, self.about(program).into_iter()));
                candidates.holding(subject, &[]).or_else(|| candidates.called(subject))
            })
        };
        let files: Vec<Option<Start>> = subjects.iter().map(find).collect();
        let is_only_silence_due = subjects == [Subject::Errors] && reference.is_right();
        let may_be_silent = is_only_silence_due || files.iter().any(Option::is_some);
        let absent = |subject: Subject| match loss {
            // A compiler that finds no errors need not write a file of them.
            _ if subject == Subject::Errors && may_be_silent => silence(),
            Some(why) => Err(text!("{}; {why}", "{}; {why}", missing(&name(subject)))).into(),
            None => Err(missing(&name(subject))).into(),
        };
        let mut work = Work::default();
        for (&subject, file) in subjects.iter().zip(files) {
            file.unwrap_or_else(|| absent(subject)).add_to(&mut work, subject);
        }
        self.add_grammar(&mut work, question, None);
        work
    }

    /// The stored files that have the stem of `program` in their path, and no longer one of the suite.
    fn about(&self, program: &Program) -> Vec<&'a Found> {
        let programs = &self.suite.programs;
        let stem = Words::of(&program.stem);
        let is_about_it = |found: &&Found| {
            let path = names::without_copy_mark(&found.relative);
            let stems = programs.iter().map(|it| it.stem.as_str());
            Words::of(&path).has(&stem)
                && names::innermost_in(&path, stems)
                    .is_some_and(|it| programs[it].stem == program.stem)
        };
        let is_other_file =
            |found: &&Found| !found.name().eq_ignore_ascii_case(program.source.name());
        let files = self.stored.files.iter().filter(is_other_file).filter(|it| may_be_artefact(it));
        let about: Vec<&Found> = files.clone().filter(is_about_it).collect();
        if about.is_empty() && programs.len() == 1 { files.collect() } else { about }
    }

    /// From what a `run` wrote and printed.
    pub(super) fn written(&self, question: Question, run: &Run) -> Work {
        let Question { program, reference, subjects } = question;
        let candidates = Candidates::new(question, run.written.files.iter());
        let most = subjects.iter().map(|&it| reference.most_bytes(it)).max().unwrap_or_default();
        let [out, err] = run.ended.streams(most);
        // Standard output then belongs to the program, which may well print the word "error".
        let streams =
            if subjects.contains(&Subject::Output) { vec![&err] } else { vec![&err, &out] };
        let streams: Vec<&Source> = streams.into_iter().flat_map(|it| &it.file).collect();
        let mut work = Work::default();
        for &subject in subjects {
            let names = self.suite.names_of_written(subject, program);
            let file =
                names.iter().find_map(|name| run.written.read(name, reference.most_bytes(subject)));
            let file = file.or_else(|| candidates.holding(subject, &streams));
            let has_printed = out.file.as_ref().is_ok_and(|it| !it.text().trim().is_empty());
            let file = file.or_else(|| match subject {
                // It may tell of a crash, after which a model's files cannot be trusted.
                Subject::Errors if reference.awaits_model() => Some(err.clone()),
                Subject::Errors => Some(silence()),
                Subject::Output if has_printed => Some(out.clone()),
                Subject::Output => {
                    candidates.called(subject).or(run.ended.status.success().then(|| out.clone()))
                }
                _ => candidates.called(subject).or(has_printed.then(|| out.clone())),
            });
            file.unwrap_or_else(|| Err(not_written(&names[0], run, &err)).into())
                .add_to(&mut work, subject);
        }
        self.add_grammar(&mut work, question, Some(&run.written));
        work
    }

    fn add_grammar(&self, work: &mut Work, question: Question, written: Option<&Index>) {
        let Some((_, Ok(parse))) = work.files.iter().find(|(it, _)| *it == Subject::Parse) else {
            return;
        };
        let own_name = self.suite.file_name("grammar", question.program);
        let places = written
            .into_iter()
            .chain((own_name != self.suite.shared_grammar).then_some(self.stored));
        let own = places.into_iter().find_map(|files| files.read(&own_name, MOST_GRAMMAR_BYTES));
        let just_written = || written?.read(&self.suite.shared_grammar, MOST_GRAMMAR_BYTES);
        work.grammar =
            own.or_else(just_written).map(|it| Arc::new(it.file)).or(self.named_grammar.clone());
        if work.grammar.is_some() {
            return;
        }
        let fresh = written.map(shelf).unwrap_or_default();
        let shelves = || {
            [&fresh]
                .into_iter()
                .chain(std::iter::once_with(|| self.grammars.get_or_init(|| shelf(self.stored))))
        };
        let fits_ours = || {
            question.reference.frontend().grammar().is_some_and(|ours| Shelf::replays(parse, ours))
        };
        let found = shelves().find_map(|shelf| shelf.replaying(parse));
        work.grammar =
            found.or_else(|| shelves().find_map(Shelf::likeliest).filter(|_| !fits_ours()));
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
}

fn shelf(files: &Index) -> Shelf {
    let mut candidates: Vec<&Found> = files.files.iter().filter(|it| may_be_artefact(it)).collect();
    candidates.sort_by_key(|found| !found.relative.to_lowercase().contains("gram"));
    let candidates = candidates.into_iter().take(MOST_GRAMMAR_CANDIDATES);
    Shelf::new(candidates.flat_map(|found| found.read(MOST_GRAMMAR_BYTES).file))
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
