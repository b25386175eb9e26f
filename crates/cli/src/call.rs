//! One call of the driver: the languages that it has, and how a program finds its front end.

use std::path::Path;

use pl1_classroom::files;
use pl1_core::{Frontend, Language, Source, Text, text};

use crate::console::Failure;
use crate::input::Input;
use crate::options::{Common, Format};

/// What every command is given.
pub(crate) struct Call<'a> {
    /// The name that the driver was started by.
    pub(crate) program: &'a str,
    pub(crate) languages: &'a [&'static Language],
    pub(crate) common: &'a Common,
}

impl Call<'_> {
    /// The format asked for, if it is among those that the command `offers`.
    pub(crate) fn format(&self, offers: &[Format]) -> Result<Format, Failure> {
        self.common.format(offers)
    }

    /// The program, with the front end for it.
    pub(crate) fn open(&self, input: &Input) -> Result<(Box<dyn Frontend>, Source), Failure> {
        Ok((self.frontend(self.language_of(input)?)?, input.read()?))
    }

    /// The language of `--lang`, or else the one of the file's extension.
    pub(crate) fn language_of(&self, input: &Input) -> Result<&'static Language, Text> {
        let owner = |path| self.languages.iter().copied().find(|language| language.owns(path));
        if let Some(language) = self.named_language()?.or_else(|| owner(input.path()?)) {
            return Ok(language);
        }
        if input.path().is_some_and(|path| !path.is_file()) {
            input.read()?;
        }
        let name = input.name();
        let known = self.language_names();
        Err(text!(
            "cannot tell the language of {name}: add `--lang` with {known}",
            "no se sabe el lenguaje de {name}: añade `--lang` con {known}"
        ))
    }

    fn language_names(&self) -> Text {
        Text::either(self.languages.iter().map(|language| Text::code(language.name)))
    }

    /// The language of `--lang`, if that was given.
    pub(crate) fn named_language(&self) -> Result<Option<&'static Language>, Text> {
        let Some(name) = &self.common.lang else { return Ok(None) };
        if let Some(language) = self.languages.iter().find(|it| it.name.eq_ignore_ascii_case(name))
        {
            return Ok(Some(language));
        }
        let name = Text::code(name);
        let known = self.language_names();
        Err(text!(
            "there is no language {name}: choose {known}",
            "no existe el lenguaje {name}: elige {known}"
        ))
    }

    /// The front end of `language` in the dialect of `--dialect`, or in its default one.
    pub(crate) fn frontend(&self, language: &Language) -> Result<Box<dyn Frontend>, Failure> {
        Ok(files::frontend(language, self.common.dialect.as_deref(), Path::new(""))?)
    }

    /// The titles of the languages that `have` something, as in "A or B", if there is any.
    pub(crate) fn titles(&self, have: impl Fn(&Language) -> bool) -> Option<Text> {
        let mut titles = self.languages.iter().filter(|it| have(it)).peekable();
        titles.peek()?;
        Some(Text::either(titles.map(|it| Text::plain(it.title))))
    }
}
