//! A language: the facts that hold for all of its dialects.

use crate::{Artefact, Diagnostics, Frontend, Source};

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
    /// Whether its programs can have several threads, whose interleavings are worth exploring.
    pub has_threads: bool,
    /// Reads a file that describes a dialect, if the language has such files.
    pub read_dialect: Option<DialectReader>,
    /// Writes the smallest dialect file for some programs, if the language can.
    #[doc(hidden)]
    pub infer_dialect: Option<DialectInferrer>,
    /// Whether a dialect file that names no language is one of its own.
    #[doc(hidden)]
    pub owns_unnamed_dialect_files: bool,
    pub(crate) preferred_dialects: &'static [&'static str],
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

/// Gives the text of a dialect file that starts from `base` and has only the options that `programs`
/// use, wrong ones included. There is none unless `base` is one of the language's built-in dialects.
#[doc(hidden)]
pub type DialectInferrer = fn(base: &dyn Frontend, programs: &[&Source]) -> Option<String>;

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
            preferred_dialects: &[],
            artefacts,
            explanations: "",
            execution: Execution::None,
            has_threads: false,
            read_dialect: None,
            infer_dialect: None,
            owns_unnamed_dialect_files: false,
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

    /// Names the dialects to take first, in this order, when several fit a text equally well.
    /// Without them, the default dialect is taken first.
    #[doc(hidden)]
    pub const fn preferring(self, preferred_dialects: &'static [&'static str]) -> Language {
        Language { preferred_dialects, ..self }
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

    /// Sets [`Language::has_threads`].
    pub const fn with_threads(self) -> Language {
        Language { has_threads: true, ..self }
    }

    /// Sets [`Language::read_dialect`].
    pub const fn with_dialect_files(self, read: DialectReader) -> Language {
        Language { read_dialect: Some(read), ..self }
    }

    /// Sets [`Language::infer_dialect`].
    #[doc(hidden)]
    pub const fn with_dialect_inference(self, infer: DialectInferrer) -> Language {
        Language { infer_dialect: Some(infer), ..self }
    }

    /// Sets [`Language::owns_unnamed_dialect_files`].
    #[doc(hidden)]
    pub const fn with_unnamed_dialect_files(self) -> Language {
        Language { owns_unnamed_dialect_files: true, ..self }
    }

    /// Whether `name` is its name or its title, in any letter case and with or without hyphens.
    #[doc(hidden)]
    pub fn is_called(&self, name: &str) -> bool {
        let bare = |name: &str| name.replace(['-', ' ', '_'], "").to_lowercase();
        [self.name, self.title].map(bare).contains(&bare(name))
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

    /// The front end of each built-in dialect, or the only one.
    pub fn frontends(&self) -> Vec<Box<dyn Frontend>> {
        match self.dialects {
            [] => vec![self.frontend()],
            names => names.iter().map(|name| (self.open)(name)).collect(),
        }
    }

    /// Which of [`Language::dialects`] a front end is called. The default one may carry no name.
    #[doc(hidden)]
    pub fn built_in_name(&self, frontend: &dyn Frontend) -> Option<&'static str> {
        let is_it = |name: &&str| frontend.dialect().is_none_or(|own| own == *name);
        self.dialects.iter().copied().find(is_it).filter(|_| frontend.language().name == self.name)
    }

    /// The front end of a built-in dialect.
    pub fn dialect(&self, name: &str) -> Option<Box<dyn Frontend>> {
        let known = self.dialects.iter().find(|known| known.eq_ignore_ascii_case(name))?;
        Some((self.open)(known))
    }
}
