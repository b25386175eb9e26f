//! What the parser does with a program that leaves the grammar. Each function reports one slip, and
//! then reads on as its writer most likely meant. A right program needs none of this.

use enumset::{EnumSet, enum_set};
use pl1_core::Tail::Done;
use pl1_core::{List, ListRule, Text, text};

use super::declarations::function;
use super::statements::{BODY, KEYWORDS, SIMPLE, block, body, cases};
use super::{Parser, Tail, expressions};
use crate::ast::{self, Block, ExprId, Stmt, Type};
use crate::dialect::{Dialect, Feature};
use crate::errors::JspdlError;
use crate::lexer::Kind::{self, *};

/// Reports the current token if it starts a `feature` that is off. The parser reads it all the same.
pub(super) fn require(p: &mut Parser, feature: Feature) {
    if !p.syntax.has(feature) {
        p.complain(p.span(), JspdlError::SyntaxOff(p.syntax.lacks(feature)));
    }
}

/// Reports that one of the types `allowed` belongs here.
pub(super) fn no_type(p: &mut Parser, allowed: EnumSet<Kind>) -> Type {
    let types = (allowed & p.syntax.kinds).iter().map(|kind| Text::code(p.syntax.spelling(kind)));
    p.expected(Text::either(types));
    Type::Unknown
}

pub(super) fn function_in_block(p: &mut Parser) -> Option<Stmt> {
    if p.is_unindented() {
        // The next function has begun, so it is this block's `}` that is missing.
        return None;
    }
    p.complain(p.span(), JspdlError::NestedFunction);
    Some(function(p))
}

/// A block is no statement. It is read all the same, so that its `}` closes nothing else.
pub(super) fn stray_block(p: &mut Parser) -> Stmt {
    p.expected(BODY.item);
    block(p);
    if p.eat(Else) {
        block(p);
    }
    Stmt::Error
}

/// What follows is left to be read as the next statement.
pub(super) fn else_without_braces(p: &mut Parser) -> Block {
    p.missing(Text::code("{"));
    List::default()
}

/// The body ends at the `while`, which is taken to start no other loop.
pub(super) fn do_without_braces(p: &mut Parser) -> Block {
    const UNBRACED_BODY: ListRule<Dialect> = ListRule {
        item: Text::new("a statement", "una sentencia"),
        first: enum_set!(SIMPLE | Let | If),
        follow: enum_set!(CloseBrace | KEYWORDS),
    };
    if !p.at_any(SIMPLE) || p.nth(1).kind == OpenBrace {
        return block(p);
    }
    p.missing(Text::code("{"));
    let body = p.nested(|p| body(p, &UNBRACED_BODY));
    p.eat(CloseBrace);
    body
}

pub(super) fn no_for_condition(p: &mut Parser) -> ExprId {
    no_for_separator(p);
    expressions::error(p)
}

pub(super) fn no_for_step(p: &mut Parser) -> Block {
    no_for_separator(p);
    List::default()
}

fn no_for_separator(p: &mut Parser) {
    p.expected(Text::code(";")).or_help(text!(
        "the header is `(A; condition; A)`, where each `A` is an assignment, an increment or nothing",
        "la cabecera es `(A; condición; A)`, donde cada `A` es una asignación, un incremento o nada"
    ));
}

pub(super) fn after_default(p: &mut Parser) -> Tail<ast::Case> {
    if !p.at_any(Case | Default) {
        return Done;
    }
    p.expected(Text::code("}"))
        .help(text!("the default case comes last", "el caso por defecto va al final"));
    cases(p)
}
