//! What each diagnostic code means, gathered from the crates that raise them.

use std::collections::BTreeMap;

use pl1_core::Text;
use serde::Deserialize;

use crate::LANGUAGES;

/// The meaning of one diagnostic code.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The code, such as `E0101`.
    pub code: String,
    /// The kind of text that raises it, which is the kind of its examples.
    pub subject: Subject,
    /// What it means.
    pub meaning: Text,
    /// An example from each language that gives one.
    pub examples: Vec<Example>,
}

/// The kind of text that a code is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// A program.
    Program,
    /// A program that is run, with no input.
    Run,
    /// A file of settings in TOML, such as a dialect.
    Settings,
    /// A grammar, as `pl1 grammar` reads it.
    Grammar,
}

impl Subject {
    /// The first two digits of a code tell.
    fn of(code: &str) -> Subject {
        match code.as_bytes() {
            [_, b'6', ..] => Subject::Grammar,
            [_, b'7', ..] => Subject::Settings,
            [_, _, b'3', ..] => Subject::Run,
            _ => Subject::Program,
        }
    }

    /// The name that JSON uses.
    pub fn name(self) -> &'static str {
        match self {
            Subject::Program => "program",
            Subject::Run => "run",
            Subject::Settings => "settings",
            Subject::Grammar => "grammar",
        }
    }
}

/// A text that raises a code, and the same one mended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The name of its language. A grammar has none.
    pub language: Option<&'static str>,
    /// Its dialect, unless that is the default.
    pub dialect: Option<String>,
    /// The invariant that it is run with.
    pub invariant: Option<String>,
    /// The text with the fault.
    pub wrong: String,
    /// The text without it.
    pub mended: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    en: Option<String>,
    es: Option<String>,
    dialect: Option<String>,
    invariant: Option<String>,
    wrong: Option<String>,
    mended: Option<String>,
}

/// Every code, in order.
pub fn explanations() -> Vec<Explanation> {
    let files = LANGUAGES.iter().map(|language| (Some(language.name), language.explanations));
    let mut all: BTreeMap<String, Explanation> = BTreeMap::new();
    let shared = [pl1_core::EXPLANATIONS, pl1_vm::EXPLANATIONS, pl1_grammar_lab::EXPLANATIONS];
    for (language, file) in shared.map(|file| (None, file)).into_iter().chain(files) {
        for (code, entry) in toml::from_str::<BTreeMap<String, Entry>>(file).unwrap_or_default() {
            if let (Some(english), Some(spanish)) = (entry.en, entry.es) {
                let (subject, meaning) = (Subject::of(&code), Text::owned(english, spanish));
                all.insert(
                    code.clone(),
                    Explanation { code: code.clone(), subject, meaning, examples: Vec::new() },
                );
            }
            if let (Some(explanation), Some(wrong), Some(mended)) =
                (all.get_mut(&code), entry.wrong, entry.mended)
            {
                explanation.examples.push(Example {
                    language,
                    dialect: entry.dialect,
                    invariant: entry.invariant,
                    wrong,
                    mended,
                });
            }
        }
    }
    all.into_values().collect()
}
