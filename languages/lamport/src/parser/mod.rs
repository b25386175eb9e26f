//! The recursive-descent parser: one function for each nonterminal of `grammar.txt`.
//!
//! Only a wrong program gets to `slips` and `hints`.

mod declarations;
mod expressions;
mod hints;
mod rule;
mod slips;
mod statements;

use enumset::{EnumSet, enum_set};
use pl1_core::{KindInfo, Scanner, Syntax, Text};

pub(crate) use self::declarations::program;
use self::rule::Rule;
use crate::Lamport;
use crate::ast::Ast;
use crate::lexer::Kind::{self, *};
use crate::lexer::Lexer;

type Parser<'a> = pl1_core::Parser<'a, Lamport>;
type Tail<T> = pl1_core::Tail<Lamport, T>;

const PARENS: (Kind, Kind) = (OpenParen, CloseParen);
const BRACKETS: (Kind, Kind) = (OpenBracket, CloseBracket);

const UNITS: EnumSet<Kind> = enum_set!(Procedure | Function | Process);
const CLOSERS: EnumSet<Kind> = enum_set!(End | Coend | CloseAtomic);

impl Syntax for Lamport {
    type Kind = Kind;
    type Rule = Rule;
    type Ast = Ast;

    const END: Kind = EndOfFile;
    const INVALID: Kind = Invalid;
    const NAME: Kind = Name;
    const BOUNDARIES: EnumSet<Kind> = enum_set!(Semicolon | Begin | Cobegin | OpenAtomic | CLOSERS);
    const ANCHORS: EnumSet<Kind> =
        enum_set!(statements::KEYWORDS | UNITS | CLOSERS | Var | Begin | Else | Return);
    const BLOCKS: &[(Kind, Kind)] = &[(Begin, End), (Cobegin, Coend), (OpenAtomic, CloseAtomic)];
    const FOREIGN_WORDS: &[(&str, Kind)] = hints::FOREIGN_WORDS;

    fn describe(&self, kind: Kind) -> KindInfo<'_> {
        kind.with_code()
    }

    fn scanner<'a>(&'a self, text: &'a str) -> Box<dyn Scanner<Kind> + 'a> {
        Box::new(Lexer::new(text))
    }

    fn hint(p: &Parser) -> Option<Text> {
        hints::hint(p)
    }
}
