//! The files that a course hands in. Where it has no format of its own, they are pl1's text.

use std::io::{self, Write};

use pl1_core::{Analysis, Artefact, CourseFile, Execution, Locale};

use crate::diagnostics::{self, Style};

/// Writes the file of `artefact`.
pub fn write(
    artefact: Artefact,
    analysis: &Analysis,
    locale: Locale,
    out: &mut dyn Write,
) -> io::Result<()> {
    match analysis.frontend.write_course(CourseFile::Artefact(artefact), analysis, locale) {
        Some(text) => out.write_all(text.as_bytes()),
        None => crate::text::write(artefact, analysis, out),
    }
}

/// The file of errors.
pub fn errors(analysis: &Analysis, locale: Locale) -> String {
    let own = analysis.frontend.write_course(CourseFile::Errors, analysis, locale);
    own.unwrap_or_else(|| {
        diagnostics::all(analysis.source, &analysis.diagnostics, Style::plain(locale))
    })
}

/// What the name of the file of `artefact` ends with.
pub fn extension(artefact: Artefact, analysis: &Analysis) -> &'static str {
    match (artefact, analysis.frontend.language().execution) {
        (Artefact::Code, Execution::TranslatedToC) => "c",
        _ => "txt",
    }
}
