//! From text to tokens.

use enumset::EnumSetType;
use logos::Logos;
use pl1_core::{Diagnostics, KindInfo, Scanner, Token, TokenClass, lexing};

#[derive(Debug, EnumSetType, Logos)]
#[logos(skip r"[ \t\n]+")]
#[rustfmt::skip]
pub(crate) enum Kind {
    #[token("let")]   Let,
    #[token("print")] Print,
    #[token("=")]     Equal,
    #[token(";")]     Semicolon,
    #[token("+")]     Plus,
    #[token("*")]     Star,
    #[token("(")]     Open,
    #[token(")")]     Close,
    #[regex("[a-z]+")] Name,
    #[regex("[0-9]+")] Number,
    Invalid,
    End,
}

impl Kind {
    /// Its name in listings, and its terminal in the grammar.
    pub(crate) fn describe(self) -> KindInfo<'static> {
        match self {
            Kind::Let => KindInfo::keyword("LET", "let"),
            Kind::Print => KindInfo::keyword("PRINT", "print"),
            Kind::Equal => KindInfo::symbol("EQUAL", "="),
            Kind::Semicolon => KindInfo::symbol("SEMICOLON", ";"),
            Kind::Plus => KindInfo::symbol("PLUS", "+"),
            Kind::Star => KindInfo::symbol("STAR", "*"),
            Kind::Open => KindInfo::symbol("OPEN", "("),
            Kind::Close => KindInfo::symbol("CLOSE", ")"),
            Kind::Name => KindInfo::new("ID", "id", TokenClass::Name),
            Kind::Number => KindInfo::new("NUM", "num", TokenClass::Integer),
            Kind::Invalid => KindInfo::new("ERROR", "error", TokenClass::Invalid),
            Kind::End => KindInfo::new("EOF", "$", TokenClass::End),
        }
    }
}

pub(crate) struct Lexer<'a>(pub(crate) logos::Lexer<'a, Kind>);

impl Scanner<Kind> for Lexer<'_> {
    fn next_token(&mut self, diagnostics: &mut Diagnostics) -> Option<Token<Kind>> {
        let kind = self.0.next()?.unwrap_or_else(|()| {
            lexing::stray(self.0.source(), self.0.span().start, diagnostics, |_| None);
            Kind::Invalid
        });
        Some(Token { kind, span: self.0.span().into() })
    }
}
