//! What a language offers to the driver and to programs that embed it.

use std::any::Any;

use crate::grammar::Grammar;
use crate::listing::{ListedInstruction, ListedTable, ListedToken, Listing};
use crate::{Analysis, Artefact, Diagnostics, Lexicon, Locale, Phase, Request, Source};

/// A language: its facts, and the way to each of its dialects.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Language {
    /// Its name on the command line.
    pub name: &'static str,
    /// Its name in prose.
    pub title: &'static str,
    /// The extensions of its files, in lower case and with no dot.
    pub extensions: &'static [&'static str],
    /// Its built-in dialects, the default first. Empty if it has only one form.
    pub dialects: &'static [&'static str],
    /// What it can emit.
    pub artefacts: &'static [Artefact],
    /// Its diagnostic codes with their examples, as TOML.
    pub explanations: &'static str,
    /// How its programs run.
    pub execution: Execution,
    /// Reads a file that describes a dialect, if the language has such files.
    pub read_dialect: Option<DialectReader>,
    open: fn(&str) -> Box<dyn Frontend>,
}

/// How the programs of a language run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Execution {
    /// They do not.
    None,
    /// The front end lowers them to an [`ir::Module`](crate::ir::Module).
    Lowered,
    /// Their `code` artefact is a C program.
    TranslatedToC,
}

/// Gives the front end that a dialect file describes, or what is wrong with the file.
pub type DialectReader = fn(&Source) -> Result<Box<dyn Frontend>, Diagnostics>;

impl Language {
    /// A language whose front ends come from `open`, given one of its dialects or `""`.
    pub const fn new(
        name: &'static str,
        title: &'static str,
        open: fn(&str) -> Box<dyn Frontend>,
    ) -> Language {
        use Artefact::{Ast, Grammar, Parse, Symbols, Tokens, Trace, Tree};
        let artefacts = &[Tokens, Grammar, Parse, Trace, Tree, Ast, Symbols];
        Language {
            name,
            title,
            extensions: &[],
            dialects: &[],
            artefacts,
            explanations: "",
            execution: Execution::None,
            read_dialect: None,
            open,
        }
    }

    /// Sets [`Language::extensions`].
    pub const fn with_extensions(self, extensions: &'static [&'static str]) -> Language {
        Language { extensions, ..self }
    }

    /// Sets [`Language::dialects`].
    pub const fn with_dialects(self, dialects: &'static [&'static str]) -> Language {
        Language { dialects, ..self }
    }

    /// Sets [`Language::artefacts`], which start as those that any language with a grammar has.
    pub const fn with_artefacts(self, artefacts: &'static [Artefact]) -> Language {
        Language { artefacts, ..self }
    }

    /// Sets [`Language::explanations`].
    pub const fn with_explanations(self, explanations: &'static str) -> Language {
        Language { explanations, ..self }
    }

    /// Sets [`Language::execution`].
    pub const fn with_execution(self, execution: Execution) -> Language {
        Language { execution, ..self }
    }

    /// Sets [`Language::read_dialect`].
    pub const fn with_dialect_files(self, read: DialectReader) -> Language {
        Language { read_dialect: Some(read), ..self }
    }

    /// Whether `path` has one of this language's extensions, in any letter case.
    pub fn owns(&self, path: &std::path::Path) -> bool {
        path.extension()
            .is_some_and(|it| self.extensions.iter().any(|own| it.eq_ignore_ascii_case(own)))
    }

    /// The front end of the default dialect.
    pub fn frontend(&self) -> Box<dyn Frontend> {
        (self.open)(self.dialects.first().unwrap_or(&""))
    }

    /// The front end of a built-in dialect.
    pub fn dialect(&self, name: &str) -> Option<Box<dyn Frontend>> {
        let known = self.dialects.iter().find(|known| known.eq_ignore_ascii_case(name))?;
        Some((self.open)(known))
    }
}

/// Something that a course's own tools write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CourseFile {
    /// An artefact.
    Artefact(Artefact),
    /// The list of errors.
    Errors,
    /// What a run prints when no artefact is asked for.
    Summary,
}

/// One dialect of one language, ready to analyse programs.
pub trait Frontend: Any + Send + Sync {
    /// Its language.
    fn language(&self) -> &'static Language;

    /// The name of its dialect, if the language has several.
    fn dialect(&self) -> Option<&str> {
        None
    }

    /// Its kinds of token.
    fn lexicon(&self) -> Lexicon<'_>;

    /// The grammar that its production numbers refer to.
    fn grammar(&self) -> Option<&Grammar>;

    /// Analyses a program. It builds what it can and never stops at the first error.
    fn analyse<'a>(&'a self, source: &'a Source, request: Request) -> Analysis<'a>;

    /// Lowers a right program together with a condition on its globals, or tells what is wrong
    /// with the `invariant`. `None` in a language that has no invariants.
    fn lower_with_invariant(
        &self,
        _program: &Source,
        _invariant: &Source,
    ) -> Option<Result<crate::ir::Module, Diagnostics>> {
        None
    }

    /// The first phase after which `artefact` exists.
    fn phase_of(&self, artefact: Artefact) -> Phase {
        artefact.phase()
    }

    /// The artefacts that its course hands in.
    fn hand_in(&self) -> &'static [Artefact] {
        &[Artefact::Tokens]
    }

    /// `file` in the course's own format, or `None` if the course has none for it.
    fn write_course(&self, _file: CourseFile, _: &Analysis, _: Locale) -> Option<String> {
        None
    }

    /// Reads a token listing in the course's format, if it has one.
    fn read_tokens<'a>(&self, _text: &'a str) -> Option<Listing<ListedToken<'a>>> {
        None
    }

    /// Reads symbol tables in the course's format, if it has one.
    fn read_symbols(&self, _text: &str) -> Option<Listing<ListedTable>> {
        None
    }

    /// Reads intermediate code, if the course compares it.
    fn read_code<'a>(&self, _text: &'a str) -> Option<Listing<ListedInstruction<'a>>> {
        None
    }

    /// Whether the course's own tools tell the line of an error of `phase`.
    fn tells_error_line(&self, _phase: Phase) -> bool {
        true
    }
}
