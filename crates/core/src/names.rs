//! Interned names: each spelling is stored once, and compared as a number.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use crate::Span;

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

/// The spellings that a program uses, in order of appearance.
#[derive(Clone, Debug, Default)]
pub struct Names<'a> {
    spellings: Vec<&'a str>,
    /// Those of up to 16 bytes, packed into numbers: finding one then reads no other part of the text.
    short: HashMap<(u64, u64), Name, RandomState>,
    long: HashMap<&'a str, Name, RandomState>,
}

impl<'a> Names<'a> {
    /// The name at `span` of `text`, which has no NUL.
    #[inline]
    pub fn intern(&mut self, text: &'a str, span: Span) -> Name {
        let ahead = text.as_bytes().get(span.range().start..).and_then(<[u8]>::first_chunk);
        let known = match (ahead, span.end - span.start) {
            (Some(&bytes), length @ 1..=16) => {
                self.short.get(&key(bytes, length as usize)).copied()
            }
            _ => None,
        };
        known.unwrap_or_else(|| self.intern_slowly(&text[span.range()]))
    }

    #[cold]
    fn intern_slowly(&mut self, spelling: &'a str) -> Name {
        let add = || {
            self.spellings.push(spelling);
            Name(self.spellings.len() as u32 - 1)
        };
        match spelling.len() {
            length @ 1..=16 => {
                let mut padded = [0; 16];
                padded[..length].copy_from_slice(spelling.as_bytes());
                *self.short.entry(key(padded, length)).or_insert_with(add)
            }
            _ => *self.long.entry(spelling).or_insert_with(add),
        }
    }

    /// How `name` is spelt.
    pub fn text(&self, name: Name) -> &'a str {
        self.spellings[name.index()]
    }
}

/// The first `length` of `bytes`. Reading 16 and shifting the others out takes no branch.
#[inline]
fn key(bytes: [u8; 16], length: usize) -> (u64, u64) {
    let number = u128::from_le_bytes(bytes) << (8 * (16 - length));
    (number as u64, (number >> 64) as u64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spelling_has_one_number_at_any_length_and_place() {
        let (text, mut names) = ("a".repeat(40), Names::default());
        for start in 0..40 {
            for end in start..=40 {
                let name = names.intern(&text, Span::from(start..end));
                assert_eq!((name.index(), names.text(name)), (end - start, &text[start..end]));
            }
        }
    }
}
