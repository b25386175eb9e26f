//! Tokens, and what a language says about each kind of them.

use enumset::{EnumSet, EnumSetType};

use crate::{Diagnostics, Span, Text};

/// A piece of the source. `K` is a language's own enum of kinds, or a [`KindId`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<K = KindId> {
    /// What it is.
    pub kind: K,
    /// Where it is.
    pub span: Span,
}

/// A kind of token for code that knows no language: an index into a [`Lexicon`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct KindId(u8);

impl KindId {
    /// The id of one of a language's kinds.
    pub fn of<K: EnumSetType>(kind: K) -> KindId {
        KindId(EnumSet::bit_index(kind) as u8)
    }

    /// The place of this kind in its language's enum.
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// The broad sort of a kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenClass {
    /// A reserved word.
    Keyword,
    /// An operator or a delimiter.
    Symbol,
    /// An identifier.
    Name,
    /// An integer literal.
    Integer,
    /// A real literal.
    Real,
    /// A string literal.
    String,
    /// A character literal.
    Character,
    /// The end of the text.
    End,
    /// Text that has a lexical error.
    Invalid,
}

/// Whether `total` and `Total` are the same name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LetterCase {
    /// They are two names, as in C.
    #[default]
    Matters,
    /// They are one name, as in Pascal.
    Ignored,
}

/// One kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KindInfo<'a> {
    /// What listings call it.
    pub name: &'static str,
    /// What the grammar calls it. For a keyword or a symbol, this is its spelling.
    pub terminal: &'a str,
    /// Its sort.
    pub class: TokenClass,
    /// Its number, where the language's definition gives it one.
    pub code: Option<u16>,
}

impl<'a> KindInfo<'a> {
    /// A kind of any class.
    pub const fn new(name: &'static str, terminal: &'a str, class: TokenClass) -> Self {
        KindInfo { name, terminal, class, code: None }
    }

    /// Sets [`KindInfo::code`].
    pub const fn with_code(self, code: u16) -> Self {
        KindInfo { code: Some(code), ..self }
    }

    /// A reserved word.
    pub const fn keyword(name: &'static str, spelling: &'a str) -> Self {
        Self::new(name, spelling, TokenClass::Keyword)
    }

    /// An operator or a delimiter.
    pub const fn symbol(name: &'static str, spelling: &'a str) -> Self {
        Self::new(name, spelling, TokenClass::Symbol)
    }

    /// Whether every token of this kind is spelt [`KindInfo::terminal`].
    pub fn is_fixed(&self) -> bool {
        matches!(self.class, TokenClass::Keyword | TokenClass::Symbol)
    }

    /// What a message calls any token of this kind.
    pub fn describe(&self) -> Text {
        match self.class {
            TokenClass::Keyword | TokenClass::Symbol => Text::code(self.terminal),
            TokenClass::Name => Text::new("a name", "un nombre"),
            TokenClass::Integer => Text::new("a number", "un número"),
            TokenClass::Real => Text::new("a real number", "un número real"),
            TokenClass::String => Text::new("a string", "una cadena"),
            TokenClass::Character => Text::new("a character", "un carácter"),
            TokenClass::End => Text::new("the end of the file", "el final del fichero"),
            TokenClass::Invalid => Text::new("an invalid token", "un token no válido"),
        }
    }
}

/// Every kind of token of one dialect.
#[derive(Clone, Debug)]
pub struct Lexicon<'a>(Vec<KindInfo<'a>>);

impl<'a> Lexicon<'a> {
    /// Describes each kind of the enum `K`, whose discriminants must be the default ones.
    pub fn new<K: EnumSetType>(describe: impl Fn(K) -> KindInfo<'a>) -> Self {
        Lexicon(EnumSet::<K>::all().iter().map(describe).collect())
    }

    /// Each kind with its id.
    pub fn iter(&self) -> impl Iterator<Item = (KindId, &KindInfo<'a>)> {
        self.0.iter().enumerate().map(|(index, info)| (KindId(index as u8), info))
    }
}

impl<'a> std::ops::Index<KindId> for Lexicon<'a> {
    type Output = KindInfo<'a>;

    fn index(&self, kind: KindId) -> &KindInfo<'a> {
        &self.0[kind.index()]
    }
}

/// A lexer: the parser asks it for one token after another.
pub trait Scanner<K> {
    /// The next token, or `None` at the end of the text.
    ///
    /// After reporting an error it gives a token of the invalid kind, or skips the text if the
    /// program reads better without it.
    fn next_token(&mut self, diagnostics: &mut Diagnostics) -> Option<Token<K>>;

    /// Appends the next `count` tokens, and tells whether there were that many.
    fn fill(
        &mut self,
        tokens: &mut Vec<Token<K>>,
        count: usize,
        diagnostics: &mut Diagnostics,
    ) -> bool {
        for _ in 0..count {
            match self.next_token(diagnostics) {
                Some(token) => tokens.push(token),
                None => return false,
            }
        }
        true
    }
}
