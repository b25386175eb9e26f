//! The checks on names and types: declarations here, then statements and expressions.

mod expressions;
mod statements;

use std::cell::OnceCell;
use std::collections::HashMap;

use pl1_core::{
    Context, Entry, Ident, List, Name, Names, Scopes, Span, SymbolId, Tables, Text, spelling, text,
};

use crate::Dialect;
use crate::ast::{Ast, Function, Item, Program, Returns, TypeName, Variable, VectorType};
use crate::errors::CesError;
use crate::parser::instead_of_printf;

/// What a name stands for.
#[derive(Clone)]
pub(crate) enum Meaning {
    Constant(i32),
    Type { size: i32 },
    Variable(Type),
    Parameter(Type),
    Function { parameters: Box<[Type]>, returns: Returns },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Type {
    Entero,
    Vector {
        declared: SymbolId,
        size: i32,
    },
    /// The type of something with an error. It fits anywhere, so the error does not spread.
    Unknown,
}

struct Checker<'c, 'a> {
    ast: &'c Ast,
    dialect: Dialect,
    context: &'c mut Context<'a>,
    scopes: Scopes<Meaning>,
    program: Program,
    /// Where each function is declared. Only an error needs it.
    functions: OnceCell<HashMap<Name, Span>>,
}

pub(crate) fn program(
    ast: &Ast,
    program: Program,
    dialect: Dialect,
    context: &mut Context,
) -> Scopes<Meaning> {
    let scopes = Scopes::new(context);
    let mut checker =
        Checker { ast, dialect, context, scopes, program, functions: OnceCell::new() };
    for item in &ast[program] {
        match item {
            Item::Constant { name, value } => {
                let value = checker.constant(*value).unwrap_or_default();
                checker.declare(*name, Meaning::Constant(value));
            }
            Item::Declaration(declaration) => checker.declaration(declaration),
            Item::Function(function) => checker.function(function),
            Item::Error => {}
        }
    }
    checker.scopes
}

impl Checker<'_, '_> {
    fn function(&mut self, function: &Function) {
        let Function { name, returns, .. } = *function;
        let parameters = &self.ast[function.parameters];
        let types: Box<[Type]> = parameters.iter().map(|it| self.type_of(it.type_name)).collect();
        self.declare(name, Meaning::Function { parameters: types.clone(), returns });
        self.scopes.open("function", Some(name.name));
        for (parameter, data_type) in parameters.iter().zip(types) {
            self.declare(parameter.name, Meaning::Parameter(data_type));
        }
        let flow = self.statements(function.body, function);
        self.scopes.close();

        if returns == Returns::Entero && !flow.has_return {
            let fault = CesError::NeverReturns(self.context.quote(name.span));
            self.context.diagnostics.report(name.span, fault);
        } else if returns == Returns::Entero && flow.can_finish {
            let fault = CesError::MayNotReturn(self.context.quote(name.span));
            let end = text!("it can get here", "puede llegar hasta aquí");
            self.context.diagnostics.report(name.span, fault).label(function.closing_brace, end);
        }
    }

    fn vector_type(&mut self, &VectorType { name, size }: &VectorType) {
        let value = self.constant(size);
        if value == Some(0) {
            self.context.diagnostics.report(self.ast[size].span(), CesError::EmptyVector);
        }
        let is_type = |&id: &SymbolId| matches!(self.scopes[id].meaning, Meaning::Type { .. });
        let hidden = self.scopes.find(name.name).filter(is_type);
        // A size in error is taken as large, so that no index is then out of range.
        let size = value.filter(|&size| size > 0).unwrap_or(i32::MAX);
        if let (Some(_), Some(hidden)) = (self.declare(name, Meaning::Type { size }), hidden) {
            let fault = CesError::TypeHidesType(self.context.quote(name.span));
            self.scopes.point_at(hidden, self.context.diagnostics.report(name.span, fault));
        }
    }

    fn variables(&mut self, type_name: TypeName, variables: List<Variable>) {
        let data_type = self.type_of(type_name);
        for &Variable { name, initial } in &self.ast[variables] {
            if let Some(initial) = initial {
                self.constant(initial);
                if let Type::Vector { .. } = data_type {
                    let fault = CesError::WholeVector(self.context.quote(name.span));
                    self.context.diagnostics.report(name.span, fault);
                }
            }
            self.declare(name, Meaning::Variable(data_type));
        }
    }

    fn type_of(&mut self, type_name: TypeName) -> Type {
        let TypeName::Vector(name) = type_name else { return Type::Entero };
        let Some(declared) = self.resolve(name) else { return Type::Unknown };
        match self.scopes[declared].meaning {
            Meaning::Type { size } => Type::Vector { declared, size },
            _ => self.misused(name, declared, text!("a type", "un tipo")),
        }
    }

    fn declare(&mut self, name: Ident, meaning: Meaning) -> Option<SymbolId> {
        self.scopes.declare(name, meaning, self.context)
    }

    /// The symbol of `name`. An undeclared name is reported once.
    #[inline]
    fn resolve(&mut self, name: Ident) -> Option<SymbolId> {
        self.scopes.resolve(name).or_else(|| {
            self.undeclared(name);
            None
        })
    }

    #[cold]
    fn undeclared(&mut self, name: Ident) {
        let word = self.context.source.slice(name.span);
        let keywords = ["entero", "escribe", "escribeEnt", "devuelve"];
        let later = self.function_named(name.name);
        let report = self.scopes.undeclared(name, &keywords, self.context);
        if let Some(later) = later {
            report.label(later, text!("declared later, here", "se declara después, aquí")).help(
                text!(
                    "a function must come before its calls: move it up",
                    "una función debe ir antes de sus llamadas: súbela"
                ),
            );
        } else if word == "printf" {
            report.help(instead_of_printf());
        } else if spelling::synonym(word, ["escribe"]).is_some() {
            // A string as its argument would have been a syntax error.
            report.help(spelling::did_you_mean(word, "escribeEnt"));
        }
    }

    fn function_named(&self, name: Name) -> Option<Span> {
        let place = |item: &Item| match item {
            Item::Function(function) => Some((function.name.name, function.name.span)),
            _ => None,
        };
        let all = || self.ast[self.program].iter().filter_map(place).collect();
        self.functions.get_or_init(all).get(&name).copied()
    }

    /// Reports that `name` is not the `expected` kind of thing.
    #[cold]
    fn misused(&mut self, name: Ident, id: SymbolId, expected: Text) -> Type {
        let is = match self.scopes[id].meaning {
            Meaning::Variable(Type::Unknown) | Meaning::Parameter(Type::Unknown) => {
                return Type::Unknown;
            }
            Meaning::Constant(_) => text!("a constant", "una constante"),
            Meaning::Type { .. } => text!("a type", "un tipo"),
            Meaning::Variable(Type::Entero) => {
                text!("an `entero` variable", "una variable `entero`")
            }
            Meaning::Parameter(Type::Entero) => {
                text!("an `entero` parameter", "un parámetro `entero`")
            }
            Meaning::Variable(_) | Meaning::Parameter(_) => text!("a vector", "un vector"),
            Meaning::Function { .. } => text!("a function", "una función"),
        };
        self.scopes.misused(name, id, (is, expected), self.context);
        Type::Unknown
    }
}

/// The symbol tables as an artefact.
pub(crate) fn tables(scopes: &Scopes<Meaning>, names: &Names) -> Tables {
    let show = |data_type: &Type| match *data_type {
        Type::Entero => "entero".to_owned(),
        Type::Vector { declared, .. } => names.text(scopes[declared].ident.name).to_owned(),
        Type::Unknown => "?".to_owned(),
    };
    scopes.tables(names, |meaning| match meaning {
        Meaning::Constant(value) => Entry::new("constant").typed("entero").valued(value),
        Meaning::Type { size } => Entry::new("type").typed(format!("entero[{size}]")),
        Meaning::Variable(data_type) => Entry::new("variable").typed(show(data_type)),
        Meaning::Parameter(data_type) => Entry::new("parameter").typed(show(data_type)),
        Meaning::Function { parameters, returns } => Entry::new("function")
            .signature(parameters.iter().map(show).collect(), Some(returns.keyword().into())),
    })
}
