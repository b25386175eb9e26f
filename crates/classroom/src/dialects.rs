//! From what the user has said of the language and the dialect to a front end, or to some candidates.

use std::path::Path;
use std::sync::Arc;

use pl1_core::detection::{Candidates, Confidence, Detection};
use pl1_core::settings::Settings;
use pl1_core::{Diagnostics, Frontend, Language, Source, Text, text};

use crate::files::{self, Problem};

/// The dialect that asks for detection.
pub const AUTO: &str = "auto";

/// How the front end of a program is found.
#[derive(Clone)]
#[non_exhaustive]
pub enum Choice {
    /// What was said leaves only this one.
    Known(Arc<dyn Frontend>),
    /// The language is known, and the text tells the dialect.
    AmongDialects(Candidates),
    /// The text tells the language too, if it is a program.
    AmongLanguages(Candidates),
}

impl Choice {
    /// Makes what it can of a `language` and a `dialect`. A dialect file is relative to `folder`.
    pub fn new(
        languages: &[&'static Language],
        language: Option<&'static Language>,
        dialect: Option<&str>,
        folder: &Path,
    ) -> Result<Choice, Problem> {
        let is_auto = dialect.is_some_and(|it| it.eq_ignore_ascii_case(AUTO));
        let known =
            |language| Ok(Choice::Known(files::frontend(language, dialect, folder)?.into()));
        match (language, dialect) {
            (Some(language), _) if is_auto => {
                Ok(Choice::AmongDialects(Candidates::of(&[language])))
            }
            (Some(language), _) => known(language),
            (None, Some(file)) if files::is_dialect_file(file) => {
                known(language_of_file(languages, &files::read(&folder.join(file), file)?)?)
            }
            (None, Some(name)) if !is_auto => {
                let frontends: Vec<_> =
                    languages.iter().filter_map(|it| it.dialect(name)).collect();
                match &frontends[..] {
                    [] => Err(no_such_dialect(languages, name).into()),
                    [only] => known(only.language()),
                    _ => Ok(Choice::AmongLanguages(Candidates::new(frontends))),
                }
            }
            (None, _) => Ok(Choice::AmongLanguages(Candidates::of(languages))),
        }
    }

    /// The front end for `programs`, with how it was found unless it was known. There is none if
    /// only the text could tell the language, and it is no program.
    pub fn make(&self, programs: &[&Source]) -> Option<(Arc<dyn Frontend>, Option<Detection>)> {
        let detection = match self {
            Choice::Known(frontend) => return Some((frontend.clone(), None)),
            Choice::AmongDialects(candidates) => candidates.detect(programs)?,
            Choice::AmongLanguages(candidates) => {
                candidates.detect(programs).filter(|it| it.confidence > Confidence::NoProgram)?
            }
        };
        Some((detection.frontend.clone(), Some(detection)))
    }
}

/// The language whose name or title is `name`.
pub fn language(languages: &[&'static Language], name: &str) -> Result<&'static Language, Text> {
    languages.iter().copied().find(|language| language.is_called(name)).ok_or_else(|| {
        let name = Text::code(name);
        let known = names(languages);
        text!(
            "there is no language {name}: choose {known}",
            "no existe el lenguaje {name}: elige {known}"
        )
    })
}

/// "`a`, `b` or `c`".
pub fn names(languages: &[&Language]) -> Text {
    Text::either(languages.iter().map(|language| Text::code(language.name)))
}

fn language_of_file(
    languages: &[&'static Language],
    file: &Source,
) -> Result<&'static Language, Problem> {
    let mut diagnostics = Diagnostics::default();
    let settings = Settings::parse(file.text(), &mut diagnostics);
    let named = settings.get("language").and_then(|name| name.string(&mut diagnostics));
    if diagnostics.has_errors() {
        return Err(Problem::Malformed(Box::new((file.clone(), diagnostics))));
    }
    let name = file.name();
    let found = match named {
        Some(named) => language(languages, named),
        None => (languages.iter().copied().find(|it| it.owns_unnamed_dialect_files))
            .ok_or_else(|| text!("it needs the key `language`", "le falta la clave `language`")),
    };
    Ok(found.map_err(|why| text!("{name}: {why}", "{name}: {why}"))?)
}

fn no_such_dialect(languages: &[&Language], name: &str) -> Text {
    let mut known: Vec<&str> = languages.iter().flat_map(|it| it.dialects).copied().collect();
    known.sort_unstable();
    known.dedup();
    let name = Text::code(name);
    let known = Text::either([AUTO].into_iter().chain(known).map(Text::code));
    text!(
        "no language has the dialect {name}: choose {known}",
        "ningún lenguaje tiene el dialecto {name}: elige {known}"
    )
}
