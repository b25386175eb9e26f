//! The declarations that both dialects have.

use pl1_core::{Ident, List};

use super::expressions::{constant, number};
use super::statements::block;
use super::{BRACKETS, PARENS, Parser, Rule, slips};
use crate::ast::{Function, Item, Parameter, Returns, Stmt, TypeName, Variable, VectorType};
use crate::lexer::Kind::*;

/// Constants → `#constante` id num `;` Constants, up to its `;`
pub(super) fn symbolic_constant(p: &mut Parser) -> Item {
    p.take(Rule::MoreConstants);
    let name = p.name();
    let value = number(p);
    p.terminate(Semicolon);
    Item::Constant { name, value }
}

/// Type → `tipo` `entero` id `[` Constant `]` `;`
pub(super) fn vector_type(p: &mut Parser) -> Stmt {
    p.take(Rule::Type);
    p.expect(Entero);
    let name = p.name();
    let size = p.between(BRACKETS, constant);
    p.terminate(Semicolon);
    Stmt::Type(p.add(VectorType { name, size }))
}

/// The id of a type, and Variables
pub(super) fn vector_variables(p: &mut Parser) -> Stmt {
    let type_name = TypeName::Vector(p.name());
    variables(p, type_name)
}

/// Variables → id Declarators
pub(super) fn variables(p: &mut Parser, type_name: TypeName) -> Stmt {
    p.apply(Rule::Variables);
    let first = p.name();
    declarators(p, type_name, first)
}

/// Declarators → Initialiser MoreVariables
///
/// MoreVariables → `,` Variables | `;`
pub(super) fn declarators(p: &mut Parser, type_name: TypeName, first: Ident) -> Stmt {
    let first = initialiser(p, first);
    let variables = p.repeat_after(
        first,
        |p| p.optional(Comma, Rule::MoreVariables, Rule::NoMoreVariables),
        |p| {
            p.apply(Rule::Variables);
            let name = p.name();
            initialiser(p, name)
        },
    );
    p.terminate(Semicolon);
    Stmt::Variables { type_name, variables }
}

/// Initialiser → `=` Constant | λ, as the start of Declarators
fn initialiser(p: &mut Parser, name: Ident) -> Variable {
    p.apply(Rule::Declarators);
    if !p.optional(Assign, Rule::Initialiser, Rule::NoInitialiser) {
        return Variable { name, initial: None };
    }
    let initial = constant(p);
    slips::check_initialiser_ends(p);
    Variable { name, initial: Some(initial) }
}

/// Function → `(` Parameters `)` Block
pub(super) fn function(p: &mut Parser, returns: Returns, name: Ident) -> Item {
    p.apply(Rule::Function);
    let parameters = p.between(PARENS, parameters);
    function_body(p, returns, name, parameters)
}

/// VoidItem → `principal` `(` `)` Block
pub(super) fn principal(p: &mut Parser) -> Item {
    let keyword = p.take(Rule::Principal);
    let name = p.ident(keyword);
    let parameters = p.between(PARENS, |_| List::default());
    function_body(p, Returns::Vacio, name, parameters)
}

fn function_body(
    p: &mut Parser,
    returns: Returns,
    name: Ident,
    parameters: List<Parameter>,
) -> Item {
    if slips::is_prototype(p) {
        return Item::Error;
    }
    let body = block(p);
    Item::Function(Function { returns, name, parameters, body, closing_brace: p.nth(-1).span })
}

/// Parameters → Parameter MoreParameters | λ
///
/// MoreParameters → `,` Parameter MoreParameters | λ
fn parameters(p: &mut Parser) -> List<Parameter> {
    if p.at_any(Entero | Name) {
        p.apply(Rule::Parameters);
        p.separated(Comma, (Rule::MoreParameters, Rule::NoMoreParameters), parameter)
    } else {
        p.apply(Rule::NoParameters);
        List::default()
    }
}

/// Parameter → `entero` id | id id
fn parameter(p: &mut Parser) -> Parameter {
    let type_name = if p.at(Name) {
        p.apply(Rule::VectorParameter);
        let type_name = p.name();
        slips::check_parameter_has_type(p);
        TypeName::Vector(type_name)
    } else {
        p.apply(Rule::IntegerParameter);
        p.expect(Entero);
        TypeName::Entero
    };
    Parameter { type_name, name: p.name() }
}
