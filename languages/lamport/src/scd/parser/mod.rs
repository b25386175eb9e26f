//! The recursive-descent parser. The notation has no official grammar, so no production is numbered;
//! each function gives its rule in EBNF.

mod declarations;
mod expressions;
mod hints;
mod statements;

use enumset::{EnumSet, enum_set};
use pl1_core::{KindInfo, Scanner, Syntax, Text};

pub(super) use self::declarations::program;
use super::Scd;
use super::ast::Ast;
use super::lexer::Kind::{self, *};
use super::lexer::Lexer;

type Parser<'a> = pl1_core::Parser<'a, Scd>;

const PARENS: (Kind, Kind) = (OpenParen, CloseParen);
const BRACKETS: (Kind, Kind) = (OpenBracket, CloseBracket);
const NO_RULES: ((), ()) = ((), ());

const UNITS: EnumSet<Kind> = enum_set!(Procedure | Function | Process | Monitor | Invariant);
const CLOSERS: EnumSet<Kind> = enum_set!(End | Coend | CloseAtomic | Until);

impl Syntax for Scd {
    type Kind = Kind;
    type Rule = ();
    type Ast = Ast;

    const END: Kind = EndOfFile;
    const INVALID: Kind = Invalid;
    const NAME: Kind = Name;
    const BOUNDARIES: EnumSet<Kind> = enum_set!(Semicolon | Begin | Cobegin | OpenAtomic | CLOSERS);
    const ANCHORS: EnumSet<Kind> =
        enum_set!(statements::KEYWORDS | UNITS | CLOSERS | Var | Const | Else | When);
    const FOREIGN_WORDS: &[(&str, Kind)] =
        &[("printf", Print), ("int", Integer), ("bool", Boolean), ("float", Real)];

    fn describe(&self, kind: Kind) -> KindInfo<'_> {
        kind.describe()
    }

    fn scanner<'a>(&'a self, text: &'a str) -> Box<dyn Scanner<Kind> + 'a> {
        Box::new(Lexer::new(text, self.invariant_start))
    }

    fn hint(p: &Parser) -> Option<Text> {
        hints::hint(p)
    }
}

/// Whether the token `distance` places ahead is on the line of the one before it.
fn continues_line(p: &Parser, distance: isize) -> bool {
    let (before, token) = (p.nth(distance - 1).span, p.nth(distance).span);
    before.end <= token.start && !p.text(before.after().to(token.before())).contains('\n')
}
