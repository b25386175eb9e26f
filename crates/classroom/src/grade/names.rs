//! Names of students, groups and files, compared as people compare them.

use foldhash::HashMap;
use pl1_compare::plain;

/// The words and numbers of a name, with no case, accents or leading zeros: `Grupo07` is `grupo 7`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Words(Vec<String>);

impl Words {
    pub(crate) fn of(name: &str) -> Words {
        let mut spaced = String::new();
        let mut last = ' ';
        for c in name.chars().filter(|c| !('\u{300}'..'\u{370}').contains(c)) {
            if c.is_ascii_digit() != last.is_ascii_digit()
                || (c.is_uppercase() && last.is_lowercase())
            {
                spaced.push(' ');
            }
            spaced.push(c);
            last = c;
        }
        let spaced = plain(&spaced);
        let words = spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        Words(words.map(|word| word.trim_start_matches('0').to_owned()).collect())
    }

    /// Whether the words of `part` are among these, together. Where they are split does not matter
    /// between letters: `McCoy` is in `ana mccoy`.
    pub(crate) fn has(&self, part: &Words) -> bool {
        let wanted = part.joined();
        self.runs(part.0.len()).any(|run| run == wanted)
    }

    /// The words as one, for a look-up.
    pub(crate) fn joined(&self) -> String {
        joined(&self.0)
    }

    /// Each stretch of words that a key of at most `length` words might be.
    fn runs(&self, length: usize) -> impl Iterator<Item = String> {
        const EXTRA_SPLITS: usize = 3;
        let lengths = 1..=self.0.len().min(length + EXTRA_SPLITS);
        lengths.flat_map(|length| self.0.windows(length)).map(joined)
    }
}

/// A number is marked, so that `1 7` is not `17`.
fn joined(words: &[String]) -> String {
    let mut joined = String::new();
    for word in words {
        if !word.starts_with(char::is_alphabetic) {
            joined.push('#');
        }
        joined += word;
    }
    joined
}

/// Names to look for in other names.
pub(crate) struct Keys {
    indices: HashMap<String, usize>,
    most_words: usize,
}

impl Keys {
    pub(crate) fn new<'k>(keys: impl Iterator<Item = &'k str>) -> Keys {
        let keys: Vec<Words> = keys.map(Words::of).collect();
        Keys {
            indices: keys.iter().map(Words::joined).zip(0..).collect(),
            most_words: keys.iter().map(|key| key.0.len()).max().unwrap_or(0),
        }
    }

    /// The indices of those that are part of `name`, longest first.
    pub(crate) fn all_in(&self, name: &str) -> Vec<usize> {
        let name = Words::of(name);
        let runs = name.runs(self.most_words);
        let mut found: Vec<_> =
            runs.filter_map(|run| Some((run.len(), *self.indices.get(&run)?))).collect();
        found.sort_unstable();
        found.into_iter().rev().map(|(_, index)| index).collect()
    }
}

/// Among `keys`, the index of the longest that is part of `name`.
pub(crate) fn longest_in<'k>(name: &str, keys: impl Iterator<Item = &'k str>) -> Option<usize> {
    Keys::new(keys).all_in(name).first().copied()
}

/// `name` without the `(1)` that a browser or Windows adds to a second copy.
pub(crate) fn without_copy_mark(name: &str) -> String {
    let is_mark =
        |inside: &str| !inside.is_empty() && inside.bytes().all(|byte| byte.is_ascii_digit());
    let parts = name.split('(').map(|part| match part.split_once(')') {
        Some((inside, rest)) if is_mark(inside) => rest,
        _ => part,
    });
    parts.collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_is_found_however_it_is_written() {
        let has = |name, key| Words::of(name).has(&Words::of(key));
        assert!(has("Grupo07 (tarde)", "grupo 7"));
        assert!(has("tokensEj1", "ej1"));
        assert!(has("funcio\u{301}n", "Función"));
        assert!(has("ana mccoy", "McCoy"));
        assert!(!has("grupo 17", "grupo 1"));
        assert!(!has("grupo 1 7", "grupo 17"));
        assert!(!has("mariana", "ana"));
    }
}
