//! The text in the editor, and the front end that is chosen or found for it.

use std::sync::{Arc, LazyLock};

use pl1::toolkit::detection::{Candidates, Confidence};
use pl1::toolkit::ir::Signalling;
use pl1::toolkit::{Parameters, Span, text};
use pl1::{Frontend, Locale, Source, Text};
use serde::Deserialize;

static EVERY_DIALECT: LazyLock<Candidates> = LazyLock::new(|| Candidates::of(pl1::LANGUAGES));

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Program {
    name: String,
    text: String,
    /// These three are empty unless they were chosen.
    language: String,
    dialect: String,
    dialect_file: String,
    /// The name of a discipline for monitors, unless it is the default one.
    #[serde(default)]
    signal: String,
}

pub(crate) struct Opened {
    pub(crate) source: Source,
    pub(crate) frontend: Arc<dyn Frontend>,
    /// What it was taken for, if that was guessed.
    pub(crate) guess: Option<Text>,
}

impl Program {
    pub(crate) fn open(&self, locale: Locale) -> Result<Opened, Text> {
        let opened = self.identify(locale)?;
        let signalling = match self.signal.as_str() {
            "se" => Signalling::Wait,
            "ss" => Signalling::Exit,
            "sc" => Signalling::Continue,
            _ => return Ok(opened),
        };
        let chosen =
            opened.frontend.with_parameters(&Parameters { signalling, ..Parameters::default() });
        Ok(Opened { frontend: chosen.map_or(opened.frontend, Arc::from), ..opened })
    }

    fn identify(&self, locale: Locale) -> Result<Opened, Text> {
        let source = Source::new(&self.name, self.text.as_str()).map_err(|why| why.text())?;
        let language = pl1::language(&self.language);
        let known = match language {
            Some(language) if !self.dialect_file.is_empty() => {
                Some(self.own_dialect(language, locale)?)
            }
            Some(language) if language.dialects.is_empty() => Some(language.frontend()),
            Some(language) => language.dialect(&self.dialect),
            None => None,
        };
        if let Some(frontend) = known {
            return Ok(Opened { source, frontend: frontend.into(), guess: None });
        }
        let detection = match language {
            Some(language) => Candidates::of(&[language]).detect(&[&source]),
            None => {
                EVERY_DIALECT.detect(&[&source]).filter(|it| it.confidence > Confidence::NoProgram)
            }
        };
        let detection = detection.ok_or_else(|| {
            text!(
                "The language cannot be told yet. Write more, or choose it above.",
                "Todavía no se sabe el lenguaje. Escribe algo más, o elígelo arriba."
            )
        })?;
        let detection = detection.settled(&[&source]).unwrap_or(detection);
        Ok(Opened { source, guess: Some(detection.describe()), frontend: detection.frontend })
    }

    fn own_dialect(
        &self,
        language: &pl1::Language,
        locale: Locale,
    ) -> Result<Box<dyn Frontend>, Text> {
        let name = Text::new("your group", "tu grupo");
        let file =
            Source::new(name.get(locale), self.dialect_file.as_str()).map_err(|why| why.text())?;
        let Some(read) = language.read_dialect else { return Ok(language.frontend()) };
        read(&file).map_err(|flaws| {
            let first = flaws
                .errors()
                .next()
                .map(|it| text!("{}: {}", "{}: {}", file.position(it.span), it.message));
            text!(
                "The dialect has a mistake at {}",
                "El dialecto tiene un error en {}",
                Text::either(first.clone())
            )
        })
    }
}

/// Turns places in bytes into places in UTF-16, which is how the editor counts.
pub(crate) struct Offsets(Vec<(u32, u32)>);

impl Offsets {
    pub(crate) fn of(text: &str) -> Offsets {
        let mut surplus = 0;
        let wide = text.char_indices().filter(|(_, c)| !c.is_ascii()).map(|(at, c)| {
            surplus += (c.len_utf8() - c.len_utf16()) as u32;
            (at as u32, surplus)
        });
        Offsets(wide.collect())
    }

    pub(crate) fn range(&self, span: Span) -> [u32; 2] {
        [span.start, span.end].map(|at| {
            let before = &self.0[..self.0.partition_point(|&(start, _)| start < at)];
            at.saturating_sub(before.last().map_or(0, |&(_, surplus)| surplus))
        })
    }
}
