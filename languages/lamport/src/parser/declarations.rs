//! The program, its variables, subprograms and processes, and types.

use enumset::{EnumSet, enum_set};
use pl1_core::Tail::{Done, More};
use pl1_core::{List, ListRule, Text};

use super::expressions::expression;
use super::statements::{self, block, function_body, process_body, range};
use super::{BRACKETS, PARENS, Parser, Rule, Tail, UNITS, slips};
use crate::Lamport;
use crate::ast::{self, Basic, Item, Subprogram, Variable, WrittenType};
use crate::lexer::Kind::*;

/// No outer rule wants a token, so the nonterminals of the top level see them all.
pub(super) const ITEMS: ListRule<Lamport> = ListRule {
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
    let items = p.list_from(&ITEMS, globals);
    slips::check_has_process(p, items);
    ast::Program { name, items }
}

/// Variables → `var` id `:` Type Initialiser `;` Variables | λ, at the top level
pub(super) fn globals(p: &mut Parser) -> Tail<Item> {
    match p.peek() {
        Var => More(Item::Variable(variable(p)), globals),
        Procedure | Function | Process | EndOfFile => {
            p.apply(Rule::NoVariables);
            subprograms(p)
        }
        _ => slips::stray_item(p, globals),
    }
}

/// Subprograms → `procedure` ... Subprograms | `function` ... Subprograms | λ
fn subprograms(p: &mut Parser) -> Tail<Item> {
    match p.peek() {
        Procedure => More(Item::Subprogram(procedure(p)), subprograms),
        Function => More(Item::Subprogram(function(p)), subprograms),
        Process => {
            p.apply(Rule::NoSubprograms);
            More(Item::Process(process(p)), processes)
        }
        EndOfFile => Done,
        _ => slips::stray_item(p, subprograms),
    }
}

/// Processes → Process Processes | λ
fn processes(p: &mut Parser) -> Tail<Item> {
    match p.peek() {
        Process => {
            p.apply(Rule::MoreProcesses);
            More(Item::Process(process(p)), processes)
        }
        EndOfFile => {
            p.apply(Rule::NoProcesses);
            Done
        }
        _ => slips::stray_item(p, processes),
    }
}

/// The Variables of a subprogram or a process.
fn locals(p: &mut Parser) -> List<Variable> {
    let locals = p.list(&LOCALS, |p| (p.at(Var) || slips::lacks_only_var(p)).then(|| variable(p)));
    p.apply(Rule::NoVariables);
    locals
}

/// Variables → `var` id `:` Type Initialiser `;` Variables, up to its `;`
///
/// Initialiser → `:=` Expression | λ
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
        _ => return slips::no_type(p),
    };
    p.take(rule);
    basic
}

/// `procedure` id `(` Parameters `)` `;` Variables Block
fn procedure(p: &mut Parser) -> Subprogram {
    p.take(Rule::Procedure);
    let name = p.name();
    let parameters = p.between(PARENS, parameters);
    p.terminate(Semicolon);
    let locals = locals(p);
    Subprogram { name, parameters, locals, body: block(p), result: None }
}

/// `function` id `(` Parameters `)` `:` DataType `;` Variables FunctionBody
fn function(p: &mut Parser) -> Subprogram {
    p.take(Rule::Function);
    let name = p.name();
    let parameters = p.between(PARENS, parameters);
    p.expect(Colon);
    let returns = data_type(p);
    p.terminate(Semicolon);
    let locals = locals(p);
    let (body, value) = function_body(p);
    Subprogram { name, parameters, locals, body, result: Some((returns, value)) }
}

/// Parameters → Parameter MoreParameters | λ
///
/// MoreParameters → `,` Parameter MoreParameters | λ
fn parameters(p: &mut Parser) -> List<Variable> {
    if p.at(Name) {
        p.apply(Rule::Parameters);
        p.separated(Comma, (Rule::MoreParameters, Rule::NoMoreParameters), parameter)
    } else {
        p.apply(Rule::NoParameters);
        List::default()
    }
}

/// Parameter → id `:` DataType
fn parameter(p: &mut Parser) -> Variable {
    p.apply(Rule::Parameter);
    let name = p.name();
    p.expect(Colon);
    Variable { name, written_type: data_type(p), initial: None }
}

/// Process → `process` id Range `;` Variables ProcessBody
fn process(p: &mut Parser) -> ast::Process {
    p.take(Rule::Process);
    let name = p.name();
    let range = process_range(p);
    p.terminate(Semicolon);
    let locals = locals(p);
    ast::Process { name, range, locals, body: process_body(p) }
}

/// Range → `[` id `:` Expression `..` Expression `]` | λ
fn process_range(p: &mut Parser) -> Option<ast::Range> {
    if p.at(OpenBracket) {
        p.apply(Rule::Range);
        Some(p.between(BRACKETS, |p| range(p, Colon, Dots)))
    } else {
        p.apply(Rule::NoRange);
        None
    }
}
