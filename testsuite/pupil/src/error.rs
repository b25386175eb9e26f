//! The error that ends a compilation.

use std::fmt;

pub(crate) type Result<T = ()> = std::result::Result<T, Error>;

pub(crate) struct Error {
    class: &'static str,
    line: usize,
    message: String,
}

impl Error {
    pub(crate) fn lexical(line: usize, message: &str) -> Self {
        Self { class: "léxico", line, message: message.into() }
    }

    pub(crate) fn syntax(line: usize, message: &str) -> Self {
        Self { class: "sintáctico", line, message: message.into() }
    }

    pub(crate) fn semantic(line: usize, message: &str) -> Self {
        Self { class: "semántico", line, message: message.into() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "Error {} en la línea {}: {}.", self.class, self.line, self.message)
    }
}
