//! An artefact in each format.

use std::io::Write;
use std::ops::RangeInclusive;

use pl1_core::{Analysis, Artefact, CourseFile, Execution, Locale, Text, text};
use pl1_render::picture::Picture;
use pl1_render::{self as render, html, json};

use crate::console::Failure;
use crate::options::Format;

/// How artefacts are to look.
pub(crate) struct Form {
    pub(crate) format: Format,
    pub(crate) locale: Locale,
    pub(crate) lines: Option<RangeInclusive<u32>>,
}

impl Form {
    pub(crate) fn write(
        &self,
        artefact: Artefact,
        analysis: &Analysis,
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        let text = match self.format {
            Format::Json => return Ok(json::write(analysis, &[artefact], self.locale, out)?),
            Format::Course => analysis.frontend.write_course(
                CourseFile::Artefact(artefact),
                analysis,
                self.locale,
            ),
            Format::Dot | Format::Svg => match Picture::of(artefact, analysis, self.lines.as_ref())
            {
                Some(picture) => Some(drawn(&picture, self.format, &narrow_lines())?),
                None => return Ok(()),
            },
            _ => None,
        };
        Ok(match text {
            Some(text) => out.write_all(text.as_bytes()),
            None => render::text::write(artefact, analysis, out),
        }?)
    }

    pub(crate) fn page(&self, analysis: &Analysis) -> Result<String, Text> {
        html::compilation(analysis, self.locale).map_err(|why| {
            text!(
                "{why}: take a shorter program, or draw a part with `--format svg --lines 1-5`",
                "{why}: usa un programa más corto, o dibuja una parte con `--format svg --lines 1-5`"
            )
        })
    }

    pub(crate) fn extension(&self, artefact: Artefact, analysis: &Analysis) -> &'static str {
        match (self.format, artefact) {
            (Format::Json, _) => "json",
            (Format::Dot, _) => "dot",
            (Format::Svg, _) => "svg",
            (_, Artefact::Code)
                if analysis.frontend.language().execution == Execution::TranslatedToC =>
            {
                "c"
            }
            _ => "txt",
        }
    }
}

fn narrow_lines() -> Text {
    text!(
        "choose some lines of the program, as in `--lines 1-5`",
        "elige algunas líneas del programa, como en `--lines 1-5`"
    )
}

/// `picture` as DOT or SVG. `narrowing` tells how to choose a part of it.
pub(crate) fn drawn(picture: &Picture, format: Format, narrowing: &Text) -> Result<String, Text> {
    let size = match picture.is_empty() {
        true => Err(text!("there is nothing to draw there", "ahí no hay nada que dibujar")),
        false => picture.check_size(),
    };
    size.map_err(|why| text!("{why}: {narrowing}", "{why}: {narrowing}"))?;
    Ok(if format == Format::Dot { picture.dot() } else { picture.svg() })
}
