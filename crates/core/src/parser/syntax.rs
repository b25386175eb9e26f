//! What a language tells the toolkit about itself.

use std::fmt::Debug;
use std::hash::Hash;

use enumset::{EnumSet, EnumSetType};

use super::Parser;
use crate::{Fault, KindInfo, LetterCase, Scanner, Text};

/// What the toolkit needs to know about one dialect.
pub trait Syntax: Sized {
    /// Its kinds of token.
    type Kind: EnumSetType + Debug + Send + 'static;
    /// Its productions. A variant's name is the label of a production in the grammar file.
    type Rule: Copy + Debug + Eq + Hash + 'static;
    /// Where its nodes are kept.
    type Ast: Default;

    /// The kind of the end of the text.
    const END: Self::Kind;
    /// The kind of text with a lexical error.
    const INVALID: Self::Kind;
    /// The kind of a name.
    const NAME: Self::Kind;
    /// The tokens that end a statement or bracket a block: past one, errors are reported again.
    const BOUNDARIES: EnumSet<Self::Kind>;
    /// The tokens that are never skipped as part of a broken statement.
    const ANCHORS: EnumSet<Self::Kind>;
    /// The opener and the closer of each kind of block. Where they do not pair up, the indentation
    /// tells which block was left open or never opened.
    const BLOCKS: &[(Self::Kind, Self::Kind)] = &[];
    /// Words of other languages, each with the keyword that means the same here. The usual ones,
    /// and plain Spanish, are known already.
    const FOREIGN_WORDS: &[(&str, Self::Kind)] = &[];
    /// Words that start a statement but are not reserved. They are never taken for a slip.
    #[doc(hidden)]
    const UNRESERVED_KEYWORDS: &[&str] = &[];
    /// Whether the letter case of a name matters.
    const CASE: LetterCase = LetterCase::Matters;
    /// Rules that the parser applies for its own convenience, and that stand for no production.
    #[doc(hidden)]
    const UNNUMBERED: &[Self::Rule] = &[];

    /// Describes a kind of token.
    fn describe(&self, kind: Self::Kind) -> KindInfo<'_>;

    /// A lexer over `text`.
    fn scanner<'a>(&'a self, text: &'a str) -> Box<dyn Scanner<Self::Kind> + 'a>;

    /// A better name than "unexpected" for a syntax error at the parser's current token.
    fn diagnose(_parser: &Parser<Self>) -> Option<Box<dyn Fault>> {
        None
    }

    /// Advice for a syntax error at the parser's current token.
    fn hint(_parser: &Parser<Self>) -> Option<Text> {
        None
    }
}
