//! Expressions. The grammar makes them one flat chain, `EXP → VALUE EXPX` and `EXPX → op EXP`, which
//! applies its productions in the order of the tokens. So does parsing by precedence, as here.

use enumset::{EnumSet, enum_set};
use pl1_core::{Ident, Level, List, Span, text};

use super::slips::require;
use super::{PARENS, Parser, Rule};
use crate::ast::{Chain, Expr, ExprId, ExprKind, Fixity};
use crate::dialect::{Dialect, Feature};
use crate::lexer::Kind::{self, *};

pub(super) const INCREMENTS: EnumSet<Kind> = enum_set!(Increment | Decrement);
pub(super) const FIRST: EnumSet<Kind> = enum_set!(
    Name | Integer
        | RealLiteral
        | StringLiteral
        | True
        | False
        | OpenParen
        | Not
        | Plus
        | Minus
        | INCREMENTS
);

const fn level(operators: &'static [(Kind, Rule)]) -> Level<Dialect> {
    Level { start: Rule::Precedence, operators, end: Rule::Precedence }
}

/// The binary operators, loosest first.
const LEVELS: &[Level<Dialect>] = &[
    level(&[(Or, Rule::Or)]),
    level(&[(And, Rule::And)]),
    level(&[(Equal, Rule::Equal), (NotEqual, Rule::NotEqual)]),
    level(&[
        (Less, Rule::Less),
        (LessEqual, Rule::LessEqual),
        (Greater, Rule::Greater),
        (GreaterEqual, Rule::GreaterEqual),
    ]),
    level(&[(Plus, Rule::Plus), (Minus, Rule::Minus)]),
    level(&[(Star, Rule::Times), (Slash, Rule::Divide), (Percent, Rule::Remainder)]),
];

pub(super) fn expression(p: &mut Parser) -> ExprId {
    let expression =
        p.operators(LEVELS, operand, |p, chain: Chain, span| node(p, ExprKind::Chain(chain), span));
    p.apply(Rule::NoOperator);
    expression
}

/// An operand, and the check that a `+` or `-` after it is not there only as a sign.
fn operand(p: &mut Parser) -> ExprId {
    let operand = unary(p);
    match p.peek() {
        Plus => require(p, Feature::Add),
        Minus => require(p, Feature::Subtract),
        _ => {}
    }
    operand
}

/// EXP → VALUE EXPX | INC EXPX | `!` EXP | `-` EXP | `+` EXP, up to its EXPX
fn unary(p: &mut Parser) -> ExprId {
    let operator = p.nth(0);
    let (rule, feature) = match operator.kind {
        Not => (Rule::Not, Feature::Not),
        Minus => (Rule::Negative, Feature::MinusSign),
        Plus => (Rule::Positive, Feature::PlusSign),
        Increment | Decrement => {
            p.apply(Rule::PrefixExpression);
            return prefix(p);
        }
        _ => {
            p.apply(Rule::ValueExpression);
            return value(p);
        }
    };
    p.nested(|p| {
        require(p, feature);
        p.take(rule);
        let operand = unary(p);
        node(p, ExprKind::Unary { operator, operand }, operator.span)
    })
}

/// VALUE → id XPX | CTE | `(` EXP `)`
fn value(p: &mut Parser) -> ExprId {
    let kind = p.peek();
    let rule = match kind {
        Name => return named(p),
        OpenParen => {
            p.apply(Rule::Parenthesised);
            return p.nested(|p| p.between(PARENS, expression));
        }
        StringLiteral => Rule::StringLiteral,
        Integer => Rule::Integer,
        RealLiteral => Rule::RealLiteral,
        True => Rule::True,
        False => Rule::False,
        _ => {
            p.missing(text!("an expression", "una expresión"));
            return error(p);
        }
    };
    p.apply(Rule::Constant);
    let literal = p.take(rule);
    node(p, ExprKind::Literal(kind), literal)
}

/// An id, then XPX → `(` FCALL `)` | POST | λ
fn named(p: &mut Parser) -> ExprId {
    p.apply(Rule::Named);
    let name = p.name();
    if p.at(OpenParen) {
        p.apply(Rule::Call);
        call(p, name)
    } else if p.at_any(INCREMENTS) {
        p.apply(Rule::PostfixValue);
        postfix(p, name)
    } else {
        p.apply(Rule::Variable);
        node(p, ExprKind::Name(name), name.span)
    }
}

/// `(` FCALL `)`
pub(super) fn call(p: &mut Parser, function: Ident) -> ExprId {
    let arguments = p.nested(|p| p.between(PARENS, arguments));
    node(p, ExprKind::Call { function, arguments }, function.span)
}

/// FCALL → EXP FCALLX | λ
///
/// FCALLX → `,` EXP FCALLX | λ
fn arguments(p: &mut Parser) -> List<ExprId> {
    if p.at_any(FIRST) {
        p.apply(Rule::Arguments);
        p.separated(Comma, (Rule::MoreArguments, Rule::NoMoreArguments), expression)
    } else {
        p.apply(Rule::NoArguments);
        List::default()
    }
}

/// INC → `++` id | `--` id
pub(super) fn prefix(p: &mut Parser) -> ExprId {
    let operator = p.nth(0);
    if p.at(Increment) {
        require(p, Feature::PreIncrement);
        p.take(Rule::PreIncrement);
    } else {
        require(p, Feature::PreDecrement);
        p.take(Rule::PreDecrement);
    }
    let target = p.name();
    let increment = ExprKind::Increment { target, operator: operator.kind, fixity: Fixity::Prefix };
    node(p, increment, operator.span)
}

/// POST → `++` | `--`
pub(super) fn postfix(p: &mut Parser, target: Ident) -> ExprId {
    let operator = p.peek();
    if p.at(Increment) {
        require(p, Feature::PostIncrement);
        p.take(Rule::PostIncrement);
    } else {
        require(p, Feature::PostDecrement);
        p.take(Rule::PostDecrement);
    }
    node(p, ExprKind::Increment { target, operator, fixity: Fixity::Postfix }, target.span)
}

pub(super) fn error(p: &mut Parser) -> ExprId {
    node(p, ExprKind::Error, p.span())
}

/// The expression that began at `start` and has just ended.
fn node(p: &mut Parser, kind: ExprKind, start: Span) -> ExprId {
    p.add(Expr { kind, span: p.since(start) })
}
