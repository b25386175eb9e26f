//! Expressions and range conditions.

use enumset::{EnumSet, enum_set};
use pl1_core::{Chain, Level, Span, Store, text};

use super::{PARENS, Parser, after, at_qualifier, commas, path, value_path};
use crate::Sdl;
use crate::ast::{Call, Expr, ExprId, ExprKind, Link, Range, Selector};
use crate::lexer::Kind::{self, *};

const COMPARISONS: EnumSet<Kind> =
    enum_set!(Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual);

const fn level(operators: &'static [(Kind, ())]) -> Level<Sdl> {
    Level { start: (), operators, end: () }
}

/// The binary operators, loosest first.
const LEVELS: &[Level<Sdl>] = &[
    level(&[(Implies, ())]),
    level(&[(OR, ()), (XOR, ())]),
    level(&[(AND, ())]),
    level(&[
        (Equal, ()),
        (NotEqual, ()),
        (Less, ()),
        (LessEqual, ()),
        (Greater, ()),
        (GreaterEqual, ()),
        (IN, ()),
    ]),
    level(&[(Plus, ()), (Minus, ()), (Concat, ())]),
    level(&[(Star, ()), (Slash, ()), (MOD, ()), (REM, ())]),
];

pub(super) fn expression(p: &mut Parser) -> ExprId {
    p.operators(LEVELS, operand, |p, chain, span| node(p, ExprKind::Chain(chain), span))
}

pub(super) fn optional_expression(p: &mut Parser) -> Option<ExprId> {
    (!p.at_any(Comma | CloseParen)).then(|| expression(p))
}

/// path [`(` arguments `)`], where any argument may be left out
pub(super) fn call(p: &mut Parser) -> Call {
    let arguments =
        |p: &mut Parser| if p.at(CloseParen) { Vec::new() } else { commas(p, optional_expression) };
    Call {
        path: path(p),
        arguments: if p.at(OpenParen) { enclosed(p, arguments) } else { Vec::new() },
    }
}

/// Each is `low : high`, or a value with or without a comparison before it.
pub(super) fn ranges(p: &mut Parser) -> Vec<Range> {
    commas(p, |p| {
        if p.at_any(COMPARISONS) {
            return Range::Compared(p.peek(), after(p, p.peek(), expression));
        }
        let first = expression(p);
        if p.eat(Colon) {
            Range::Between(first, expression(p))
        } else {
            Range::Compared(Equal, first)
        }
    })
}

fn operand(p: &mut Parser) -> ExprId {
    if !p.at_any(Minus | NOT) {
        let (start, base) = (p.span(), primary(p));
        return selectors(p, base, start);
    }
    p.nested(|p| {
        let operator = p.nth(0);
        let (start, operand) = (p.bump(), operand(p));
        node(p, ExprKind::Unary { operator, operand }, start)
    })
}

/// A variable, or a part of one.
pub(super) fn selection(p: &mut Parser) -> ExprId {
    let (start, variable) = (p.span(), value_path(p));
    let base = node(p, ExprKind::Name(variable), start);
    selectors(p, base, start)
}

/// {`(` expressions `)` | `!` field | `!` `(` fields `)`}
fn selectors(p: &mut Parser, base: ExprId, start: Span) -> ExprId {
    let mut selectors = Vec::new();
    while p.at_any(OpenParen | Bang) {
        if !p.eat(Bang) {
            selectors.push(Selector::Arguments(enclosed(p, |p| commas(p, expression))));
        } else if p.at(OpenParen) {
            selectors
                .extend(p.between(PARENS, |p| commas(p, field)).into_iter().map(Selector::Field));
        } else {
            selectors.push(Selector::Field(field(p)));
        }
    }
    if selectors.is_empty() {
        base
    } else {
        node(p, ExprKind::Selection { base, selectors }, start)
    }
}

pub(super) fn field(p: &mut Parser) -> Span {
    if p.peek().is_reserved() { p.bump() } else { p.expect(Name) }
}

fn primary(p: &mut Parser) -> ExprId {
    let (keyword, start) = (p.peek(), p.span());
    if p.at(Name) || at_qualifier(p) {
        let name = ExprKind::Name(value_path(p));
        return node(p, name, start);
    }
    let kind = match keyword {
        OpenParen => return enclosed(p, expression),
        Integer | Real | String | NOW | SELF | SENDER | PARENT | OFFSPRING => {
            p.bump();
            ExprKind::Token(keyword)
        }
        IF => p.nested(conditional),
        OpenStruct => p.nested(struct_value),
        Quote if p.nth(2).kind == Quote && p.nth(3).kind == OpenParen => quoted_operator(p),
        ANY => ExprKind::Any(after(p, ANY, |p| enclosed(p, path))),
        ACTIVE => ExprKind::Active(after(p, ACTIVE, |p| enclosed(p, call))),
        IMPORT | VIEW => after(p, keyword, |p| enclosed(p, |p| remote(p, keyword))),
        _ => {
            p.missing(text!("an expression", "una expresión"));
            ExprKind::Error
        }
    };
    node(p, kind, start)
}

/// `IF` expression `THEN` expression `ELSE` expression `FI`
fn conditional(p: &mut Parser) -> ExprKind {
    let parts = [IF, THEN, ELSE].map(|word| after(p, word, expression));
    p.expect(FI);
    ExprKind::Conditional(parts)
}

fn struct_value(p: &mut Parser) -> ExprKind {
    let (opened, values) = (p.bump(), commas(p, expression));
    p.close((OpenStruct, CloseStruct), opened);
    ExprKind::Struct(values)
}

/// `"+"(a, b)` is `a + b`.
fn quoted_operator(p: &mut Parser) -> ExprKind {
    let operator = p.nth(1);
    for kind in [Quote, operator.kind, Quote] {
        p.expect(kind);
    }
    let is_binary = LEVELS.iter().any(|level| level.operators.contains(&(operator.kind, ())));
    match enclosed(p, |p| commas(p, expression))[..] {
        [operand] if matches!(operator.kind, Minus | NOT) => ExprKind::Unary { operator, operand },
        [first, operand] if is_binary => {
            let links = p.ast.arena().add_all([Link {
                operator: operator.kind,
                span: operator.span,
                operand,
            }]);
            ExprKind::Chain(Chain { first, links })
        }
        _ => {
            let (expected, found) = (
                text!("an operator for these operands", "un operador para estos operandos"),
                pl1_core::Text::code(p.text(operator.span)),
            );
            p.complain(operator.span, pl1_core::SharedError::Unexpected { expected, found });
            ExprKind::Error
        }
    }
}

/// variable [`,` instance | `(` instance `)`]
fn remote(p: &mut Parser, keyword: Kind) -> ExprKind {
    let path = value_path(p);
    let instance = if p.at(OpenParen) {
        Some(enclosed(p, expression))
    } else {
        p.eat(Comma).then(|| expression(p))
    };
    ExprKind::Remote { keyword, path, instance }
}

fn enclosed<T>(p: &mut Parser, inside: impl FnOnce(&mut Parser) -> T) -> T {
    p.nested(|p| p.between(PARENS, inside))
}

/// The expression that began at `start` and has just ended.
fn node(p: &mut Parser, kind: ExprKind, start: Span) -> ExprId {
    p.add(Expr { kind, span: p.since(start) })
}
