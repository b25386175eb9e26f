//! The recursive-descent parser: one function for each nonterminal of `grammar.txt`.

mod declarations;
mod expressions;
mod hints;
mod rule;
mod statements;

use enumset::{EnumSet, enum_set};
use pl1_core::{KindInfo, Scanner, Syntax, Text};

pub(crate) use self::declarations::program;
pub(crate) use self::hints::FOREIGN_WORDS;
use self::rule::Rule;
use crate::Dialect;
use crate::ast::Ast;
use crate::lexer::Kind::{self, *};
use crate::lexer::Lexer;

type Parser<'a> = pl1_core::Parser<'a, Dialect>;

const PARENS: (Kind, Kind) = (OpenParen, CloseParen);
const BRACKETS: (Kind, Kind) = (OpenBracket, CloseBracket);
const BRACES: (Kind, Kind) = (OpenBrace, CloseBrace);

impl Syntax for Dialect {
    type Kind = Kind;
    type Rule = Rule;
    type Ast = Ast;

    const END: Kind = End;
    const INVALID: Kind = Invalid;
    const NAME: Kind = Name;
    const BOUNDARIES: EnumSet<Kind> = enum_set!(Semicolon | OpenBrace | CloseBrace);
    const ANCHORS: EnumSet<Kind> = enum_set!(
        statements::KEYWORDS
            | CloseBrace
            | Sino
            | Caso
            | Pordefecto
            | Corte
            | Tipo
            | Vacio
            | Constante
    );
    const FOREIGN_WORDS: &[(&str, Kind)] = FOREIGN_WORDS;

    fn describe(&self, kind: Kind) -> KindInfo<'_> {
        kind.describe()
    }

    fn scanner<'a>(&'a self, text: &'a str) -> Box<dyn Scanner<Kind> + 'a> {
        Box::new(Lexer::new(text, *self))
    }

    fn hint(p: &Parser) -> Option<Text> {
        hints::hint(p)
    }
}
