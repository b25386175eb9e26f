//! A one-to-one map between a student's codes and the kinds of token.

use foldhash::HashMap;
use pl1_core::listing::ListedToken;
use pl1_core::{KindInfo, TokenClass};

use super::inference::Case;

/// The number of a kind of token: its place in a lexicon, or among those that a model lists.
pub(super) type Kind = usize;

/// What a student writes for a kind: a code alone for names and literals, and a code with its
/// attribute for the rest. Each is a number from [`Codes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Key {
    pub(super) code: u32,
    pub(super) attribute: Option<u32>,
}

impl Key {
    /// The part of a whole key that stands for `kind`.
    pub(super) fn for_kind(self, kind: KindInfo) -> Key {
        if kind.is_fixed() || kind.class == TokenClass::End {
            self
        } else {
            Key { attribute: None, ..self }
        }
    }
}

/// Numbers the codes and attributes of one student, whatever their letter case.
#[derive(Default)]
pub(super) struct Codes<'a> {
    written: HashMap<&'a str, u32>,
    folded: HashMap<String, u32>,
    spellings: Vec<&'a str>,
}

impl<'a> Codes<'a> {
    pub(super) fn key(&mut self, token: &ListedToken<'a>) -> Key {
        Key {
            code: self.number(token.code),
            attribute: Some(self.number(token.attribute.unwrap_or_default())),
        }
    }

    fn number(&mut self, word: &'a str) -> u32 {
        *self.written.entry(word).or_insert_with(|| {
            *self.folded.entry(word.to_lowercase()).or_insert_with(|| {
                self.spellings.push(word);
                self.spellings.len() as u32 - 1
            })
        })
    }

    pub(super) fn len(&self) -> u32 {
        self.spellings.len() as u32
    }

    /// The number of `word`, if the student wrote it.
    pub(super) fn find(&self, word: &str) -> Option<u32> {
        self.folded.get(&word.to_lowercase()).copied()
    }

    fn show(&self, key: Key) -> String {
        let code = self.spellings.get(key.code as usize).unwrap_or(&"?");
        match key.attribute.and_then(|attribute| self.spellings.get(attribute as usize)) {
            None | Some(&"") => (*code).into(),
            Some(attribute) => format!("{code},{attribute}"),
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Renaming {
    key_of: Vec<Option<Key>>,
    kind_of: HashMap<Key, Kind>,
    /// For each code in use, whether it is told apart by its attribute.
    is_shared: HashMap<u32, bool>,
}

impl Renaming {
    fn key_of(&self, kind: Kind) -> Option<Key> {
        *self.key_of.get(kind)?
    }

    /// Whether `key` stands for `kind`.
    pub(super) fn has(&self, kind: Kind, key: Key) -> bool {
        self.key_of(kind) == Some(key)
    }

    /// Whether `key` stands for `kind`, or could still be made to.
    pub(super) fn admits(&self, kind: Kind, key: Key) -> bool {
        match self.key_of(kind) {
            Some(known) => known == key,
            None => self.is_shared.get(&key.code).is_none_or(|&is_shared| {
                is_shared && key.attribute.is_some() && !self.kind_of.contains_key(&key)
            }),
        }
    }

    /// Makes `key` stand for `kind`, and tells whether that was possible.
    pub(super) fn add(&mut self, kind: Kind, key: Key) -> bool {
        let is_admitted = self.admits(kind, key);
        if is_admitted && self.key_of(kind).is_none() {
            self.key_of.resize(self.key_of.len().max(kind + 1), None);
            self.key_of[kind] = Some(key);
            self.kind_of.insert(key, kind);
            self.is_shared.insert(key.code, key.attribute.is_some());
        }
        is_admitted
    }

    pub(super) fn code_of(&self, kind: Kind, codes: &Codes) -> Option<String> {
        self.key_of(kind).filter(|key| key.code < codes.len()).map(|key| codes.show(key))
    }

    /// The part of it that one program uses.
    pub(super) fn shown(&self, case: &Case, codes: &Codes) -> Vec<(String, &'static str)> {
        let mut is_used = [false; 256];
        case.reference.tokens.iter().for_each(|token| is_used[token.kind.index()] = true);
        let used = case.reference.analysis.lexicon.iter().filter(|(kind, _)| is_used[kind.index()]);
        used.filter_map(|(kind, info)| Some((self.code_of(kind.index(), codes)?, info.name)))
            .collect()
    }
}
