//! The recursive-descent parser: one function for each nonterminal, with its productions above it.
//!
//! Start at `program` in `pl1` or `pl2`, which hold what the two dialects do not share. The rest is
//! in `declarations`, `statements` and `expressions`. Only a wrong program gets to `slips` and `hints`.

mod declarations;
mod expressions;
mod hints;
mod pl1;
mod pl2;
mod rule;
mod slips;
mod statements;

use enumset::{EnumSet, enum_set};
use pl1_core::{KindInfo, ListRule, Scanner, Syntax, Text};

pub(crate) use self::hints::instead_of_printf;
use self::rule::Rule;
use crate::Dialect;
use crate::ast::{Ast, Program};
use crate::lexer::Kind::{self, *};
use crate::lexer::Lexer;

type Parser<'a> = pl1_core::Parser<'a, Dialect>;
/// A nonterminal that ends in another, such as `Types → Type Types`, returns its item and names
/// that other one. The toolkit calls it in a loop, since a recursion could overflow the stack.
type Tail<T> = pl1_core::Tail<Dialect, T>;

const PARENS: (Kind, Kind) = (OpenParen, CloseParen);
const BRACKETS: (Kind, Kind) = (OpenBracket, CloseBracket);
const BRACES: (Kind, Kind) = (OpenBrace, CloseBrace);

/// The top level. No outer rule wants a token, so its nonterminals see them all.
const ITEMS: ListRule<Dialect> = ListRule {
    item: Text::new("a declaration or a function", "una declaración o una función"),
    first: EnumSet::all(),
    follow: EnumSet::empty(),
};

pub(crate) fn program(p: &mut Parser) -> Program {
    let program = match p.syntax {
        Dialect::Pl1 => pl1::program(p),
        Dialect::Pl2 => pl2::program(p),
    };
    slips::check_has_principal(p, program);
    program
}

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
    const BLOCKS: &[(Kind, Kind)] = &[BRACES];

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
