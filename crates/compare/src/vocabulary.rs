//! The words of a program in a language that pl1 may not know.

use foldhash::HashSet;
use pl1_core::Source;

/// Every run of letters, digits and underscores in a program, in lower case.
pub(crate) struct Vocabulary(HashSet<String>);

impl Vocabulary {
    pub(crate) fn of(source: &Source) -> Vocabulary {
        Vocabulary(words(source.text()).map(str::to_lowercase).collect())
    }

    /// Whether the program may have `name`, in any letter case.
    pub(crate) fn has(&self, name: &str) -> bool {
        words(name).all(|word| self.0.contains(&word.to_lowercase()))
    }
}

pub(crate) fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_in_word(c)).filter(|word| !word.is_empty())
}
