//! One call of the driver: the languages that it has, and how a program finds its front end.

use std::path::Path;
use std::sync::Arc;

use pl1_classroom::dialects::{self, Choice};
use pl1_core::detection::{Chosen, Detection};
use pl1_core::ir::Signalling;
use pl1_core::{Frontend, Language, Parameters, Source, Text, text};

use crate::console::{Console, Failure};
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

    /// The program, with the front end for it. What had to be guessed is said.
    pub(crate) fn open(
        &self,
        input: &Input,
        console: &mut Console,
    ) -> Result<(Arc<dyn Frontend>, Source), Failure> {
        let choice = self.choice(self.language_of(input)?)?;
        let source = input.read()?;
        let (frontend, detection) = self.choose(&choice, &source)?;
        let Some(detection) = detection else { return Ok((frontend, source)) };
        let detection = detection.settled(&[&source]).unwrap_or(detection);
        console.note_detection(&source, &detection);
        Ok((self.with_parameters(detection.frontend, None)?, source))
    }

    /// The front end with the constants of `--set`, and with `signalling` if that is given.
    pub(crate) fn with_parameters(
        &self,
        frontend: Arc<dyn Frontend>,
        signalling: Option<Signalling>,
    ) -> Result<Arc<dyn Frontend>, Text> {
        let option = match signalling {
            Some(_) => "--signal",
            None if !self.common.constants.is_empty() => "--set",
            None => return Ok(frontend),
        };
        let parameters = Parameters {
            constants: self.common.constants.clone(),
            signalling: signalling.unwrap_or_default(),
        };
        frontend.with_parameters(&parameters).map(Arc::from).ok_or_else(|| {
            let all = self.languages.iter().flat_map(|language| language.frontends());
            let takers = all.filter(|it| it.with_parameters(&parameters).is_some());
            match takers.filter_map(|it| it.dialect().map(String::from)).next() {
                Some(name) => text!(
                    "`{option}` needs `--dialect {name}`",
                    "`{option}` necesita `--dialect {name}`"
                ),
                None => text!(
                    "no language here takes `{option}`",
                    "ningún lenguaje de aquí admite `{option}`"
                ),
            }
        })
    }

    /// The language of `--lang`, or else the only one, or the one of the file's extension.
    pub(crate) fn language_of(&self, input: &Input) -> Result<Option<&'static Language>, Text> {
        let owner = |path| self.languages.iter().copied().find(|language| language.owns(path));
        let only = <[_; 1]>::try_from(self.languages).ok().map(|[only]| only);
        Ok(self.named_language()?.or(only).or_else(|| owner(input.path()?)))
    }

    /// The language of `--lang`, if that was given.
    pub(crate) fn named_language(&self) -> Result<Option<&'static Language>, Text> {
        self.common.lang.as_ref().map(|name| dialects::language(self.languages, name)).transpose()
    }

    /// The language of `--lang`, or else the only one that has the dialect of `--dialect`.
    pub(crate) fn implied_language(&self) -> Result<Option<&'static Language>, Text> {
        let of_dialect = || match self.common.dialect.as_ref().map(|_| self.choice(None)) {
            Some(Ok(Choice::Known(frontend))) => Some(frontend.language()),
            _ => None,
        };
        Ok(self.named_language()?.or_else(of_dialect))
    }

    /// What `--dialect` leaves to choose from, for a program in `language` or in any.
    pub(crate) fn choice(&self, language: Option<&'static Language>) -> Result<Choice, Failure> {
        Ok(Choice::new(self.languages, language, self.common.dialect.as_deref(), Path::new(""))?)
    }

    /// The front end for `source`, and how it was found if it was not known.
    pub(crate) fn choose(
        &self,
        choice: &Choice,
        source: &Source,
    ) -> Result<(Arc<dyn Frontend>, Option<Detection>), Text> {
        let (frontend, detection) = choice.make(&[source]).ok_or_else(|| {
            let name = source.name();
            let known = dialects::names(self.languages);
            text!(
                "cannot tell the language of {name}: add `--lang` with {known}",
                "no se sabe el lenguaje de {name}: añade `--lang` con {known}"
            )
        })?;
        Ok((self.with_parameters(frontend, None)?, detection))
    }

    /// The front end that the options name, for a command that has no program to tell it by.
    pub(crate) fn frontend(
        &self,
        language: Option<&'static Language>,
    ) -> Result<Arc<dyn Frontend>, Failure> {
        match self.choice(language)? {
            Choice::Known(frontend) => Ok(frontend),
            _ => Err(text!(
                "there is no program to tell the dialect by: name one with `--lang` and `--dialect`",
                "no hay ningún programa del que deducir el dialecto: indícalo con `--lang` y `--dialect`"
            )
            .into()),
        }
    }

    /// How the dialect of a program with a known extension or `--lang` was chosen.
    pub(crate) fn chosen(&self) -> Chosen {
        if self.common.dialect.is_some() { Chosen::ByName } else { Chosen::ByDefault }
    }

    /// The titles of the languages that `have` something, as in "A or B", if there is any.
    pub(crate) fn titles(&self, have: impl Fn(&Language) -> bool) -> Option<Text> {
        let mut titles = self.languages.iter().filter(|it| have(it)).peekable();
        titles.peek()?;
        Some(Text::either(titles.map(|it| Text::plain(it.title))))
    }
}

/// The front end of a dialect file that pl1 itself has written.
pub(crate) fn dialect_of_text(
    language: &Language,
    text: &str,
) -> Result<Box<dyn Frontend>, Failure> {
    let title = language.title;
    let read = language.read_dialect.ok_or_else(|| {
        text!("{title} reads no dialect files", "{title} no lee ficheros de dialecto")
    })?;
    let file = Source::new("<dialect>", text).map_err(|why| why.text())?;
    read(&file).map_err(|mistakes| Failure::Malformed(Box::new((file, mistakes))))
}
