//! Which files of a suite are its programs, and what language and dialect they are in.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use pl1_core::detection::{Candidates, Confidence};
use pl1_core::{Frontend, Language, Source, Text, text};

use super::settings::SuiteSettings;
use super::suite::name_of;
use super::{Options, other};
use crate::dialects::{self, AUTO, Choice};
use crate::files::{self, Problem};

pub(super) struct Contents {
    pub(super) programs: Vec<(PathBuf, Source)>,
    /// That of the students in no group.
    pub(super) frontend: Arc<dyn Frontend>,
    pub(super) notes: Vec<Text>,
}

pub(super) fn read(
    folder: &Path,
    paths: &[PathBuf],
    languages: &[&'static Language],
    options: &Options,
    settings: &SuiteSettings,
) -> Result<Contents, Problem> {
    let matched = settings.programs.as_ref().map(|it| it.select(paths, settings)).transpose()?;
    let matched = matched.as_deref();
    if other::is_chosen(options, settings) {
        let (paths, frontend) = other::open(matched, languages, options, settings)?;
        let programs = paths.iter().map(|path| open(path)).collect::<Result<_, _>>()?;
        return Ok(Contents { programs, frontend, notes: Vec::new() });
    }
    let paths = matched.unwrap_or(paths);
    let language = language(paths, languages, options, settings)?;
    let (dialect, dialect_folder) = match &options.dialect {
        Some(dialect) => (Some(dialect.as_str()), Path::new("")),
        None => (settings.dialect.as_deref(), folder),
    };
    let mut notes = Vec::new();
    let owned =
        paths.iter().filter(|path| matched.is_some() || language.is_some_and(|it| it.owns(path)));
    let mut programs = owned.map(|path| open(path)).collect::<Result<Vec<_>, _>>()?;
    let needs_programs = settings.generation.is_none();
    let dialect = if programs.is_empty() && needs_programs {
        let candidates = language.as_ref().map_or(languages, std::slice::from_ref);
        programs = plain_text_programs(paths, settings, &Candidates::of(candidates), &mut notes)?;
        dialect.or(Some(AUTO))
    } else {
        dialect
    };
    let sources: Vec<&Source> = programs.iter().map(|(_, source)| source).collect();
    let choice = Choice::new(languages, language, dialect, dialect_folder)?;
    let Some((mut frontend, detection)) = choice
        .make(&sources)
        .filter(|_| !sources.is_empty() || matches!(choice, Choice::Known(_)) && !needs_programs)
    else {
        let why = no_programs(languages, language);
        return Err(if language.is_none() { other::offer(&why) } else { why }.into());
    };
    if let Some(detection) = detection {
        let detection = detection.settled(&sources).unwrap_or(detection);
        let taken = detection.describe();
        notes.push(text!("the suite is read as {taken}", "la batería se lee como {taken}"));
        frontend = detection.frontend;
    }
    Ok(Contents { programs, frontend, notes })
}

fn open(path: &Path) -> Result<(PathBuf, Source), Text> {
    Ok((path.to_owned(), files::read(path, &name_of(path))?))
}

/// The language that was named, or else the only one that some extension stands for.
fn language(
    paths: &[PathBuf],
    languages: &[&'static Language],
    options: &Options,
    settings: &SuiteSettings,
) -> Result<Option<&'static Language>, Text> {
    if options.language.is_some() {
        return Ok(options.language);
    }
    if let Some(name) = &settings.language {
        return dialects::language(languages, name).map(Some).map_err(|why| other::offer(&why));
    }
    let mut owners = languages.iter().copied().filter(|it| paths.iter().any(|path| it.owns(path)));
    match (owners.next(), owners.next()) {
        (only, None) => Ok(only),
        _ => Err(no_programs(languages, None)),
    }
}

fn no_programs(languages: &[&Language], language: Option<&Language>) -> Text {
    let all = dialects::names(languages);
    match language.map(|language| language.title) {
        Some(title) => text!(
            "the suite has no {title} program",
            "la batería no tiene ningún programa de {title}"
        ),
        None => text!(
            "a suite is a folder of programs in one language: {all}",
            "una batería es una carpeta de programas de un solo lenguaje: {all}"
        ),
    }
}

/// The `.txt` files, but for the programs' input, the file of token names, and any that is no program.
fn plain_text_programs(
    paths: &[PathBuf],
    settings: &SuiteSettings,
    candidates: &Candidates,
    notes: &mut Vec<Text>,
) -> Result<Vec<(PathBuf, Source)>, Text> {
    let mut programs = Vec::new();
    for path in paths {
        let name = name_of(path);
        let lower = name.to_lowercase();
        if !lower.ends_with(".txt")
            || lower.ends_with(".input.txt")
            || settings.names.as_ref() == Some(&name)
        {
            continue;
        }
        let (path, source) = open(path)?;
        let is_listed = settings
            .case_weights
            .iter()
            .any(|(key, _)| *key == name || Some(key.as_ref()) == path.file_stem());
        let looks_like_one = || {
            candidates.detect(&[&source]).is_some_and(|it| it.confidence > Confidence::NoProgram)
        };
        if is_listed || looks_like_one() {
            programs.push((path, source));
        } else {
            notes.push(text!(
                "{name} is left out, as it looks like no program: name it under `[cases]` in pl1.toml to grade it",
                "{name} se deja fuera porque no parece un programa: nómbralo en `[cases]` de pl1.toml para calificarlo"
            ));
        }
    }
    Ok(programs)
}
