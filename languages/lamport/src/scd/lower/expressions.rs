//! Expressions and places.

use pl1_core::Span;
use pl1_core::ir::{self, FunctionId, Operator, Place, Purpose, Scalar};

use super::{INTEGER, Lowering, whole};
use crate::scd::ast::{ExprId, ExprKind};
use crate::scd::check::{Base, Bounds, Meaning, Type, length, literal, operator};
use crate::scd::lexer::Kind;

impl Lowering<'_> {
    pub(super) fn expression(&mut self, id: ExprId) -> ir::Expr {
        let (ast, span) = (self.ast, self.ast[id].span);
        match ast[id].kind {
            ExprKind::Literal(kind) => literal(kind, self.builder.source.slice(span)),
            ExprKind::Mention(mention) => match self.builder.meaning(mention.name) {
                Some(Meaning::Constant(_, Some(value))) => value.clone(),
                Some(Meaning::Variable(_) | Meaning::Parameter(_)) => {
                    ir::Expr::Load(self.place(id).0)
                }
                _ => self.call(mention, span),
            },
            ExprKind::Unary { operator, operand } => {
                let operand = Box::new(self.expression(operand));
                if operator.kind == Kind::Not {
                    ir::Expr::Not(operand)
                } else {
                    ir::Expr::Negate(operand)
                }
            }
            ExprKind::Chain(chain) => {
                ir::Expr::chain(chain.first, &ast[chain.links], operator, |it| self.expression(it))
            }
            ExprKind::List(_) | ExprKind::Error => ir::Expr::Integer(0),
        }
    }

    /// An expression whose value is stored in something of the type `target`.
    pub(super) fn value_for(&mut self, id: ExprId, target: &Type) -> ir::Expr {
        fitted(self.expression(id), target, self.ast[id].span)
    }

    /// The variable or the element that an expression names, and its type.
    pub(super) fn place(&mut self, id: ExprId) -> (Place, Type) {
        let (ast, span) = (self.ast, self.ast[id].span);
        let Some(mention) = ast[id].mention() else {
            return (whole(self.builder.fresh_variable("", INTEGER), span), Base::Integer.into());
        };
        let data_type = self.type_of(mention.name);
        let mut offset = None;
        for (&index, bounds) in ast[mention.indices].iter().zip(&data_type.dimensions) {
            let index = self.index(index, bounds);
            let in_row =
                binary(index, Operator::Subtract, ir::Expr::Integer(*bounds.start()), span);
            let rows = offset.map(|it| {
                binary(it, Operator::Multiply, ir::Expr::Integer(length(bounds) as i32), span)
            });
            offset = Some(match rows {
                Some(rows) => binary(rows, Operator::Add, in_row, span),
                None => in_row,
            });
        }
        let data_type = if offset.is_some() { data_type.element() } else { data_type };
        (self.builder.place(mention.name, offset, span), data_type)
    }

    pub(super) fn index(&mut self, id: ExprId, bounds: &Bounds) -> ir::Expr {
        let (value, span) = (Box::new(self.expression(id)), self.ast[id].span);
        ir::Expr::Within { value, range: bounds.clone(), purpose: Purpose::Index, span }
    }

    /// A value of an enumeration is printed by its name.
    pub(super) fn printable(&mut self, id: ExprId) -> ir::Expr {
        let (value, span) = (self.expression(id), self.ast[id].span);
        match self.bases.get(&span) {
            Some(Base::Enumeration(labels)) => {
                ir::Expr::Call { function: self.namer(labels, span), arguments: vec![value], span }
            }
            _ => value,
        }
    }

    fn namer(&mut self, labels: &[String], span: Span) -> FunctionId {
        *self.namers.entry(labels.as_ptr()).or_insert_with(|| {
            let value = self.builder.fresh_variable("", INTEGER);
            let case = |(number, label): (i32, &String)| {
                (Some(number), vec![ir::Stmt::Return(Some(ir::Expr::Text(label.clone())))])
            };
            let mut namer = ir::Function::default();
            (namer.span, namer.parameters, namer.result) =
                (span, vec![value], Some(ir::Type::Scalar(Scalar::Text)));
            namer.body = vec![ir::Stmt::Switch {
                subject: ir::Expr::Load(whole(value, span)),
                cases: (0..).zip(labels).map(case).collect(),
            }];
            self.builder.module.functions.push(namer);
            FunctionId(self.builder.module.functions.len() - 1)
        })
    }
}

/// A value, checked against the limits of the type that takes it.
pub(super) fn fitted(value: ir::Expr, target: &Type, span: Span) -> ir::Expr {
    let range = target.range.clone().or((target.base == Base::Semaphore).then_some(0..=i32::MAX));
    match range.filter(|_| target.dimensions.is_empty()) {
        Some(range) => {
            ir::Expr::Within { value: Box::new(value), range, purpose: Purpose::Value, span }
        }
        None => value,
    }
}

pub(super) fn binary(left: ir::Expr, operator: Operator, right: ir::Expr, span: Span) -> ir::Expr {
    ir::Expr::Chain { first: Box::new(left), links: vec![(operator, span, right)] }
}
