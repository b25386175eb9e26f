//! The values that are known before a program runs: constants, and the bounds of types and vectors.

use std::collections::{HashMap, HashSet};

use pl1_core::ir::{self, Operator};
use pl1_core::{Ident, Span, SymbolId, Text, text};

use super::{Base, Bounds, Checker, Meaning};
use crate::scd::ast::{ExprId, ExprKind, Range};
use crate::scd::errors::ScdError;
use crate::scd::lexer::Kind;

/// A variable may serve as a constant, as in `var n : integer := 3`, if nothing changes it.
#[derive(Default)]
pub(super) struct Sizes {
    /// Whether the expression being checked must be constant.
    pub(super) is_wanted: bool,
    pub(super) initial: HashMap<SymbolId, i32>,
    pub(super) changed: HashSet<SymbolId>,
    uses: Vec<(SymbolId, Span)>,
}

impl Checker<'_, '_> {
    /// The constant that `--set` gives for a name.
    pub(super) fn setting(&mut self, name: Ident) -> Option<Meaning> {
        let word = self.context.source.slice(name.span);
        let (own, value) = self.settings.iter().rfind(|(own, _)| own == word)?;
        self.used_settings.insert(own);
        Some(Meaning::Constant(Base::Integer.into(), Some(ir::Expr::Integer(*value))))
    }

    pub(super) fn check_settings(&mut self) {
        for (name, _) in self.settings {
            if self.used_settings.insert(name) {
                self.report(Span::default(), ScdError::UnusedSetting(Text::code(name)));
            }
        }
    }

    pub(super) fn check_sizes(&mut self) {
        for (symbol, span) in std::mem::take(&mut self.sizes.uses) {
            if self.sizes.changed.remove(&symbol) {
                self.report(span, ScdError::NotConstant).help(text!(
                    "this variable changes later: use a `const` here",
                    "esta variable cambia más adelante: usa aquí una `const`"
                ));
            }
        }
    }

    /// Checks an expression that must be constant, and of the type `wanted` if that is known.
    pub(super) fn constant(&mut self, id: ExprId, wanted: Base) -> Meaning {
        let was_wanted = std::mem::replace(&mut self.sizes.is_wanted, true);
        let data_type = self.expect(id, &wanted.into());
        self.sizes.is_wanted = was_wanted;
        let mut uses = Vec::new();
        let value = self.fold(id, &mut uses).filter(|_| data_type.base != Base::Unknown);
        self.sizes.uses.extend(uses);
        if value.is_none() && data_type.base != Base::Unknown {
            self.report(self.ast[id].span, ScdError::NotConstant).help(text!(
                "use numbers and constants, and do not divide by zero",
                "usa números y constantes, y no dividas por cero"
            ));
            return Meaning::Constant(Base::Unknown.into(), None);
        }
        Meaning::Constant(data_type, value)
    }

    pub(super) fn bounds(&mut self, range: Range) -> Option<Bounds> {
        let [from, to] = [range.from, range.to].map(|id| match self.constant(id, Base::Integer) {
            Meaning::Constant(_, Some(ir::Expr::Integer(value))) => Some(value),
            _ => None,
        });
        Some(from?..=to?)
    }

    /// The value of a checked expression, as a literal. The variables that it rests on go in `uses`.
    pub(super) fn fold(&self, id: ExprId, uses: &mut Vec<(SymbolId, Span)>) -> Option<ir::Expr> {
        let expression = &self.ast[id];
        match expression.kind {
            ExprKind::Literal(kind) => {
                Some(literal(kind, self.context.source.slice(expression.span)))
            }
            ExprKind::Mention(mention) if mention.owner.is_none() => {
                let symbol = self.scopes.find(mention.name.name)?;
                if let Meaning::Constant(_, value) = &self.scopes[symbol].meaning {
                    return value.clone();
                }
                let value = *self.sizes.initial.get(&symbol)?;
                uses.push((symbol, expression.span));
                Some(ir::Expr::Integer(value))
            }
            ExprKind::Unary { operand, .. } => match self.fold(operand, uses)? {
                ir::Expr::Integer(value) => Some(ir::Expr::Integer(value.wrapping_neg())),
                ir::Expr::Real(value) => Some(ir::Expr::Real(-value)),
                ir::Expr::Boolean(value) => Some(ir::Expr::Boolean(!value)),
                _ => None,
            },
            ExprKind::Chain(chain) => {
                let mut integer = |id| match self.fold(id, uses)? {
                    ir::Expr::Integer(value) => Some(value),
                    _ => None,
                };
                let first = integer(chain.first)?;
                let mut links = self.ast[chain.links].iter();
                let value = links.try_fold(first, |left, it| {
                    apply(operator(it.operator), left, integer(it.operand)?)
                });
                value.map(ir::Expr::Integer)
            }
            _ => None,
        }
    }
}

fn apply(operator: Operator, left: i32, right: i32) -> Option<i32> {
    match operator {
        Operator::Add => Some(left.wrapping_add(right)),
        Operator::Subtract => Some(left.wrapping_sub(right)),
        Operator::Multiply => Some(left.wrapping_mul(right)),
        Operator::Divide => left.checked_div(right),
        Operator::Remainder => left.checked_rem(right),
        Operator::Modulo => left.checked_rem_euclid(right),
        _ => None,
    }
}

pub(in crate::scd) fn literal(kind: Kind, text: &str) -> ir::Expr {
    match kind {
        // 2147483648 wraps to the lowest integer, which its minus sign then leaves as it is.
        Kind::IntegerLiteral => {
            ir::Expr::Integer(text.parse::<u32>().unwrap_or_default().cast_signed())
        }
        Kind::RealLiteral => ir::Expr::Real(text.parse().unwrap_or_default()),
        Kind::CharLiteral => ir::Expr::Character(text.as_bytes()[1]),
        Kind::StringLiteral => ir::Expr::Text(text[1..text.len() - 1].into()),
        _ => ir::Expr::Boolean(kind == Kind::True),
    }
}

pub(in crate::scd) fn operator(kind: Kind) -> Operator {
    match kind {
        Kind::Plus => Operator::Add,
        Kind::Minus => Operator::Subtract,
        Kind::Star => Operator::Multiply,
        Kind::Slash | Kind::Div => Operator::Divide,
        Kind::Percent => Operator::Remainder,
        Kind::Mod => Operator::Modulo,
        Kind::Equal => Operator::Equal,
        Kind::NotEqual => Operator::NotEqual,
        Kind::Less => Operator::Less,
        Kind::LessEqual => Operator::LessEqual,
        Kind::Greater => Operator::Greater,
        Kind::GreaterEqual => Operator::GreaterEqual,
        Kind::And => Operator::AndThen,
        _ => Operator::OrElse,
    }
}
