//! VPL's download. A student's folder has a folder for each submission, named by its date, and
//! beside each a `.ceg` twin with what VPL made of it.

use std::collections::BTreeSet;
use std::path::PathBuf;

use pl1_core::text;

use super::Student;
use crate::grade::archive::Entry;
use crate::grade::index::{MOST_FILES, is_litter};

/// Whether `name` is like `2026-01-10-10-00-00`. Such names sort by date.
pub(super) fn is_submission(name: &str) -> bool {
    let shape = name.chars().map(|c| if c.is_ascii_digit() { '0' } else { c });
    shape.eq("0000-00-00-00-00-00".chars())
}

/// Leaves a student of VPL with their latest submission alone. Any other student stays as they are.
pub(super) fn keep_latest(student: &mut Student) {
    let on_disk = children(&student.paths);
    let stored = on_disk.iter().filter(|it| it.is_dir()).filter_map(|it| it.file_name());
    let stored = stored.map(|name| name.to_string_lossy().into_owned());
    let zipped = student.entries.iter().filter_map(top_folder).cloned();
    let (dates, others): (BTreeSet<String>, _) =
        stored.chain(zipped).partition(|name| is_submission(name));
    let is_twin = |name: &String| name.strip_suffix(".ceg").is_some_and(is_submission);
    let Some(latest) = dates.last().filter(|_| others.iter().all(is_twin)) else { return };

    student.paths.retain(|path| !path.is_dir());
    student.paths.extend(on_disk.into_iter().filter(|it| it.is_file() || it.ends_with(latest)));
    student.entries.retain(|entry| top_folder(entry).is_none_or(|top| top == latest));
    for entry in student.entries.iter_mut().filter(|entry| top_folder(entry).is_some()) {
        entry.parts.remove(0);
    }
    student.entries.retain(|entry| !entry.parts.is_empty());
    if let count @ 2.. = dates.len() {
        student.notes.push(text!(
            "of {count} submissions, the latest is graded: {latest}",
            "de {count} entregas se califica la última: {latest}"
        ));
    }
}

fn top_folder(entry: &Entry) -> Option<&String> {
    entry.parts.first().filter(|_| entry.is_folder || entry.parts.len() > 1)
}

/// What lies in the `folders`, but for links, which could lead anywhere.
fn children(folders: &[PathBuf]) -> Vec<PathBuf> {
    let all = folders.iter().filter_map(|folder| folder.read_dir().ok()).flatten().flatten();
    all.take(MOST_FILES)
        .filter(|child| child.file_type().is_ok_and(|kind| !kind.is_symlink()))
        .filter(|child| !is_litter(&child.file_name().to_string_lossy()))
        .map(|child| child.path())
        .collect()
}
