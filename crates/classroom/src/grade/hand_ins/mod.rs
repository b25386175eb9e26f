//! Who handed in what: a folder for each student, or the zip that Moodle or VPL gives.

mod opening;
mod order;
mod other_archives;
mod roll;
mod shared_file;
mod vpl;

use std::path::{Path, PathBuf};

use pl1_core::{Text, describe_io_error, text};
use zip::ZipArchive;

pub(super) use self::opening::{Opened, Purpose};
use self::roll::Roll;
use self::shared_file::SharedFile;
use super::archive::{self, Entry};
use crate::files::cannot_read;

/// The hand-ins of a class.
pub struct HandIns {
    pub(super) students: Vec<Student>,
    /// The folder of a class, or the one zip that was named.
    pub(super) origin: Option<PathBuf>,
    archive: Option<ZipArchive<SharedFile>>,
}

#[derive(Default)]
pub(super) struct Student {
    /// Their name, with their ID if they have a namesake.
    pub(super) name: String,
    /// Their name as the hand-in has it.
    pub(super) bare_name: String,
    /// Moodle's number for the student or the group.
    pub(super) id: Option<String>,
    /// What Moodle called their folder.
    pub(super) moodle_folder: Option<String>,
    /// Folders, zips and loose files on disk.
    paths: Vec<PathBuf>,
    /// Entries of the class's zip, each with its path in the student's folder.
    entries: Vec<Entry>,
    notes: Vec<Text>,
}

impl HandIns {
    /// The class in `path`: a folder with a folder or a zip for each student, or a zip of such a folder.
    pub fn of_class(path: &Path) -> Result<HandIns, Text> {
        let name = path.display().to_string();
        let unreadable = |error| cannot_read(&name, &describe_io_error(&error));
        let mut roll = Roll::default();
        let archive = if path.is_dir() {
            for entry in path.read_dir().map_err(unreadable)?.flatten() {
                roll.enrol_if_hand_in(entry.path());
            }
            None
        } else {
            let file = SharedFile::open(path).map_err(|why| cannot_read(&name, &why))?;
            let archive = ZipArchive::new(file).map_err(|error| {
                if other_archives::stem(&name).is_none() {
                    return cannot_read(&name, &archive::broken(error));
                }
                text!(
                    "cannot read {name}, as pl1 opens only zips: unpack it, and name the folder",
                    "no se puede leer {name}, porque pl1 solo abre zips: descomprímelo e indica la carpeta"
                )
            })?;
            roll.enrol_entries(archive::entries(&archive));
            Some(archive)
        };
        let students = roll.students();
        if students.is_empty() {
            return Err(text!(
                "{name} has no folder or zip of a student: grade a single hand-in with `--student`",
                "{name} no tiene ninguna carpeta ni zip de un estudiante: califica una sola entrega con `--student`"
            ));
        }
        Ok(HandIns { students, origin: path.canonicalize().ok(), archive })
    }

    /// One student's folder or zip.
    pub fn of_student(path: &Path) -> Result<HandIns, Text> {
        let whole = path.canonicalize().map_err(|error| {
            cannot_read(&path.display().to_string(), &describe_io_error(&error))
        })?;
        let origin = whole.is_file().then(|| whole.clone());
        let mut roll = Roll::default();
        roll.enrol(whole);
        Ok(HandIns { students: roll.students(), origin, archive: None })
    }

    /// How many students there are.
    pub fn count(&self) -> usize {
        self.students.len()
    }
}
