//! Unpacks zips, within one folder and within a budget.

use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};

use pl1_core::{Locale, Text, describe_io_error, text};
use yore::code_pages::CP850;
use zip::ZipArchive;
use zip::result::ZipError;

use super::hand_ins::Purpose;
use super::index::{MOST_FILES, is_litter};

/// How much one student's hand-in may unpack to.
const MOST_MEBIBYTES: u64 = 256;
/// How much is read of a file that is too long, once half of the budget is spent.
const GLIMPSE_BYTES: u64 = 64 << 10;
/// How many zips may lie one inside another, within a hand-in.
pub(super) const MOST_NESTING: usize = 3;

/// What one student's hand-in may still take.
pub(super) struct Budget {
    purpose: Purpose,
    bytes: u64,
    files: usize,
    folders: usize,
}

/// A file or a folder in a zip.
pub(super) struct Entry {
    pub(super) index: usize,
    /// The parts of its path. There is at least one.
    pub(super) parts: Vec<String>,
    pub(super) is_folder: bool,
}

pub(super) fn is_zip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
}

pub(super) fn broken(error: ZipError) -> Text {
    cannot_unpack(&match error {
        ZipError::Io(error) if error.raw_os_error().is_some() => {
            Text::owned(error.to_string(), describe_io_error(&error).get(Locale::Spanish).into())
        }
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) | ZipError::InvalidPassword => {
            text!("it has a password", "está protegido con contraseña")
        }
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => text!(
            "its compression or encryption is not supported",
            "usa una compresión o un cifrado que no se admite"
        ),
        _ => text!("it is damaged, or is not a zip", "está dañado, o no es un zip"),
    })
}

fn cannot_unpack(why: &Text) -> Text {
    text!("a zip cannot be unpacked: {why}", "no se puede descomprimir un zip: {why}")
}

/// The entries of a zip, but for links, litter, and those that would leave their place.
pub(super) fn entries<R: Read + Seek>(archive: &ZipArchive<R>) -> Vec<Entry> {
    let entry = |index| {
        let data = archive.by_index_data(index).ok().filter(|data| !data.is_symlink())?;
        // Many archivers write UTF-8 without saying so. Windows in Western Europe writes CP850.
        let raw = data.name_raw();
        let name = str::from_utf8(raw).map_or_else(|_| CP850.decode(raw), Into::into);
        let parts: Vec<String> = name
            .split(['/', '\\'])
            .filter(|part| !matches!(*part, "" | "."))
            .map(|part| part.replace([':', '\0'], "_"))
            .collect();
        let is_safe = parts.iter().all(|part| part != ".." && !is_litter(part));
        let is_folder = name.ends_with(['/', '\\']);
        (is_safe && !parts.is_empty()).then_some(Entry { index, parts, is_folder })
    };
    (0..archive.len()).filter_map(entry).collect()
}

/// A name that Windows can give a file. It forbids some characters, drops a last dot or space, and
/// takes a name such as `aux.py` for a device.
fn for_windows(name: &str) -> String {
    let mut name = name.replace(|it: char| it < ' ' || "<>\"|?*".contains(it), "_");
    if name.ends_with(['.', ' ']) {
        name.push('_');
    }
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_ascii_uppercase();
    let is_port =
        stem.strip_suffix(char::is_numeric).is_some_and(|it| ["COM", "LPT"].contains(&it));
    if is_port || ["AUX", "CON", "CONIN$", "CONOUT$", "NUL", "PRN"].contains(&stem.as_str()) {
        name.insert(0, '_');
    }
    name
}

impl Budget {
    pub(super) fn new(purpose: Purpose) -> Budget {
        Budget { purpose, bytes: MOST_MEBIBYTES << 20, files: MOST_FILES, folders: MOST_FILES }
    }

    /// How much is needed of a file that claims to have `size` bytes.
    fn needed(&self, path: &Path, size: u64) -> u64 {
        let Purpose::Reading { most_bytes } = self.purpose else { return u64::MAX };
        let is_half_spent = self.bytes < MOST_MEBIBYTES << 19;
        if is_zip(path) {
            u64::MAX
        } else if size > most_bytes && is_half_spent {
            GLIMPSE_BYTES.min(most_bytes + 1)
        } else {
            // One byte more tells the reader that the file went on.
            most_bytes.saturating_add(1)
        }
    }

    /// Writes one file of about `size` bytes.
    pub(super) fn write(
        &mut self,
        contents: impl Read,
        size: u64,
        path: &Path,
    ) -> Result<(), Text> {
        let most = self.needed(path, size).min(self.bytes + 1);
        let copy = || -> io::Result<u64> {
            fs::create_dir_all(path.parent().unwrap_or(path))?;
            let mut file = File::create(path)?;
            // Zips from Moodle and from Windows do not say which files are programs.
            if self.purpose == Purpose::Running {
                allow_running(&file)?;
            }
            io::copy(&mut contents.take(most), &mut file)
        };
        let size = copy().map_err(|error| broken(error.into()))?;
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

    /// Makes a folder, which may stay empty: a compiler may expect to write in it.
    pub(super) fn make_folder(&mut self, path: &Path) {
        if self.purpose == Purpose::Running && self.folders > 0 {
            self.folders -= 1;
            // A compiler that misses it will say so.
            _ = fs::create_dir_all(path);
        }
    }

    /// Writes one entry of an archive, under `folder`.
    pub(super) fn extract<R: Read + Seek>(
        &mut self,
        archive: &mut ZipArchive<R>,
        entry: &Entry,
        folder: &Path,
    ) -> Result<(), Text> {
        let on_disk = |part: &String| if cfg!(windows) { for_windows(part) } else { part.clone() };
        let path = folder.join(PathBuf::from_iter(entry.parts.iter().map(on_disk)));
        if entry.is_folder {
            self.make_folder(&path);
            return Ok(());
        }
        let contents = archive.by_index(entry.index).map_err(broken)?;
        let size = contents.size();
        self.write(contents, size, &path)
    }

    /// Unpacks the zip at `path` into `folder`.
    pub(super) fn unpack(&mut self, path: &Path, folder: &Path) -> Result<(), Text> {
        let file = File::open(path).map_err(|error| broken(error.into()))?;
        let mut archive = ZipArchive::new(io::BufReader::new(file)).map_err(broken)?;
        entries(&archive).iter().try_for_each(|entry| self.extract(&mut archive, entry, folder))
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
