//! What the parser does with a program that leaves the grammar. Each function reports one slip, and
//! then reads on as its writer most likely meant. A right program needs none of this.

use pl1_core::Tail::More;
use pl1_core::{List, Text, text};

use super::declarations::{ITEMS, globals, variable};
use super::statements::{KEYWORDS, STATEMENTS, block, body, statement};
use super::{Parser, Tail, UNITS, expressions};
use crate::ast::{Basic, Block, ExprId, Item, StmtKind};
use crate::errors::LamportError;
use crate::lexer::Kind::*;

pub(super) fn check_has_process(p: &mut Parser, items: List<Item>) {
    if p.failures() == 0 && !matches!(p.ast[items].last(), Some(Item::Process(_))) {
        p.error(LamportError::NoProcess);
    }
}

/// What `this` part of the program cannot have. After a declaration that belongs to an earlier
/// part, the program goes on from that part.
pub(super) fn stray_item(p: &mut Parser, this: fn(&mut Parser) -> Tail<Item>) -> Tail<Item> {
    if p.at_any(Var | Procedure | Function) {
        p.complain(p.span(), LamportError::OutOfOrder);
        return globals(p);
    }
    p.astray(ITEMS.item);
    p.skip_until(|p| p.at_any(UNITS));
    More(Item::Error, this)
}

/// Whether a declaration stands here, with its `var` left out or misspelt.
pub(super) fn lacks_only_var(p: &Parser) -> bool {
    p.nth(1).kind == Colon || (p.nth(1).kind == Name && p.nth(2).kind == Colon)
}

pub(super) fn no_type(p: &mut Parser) -> Basic {
    p.expected(text!("a type", "un tipo")).or_help(text!(
        "the basic types are `integer`, `real`, `char`, `string` and `boolean`",
        "los tipos básicos son `integer`, `real`, `char`, `string` y `boolean`"
    ));
    Basic::Integer
}

/// A function's statements have ended with no `return`. A mistake among them may have swallowed it.
pub(super) fn no_return(p: &mut Parser, failures_before: usize) -> ExprId {
    if p.failures() == failures_before {
        p.missing(Text::code("return")).help(LamportError::where_return_goes());
    }
    expressions::error(p)
}

pub(super) fn check_return_is_last(p: &mut Parser) {
    p.mend_keyword(End.into());
    if p.at_any(KEYWORDS | Name | Return) {
        p.expected(Text::code("end")).help(LamportError::where_return_goes());
        p.list(&STATEMENTS, |p| Some(statement(p)));
    }
}

pub(super) fn check_block_is_not_empty(p: &mut Parser) {
    if p.at_any(STATEMENTS.follow | EndOfFile) {
        p.expected(STATEMENTS.item)
            .help(text!("a block cannot be empty", "un bloque no puede estar vacío"));
    }
}

/// The body of an `if` or a loop is taken to be one statement, as in Pascal.
pub(super) fn body_without_begin(p: &mut Parser) -> Block {
    p.mend_keyword(Begin.into());
    if !p.at_any(KEYWORDS | Name) || p.nth(1).kind == Begin {
        return block(p);
    }
    p.expect(Begin);
    p.nested(statement);
    List::default()
}

/// In `x += 1`, the lexer has already spoken about the `=`.
pub(super) fn skip_compound_operator(p: &mut Parser) {
    if p.at_any(Plus | Minus | Star | Slash | Percent) && p.text(p.nth(1).span) == "=" {
        p.skip();
    }
}

/// Reports what cannot stand among statements, and reads it all the same.
pub(super) fn misplaced(p: &mut Parser) -> StmtKind {
    if p.at(Var) {
        p.complain(p.span(), LamportError::LateVariable);
        variable(p);
    } else if p.at(Return) {
        p.error(LamportError::MisplacedReturn);
        p.bump();
        p.terminate(Semicolon);
    } else {
        p.astray(STATEMENTS.item).or_help(text!(
            "a block is not a statement: to group statements in a `cobegin`, call a procedure",
            "un bloque no es una sentencia: para agrupar sentencias en un `cobegin`, llama a un procedimiento"
        ));
        block(p);
        if p.eat(Else) {
            body(p);
        }
    }
    StmtKind::Error
}
