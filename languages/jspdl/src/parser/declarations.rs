//! Variables, functions and types, in the word order of the dialect.

use enumset::{EnumSet, enum_set};
use pl1_core::{Ident, List};

use super::expressions::expression;
use super::slips::{self, require};
use super::statements::block;
use super::{PARENS, Parser, Rule};
use crate::ast::{self, ExprId, Stmt, Type, Variable};
use crate::dialect::Feature;
use crate::lexer::Kind::{self, *};

pub(super) const TYPES: EnumSet<Kind> = enum_set!(Int | Float | Boolean | String);

/// DECL → `let` id TD DECLX
pub(super) fn declaration(p: &mut Parser) -> Stmt {
    p.take(Rule::Declaration);
    let (name, data_type) = typed_name(p, Feature::DeclaredNameFirst, data_type);
    let initial = initialiser(p);
    p.terminate(Semicolon);
    Stmt::Declare { variable: Variable { name, data_type }, initial }
}

/// DECLX → ASIGN | `;`, and ASIGN → `=` EXP `;`, up to the `;`
fn initialiser(p: &mut Parser) -> Option<ExprId> {
    if !p.at(Assign) {
        p.apply(Rule::NoInitialiser);
        return None;
    }
    require(p, Feature::Initialisers);
    p.apply(Rule::Initialiser);
    p.take(Rule::Assigned);
    Some(expression(p))
}

/// A name and its type, in that order if the dialect has `name_first`.
fn typed_name(
    p: &mut Parser,
    name_first: Feature,
    of_type: fn(&mut Parser) -> Type,
) -> (Ident, Type) {
    if p.syntax.has(name_first) {
        (p.name(), of_type(p))
    } else {
        let data_type = of_type(p);
        (p.name(), data_type)
    }
}

/// TD → `int` | `string` | `boolean` | `float`
fn data_type(p: &mut Parser) -> Type {
    type_among(p, TYPES)
}

/// A TD, where an error lists the keywords that are `allowed`.
fn type_among(p: &mut Parser, allowed: EnumSet<Kind>) -> Type {
    p.mend_keyword(TYPES);
    let (rule, data_type) = match p.peek() {
        Int => (Rule::Int, Type::Int),
        String => (Rule::String, Type::String),
        Boolean => (Rule::Boolean, Type::Boolean),
        Float => (Rule::Float, Type::Float),
        _ => return slips::no_type(p, allowed),
    };
    p.take(rule);
    data_type
}

/// FUN → `function` id TDX `(` PARM `)` `{` BODY `}`
pub(super) fn function(p: &mut Parser) -> Stmt {
    p.take(Rule::Function);
    let (name, returns) = typed_name(p, Feature::FunctionNameFirst, return_type);
    let parameters = p.between(PARENS, parameters);
    let body = block(p);
    Stmt::Function(p.add(ast::Function { name, returns, parameters, body }))
}

/// TDX → TD | `void` in a dialect with `void`, and TD | λ in the others
fn return_type(p: &mut Parser) -> Type {
    p.mend_keyword(Void.into());
    if p.at(Void) {
        p.take(Rule::ReturnsNothing);
        return Type::Void;
    }
    if !p.syntax.has(Feature::Void) && !p.at_any(TYPES) {
        p.apply(Rule::ReturnsNothing);
        return Type::Void;
    }
    p.apply(Rule::ReturnsValue);
    type_among(p, TYPES | Void)
}

/// PARM → TD id PARMX | `void` | λ, and PARMX → `,` TD id PARMX | λ
fn parameters(p: &mut Parser) -> List<Variable> {
    if !p.at_any(TYPES | Name) {
        p.optional(Void, Rule::VoidParameters, Rule::NoParameters);
        return List::default();
    }
    p.apply(Rule::Parameters);
    p.separated(Comma, (Rule::MoreParameters, Rule::NoMoreParameters), |p| {
        let (name, data_type) = typed_name(p, Feature::ParameterNameFirst, data_type);
        Variable { name, data_type }
    })
}
