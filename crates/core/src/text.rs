//! Prose in both of pl1's locales.

use std::borrow::Cow;
use std::fmt;

/// The human language of messages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Locale {
    /// English.
    #[default]
    English,
    /// Spanish.
    Spanish,
}

/// One phrase in English and in Spanish. `{}` formats the first and `{:#}` the second.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    english: Cow<'static, str>,
    spanish: Cow<'static, str>,
}

/// Builds a [`Text`] from two format strings, English first.
///
/// ```
/// use pl1_core::{Locale, text};
///
/// let thing = text!("a name", "un nombre");
/// let message = text!("expected {thing}", "se esperaba {thing:#}");
/// assert_eq!(message.get(Locale::Spanish), "se esperaba un nombre");
/// ```
#[macro_export]
macro_rules! text {
    ($english:literal, $spanish:literal $(, $argument:expr)* $(,)?) => {
        $crate::Text::owned(
            ::std::fmt::format(format_args!($english $(, $argument)*)),
            ::std::fmt::format(format_args!($spanish $(, $argument)*)),
        )
    };
}

impl Text {
    /// A phrase that is known when compiling.
    pub const fn new(english: &'static str, spanish: &'static str) -> Text {
        Text { english: Cow::Borrowed(english), spanish: Cow::Borrowed(spanish) }
    }

    /// A phrase that was formatted.
    pub fn owned(english: String, spanish: String) -> Text {
        Text { english: english.into(), spanish: spanish.into() }
    }

    /// A piece of a program between backticks: short, on one line, with no control characters.
    pub fn code(code: &str) -> Text {
        let shown = Text::excerpt(code);
        text!("`{shown}`", "`{shown}`")
    }

    /// The start of `code`, made safe to show within a message.
    pub fn excerpt(code: &str) -> String {
        const MOST: usize = 60;
        let visible = |c: char| if c.is_control() { c.escape_default().collect() } else { vec![c] };
        let mut shown: String = code.chars().take(MOST).flat_map(visible).collect();
        if code.chars().nth(MOST).is_some() {
            shown.push_str("...");
        }
        shown
    }

    /// "a, b or c".
    pub fn either(choices: impl IntoIterator<Item = Text>) -> Text {
        let mut choices: Vec<Text> = choices.into_iter().collect();
        let last = choices.pop().unwrap_or(Text::new("nothing", "nada"));
        match choices.into_iter().reduce(|a, b| text!("{a}, {b}", "{a:#}, {b:#}")) {
            Some(others) => text!("{others} or {last}", "{others:#} o {last:#}"),
            None => last,
        }
    }

    /// "1 error", "2 errors": `noun` is the singular, and its plural must be regular.
    pub fn count(count: usize, noun: &Text) -> Text {
        let ends_in_vowel = noun.spanish.ends_with(['a', 'e', 'i', 'o', 'u']);
        match count {
            1 => text!("1 {noun}", "1 {noun:#}"),
            _ if ends_in_vowel || noun.spanish == "token" => {
                text!("{count} {noun}s", "{count} {noun:#}s")
            }
            _ => text!("{count} {noun}s", "{count} {noun:#}es"),
        }
    }

    /// The phrase in one locale.
    pub fn get(&self, locale: Locale) -> &str {
        match locale {
            Locale::English => &self.english,
            Locale::Spanish => &self.spanish,
        }
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if f.alternate() { &self.spanish } else { &self.english })
    }
}

/// Why a file could not be read or written, in plain words.
pub fn describe_io_error(error: &std::io::Error) -> Text {
    use std::io::ErrorKind::*;
    match error.kind() {
        NotFound => Text::new("there is no such file", "no existe"),
        IsADirectory => Text::new("it is a folder, not a file", "es una carpeta, no un fichero"),
        NotADirectory | AlreadyExists => Text::new(
            "a file stands where a folder is needed",
            "hay un fichero donde hace falta una carpeta",
        ),
        PermissionDenied | ReadOnlyFilesystem => {
            Text::new("permission is denied", "no hay permiso")
        }
        StorageFull => Text::new("the disk is full", "el disco está lleno"),
        _ => text!("{error}", "{error}"),
    }
}
