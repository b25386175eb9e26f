//! The failures that a hunt keeps, for the student to debug with and for the next hunt to try first.

use std::fs;
use std::path::{Path, PathBuf};

use pl1_core::{Source, Text, describe_io_error, text};
use pl1_generate::Generator;

use super::trial::Trial;
use super::{Failure, Plan};
use crate::grade::extension_of;
use crate::{files, interrupt};

/// Where they are, in the compiler's folder.
pub(super) const FOLDER: &str = "pl1-failures";
const MOST_PROGRAMS: usize = 500;
const MOST_BYTES: u64 = 1 << 18;

/// The short text files that `folder` itself has, in order of name.
pub fn programs_in(folder: &Path) -> Vec<Source> {
    let is_short =
        |path: &PathBuf| path.metadata().is_ok_and(|it| it.is_file() && it.len() <= MOST_BYTES);
    let mut paths: Vec<PathBuf> = folder
        .read_dir()
        .into_iter()
        .flatten()
        .flatten()
        .map(|it| it.path())
        .filter(is_short)
        .collect();
    paths.sort();
    let read = paths.iter().filter_map(|path| files::read(path, &path.display().to_string()).ok());
    read.take(MOST_PROGRAMS).collect()
}

/// Writes each program that is not there yet. None is ever overwritten or removed.
pub(super) fn save(
    plan: &Plan,
    generator: &Generator,
    trials: Vec<Trial>,
    notes: &mut Vec<Text>,
) -> Vec<Failure> {
    let folder = plan.folder.strip_prefix(".").unwrap_or(plan.folder).join(FOLDER);
    let extension = extension_of(plan.frontend.language());
    let known = programs_in(&folder);
    let mut free = (1..)
        .map(|number| folder.join(format!("{number}.{extension}")))
        .filter(|path| !path.exists());
    let mut failures = Vec::new();
    for Trial { text, verdicts, manner, said, .. } in
        trials.into_iter().filter(|_| !interrupt::is_pending())
    {
        let program = known.iter().find(|it| it.text() == text).cloned().or_else(|| {
            let path = free.next()?;
            if let Err(error) = fs::create_dir_all(&folder).and_then(|()| fs::write(&path, &text)) {
                let why = describe_io_error(&error);
                notes.push(text!(
                    "cannot save {}: {why}",
                    "no se puede guardar {}: {why}",
                    path.display().to_string()
                ));
            }
            Source::new(path.display().to_string(), text.as_str()).ok()
        });
        let rules = [generator.rule_of(&text, plan.last_phase), manner.and_then(|it| it.rule())];
        let rule = rules
            .into_iter()
            .flatten()
            .reduce(|one, other| text!("{one} {other}", "{one} {other}"));
        failures.extend(program.map(|program| Failure {
            program,
            verdicts,
            said,
            rule: rule.unwrap_or(Text::plain("")),
        }));
    }
    failures
}
