//! Interned names: each spelling is stored once, and compared as a number.

mod packed;

use foldhash::HashMap;

use self::packed::SpellingMap;
use crate::{LetterCase, Span};

/// The number of a spelling in [`Names`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name(u32);

impl Name {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// One mention of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ident {
    /// Which name.
    pub name: Name,
    /// Where.
    pub span: Span,
}

/// The names that a program uses, in order of appearance.
#[derive(Clone, Debug, Default)]
pub struct Names<'a> {
    /// How each name was first spelt.
    spellings: Vec<&'a str>,
    /// The name of each spelling that has been seen. It works as a `HashMap<&str, Name>` would.
    known: SpellingMap<'a, Name>,
    case: LetterCase,
    /// Where letter case is ignored, the name of each spelling in lower case.
    lowered: HashMap<String, Name>,
}

impl<'a> Names<'a> {
    /// No names yet.
    pub(crate) fn new(case: LetterCase) -> Self {
        Names { case, ..Names::default() }
    }

    /// The name at `span` of `text`. A new name gets the next number. `text` must have no NUL, and
    /// that of a [`Source`](crate::Source) never has.
    #[inline]
    pub fn intern(&mut self, text: &'a str, span: Span) -> Name {
        match self.known.get(text, span) {
            Some(name) => name,
            None => self.learn(&text[span.range()]),
        }
    }

    /// Records a new spelling. Where letter case is ignored, it may be that of a known name.
    #[cold]
    fn learn(&mut self, spelling: &'a str) -> Name {
        let new = Name(self.spellings.len() as u32);
        let name = match self.case {
            LetterCase::Matters => new,
            LetterCase::Ignored => *self.lowered.entry(spelling.to_lowercase()).or_insert(new),
        };
        if name == new {
            self.spellings.push(spelling);
        }
        self.known.insert(spelling, name);
        name
    }

    /// How `name` is spelt.
    pub fn text(&self, name: Name) -> &'a str {
        self.spellings[name.index()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn without_letter_case_a_name_keeps_its_first_spelling() {
        let mut names = Names::new(LetterCase::Ignored);
        let [first, second, other] =
            [0..4, 5..9, 10..13].map(|at| names.intern("Año AÑO Ana", at.into()));
        assert_eq!((first, names.text(second), names.text(other)), (second, "Año", "Ana"));
    }

    #[test]
    fn a_spelling_has_one_number_at_any_length_and_place() {
        let text = "a".repeat(40);
        let mut names = Names::default();
        for start in 0..40 {
            for end in start..=40 {
                let name = names.intern(&text, Span::from(start..end));
                assert_eq!((name.index(), names.text(name)), (end - start, &text[start..end]));
            }
        }
    }
}
