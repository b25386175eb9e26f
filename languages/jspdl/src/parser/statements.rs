//! The program, blocks and statements.

use enumset::{EnumSet, enum_set};
use pl1_core::{Ident, List, ListRule, Store, Text, text};

use super::declarations::{declaration, function};
use super::expressions::{self, INCREMENTS, call, expression, postfix, prefix};
use super::{BRACES, PARENS, Parser, Rule, require};
use crate::ast::{self, Block, ExprId, Stmt};
use crate::dialect::{Dialect, Feature};
use crate::errors::JspdlError;
use crate::lexer::Kind::{self, *};

const SIMPLE_KEYWORDS: EnumSet<Kind> = enum_set!(Output | Input | Return | Break);
pub(super) const KEYWORDS: EnumSet<Kind> =
    enum_set!(SIMPLE_KEYWORDS | Let | If | While | Do | For | Switch | Function);
const SIMPLE: EnumSet<Kind> = enum_set!(SIMPLE_KEYWORDS | Name | INCREMENTS);

const fn statements_until(follow: EnumSet<Kind>) -> ListRule<Dialect> {
    ListRule {
        item: Text::new("a statement", "una sentencia"),
        first: enum_set!(KEYWORDS | SIMPLE | OpenBrace),
        follow,
    }
}

const PROGRAM: ListRule<Dialect> = statements_until(EnumSet::empty());
const BODY: ListRule<Dialect> = statements_until(enum_set!(CloseBrace));
const CASE_BODY: ListRule<Dialect> = statements_until(enum_set!(CloseBrace | Case | Default));
const UNBRACED_BODY: ListRule<Dialect> = ListRule {
    item: Text::new("a statement", "una sentencia"),
    first: enum_set!(SIMPLE | Let | If),
    follow: enum_set!(CloseBrace | KEYWORDS),
};
const CASES: ListRule<Dialect> = ListRule {
    item: Text::new("a case", "un caso"),
    first: enum_set!(Case | Default),
    follow: enum_set!(CloseBrace | Function),
};

/// START → SENA START | FUN START | eof
pub(crate) fn start(p: &mut Parser) -> Block {
    let program = p.list(&PROGRAM, |p| {
        p.apply(if p.at(Function) { Rule::StartFunction } else { Rule::StartStatement });
        Some(if p.at(Function) { function(p) } else { statement(p) })
    });
    p.apply(Rule::End);
    program
}

/// `{` BODY `}`
pub(super) fn block(p: &mut Parser) -> Block {
    p.nested(|p| p.between(BRACES, |p| body(p, &BODY)))
}

/// BODY → SENA BODY | λ
fn body(p: &mut Parser, rule: &ListRule<Dialect>) -> Block {
    let body = p.list(rule, |p| {
        if p.at(Function) {
            // At the margin the next function has begun, so it is this block's `}` that is missing.
            return (!p.is_unindented()).then(|| {
                p.complain(p.span(), JspdlError::NestedFunction);
                function(p)
            });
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
        If => if_statement(p),
        Let => {
            p.apply(Rule::DeclarationStatement);
            declaration(p)
        }
        Do => do_loop(p),
        While => {
            require(p, Feature::While);
            p.take(Rule::While);
            Stmt::While { condition: condition(p), body: block(p) }
        }
        For => for_loop(p),
        Switch => switch(p),
        OpenBrace => stray_block(p),
        _ => {
            p.apply(Rule::SimpleStatement);
            simple_statement(p)
        }
    }
}

/// A block is no statement. It is read all the same, so that its `}` closes nothing else.
fn stray_block(p: &mut Parser) -> Stmt {
    p.expected(BODY.item);
    block(p);
    if p.eat(Else) {
        block(p);
    }
    Stmt::Error
}

fn condition(p: &mut Parser) -> ExprId {
    p.between(PARENS, expression)
}

/// IFX → `if` `(` EXP `)` IFAX, and IFAX → `{` BODY `}` ELSE | SENB
fn if_statement(p: &mut Parser) -> Stmt {
    p.apply(Rule::IfStatement);
    p.take(Rule::If);
    let condition = condition(p);
    if !p.at(OpenBrace) {
        p.apply(Rule::IfSimple);
        let then = simple_statement(p);
        return Stmt::If {
            condition,
            then: p.ast.arena().add_all([then]),
            otherwise: List::default(),
        };
    }
    require(p, Feature::IfBlock);
    p.apply(Rule::IfBlock);
    let then = block(p);
    let has_else = p.optional(Else, Rule::Else, Rule::NoElse);
    if has_else && !p.at(OpenBrace) {
        // What follows is read as the next statement.
        p.missing(Text::code("{"));
    }
    let otherwise = if has_else && p.at(OpenBrace) { block(p) } else { List::default() };
    Stmt::If { condition, then, otherwise }
}

/// SENA → `do` `{` BODY `}` WILE, and WILE → `while` `(` EXP `)` `;`
fn do_loop(p: &mut Parser) -> Stmt {
    p.take(Rule::Do);
    let body = do_body(p);
    p.apply(Rule::DoCondition);
    p.expect(While);
    let condition = condition(p);
    p.terminate(Semicolon);
    Stmt::Do { body, condition }
}

/// The block of a `do`. Braces that were left out end at the `while`, which starts no other loop.
fn do_body(p: &mut Parser) -> Block {
    if !p.at_any(SIMPLE) || p.nth(1).kind == OpenBrace {
        return block(p);
    }
    p.missing(Text::code("{"));
    let body = p.nested(|p| body(p, &UNBRACED_BODY));
    p.eat(CloseBrace);
    body
}

/// SENA → `for` `(` FORA `;` EXP `;` FORA `)` `{` BODY `}`
fn for_loop(p: &mut Parser) -> Stmt {
    p.take(Rule::For);
    let (start, condition, step) = p.between(PARENS, |p| {
        let start = for_clause(p);
        let condition = if for_separator(p) { expression(p) } else { expressions::error(p) };
        (start, condition, if for_separator(p) { for_clause(p) } else { List::default() })
    });
    Stmt::For { start, condition, step, body: block(p) }
}

/// Takes the `;` of a `for`. Without it the rest of the header is given up.
fn for_separator(p: &mut Parser) -> bool {
    let is_there = p.eat(Semicolon);
    if !is_there {
        p.expected(Text::code(";")).or_help(text!(
            "the header is `(A; condition; A)`, where each `A` is an assignment, an increment or nothing",
            "la cabecera es `(A; condición; A)`, donde cada `A` es una asignación, un incremento o nada"
        ));
    }
    is_there
}

/// FORA → id FORX | INC | λ
fn for_clause(p: &mut Parser) -> Block {
    let clause = if p.at(Name) {
        p.apply(Rule::ForName);
        let name = p.name();
        Some(update(p, name, [Rule::ForAssign, Rule::ForCompound, Rule::ForPostfix]))
    } else {
        p.apply(if p.at_any(INCREMENTS) { Rule::ForPrefix } else { Rule::ForNothing });
        p.at_any(INCREMENTS).then(|| Stmt::Expr(prefix(p)))
    };
    p.ast.arena().add_all(clause)
}

/// SENA → `switch` `(` EXP `)` `{` CASES `}`, and CASES → `case` num `:` BODY CASES | `default` `:` BODY | λ
fn switch(p: &mut Parser) -> Stmt {
    p.take(Rule::Switch);
    let subject = condition(p);
    let mut has_default = false;
    let case = |p: &mut Parser| {
        if has_default {
            p.expected(Text::code("}"))
                .help(text!("the default case comes last", "el caso por defecto va al final"));
        }
        has_default = p.at(Default);
        p.take(if has_default { Rule::Default } else { Rule::Case });
        let label = (!has_default).then(|| p.expect(Integer));
        p.expect(Colon);
        Some(ast::Case { label, body: body(p, &CASE_BODY) })
    };
    let cases = p.nested(|p| {
        let opened = p.expect(OpenBrace);
        let cases = p.list(&CASES, case);
        if p.ast[cases].last().is_none_or(|last| last.label.is_some()) {
            p.apply(Rule::NoCases);
        }
        p.close(BRACES, opened);
        cases
    });
    Stmt::Switch { subject, cases }
}

/// SENB → id IDX | INOUT | `return` RX `;` | INC `;` | `break` `;`
fn simple_statement(p: &mut Parser) -> Stmt {
    let statement = match p.peek() {
        Name => name_statement(p),
        Output | Input => input_or_output(p),
        Return => {
            let keyword = p.take(Rule::Return);
            let has_value = p.at_any(expressions::FIRST);
            p.apply(if has_value { Rule::ReturnValue } else { Rule::NoReturnValue });
            Stmt::Return { keyword, value: has_value.then(|| expression(p)) }
        }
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

/// An id, then IDX → ASIGN | `(` FCALL `)` `;` | OPAS EXP `;` | POST `;`
fn name_statement(p: &mut Parser) -> Stmt {
    p.apply(Rule::NameStatement);
    let name = p.name();
    if p.at(OpenParen) {
        p.apply(Rule::CallStatement);
        return Stmt::Expr(call(p, name));
    }
    if p.at(Assign) {
        p.apply(Rule::AssignStatement);
    }
    update(p, name, [Rule::Assigned, Rule::CompoundStatement, Rule::PostfixStatement])
}

/// What changes `target`: `=` EXP, OPAS EXP or POST, each with its rule.
fn update(p: &mut Parser, target: Ident, [plain, compound, increment]: [Rule; 3]) -> Stmt {
    let operator = p.nth(0);
    let rule = match operator.kind {
        Assign => return Stmt::Assign { target, operator, value: assigned_value(p, plain) },
        Increment | Decrement => {
            p.apply(increment);
            return Stmt::Expr(postfix(p, target));
        }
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
    p.apply(compound);
    Stmt::Assign { target, operator, value: assigned_value(p, rule) }
}

/// An assignment operator, which applies `rule`, and EXP.
pub(super) fn assigned_value(p: &mut Parser, rule: Rule) -> ExprId {
    p.take(rule);
    expression(p)
}

/// INOUT → `print` EXP `;` | `input` id `;`, with parentheses in the dialects that want them
fn input_or_output(p: &mut Parser) -> Stmt {
    fn operand<'a, T>(
        p: &mut Parser<'a>,
        parentheses: Feature,
        inside: fn(&mut Parser<'a>) -> T,
    ) -> T {
        if p.syntax.has(parentheses) { p.between(PARENS, inside) } else { inside(p) }
    }
    p.apply(Rule::InOut);
    if p.at(Output) {
        Stmt::Output {
            keyword: p.take(Rule::Output),
            value: operand(p, Feature::OutputParentheses, expression),
        }
    } else {
        Stmt::Input {
            keyword: p.take(Rule::Input),
            target: operand(p, Feature::InputParentheses, Parser::name),
        }
    }
}
