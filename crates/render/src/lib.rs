//! Shows an [`Analysis`]. This crate names no language and touches no file.

#[doc(hidden)]
pub mod counterexample;
#[doc(hidden)]
pub mod course;
pub mod diagnostics;
#[doc(hidden)]
pub mod exploration;
pub mod html;
pub mod json;
pub mod picture;
#[doc(hidden)]
pub mod table;
pub mod text;

use std::borrow::Cow;
use std::io;

use pl1_core::{Analysis, Artefact};

/// Refuses an artefact that the analysis was not asked to keep, which would come out wrong.
fn check_kept(artefact: Artefact, analysis: &Analysis) -> io::Result<()> {
    if analysis.request.keeps(artefact) {
        return Ok(());
    }
    let why = format!("`{}` was not requested: pass it to `Request::emit`", artefact.name());
    Err(io::Error::new(io::ErrorKind::InvalidInput, why))
}

/// `text` with its control characters escaped: it takes one line, and cannot drive a terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(char::is_control) {
        return text.into();
    }
    let escape = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    text.chars().map(escape).collect::<String>().into()
}

/// `text` as it must be written in XML, SVG or HTML to stay text, in an element or an attribute.
pub fn escape_markup(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\'' => escaped += "&#39;",
            '\n' | '\t' => escaped.push(c),
            // XML has no way to write these.
            '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ if c.is_control() => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(c),
        }
    }
    escaped
}
