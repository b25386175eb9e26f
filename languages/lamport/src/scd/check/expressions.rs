//! The type of each expression.

use pl1_core::{SymbolId, Text, text};

use super::{Base, Checker, Meaning, Part, Type};
use crate::errors::LamportError;
use crate::scd::ast::{Chain, ExprId, ExprKind, Mention};
use crate::scd::errors::ScdError;
use crate::scd::lexer::Kind;

impl Checker<'_, '_> {
    /// Checks that an expression has the type `wanted`, and gives its own.
    pub(super) fn expect(&mut self, id: ExprId, wanted: &Type) -> Type {
        let found = self.expression(id, &wanted.base);
        if found.fits(wanted) {
            return found;
        }
        let report = self.context.mismatch(self.ast[id].span, wanted.quoted(), found.quoted());
        report.help_with(|| advice(&found.base, &wanted.base));
        Base::Unknown.into()
    }

    /// Checks an expression whose value is copied, whatever its type.
    pub(super) fn data(&mut self, id: ExprId) -> Type {
        let found = self.expression(id, &Base::Unknown);
        if found.is_data() {
            return found;
        }
        let report =
            self.context.mismatch(self.ast[id].span, text!("a value", "un valor"), found.quoted());
        report.help_with(|| advice(&found.base, &Base::Unknown));
        Base::Unknown.into()
    }

    /// `likely` is the type that a call of something undefined should give here.
    pub(super) fn expression(&mut self, id: ExprId, likely: &Base) -> Type {
        let span = self.ast[id].span;
        let base = match self.ast[id].kind {
            ExprKind::Mention(mention) => return self.value_of(mention, span, likely),
            ExprKind::Chain(chain) => return self.chain(chain, likely),
            ExprKind::Literal(Kind::IntegerLiteral) => Base::Integer,
            ExprKind::Literal(Kind::RealLiteral) => Base::Real,
            ExprKind::Literal(Kind::CharLiteral) => Base::Char,
            ExprKind::Literal(Kind::StringLiteral) => Base::String,
            ExprKind::Literal(_) => Base::Boolean,
            ExprKind::Unary { operator, operand } => {
                let found = self.expression(
                    operand,
                    if operator.kind == Kind::Not { &Base::Boolean } else { likely },
                );
                match (operator.kind, found.scalar()) {
                    (_, Some(Base::Unknown))
                    | (Kind::Not, Some(Base::Boolean))
                    | (Kind::Minus, Some(Base::Integer | Base::Real)) => found.base,
                    _ => {
                        self.context.bad_operands(
                            operator.span,
                            &[(self.ast[operand].span, found.quoted())],
                        );
                        Base::Unknown
                    }
                }
            }
            ExprKind::List(_) => {
                let what = text!("a list of values", "una lista de valores");
                let place = text!(
                    "here, but only in the declaration of an array",
                    "aquí, sino solo en la declaración de un array"
                );
                self.report(span, ScdError::Misplaced { what, place });
                Base::Unknown
            }
            ExprKind::Error => Base::Unknown,
        };
        base.into()
    }

    fn chain(&mut self, chain: Chain, likely: &Base) -> Type {
        let links = &self.ast[chain.links];
        let likely = match links.first().map(|link| link.operator) {
            Some(Kind::And | Kind::Or) => &Base::Boolean,
            _ if *likely == Base::Real => likely,
            _ => &Base::Integer,
        };
        let (mut left, mut left_span) =
            (self.expression(chain.first, likely), self.ast[chain.first].span);
        for link in links {
            let (right, right_span) =
                (self.expression(link.operand, &left.base), self.ast[link.operand].span);
            let result = result_of(link.operator, &left, &right).unwrap_or_else(|| {
                let operands = [(left_span, left.quoted()), (right_span, right.quoted())];
                self.context
                    .bad_operands(link.span, &operands)
                    .help_with(|| advice(&left.base, &right.base));
                Base::Unknown
            });
            (left, left_span) = (result.into(), left_span.to(right_span));
        }
        left
    }

    /// The type of a variable, a constant, or one of their elements.
    pub(super) fn element(&mut self, mention: Mention, symbol: SymbolId, whole: Type) -> Type {
        let indices = &self.ast[mention.indices];
        indices.iter().for_each(|&index| _ = self.expect(index, &Base::Integer.into()));
        let is_right = match (indices.len(), whole.dimensions.len()) {
            _ if whole.base == Base::Unknown => false,
            _ if mention.arguments.is_some() => {
                self.misused(
                    mention.name,
                    symbol,
                    text!("a procedure or a function", "un procedimiento o una función"),
                );
                false
            }
            (0, _) => true,
            (_, 0) => {
                self.misused(mention.name, symbol, text!("an array", "un array"));
                false
            }
            (given, takes) => {
                self.count(mention.name.span, text!("indices", "índices"), takes, given)
            }
        };
        let found = if indices.is_empty() { whole } else { whole.element() };
        match found.base {
            _ if !is_right => Base::Unknown.into(),
            Base::Semaphore if matches!(self.part, Part::Invariant) => {
                Type { base: Base::Integer, ..found }
            }
            _ => found,
        }
    }

    /// Checks a variable or an element that may be changed, and gives its type.
    pub(super) fn place(&mut self, id: ExprId) -> Type {
        let Some(mention) = self.ast[id].mention() else {
            if self.expression(id, &Base::Unknown).base != Base::Unknown {
                self.report(self.ast[id].span, ScdError::NotAVariable);
            }
            return Base::Unknown.into();
        };
        let Some(symbol) = self.symbol_of(mention) else { return Base::Unknown.into() };
        self.sizes.changed.insert(symbol);
        match &self.scopes[symbol].meaning {
            meaning if let Some(whole) = meaning.data_type() => {
                self.element(mention, symbol, whole.clone())
            }
            meaning => {
                let is_function = matches!(meaning, Meaning::Subprogram(it) if it.result.is_some());
                self.has_returned |= is_function;
                let help = text!(
                    "a function gives its result with `return e`",
                    "una función da su resultado con `return e`"
                );
                self.misused(mention.name, symbol, text!("a variable", "una variable"))
                    .help_with(|| is_function.then_some(help));
                Base::Unknown.into()
            }
        }
    }

    /// Like [`Checker::place`], for one that gets a copy of a value.
    pub(super) fn assignable(&mut self, id: ExprId) -> Type {
        let (found, span) = (self.place(id), self.ast[id].span);
        if found.is_data() {
            return found;
        }
        let fault =
            LamportError::NotAssignable { name: self.context.quote(span), found: found.quoted() };
        let help = (found.base == Base::Semaphore).then(|| {
            text!(
                "give it its first value where it is declared: `var s : semaphore := 1;`",
                "dale su valor inicial al declararlo: `var s : semaphore := 1;`"
            )
        });
        self.context.diagnostics.report(span, fault).help_with(|| help);
        Base::Unknown.into()
    }
}

/// The type of `left operator right`, unless the operator does not take them.
fn result_of(operator: Kind, left: &Type, right: &Type) -> Option<Base> {
    use Base::{Boolean, Char, Condition, Enumeration, Integer, Real, Semaphore, Unknown};
    use Kind::{
        And, Div, Equal, Greater, GreaterEqual, Less, LessEqual, Minus, Mod, NotEqual, Or, Percent,
        Plus, Slash, Star,
    };
    if left.base == Unknown || right.base == Unknown {
        return Some(Unknown);
    }
    let operand = left.scalar().filter(|&it| right.scalar() == Some(it))?;
    match (operator, operand) {
        (_, Semaphore | Condition) => None,
        (Plus | Minus | Star | Slash, Integer | Real)
        | (Div | Mod | Percent, Integer)
        | (And | Or, Boolean) => Some(operand.clone()),
        (Less | LessEqual | Greater | GreaterEqual, Integer | Real | Char | Enumeration(_))
        | (Equal | NotEqual, _) => Some(Boolean),
        _ => None,
    }
}

/// For two types that do not go together.
pub(super) fn advice(first: &Base, second: &Base) -> Option<Text> {
    Some(match (first, second) {
        (Base::Semaphore, _) => text!(
            "a semaphore is used only by `sem_wait(s)` and `sem_signal(s)`",
            "un semáforo solo se usa con `sem_wait(s)` y `sem_signal(s)`"
        ),
        (Base::Condition, _) => text!(
            "a condition is used only by `c.wait()`, `c.signal()` and `c.queue()`",
            "una condición solo se usa con `c.wait()`, `c.signal()` y `c.queue()`"
        ),
        (Base::Integer, Base::Real) | (Base::Real, Base::Integer) => text!(
            "nothing converts between `integer` and `real`: a real literal is `2.0`, not `2`",
            "no hay conversión entre `integer` y `real`: un literal real es `2.0`, no `2`"
        ),
        _ => return None,
    })
}
