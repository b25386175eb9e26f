//! Reference front ends for the teaching languages of five compiler courses.
//!
//! Pick a [`Language`], take a [`Frontend`] from it, and give that a [`Source`]:
//!
//! ```
//! use pl1::{Artefact, Request, Source};
//!
//! let frontend = pl1::language("ces").ok_or("no such language")?.frontend();
//! let source = Source::new("hola.ces", "vacio principal() { escribeEnt(n); }")?;
//! let analysis = frontend.analyse(&source, Request::default().emit([Artefact::Parse]));
//!
//! let error = analysis.diagnostics.errors().next().ok_or("no error")?;
//! assert_eq!(error.code.to_string(), "E0201");
//! assert_eq!(source.position(error.span).column, 32);
//!
//! let mut parse = Vec::new();
//! pl1::render::text::write(Artefact::Parse, &analysis, &mut parse)?;
//! assert!(parse.starts_with(b"1 3 7 12 "));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod explain;

use std::path::Path;

pub use pl1_classroom as classroom;
pub use pl1_core as toolkit;
pub use pl1_core::{
    Analysis, Artefact, CourseFile, Diagnostic, Frontend, Language, Locale, Phase, Request,
    Severity, Source, Text,
};
pub use pl1_grammar_lab as grammar_lab;
pub use pl1_render as render;
pub use pl1_vm as vm;

pub use crate::explain::{Example, Explanation, Subject, explanations};

/// Every language.
pub static LANGUAGES: &[&Language] = &[
    &pl1_ces::LANGUAGE,
    &pl1_micro::LANGUAGE,
    &pl1_jspdl::LANGUAGE,
    &pl1_lamport::LANGUAGE,
    &pl1_sdl::LANGUAGE,
];

/// The language of that name, in any letter case.
pub fn language(name: &str) -> Option<&'static Language> {
    LANGUAGES.iter().copied().find(|language| language.name.eq_ignore_ascii_case(name))
}

/// The language that a file's extension stands for, in any letter case.
pub fn language_of(path: &Path) -> Option<&'static Language> {
    LANGUAGES.iter().copied().find(|language| language.owns(path))
}
