//! Finding a program's text, and the front end for it.

use std::path::{Path, PathBuf};

use pl1::classroom::files;
use pl1::toolkit::text;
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
        match self {
            Input::File(path) => files::read(path, &name),
            Input::Stdin => files::read_from(std::io::stdin(), 0, &name),
            Input::InPlace(text) => files::read_from(text.as_bytes(), 0, &name),
        }
    }

    /// The program, with the front end for it.
    pub(crate) fn open(&self, common: &Common) -> Result<(Box<dyn Frontend>, Source), Failure> {
        Ok((frontend(self.language(common)?, common)?, self.read()?))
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

/// The front end of `language` in the dialect of `--dialect`, or in its default one.
pub(crate) fn frontend(language: &Language, common: &Common) -> Result<Box<dyn Frontend>, Failure> {
    Ok(files::frontend(language, common.dialect.as_deref(), Path::new(""))?)
}
