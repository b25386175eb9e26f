//! The recursive-descent parser: one function for each nonterminal of `grammar.txt`.
//!
//! The lexer gives only the dialect's own tokens, so most options need no test here.
//! Only a wrong program gets to `slips` and `hints`.

mod declarations;
mod expressions;
mod hints;
mod rule;
mod slips;
mod statements;

use enumset::{EnumSet, enum_set};
use pl1_core::{Fault, KindInfo, Scanner, Syntax, Text, TokenClass};

use self::rule::Rule;
pub(crate) use self::statements::start;
use crate::ast::Ast;
use crate::dialect::Dialect;
use crate::errors::JspdlError;
use crate::lexer::Kind::{self, *};
use crate::lexer::Lexer;

type Parser<'a> = pl1_core::Parser<'a, Dialect>;
type Tail<T> = pl1_core::Tail<Dialect, T>;

const PARENS: (Kind, Kind) = (OpenParen, CloseParen);
const BRACES: (Kind, Kind) = (OpenBrace, CloseBrace);

impl Syntax for Dialect {
    type Kind = Kind;
    type Rule = Rule;
    type Ast = Ast;

    const END: Kind = End;
    const INVALID: Kind = Invalid;
    const NAME: Kind = Name;
    const BOUNDARIES: EnumSet<Kind> = enum_set!(Semicolon | OpenBrace | CloseBrace);
    const ANCHORS: EnumSet<Kind> =
        enum_set!(statements::KEYWORDS | OpenBrace | CloseBrace | Else | Case | Default);
    const BLOCKS: &[(Kind, Kind)] = &[BRACES];
    const FOREIGN_WORDS: &[(&str, Kind)] = hints::FOREIGN_WORDS;
    const UNNUMBERED: &[Rule] = &[Rule::Precedence];

    fn describe(&self, kind: Kind) -> KindInfo<'_> {
        let mut info = kind.describe();
        if self.kinds.contains(kind) {
            info.terminal = self.spelling(kind);
        } else {
            info.terminal = "<off>";
            info.class = TokenClass::Invalid;
        }
        info
    }

    fn scanner<'a>(&'a self, text: &'a str) -> Box<dyn Scanner<Kind> + 'a> {
        Box::new(Lexer::new(text, self))
    }

    fn diagnose(p: &Parser) -> Option<Box<dyn Fault>> {
        Some(Box::new(JspdlError::SyntaxOff(p.syntax.lacks(hints::option_that_is_off(p)?))))
    }

    fn hint(p: &Parser) -> Option<Text> {
        hints::hint(p)
    }
}
