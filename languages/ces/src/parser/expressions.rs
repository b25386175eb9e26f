//! Expressions.

use enumset::{EnumSet, enum_set};
use pl1_core::{Ident, Level, List, Span, text};

use super::{BRACKETS, PARENS, Parser, Rule};
use crate::Dialect;
use crate::ast::{Chain, Expr, ExprId, ExprKind};
use crate::lexer::Kind::{self, *};

pub(super) const FIRST: EnumSet<Kind> = enum_set!(Name | Number | OpenParen | Not);

/// The binary operators, loosest first.
const LEVELS: &[Level<Dialect>] = &[
    Level { start: Rule::Expression, operators: &[(And, Rule::And)], end: Rule::NoAnd },
    Level { start: Rule::Equality, operators: &[(Equal, Rule::Equal)], end: Rule::NoEqual },
    Level { start: Rule::Comparison, operators: &[(Less, Rule::Less)], end: Rule::NoLess },
    Level { start: Rule::Sum, operators: &[(Plus, Rule::Plus)], end: Rule::NoPlus },
    Level { start: Rule::Product, operators: &[(Star, Rule::Times)], end: Rule::NoTimes },
];

/// Expression → Equality MoreAnd, and so on down the levels.
pub(super) fn expression(p: &mut Parser) -> ExprId {
    p.operators(LEVELS, operand, chain)
}

/// id AfterId Operators: an expression as the start of a statement.
pub(super) fn starting_with_name(p: &mut Parser) -> ExprId {
    let (start, first) = (p.span(), after_id(p));
    operators(p, first, start)
}

/// Atom Operators: likewise.
pub(super) fn starting_with_atom(p: &mut Parser) -> ExprId {
    let (start, first) = (p.span(), atom(p));
    operators(p, first, start)
}

/// Operators → MoreTimes MorePlus MoreLess MoreEqual MoreAnd
fn operators(p: &mut Parser, first: ExprId, start: Span) -> ExprId {
    p.apply(Rule::Operators);
    p.operators_after((first, start), LEVELS, operand, chain)
}

fn chain(p: &mut Parser, chain: Chain, span: Span) -> ExprId {
    node(p, ExprKind::Chain(chain), span)
}

/// The expression that began at `start` and has just ended.
fn node(p: &mut Parser, kind: ExprKind, start: Span) -> ExprId {
    p.add(Expr { kind, span: p.since(start) })
}

/// Operand → id AfterId | Atom
fn operand(p: &mut Parser) -> ExprId {
    if p.at(Name) {
        p.apply(Rule::NamedOperand);
        after_id(p)
    } else {
        p.apply(Rule::AtomOperand);
        atom(p)
    }
}

/// Atom → num | `(` Expression `)` | `!` Operand
fn atom(p: &mut Parser) -> ExprId {
    let start = p.span();
    match p.peek() {
        Number => {
            p.apply(Rule::Number);
            number(p)
        }
        OpenParen => {
            p.apply(Rule::Parenthesised);
            p.nested(parenthesised)
        }
        Not => p.nested(|p| {
            p.apply(Rule::Not);
            p.bump();
            let negated = operand(p);
            node(p, ExprKind::Not(negated), start)
        }),
        _ => {
            p.missing(text!("an expression", "una expresión"));
            node(p, ExprKind::Error, start)
        }
    }
}

pub(super) fn parenthesised(p: &mut Parser) -> ExprId {
    let (opened, inside) = (p.expect(OpenParen), expression(p));
    p.close(PARENS, opened);
    inside
}

/// An id, then AfterId → `(` Arguments `)` | Index Increment
fn after_id(p: &mut Parser) -> ExprId {
    let name = p.name();
    if p.at(OpenParen) {
        p.apply(Rule::Call);
        return call(p, name);
    }
    p.apply(Rule::Reference);
    let target = reference(p, name);
    p.apply(if p.at(PlusPlus) { Rule::Increment } else { Rule::NoIncrement });
    if p.at(PlusPlus) { increment(p, target) } else { target }
}

/// Arguments → Expression MoreArguments | λ, between parentheses
pub(super) fn call(p: &mut Parser, function: Ident) -> ExprId {
    p.nested(|p| {
        let opened = p.bump();
        let arguments = if p.at_any(FIRST) {
            p.apply(Rule::Arguments);
            p.separated(Comma, (Rule::MoreArguments, Rule::NoMoreArguments), expression)
        } else {
            p.apply(Rule::NoArguments);
            List::default()
        };
        p.close(PARENS, opened);
        node(p, ExprKind::Call { function, arguments }, function.span)
    })
}

/// Index → `[` Expression `]` | λ
pub(super) fn reference(p: &mut Parser, name: Ident) -> ExprId {
    if !p.at(OpenBracket) {
        p.apply(Rule::NoIndex);
        return node(p, ExprKind::Name(name), name.span);
    }
    p.nested(|p| {
        p.apply(Rule::Index);
        let (opened, index) = (p.bump(), expression(p));
        p.close(BRACKETS, opened);
        node(p, ExprKind::Element { vector: name, index }, name.span)
    })
}

pub(super) fn increment(p: &mut Parser, target: ExprId) -> ExprId {
    p.bump();
    node(p, ExprKind::Increment(target), p.ast[target].span)
}

/// Constant → num | id
pub(super) fn constant(p: &mut Parser) -> ExprId {
    if p.at(Name) {
        p.apply(Rule::SymbolicConstant);
        let name = p.name();
        return node(p, ExprKind::Name(name), name.span);
    }
    p.apply(Rule::LiteralConstant);
    if !p.at(Number) {
        p.missing(text!("a number or a constant", "un número o una constante"));
    }
    number(p)
}

pub(super) fn number(p: &mut Parser) -> ExprId {
    let digits = p.expect(Number);
    node(p, p.text(digits).parse().map_or(ExprKind::Error, ExprKind::Number), digits)
}
