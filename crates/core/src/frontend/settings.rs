//! Files of settings in TOML, whose mistakes are reported like a program's.

mod toml_errors;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::{Diagnostics, Span, Text, spelling, text};

/// The version of the settings formats that this release writes and reads.
const FORMAT: u32 = 1;
/// The size of the largest file. Its values can take a hundred times as much memory.
const MOST_MEBIBYTES: usize = 1;

crate::faults! {
    enum SettingsError {
        E7101 NotToml(why: Text) => {
            en: "this is not valid TOML: {why}",
            es: "esto no es TOML válido: {why}",
        }
        E7201 UnknownKey(key: Text) => {
            en: "unknown key {key}",
            es: "clave desconocida {key}",
        }
        E7202 BadValue(expected: Text) => {
            en: "expected {expected}",
            es: "se esperaba {expected}",
        }
    }
}

/// A table of settings. Whatever is missing or wrong reads as absent, once it has been reported.
#[derive(Clone, Debug, Default)]
pub struct Settings<'a>(DeTable<'a>);

/// One value.
#[derive(Clone, Copy, Debug)]
pub struct Setting<'s> {
    /// Where it is.
    pub span: Span,
    value: &'s DeValue<'s>,
}

impl<'a> Settings<'a> {
    /// The top-level table of a file.
    pub fn parse(text: &'a str, diagnostics: &mut Diagnostics) -> Self {
        if text.len() > MOST_MEBIBYTES << 20 {
            let expected = text!(
                "at most {MOST_MEBIBYTES} MiB of settings, which is the limit",
                "como mucho {MOST_MEBIBYTES} MiB de ajustes, que es el límite"
            );
            diagnostics.report(Span::default(), SettingsError::BadValue(expected));
            return Settings::default();
        }
        Settings(DeTable::parse(text).map(Spanned::into_inner).unwrap_or_else(|error| {
            let at = error.span().unwrap_or_default();
            let at = text.floor_char_boundary(at.start)..text.ceil_char_boundary(at.end);
            let odd = text[at.start..]
                .chars()
                .next()
                .filter(|c| !c.is_ascii())
                .map(crate::lexing::describe);
            diagnostics
                .report(at.into(), SettingsError::NotToml(toml_errors::described(error.message())))
                .help_with(|| odd.map(|odd| text!("retype {odd}", "vuelve a escribir {odd}")));
            DeTable::default()
        }))
    }

    /// Reports every key of a file that is neither one of its `values` nor in its place in one of
    /// its `tables`. A table that lists no keys takes any.
    pub fn allow(
        &self,
        values: &[&str],
        tables: &[(&str, &[&str])],
        diagnostics: &mut Diagnostics,
    ) {
        let place_of = |key: &str| {
            let homes = tables.iter().filter(|(_, keys)| keys.contains(&key));
            let homes: Vec<Text> =
                homes.map(|(name, _)| Text::code(&format!("[{name}]"))).collect();
            if values.contains(&key) {
                Some(text!("move it above the first table", "muévela antes de la primera tabla"))
            } else if homes.is_empty() {
                None
            } else {
                let home = Text::either(homes);
                Some(text!("move it under a line {home}", "muévela debajo de una línea {home}"))
            }
        };
        let top: Vec<&str> = values.iter().copied().chain(tables.iter().map(|it| it.0)).collect();
        self.allow_only(&top, &place_of, diagnostics);
        for (name, keys) in tables.iter().filter(|(_, keys)| !keys.is_empty()) {
            self.table(name, &mut Diagnostics::default()).allow_only(keys, &place_of, diagnostics);
        }
    }

    fn allow_only(
        &self,
        known: &[&str],
        place_of: &dyn Fn(&str) -> Option<Text>,
        diagnostics: &mut Diagnostics,
    ) {
        for key in self.0.keys().filter(|key| !known.contains(&key.get_ref().as_ref())) {
            let all = Text::either(known.iter().map(|key| Text::code(key)));
            diagnostics
                .report(key.span().into(), SettingsError::UnknownKey(Text::code(key.get_ref())))
                .help(text!("a key here is {all}", "aquí una clave es {all}"))
                .help_with(|| spelling::suggest(key.get_ref(), known.iter().copied()))
                .help_with(|| place_of(key.get_ref()));
        }
    }

    /// Reports a `format` key that names a version which this release does not read.
    pub fn check_format(&self, diagnostics: &mut Diagnostics) {
        if let Some(format) = self.get("format")
            && format.number(diagnostics).is_some_and(|version| version != f64::from(FORMAT))
        {
            let expected = text!(
                "format {FORMAT}: this file needs a later pl1",
                "el formato {FORMAT}: este fichero necesita un pl1 posterior"
            );
            format.reject(expected, diagnostics);
        }
    }

    /// The value of `key`.
    pub fn get(&self, key: &str) -> Option<Setting<'_>> {
        self.0.get(key).map(Setting::new)
    }

    /// Every key with its value.
    pub fn entries(&self) -> impl Iterator<Item = (&str, Setting<'_>)> {
        self.0.iter().map(|(key, value)| (key.get_ref().as_ref(), Setting::new(value)))
    }

    /// The table under `key`.
    pub fn table(&self, key: &str, diagnostics: &mut Diagnostics) -> Settings<'_> {
        let table = self.get(key).and_then(|it| {
            it.require(it.value.as_table(), || text!("a table", "una tabla"), diagnostics)
        });
        Settings(table.cloned().unwrap_or_default())
    }
}

impl<'s> Setting<'s> {
    fn new(value: &'s Spanned<DeValue<'s>>) -> Self {
        Setting { span: value.span().into(), value: value.get_ref() }
    }

    /// Reports that this value is not what was `expected`.
    pub fn reject(self, expected: Text, diagnostics: &mut Diagnostics) {
        diagnostics.report(self.span, SettingsError::BadValue(expected));
    }

    fn require<T>(
        self,
        read: Option<T>,
        expected: impl FnOnce() -> Text,
        diagnostics: &mut Diagnostics,
    ) -> Option<T> {
        if read.is_none() {
            self.reject(expected(), diagnostics);
        }
        read
    }

    /// Whether it is `false`.
    pub fn is_false(self) -> bool {
        self.value.as_bool() == Some(false)
    }

    /// As a boolean.
    pub fn boolean(self, diagnostics: &mut Diagnostics) -> Option<bool> {
        self.require(
            self.value.as_bool(),
            || Text::either(["true", "false"].map(Text::code)),
            diagnostics,
        )
    }

    /// As a number that is not negative.
    pub fn number(self, diagnostics: &mut Diagnostics) -> Option<f64> {
        let digits = self
            .value
            .as_integer()
            .map(|it| it.as_str())
            .or(self.value.as_float().map(|it| it.as_str()));
        let number =
            digits.and_then(|digits| digits.parse().ok()).filter(|it| (0.0..1e12).contains(it));
        self.require(number, || text!("a number, 0 or more", "un número, 0 o mayor"), diagnostics)
    }

    /// As a string. A whole number, such as a year, needs no quotes.
    pub fn string(self, diagnostics: &mut Diagnostics) -> Option<&'s str> {
        self.require(
            self.as_word(),
            || text!("a string in quotes", "una cadena entre comillas"),
            diagnostics,
        )
    }

    fn as_word(self) -> Option<&'s str> {
        self.value.as_str().or(self.value.as_integer().map(|it| it.as_str()))
    }

    /// Which of `choices` it is.
    pub fn choice(self, choices: &[&str], diagnostics: &mut Diagnostics) -> Option<usize> {
        let index = choices.iter().position(|&choice| Some(choice) == self.as_word());
        self.require(
            index,
            || Text::either(choices.iter().map(|it| Text::code(&format!("\"{it}\"")))),
            diagnostics,
        )
    }

    /// As a list.
    pub fn list(self, diagnostics: &mut Diagnostics) -> Vec<Setting<'s>> {
        let items = self.require(
            self.value.as_array(),
            || text!("a list in `[ ]`", "una lista entre `[ ]`"),
            diagnostics,
        );
        items.into_iter().flatten().map(Setting::new).collect()
    }
}
