//! Blocks and statements.

use enumset::{EnumSet, enum_set};
use pl1_core::{Ident, List, ListRule, Store, Text};

use super::expressions::{arguments, expression, expression_list, reference};
use super::{CLOSERS, PARENS, Parser, Rule, UNITS, slips};
use crate::Lamport;
use crate::ast::{Block, ExprId, Range, Stmt, StmtKind};
use crate::lexer::Kind::{self, *};

pub(super) const KEYWORDS: EnumSet<Kind> = enum_set!(
    If | While | For | OpenAtomic | Cobegin | Fork | Join | Wait | Signal | Sleep | Print
);

/// `var`, `begin` and `return` start no statement, but are read so that each gets its own message.
pub(super) const STATEMENTS: ListRule<Lamport> = ListRule {
    item: Text::new("a statement", "una sentencia"),
    first: enum_set!(KEYWORDS | Name | Var | Begin | Return),
    follow: enum_set!(CLOSERS | UNITS),
};

/// Block → `begin` Statement Statements `end`
pub(super) fn block(p: &mut Parser) -> Block {
    p.apply(Rule::Block);
    bracketed(p, (Begin, End))
}

/// ProcessBody → Block | Cobegin
pub(super) fn process_body(p: &mut Parser) -> Block {
    p.mend_keyword(Cobegin.into());
    if !p.at(Cobegin) {
        p.apply(Rule::SequentialProcess);
        return block(p);
    }
    p.apply(Rule::ParallelProcess);
    let start = p.span();
    let cobegin = Stmt { kind: cobegin(p), span: p.since(start) };
    p.ast.arena().add_all([cobegin])
}

/// FunctionBody → `begin` Statements `return` Expression `;` `end`
pub(super) fn function_body(p: &mut Parser) -> (Block, ExprId) {
    p.apply(Rule::FunctionBody);
    p.nested(|p| {
        let opened = p.expect(Begin);
        let failures_before = p.failures();
        let body = p.list(&STATEMENTS, statement_before_return);
        p.apply(Rule::NoStatements);
        let value = if p.eat(Return) { returned(p) } else { slips::no_return(p, failures_before) };
        slips::check_return_is_last(p);
        p.close((Begin, End), opened);
        (body, value)
    })
}

fn statement_before_return(p: &mut Parser) -> Option<Stmt> {
    if p.at(Return) {
        return None;
    }
    p.apply(Rule::MoreStatements);
    Some(statement(p))
}

/// Expression `;`
fn returned(p: &mut Parser) -> ExprId {
    let value = expression(p);
    p.terminate(Semicolon);
    value
}

/// Statement Statements, between an opener and its closer
///
/// Statements → Statement Statements | λ
fn bracketed(p: &mut Parser, brackets: (Kind, Kind)) -> Block {
    p.nested(|p| {
        p.between(brackets, |p| {
            slips::check_block_is_not_empty(p);
            p.one_or_more(&STATEMENTS, (Rule::MoreStatements, Rule::NoStatements), statement)
        })
    })
}

/// The Block of an `if` or a loop.
pub(super) fn body(p: &mut Parser) -> Block {
    if p.at(Begin) { block(p) } else { slips::body_without_begin(p) }
}

/// Statement: one for each of its keywords, and one that starts with a name.
pub(super) fn statement(p: &mut Parser) -> Stmt {
    let start = p.span();
    let kind = match p.peek() {
        If => if_statement(p),
        While => while_loop(p),
        For => for_loop(p),
        OpenAtomic => {
            p.apply(Rule::Atomic);
            StmtKind::Atomic(bracketed(p, (OpenAtomic, CloseAtomic)))
        }
        Cobegin => {
            p.apply(Rule::CobeginStatement);
            cobegin(p)
        }
        Var | Begin | Return => slips::misplaced(p),
        _ => {
            let kind = simple_statement(p);
            p.terminate(Semicolon);
            kind
        }
    };
    Stmt { kind, span: p.since(start) }
}

/// Cobegin → `cobegin` Statement Statements `coend`
fn cobegin(p: &mut Parser) -> StmtKind {
    p.apply(Rule::Cobegin);
    StmtKind::Cobegin(bracketed(p, (Cobegin, Coend)))
}

/// Statement → `if` Expression `then` Block Else, and Else → `else` Block | λ
fn if_statement(p: &mut Parser) -> StmtKind {
    p.take(Rule::If);
    let condition = expression(p);
    p.reach(Then, Begin);
    let then = body(p);
    let otherwise =
        if p.optional(Else, Rule::Else, Rule::NoElse) { body(p) } else { List::default() };
    StmtKind::If { condition, then, otherwise }
}

/// Statement → `while` Expression `do` Block
fn while_loop(p: &mut Parser) -> StmtKind {
    p.take(Rule::While);
    let condition = expression(p);
    p.reach(Do, Begin);
    StmtKind::While { condition, body: body(p) }
}

/// Statement → `for` id `:=` Expression `to` Expression `do` Block
fn for_loop(p: &mut Parser) -> StmtKind {
    p.take(Rule::For);
    let range = range(p, Assign, To);
    p.reach(Do, Begin);
    StmtKind::For { range, body: body(p) }
}

/// A name, `starts`, an expression, `until`, and another expression.
pub(super) fn range(p: &mut Parser, starts: Kind, until: Kind) -> Range {
    let index = p.name();
    p.expect(starts);
    let from = expression(p);
    p.expect(until);
    Range { index, from, to: expression(p) }
}

/// The statements that end in `;`, without it.
fn simple_statement(p: &mut Parser) -> StmtKind {
    match p.peek() {
        Fork => StmtKind::Fork(name_after(p, Rule::Fork)),
        Wait => StmtKind::Wait(name_after(p, Rule::Wait)),
        Signal => StmtKind::Signal(name_after(p, Rule::Signal)),
        Join => {
            p.take(Rule::Join);
            StmtKind::Join(joined(p))
        }
        Sleep => {
            p.take(Rule::Sleep);
            StmtKind::Sleep(expression(p))
        }
        Print => {
            p.take(Rule::Print);
            StmtKind::Print(p.between(PARENS, expression_list))
        }
        _ => name_statement(p),
    }
}

/// Statement → id AfterName `;`, and AfterName → `(` Arguments `)` | Index `:=` Expression
fn name_statement(p: &mut Parser) -> StmtKind {
    p.apply(Rule::NameStatement);
    let name = p.name();
    if p.at(OpenParen) {
        p.apply(Rule::CallStatement);
        return StmtKind::Call { name, arguments: arguments(p) };
    }
    p.apply(Rule::Assign);
    let target = reference(p, name);
    slips::skip_compound_operator(p);
    p.expect(Assign);
    StmtKind::Assign { target, value: expression(p) }
}

/// Joined → id | λ
fn joined(p: &mut Parser) -> Option<Ident> {
    if p.at(Name) {
        p.apply(Rule::JoinOne);
        Some(p.name())
    } else {
        p.apply(Rule::JoinAll);
        None
    }
}

/// A keyword, which chooses `rule`, and an id.
fn name_after(p: &mut Parser, rule: Rule) -> Ident {
    p.take(rule);
    p.name()
}
