//! Unpacks zips, within one folder and within a budget.

use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};

use pl1_core::{Locale, Text, describe_io_error, text};
use zip::ZipArchive;
use zip::result::ZipError;

use super::index::{MOST_FILES, is_litter};

/// How much one student's hand-in may unpack to.
const MOST_MEBIBYTES: u64 = 256;
/// How many zips may lie one inside another, within a hand-in.
pub(super) const MOST_NESTING: usize = 3;

/// What one student's hand-in may still take.
pub(super) struct Budget {
    bytes: u64,
    files: usize,
}

impl Default for Budget {
    fn default() -> Self {
        Budget { bytes: MOST_MEBIBYTES << 20, files: MOST_FILES }
    }
}

pub(super) fn is_zip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
}

pub(super) fn broken(error: ZipError) -> Text {
    let spanish = match &error {
        ZipError::Io(error) => describe_io_error(error).get(Locale::Spanish).to_owned(),
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) | ZipError::InvalidPassword => {
            "está protegido con contraseña".into()
        }
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            "usa una compresión o un cifrado que no se admite".into()
        }
        _ => "está dañado, o no es un zip".into(),
    };
    cannot_unpack(&Text::owned(error.to_string(), spanish))
}

fn cannot_unpack(why: &Text) -> Text {
    text!("a zip cannot be unpacked: {why}", "no se puede descomprimir un zip: {why}")
}

/// The parts of an entry's name, unless it is a folder, a link, litter, or would leave its place.
pub(super) fn parts<R: Read + Seek>(
    archive: &mut ZipArchive<R>,
    index: usize,
) -> Option<Vec<String>> {
    let entry = archive.by_index_raw(index).ok()?;
    // Many archivers write UTF-8 without saying so.
    let name = String::from_utf8(entry.name_raw().to_vec())
        .ok()
        .or_else(|| Some(entry.name().ok()?.into_owned()))?;
    let parts: Vec<String> = name
        .split(['/', '\\'])
        .filter(|part| !matches!(*part, "" | "."))
        .map(|part| part.replace([':', '\0'], "_"))
        .collect();
    let is_safe = parts.iter().all(|part| part != ".." && !is_litter(part));
    (is_safe && !parts.is_empty() && !entry.is_symlink() && !name.ends_with(['/', '\\']))
        .then_some(parts)
}

impl Budget {
    /// Writes one file.
    pub(super) fn write(
        &mut self,
        contents: impl Read,
        path: &Path,
        is_executable: bool,
    ) -> Result<(), Text> {
        let copy = || -> io::Result<u64> {
            fs::create_dir_all(path.parent().unwrap_or(path))?;
            let mut file = File::create(path)?;
            if is_executable {
                allow_running(&file)?;
            }
            io::copy(&mut contents.take(self.bytes + 1), &mut file)
        };
        let size = copy().map_err(|error| cannot_unpack(&describe_io_error(&error)))?;
        let fits = size <= self.bytes && self.files > 0;
        // What did not fit is spent too, or each of many zips could fill the limit again.
        self.bytes = self.bytes.saturating_sub(size);
        self.files = self.files.saturating_sub(1);
        if !fits {
            return Err(text!(
                "the hand-in unpacks past the limit of {MOST_MEBIBYTES} MiB or {MOST_FILES} files",
                "la entrega supera al descomprimirse el límite de {MOST_MEBIBYTES} MiB o {MOST_FILES} ficheros"
            ));
        }
        Ok(())
    }

    /// Writes one entry of an archive.
    pub(super) fn extract<R: Read + Seek>(
        &mut self,
        archive: &mut ZipArchive<R>,
        index: usize,
        path: &Path,
    ) -> Result<(), Text> {
        let entry = archive.by_index(index).map_err(broken)?;
        let is_executable = entry.unix_mode().is_some_and(|mode| mode & 0o100 != 0);
        self.write(entry, path, is_executable)
    }

    /// Unpacks the zip at `path` into `folder`.
    pub(super) fn unpack(&mut self, path: &Path, folder: &Path) -> Result<(), Text> {
        let file = File::open(path).map_err(|error| {
            let spanish = describe_io_error(&error).get(Locale::Spanish).to_owned();
            cannot_unpack(&Text::owned(error.to_string(), spanish))
        })?;
        let mut archive = ZipArchive::new(io::BufReader::new(file)).map_err(broken)?;
        for index in 0..archive.len() {
            if let Some(parts) = parts(&mut archive, index) {
                self.extract(&mut archive, index, &folder.join(PathBuf::from_iter(parts)))?;
            }
        }
        Ok(())
    }
}

#[cfg(unix)]
fn allow_running(file: &File) -> io::Result<()> {
    file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o755))
}

/// Windows runs a file by its extension.
#[cfg(not(unix))]
fn allow_running(_: &File) -> io::Result<()> {
    Ok(())
}
