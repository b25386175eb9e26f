//! Finding a program's text, and the front end for it.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use pl1::toolkit::{MAX_FILE_BYTES, describe_io_error, text};
use pl1::{Frontend, LANGUAGES, Language, Source, Text};

use crate::arguments::Common;
use crate::console::Failure;

/// Where a program comes from.
pub(crate) enum Input {
    File(PathBuf),
    Stdin,
    InPlace(String),
}

impl Input {
    pub(crate) fn of(path: &Path) -> Input {
        if path == "-" { Input::Stdin } else { Input::File(path.to_owned()) }
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        if let Input::File(path) = self { Some(path) } else { None }
    }

    pub(crate) fn name(&self) -> String {
        match self {
            Input::File(path) => path.display().to_string(),
            Input::Stdin => "<stdin>".into(),
            Input::InPlace(_) => "<text>".into(),
        }
    }

    pub(crate) fn read(&self) -> Result<Source, Text> {
        let name = self.name();
        let bytes = match self {
            Input::File(path) if path.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            Input::File(path) => File::open(path).and_then(|file| {
                let size = file.metadata()?.len();
                read_within_limit(file, size)
            }),
            Input::Stdin => read_within_limit(io::stdin(), 0),
            Input::InPlace(text) => Ok(text.clone().into()),
        };
        (bytes.map_err(|error| describe_io_error(&error)))
            .and_then(|bytes| Source::new(&name, bytes).map_err(|error| error.text()))
            .map_err(|reason| {
                text!("cannot read {name}: {reason}", "no se puede leer {name}: {reason:#}")
            })
    }

    /// The language of `--lang`, or else the one of the file's extension.
    pub(crate) fn language(&self, common: &Common) -> Result<&'static Language, Text> {
        if let Some(language) = named_language(common)?.or_else(|| pl1::language_of(self.path()?)) {
            return Ok(language);
        }
        if self.path().is_some_and(|path| !path.is_file()) {
            self.read()?;
        }
        let (name, known) = (self.name(), language_names());
        Err(text!(
            "cannot tell the language of {name}: add `--lang` with {known}",
            "no se sabe el lenguaje de {name}: añade `--lang` con {known:#}"
        ))
    }
}

/// Reads one byte past the limit at most, which is enough for [`Source::new`] to refuse it.
fn read_within_limit(reader: impl Read, size: u64) -> io::Result<Vec<u8>> {
    let most = MAX_FILE_BYTES as u64 + 1;
    let mut bytes = Vec::with_capacity(size.min(most) as usize + 1);
    reader.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn language_names() -> Text {
    Text::either(LANGUAGES.iter().map(|language| Text::code(language.name)))
}

/// The language of `--lang`, if that was given.
pub(crate) fn named_language(common: &Common) -> Result<Option<&'static Language>, Text> {
    let unknown = |name: &str| {
        let (name, known) = (Text::code(name), language_names());
        text!(
            "there is no language {name}: choose {known}",
            "no existe el lenguaje {name}: elige {known:#}"
        )
    };
    common.lang.as_deref().map(|name| pl1::language(name).ok_or_else(|| unknown(name))).transpose()
}

/// The front end of `language` in `dialect`, or in its default one.
pub(crate) fn frontend(
    language: &Language,
    dialect: Option<&str>,
) -> Result<Box<dyn Frontend>, Failure> {
    let Some(dialect) = dialect else { return Ok(language.frontend()) };
    let is_file = dialect.to_lowercase().ends_with(".toml") || dialect.contains(['/', '\\']);
    if let Some(read) = language.read_dialect.filter(|_| is_file) {
        let source = Input::File(dialect.into()).read()?;
        return read(&source)
            .map_err(|diagnostics| Failure::Malformed(Box::new((source, diagnostics))));
    }
    let (title, name) = (language.title, Text::code(dialect));
    let known = Text::either(language.dialects.iter().map(|known| Text::code(known)));
    language.dialect(dialect).ok_or_else(|| {
        Failure::Refusal(match language.dialects {
            [] => text!(
                "{title} has no dialects: leave out `--dialect`",
                "{title} no tiene dialectos: quita `--dialect`"
            ),
            _ => text!(
                "{title} has no dialect {name}: choose {known}",
                "{title} no tiene el dialecto {name}: elige {known:#}"
            ),
        })
    })
}
