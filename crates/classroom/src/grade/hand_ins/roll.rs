//! Tells from the names of folders and entries whose they are.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::PathBuf;

use super::{Student, order, other_archives, vpl};
use crate::grade::archive::{Entry, is_zip};
use crate::grade::index::is_litter;

/// Students by their name and Moodle's number for them.
#[derive(Default)]
pub(super) struct Roll(BTreeMap<(String, String), Student>);

/// The parts of `Full Name_ID_assignsubmission_file_REST`.
pub(super) struct MoodleName<'n> {
    name: &'n str,
    id: &'n str,
    /// Where the hand-in was made: `file`, or `onlinetext`.
    plugin: &'n str,
    /// The name of a file, in a download without folders.
    pub(super) rest: &'n str,
}

impl MoodleName<'_> {
    pub(super) fn of(part: &str) -> Option<MoodleName<'_>> {
        let (who, what) = part.split_once("_assignsubmission_")?;
        let (name, id) = who.rsplit_once('_').unwrap_or((who, ""));
        let (plugin, rest) = what.split_once('_').unwrap_or((what, ""));
        Some(MoodleName { name, id, plugin, rest })
    }
}

/// The name of an archive without its extension.
fn archive_stem(part: &str) -> Option<&str> {
    if is_zip(part.as_ref()) {
        return part.get(..part.len() - ".zip".len());
    }
    other_archives::stem(part)
}

fn key(part: &str) -> (String, String) {
    match MoodleName::of(part) {
        Some(moodle) => (moodle.name.into(), moodle.id.into()),
        None => (archive_stem(part).unwrap_or(part).into(), String::new()),
    }
}

impl Roll {
    fn student(&mut self, part: &str) -> &mut Student {
        let student = self.0.entry(key(part)).or_default();
        if let Some(moodle) = MoodleName::of(part)
            && (student.moodle_folder.is_none() || moodle.plugin == "file")
        {
            student.moodle_folder = part.strip_suffix(moodle.rest).map(str::to_owned);
        }
        student
    }

    pub(super) fn enrol(&mut self, path: PathBuf) {
        let part = path.file_name().unwrap_or_default().to_string_lossy();
        self.student(&part).paths.push(path);
    }

    /// Takes in something that lies in the class's folder.
    pub(super) fn enrol_if_hand_in(&mut self, path: PathBuf) {
        let part = path.file_name().unwrap_or_default().to_string_lossy();
        let is_hidden = is_litter(&part) || part.starts_with('.');
        let is_hand_in =
            path.is_dir() || archive_stem(&part).is_some() || MoodleName::of(&part).is_some();
        if is_hand_in && !is_hidden {
            self.enrol(path);
        }
    }

    /// Takes in the class's zip. A folder with no file in it does not make a student.
    pub(super) fn enrol_entries(&mut self, entries: Vec<Entry>) {
        let (folders, files): (Vec<_>, Vec<_>) = entries.into_iter().partition(|it| it.is_folder);
        let wrappers = usize::from(is_wrapped(&files));
        for (owner, file) in files.into_iter().filter_map(|it| with_owner(it, wrappers)) {
            self.student(&owner).entries.push(file);
        }
        for (owner, folder) in folders.into_iter().filter_map(|it| with_owner(it, wrappers)) {
            if let Some(student) = self.0.get_mut(&key(&owner)) {
                student.entries.push(folder);
            }
        }
    }

    /// The students in order. Namesakes keep their numbers.
    pub(super) fn students(self) -> Vec<Student> {
        let mut bearers: HashMap<String, usize> = HashMap::new();
        for (name, _) in self.0.keys() {
            *bearers.entry(name.clone()).or_default() += 1;
        }
        let mut students = Vec::new();
        for ((bare_name, id), student) in self.0 {
            let id = Some(id).filter(|id| !id.is_empty());
            let name = match &id {
                Some(id) if bearers[&bare_name] > 1 => format!("{bare_name} ({id})"),
                _ => bare_name.clone(),
            };
            let mut student = Student { name, bare_name, id, ..student };
            vpl::keep_latest(&mut student);
            students.push(student);
        }
        students.sort_by_cached_key(|it| (order::key(&it.bare_name), order::key(&it.name)));
        students
    }
}

/// Whether the zip's one folder holds the class, and is not itself a student's.
fn is_wrapped(files: &[Entry]) -> bool {
    let (mut tops, mut hand_ins, mut has_loose_file) = (HashSet::new(), HashSet::new(), false);
    for Entry { parts, .. } in files {
        tops.insert(&parts[0]);
        match &parts[1..] {
            [folder, _, ..] if vpl::is_submission(folder) => return false,
            [folder, _, ..] => _ = hand_ins.insert(folder),
            [file] if archive_stem(file).is_some() => _ = hand_ins.insert(file),
            _ => has_loose_file = true,
        }
    }
    tops.len() == 1 && (hand_ins.len() > 1 || !has_loose_file)
}

/// The part of an entry's path that names its owner, and the entry as it lies in their folder.
fn with_owner(entry: Entry, wrappers: usize) -> Option<(String, Entry)> {
    let marked = entry.parts.iter().position(|part| MoodleName::of(part).is_some());
    let (owner, inside) = entry.parts.get(marked.unwrap_or(wrappers)..)?.split_first()?;
    let parts = match (inside, MoodleName::of(owner)) {
        ([_, ..], _) => inside.to_vec(),
        _ if entry.is_folder => return None,
        (_, Some(moodle)) if matches!(moodle.rest, "" | "." | "..") => return None,
        (_, Some(moodle)) => vec![moodle.rest.to_owned()],
        (_, None) => archive_stem(owner).map(|_| vec![owner.clone()])?,
    };
    Some((owner.clone(), Entry { parts, ..entry }))
}
