//! What each diagnostic code means, gathered from the crates that raise them.

use std::collections::BTreeMap;

use crate::settings::Settings;
use crate::{Code, Diagnostics, Language, Text, text};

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
    /// The subject of a code follows from its first two digits.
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

/// Gathers the files that all languages have `shared`, and then that of each of `languages`.
/// What is wrong with a file is reported, and the rest of it is still read.
///
/// A file is TOML, with a table for each code. `en` and `es` say what the code means, unless an
/// earlier file has. `wrong` and `mended` are an example, with its `dialect` or `invariant` if any.
#[doc(hidden)]
pub fn gather(
    shared: &[&str],
    languages: &[&Language],
    diagnostics: &mut Diagnostics,
) -> Vec<Explanation> {
    let mut all = Explanations::default();
    for file in shared {
        all.read(None, file, diagnostics);
    }
    for language in languages {
        all.read(Some(language.name), language.explanations, diagnostics);
    }
    all.0.into_values().collect()
}

#[derive(Default)]
struct Explanations(BTreeMap<String, Explanation>);

impl Explanations {
    fn read(&mut self, language: Option<&'static str>, file: &str, diagnostics: &mut Diagnostics) {
        let file = Settings::parse(file, diagnostics);
        for (code, place) in file.entries() {
            let entry = file.table(code, diagnostics);
            entry.allow(&["en", "es", "wrong", "mended", "dialect", "invariant"], &[], diagnostics);
            if let Err(expected) = self.add(language, code, &entry, diagnostics) {
                place.reject(expected, diagnostics);
            }
        }
    }

    /// Adds the meaning and the example of one code. An error tells what was expected of `entry`.
    fn add(
        &mut self,
        language: Option<&'static str>,
        code: &str,
        entry: &Settings,
        diagnostics: &mut Diagnostics,
    ) -> Result<(), Text> {
        let mut value = |key| entry.get(key)?.string(diagnostics).map(String::from);
        let no_meaning = || text!("both `en` and `es`", "tanto `en` como `es`");
        Code::spelt(code).ok_or_else(|| text!("a code such as E1204", "un código como E1204"))?;
        match (value("en"), value("es")) {
            (Some(english), Some(spanish)) => {
                let explanation = Explanation {
                    code: code.into(),
                    subject: Subject::of(code),
                    meaning: Text::owned(english, spanish),
                    examples: Vec::new(),
                };
                self.0.insert(code.into(), explanation);
            }
            (None, None) => {}
            _ => return Err(no_meaning()),
        }
        let examples = &mut self.0.get_mut(code).ok_or_else(no_meaning)?.examples;
        match (value("wrong"), value("mended")) {
            (Some(wrong), Some(mended)) => examples.push(Example {
                language,
                dialect: value("dialect"),
                invariant: value("invariant"),
                wrong,
                mended,
            }),
            (None, None) => {}
            _ => return Err(text!("both `wrong` and `mended`", "tanto `wrong` como `mended`")),
        }
        Ok(())
    }
}
