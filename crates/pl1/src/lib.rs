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
//!
//! [`testing`] has what snapshot tests need, and [`toolkit`] what a new language does. The features
//! `classroom` and `cli` are on by default. Without them nothing touches a file or starts a process.

pub mod testing;

use std::path::Path;

#[cfg(feature = "classroom")]
pub use pl1_classroom as classroom;
#[cfg(feature = "cli")]
pub use pl1_cli as cli;
pub use pl1_compare as compare;
pub use pl1_core as toolkit;
pub use pl1_core::explanations::{Example, Explanation, Subject};
pub use pl1_core::{
    Analysis, Artefact, CourseFile, Diagnostic, Frontend, Language, Locale, Phase, Request,
    Severity, Source, Text,
};
#[doc(hidden)]
pub use pl1_generate as generate;
pub use pl1_grammar_lab as grammar_lab;
pub use pl1_render as render;
pub use pl1_vm as vm;

/// Every language.
pub static LANGUAGES: &[&Language] = &[
    &pl1_ces::LANGUAGE,
    &pl1_micro::LANGUAGE,
    &pl1_jspdl::LANGUAGE,
    &pl1_lamport::LANGUAGE,
    &pl1_sdl::LANGUAGE,
];

/// The language of that name or title, in any letter case.
pub fn language(name: &str) -> Option<&'static Language> {
    LANGUAGES.iter().copied().find(|language| language.is_called(name))
}

/// The language that a file's extension stands for, in any letter case.
pub fn language_of(path: &Path) -> Option<&'static Language> {
    LANGUAGES.iter().copied().find(|language| language.owns(path))
}

/// What each diagnostic code means, in order.
pub fn explanations() -> Vec<Explanation> {
    explanations_of(LANGUAGES, &mut toolkit::Diagnostics::default())
}

fn explanations_of(languages: &[&Language], flaws: &mut toolkit::Diagnostics) -> Vec<Explanation> {
    let shared = [toolkit::EXPLANATIONS, vm::EXPLANATIONS, grammar_lab::EXPLANATIONS];
    toolkit::explanations::gather(&shared, languages, flaws)
}
