//! Interned names: each spelling is stored once, and compared as a number.

use std::collections::HashMap;

use crate::{FastSet, Span};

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
    all: FastSet<&'a str>,
    /// Those of up to 16 bytes, packed into numbers: finding one then reads no other part of the text.
    short: HashMap<u128, Name, foldhash::fast::RandomState>,
}

impl<'a> Names<'a> {
    /// The name at `span` of `text`, which has no NUL.
    #[inline]
    pub fn intern(&mut self, text: &'a str, span: Span) -> Name {
        let mut find = || Name(self.all.insert_full(&text[span.range()]).0 as u32);
        match (text.as_bytes()[span.range().start..].first_chunk(), span.range().len()) {
            (Some(&bytes), length @ 1..=16) => {
                let packed = u128::from_le_bytes(bytes) << (8 * (16 - length));
                *self.short.entry(packed).or_insert_with(find)
            }
            _ => find(),
        }
    }

    /// The name spelt `text`, if the program has it.
    pub fn get(&self, text: &str) -> Option<Name> {
        self.all.get_index_of(text).map(|index| Name(index as u32))
    }

    /// How `name` is spelt.
    pub fn text(&self, name: Name) -> &'a str {
        self.all[name.index()]
    }
}
