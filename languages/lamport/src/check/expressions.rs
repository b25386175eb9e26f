//! The type of each expression.

use pl1_core::{Ident, List, Span, Text, text};

use super::{Checker, Meaning, Type};
use crate::ast::{Basic, Chain, ExprId, ExprKind};
use crate::lexer::Kind;

impl Checker<'_, '_> {
    /// Checks that an expression has the type `wanted`.
    pub(super) fn expect(&mut self, id: ExprId, wanted: Type) {
        let found = self.expression(id);
        if !found.fits(wanted) {
            let report = self.context.mismatch(self.ast[id].span, wanted.quoted(), found.quoted());
            report.help_with(|| mixes_numbers(found, wanted).filter(|_| found == Type::INTEGER));
        }
    }

    pub(super) fn expression(&mut self, id: ExprId) -> Type {
        let expression = &self.ast[id];
        match expression.kind {
            ExprKind::Literal(basic) => Type::Basic(basic),
            ExprKind::Name(name) => {
                let Some(symbol) = self.resolve(name) else { return Type::Unknown };
                let data_type = self.scopes[symbol].meaning.data_type();
                data_type.unwrap_or_else(|| {
                    self.misused(name, symbol, text!("a variable", "una variable"))
                })
            }
            ExprKind::Element { array, index } => {
                let symbol = self.resolve(array);
                self.expect(index, Type::INTEGER);
                let Some(symbol) = symbol else { return Type::Unknown };
                match self.scopes[symbol].meaning.data_type() {
                    Some(Type::Array { element, .. }) => Type::Basic(element),
                    _ => self.misused(array, symbol, text!("an array", "un array")),
                }
            }
            ExprKind::Call { name, arguments } => {
                let result = self.call(name, arguments);
                if result == Some(None) {
                    self.scopes.no_value(name, expression.span, self.context);
                }
                result.flatten().unwrap_or(Type::Unknown)
            }
            ExprKind::Unary { operator, operand } => {
                let found = self.expression(operand);
                match (operator.kind, found) {
                    (_, Type::Unknown)
                    | (Kind::Not, Type::BOOLEAN)
                    | (Kind::Minus, Type::Basic(Basic::Integer | Basic::Real)) => found,
                    _ => {
                        self.context.bad_operands(
                            operator.span,
                            &[(self.ast[operand].span, found.quoted())],
                        );
                        Type::Unknown
                    }
                }
            }
            ExprKind::Chain(chain) => self.chain(chain),
            ExprKind::Error => Type::Unknown,
        }
    }

    fn chain(&mut self, chain: Chain) -> Type {
        let mut left = self.expression(chain.first);
        let mut left_span = self.ast[chain.first].span;
        for link in &self.ast[chain.links] {
            let (right, right_span): (Type, Span) =
                (self.expression(link.operand), self.ast[link.operand].span);
            left = result_of(link.operator, left, right).unwrap_or_else(|| {
                let operands = [(left_span, left.quoted()), (right_span, right.quoted())];
                self.context
                    .bad_operands(link.span, &operands)
                    .help_with(|| advice(link.operator, left, right));
                Type::Unknown
            });
            left_span = left_span.to(right_span);
        }
        left
    }

    /// Checks a call. If it names a subprogram, tells its result, which a procedure lacks.
    pub(super) fn call(&mut self, name: Ident, arguments: List<ExprId>) -> Option<Option<Type>> {
        let symbol = self.resolve(name);
        let (mut parameters, result) =
            match symbol.map(|symbol| (symbol, &self.scopes[symbol].meaning)) {
                Some((_, Meaning::Subprogram { parameters, result })) => {
                    (parameters.clone(), Some(*result))
                }
                Some((symbol, _)) => {
                    self.misused(
                        name,
                        symbol,
                        text!("a procedure or a function", "un procedimiento o una función"),
                    );
                    (Vec::new(), None)
                }
                None => (Vec::new(), None),
            };
        if result.is_some()
            && !self.scopes.count_arguments(name, (parameters.len(), arguments.len()), self.context)
        {
            parameters.clear();
        }
        for (index, &argument) in self.ast[arguments].iter().enumerate() {
            self.expect(argument, parameters.get(index).copied().unwrap_or(Type::Unknown));
        }
        result
    }
}

/// The type of `left operator right`, unless the operator does not take them.
fn result_of(operator: Kind, left: Type, right: Type) -> Option<Type> {
    use Basic::{Boolean, Integer, Real};
    use Kind::*;
    let operand = match (left, right) {
        (Type::Unknown, _) | (_, Type::Unknown) => return Some(Type::Unknown),
        (Type::Basic(left), Type::Basic(right)) if left == right => left,
        _ => return None,
    };
    match (operator, operand) {
        (Plus | Minus | Star | Slash, Integer | Real)
        | (Percent, Integer)
        | (And | Or, Boolean) => Some(left),
        (Less | LessEqual | Greater | GreaterEqual, Integer | Real) | (Equal | NotEqual, _) => {
            Some(Type::BOOLEAN)
        }
        _ => None,
    }
}

fn advice(operator: Kind, left: Type, right: Type) -> Option<Text> {
    use Kind::*;
    Some(match (operator, left, right) {
        (_, Type::Semaphore, _) | (_, _, Type::Semaphore) => text!(
            "a semaphore cannot be read: it is used only by `WAIT` and `SIGNAL`",
            "un semáforo no se puede leer: solo se usa con `WAIT` y `SIGNAL`"
        ),
        (
            Less | LessEqual | Greater | GreaterEqual,
            Type::BOOLEAN,
            Type::Basic(Basic::Integer | Basic::Real),
        ) => text!(
            "comparisons do not chain: write `a < b and b < c`",
            "las comparaciones no se encadenan: escribe `a < b and b < c`"
        ),
        (Plus, Type::Basic(Basic::String), _) => text!(
            "strings cannot be joined, but `print` takes several values: `print(a, b);`",
            "las cadenas no se pueden unir, pero `print` admite varios valores: `print(a, b);`"
        ),
        (Percent, ..) => text!("it takes two `integer`", "necesita dos `integer`"),
        _ => return mixes_numbers(left, right),
    })
}

fn mixes_numbers(a: Type, b: Type) -> Option<Text> {
    let real = Type::Basic(Basic::Real);
    ([a, b] == [real, Type::INTEGER] || [b, a] == [real, Type::INTEGER]).then(|| {
        text!(
            "nothing converts between `integer` and `real`: a real literal is `2.0`, not `2`",
            "no hay conversión entre `integer` y `real`: un literal real es `2.0`, no `2`"
        )
    })
}
