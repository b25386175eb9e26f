//! The AST, and the recursive-descent parser that builds it.

use enumset::{EnumSet, enum_set};
use pl1::toolkit::{
    Chain, Id, Ident, KindInfo, Level, Link, List, ListRule, Scanner, Syntax, Text, lexing,
};

use crate::Tally;
use crate::lexer::Kind::{self, *};

pl1::toolkit::arenas! {
    pub(crate) struct Ast { statements: Statement, expressions: Expr, links: Link<Kind, Id<Expr>> }
}

/// `let` has a name, and `print` has none.
pub(crate) struct Statement {
    pub(crate) name: Option<Ident>,
    pub(crate) value: Id<Expr>,
}

pub(crate) enum Expr {
    Variable(Ident),
    Constant,
    Chain(Chain<Kind, Id<Expr>>),
    Error,
}

/// Each variant is the label of a production in `grammar.txt`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[rustfmt::skip]
pub(crate) enum Rule {
    More, Done, Let, Print, Sum, Add, LastTerm, Term, Multiply, LastFactor, Variable, Constant, Group,
}

type Parser<'a> = pl1::toolkit::Parser<'a, Tally>;

const STATEMENTS: ListRule<Tally> = ListRule {
    item: Text::new("a statement", "una sentencia"),
    first: enum_set!(Let | Print),
    follow: enum_set!(End),
};

/// The binary operators, loosest first.
const LEVELS: &[Level<Tally>] = &[
    Level { start: Rule::Sum, operators: &[(Plus, Rule::Add)], end: Rule::LastTerm },
    Level { start: Rule::Term, operators: &[(Star, Rule::Multiply)], end: Rule::LastFactor },
];

/// Program → Statement Program | λ
pub(crate) fn program(p: &mut Parser) -> List<Statement> {
    let statements = p.list(&STATEMENTS, |p| {
        p.apply(Rule::More);
        Some(statement(p))
    });
    p.apply(Rule::Done);
    statements
}

/// Statement → `let` id `=` Sum `;` | `print` Sum `;`
fn statement(p: &mut Parser) -> Statement {
    let name = if p.at(Let) {
        p.take(Rule::Let);
        let name = p.name();
        p.expect(Equal);
        Some(name)
    } else {
        p.take(Rule::Print);
        None
    };
    let value = sum(p);
    p.terminate(Semicolon);
    Statement { name, value }
}

/// Sum → Term Terms, and so on down the levels.
fn sum(p: &mut Parser) -> Id<Expr> {
    p.operators(LEVELS, factor, |p, chain, _| p.add(Expr::Chain(chain)))
}

/// Factor → id | num | `(` Sum `)`
fn factor(p: &mut Parser) -> Id<Expr> {
    let factor = match p.peek() {
        Name => {
            p.apply(Rule::Variable);
            Expr::Variable(p.name())
        }
        Number => {
            p.take(Rule::Constant);
            Expr::Constant
        }
        Open => {
            p.apply(Rule::Group);
            return p.nested(|p| p.between((Open, Close), sum));
        }
        _ => {
            p.missing(Text::new("an expression", "una expresión"));
            Expr::Error
        }
    };
    p.add(factor)
}

impl Syntax for Tally {
    type Kind = Kind;
    type Rule = Rule;
    type Ast = Ast;

    const END: Kind = End;
    const INVALID: Kind = Invalid;
    const NAME: Kind = Name;
    const BOUNDARIES: EnumSet<Kind> = enum_set!(Semicolon);
    const ANCHORS: EnumSet<Kind> = enum_set!(Let | Print);

    fn describe(&self, kind: Kind) -> KindInfo<'_> {
        kind.describe()
    }

    fn scanner<'a>(&'a self, text: &'a str) -> Box<dyn Scanner<Kind> + 'a> {
        lexing::plain::<Self>(text, Kind::keyword)
    }
}
