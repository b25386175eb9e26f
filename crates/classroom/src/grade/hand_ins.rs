//! Who handed in what: a folder for each student, or the zip that Moodle gives.

use std::collections::{BTreeMap, HashSet};
use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use pl1_core::{Text, describe_io_error, text};
use tempfile::TempDir;
use zip::ZipArchive;

use super::archive::{self, Budget, MOST_NESTING, is_zip};
use super::index::{Index, is_litter};
use crate::files::cannot_read;

/// The hand-ins of a class.
pub struct HandIns {
    pub(super) students: Vec<Student>,
    archive: Option<ZipArchive<Cursor<Arc<[u8]>>>>,
}

#[derive(Default)]
pub(super) struct Student {
    pub(super) name: String,
    /// Folders, zips and loose files on disk.
    paths: Vec<PathBuf>,
    /// Entries of the class's zip, each with its place in the student's folder.
    entries: Vec<(usize, PathBuf)>,
}

/// A hand-in that is ready to be read.
pub(super) struct Opened {
    /// Where it was unpacked or copied to, if anywhere.
    pub(super) scratch: Option<TempDir>,
    pub(super) files: Index,
    /// Why one of its zips is not among the files.
    pub(super) loss: Option<Text>,
}

/// Students by their name and Moodle's number for them.
#[derive(Default)]
struct Roll(BTreeMap<(String, String), Student>);

/// Splits `Full Name_ID_assignsubmission_file_REST` into the name, the ID and the rest.
fn moodle_name(part: &str) -> Option<(&str, &str, &str)> {
    let (who, plugin) = part.split_once("_assignsubmission_")?;
    let (name, id) = who.rsplit_once('_').unwrap_or((who, ""));
    Some((name, id, plugin.split_once('_').map_or("", |(_, rest)| rest)))
}

impl Roll {
    fn student(&mut self, part: &str) -> &mut Student {
        let plain = if is_zip(part.as_ref()) { &part[..part.len() - ".zip".len()] } else { part };
        let (name, id, _) = moodle_name(part).unwrap_or((plain, "", ""));
        self.0.entry((name.into(), id.into())).or_default()
    }

    /// Namesakes keep their numbers.
    fn students(self) -> Vec<Student> {
        let mut seen = HashSet::new();
        let repeated: HashSet<String> = self
            .0
            .keys()
            .filter(|(name, _)| !seen.insert(name))
            .map(|(name, _)| name.clone())
            .collect();
        let named = self.0.into_iter().map(|((name, id), student)| Student {
            name: if repeated.contains(&name) { format!("{name} ({id})") } else { name },
            ..student
        });
        named.collect()
    }
}

impl HandIns {
    /// The class in `path`: a folder with a folder or a zip for each student, or a zip of such a folder.
    pub fn of_class(path: &Path) -> Result<HandIns, Text> {
        let name = path.display().to_string();
        let unreadable = |error| cannot_read(&name, &describe_io_error(&error));
        let mut roll = Roll::default();
        let archive = if path.is_dir() {
            for entry in path.read_dir().map_err(unreadable)?.flatten() {
                let (part, path) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
                let is_hidden = is_litter(&part) || part.starts_with('.');
                let is_hand_in = path.is_dir() || is_zip(&path) || moodle_name(&part).is_some();
                if is_hand_in && !is_hidden {
                    roll.student(&part).paths.push(path);
                }
            }
            None
        } else {
            let bytes: Arc<[u8]> = std::fs::read(path).map_err(unreadable)?.into();
            let mut archive = ZipArchive::new(Cursor::new(bytes))
                .map_err(|error| cannot_read(&name, &archive::broken(error)))?;
            enrol_entries(&mut archive, &mut roll);
            Some(archive)
        };
        if roll.0.is_empty() {
            return Err(text!(
                "{name} has no folder or zip of a student: grade a single hand-in with `--student`",
                "{name} no tiene ninguna carpeta ni zip de un estudiante: califica una sola entrega con `--student`"
            ));
        }
        Ok(HandIns { students: roll.students(), archive })
    }

    /// One student's folder or zip.
    pub fn of_student(path: &Path) -> Result<HandIns, Text> {
        let whole = path.canonicalize().map_err(|error| {
            cannot_read(&path.display().to_string(), &describe_io_error(&error))
        })?;
        let mut roll = Roll::default();
        roll.student(&whole.file_name().unwrap_or_default().to_string_lossy())
            .paths
            .push(whole.clone());
        Ok(HandIns { students: roll.students(), archive: None })
    }

    /// How many students there are.
    pub fn count(&self) -> usize {
        self.students.len()
    }

    /// Gets a hand-in ready to be read. Nothing in its own place changes: zips are unpacked
    /// elsewhere, and with `needs_copy` folders are copied there too.
    pub(super) fn open(&self, student: &Student, needs_copy: bool) -> Result<Opened, Text> {
        let (folders, loose): (Vec<PathBuf>, Vec<PathBuf>) =
            student.paths.iter().cloned().partition(|path| path.is_dir());
        let stored = Index::new(folders.iter().map(PathBuf::as_path));
        let zips: Vec<_> = stored.files.iter().filter(|found| is_zip(&found.path)).collect();
        let is_only_folders = zips.is_empty() && loose.is_empty() && student.entries.is_empty();
        if is_only_folders && !needs_copy {
            return Ok(Opened { scratch: None, files: stored, loss: None });
        }
        let scratch = tempfile::tempdir().map_err(|error| describe_io_error(&error))?;
        let (mut budget, place) = (Budget::default(), scratch.path());
        for found in if needs_copy { stored.files.iter().collect() } else { zips } {
            copy(&found.path, &place.join(&found.relative), &mut budget)?;
        }
        for path in &loose {
            let part = path.file_name().unwrap_or_default().to_string_lossy();
            copy(
                path,
                &place.join(moodle_name(&part).map_or(&*part, |(_, _, rest)| rest)),
                &mut budget,
            )?;
        }
        if let Some(mut archive) = self.archive.clone() {
            student.entries.iter().try_for_each(|(index, path)| {
                budget.extract(&mut archive, *index, &place.join(path))
            })?;
        }
        // A bad zip among other files costs only what was in it.
        let loss = unpack_all(place, &mut budget).err();
        let in_place = if needs_copy { &[][..] } else { &folders };
        let files = Index::new(in_place.iter().map(PathBuf::as_path).chain([place]));
        match loss {
            Some(why) if files.files.iter().all(|found| is_zip(&found.path)) => Err(why),
            _ => Ok(Opened { scratch: Some(scratch), files, loss }),
        }
    }
}

/// Whether the zip's one folder holds the class, and is not itself a student's.
fn is_wrapped(entries: &[(usize, Vec<String>)]) -> bool {
    let (mut tops, mut hand_ins, mut has_loose_file) = (HashSet::new(), HashSet::new(), false);
    for (_, parts) in entries {
        tops.insert(&parts[0]);
        match &parts[1..] {
            [folder, _, ..] => _ = hand_ins.insert(folder),
            [file] if is_zip(file.as_ref()) => _ = hand_ins.insert(file),
            _ => has_loose_file = true,
        }
    }
    tops.len() == 1 && (hand_ins.len() > 1 || !has_loose_file)
}

fn enrol_entries(archive: &mut ZipArchive<Cursor<Arc<[u8]>>>, roll: &mut Roll) {
    let entries: Vec<_> = (0..archive.len())
        .filter_map(|index| Some((index, archive::parts(archive, index)?)))
        .collect();
    let wrappers = usize::from(is_wrapped(&entries));
    for (index, parts) in &entries {
        let marked = parts.iter().position(|part| moodle_name(part).is_some());
        let (owner, inside) = match &parts[marked.unwrap_or(wrappers)..] {
            [file] if marked.is_some() => {
                (file, PathBuf::from(moodle_name(file).map_or("", |(_, _, rest)| rest)))
            }
            [file] if is_zip(file.as_ref()) => (file, PathBuf::from(file)),
            [folder, inside @ ..] if !inside.is_empty() => (folder, PathBuf::from_iter(inside)),
            _ => continue,
        };
        if inside.file_name().is_some() {
            roll.student(owner).entries.push((*index, inside));
        }
    }
}

fn copy(from: &Path, to: &Path, budget: &mut Budget) -> Result<(), Text> {
    let file = std::fs::File::open(from)
        .map_err(|error| cannot_read(&from.display().to_string(), &describe_io_error(&error)))?;
    budget.write(file, to, true)
}

/// Replaces each zip under `folder` with a folder of its contents.
fn unpack_all(folder: &Path, budget: &mut Budget) -> Result<(), Text> {
    let mut outcome = Ok(());
    for _ in 0..MOST_NESTING {
        for found in Index::new([folder]).files.iter().filter(|found| is_zip(&found.path)) {
            let contents = found.path.with_extension("unpacked");
            if let Err(why) = budget.unpack(&found.path, &contents) {
                _ = std::fs::remove_dir_all(&contents);
                outcome = Err(why);
            }
            _ = std::fs::remove_file(&found.path);
        }
    }
    outcome
}
