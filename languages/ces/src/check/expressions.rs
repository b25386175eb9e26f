//! Checks on expressions. Every value is an `entero`, so what matters is what each name stands for.

use pl1_core::{Ident, SharedError, Text, text};

use super::{Checker, Meaning, Type};
use crate::Dialect;
use crate::ast::{Call, Element, Expr, ExprId, Returns};
use crate::errors::CesError;

impl Checker<'_, '_> {
    /// Checks an expression that must give a number.
    pub(super) fn value(&mut self, id: ExprId) {
        match self.ast[id] {
            Expr::Number(..) => _ = self.constant(id),
            Expr::Name(name) => {
                let Some(symbol) = self.resolve(name) else { return };
                match self.scopes[symbol].meaning {
                    Meaning::Constant(_) => {}
                    Meaning::Variable(data_type) | Meaning::Parameter(data_type) => {
                        self.scalar(name, data_type)
                    }
                    _ => _ = self.misused(name, symbol, text!("a value", "un valor")),
                }
            }
            Expr::Element(element, _) => self.element(self.ast[element]),
            Expr::Call(call, span) => {
                if self.call(self.ast[call]) == Some(Returns::Vacio) {
                    self.scopes.no_value(self.ast[call].function, span, self.context);
                }
            }
            Expr::Increment(target, _) => _ = self.target(target),
            Expr::Not(operand, _) => self.value(operand),
            Expr::Chain(chain, _) => {
                let chain = self.ast[chain];
                self.value(chain.first);
                for link in &self.ast[chain.links] {
                    self.value(link.operand);
                }
            }
            Expr::Error(_) => {}
        }
    }

    pub(super) fn assignment(&mut self, target: ExprId, value: ExprId) {
        // `v = w` on two vectors is one mistake.
        match (self.target(target), self.ast[value]) {
            (Type::Vector { .. }, Expr::Name(name)) => _ = self.resolve(name),
            _ => self.value(value),
        }
    }

    /// Checks what is assigned or incremented.
    fn target(&mut self, id: ExprId) -> Type {
        let Expr::Name(name) = self.ast[id] else {
            self.value(id);
            return Type::Entero;
        };
        let data_type = self.variable(name, || text!("a variable", "una variable"));
        self.scalar(name, data_type);
        data_type
    }

    fn variable(&mut self, name: Ident, expected: fn() -> Text) -> Type {
        let Some(symbol) = self.resolve(name) else { return Type::Unknown };
        match self.scopes[symbol].meaning {
            Meaning::Variable(data_type) | Meaning::Parameter(data_type) => data_type,
            _ => self.misused(name, symbol, expected()),
        }
    }

    fn scalar(&mut self, name: Ident, data_type: Type) {
        if let Type::Vector { .. } = data_type {
            let fault = CesError::WholeVector(self.context.quote(name.span));
            self.context.diagnostics.report(name.span, fault);
        }
    }

    fn element(&mut self, Element { vector, index }: Element) {
        let a_vector = || text!("a vector", "un vector");
        let data_type = self.variable(vector, a_vector);
        self.value(index);
        match (data_type, self.scopes.find(vector.name)) {
            (Type::Vector { size, .. }, Some(symbol)) => {
                if let Some(value) = self.known_value(index).filter(|&value| value >= size) {
                    let name = self.context.quote(vector.span);
                    let fault =
                        CesError::IndexOutOfRange { vector: name, index: value, last: size - 1 };
                    self.scopes.point_at(
                        symbol,
                        self.context.diagnostics.report(self.ast[index].span(), fault),
                    );
                }
            }
            (Type::Entero, Some(symbol)) => _ = self.misused(vector, symbol, a_vector()),
            _ => {}
        }
    }

    /// Checks a call, and tells what its function returns.
    pub(super) fn call(&mut self, Call { function, arguments }: Call) -> Option<Returns> {
        let symbol = self.resolve(function);
        let errors_before = self.context.diagnostics.count(pl1_core::Severity::Error);
        for &argument in &self.ast[arguments] {
            self.value(argument);
        }
        let symbol = symbol?;
        let Meaning::Function { ref parameters, returns } = self.scopes[symbol].meaning else {
            self.misused(function, symbol, text!("a function", "una función"));
            return None;
        };
        let vector = parameters.iter().position(|it| matches!(it, Type::Vector { .. }));
        let counts = (parameters.len(), arguments.len());
        if self.scopes.count_arguments(function, counts, self.context)
            && let Some(position) = vector
            && errors_before == self.context.diagnostics.count(pl1_core::Severity::Error)
        {
            let expected = text!("a vector", "un vector");
            let found = text!("a number", "un número");
            let span = self.ast[self.ast[arguments][position]].span();
            self.context
                .diagnostics
                .report(span, SharedError::TypeMismatch { expected, found })
                .help(text!(
                    "a vector cannot be passed either: make it global, or pass its elements",
                    "un vector tampoco se puede pasar: hazlo global, o pasa sus elementos"
                ));
        }
        Some(returns)
    }

    /// Checks a literal or a name that must be a constant, and gives its value.
    pub(super) fn constant(&mut self, id: ExprId) -> Option<i32> {
        match self.ast[id] {
            Expr::Number(value, _) if self.dialect == Dialect::Pl2 && value > i16::MAX.into() => {
                self.context.diagnostics.report(self.ast[id].span(), CesError::WideLiteral(value));
            }
            Expr::Name(name) => {
                let symbol = self.resolve(name)?;
                if !matches!(self.scopes[symbol].meaning, Meaning::Constant(_)) {
                    self.misused(name, symbol, text!("a constant", "una constante"));
                }
            }
            _ => {}
        }
        self.known_value(id)
    }

    /// The value of a literal or of a symbolic constant.
    pub(super) fn known_value(&self, id: ExprId) -> Option<i32> {
        match self.ast[id] {
            Expr::Number(value, _) => Some(value),
            Expr::Name(name) => match self.scopes[self.scopes.find(name.name)?].meaning {
                Meaning::Constant(value) => Some(value),
                _ => None,
            },
            _ => None,
        }
    }
}
