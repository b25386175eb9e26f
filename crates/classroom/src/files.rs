//! Opening files, with a reason in plain words when that fails.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use pl1_core::{
    Diagnostics, Frontend, Language, MAX_FILE_BYTES, Source, Text, describe_io_error, text,
};

use crate::{HandedIn, Subject, Work};

/// Why a job cannot start.
#[derive(Debug)]
pub enum Problem {
    /// A reason in one line.
    Plain(Text),
    /// A file of settings has these mistakes.
    Malformed(Box<(Source, Diagnostics)>),
}

impl From<Text> for Problem {
    fn from(reason: Text) -> Problem {
        Problem::Plain(reason)
    }
}

/// Reads the file at `path`, which messages call `name`.
pub fn read(path: &Path, name: &str) -> Result<Source, Text> {
    let opened = File::open(path).and_then(|file| Ok((file.metadata()?.len(), file)));
    match opened {
        Ok((size, file)) => read_from(file, size, name),
        // Windows does not say why it cannot open a folder.
        Err(_) if path.is_dir() => {
            Err(cannot_read(name, &describe_io_error(&io::ErrorKind::IsADirectory.into())))
        }
        Err(error) => Err(cannot_read(name, &describe_io_error(&error))),
    }
}

/// Reads about `size` bytes: at most one past the limit, which is enough to refuse them.
pub fn read_from(reader: impl Read, size: u64, name: &str) -> Result<Source, Text> {
    let most = MAX_FILE_BYTES as u64 + 1;
    let mut bytes = Vec::with_capacity(size.min(most) as usize + 1);
    reader
        .take(most)
        .read_to_end(&mut bytes)
        .map_err(|error| cannot_read(name, &describe_io_error(&error)))?;
    Source::new(name, bytes).map_err(|error| cannot_read(name, &error.text()))
}

/// As much of a student's file as can matter.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Start {
    pub(crate) file: HandedIn,
    pub(crate) remarks: Vec<Text>,
}

impl Start {
    /// Makes it what `work` says about `subject`.
    pub fn add_to(self, work: &mut Work, subject: Subject) {
        work.files.push((subject, self.file));
        work.remarks.extend(self.remarks.into_iter().map(|remark| (subject, remark)));
    }
}

impl From<HandedIn> for Start {
    fn from(file: HandedIn) -> Start {
        Start { file, remarks: Vec::new() }
    }
}

/// Reads the whole lines in the first `most` bytes of the file at `path`.
#[doc(hidden)]
pub fn read_start(path: &Path, name: &str, most: usize) -> Start {
    match File::open(path) {
        Ok(file) => start_of(file, name, most),
        Err(error) => Err(cannot_read(name, &describe_io_error(&error))).into(),
    }
}

pub(crate) fn start_of(reader: impl Read, name: &str, most: usize) -> Start {
    let mut bytes = Vec::new();
    if let Err(error) = reader.take(most as u64 + 1).read_to_end(&mut bytes) {
        return Err(cannot_read(name, &describe_io_error(&error))).into();
    }
    let is_cut = bytes.len() > most;
    if is_cut {
        bytes.truncate(end_of_characters(&bytes[..most]));
    }
    let kibibytes = most >> 10;
    let remark = is_cut.then(|| {
        text!(
            "only its first {kibibytes} KiB were read, which is far more than a right one takes",
            "solo se han leído sus primeros {kibibytes} KiB, mucho más de lo que ocupa uno correcto"
        )
    });
    let file = Source::new(name, bytes).map_err(|error| cannot_read(name, &error.text()));
    Start { file, remarks: remark.into_iter().collect() }
}

/// A place near the end of `bytes` that splits no character, in UTF-8 or UTF-16, and if possible no line.
fn end_of_characters(bytes: &[u8]) -> usize {
    let line_end = bytes.iter().rposition(|&byte| byte == b'\n').filter(|&at| at > bytes.len() / 2);
    let last = line_end.or_else(|| bytes.iter().rposition(u8::is_ascii)).unwrap_or(0);
    (last + 1 + usize::from(last % 2 == 0 && bytes.get(last + 1) == Some(&0))).min(bytes.len())
}

pub(crate) fn cannot_read(name: &str, reason: &Text) -> Text {
    text!("cannot read {name}: {reason}", "no se puede leer {name}: {reason}")
}

pub(crate) fn is_dialect_file(dialect: &str) -> bool {
    dialect.to_lowercase().ends_with(".toml") || dialect.contains(['/', '\\'])
}

/// The front end of `language` in `dialect`: a built-in one, or a file relative to `folder`.
pub fn frontend(
    language: &Language,
    dialect: Option<&str>,
    folder: &Path,
) -> Result<Box<dyn Frontend>, Problem> {
    let Some(dialect) = dialect else { return Ok(language.frontend()) };
    if let Some(read_dialect) = language.read_dialect.filter(|_| is_dialect_file(dialect)) {
        let source = read(&folder.join(dialect), dialect)?;
        return read_dialect(&source)
            .map_err(|diagnostics| Problem::Malformed(Box::new((source, diagnostics))));
    }
    let (title, name) = (language.title, Text::code(dialect));
    let known = Text::either(language.dialects.iter().map(|known| Text::code(known)));
    language.dialect(dialect).ok_or_else(|| {
        Problem::Plain(match language.dialects {
            [] => text!(
                "{title} has no dialects: leave out `--dialect`",
                "{title} no tiene dialectos: quita `--dialect`"
            ),
            _ => text!(
                "{title} has no dialect {name}: choose {known}",
                "{title} no tiene el dialecto {name}: elige {known}"
            ),
        })
    })
}
