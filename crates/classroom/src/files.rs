//! Opening files, with a reason in plain words when that fails.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use pl1_core::{
    Diagnostics, Frontend, Language, MAX_FILE_BYTES, Source, Text, describe_io_error, text,
};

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
