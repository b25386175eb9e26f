//! Expressions. Loosest first: `or`; `and`; `not`; comparisons; `+ -`; `* / %`; the sign.

use enumset::{EnumSet, enum_set};
use pl1_core::{Ident, Level, List, Span, Store, text};

use super::{BRACKETS, PARENS, Parser, Rule};
use crate::Lamport;
use crate::ast::{Basic, Chain, Expr, ExprId, ExprKind, Link};
use crate::lexer::Kind::{self, *};

const LITERALS: EnumSet<Kind> =
    enum_set!(IntegerLiteral | RealLiteral | StringLiteral | CharLiteral | True | False);
const FIRST: EnumSet<Kind> = enum_set!(LITERALS | Name | OpenParen | Minus | Not);

const LOGIC: &[Level<Lamport>] = &[
    Level { start: Rule::Expression, operators: &[(Or, Rule::Or)], end: Rule::NoOr },
    Level { start: Rule::Conjunction, operators: &[(And, Rule::And)], end: Rule::NoAnd },
];

const ARITHMETIC: &[Level<Lamport>] = &[
    Level {
        start: Rule::Sum,
        operators: &[(Plus, Rule::Plus), (Minus, Rule::Minus)],
        end: Rule::NoTerms,
    },
    Level {
        start: Rule::Product,
        operators: &[(Star, Rule::Times), (Slash, Rule::Divide), (Percent, Rule::Remainder)],
        end: Rule::NoFactors,
    },
];

/// Expression → Conjunction MoreOr, and Conjunction → Negation MoreAnd
pub(super) fn expression(p: &mut Parser) -> ExprId {
    p.operators(LOGIC, negation, chain)
}

/// Negation → `not` Negation | Sum Comparisons
fn negation(p: &mut Parser) -> ExprId {
    if p.at(Not) {
        p.apply(Rule::Not);
        return unary(p, negation);
    }
    p.apply(Rule::Comparison);
    let start = p.span();
    let first = sum(p);
    let links = comparisons(p);
    if links.is_empty() { first } else { chain(p, Chain { first, links }, start) }
}

/// Comparisons → `<` Compared | `<=` Compared | ... | λ
///
/// Compared → Sum Comparisons | `not` Negation
fn comparisons(p: &mut Parser) -> List<Link> {
    let mut links = Vec::new();
    while let Some(rule) = comparison_rule(p.peek()) {
        let operator = p.peek();
        let span = p.take(rule);
        if p.at(Not) {
            p.apply(Rule::ComparedNot);
            links.push(Link { operator, span, operand: unary(p, negation) });
            return p.ast.arena().add_all(links);
        }
        p.apply(Rule::ComparedSum);
        links.push(Link { operator, span, operand: sum(p) });
    }
    p.apply(Rule::NoComparisons);
    p.ast.arena().add_all(links)
}

fn comparison_rule(operator: Kind) -> Option<Rule> {
    match operator {
        Less => Some(Rule::Less),
        LessEqual => Some(Rule::LessEqual),
        Greater => Some(Rule::Greater),
        GreaterEqual => Some(Rule::GreaterEqual),
        Equal => Some(Rule::Equal),
        NotEqual => Some(Rule::NotEqual),
        _ => None,
    }
}

/// Sum → Product MoreTerms, and Product → Factor MoreFactors
fn sum(p: &mut Parser) -> ExprId {
    p.operators(ARITHMETIC, factor, chain)
}

/// Factor → `-` Factor | id AfterId | `(` Expression `)` | a literal
fn factor(p: &mut Parser) -> ExprId {
    let (rule, basic) = match p.peek() {
        Name => return named(p),
        Minus => {
            p.apply(Rule::Negative);
            return unary(p, factor);
        }
        OpenParen => {
            p.apply(Rule::Parenthesised);
            return enclosed(p, PARENS, expression);
        }
        IntegerLiteral => (Rule::IntegerLiteral, Basic::Integer),
        RealLiteral => (Rule::RealLiteral, Basic::Real),
        StringLiteral => (Rule::StringLiteral, Basic::String),
        CharLiteral => (Rule::CharLiteral, Basic::Char),
        True => (Rule::True, Basic::Boolean),
        False => (Rule::False, Basic::Boolean),
        _ => {
            p.missing(text!("an expression", "una expresión"));
            return error(p);
        }
    };
    let literal = p.take(rule);
    node(p, ExprKind::Literal(basic), literal)
}

/// An id, then AfterId → `(` Arguments `)` | Index
fn named(p: &mut Parser) -> ExprId {
    p.apply(Rule::Named);
    let name = p.name();
    if !p.at(OpenParen) {
        p.apply(Rule::Reference);
        return reference(p, name);
    }
    p.apply(Rule::Call);
    let arguments = arguments(p);
    node(p, ExprKind::Call { name, arguments }, name.span)
}

/// Index → `[` Expression `]` | λ
pub(super) fn reference(p: &mut Parser, name: Ident) -> ExprId {
    let kind = if p.at(OpenBracket) {
        p.apply(Rule::Index);
        ExprKind::Element { array: name, index: enclosed(p, BRACKETS, expression) }
    } else {
        p.apply(Rule::NoIndex);
        ExprKind::Name(name)
    };
    node(p, kind, name.span)
}

/// Arguments → Expression MoreArguments | λ, between parentheses
pub(super) fn arguments(p: &mut Parser) -> List<ExprId> {
    enclosed(p, PARENS, |p| {
        if p.at_any(FIRST) {
            p.apply(Rule::Arguments);
            expression_list(p)
        } else {
            p.apply(Rule::NoArguments);
            List::default()
        }
    })
}

/// Expression MoreArguments
pub(super) fn expression_list(p: &mut Parser) -> List<ExprId> {
    p.separated(Comma, (Rule::MoreArguments, Rule::NoMoreArguments), expression)
}

fn enclosed<T>(p: &mut Parser, brackets: (Kind, Kind), inside: fn(&mut Parser) -> T) -> T {
    p.nested(|p| p.between(brackets, inside))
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

pub(super) fn error(p: &mut Parser) -> ExprId {
    node(p, ExprKind::Error, p.span())
}

/// The expression that began at `start` and has just ended.
fn node(p: &mut Parser, kind: ExprKind, start: Span) -> ExprId {
    p.add(Expr { kind, span: p.since(start) })
}
