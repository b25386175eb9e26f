//! Errors and warnings, as data.

mod code;
pub mod explanations;
mod fault;
mod shared;
pub mod spelling;
mod text;

pub use self::code::{Code, Phase, Severity};
pub use self::fault::Fault;
pub use self::shared::SharedError;
pub use self::text::{Locale, Speaking, Text, describe_io_error};
use crate::{Origins, Span};

/// How many errors, and how many warnings, are kept for one file. The rest are counted.
pub const MAX_SHOWN: usize = 100;

/// A second place that a diagnostic points at.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The place.
    pub span: Span,
    /// What is there.
    pub text: Text,
}

/// One error or warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Its kind, which also tells its severity and phase.
    pub code: Code,
    /// Where it stands.
    pub span: Span,
    /// What is wrong.
    pub message: Text,
    /// Notes on `span` and on other places.
    pub labels: Vec<Label>,
    /// How to mend it.
    pub help: Option<Text>,
}

impl Diagnostic {
    /// The diagnostic of `fault` at `span`.
    pub fn new(span: Span, fault: &dyn Fault) -> Diagnostic {
        let message = Text::owned(fault.to_string(), fault.spanish());
        Diagnostic { code: fault.code(), span, message, labels: Vec::new(), help: fault.help() }
    }

    /// Whether this is an error and not a warning.
    pub fn is_error(&self) -> bool {
        self.code.severity() == Severity::Error
    }
}

/// The diagnostics of one file.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    /// How many were reported, by severity and phase. Each phase keeps its own first hundred, since any of them may turn
    /// out to be among the file's first.
    counts: [[usize; 4]; 2],
}

impl Diagnostics {
    /// Adds `fault`, and returns a way to say more about it.
    #[cold]
    pub fn report(&mut self, span: Span, fault: impl Fault) -> Report<'_> {
        let code = fault.code();
        let count = &mut self.counts[code.severity() as usize][code.phase() as usize];
        *count += 1;
        if *count > MAX_SHOWN {
            return Report::silent();
        }
        self.kept.push(Diagnostic::new(span, &fault));
        Report(self.kept.last_mut())
    }

    /// Those about a `part` of the text, as if it stood alone. Any outside it move to its nearer end.
    pub fn within(mut self, part: Span) -> Diagnostics {
        let moved = |span: Span| Span {
            start: span.start.clamp(part.start, part.end) - part.start,
            end: span.end.clamp(part.start, part.end) - part.start,
        };
        self.kept.retain(|diagnostic| diagnostic.is_error());
        self.counts[Severity::Warning as usize] = Default::default();
        for diagnostic in &mut self.kept {
            diagnostic.span = moved(diagnostic.span);
            diagnostic.labels.retain(|label| (part.start..part.end).contains(&label.span.start));
            for label in &mut diagnostic.labels {
                label.span = moved(label.span);
            }
        }
        self
    }

    /// Moves each diagnostic from a preprocessed text to the written one.
    pub(crate) fn relocate(&mut self, origins: &dyn Origins) {
        for diagnostic in &mut self.kept {
            for label in &mut diagnostic.labels {
                label.span = origins.written(label.span);
            }
            let more = origins.labels(diagnostic.span).into_iter();
            diagnostic.labels.extend(more.map(|(span, text)| Label { span, text }));
            diagnostic.span = origins.written(diagnostic.span);
        }
        // A mistake in a macro's body comes again with each use.
        let mut seen = std::collections::HashSet::new();
        self.retain(|it| seen.insert((it.span.range(), it.message.to_string())));
    }

    /// Forgets the diagnostics that are not to be kept.
    #[doc(hidden)]
    pub fn retain(&mut self, mut keep: impl FnMut(&Diagnostic) -> bool) {
        self.kept.retain(|it| {
            let is_kept = keep(it);
            if !is_kept {
                self.counts[it.code.severity() as usize][it.code.phase() as usize] -= 1;
            }
            is_kept
        });
    }

    /// How many errors `phase` found, kept or not.
    pub(crate) fn errors_in(&self, phase: Phase) -> usize {
        self.counts[Severity::Error as usize][phase as usize]
    }

    /// How many were reported, kept or not.
    pub fn count(&self, severity: Severity) -> usize {
        self.counts[severity as usize].iter().sum()
    }

    /// Whether any error was reported.
    pub fn has_errors(&self) -> bool {
        self.count(Severity::Error) > 0
    }

    /// The first [`MAX_SHOWN`] errors and warnings, in source order.
    pub fn shown(&self) -> Vec<&Diagnostic> {
        let mut shown: Vec<&Diagnostic> = self.kept.iter().collect();
        shown.sort_by_key(|diagnostic| (diagnostic.span.start, diagnostic.code.phase()));
        let mut seen = [0; 2];
        shown.retain(|diagnostic| {
            let seen = &mut seen[diagnostic.code.severity() as usize];
            *seen += 1;
            *seen <= MAX_SHOWN
        });
        shown
    }

    /// How many of `severity` are left out of [`Diagnostics::shown`].
    pub fn omitted(&self, severity: Severity) -> usize {
        self.count(severity).saturating_sub(MAX_SHOWN)
    }

    /// The errors among [`Diagnostics::shown`].
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.shown().into_iter().filter(|diagnostic| diagnostic.is_error())
    }

    /// The error that comes first in the source, to say more about it.
    pub fn first_error(&mut self) -> Report<'_> {
        let errors = self.kept.iter_mut().filter(|kept| kept.is_error());
        Report(errors.min_by_key(|error| (error.span.start, error.code.phase())))
    }

    /// The first lexical or syntax error that does not end before `span`.
    pub(crate) fn first_error_from(&mut self, span: Span) -> Option<&mut Diagnostic> {
        let is_from =
            |it: &&mut Diagnostic| it.span.start >= span.start || it.span.end > span.start;
        let errors =
            self.kept.iter_mut().filter(|it| it.is_error() && it.code.phase() <= Phase::Syntax);
        errors.filter(is_from).min_by_key(|error| (error.span.start, error.code.phase()))
    }

    /// Every diagnostic that is kept, to change its advice.
    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = &mut Diagnostic> {
        self.kept.iter_mut()
    }

    /// The syntax error at `span`, if it was kept.
    pub(crate) fn syntax_error_at(&mut self, span: Span) -> Option<&mut Diagnostic> {
        self.kept.iter_mut().rfind(|kept| kept.span == span && kept.code.phase() == Phase::Syntax)
    }
}

/// A diagnostic that was just reported. If it is not going to be shown, nothing here does anything.
#[derive(Debug)]
pub struct Report<'a>(Option<&'a mut Diagnostic>);

impl Report<'_> {
    pub(crate) fn silent() -> Self {
        Report(None)
    }

    /// Points at a place.
    pub fn label(mut self, span: Span, text: Text) -> Self {
        if let Some(diagnostic) = &mut self.0 {
            diagnostic.labels.push(Label { span, text });
        }
        self
    }

    /// Points at the declaration of the name that it is about.
    pub fn declared_at(self, span: Span) -> Self {
        self.label(span, Text::new("declared here", "se declara aquí"))
    }

    /// Says how to mend it, in place of any earlier advice.
    pub fn help(self, help: Text) -> Self {
        self.help_with(|| Some(help))
    }

    /// Adds a line of advice to any that there is.
    pub fn more_help(mut self, more: Text) -> Self {
        match self.0.as_mut().and_then(|diagnostic| diagnostic.help.take()) {
            Some(help) => self.help(crate::text!("{help}\n{more}", "{help}\n{more}")),
            None => self.help(more),
        }
    }

    /// Says how to mend it, unless there is advice already.
    pub fn or_help(mut self, help: Text) -> Self {
        if let Some(diagnostic) = &mut self.0 {
            diagnostic.help.get_or_insert(help);
        }
        self
    }

    /// Like [`Report::help`], for advice that is costly to find or may not exist.
    pub fn help_with(mut self, help: impl FnOnce() -> Option<Text>) -> Self {
        if let Some(diagnostic) = &mut self.0 {
            diagnostic.help = help().or(diagnostic.help.take());
        }
        self
    }
}
