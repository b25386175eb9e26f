//! The program, its variables, subprograms and processes, and types.

use enumset::{EnumSet, enum_set};
use pl1_core::{List, ListRule, Text, text};

use super::expressions::expression;
use super::statements::{self, block, function_body, process_body, range};
use super::{BRACKETS, PARENS, Parser, Rule, UNITS};
use crate::Lamport;
use crate::ast::{self, Basic, Item, Subprogram, Variable, WrittenType};
use crate::errors::LamportError;
use crate::lexer::Kind::*;

/// The parts of a program, in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    Variables,
    Subprograms,
    Processes,
}

/// No outer rule wants a token, so `item` sees them all.
const ITEMS: ListRule<Lamport> = ListRule {
    item: Text::new(
        "`var`, `procedure`, `function` or `process`",
        "`var`, `procedure`, `function` o `process`",
    ),
    first: EnumSet::all(),
    follow: EnumSet::empty(),
};

const LOCALS: ListRule<Lamport> = ListRule {
    item: Text::new("`var` or `begin`", "`var` o `begin`"),
    first: enum_set!(Var | Name),
    follow: enum_set!(statements::KEYWORDS | UNITS | Begin | End | Return),
};

/// Program → `program` id Semicolon Variables Subprograms Process Processes
pub(crate) fn program(p: &mut Parser) -> ast::Program {
    p.apply(Rule::Program);
    p.expect(Program);
    let name = p.name();
    p.optional(Semicolon, Rule::Semicolon, Rule::NoSemicolon);
    let mut section = Section::Variables;
    let items = p.list(&ITEMS, |p| (!p.at(EndOfFile)).then(|| item(p, &mut section)));
    p.apply(Rule::NoProcesses);
    if section != Section::Processes && p.failures() == 0 {
        p.error(LamportError::NoProcess);
    }
    ast::Program { name, items }
}

fn item(p: &mut Parser, section: &mut Section) -> Item {
    let next = match p.peek() {
        Var => Section::Variables,
        Procedure | Function => Section::Subprograms,
        Process => Section::Processes,
        _ => {
            p.astray(ITEMS.item);
            p.skip_until(|p| p.at_any(UNITS));
            return Item::Error;
        }
    };
    if next < *section {
        p.complain(p.span(), LamportError::OutOfOrder);
    }
    if *section == Section::Variables && next > *section {
        p.apply(Rule::NoVariables);
    }
    if next == Section::Processes {
        p.apply(if *section == next { Rule::MoreProcesses } else { Rule::NoSubprograms });
    }
    *section = next;
    match next {
        Section::Variables => Item::Variable(variable(p)),
        Section::Subprograms => Item::Subprogram(subprogram(p)),
        Section::Processes => Item::Process(process(p)),
    }
}

/// Variables → `var` id `:` Type Initialiser `;` Variables
pub(super) fn variable(p: &mut Parser) -> Variable {
    p.apply(Rule::MoreVariables);
    p.expect(Var);
    let name = p.name();
    p.expect(Colon);
    let written_type = any_type(p);
    let initial = p.optional(Assign, Rule::Initialiser, Rule::NoInitialiser).then(|| expression(p));
    p.terminate(Semicolon);
    Variable { name, written_type, initial }
}

fn locals(p: &mut Parser) -> List<Variable> {
    let lacks_only_var =
        |p: &Parser| p.nth(1).kind == Colon || (p.nth(1).kind == Name && p.nth(2).kind == Colon);
    let locals = p.list(&LOCALS, |p| (p.at(Var) || lacks_only_var(p)).then(|| variable(p)));
    p.apply(Rule::NoVariables);
    locals
}

/// Type → DataType | `semaphore` | `dprocess`
fn any_type(p: &mut Parser) -> WrittenType {
    p.mend_keyword(Semaphore | Dprocess);
    let (rule, written_type) = match p.peek() {
        Semaphore => (Rule::Semaphore, WrittenType::Semaphore),
        Dprocess => (Rule::Dprocess, WrittenType::Dprocess),
        _ => {
            p.apply(Rule::DataType);
            return data_type(p);
        }
    };
    p.take(rule);
    written_type
}

/// DataType → Basic | `array` `[` Expression `]` Basic
fn data_type(p: &mut Parser) -> WrittenType {
    p.mend_keyword(Array.into());
    if !p.optional(Array, Rule::Array, Rule::BasicType) {
        return WrittenType::Basic(basic(p));
    }
    WrittenType::Array { size: p.between(BRACKETS, expression), element: basic(p) }
}

/// Basic → `integer` | `real` | `char` | `string` | `boolean`
fn basic(p: &mut Parser) -> Basic {
    p.mend_keyword(Integer | Real | Char | String | Boolean);
    let (rule, basic) = match p.peek() {
        Integer => (Rule::Integer, Basic::Integer),
        Real => (Rule::Real, Basic::Real),
        Char => (Rule::Char, Basic::Char),
        String => (Rule::String, Basic::String),
        Boolean => (Rule::Boolean, Basic::Boolean),
        _ => {
            p.expected(text!("a type", "un tipo")).or_help(text!(
                "the basic types are `integer`, `real`, `char`, `string` and `boolean`",
                "los tipos básicos son `integer`, `real`, `char`, `string` y `boolean`"
            ));
            return Basic::Integer;
        }
    };
    p.take(rule);
    basic
}

/// Subprograms → `procedure` id `(` Parameters `)` `;` Variables Block Subprograms
///             | `function` id `(` Parameters `)` `:` DataType `;` Variables FunctionBody Subprograms
fn subprogram(p: &mut Parser) -> Subprogram {
    let is_function = p.at(Function);
    p.take(if is_function { Rule::Function } else { Rule::Procedure });
    let name = p.name();
    let parameters = p.between(PARENS, parameters);
    let returns = is_function.then(|| {
        p.expect(Colon);
        data_type(p)
    });
    p.terminate(Semicolon);
    let locals = locals(p);
    let (body, result) = match returns {
        Some(written_type) => {
            let (body, value) = function_body(p);
            (body, Some((written_type, value)))
        }
        None => (block(p), None),
    };
    Subprogram { name, parameters, locals, body, result }
}

/// Parameters → Parameter MoreParameters | λ
fn parameters(p: &mut Parser) -> List<Variable> {
    p.apply(if p.at(Name) { Rule::Parameters } else { Rule::NoParameters });
    let rules = (Rule::MoreParameters, Rule::NoMoreParameters);
    if p.at(Name) { p.separated(Comma, rules, parameter) } else { List::default() }
}

/// Parameter → id `:` DataType
fn parameter(p: &mut Parser) -> Variable {
    p.apply(Rule::Parameter);
    let name = p.name();
    p.expect(Colon);
    Variable { name, written_type: data_type(p), initial: None }
}

/// Process → `process` id Range `;` Variables ProcessBody, and Range → `[` id `:` Expression `..` Expression `]` | λ
fn process(p: &mut Parser) -> ast::Process {
    p.take(Rule::Process);
    let name = p.name();
    p.apply(if p.at(OpenBracket) { Rule::Range } else { Rule::NoRange });
    let range = p.at(OpenBracket).then(|| p.between(BRACKETS, |p| range(p, Colon, Dots)));
    p.terminate(Semicolon);
    ast::Process { name, range, locals: locals(p), body: process_body(p) }
}
