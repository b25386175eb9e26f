//! A dialect: its keywords, its word order and its options.

mod feature;
mod file;
mod grammar;
mod inference;
mod phrasebook;
mod usage;

use std::sync::OnceLock;

use enumset::EnumSet;
use pl1_core::grammar::Grammar;
use pl1_core::{Diagnostics, Source};

pub(crate) use self::feature::Feature;
pub(crate) use self::inference::infer;
use crate::lexer::Kind;

const BUILT_IN: &[(&str, &str)] = &[
    ("g136", include_str!("../../dialects/g136.toml")),
    ("2018", include_str!("../../dialects/2018.toml")),
    ("2019", include_str!("../../dialects/2019.toml")),
    ("2020", include_str!("../../dialects/2020.toml")),
    ("2021", include_str!("../../dialects/2021.toml")),
    ("2022", include_str!("../../dialects/2022.toml")),
    ("2023", include_str!("../../dialects/2023.toml")),
    ("2024", include_str!("../../dialects/2024.toml")),
    ("2025", include_str!("../../dialects/2025.toml")),
    ("2026", include_str!("../../dialects/2026.toml")),
];

#[derive(Clone, Default)]
pub(crate) struct Dialect {
    pub(crate) name: String,
    pub(crate) features: EnumSet<Feature>,
    /// The kinds of token that its features use. No other keyword is reserved.
    pub(crate) kinds: EnumSet<Kind>,
    keywords: Vec<(Kind, String)>,
    grammar: OnceLock<Grammar>,
}

impl Dialect {
    pub(crate) fn built_in(name: &str) -> Dialect {
        // Each is read once, since most are the base of another.
        static READ: [OnceLock<Dialect>; BUILT_IN.len()] = [const { OnceLock::new() }; _];
        let index = BUILT_IN.iter().position(|&(known, _)| known == name).unwrap_or_default();
        let (name, text) = BUILT_IN[index];
        let read = || file::read(name, text, Dialect::default, &mut Diagnostics::default());
        READ[index].get_or_init(read).clone()
    }

    /// A user's file. Unless it names a `base`, it starts from the default dialect.
    pub(crate) fn read(source: &Source) -> Result<Dialect, Diagnostics> {
        let mut diagnostics = Diagnostics::default();
        let dialect = file::read(
            source.name(),
            source.text(),
            || Dialect::built_in(BUILT_IN[0].0),
            &mut diagnostics,
        );
        if diagnostics.has_errors() { Err(diagnostics) } else { Ok(dialect) }
    }

    pub(crate) fn has(&self, feature: Feature) -> bool {
        self.features.contains(feature)
    }

    /// How the dialect spells a kind of token, whether or not it uses it.
    pub(crate) fn spelling(&self, kind: Kind) -> &str {
        let own = self.keywords.iter().find(|(keyword, _)| *keyword == kind);
        own.map_or(kind.describe().terminal, |(_, word)| word)
    }

    /// The keyword among `kinds` that is spelt `word`.
    #[inline]
    pub(crate) fn keyword(&self, word: &str, kinds: EnumSet<Kind>) -> Option<Kind> {
        let is_it = |(kind, own): &&(Kind, String)| {
            own.bytes().next() == word.bytes().next() && own == word && kinds.contains(*kind)
        };
        self.keywords.iter().find(is_it).map(|&(kind, _)| kind)
    }

    pub(crate) fn own_switches(&self) -> Vec<pl1_core::Switch> {
        let switch = |feature: Feature| {
            let feature::Setting { key, value, .. } = feature.setting();
            pl1_core::Switch { key, value, is_on: self.has(feature) }
        };
        file::options().iter().map(switch).collect()
    }

    pub(crate) fn own_grammar(&self) -> &Grammar {
        self.grammar.get_or_init(|| grammar::of(self))
    }
}
