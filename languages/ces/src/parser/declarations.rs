//! The top level of a program, and declarations wherever they stand.

use enumset::{EnumSet, enum_set};
use pl1_core::{Ident, List, ListRule, Text, text};

use super::expressions::{constant, number};
use super::statements::block;
use super::{BRACKETS, PARENS, Parser, Rule};
use crate::Dialect;
use crate::ast::{
    Function, Item, Parameter, Program, Returns, Stmt, TypeName, Variable, VectorType,
};
use crate::errors::CesError;
use crate::lexer::Kind::{self, *};

/// The parts of a program. Dialect `pl2` wants them in this order; `pl1` only the constants first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    Constants,
    Types,
    Variables,
    Functions,
    Principal,
}

/// No outer rule wants a token, so `item` sees them all.
const ITEMS: ListRule<Dialect> = ListRule {
    item: Text::new("a declaration or a function", "una declaración o una función"),
    first: EnumSet::all(),
    follow: EnumSet::empty(),
};

/// Program → Constants Items
pub(crate) fn program(p: &mut Parser) -> Program {
    p.apply(Rule::Program);
    let (mut section, mut has_principal) = (Section::Constants, false);
    let items = p.list(&ITEMS, |p| {
        has_principal |= p.nth(1).kind == Principal;
        (!p.at(End)).then(|| item(p, &mut section))
    });
    leave(p, section, Section::Variables);
    p.apply(Rule::NoItems);
    if !has_principal && p.failures() == 0 {
        p.error(CesError::NoPrincipal);
    }
    items
}

/// Ends the lists of the sections from `section` up to `next`.
fn leave(p: &mut Parser, section: Section, next: Section) {
    if section == Section::Constants && next > section {
        p.apply(Rule::NoConstants);
    }
    if *p.syntax == Dialect::Pl2 && section <= Section::Types && next > Section::Types {
        p.apply(Rule::NoTypes);
    }
}

/// Items → Type Items | id Variables Items | `entero` id IntegerItem Items | `vacio` VoidItem Items
fn item(p: &mut Parser, section: &mut Section) -> Item {
    let next = match (p.peek(), p.nth(1).kind, p.nth(2).kind) {
        (Constante, ..) => Section::Constants,
        (Tipo, ..) => Section::Types,
        (Vacio, Principal, _) => Section::Principal,
        (Vacio, ..) | (Entero, _, OpenParen) => Section::Functions,
        (Entero, ..) | (Name, Name, _) => Section::Variables,
        _ => return stray_item(p, *section),
    };
    let is_ordered = *p.syntax == Dialect::Pl2;
    let follows_function = is_ordered && *section >= Section::Functions;
    leave(p, *section, next);
    if next == Section::Constants && *section > next {
        p.complain(p.span(), CesError::LateConstant);
    } else if is_ordered && (next < *section || *section == Section::Principal) {
        // `entero` and a name could still be the start of a function.
        let is_open = p.at(Entero) && *section == Section::Functions && p.nth(1).kind == Name;
        p.apply(Rule::FunctionsInteger);
        if is_open {
            let name = p.nth(1).span;
            p.complain(p.nth(2).span, CesError::OutOfOrder)
                .label(name, text!("a variable after a function", "una variable tras una función"));
        } else if !p.at(Entero) || *section == Section::Principal {
            p.complain(p.span(), CesError::OutOfOrder);
        }
    }
    *section = if next == Section::Constants { *section } else { next };
    match p.peek() {
        Constante => symbolic_constant(p),
        Tipo => {
            p.apply(if is_ordered { Rule::MoreTypes } else { Rule::ItemType });
            Item::Declaration(vector_type(p))
        }
        Entero if follows_function && next == Section::Functions => {
            p.take(Rule::FunctionsInteger);
            let name = p.name();
            function(p, Returns::Entero, name)
        }
        Entero => {
            p.apply(Rule::ItemInteger);
            integer_item(p)
        }
        Vacio => {
            p.apply(if follows_function { Rule::FunctionsVoid } else { Rule::ItemVoid });
            void_item(p)
        }
        _ => {
            p.apply(Rule::ItemVector);
            Item::Declaration(typed_variables(p))
        }
    }
}

/// Most often these are the statements after a `}` too many, so they are skipped as one.
fn stray_item(p: &mut Parser, section: Section) -> Item {
    let could_be_type = *p.syntax == Dialect::Pl1 || section < Section::Functions;
    leave(p, section, Section::Variables);
    let report = if p.at(Name) && could_be_type {
        p.take(Rule::ItemVector);
        p.expected(text!("a name", "un nombre"))
    } else {
        p.expected(ITEMS.item)
    };
    report.or_help(text!(
        "this stands outside every function: check the braces before it",
        "esto queda fuera de toda función: revisa las llaves anteriores"
    ));
    p.skip_until(|p| {
        starts_function(p) || (p.is_unindented() && p.at_any(Tipo | Entero | Constante))
    });
    Item::Error
}

pub(super) fn starts_function(p: &Parser) -> bool {
    p.at_any(Vacio | Entero)
        && matches!(p.nth(1).kind, Name | Principal)
        && p.nth(2).kind == OpenParen
}

/// Constants → `#constante` id num `;` Constants
pub(super) fn symbolic_constant(p: &mut Parser) -> Item {
    p.take(Rule::MoreConstants);
    let name = p.name();
    let value = number(p);
    p.terminate(Semicolon);
    Item::Constant { name, value }
}

/// IntegerItem → Declarators | Function
pub(super) fn integer_item(p: &mut Parser) -> Item {
    p.bump();
    let name = p.name();
    if p.at(OpenParen) {
        p.apply(Rule::IntegerFunction);
        function(p, Returns::Entero, name)
    } else {
        p.apply(Rule::IntegerVariables);
        Item::Declaration(declarators(p, TypeName::Entero, name))
    }
}

/// VoidItem → id Function | `principal` `(` `)` Block
pub(super) fn void_item(p: &mut Parser) -> Item {
    p.bump();
    if !p.at(Principal) {
        p.apply(Rule::VoidFunction);
        let name = p.name();
        return function(p, Returns::Vacio, name);
    }
    let keyword = p.take(Rule::Principal);
    let name = p.ident(keyword);
    let opened = p.expect(OpenParen);
    p.close(PARENS, opened);
    function_body(p, Returns::Vacio, name, List::default())
}

/// Function → `(` Parameters `)` Block
fn function(p: &mut Parser, returns: Returns, name: Ident) -> Item {
    p.apply(Rule::Function);
    let opened = p.expect(OpenParen);
    let parameters = if p.at_any(TYPE_NAMES) {
        p.apply(Rule::Parameters);
        p.separated(Comma, (Rule::MoreParameters, Rule::NoMoreParameters), parameter)
    } else {
        p.apply(Rule::NoParameters);
        List::default()
    };
    p.close(PARENS, opened);
    function_body(p, returns, name, parameters)
}

fn function_body(
    p: &mut Parser,
    returns: Returns,
    name: Ident,
    parameters: List<Parameter>,
) -> Item {
    if p.at(Semicolon) {
        p.expected(Text::code("{")).help(text!(
            "cES has no prototypes: the body comes right after the header",
            "cES no tiene prototipos: el cuerpo va justo después de la cabecera"
        ));
        p.bump();
        if !p.at(OpenBrace) {
            return Item::Error;
        }
    }
    let body = block(p);
    Item::Function(Function { returns, name, parameters, body, closing_brace: p.nth(-1).span })
}

const TYPE_NAMES: EnumSet<Kind> = enum_set!(Entero | Name);

/// Parameter → `entero` id | id id
fn parameter(p: &mut Parser) -> Parameter {
    p.apply(if p.at(Entero) { Rule::IntegerParameter } else { Rule::VectorParameter });
    let type_name = type_name(p);
    if matches!(type_name, TypeName::Vector(_)) && p.at_any(Comma | CloseParen) {
        p.expected(text!("a name", "un nombre")).help(text!(
            "each parameter has its own type: `(entero a, entero b)`",
            "cada parámetro lleva su propio tipo: `(entero a, entero b)`"
        ));
    }
    Parameter { type_name, name: p.name() }
}

fn type_name(p: &mut Parser) -> TypeName {
    if p.at(Name) {
        return TypeName::Vector(p.name());
    }
    p.expect(Entero);
    TypeName::Entero
}

/// Type → `tipo` `entero` id `[` Constant `]` `;`
pub(super) fn vector_type(p: &mut Parser) -> Stmt {
    p.take(Rule::Type);
    p.expect(Entero);
    let name = p.name();
    let opened = p.expect(OpenBracket);
    let size = constant(p);
    p.close(BRACKETS, opened);
    p.terminate(Semicolon);
    Stmt::Type(p.add(VectorType { name, size }))
}

/// The name of a type, then Variables → id Declarators
pub(super) fn typed_variables(p: &mut Parser) -> Stmt {
    let type_name = type_name(p);
    p.apply(Rule::Variables);
    let first = p.name();
    declarators(p, type_name, first)
}

/// Declarators → Initialiser MoreVariables, and MoreVariables → `,` Variables | `;`
fn declarators(p: &mut Parser, type_name: TypeName, first: Ident) -> Stmt {
    let mut first = Some(first);
    let variables = p.separated(Comma, (Rule::MoreVariables, Rule::NoMoreVariables), |p| {
        let name = first.take().unwrap_or_else(|| {
            p.apply(Rule::Variables);
            p.name()
        });
        p.apply(Rule::Declarators);
        let initial =
            p.optional(Assign, Rule::Initialiser, Rule::NoInitialiser).then(|| constant(p));
        if initial.is_some() && p.at_any(Plus | Star | OpenParen | OpenBracket) {
            p.expected(Text::either([",", ";"].map(Text::code))).help(text!(
                "an initialiser is one number or constant: assign anything else in a statement",
                "un valor inicial es un número o una constante: asigna lo demás en una sentencia"
            ));
        }
        Variable { name, initial }
    });
    p.terminate(Semicolon);
    Stmt::Variables { type_name, variables }
}
