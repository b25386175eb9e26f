//! Reads a language's phrasebook. Every text in it is a `template`.
//!
//! - `[rules]`: lists of alternatives, the plainest first. The generator itself uses `program` (a whole
//!   program, with its `$_`), `place` (what a statement can stand in), `routine` (a place that only
//!   the outermost level takes), `filler` (a plain statement), `gap` (comments that may stand between any two tokens), `atom`
//!   (the shortest expressions) and `layout` (names of `layout::Layout`). It adds `keyword`.
//! - `[needs]`: for a name, the slot and the declaration that go with its first use.
//! - `[right.TOPIC]` and `[wrong.TOPIC]`: the rule in `en` and `es`, and its `phrases`. A wrong one has
//!   the `code` of its error. With `slips = true` its phrases are right, and each loses each of its
//!   delimiters in turn.

use foldhash::HashMap;
use pl1_core::settings::{Setting, Settings};
use pl1_core::{Code, Diagnostics, Lexicon, Phrasebook, Text, TokenClass};

pub(crate) struct Book {
    pub(crate) rules: HashMap<String, Vec<String>>,
    pub(crate) needs: HashMap<String, Need>,
    pub(crate) topics: Vec<Topic>,
}

pub(crate) struct Need {
    pub(crate) slot: String,
    pub(crate) declaration: String,
}

/// One rule of the language.
pub(crate) struct Topic {
    pub(crate) name: String,
    pub(crate) rule: Text,
    pub(crate) fault: Option<Code>,
    pub(crate) is_slips: bool,
    pub(crate) phrases: Vec<String>,
}

impl Book {
    pub(crate) fn read(phrasebook: &Phrasebook, lexicon: &Lexicon) -> Result<Book, Text> {
        let flaws = &mut Diagnostics::default();
        let file = Settings::parse(phrasebook.text, flaws);
        let templates = |list: Setting, flaws: &mut Diagnostics| -> Vec<String> {
            let items = list.list(flaws).into_iter().filter_map(|it| it.string(flaws));
            items.map(|it| respell(it, &phrasebook.spellings).replace('¶', "\n")).collect()
        };
        let mut book =
            Book { rules: HashMap::default(), needs: HashMap::default(), topics: Vec::new() };
        for (name, list) in file.table("rules", flaws).entries() {
            book.rules.insert(name.into(), templates(list, flaws));
        }
        book.rules
            .extend(phrasebook.rules.iter().map(|(name, list)| ((*name).into(), list.clone())));
        let keywords = lexicon.iter().filter(|(_, kind)| kind.class == TokenClass::Keyword);
        book.rules
            .insert("keyword".into(), keywords.map(|(_, kind)| kind.terminal.into()).collect());
        for (name, list) in file.table("needs", flaws).entries() {
            if let Ok([slot, declaration]) = <[String; 2]>::try_from(templates(list, flaws)) {
                book.needs.insert(name.into(), Need { slot, declaration });
            }
        }
        for side in ["right", "wrong"] {
            let topics = file.table(side, flaws);
            for (name, _) in topics.entries() {
                let topic = topics.table(name, flaws);
                let [english, spanish, code] =
                    ["en", "es", "code"].map(|key| topic.get(key)?.string(flaws));
                book.topics.push(Topic {
                    name: format!("{side}-{name}"),
                    rule: Text::owned(
                        english.unwrap_or(name).into(),
                        spanish.unwrap_or(name).into(),
                    ),
                    fault: code.and_then(|it| it.strip_prefix('E')?.parse().ok()).map(Code::error),
                    is_slips: topic.get("slips").is_some(),
                    phrases: topic
                        .get("phrases")
                        .map(|list| templates(list, flaws))
                        .unwrap_or_default(),
                });
            }
        }
        let flaw = flaws.errors().next().map(|error| error.message.clone());
        flaw.map_or(Ok(book), Err)
    }

    pub(crate) fn rule(&self, name: &str) -> &[String] {
        self.rules.get(name).map_or(&[], Vec::as_slice)
    }
}

/// Replaces whole words and symbols, but for the names of rules.
fn respell(template: &str, spellings: &[(&str, String)]) -> String {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    let mut out = String::new();
    let mut rest = template;
    while let Some(first) = rest.chars().next() {
        let mut usual = spellings.iter().map(|(usual, _)| *usual);
        let length = if is_letter(first) {
            rest.find(|c| !is_letter(c)).unwrap_or(rest.len())
        } else {
            usual.find(|symbol| rest.starts_with(symbol)).map_or(first.len_utf8(), str::len)
        };
        let word = &rest[..length];
        let own = spellings.iter().find(|(usual, _)| *usual == word && !out.ends_with(['$', '@']));
        out += own.map_or(word, |(_, own)| own);
        rest = &rest[word.len()..];
    }
    out
}
