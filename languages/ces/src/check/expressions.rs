//! Checks on expressions. Every value is an `entero`, so what matters is what each name stands for.

use pl1_core::{Ident, Severity, Text, text};

use super::{Checker, Meaning, Type};
use crate::Dialect;
use crate::ast::{Call, Element, Expr, ExprId, Returns};
use crate::errors::CesError;

impl Checker<'_, '_> {
    /// Checks an expression that must give a number.
    pub(super) fn value(&mut self, id: ExprId) {
        match self.ast[id] {
            Expr::Number(..) => {
                // A literal may be too wide for the dialect.
                self.constant(id);
            }
            Expr::Name(name) => {
                let Some(symbol) = self.resolve(name) else { return };
                match self.scopes[symbol].meaning {
                    Meaning::Constant(_) => {}
                    Meaning::Variable(data_type) | Meaning::Parameter(data_type) => {
                        self.reject_vector(name, data_type)
                    }
                    _ => {
                        self.misused(name, symbol, text!("a value", "un valor"));
                    }
                }
            }
            Expr::Element(element, _) => self.element(self.ast[element]),
            Expr::Call(call, span) => {
                if self.call(self.ast[call]) == Some(Returns::Vacio) {
                    self.scopes.no_value(self.ast[call].function, span, self.context);
                }
            }
            Expr::Increment(target, _) => {
                self.target(target);
            }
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
        let target_type = self.target(target);
        if let Type::Vector { .. } = target_type
            && let Expr::Name(name) = self.ast[value]
        {
            // `v = w` on two vectors is one mistake, and it has just been reported at `v`.
            self.resolve(name);
        } else {
            self.value(value);
        }
    }

    /// Checks what is assigned or incremented, and gives its type.
    fn target(&mut self, id: ExprId) -> Type {
        let Expr::Name(name) = self.ast[id] else {
            self.value(id);
            return Type::Entero;
        };
        let data_type = self.variable(name, || text!("a variable", "una variable"));
        self.reject_vector(name, data_type);
        data_type
    }

    /// The type of the variable `name`. Anything else is reported as not being what was `expected`.
    fn variable(&mut self, name: Ident, expected: fn() -> Text) -> Type {
        let Some(symbol) = self.resolve(name) else { return Type::Unknown };
        match self.scopes[symbol].meaning {
            Meaning::Variable(data_type) | Meaning::Parameter(data_type) => data_type,
            _ => self.misused(name, symbol, expected()),
        }
    }

    /// Reports `name` if it is a whole vector, which no expression can use.
    fn reject_vector(&mut self, name: Ident, data_type: Type) {
        if let Type::Vector { .. } = data_type {
            let fault = CesError::WholeVector(self.context.quote(name.span));
            self.context.diagnostics.report(name.span, fault);
        }
    }

    fn element(&mut self, Element { vector, index }: Element) {
        let a_vector = || text!("a vector", "un vector");
        let data_type = self.variable(vector, a_vector);
        self.value(index);
        let Some(symbol) = self.scopes.find(vector.name) else { return };
        match data_type {
            Type::Vector { size, .. } => {
                if let Some(value) = self.known_value(index)
                    && value >= size
                {
                    let name = self.context.quote(vector.span);
                    let fault =
                        CesError::IndexOutOfRange { vector: name, index: value, last: size - 1 };
                    let report = self.context.diagnostics.report(self.ast[index].span(), fault);
                    self.scopes.point_at(symbol, report);
                }
            }
            Type::Entero => {
                self.misused(vector, symbol, a_vector());
            }
            Type::Unknown => {}
        }
    }

    /// Checks a call, and tells what its function returns.
    pub(super) fn call(&mut self, Call { function, arguments }: Call) -> Option<Returns> {
        let symbol = self.resolve(function);
        let errors_before = self.context.diagnostics.count(Severity::Error);
        for &argument in &self.ast[arguments] {
            self.value(argument);
        }
        let symbol = symbol?;
        let Meaning::Function { ref parameters, returns } = self.scopes[symbol].meaning else {
            self.misused(function, symbol, text!("a function", "una función"));
            return None;
        };
        let first_vector = parameters.iter().position(|it| matches!(it, Type::Vector { .. }));
        let counts = (parameters.len(), arguments.len());
        // Every argument is a number, so none fits a vector parameter. That is reported only if
        // nothing else is wrong with the call.
        if self.scopes.count_arguments(function, counts, self.context)
            && let Some(position) = first_vector
            && errors_before == self.context.diagnostics.count(Severity::Error)
        {
            self.number_for_vector(self.ast[arguments][position]);
        }
        Some(returns)
    }

    #[cold]
    fn number_for_vector(&mut self, argument: ExprId) {
        let expected = text!("a vector", "un vector");
        let found = text!("a number", "un número");
        self.context.mismatch(self.ast[argument].span(), expected, found).help(text!(
            "a vector cannot be passed either: make it global, or pass its elements",
            "un vector tampoco se puede pasar: hazlo global, o pasa sus elementos"
        ));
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
