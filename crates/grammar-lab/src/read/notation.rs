//! The ways of writing a grammar.

use pl1_core::{Text, text};

/// A way of writing a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// The file that the UPM's tools read, with `Terminales = { ... }`.
    Upm,
    /// A specification for CUP.
    Cup,
    /// A specification for yacc or Bison.
    Yacc,
    /// BNF whose rules end in a full stop.
    Grammophone,
    /// Plain BNF, in which brackets are terminals.
    Bnf,
    /// BNF with repeated, optional and grouped parts.
    Ebnf,
    /// BNF in which each letter is a symbol, as in `S -> aSb`.
    Letters,
    /// The C standard's style, with an alternative on each line.
    Lines,
}

impl Notation {
    /// Every notation.
    pub const ALL: &[Notation] = &[
        Self::Upm,
        Self::Cup,
        Self::Yacc,
        Self::Grammophone,
        Self::Bnf,
        Self::Ebnf,
        Self::Letters,
        Self::Lines,
    ];

    /// Its name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        ["upm", "cup", "yacc", "grammophone", "bnf", "ebnf", "letters", "lines"][self as usize]
    }

    /// Tells how to choose it.
    pub(super) fn offer(self, reading: Text) -> Text {
        let name = self.name();
        text!("{reading}, use `--notation {name}`", "{reading}, usa `--notation {name}`")
    }
}
