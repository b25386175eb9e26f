//! An artefact in each format.

use std::io::Write;
use std::ops::RangeInclusive;

use pl1_core::{Analysis, Artefact, Locale, Text, text};
use pl1_render::diagnostics::{self, Style};
use pl1_render::picture::Picture;
use pl1_render::{self as render, course, html, json};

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
        match self.format {
            Format::Json => json::write(analysis, &[artefact], self.locale, out)?,
            Format::Course => course::write(artefact, analysis, self.locale, out)?,
            Format::Dot | Format::Svg => {
                if let Some(picture) = Picture::of(artefact, analysis, self.lines.as_ref()) {
                    out.write_all(drawn(&picture, self.format, &narrow_lines())?.as_bytes())?;
                }
            }
            _ => render::text::write(artefact, analysis, out)?,
        }
        Ok(())
    }

    /// The file of errors that goes with the artefacts.
    pub(crate) fn errors(&self, analysis: &Analysis) -> String {
        match self.format {
            Format::Course => course::errors(analysis, self.locale),
            _ => {
                diagnostics::all(analysis.source, &analysis.diagnostics, Style::plain(self.locale))
            }
        }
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
        match self.format {
            Format::Json => "json",
            Format::Dot => "dot",
            Format::Svg => "svg",
            _ => course::extension(artefact, analysis),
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
