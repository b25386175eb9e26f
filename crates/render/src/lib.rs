//! Shows an [`Analysis`](pl1_core::Analysis). This crate names no language and touches no file.

pub mod diagnostics;
pub mod json;
pub mod text;

use std::borrow::Cow;

/// `text` with its control characters escaped: it takes one line, and cannot drive a terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(char::is_control) {
        return text.into();
    }
    let escape = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    text.chars().map(escape).collect::<String>().into()
}
