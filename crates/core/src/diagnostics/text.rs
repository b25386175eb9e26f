//! Prose in both of pl1's locales.

use std::borrow::Cow;
use std::cell::Cell;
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

/// One phrase in English and in Spanish.
///
/// Inside [`text!`](crate::text!) and [`faults!`](crate::faults!), `{}` gives the phrase in the
/// language of the sentence that quotes it. Anywhere else `{}` is English and `{:#}` is Spanish.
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
/// let message = text!("expected {thing}", "se esperaba {thing}");
/// assert_eq!(message.get(Locale::Spanish), "se esperaba un nombre");
/// ```
#[macro_export]
macro_rules! text {
    ($english:literal, $spanish:literal $(, $argument:expr)* $(,)?) => {
        $crate::Text::owned(
            {
                let _english = $crate::Speaking::new($crate::Locale::English);
                ::std::fmt::format(format_args!($english $(, $argument)*))
            },
            {
                let _spanish = $crate::Speaking::new($crate::Locale::Spanish);
                ::std::fmt::format(format_args!($spanish $(, $argument)*))
            },
        )
    };
}

thread_local! {
    /// The language of the sentence that is being formatted.
    static SPOKEN: Cell<Locale> = const { Cell::new(Locale::English) };
}

/// While one of these lives, a [`Text`] is formatted in its locale. Only the macros need it.
#[doc(hidden)]
#[derive(Debug)]
pub struct Speaking {
    before: Locale,
}

impl Speaking {
    pub fn new(locale: Locale) -> Speaking {
        Speaking { before: SPOKEN.replace(locale) }
    }
}

impl Drop for Speaking {
    fn drop(&mut self) {
        SPOKEN.set(self.before);
    }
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

    /// A text that is the same in both locales, such as a name.
    pub fn plain(text: &str) -> Text {
        Text::owned(text.into(), text.into())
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
        match choices.into_iter().reduce(|a, b| text!("{a}, {b}", "{a}, {b}")) {
            Some(others) if last.sounds_like_o() => {
                text!("{others} or {last}", "{others} u {last}")
            }
            Some(others) => text!("{others} or {last}", "{others} o {last}"),
            None => last,
        }
    }

    /// "a and b".
    pub(crate) fn both(first: Text, second: Text) -> Text {
        let and = if second.sounds_like_i() { "e" } else { "y" };
        text!("{first} and {second}", "{first} {and} {second}")
    }

    /// Spanish says "e" for "y" before the sound of `i`, unless that opens a diphthong: "y hielo".
    fn sounds_like_i(&self) -> bool {
        let sound = self.first_sounds();
        sound.strip_prefix(['i', 'í']).is_some_and(|rest| !rest.starts_with(['a', 'e', 'o', 'u']))
    }

    /// Spanish says "u" for "o" before the sound of `o`, as in "ocho" and "once".
    fn sounds_like_o(&self) -> bool {
        let sound = self.first_sounds();
        let digits = sound.bytes().take_while(u8::is_ascii_digit).count();
        sound.starts_with(['o', 'ó', '8']) || (sound.starts_with("11") && digits % 3 == 2)
    }

    /// The Spanish phrase from where it is heard: past its quotes and a silent `h`.
    fn first_sounds(&self) -> String {
        let word = self.spanish.trim_start_matches(['`', '"', '\'']);
        word.strip_prefix(['h', 'H']).unwrap_or(word).to_lowercase()
    }

    /// "1 error", "2 errors": `noun` is the singular, and its plural must be regular.
    pub fn count(count: usize, noun: &Text) -> Text {
        let ends_in_vowel = noun.spanish.ends_with(['a', 'e', 'i', 'o', 'u']);
        match count {
            1 => text!("1 {noun}", "1 {noun}"),
            _ if ends_in_vowel || noun.spanish == "token" => {
                text!("{count} {noun}s", "{count} {noun}s")
            }
            _ => text!("{count} {noun}s", "{count} {noun}es"),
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
        f.write_str(self.get(if f.alternate() { Locale::Spanish } else { SPOKEN.get() }))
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
        _ => Text::owned(error.to_string(), rarer_io_error_in_spanish(error)),
    }
}

fn rarer_io_error_in_spanish(error: &std::io::Error) -> String {
    use std::io::ErrorKind::*;
    const UNIX_NOT_EXECUTABLE: Option<i32> = Some(8);
    let reason = match error.kind() {
        InvalidFilename => "el nombre es demasiado largo o no es válido",
        InvalidData | UnexpectedEof => "los datos están dañados o incompletos",
        FileTooLarge => "el fichero es demasiado grande",
        QuotaExceeded => "se ha agotado la cuota de disco",
        OutOfMemory => "no queda memoria",
        ResourceBusy | ExecutableFileBusy => "está en uso",
        _ if cfg!(unix) && error.raw_os_error() == UNIX_NOT_EXECUTABLE => "no es un ejecutable",
        _ => return format!("el sistema responde «{error}»"),
    };
    reason.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sentence_quotes_a_phrase_in_its_own_language_at_any_depth() {
        let name = Text::new("a name", "un nombre");
        let sentence = text!("{}, {name}", "{}, {name}", text!("not {name}", "no {name}"));
        assert_eq!(sentence.english, "not a name, a name");
        assert_eq!(sentence.spanish, "no un nombre, un nombre");
        assert_eq!(format!("{name} / {name:#}"), "a name / un nombre");
    }

    #[test]
    fn a_spanish_conjunction_does_not_repeat_the_sound_that_follows() {
        for (word, and, or) in [
            ("real", "y", "o"),
            ("integer", "e", "o"),
            ("Hijo", "e", "o"),
            ("hielo", "y", "o"),
            ("options", "y", "u"),
            ("\"hora\"", "y", "u"),
            ("80", "y", "u"),
            ("11", "y", "u"),
            ("110", "y", "o"),
            ("", "y", "o"),
        ] {
            let [first, second] = ["a", word].map(Text::code);
            let either = Text::either([first.clone(), second.clone()]);
            assert_eq!(either.spanish, format!("`a` {or} `{word}`"));
            assert_eq!(Text::both(first, second).spanish, format!("`a` {and} `{word}`"));
        }
    }
}
