//! Reads a dialect file.

use enumset::{EnumSet, enum_set};
use pl1_core::settings::{Setting, Settings};
use pl1_core::{Diagnostics, Span, Text, text};

use super::{BUILT_IN, Dialect, Feature, grammar};
use crate::errors::JspdlError;
use crate::lexer::Kind;

/// The key of each keyword.
#[rustfmt::skip]
const KEYWORDS: &[(&str, Kind)] = &[
    ("declare", Kind::Let), ("integer", Kind::Int), ("real", Kind::Float), ("boolean", Kind::Boolean),
    ("string", Kind::String), ("void", Kind::Void), ("function", Kind::Function), ("return", Kind::Return),
    ("output", Kind::Output), ("input", Kind::Input), ("if", Kind::If), ("else", Kind::Else),
    ("while", Kind::While), ("do", Kind::Do), ("for", Kind::For), ("switch", Kind::Switch),
    ("case", Kind::Case), ("default", Kind::Default), ("break", Kind::Break), ("true", Kind::True),
    ("false", Kind::False),
];

const OPTIONAL_TYPES: EnumSet<Feature> = enum_set!(Feature::Real | Feature::Void);
const ORDERS: EnumSet<Feature> = enum_set!(
    Feature::DeclaredNameFirst | Feature::FunctionNameFirst | Feature::ParameterNameFirst
);

struct Reader<'d> {
    dialect: Dialect,
    /// Where the file spells a keyword.
    spelt_at: Vec<(Kind, Span)>,
    diagnostics: &'d mut Diagnostics,
}

pub(super) fn read(
    name: &str,
    text: &str,
    default_base: fn() -> Dialect,
    diagnostics: &mut Diagnostics,
) -> Dialect {
    let file = Settings::parse(text, diagnostics);
    let keywords: Vec<&str> = KEYWORDS.iter().map(|&(key, _)| key).collect();
    let (orders, options) = (keys(ORDERS), keys(options()));
    let tables = [("keywords", &*keywords), ("order", &orders), ("options", &options)];
    file.allow(&["format", "language", "name", "base"], &tables, diagnostics);
    file.check_format(diagnostics);
    if let Some(language) = file.get("language")
        && language.string(diagnostics).is_some_and(|name| !crate::LANGUAGE.is_called(name))
    {
        language.reject(Text::code("\"jspdl\""), diagnostics);
    }
    let bases: Vec<&str> = BUILT_IN.iter().map(|&(name, _)| name).collect();
    let base = file.get("base").and_then(|base| base.choice(&bases, diagnostics));
    let mut dialect = base.map_or_else(default_base, |index| Dialect::built_in(bases[index]));
    dialect.name =
        file.get("name").and_then(|own| own.string(diagnostics)).unwrap_or(name).to_owned();

    let [keywords, order, options] = tables.map(|(key, _)| file.table(key, diagnostics));
    let mut reader = Reader { dialect, spelt_at: Vec::new(), diagnostics };
    reader.keywords(&keywords);
    reader.order(&order);
    reader.options(&options);
    reader.dialect.kinds = Feature::kinds(reader.dialect.features);
    if BUILT_IN.iter().all(|&(_, own)| own != text) {
        reader.check_keywords(file.get("base").map_or_else(Span::default, |base| base.span));
    }
    reader.dialect
}

pub(super) fn options() -> EnumSet<Feature> {
    !(OPTIONAL_TYPES | ORDERS)
}

pub(super) fn keys(features: EnumSet<Feature>) -> Vec<&'static str> {
    let mut keys: Vec<&str> = features.iter().map(|feature| feature.setting().key).collect();
    keys.dedup();
    keys
}

impl Reader<'_> {
    fn switch(&mut self, feature: Feature, is_on: bool) {
        self.dialect.features =
            if is_on { self.dialect.features | feature } else { self.dialect.features - feature };
    }

    fn keywords(&mut self, table: &Settings) {
        for &(key, kind) in KEYWORDS {
            let Some(value) = table.get(key) else { continue };
            if let Some(feature) =
                OPTIONAL_TYPES.iter().find(|feature| feature.setting().key == key)
            {
                self.switch(feature, !value.is_false());
                if value.is_false() {
                    continue;
                }
            }
            let Some(word) = value.string(self.diagnostics) else { continue };
            let is_word = word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
            if !is_word || !word.starts_with(|c: char| !c.is_ascii_digit()) {
                value.reject(
                    text!("a word that could be a name", "una palabra que pueda ser un nombre"),
                    self.diagnostics,
                );
                continue;
            }
            self.dialect.keywords.retain(|&(other, _)| other != kind);
            self.dialect.keywords.push((kind, word.to_owned()));
            self.spelt_at.push((kind, value.span));
        }
    }

    fn order(&mut self, table: &Settings) {
        for feature in ORDERS {
            let value = table.get(feature.setting().key);
            if let Some(index) =
                value.and_then(|it| it.choice(&["name-type", "type-name"], self.diagnostics))
            {
                self.switch(feature, index == 0);
            }
        }
    }

    fn options(&mut self, table: &Settings) {
        for key in keys(options()) {
            if let Some(value) = table.get(key) {
                let family: Vec<Feature> =
                    options().iter().filter(|feature| feature.setting().key == key).collect();
                self.family(&family, &value);
            }
        }
        if let Some(statements) = table.get("statements")
            && self.dialect.has(Feature::Else)
            && !self.dialect.has(Feature::IfBlock)
        {
            let why = text!("`else` needs `if-block`", "`else` necesita `if-block`");
            self.diagnostics.report(statements.span, JspdlError::NoGrammar(why));
        }
    }

    /// A list names all that is on of its family, and a lone feature takes `true` or `false`.
    fn family(&mut self, family: &[Feature], value: &Setting) {
        let names: Vec<&str> =
            family.iter().filter_map(|feature| feature.setting().value).collect();
        let chosen: Vec<usize> = if names.is_empty() {
            value.boolean(self.diagnostics).filter(|&is_on| is_on).map(|_| 0).into_iter().collect()
        } else {
            value
                .list(self.diagnostics)
                .iter()
                .filter_map(|item| item.choice(&names, self.diagnostics))
                .collect()
        };
        for (index, &feature) in family.iter().enumerate() {
            self.switch(feature, chosen.contains(&index));
        }
    }

    /// Each keyword in use must be a terminal of its own. A clash is shown at the later spelling.
    fn check_keywords(&mut self, base: Span) {
        let (dialect, master) = (&self.dialect, grammar::master());
        let place =
            |kind| self.spelt_at.iter().find(|&&(spelt, _)| spelt == kind).map(|&(_, span)| span);
        let mut in_use: Vec<_> =
            KEYWORDS.iter().filter(|&&(_, kind)| dialect.kinds.contains(kind)).collect();
        in_use.sort_by_key(|&&(_, kind)| place(kind));
        for (index, &&(_, kind)) in in_use.iter().enumerate() {
            let (word, span) = (dialect.spelling(kind), place(kind).unwrap_or(base));
            let is_class =
                |other: Kind| !other.describe().is_fixed() && other.describe().terminal == word;
            if let Some(&&(key, _)) =
                in_use[..index].iter().find(|&&&(_, other)| dialect.spelling(other) == word)
            {
                self.diagnostics
                    .report(span, JspdlError::KeywordTwice { word: Text::code(word), key });
            } else if word == "lambda"
                || master.nonterminal(word).is_some()
                || (!Kind::Invalid).iter().any(is_class)
            {
                let why = text!(
                    "`{word}` is the name of another symbol",
                    "`{word}` es el nombre de otro símbolo"
                );
                self.diagnostics.report(span, JspdlError::NoGrammar(why));
            }
        }
    }
}
