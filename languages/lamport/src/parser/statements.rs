//! Blocks and statements.

use enumset::{EnumSet, enum_set};
use pl1_core::{Ident, List, ListRule, Store, Text, text};

use super::declarations::variable;
use super::expressions::{self, arguments, expression, expression_list, reference};
use super::{CLOSERS, PARENS, Parser, Rule, UNITS};
use crate::Lamport;
use crate::ast::{Block, ExprId, Range, Stmt, StmtKind};
use crate::errors::LamportError;
use crate::lexer::Kind::{self, *};

pub(super) const KEYWORDS: EnumSet<Kind> = enum_set!(
    If | While | For | OpenAtomic | Cobegin | Fork | Join | Wait | Signal | Sleep | Print
);

/// `var`, `begin` and `return` start no statement, but are read so that each gets its own message.
const STATEMENTS: ListRule<Lamport> = ListRule {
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
    p.nested(|p| {
        p.apply(Rule::FunctionBody);
        let opened = p.expect(Begin);
        let failures = p.failures();
        let body = p.list(&STATEMENTS, |p| {
            (!p.at(Return)).then(|| {
                p.apply(Rule::MoreStatements);
                statement(p)
            })
        });
        p.apply(Rule::NoStatements);
        let value = if p.eat(Return) {
            let value = expression(p);
            p.terminate(Semicolon);
            value
        } else {
            if p.failures() == failures {
                p.missing(Text::code("return")).help(LamportError::where_return_goes());
            }
            expressions::error(p)
        };
        p.mend_keyword(End.into());
        if p.at_any(KEYWORDS | Name | Return) {
            p.expected(Text::code("end")).help(LamportError::where_return_goes());
            p.list(&STATEMENTS, |p| Some(statement(p)));
        }
        p.close((Begin, End), opened);
        (body, value)
    })
}

/// An opener, Statement Statements, and its closer.
fn bracketed(p: &mut Parser, (opener, closer): (Kind, Kind)) -> Block {
    p.nested(|p| {
        let opened = p.expect(opener);
        if p.at_any(STATEMENTS.follow | EndOfFile) {
            p.expected(STATEMENTS.item)
                .help(text!("a block cannot be empty", "un bloque no puede estar vacío"));
        }
        let mut is_first = true;
        let statements = p.list(&STATEMENTS, |p| {
            if !std::mem::take(&mut is_first) {
                p.apply(Rule::MoreStatements);
            }
            Some(statement(p))
        });
        p.apply(Rule::NoStatements);
        p.close((opener, closer), opened);
        statements
    })
}

/// The block of an `if` or a loop. Without its `begin`, it is taken to be one statement.
fn body(p: &mut Parser) -> Block {
    p.mend_keyword(Begin.into());
    if !p.at_any(KEYWORDS | Name) || p.nth(1).kind == Begin {
        return block(p);
    }
    p.expect(Begin);
    p.nested(statement);
    List::default()
}

fn statement(p: &mut Parser) -> Stmt {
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
        Var | Begin | Return => misplaced(p),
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
            p.apply(if p.at(Name) { Rule::JoinOne } else { Rule::JoinAll });
            StmtKind::Join(p.at(Name).then(|| p.name()))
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
    if p.at_any(Plus | Minus | Star | Slash | Percent) && p.text(p.nth(1).span) == "=" {
        // The lexer has already spoken about the `=` of a `+=`.
        p.skip();
    }
    p.expect(Assign);
    StmtKind::Assign { target, value: expression(p) }
}

fn name_after(p: &mut Parser, rule: Rule) -> Ident {
    p.take(rule);
    p.name()
}

/// Reports what cannot stand among statements, and reads it all the same.
fn misplaced(p: &mut Parser) -> StmtKind {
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
