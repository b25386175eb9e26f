//! Token codes whose meaning an instructor gives.

use pl1_core::{Frontend, Lexicon, Source, Text, listing, text};

use super::renaming::{Codes, Key, Renaming};

/// Codes that are not to be inferred.
#[derive(Clone, Debug, Default)]
pub struct FixedNames(Vec<FixedName>);

#[derive(Clone, Debug)]
struct FixedName {
    code: String,
    attribute: String,
    kind: &'static str,
}

impl FixedNames {
    /// Reads lines of `CODE = KIND` or `CODE,ATTRIBUTE = KIND`. A kind is pl1's name for it or its
    /// spelling, and `#` starts a line of comment.
    pub fn read(source: &Source, frontend: &dyn Frontend) -> Result<FixedNames, Text> {
        let lexicon = frontend.lexicon();
        let find = |word: &str| {
            lexicon
                .iter()
                .map(|(_, kind)| kind)
                .find(|kind| kind.name == word || kind.terminal == word)
        };
        let mut names: Vec<FixedName> = Vec::new();
        for (number, line) in
            listing::lines(source.text()).filter(|(_, line)| !line.starts_with('#'))
        {
            let refuse =
                |why: Text| text!("{}:{number}: {why}", "{}:{number}: {why}", source.name());
            let (key, word) = line.split_once('=').ok_or_else(|| {
                refuse(text!("expected `CODE = KIND`", "se esperaba `CÓDIGO = CLASE`"))
            })?;
            let word = word.trim();
            let kind = find(word).or_else(|| find(word.trim_matches(['"', '\''])));
            let kind = kind.ok_or_else(|| {
                refuse(text!(
                    "there is no kind of token {}",
                    "no existe la clase de token {}",
                    Text::code(word)
                ))
            })?;
            let key = key.trim().trim_matches(['<', '>', '"']);
            let (code, attribute) = key.split_once(',').unwrap_or((key, ""));
            let name = FixedName {
                code: code.trim().into(),
                attribute: attribute.trim().into(),
                kind: kind.name,
            };
            if names.iter().any(|it| {
                it.kind == name.kind || (it.code == name.code && it.attribute == name.attribute)
            }) {
                return Err(refuse(text!(
                    "this code or this kind is given twice",
                    "este código o esta clase aparece dos veces"
                )));
            }
            names.push(name);
        }
        Ok(FixedNames(names))
    }

    /// Whether the code of the kind that pl1 calls `kind` is given.
    pub(super) fn gives(&self, kind: &str) -> bool {
        self.0.iter().any(|name| name.kind == kind)
    }

    pub(super) fn renaming(&self, lexicon: &Lexicon, codes: &Codes) -> Renaming {
        let mut renaming = Renaming::default();
        for (unused, name) in (codes.len()..).zip(&self.0) {
            if let Some((kind, &info)) = lexicon.iter().find(|(_, kind)| kind.name == name.kind) {
                // A code that the student never wrote still keeps its kind from having another.
                let [code, attribute] =
                    [&name.code, &name.attribute].map(|word| codes.find(word).unwrap_or(unused));
                renaming.add(kind.index(), Key { code, attribute: Some(attribute) }.for_kind(info));
            }
        }
        renaming
    }
}
