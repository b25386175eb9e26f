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

/// Operators → MoreTimes MorePlus MoreLess MoreEqual MoreAnd
///
/// This is the rest of an expression whose `first` operand, at `start`, has been parsed.
pub(super) fn operators(p: &mut Parser, first: ExprId, start: Span) -> ExprId {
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
        let name = p.name();
        after_id(p, name)
    } else {
        p.apply(Rule::AtomOperand);
        atom(p)
    }
}

/// Atom → num | `(` Expression `)` | `!` Operand
pub(super) fn atom(p: &mut Parser) -> ExprId {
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

/// `(` Expression `)`
pub(super) fn parenthesised(p: &mut Parser) -> ExprId {
    p.between(PARENS, expression)
}

/// AfterId → `(` Arguments `)` | Index Increment
///
/// Increment → `++` | λ
pub(super) fn after_id(p: &mut Parser, name: Ident) -> ExprId {
    if p.at(OpenParen) {
        p.apply(Rule::Call);
        return call(p, name);
    }
    p.apply(Rule::Reference);
    let target = index(p, name);
    if p.optional(PlusPlus, Rule::Increment, Rule::NoIncrement) {
        increment(p, target)
    } else {
        target
    }
}

/// `(` Arguments `)`
pub(super) fn call(p: &mut Parser, function: Ident) -> ExprId {
    let arguments = p.nested(|p| p.between(PARENS, arguments));
    let call = p.add(Call { function, arguments });
    p.add(Expr::Call(call, p.since(function.span)))
}

/// Arguments → Expression MoreArguments | λ
///
/// MoreArguments → `,` Expression MoreArguments | λ
fn arguments(p: &mut Parser) -> List<ExprId> {
    if p.at_any(FIRST) {
        p.apply(Rule::Arguments);
        p.separated(Comma, (Rule::MoreArguments, Rule::NoMoreArguments), expression)
    } else {
        p.apply(Rule::NoArguments);
        List::default()
    }
}

/// Index → `[` Expression `]` | λ
pub(super) fn index(p: &mut Parser, name: Ident) -> ExprId {
    if !p.at(OpenBracket) {
        p.apply(Rule::NoIndex);
        return p.add(Expr::Name(name));
    }
    p.apply(Rule::Index);
    let index = p.nested(|p| p.between(BRACKETS, expression));
    let element = p.add(Element { vector: name, index });
    p.add(Expr::Element(element, p.since(name.span)))
}

/// The node of `target++`, once the `++` has been taken.
pub(super) fn increment(p: &mut Parser, target: ExprId) -> ExprId {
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

/// num
pub(super) fn number(p: &mut Parser) -> ExprId {
    let digits = p.expect(Number);
    match p.text(digits).parse() {
        Ok(value) => p.add(Expr::Number(value, digits)),
        Err(_) => p.add(Expr::Error(digits)),
    }
}
