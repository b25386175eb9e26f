//! Expressions. Loosest first: `or`; `and`; `not`; comparisons; `+ -`; `* / div mod %`; the sign.

use enumset::{EnumSet, enum_set};
use pl1_core::{Level, List, Span, Store, text};

use super::{BRACKETS, NO_RULES, PARENS, Parser};
use crate::scd::Scd;
use crate::scd::ast::{Chain, Expr, ExprId, ExprKind, Mention};
use crate::scd::lexer::Kind::{self, *};

const LITERALS: EnumSet<Kind> =
    enum_set!(IntegerLiteral | RealLiteral | StringLiteral | CharLiteral | True | False);
pub(super) const FIRST: EnumSet<Kind> = enum_set!(LITERALS | Name | OpenParen | Minus | Not);

const fn level(operators: &'static [(Kind, ())]) -> Level<Scd> {
    Level { start: (), operators, end: () }
}

const LOGIC: &[Level<Scd>] = &[level(&[(Or, ())]), level(&[(And, ())])];
const ARITHMETIC: &[Level<Scd>] = &[
    level(&[
        (Equal, ()),
        (NotEqual, ()),
        (Less, ()),
        (LessEqual, ()),
        (Greater, ()),
        (GreaterEqual, ()),
    ]),
    level(&[(Plus, ()), (Minus, ())]),
    level(&[(Star, ()), (Slash, ()), (Div, ()), (Mod, ()), (Percent, ())]),
];

pub(super) fn expression(p: &mut Parser) -> ExprId {
    p.operators(LOGIC, comparison, chain)
}

fn comparison(p: &mut Parser) -> ExprId {
    p.operators(ARITHMETIC, factor, chain)
}

/// factor = `not` comparison | `-` factor | mention | `(` expr {`,` expr} `)` | a literal
fn factor(p: &mut Parser) -> ExprId {
    let start = p.span();
    match p.peek() {
        Name => mention(p),
        Not => unary(p, comparison),
        Minus => unary(p, factor),
        OpenParen => {
            let values = enclosed(p, PARENS);
            match p.ast[values] {
                [only] => only,
                _ => node(p, ExprKind::List(values), start),
            }
        }
        literal if LITERALS.contains(literal) => {
            p.bump();
            node(p, ExprKind::Literal(literal), start)
        }
        _ => {
            p.missing(text!("an expression", "una expresión"));
            node(p, ExprKind::Error, start)
        }
    }
}

/// mention = part [`.` part [`.` part]], and part = ID {`[` expr {`,` expr} `]`} [arguments]
pub(super) fn mention(p: &mut Parser) -> ExprId {
    // The longest is an invariant's `Pool.free.queue()`.
    const MOST_PARTS: usize = 3;
    let start = p.span();
    let mut whole = part(p, None, start);
    for _ in 1..MOST_PARTS {
        if p.eat(Dot) {
            whole = part(p, Some(whole), start);
        }
    }
    whole
}

fn part(p: &mut Parser, owner: Option<ExprId>, start: Span) -> ExprId {
    let (name, mut indices) = (p.name(), Vec::new());
    while p.at(OpenBracket) {
        let more = enclosed(p, BRACKETS);
        indices.extend_from_slice(&p.ast[more]);
    }
    let indices = p.ast.arena().add_all(indices);
    let arguments = p.at(OpenParen).then(|| arguments(p));
    node(p, ExprKind::Mention(Mention { owner, name, indices, arguments }), start)
}

/// arguments = `(` [expr {`,` expr}] `)`
pub(super) fn arguments(p: &mut Parser) -> List<ExprId> {
    if p.at(OpenParen) && p.nth(1).kind == CloseParen {
        p.between(PARENS, |_| List::default())
    } else {
        enclosed(p, PARENS)
    }
}

fn enclosed(p: &mut Parser, brackets: (Kind, Kind)) -> List<ExprId> {
    p.nested(|p| p.between(brackets, |p| p.separated(Comma, NO_RULES, expression)))
}

fn unary(p: &mut Parser, operand: fn(&mut Parser) -> ExprId) -> ExprId {
    p.nested(|p| {
        let operator = p.nth(0);
        p.bump();
        let operand = operand(p);
        node(p, ExprKind::Unary { operator, operand }, operator.span)
    })
}

fn chain(p: &mut Parser, chain: Chain, span: Span) -> ExprId {
    node(p, ExprKind::Chain(chain), span)
}

/// The expression that began at `start` and has just ended.
fn node(p: &mut Parser, kind: ExprKind, start: Span) -> ExprId {
    p.add(Expr { kind, span: p.since(start) })
}
