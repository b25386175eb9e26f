//! Blocks and statements. The `;` after a statement is optional.

use enumset::{EnumSet, enum_set};
use pl1_core::{List, ListRule, Text, text};

use super::expressions::{self, arguments, expression, mention};
use super::{CLOSERS, PARENS, Parser, UNITS, continues_line, hints};
use crate::errors::LamportError;
use crate::scd::Scd;
use crate::scd::ast::{Alternative, Block, Counter, ExprId, Range, Stmt, StmtId, StmtKind};
use crate::scd::lexer::Kind::{self, *};

pub(super) const KEYWORDS: EnumSet<Kind> = enum_set!(
    If | While
        | Repeat
        | For
        | Begin
        | Cobegin
        | OpenAtomic
        | Select
        | Fork
        | Join
        | Return
        | Sleep
        | Print
        | Null
);

/// `var` starts no statement, but is read so that it gets its own message.
const FIRST: EnumSet<Kind> = enum_set!(KEYWORDS | Name | Var | Semicolon);

const STATEMENTS: ListRule<Scd> = ListRule {
    item: Text::new("a statement", "una sentencia"),
    first: FIRST,
    follow: enum_set!(CLOSERS | UNITS),
};

const IN_ALTERNATIVE: ListRule<Scd> = ListRule {
    item: Text::new("a statement", "una sentencia"),
    first: FIRST,
    follow: enum_set!(CLOSERS | UNITS | When | Else),
};

/// block = `begin` stmts `end`
pub(super) fn block(p: &mut Parser) -> StmtKind {
    let block = bracketed(p, (Begin, End));
    hints::skip_word_after_end(p);
    StmtKind::Block(block)
}

fn bracketed(p: &mut Parser, brackets: (Kind, Kind)) -> Block {
    p.between(brackets, |p| statements(p, &STATEMENTS))
}

/// stmts = {stmt {`;` | `||`}}
fn statements(p: &mut Parser, rule: &ListRule<Scd>) -> Block {
    p.list(rule, |p| {
        if rule.follow.contains(When) && at_alternative(p) {
            return None;
        }
        let statement = statement(p);
        while p.eat(Semicolon) || p.eat(Bars) || hints::skip_foreign_closer(p) {}
        Some(statement)
    })
}

pub(super) fn statement(p: &mut Parser) -> Stmt {
    // A name that is followed by an operand on its line is no call, and may be a misspelt keyword.
    if expressions::FIRST.contains(p.nth(1).kind)
        && p.nth(1).kind != OpenParen
        && continues_line(p, 1)
    {
        p.mend_keyword(If | While | For | Repeat | Return);
    }
    let start = p.span();
    let kind = p.nested(|p| match p.peek() {
        Begin => block(p),
        Cobegin => StmtKind::Cobegin(bracketed(p, (Cobegin, Coend))),
        OpenAtomic => StmtKind::Atomic(bracketed(p, (OpenAtomic, CloseAtomic))),
        If => if_statement(p),
        While => while_loop(p),
        Repeat => {
            StmtKind::Repeat { body: bracketed(p, (Repeat, Until)), condition: expression(p) }
        }
        For => for_loop(p),
        Select => select(p),
        Name => assignment_or_call(p),
        _ => simple_statement(p),
    });
    Stmt { kind, span: p.since(start) }
}

fn inner(p: &mut Parser) -> StmtId {
    let statement = statement(p);
    p.add(statement)
}

/// `if` expr `then` stmt [[`;`] `else` stmt]
fn if_statement(p: &mut Parser) -> StmtKind {
    p.bump();
    let condition = expression(p);
    p.reach(Then, Begin);
    let then = inner(p);
    if p.at(Semicolon) && p.nth(1).kind == Else {
        p.bump();
    }
    StmtKind::If { condition, then, otherwise: p.eat(Else).then(|| inner(p)) }
}

/// `while` expr `do` stmt
fn while_loop(p: &mut Parser) -> StmtKind {
    p.bump();
    let condition = expression(p);
    p.reach(Do, Begin);
    StmtKind::While { condition, body: inner(p) }
}

/// `for` ID `:=` expr `to` expr `do` stmt
fn for_loop(p: &mut Parser) -> StmtKind {
    p.bump();
    let counter = counter(p, Assign, To);
    p.reach(Do, Begin);
    StmtKind::For { counter, body: inner(p) }
}

/// A name, `starts`, an expression, `until`, and another expression.
pub(super) fn counter(p: &mut Parser, starts: Kind, until: Kind) -> Counter {
    let name = p.name();
    p.expect(starts);
    let from = expression(p);
    p.expect(until);
    Counter { name, range: Range { from, to: expression(p) } }
}

/// select = `select` alternative {alternative} [`else` stmts] `end` [`select`]
fn select(p: &mut Parser) -> StmtKind {
    let opened = p.bump();
    let alternatives = p.repeat(|p, count| count == 0 || at_alternative(p), alternative);
    let otherwise = if p.eat(Else) { statements(p, &STATEMENTS) } else { List::default() };
    p.close((Select, End), opened);
    let starts_another = matches!(p.nth(1).kind, When | For) && continues_line(p, 1);
    if p.at(Select) && continues_line(p, 0) && !starts_another {
        p.bump();
    }
    StmtKind::Select { alternatives, otherwise }
}

/// Whether `when` comes next, or a `for` that has it in place of `do`.
fn at_alternative(p: &Parser) -> bool {
    const REACH: isize = 60;
    let ending = || (1..REACH).map(|it| p.nth(it).kind).find(|it| matches!(it, When | Do));
    p.at(When) || (p.at(For) && ending() == Some(When))
}

/// alternative = [`for` ID `:=` expr `to` expr] `when` (expr | [expr] reception) `do` stmts
fn alternative(p: &mut Parser) -> Alternative {
    let start = p.span();
    let copies = p.eat(For).then(|| counter(p, Assign, To));
    p.expect(When);
    let at_receive = |p: &Parser| p.at(Name) && p.text(p.span()).eq_ignore_ascii_case("receive");
    let condition = (!at_receive(p)).then(|| expression(p));
    let reception = at_receive(p).then(|| reception(p));
    let span = p.since(start);
    p.reach(Do, Begin);
    Alternative { copies, condition, reception, body: statements(p, &IN_ALTERNATIVE), span }
}

/// reception = `receive` `(` place `,` peer `)`
fn reception(p: &mut Parser) -> [ExprId; 2] {
    p.bump();
    p.between(PARENS, |p| {
        let place = expression(p);
        p.expect(Comma);
        [place, expression(p)]
    })
}

/// mention [`:=` expr]
fn assignment_or_call(p: &mut Parser) -> StmtKind {
    let target = mention(p);
    if p.eat(Assign) {
        return StmtKind::Assign { target, value: expression(p) };
    }
    if !p.at_any(FIRST | IN_ALTERNATIVE.follow | Bars | EndOfFile) {
        p.expected(text!("`:=`", "`:=`"));
        p.skip();
        while continues_line(p, 0) && !p.at_any(KEYWORDS | CLOSERS | Semicolon | Else | EndOfFile) {
            p.skip();
        }
    }
    StmtKind::Call(target)
}

fn simple_statement(p: &mut Parser) -> StmtKind {
    let keyword = p.peek();
    if keyword == Var {
        p.error(LamportError::LateVariable);
        p.skip();
        p.skip_until(|p| p.at_any(KEYWORDS | CLOSERS | Semicolon));
        return StmtKind::Null;
    }
    if !KEYWORDS.contains(keyword) {
        // `while busy do ;` has an empty body.
        if keyword != Semicolon {
            p.missing(STATEMENTS.item);
        }
        return StmtKind::Null;
    }
    p.bump();
    let has_operand = p.at_any(expressions::FIRST) && continues_line(p, 0);
    match keyword {
        Fork => StmtKind::Fork(p.name()),
        Join => StmtKind::Join(has_operand.then(|| p.name())),
        Return => StmtKind::Return(has_operand.then(|| expression(p))),
        Sleep => StmtKind::Sleep(expression(p)),
        Print => StmtKind::Print(arguments(p)),
        _ => StmtKind::Null,
    }
}
