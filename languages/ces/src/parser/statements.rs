//! Blocks and statements.

use enumset::{EnumSet, enum_set};
use pl1_core::Tail::{Done, More};
use pl1_core::{Id, Ident, ListRule, Span, Text};

use super::declarations::{variables, vector_type};
use super::expressions::{self, constant, expression, parenthesised};
use super::{BRACES, PARENS, Parser, Rule, Tail, pl1, pl2, slips};
use crate::Dialect;
use crate::ast::{Block, Branch, Case, ExprId, Stmt, TypeName};
use crate::lexer::Kind::{self, *};

pub(super) const KEYWORDS: EnumSet<Kind> =
    enum_set!(OpenBrace | Devuelve | Si | Mientras | Alternativas | Escribe | EscribeEnt);

pub(super) const BODY: ListRule<Dialect> = ListRule {
    item: Text::new("a statement", "una sentencia"),
    first: enum_set!(KEYWORDS | expressions::FIRST | Tipo | Entero | Vacio | Constante),
    follow: enum_set!(CloseBrace),
};

const CASES: ListRule<Dialect> = ListRule {
    item: Text::new("`caso`, `pordefecto` or `}`", "`caso`, `pordefecto` o `}`"),
    first: enum_set!(Caso | Pordefecto),
    follow: enum_set!(CloseBrace | Vacio),
};

/// Block → `{` Types Body `}`
pub(super) fn block(p: &mut Parser) -> Block {
    p.apply(Rule::Block);
    p.nested(|p| p.between(BRACES, |p| p.list_from(&BODY, types)))
}

/// Types → Type Types | λ
pub(super) fn types(p: &mut Parser) -> Tail<Stmt> {
    if p.at(Tipo) {
        p.apply(Rule::MoreTypes);
        return More(vector_type(p), types);
    }
    p.apply(Rule::NoTypes);
    body(p)
}

/// Body → `entero` Variables Body | id AfterName | Unnamed Statements | λ
fn body(p: &mut Parser) -> Tail<Stmt> {
    match p.peek() {
        Entero => {
            p.take(Rule::BodyInteger);
            More(variables(p, TypeName::Entero), body)
        }
        Name => {
            p.apply(Rule::BodyName);
            let name = p.name();
            after_name(p, name)
        }
        CloseBrace | End => {
            p.apply(Rule::EmptyBody);
            Done
        }
        Tipo | Vacio | Constante => slips::misplaced_declaration(p, body),
        _ => {
            p.apply(Rule::BodyUnnamed);
            slips::first_statement(p, unnamed, statements)
        }
    }
}

/// AfterName → Variables Body | NameStatement Statements
fn after_name(p: &mut Parser, name: Ident) -> Tail<Stmt> {
    if p.at(Name) {
        p.apply(Rule::AfterNameVariables);
        More(variables(p, TypeName::Vector(name)), body)
    } else {
        p.apply(Rule::AfterNameStatement);
        slips::first_statement(p, |p| name_statement(p, name), statements)
    }
}

/// Statements → Statement Statements | λ
fn statements(p: &mut Parser) -> Tail<Stmt> {
    match p.peek() {
        CloseBrace | End => {
            p.apply(Rule::NoStatements);
            Done
        }
        Tipo | Entero | Vacio | Constante => slips::misplaced_declaration(p, statements),
        _ => {
            p.apply(Rule::MoreStatements);
            More(statement(p), statements)
        }
    }
}

/// Statement → id NameStatement | Unnamed
fn statement(p: &mut Parser) -> Stmt {
    if p.at(Name) {
        p.apply(Rule::NamedStatement);
        let name = p.name();
        name_statement(p, name)
    } else {
        p.apply(Rule::UnnamedStatement);
        unnamed(p)
    }
}

/// The Statement that a `si`, a `mientras` or a `caso` governs. A block counts its own level.
pub(super) fn governed(p: &mut Parser) -> Id<Stmt> {
    let governed = if p.at(OpenBrace) { statement(p) } else { p.nested(statement) };
    p.add(governed)
}

/// NameStatement, which each dialect has in its own way.
fn name_statement(p: &mut Parser, name: Ident) -> Stmt {
    match p.syntax {
        Dialect::Pl1 => pl1::name_statement(p, name),
        Dialect::Pl2 => pl2::name_statement(p, name),
    }
}

/// Assignment → `=` Expression | `+=` Expression
pub(super) fn assigned(p: &mut Parser, target: ExprId) -> Stmt {
    let operator = p.nth(0);
    p.take(if p.at(Assign) { Rule::Assign } else { Rule::PlusAssign });
    Stmt::Assign { target, operator, value: expression(p) }
}

/// Unnamed: the statements that do not start with a name.
fn unnamed(p: &mut Parser) -> Stmt {
    match p.peek() {
        OpenBrace => {
            p.apply(Rule::BlockStatement);
            Stmt::Block(block(p))
        }
        Devuelve => return_statement(p),
        Si => if_statement(p),
        Mientras => while_loop(p),
        Alternativas => switch(p),
        Escribe => write_text(p),
        EscribeEnt => write_number(p),
        Number | OpenParen | Not if *p.syntax == Dialect::Pl1 => pl1::expression_statement(p),
        _ => slips::no_statement(p),
    }
}

/// Unnamed → `devuelve` Value `;`
fn return_statement(p: &mut Parser) -> Stmt {
    let keyword = p.take(Rule::Return);
    let value = value(p);
    p.terminate(Semicolon);
    Stmt::Return { keyword, value }
}

/// Unnamed → `si` `(` Expression `)` Statement Else
///
/// Else → `sino` Statement | λ
fn if_statement(p: &mut Parser) -> Stmt {
    let first = if_branch(p);
    let branches = p.repeat_after(first, else_if, if_branch);
    let otherwise = p.optional(Sino, Rule::Else, Rule::NoElse).then(|| governed(p));
    Stmt::If { branches, otherwise }
}

fn if_branch(p: &mut Parser) -> Branch {
    p.take(Rule::If);
    let condition = parenthesised(p);
    Branch { condition, body: governed(p) }
}

/// Takes the `sino` of a `sino si`. That is one more branch and no deeper, so a chain of them can
/// have any length.
fn else_if(p: &mut Parser) -> bool {
    let is_there = p.at(Sino) && p.nth(1).kind == Si;
    if is_there {
        p.take(Rule::Else);
        p.apply(Rule::UnnamedStatement);
    }
    is_there
}

/// Unnamed → `mientras` `(` Expression `)` Statement
fn while_loop(p: &mut Parser) -> Stmt {
    p.take(Rule::While);
    let condition = parenthesised(p);
    Stmt::While(Branch { condition, body: governed(p) })
}

/// Unnamed → `alternativas` `(` Expression `)` `{` Case Cases `}`
fn switch(p: &mut Parser) -> Stmt {
    p.take(Rule::Switch);
    let subject = parenthesised(p);
    let cases = p.between(BRACES, |p| {
        slips::check_first_case(p);
        p.list_from(&CASES, first_case)
    });
    Stmt::Switch { subject, cases }
}

/// Case Cases
fn first_case(p: &mut Parser) -> Tail<Case> {
    if p.at(Caso) { More(case(p), cases) } else { cases(p) }
}

/// Cases → Case Cases | `pordefecto` `:` Statement `corte` `;` | λ
pub(super) fn cases(p: &mut Parser) -> Tail<Case> {
    match p.peek() {
        Caso => {
            p.apply(Rule::MoreCases);
            More(case(p), cases)
        }
        Pordefecto => {
            p.take(Rule::Default);
            More(Case { label: None, body: case_body(p) }, slips::after_default)
        }
        _ => {
            p.apply(Rule::NoMoreCases);
            Done
        }
    }
}

/// Case → `caso` Constant `:` Statement `corte` `;`
fn case(p: &mut Parser) -> Case {
    p.take(Rule::Case);
    let label = constant(p);
    Case { label: Some(label), body: case_body(p) }
}

/// `:` Statement `corte` `;`, where `pl2` wants a Block
fn case_body(p: &mut Parser) -> Id<Stmt> {
    p.expect(Colon);
    let failures_before = p.failures();
    let body = match p.syntax {
        Dialect::Pl1 => governed(p),
        Dialect::Pl2 => pl2::case_body(p),
    };
    if p.eat(Corte) {
        p.terminate(Semicolon);
    } else {
        slips::missing_corte(p, failures_before);
    }
    body
}

/// Unnamed → `escribe` `(` Text `)` `;`
fn write_text(p: &mut Parser) -> Stmt {
    p.take(Rule::WriteText);
    let string = p.between(PARENS, text);
    p.terminate(Semicolon);
    Stmt::WriteText(string)
}

/// Unnamed → `escribeEnt` `(` Value `)` `;`
fn write_number(p: &mut Parser) -> Stmt {
    p.take(Rule::WriteNumber);
    let number = p.between(PARENS, value);
    p.terminate(Semicolon);
    Stmt::WriteNumber(number)
}

/// Text → string | λ
fn text(p: &mut Parser) -> Option<Span> {
    if p.at(String) {
        Some(p.take(Rule::Text))
    } else {
        p.apply(Rule::NoText);
        None
    }
}

/// Value → Expression | λ
fn value(p: &mut Parser) -> Option<ExprId> {
    if p.at_any(expressions::FIRST) {
        p.apply(Rule::Value);
        Some(expression(p))
    } else {
        p.apply(Rule::NoValue);
        None
    }
}
