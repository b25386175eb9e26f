//! The program, and all that it declares.

use enumset::{EnumSet, enum_set};
use pl1_core::{Ident, List, ListRule, Store, Text, text};

use super::expressions::{self, expression};
use super::statements::{block, counter, statement};
use super::{BRACKETS, NO_RULES, PARENS, Parser};
use crate::errors::LamportError;
use crate::scd::Scd;
use crate::scd::ast::{self, Constant, Element, Group, Item, Range, Stmt, Subprogram, WrittenType};
use crate::scd::errors::ScdError;
use crate::scd::lexer::Kind::{self, *};

const TYPES: EnumSet<Kind> =
    enum_set!(Integer | Real | Boolean | Char | String | Semaphore | Condition);

const ITEMS: ListRule<Scd> = ListRule {
    item: Text::new("a declaration", "una declaración"),
    first: enum_set!(Const | Var | Procedure | Function | Monitor | Process | Begin | Cobegin),
    follow: enum_set!(Invariant),
};

/// program = [`program` ID [`;`]] {item}
pub(in crate::scd) fn program(p: &mut Parser) -> ast::Program {
    p.mend_keyword(Program.into());
    let name = p.eat(Program).then(|| p.name());
    p.eat(Semicolon);
    let items = p.list(&ITEMS, |p| Some(item(p)));
    check_beginnings(p, items);
    ast::Program { name, items, invariant: p.eat(Invariant).then(|| expression(p)) }
}

fn check_beginnings(p: &mut Parser, items: List<Item>) {
    let beginning = |item: &Item| match item {
        Item::Process(process) => Some((false, process.name.span)),
        Item::Main(main) => Some((true, main.span.before())),
        _ => None,
    };
    let beginnings: Vec<_> = p.ast[items].iter().filter_map(beginning).collect();
    match beginnings.split_first() {
        _ if p.failures() > 0 => {}
        None => {
            let has_block =
                matches!(p.ast[items].last(), Some(Item::Monitor(it)) if it.start.is_some());
            let whose = text!(
                "the last block is the monitor's own: if it is the main one, close the monitor with `end` before it",
                "el último bloque es el del monitor: si es el principal, cierra antes el monitor con `end`"
            );
            let report = p.error(LamportError::NoProcess);
            if has_block {
                report.more_help(whose);
            }
        }
        Some((&(starts_with_main, _), others)) => {
            if let Some(&(_, span)) =
                others.iter().find(|&&(is_main, _)| is_main || starts_with_main)
            {
                p.complain(span, ScdError::SecondBeginning);
            }
        }
    }
}

/// item = constants | vars | subprogram | monitor | process | block | cobegin
fn item(p: &mut Parser) -> Item {
    let item = match p.peek() {
        Const => return Item::Constants(constants(p)),
        Var => return Item::Variables(variables(p)),
        Procedure | Function => Item::Subprogram(subprogram(p)),
        Monitor => Item::Monitor(monitor(p)),
        Process => Item::Process(process(p)),
        _ => Item::Main(statement(p)),
    };
    _ = p.eat(Semicolon) || p.eat(Dot);
    item
}

/// constants = `const` ID `=` expr `;` {ID `=` expr `;`}
fn constants(p: &mut Parser) -> List<Constant> {
    let has_more = |p: &mut Parser, _| p.eat(Const) || (p.at(Name) && p.nth(1).kind == Equal);
    p.repeat(has_more, |p| {
        let name = p.name();
        p.expect(Equal);
        let value = expression(p);
        p.terminate(Semicolon);
        Constant { name, value }
    })
}

/// vars = `var` group {[`var`] group}, and group = names `:` type [`:=` init] `;`
fn variables(p: &mut Parser) -> List<Group> {
    let has_more = |p: &mut Parser, count| {
        p.eat(Var) || (count > 0 && p.at(Name) && matches!(p.nth(1).kind, Comma | Colon))
    };
    p.repeat(has_more, |p| {
        let group = typed_names(p);
        let initial = p.eat(Assign).then(|| expression(p));
        p.terminate(Semicolon);
        Group { initial, ..group }
    })
}

fn typed_names(p: &mut Parser) -> Group {
    let names = names(p);
    p.expect(Colon);
    Group { is_reference: false, names, written_type: written_type(p), initial: None }
}

/// names = ID {`,` ID}
fn names(p: &mut Parser) -> List<Ident> {
    p.separated(Comma, NO_RULES, Parser::name)
}

/// type = {`array` `[` range {`,` range} `]` `of`} (a keyword | range | `(` names `)`)
fn written_type(p: &mut Parser) -> WrittenType {
    let (start, mut dimensions) = (p.span(), Vec::new());
    let is_bound =
        |p: &Parser| matches!(p.nth(1).kind, Dots | Plus | Minus | Star | Slash | Div | Mod);
    loop {
        if !is_bound(p) {
            p.mend_keyword(TYPES | Array);
        }
        if !p.eat(Array) {
            break;
        }
        let ranges = p.between(BRACKETS, |p| p.separated(Comma, NO_RULES, range));
        dimensions.extend_from_slice(&p.ast[ranges]);
        p.expect(Of);
    }
    let element = if p.at_any(TYPES) {
        let keyword = p.nth(0);
        p.bump();
        Element::Keyword(keyword)
    } else if p.at(OpenParen)
        && p.nth(1).kind == Name
        && matches!(p.nth(2).kind, Comma | CloseParen)
        && p.nth(3).kind != Dots
    {
        Element::Enumeration(p.between(PARENS, names))
    } else if p.at_any(expressions::FIRST - Name) || is_bound(p) {
        Element::Range(range(p))
    } else {
        p.expected(text!("a type", "un tipo"));
        let unknown = p.nth(0);
        p.eat(Name);
        Element::Keyword(unknown)
    };
    WrittenType { dimensions: p.ast.arena().add_all(dimensions), element, span: p.since(start) }
}

/// range = expr `..` expr
fn range(p: &mut Parser) -> Range {
    let from = expression(p);
    p.expect(Dots);
    Range { from, to: expression(p) }
}

/// subprogram = (`procedure` | `function`) ID [`(` [params] `)`] [`:` type] [`;`] [vars] block
fn subprogram(p: &mut Parser) -> Subprogram {
    p.bump();
    let name = p.name();
    let parameters = if p.at(OpenParen) { p.between(PARENS, parameters) } else { List::default() };
    let result = p.eat(Colon).then(|| written_type(p));
    p.eat(Semicolon);
    Subprogram { name, parameters, result, locals: variables(p), body: body(p) }
}

/// params = [`var`] names `:` type {(`;` | `,`) [`var`] names `:` type}
fn parameters(p: &mut Parser) -> List<Group> {
    let has_more = |p: &mut Parser, count| match count {
        0 => !p.at(CloseParen),
        _ => p.eat(Semicolon) || p.eat(Comma),
    };
    p.repeat(has_more, |p| Group { is_reference: p.eat(Var), ..typed_names(p) })
}

/// A block or a cobegin.
fn body(p: &mut Parser) -> Stmt {
    p.mend_keyword(Begin | Cobegin);
    let start = p.span();
    if p.at(Cobegin) { statement(p) } else { Stmt { kind: block(p), span: p.since(start) } }
}

/// monitor = `monitor` ID [`;`] [vars] [`export` names `;`] {subprogram [`;`]} [block] [`end`]
fn monitor(p: &mut Parser) -> ast::Monitor {
    p.bump();
    let name = p.name();
    p.eat(Semicolon);
    let variables = variables(p);
    p.mend_keyword(Export | Procedure | Function | Var | Begin);
    let exports = if p.eat(Export) { names(p) } else { List::default() };
    let has_subprogram = |p: &mut Parser, _| {
        p.eat(Semicolon);
        p.mend_keyword(Procedure | Function | Begin);
        p.at_any(Procedure | Function)
    };
    let subprograms = p.repeat(has_subprogram, subprogram);
    let start = p.at(Begin).then(|| body(p));
    if p.at(Semicolon) && p.nth(1).kind == End {
        p.bump();
    }
    p.eat(End);
    ast::Monitor { name, variables, exports, subprograms, start }
}

/// process = `process` ID [`[` ID `:` range `]`] [`;`] [vars] (block | cobegin)
fn process(p: &mut Parser) -> ast::Process {
    p.bump();
    let name = p.name();
    let members = p.at(OpenBracket).then(|| p.between(BRACKETS, |p| counter(p, Colon, Dots)));
    if p.at(OpenParen) {
        p.expected(text!("`;` or `[`", "`;` o `[`"));
        p.skip_until(|p| p.at_any(Semicolon | Var | Begin | Cobegin));
    }
    p.eat(Semicolon);
    ast::Process { name, members, locals: variables(p), body: body(p) }
}
