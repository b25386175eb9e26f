//! Which sorts each operator takes.

use pl1_core::{Chain, Span, Token};

use super::Checker;
use super::expressions::Hint;
use crate::ast::{ExprId, ExprKind, Link, Selector};
use crate::lexer::Kind::{self, *};
use crate::model::{Function, Shape, SortId, Step, Value, ValueKind};

/// The sorts of the left operand, the right one and the result.
type Signature = [SortId; 3];

fn arithmetic(operator: Kind) -> &'static [Signature] {
    const I: SortId = SortId::INTEGER;
    const R: SortId = SortId::REAL;
    const T: SortId = SortId::TIME;
    const D: SortId = SortId::DURATION;
    match operator {
        Plus => &[[I, I, I], [R, R, R], [D, D, D], [T, D, T], [D, T, T]],
        Minus => &[[I, I, I], [R, R, R], [D, D, D], [T, D, T], [T, T, D]],
        Star => &[[I, I, I], [R, R, R], [D, R, D], [R, D, D]],
        Slash => &[[I, I, I], [R, R, R], [D, R, D]],
        MOD | REM => &[[I, I, I]],
        _ => &[],
    }
}

fn is_comparison(operator: Kind) -> bool {
    matches!(operator, Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual | IN)
}

/// Whether `value` is of `sort` once a number that it takes for a Duration is taken for a Time.
pub(super) fn has_reading(value: &Value, sort: SortId) -> bool {
    let ValueKind::Chain(first, steps) = &value.kind else { return false };
    match (value.sort, sort, &steps[..]) {
        (SortId::TIME, SortId::DURATION, [.., Step { operator: Minus, operand, .. }]) => {
            operand.is_numeral
        }
        (SortId::DURATION, SortId::TIME, [Step { operator: Plus | Minus, .. }]) => first.is_numeral,
        _ => false,
    }
}

impl Checker<'_, '_> {
    pub(super) fn unary(
        &mut self,
        operator: Token<Kind>,
        operand: ExprId,
        hint: Hint,
    ) -> Option<Value> {
        let operand = self.expression(operand, hint);
        let (sort, is_numeral) = (self.system.base(operand.sort), operand.is_numeral);
        let function = match (operator.kind, sort) {
            _ if matches!(self.system.shape(sort), Shape::Unknown) => return None,
            (NOT, SortId::BOOLEAN) => Function::Not,
            (Minus, SortId::INTEGER | SortId::REAL | SortId::DURATION) => Function::Negate,
            _ => {
                self.context
                    .bad_operands(operator.span, &[(operand.span, self.sort_name(operand.sort))]);
                return None;
            }
        };
        Some(Value {
            kind: ValueKind::Apply(function, vec![operand]),
            sort,
            span: operator.span,
            is_numeral,
        })
    }

    pub(super) fn chain(&mut self, chain: &Chain<Kind, ExprId>, hint: Hint) -> Option<Value> {
        let links = &self.ast[chain.links];
        let opening = links.first()?;
        let hint = hint
            .filter(|_| !is_comparison(opening.operator) && !matches!(opening.operator, MOD | REM));
        let (mut left, second) = match opening.operator {
            IN => self.member_and_set(chain.first, opening.operand),
            _ => self.pair(chain.first, opening.operand, hint),
        };
        let mut second = Some(second);
        for link in links {
            let right =
                second.take().unwrap_or_else(|| self.expression(link.operand, Some(left.sort)));
            left = self.step(left, link, right);
        }
        Some(left)
    }

    /// Two values that are likely of one sort. The one that knows its own goes first.
    pub(super) fn pair(&mut self, first: ExprId, second: ExprId, hint: Hint) -> (Value, Value) {
        if self.needs_hint(first) && !self.needs_hint(second) {
            let second = self.expression(second, hint);
            return (self.expression(first, Some(second.sort)), second);
        }
        let first = self.expression(first, hint);
        let second = self.expression(second, Some(first.sort));
        (first, second)
    }

    fn member_and_set(&mut self, member: ExprId, set: ExprId) -> (Value, Value) {
        let set = self.expression(set, None);
        let item = self.system.shape(set.sort).parts().pop();
        (self.expression(member, item), set)
    }

    /// Whether it is made of literals alone.
    fn needs_hint(&mut self, id: ExprId) -> bool {
        let ast = self.ast;
        match &ast[id].kind {
            ExprKind::Token(kind) => matches!(kind, Integer | Real | String),
            ExprKind::Name(path) => !self.is_declared_value(path) && path.qualifiers.is_empty(),
            ExprKind::Unary { operand, .. } => self.needs_hint(*operand),
            ExprKind::Chain(chain) => {
                self.needs_hint(chain.first)
                    && ast[chain.links].iter().all(|link| self.needs_hint(link.operand))
            }
            ExprKind::Selection { base, selectors } => {
                match (self.function_named(*base), &selectors[..]) {
                    (Some(Function::Incl | Function::Del), [Selector::Arguments(arguments)]) => {
                        arguments.last().is_some_and(|&set| self.needs_hint(set))
                    }
                    (function, _) => function == Some(Function::MkString),
                }
            }
            ExprKind::Conditional([_, chosen, other]) => {
                self.needs_hint(*chosen) && self.needs_hint(*other)
            }
            ExprKind::Struct(_) => true,
            _ => false,
        }
    }

    pub(super) fn common_sort(&self, left: &Value, right: &Value) -> SortId {
        if self.can_be(right, left.sort) && !(left.is_numeral && left.sort == SortId::INTEGER)
            || !self.can_be(left, right.sort)
        {
            left.sort
        } else {
            right.sort
        }
    }

    pub(super) fn is_ordered(&self, sort: SortId) -> bool {
        matches!(
            self.system.shape(sort),
            Shape::Integer | Shape::Real | Shape::Character | Shape::Literals(_) | Shape::Unknown
        )
    }

    fn signature(&self, left: &Value, operator: Kind, right: &Value) -> Option<Signature> {
        let common = self.system.base(self.common_sort(left, right));
        let (shape, comparison) = (self.system.shape(common), |sort| [sort, sort, SortId::BOOLEAN]);
        let own = match (operator, shape) {
            (Equal | NotEqual, _) => Some(comparison(common)),
            (IN, _) => match *self.system.shape(right.sort) {
                Shape::Powerset(item) => Some([item, right.sort, SortId::BOOLEAN]),
                _ => None,
            },
            _ if is_comparison(operator) => {
                let has_order = self.is_ordered(common) || matches!(shape, Shape::Powerset(_));
                Some(comparison(if has_order { common } else { SortId::CHARACTER }))
            }
            (AND | OR | XOR | Implies, Shape::Boolean)
            | (AND | OR, Shape::Powerset(_))
            | (Concat, Shape::String(_)) => Some([common; 3]),
            _ => None,
        };
        let signatures = || own.iter().chain(arithmetic(operator)).copied();
        let exact = signatures().find(|&[first, second, _]| {
            self.fits(left.sort, first) && self.fits(right.sort, second)
        });
        exact.or_else(|| {
            signatures()
                .find(|&[first, second, _]| self.can_be(left, first) && self.can_be(right, second))
        })
    }

    /// Adds a link to the chain that `left` is, or starts.
    fn step(&mut self, left: Value, link: &Link, right: Value) -> Value {
        let span: Span = left.span.to(right.span);
        if [&left, &right].iter().any(|it| matches!(self.system.shape(it.sort), Shape::Unknown)) {
            return Value::error(span);
        }
        let Some([first, second, result]) = self.signature(&left, link.operator, &right) else {
            self.context.bad_operands(
                link.span,
                &[&left, &right].map(|it| (it.span, self.sort_name(it.sort))),
            );
            return Value::error(span);
        };
        let is_numeral = left.is_numeral && right.is_numeral && result != SortId::BOOLEAN;
        let step = Step { operator: link.operator, operand: self.convert(right, second), result };
        let kind = match self.convert(left, first) {
            Value { kind: ValueKind::Chain(first, mut steps), .. } => {
                steps.push(step);
                ValueKind::Chain(first, steps)
            }
            left => ValueKind::Chain(Box::new(left), vec![step]),
        };
        Value { kind, sort: result, span, is_numeral }
    }
}
