//! Expressions.

use enumset::{EnumSet, enum_set};
use pl1_core::{Ident, Level, List, Span, text};

use super::{BRACKETS, PARENS, Parser, Rule};
use crate::Dialect;
use crate::ast::{Call, Chain, Element, Expr, ExprId};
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
    let start = p.span();
    let first = after_id(p);
    operators(p, first, start)
}

/// Atom Operators: likewise.
pub(super) fn starting_with_atom(p: &mut Parser) -> ExprId {
    let start = p.span();
    let first = atom(p);
    operators(p, first, start)
}

/// Operators → MoreTimes MorePlus MoreLess MoreEqual MoreAnd
fn operators(p: &mut Parser, first: ExprId, start: Span) -> ExprId {
    p.apply(Rule::Operators);
    p.operators_after((first, start), LEVELS, operand, chain)
}

fn chain(p: &mut Parser, chain: Chain, span: Span) -> ExprId {
    let chain = p.add(chain);
    p.add(Expr::Chain(chain, span))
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
            p.take(Rule::Not);
            let negated = operand(p);
            p.add(Expr::Not(negated, p.since(start)))
        }),
        _ => {
            p.missing(text!("an expression", "una expresión"));
            p.add(Expr::Error(p.since(start)))
        }
    }
}

pub(super) fn parenthesised(p: &mut Parser) -> ExprId {
    let opened = p.expect(OpenParen);
    let inside = expression(p);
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
        let call = p.add(Call { function, arguments });
        p.add(Expr::Call(call, p.since(function.span)))
    })
}

/// Index → `[` Expression `]` | λ
pub(super) fn reference(p: &mut Parser, name: Ident) -> ExprId {
    if !p.at(OpenBracket) {
        p.apply(Rule::NoIndex);
        return p.add(Expr::Name(name));
    }
    p.nested(|p| {
        let opened = p.take(Rule::Index);
        let index = expression(p);
        p.close(BRACKETS, opened);
        let element = p.add(Element { vector: name, index });
        p.add(Expr::Element(element, p.since(name.span)))
    })
}

pub(super) fn increment(p: &mut Parser, target: ExprId) -> ExprId {
    p.bump();
    p.add(Expr::Increment(target, p.since(p.ast[target].span())))
}

/// Constant → num | id
pub(super) fn constant(p: &mut Parser) -> ExprId {
    if p.at(Name) {
        p.apply(Rule::SymbolicConstant);
        let name = p.name();
        return p.add(Expr::Name(name));
    }
    p.apply(Rule::LiteralConstant);
    if !p.at(Number) {
        p.missing(text!("a number or a constant", "un número o una constante"));
    }
    number(p)
}

pub(super) fn number(p: &mut Parser) -> ExprId {
    let digits = p.expect(Number);
    p.add(p.text(digits).parse().map_or(Expr::Error(digits), |value| Expr::Number(value, digits)))
}
