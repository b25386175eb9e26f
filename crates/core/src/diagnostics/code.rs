//! The stable code of each kind of diagnostic, which also tells its severity and its phase.

use std::fmt;

/// Whether a diagnostic makes the program wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The program is wrong.
    Error,
    /// The program is right, but suspect.
    Warning,
}

/// A stage in the life of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Cutting text into tokens.
    Lexical,
    /// Deriving the tokens from the grammar.
    Syntax,
    /// Checking names and types.
    Semantic,
    /// Running.
    Run,
}

impl Phase {
    /// The name that JSON uses.
    pub fn name(self) -> &'static str {
        match self {
            Phase::Lexical => "lexical",
            Phase::Syntax => "syntax",
            Phase::Semantic => "semantic",
            Phase::Run => "run",
        }
    }
}

/// The stable name of a kind of diagnostic, such as `E1204`.
///
/// The first digit tells whose it is: 0 is for all languages, and 8 and 9 are free for new ones.
/// The second tells its [`Phase`]: 0 is lexical, 1 syntax, 2 semantic and 3 run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code {
    severity: Severity,
    number: u16,
}

impl Code {
    /// The code of an error.
    pub const fn error(number: u16) -> Code {
        Code { severity: Severity::Error, number }
    }

    /// The code of a warning.
    pub const fn warning(number: u16) -> Code {
        Code { severity: Severity::Warning, number }
    }

    /// The code that is spelt `spelling`, such as `E1204` or `W1251`.
    #[doc(hidden)]
    pub const fn spelt(spelling: &str) -> Option<Code> {
        let Some((letter, digits)) = spelling.split_at_checked(1) else { return None };
        match (letter.as_bytes(), u16::from_str_radix(digits, 10)) {
            (b"E", Ok(number)) if digits.len() == 4 => Some(Code::error(number)),
            (b"W", Ok(number)) if digits.len() == 4 => Some(Code::warning(number)),
            _ => None,
        }
    }

    /// Error or warning.
    pub fn severity(self) -> Severity {
        self.severity
    }

    /// The code without its letter.
    pub fn number(self) -> u16 {
        self.number
    }

    /// Whether all languages share it.
    #[doc(hidden)]
    pub fn is_shared(self) -> bool {
        self.number < 1000
    }

    /// The phase that finds this fault.
    pub fn phase(self) -> Phase {
        match self.number / 100 % 10 {
            0 => Phase::Lexical,
            1 => Phase::Syntax,
            2 => Phase::Semantic,
            _ => Phase::Run,
        }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letter = if self.severity == Severity::Error { 'E' } else { 'W' };
        write!(f, "{letter}{:04}", self.number)
    }
}
