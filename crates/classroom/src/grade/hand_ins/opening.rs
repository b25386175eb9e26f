//! Gets one hand-in ready. Nothing in its own place changes: zips are unpacked elsewhere.

use std::collections::VecDeque;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use pl1_core::{Text, describe_io_error, text};
use tempfile::TempDir;

use super::roll::MoodleName;
use super::{HandIns, Student, other_archives};
use crate::files::cannot_read;
use crate::grade::archive::{Budget, MOST_NESTING, is_zip};
use crate::grade::index::{Index, MOST_FILES, is_litter};

/// How many of a hand-in's archives are named for not being opened.
const MOST_NAMED: usize = 10;

/// What a hand-in is opened for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::grade) enum Purpose {
    /// All of it is copied, with its empty folders, and any file of the copy can be executed.
    Running,
    /// Folders are read where they are. No more of a file is unpacked than shows that it is
    /// longer than `most_bytes`.
    Reading { most_bytes: u64 },
}

/// A hand-in that is ready to be read.
pub(in crate::grade) struct Opened {
    /// Where it was unpacked or copied to, if anywhere.
    pub(in crate::grade) scratch: Option<TempDir>,
    pub(in crate::grade) files: Index,
    /// In few words, why a file may be missing. The notes have the rest.
    pub(in crate::grade) loss: Option<Text>,
    /// Which submission was taken, and which archives were not opened.
    pub(in crate::grade) notes: Vec<Text>,
}

/// An archive whose contents are not among the files.
struct Unopened {
    name: String,
    why: Text,
}

impl HandIns {
    pub(in crate::grade) fn open(
        &self,
        student: &Student,
        purpose: Purpose,
    ) -> Result<Opened, Text> {
        let (folders, loose): (Vec<&Path>, Vec<&Path>) =
            student.paths.iter().map(PathBuf::as_path).partition(|path| path.is_dir());
        let stored = Index::new(folders.iter().copied());
        let is_run = purpose == Purpose::Running;
        let copied: Vec<_> = stored.files.iter().filter(|it| is_run || is_zip(&it.path)).collect();
        if !is_run && copied.is_empty() && loose.is_empty() && student.entries.is_empty() {
            return Ok(Opened::new(student, None, stored, Vec::new()));
        }
        let scratch = tempfile::tempdir().map_err(|error| describe_io_error(&error))?;
        let (mut budget, place) = (Budget::new(purpose), scratch.path());
        for found in copied {
            copy(&found.path, &place.join(&found.relative), &mut budget)?;
        }
        for path in loose {
            let part = path.file_name().unwrap_or_default().to_string_lossy();
            let name = MoodleName::of(&part).map_or(&*part, |moodle| moodle.rest);
            copy(path, &place.join(name), &mut budget)?;
        }
        if let Some(mut archive) = self.archive.clone() {
            student.entries.iter().try_for_each(|it| budget.extract(&mut archive, it, place))?;
        }
        if is_run {
            folders.iter().for_each(|folder| copy_folders(folder, place, &mut budget));
        }
        let unopened = unpack_all(place, &mut budget);
        let in_place = folders.into_iter().filter(|_| !is_run);
        let files = Index::new(in_place.chain([place]));
        Ok(Opened::new(student, Some(scratch), files, unopened))
    }
}

impl Opened {
    fn new(
        student: &Student,
        scratch: Option<TempDir>,
        files: Index,
        mut unopened: Vec<Unopened>,
    ) -> Opened {
        let others = files.files.iter().filter(|it| other_archives::stem(&it.relative).is_some());
        unopened.extend(others.map(|found| Unopened {
            name: found.relative.clone(),
            why: text!("pl1 opens only zips", "pl1 solo abre zips"),
        }));
        let loss = unopened
            .first()
            .map(|Unopened { name, .. }| text!("{name} was not opened", "no se ha abierto {name}"));
        let mut notes = student.notes.clone();
        notes.extend(unopened.iter().take(MOST_NAMED).map(Unopened::note));
        Opened { scratch, files, loss, notes }
    }
}

impl Unopened {
    fn note(&self) -> Text {
        let (name, why) = (pl1_render::printable(&self.name), &self.why);
        text!(
            "{name} was not opened ({why}): hand in the files that count unpacked, or in one plain zip",
            "no se ha abierto {name} ({why}): entrega los ficheros que cuentan sin comprimir, o en un solo zip normal"
        )
    }
}

fn copy(from: &Path, to: &Path, budget: &mut Budget) -> Result<(), Text> {
    let (size, file) = File::open(from)
        .and_then(|file| Ok((file.metadata()?.len(), file)))
        .map_err(|error| cannot_read(&from.display().to_string(), &describe_io_error(&error)))?;
    budget.write(file, size, to)
}

/// Makes under `to` each folder that is under `from`, shallowest first.
fn copy_folders(from: &Path, to: &Path, budget: &mut Budget) {
    let mut pending = VecDeque::from([PathBuf::new()]);
    let mut left = MOST_FILES;
    while let Some(folder) = pending.pop_front() {
        budget.make_folder(&to.join(&folder));
        for child in from.join(&folder).read_dir().into_iter().flatten().flatten().take(left) {
            left -= 1;
            let name = child.file_name();
            let is_folder = child.file_type().is_ok_and(|kind| kind.is_dir());
            if is_folder && !is_litter(&name.to_string_lossy()) {
                pending.push_back(folder.join(name));
            }
        }
    }
}

/// Replaces each zip under `folder` with a folder of its contents. A bad one costs only those.
fn unpack_all(folder: &Path, budget: &mut Budget) -> Vec<Unopened> {
    let mut unopened = Vec::new();
    for depth in 0..=MOST_NESTING {
        let mut zips = Index::new([folder]).files;
        zips.retain(|found| is_zip(&found.path));
        if zips.is_empty() {
            break;
        }
        for zip in zips {
            if depth == MOST_NESTING {
                let why = text!(
                    "it is inside {MOST_NESTING} other zips",
                    "está dentro de otros {MOST_NESTING} zips"
                );
                unopened.push(Unopened { name: zip.relative, why });
                continue;
            }
            let contents = zip.path.with_extension("unpacked");
            if let Err(why) = budget.unpack(&zip.path, &contents) {
                _ = fs::remove_dir_all(&contents);
                unopened.push(Unopened { name: zip.relative, why });
            }
            _ = fs::remove_file(&zip.path);
        }
    }
    unopened
}
