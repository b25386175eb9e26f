//! A zip with each student's page, in the folder by which Moodle knows whose it is.

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use pl1_core::{Locale, Text, describe_io_error, text};
use tempfile::NamedTempFile;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::Owner;
use crate::grade::archive::is_zip;
use crate::grade::hand_ins::Student;
use crate::grade::{Class, HandIns};
use crate::report::student_page;

const PAGE: Text = Text::new("feedback.html", "comentarios.html");

/// A zip of feedback files that is yet to be written.
#[derive(Debug)]
pub struct FeedbackZip {
    path: PathBuf,
    folders: HashMap<Owner, String>,
    warnings: Vec<Text>,
}

impl FeedbackZip {
    /// Checks that the zip can be written at `path`, and harms no hand-in there.
    pub fn plan(path: &Path, hand_ins: &HandIns) -> Result<FeedbackZip, Text> {
        let refusal = |why: Text| Err(cannot_write(path, &why));
        let failure = |error| cannot_write(path, &describe_io_error(&error));
        if path.is_dir() {
            return Err(failure(io::ErrorKind::IsADirectory.into()));
        }
        if !is_zip(path) {
            return refusal(text!(
                "its name must end in `.zip`",
                "su nombre debe acabar en `.zip`"
            ));
        }
        let place = path.canonicalize().or_else(|_| folder_of(path).canonicalize());
        let place = place.map_err(failure)?;
        if hand_ins.origin.as_ref().is_some_and(|origin| place.starts_with(origin)) {
            return refusal(text!(
                "the hand-ins are there: choose another place",
                "ahí están las entregas: elige otro sitio"
            ));
        }
        draft(path).map_err(failure)?;

        let (mut folders, mut taken) = (HashMap::new(), HashSet::new());
        for student in &hand_ins.students {
            let mut folder = folder_for(student);
            while !taken.insert(folder.clone()) {
                folder.push('_');
            }
            folders.insert(student.into(), folder);
        }
        let warnings = without_id(&hand_ins.students).into_iter().collect();
        Ok(FeedbackZip { path: path.to_owned(), folders, warnings })
    }

    /// Whose pages Moodle will not deliver.
    pub fn warnings(&self) -> &[Text] {
        &self.warnings
    }

    /// Writes the zip, whole or not at all.
    pub fn write(&self, class: &Class, locale: Locale) -> Result<(), Text> {
        let write = || -> io::Result<()> {
            let mut zip = ZipWriter::new(draft(&self.path)?);
            for student in &class.students {
                let Some(folder) = self.folders.get(&student.into()) else { continue };
                zip.start_file(
                    format!("{folder}/{}", PAGE.get(locale)),
                    SimpleFileOptions::default(),
                )?;
                zip.write_all(student_page(student, locale).as_bytes())?;
            }
            zip.finish()?.persist(&self.path)?;
            Ok(())
        };
        write().map_err(|error| cannot_write(&self.path, &describe_io_error(&error)))
    }
}

/// Moodle's own folder, or else a harmless one with the student's name.
fn folder_for(student: &Student) -> String {
    let name = student.moodle_folder.as_ref().unwrap_or(&student.name).replace(['/', '\\'], "_");
    if name.trim_matches('.').is_empty() { format!("_{name}") } else { name }
}

fn without_id(students: &[Student]) -> Option<Text> {
    let names: Vec<&str> =
        students.iter().filter(|it| it.id.is_none()).map(|it| &*it.name).collect();
    let names = Some(names.join(", ")).filter(|names| !names.is_empty())?;
    Some(text!(
        "Moodle cannot deliver the pages of these hand-ins, whose folders lack its number: {names}",
        "Moodle no podrá repartir las páginas de estas entregas, cuyas carpetas no llevan su número: {names}"
    ))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// An empty file beside `path`, with the usual permissions.
fn draft(path: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new().make_in(folder_of(path), |path| File::create_new(path))
}

fn cannot_write(path: &Path, why: &Text) -> Text {
    text!("cannot write {}: {why}", "no se puede escribir {}: {why}", path.display())
}
