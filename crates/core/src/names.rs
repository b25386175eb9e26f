//! Interned names: each spelling is stored once, and compared as a number.

use crate::{FastSet, Span};

/// The number of a spelling in [`Names`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name(u32);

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
pub struct Names<'a>(FastSet<&'a str>);

impl<'a> Names<'a> {
    /// The name spelt `text`.
    #[inline]
    pub fn intern(&mut self, text: &'a str) -> Name {
        Name(self.0.insert_full(text).0 as u32)
    }

    /// The name spelt `text`, if the program has it.
    pub fn get(&self, text: &str) -> Option<Name> {
        self.0.get_index_of(text).map(|index| Name(index as u32))
    }

    /// How `name` is spelt.
    pub fn text(&self, name: Name) -> &'a str {
        self.0[name.0 as usize]
    }
}
