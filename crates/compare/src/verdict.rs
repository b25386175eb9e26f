//! What is said of one file.

use pl1_core::listing::Listing;
use pl1_core::{MAX_SHOWN, Span, Text, text};

use crate::{Criteria, NoteKind};

/// What a student's file is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Subject {
    /// The tokens.
    Tokens,
    /// The production numbers.
    Parse,
    /// The symbol tables.
    Symbols,
    /// The intermediate code.
    Code,
    /// The errors.
    Errors,
    /// What the program printed when the student's compiler ran it.
    Output,
}

impl Subject {
    /// Every subject.
    pub const ALL: &[Subject] =
        &[Self::Tokens, Self::Parse, Self::Symbols, Self::Code, Self::Errors, Self::Output];

    /// Its name in options, settings and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tokens => "tokens",
            Self::Parse => "parse",
            Self::Symbols => "symbols",
            Self::Code => "code",
            Self::Errors => "errors",
            Self::Output => "output",
        }
    }

    /// Says that this cannot be compared, and that those `offered` can.
    pub fn refusal(self, offered: &[Subject]) -> Text {
        let name = self.name();
        let offered = Text::either(offered.iter().map(|it| Text::code(it.name())));
        text!(
            "`{name}` cannot be compared in this language and phase: choose among {offered}",
            "`{name}` no se puede comparar en este lenguaje y esta fase: elige entre {offered}"
        )
    }
}

/// How a file fared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It means what the reference does.
    Same,
    /// It does not.
    Different,
    /// It is missing, or nothing could be made of it.
    Unreadable,
    /// pl1 reached a limit before it could tell.
    Undecided,
    /// There was nothing to compare it with. It earns and costs nothing.
    Skipped,
}

impl Status {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Same => "same",
            Self::Different => "different",
            Self::Unreadable => "unreadable",
            Self::Undecided => "undecided",
            Self::Skipped => "skipped",
        }
    }

    /// Whether the file was to be compared, and was not found to be the same.
    #[doc(hidden)]
    pub fn is_failure(self) -> bool {
        !matches!(self, Self::Same | Self::Skipped)
    }
}

/// One difference, or one note.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// What was expected, and what was found.
    pub message: Text,
    /// The place in the program.
    pub span: Option<Span>,
    /// The line of the student's file.
    pub line: Option<u32>,
    /// The kind of a note, or of a difference that is one only by strictness.
    pub kind: Option<NoteKind>,
}

/// The judgement of one file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// What the file is about.
    pub subject: Subject,
    /// Its name.
    pub file: Option<String>,
    /// How it fared.
    pub status: Status,
    /// The first hundred differences, or why it is unreadable or undecided.
    pub differences: Vec<Finding>,
    /// How many more differences there are.
    pub omitted: usize,
    /// What is odd about it, and yet no difference.
    pub notes: Vec<Finding>,
    /// For tokens, each of the student's codes with the kind that it was taken for.
    pub renaming: Vec<(String, &'static str)>,
}

impl Verdict {
    /// Whether something was compared, and all that was is the same as the reference.
    #[doc(hidden)]
    pub fn are_same(verdicts: &[Verdict]) -> bool {
        let mut compared = verdicts.iter().filter(|it| it.status != Status::Skipped).peekable();
        compared.peek().is_some() && compared.all(|it| it.status == Status::Same)
    }

    pub(crate) fn new(subject: Subject) -> Verdict {
        let (differences, notes, renaming) = Default::default();
        Verdict {
            subject,
            file: None,
            status: Status::Same,
            differences,
            omitted: 0,
            notes,
            renaming,
        }
    }

    pub(crate) fn unreadable(subject: Subject, why: Text) -> Verdict {
        let differences = vec![Finding { message: why, span: None, line: None, kind: None }];
        Verdict { status: Status::Unreadable, differences, ..Verdict::new(subject) }
    }

    pub(crate) fn undecided(subject: Subject, why: Text) -> Verdict {
        Verdict { status: Status::Undecided, ..Verdict::unreadable(subject, why) }
    }

    /// Starts from what was odd about a listing. One with items expected and none read is unreadable.
    pub(crate) fn of_listing<T>(
        subject: Subject,
        listing: &Listing<T>,
        text: &str,
        expects_items: bool,
    ) -> Result<Verdict, Text> {
        if listing.items.is_empty() && (expects_items || !listing.unreadable.is_empty()) {
            return Err(unrecognised(text));
        }
        let mut verdict = Verdict::new(subject);
        for (line, how) in &listing.departures {
            verdict.note(NoteKind::Format, None, Some(*line), how.clone());
        }
        if let [first, ..] = listing.unreadable[..] {
            let lines = Text::count(listing.unreadable.len(), &Text::new("line", "línea"));
            verdict.note(
                NoteKind::Format,
                None,
                Some(first),
                text!(
                    "{lines} could not be read, from here on",
                    "no se entiende: {lines}, a partir de aquí"
                ),
            );
        }
        Ok(verdict)
    }

    pub(crate) fn differ(
        &mut self,
        span: Option<Span>,
        line: Option<u32>,
        message: impl FnOnce() -> Text,
    ) {
        self.status = Status::Different;
        if self.differences.len() < MAX_SHOWN {
            self.differences.push(Finding { message: message(), span, line, kind: None });
        } else {
            self.omitted += 1;
        }
    }

    /// Adds a note, unless the same has been said.
    pub(crate) fn note(
        &mut self,
        kind: NoteKind,
        span: Option<Span>,
        line: Option<u32>,
        message: Text,
    ) {
        if self.notes.len() < MAX_SHOWN && self.notes.iter().all(|note| note.message != message) {
            self.notes.push(Finding { message, span, line, kind: Some(kind) });
        }
    }

    /// Leaves the file's contents uncompared, for a reason that is no fault of the student's.
    pub(crate) fn skip(mut self, why: Text) -> Verdict {
        self.note(NoteKind::Skipped, None, None, why);
        Verdict { status: Status::Skipped, ..self }
    }

    pub(crate) fn finish(mut self, file: Option<&str>, criteria: &Criteria) -> Verdict {
        self.file = file.map(str::to_owned);
        let counts = |note: &mut Finding| note.kind.is_some_and(|kind| criteria.counts(kind));
        for note in self.notes.extract_if(.., counts) {
            self.status = Status::Different;
            self.differences.push(note);
        }
        self.omitted += self.differences.len().saturating_sub(MAX_SHOWN);
        self.differences.truncate(MAX_SHOWN);
        self
    }
}

/// Why nothing could be read from `text`.
pub(crate) fn unrecognised(text: &str) -> Text {
    if text.trim().is_empty() {
        text!("the file is empty", "el fichero está vacío")
    } else {
        text!(
            "the file is in neither the course's format nor pl1's",
            "el fichero no está en el formato del curso ni en el de pl1"
        )
    }
}

/// The message for a place where something is missing, extra or changed.
pub(crate) fn mismatch(expected: Option<Text>, found: Option<Text>) -> Text {
    match (expected, found) {
        (Some(expected), Some(found)) => text!(
            "expected {expected}, found {found}",
            "se esperaba {expected}, pero aparece {found}"
        ),
        (Some(expected), None) => {
            text!("missing: expected {expected}", "falta: se esperaba {expected}")
        }
        (None, found) => {
            text!("extra: found {}", "sobra: aparece {}", Text::either(found.clone()))
        }
    }
}
