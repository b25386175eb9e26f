//! The program, blocks and statements.

use enumset::{EnumSet, enum_set};
use pl1_core::Tail::{Done, More};
use pl1_core::{Ident, List, ListRule, Store, Text};

use super::declarations::{declaration, function};
use super::expressions::{self, INCREMENTS, call, expression, postfix, prefix};
use super::slips::{self, require};
use super::{BRACES, PARENS, Parser, Rule, Tail};
use crate::ast::{self, Block, ExprId, Stmt};
use crate::dialect::{Dialect, Feature};
use crate::lexer::Kind::{self, *};

const SIMPLE_KEYWORDS: EnumSet<Kind> = enum_set!(Output | Input | Return | Break);
pub(super) const KEYWORDS: EnumSet<Kind> =
    enum_set!(SIMPLE_KEYWORDS | Let | If | While | Do | For | Switch | Function);
pub(super) const SIMPLE: EnumSet<Kind> = enum_set!(SIMPLE_KEYWORDS | Name | INCREMENTS);

const fn statements_until(follow: EnumSet<Kind>) -> ListRule<Dialect> {
    ListRule {
        item: Text::new("a statement", "una sentencia"),
        first: enum_set!(KEYWORDS | SIMPLE | OpenBrace),
        follow,
    }
}

const PROGRAM: ListRule<Dialect> = statements_until(EnumSet::empty());
pub(super) const BODY: ListRule<Dialect> = statements_until(enum_set!(CloseBrace));
const CASE_BODY: ListRule<Dialect> = statements_until(enum_set!(CloseBrace | Case | Default));
const CASES: ListRule<Dialect> = ListRule {
    item: Text::new("a case", "un caso"),
    first: enum_set!(Case | Default),
    follow: enum_set!(CloseBrace | Function),
};

/// START → SENA START | FUN START | eof
pub(crate) fn start(p: &mut Parser) -> Block {
    let program = p.list(&PROGRAM, |p| {
        if p.at(Function) {
            p.apply(Rule::StartFunction);
            Some(function(p))
        } else {
            p.apply(Rule::StartStatement);
            Some(statement(p))
        }
    });
    p.apply(Rule::End);
    program
}

/// `{` BODY `}`
pub(super) fn block(p: &mut Parser) -> Block {
    p.nested(|p| p.between(BRACES, |p| body(p, &BODY)))
}

/// BODY → SENA BODY | λ
pub(super) fn body(p: &mut Parser, rule: &ListRule<Dialect>) -> Block {
    let body = p.list(rule, |p| {
        if p.at(Function) {
            return slips::function_in_block(p);
        }
        p.apply(Rule::MoreStatements);
        Some(statement(p))
    });
    p.apply(Rule::NoStatements);
    body
}

/// SENA → IFX | DECL | `do` ... | `while` ... | `for` ... | `switch` ... | SENB
fn statement(p: &mut Parser) -> Stmt {
    match p.peek() {
        If => {
            p.apply(Rule::IfStatement);
            if_statement(p)
        }
        Let => {
            p.apply(Rule::DeclarationStatement);
            declaration(p)
        }
        Do => do_loop(p),
        While => while_loop(p),
        For => for_loop(p),
        Switch => switch(p),
        OpenBrace => slips::stray_block(p),
        _ => {
            p.apply(Rule::SimpleStatement);
            simple_statement(p)
        }
    }
}

/// `(` EXP `)`
fn condition(p: &mut Parser) -> ExprId {
    p.between(PARENS, expression)
}

/// IFX → `if` `(` EXP `)` IFAX
///
/// IFAX → `{` BODY `}` ELSE | SENB
fn if_statement(p: &mut Parser) -> Stmt {
    p.take(Rule::If);
    let condition = condition(p);
    if p.at(OpenBrace) {
        require(p, Feature::IfBlock);
        p.apply(Rule::IfBlock);
        let then = block(p);
        Stmt::If { condition, then, otherwise: else_block(p) }
    } else {
        p.apply(Rule::IfSimple);
        let then = simple_statement(p);
        Stmt::If { condition, then: alone(p, then), otherwise: List::default() }
    }
}

/// ELSE → `else` `{` BODY `}` | λ, in the dialects that have it
fn else_block(p: &mut Parser) -> Block {
    if !p.syntax.has(Feature::Else) || !p.optional(Else, Rule::Else, Rule::NoElse) {
        return List::default();
    }
    if p.at(OpenBrace) { block(p) } else { slips::else_without_braces(p) }
}

/// SENA → `while` `(` EXP `)` `{` BODY `}`
fn while_loop(p: &mut Parser) -> Stmt {
    require(p, Feature::While);
    p.take(Rule::While);
    let condition = condition(p);
    Stmt::While { condition, body: block(p) }
}

/// SENA → `do` `{` BODY `}` WILE
///
/// WILE → `while` `(` EXP `)` `;`
fn do_loop(p: &mut Parser) -> Stmt {
    p.take(Rule::Do);
    let body = if p.at(OpenBrace) { block(p) } else { slips::do_without_braces(p) };
    p.apply(Rule::DoCondition);
    p.expect(While);
    let condition = condition(p);
    p.terminate(Semicolon);
    Stmt::Do { body, condition }
}

/// SENA → `for` `(` FORA `;` EXP `;` FORA `)` `{` BODY `}`
fn for_loop(p: &mut Parser) -> Stmt {
    p.take(Rule::For);
    let opened = p.expect(OpenParen);
    let start = for_clause(p);
    let condition = if p.eat(Semicolon) { expression(p) } else { slips::no_for_condition(p) };
    let step = if p.eat(Semicolon) { for_clause(p) } else { slips::no_for_step(p) };
    p.close(PARENS, opened);
    Stmt::For { start, condition, step, body: block(p) }
}

/// FORA → id FORX | INC | λ
fn for_clause(p: &mut Parser) -> Block {
    let clause = match p.peek() {
        Name => {
            p.apply(Rule::ForName);
            let target = p.name();
            for_update(p, target)
        }
        Increment | Decrement => {
            p.apply(Rule::ForPrefix);
            Stmt::Expr(prefix(p))
        }
        _ => {
            p.apply(Rule::ForNothing);
            return List::default();
        }
    };
    alone(p, clause)
}

/// FORX → `=` EXP | OPAS EXP | POST
fn for_update(p: &mut Parser, target: Ident) -> Stmt {
    match p.peek() {
        Assign => assignment(p, target, Rule::ForAssign),
        Increment | Decrement => {
            p.apply(Rule::ForPostfix);
            Stmt::Expr(postfix(p, target))
        }
        _ => compound_assignment(p, target, Rule::ForCompound),
    }
}

/// SENA → `switch` `(` EXP `)` `{` CASES `}`
fn switch(p: &mut Parser) -> Stmt {
    p.take(Rule::Switch);
    let subject = condition(p);
    let cases = p.nested(|p| p.between(BRACES, |p| p.list_from(&CASES, cases)));
    Stmt::Switch { subject, cases }
}

/// CASES → `case` num `:` BODY CASES | `default` `:` BODY | λ
pub(super) fn cases(p: &mut Parser) -> Tail<ast::Case> {
    match p.peek() {
        Case => {
            p.take(Rule::Case);
            let label = p.expect(Integer);
            p.expect(Colon);
            More(ast::Case { label: Some(label), body: body(p, &CASE_BODY) }, cases)
        }
        Default => {
            p.take(Rule::Default);
            p.expect(Colon);
            More(ast::Case { label: None, body: body(p, &CASE_BODY) }, slips::after_default)
        }
        _ => {
            p.apply(Rule::NoCases);
            Done
        }
    }
}

/// SENB → id IDX | INOUT | `return` RX `;` | INC `;` | `break` `;`
fn simple_statement(p: &mut Parser) -> Stmt {
    let statement = match p.peek() {
        Name => {
            p.apply(Rule::NameStatement);
            let name = p.name();
            after_name(p, name)
        }
        Output | Input => {
            p.apply(Rule::InOut);
            input_or_output(p)
        }
        Return => Stmt::Return { keyword: p.take(Rule::Return), value: return_value(p) },
        Increment | Decrement => {
            p.apply(Rule::PrefixStatement);
            Stmt::Expr(prefix(p))
        }
        Break => Stmt::Break(p.take(Rule::Break)),
        _ => {
            p.expected(BODY.item);
            Stmt::Error
        }
    };
    p.terminate(Semicolon);
    statement
}

/// RX → EXP | λ
fn return_value(p: &mut Parser) -> Option<ExprId> {
    if p.at_any(expressions::FIRST) {
        p.apply(Rule::ReturnValue);
        Some(expression(p))
    } else {
        p.apply(Rule::NoReturnValue);
        None
    }
}

/// IDX → ASIGN | `(` FCALL `)` `;` | OPAS EXP `;` | POST `;`, up to the `;`
fn after_name(p: &mut Parser, name: Ident) -> Stmt {
    match p.peek() {
        Assign => {
            p.apply(Rule::AssignStatement);
            assignment(p, name, Rule::Assigned)
        }
        OpenParen => {
            p.apply(Rule::CallStatement);
            Stmt::Expr(call(p, name))
        }
        Increment | Decrement => {
            p.apply(Rule::PostfixStatement);
            Stmt::Expr(postfix(p, name))
        }
        _ => compound_assignment(p, name, Rule::CompoundStatement),
    }
}

/// OPAS EXP, by `rule`
///
/// OPAS → `+=` | `-=` | `*=` | `/=` | `%=` | `&=` | `|=`
fn compound_assignment(p: &mut Parser, target: Ident, rule: Rule) -> Stmt {
    let operator = match p.peek() {
        PlusAssign => Rule::PlusAssign,
        MinusAssign => Rule::MinusAssign,
        StarAssign => Rule::StarAssign,
        SlashAssign => Rule::SlashAssign,
        PercentAssign => Rule::PercentAssign,
        AndAssign => Rule::AndAssign,
        OrAssign => Rule::OrAssign,
        _ => {
            p.missing(Text::code("="));
            return Stmt::Error;
        }
    };
    p.apply(rule);
    assignment(p, target, operator)
}

/// An assignment operator, which chooses `rule`, and EXP
fn assignment(p: &mut Parser, target: Ident, rule: Rule) -> Stmt {
    let operator = p.nth(0);
    p.take(rule);
    Stmt::Assign { target, operator, value: expression(p) }
}

/// INOUT → `print` EXP `;` | `input` id `;`, up to the `;`. Some dialects want parentheses.
fn input_or_output(p: &mut Parser) -> Stmt {
    if p.at(Output) {
        let keyword = p.take(Rule::Output);
        let has_parentheses = p.syntax.has(Feature::OutputParentheses);
        let value = if has_parentheses { p.between(PARENS, expression) } else { expression(p) };
        Stmt::Output { keyword, value }
    } else {
        let keyword = p.take(Rule::Input);
        let has_parentheses = p.syntax.has(Feature::InputParentheses);
        let target = if has_parentheses { p.between(PARENS, Parser::name) } else { p.name() };
        Stmt::Input { keyword, target }
    }
}

/// A block of one statement.
fn alone(p: &mut Parser, statement: Stmt) -> Block {
    p.ast.arena().add_all([statement])
}
