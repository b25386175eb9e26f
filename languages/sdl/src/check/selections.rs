//! Fields and elements, and the places that can be assigned.

use pl1_core::{Span, Text, text};

use super::Checker;
use super::expressions::Hint;
use super::scopes::Class;
use crate::ast::{ExprId, ExprKind, Selector};
use crate::errors::SdlError;
use crate::model::{Shape, SortId, Value, ValueKind};

impl Checker<'_, '_> {
    pub(super) fn selection(
        &mut self,
        base: ExprId,
        selectors: &[Selector],
        hint: Hint,
    ) -> Option<Value> {
        let (mut value, rest) = match (self.function_named(base), selectors) {
            (Some(function), [Selector::Arguments(arguments), rest @ ..]) => (
                self.apply(
                    function,
                    self.ast[base].span,
                    arguments,
                    hint.filter(|_| rest.is_empty()),
                )?,
                rest,
            ),
            _ => (self.expression(base, None), selectors),
        };
        for selector in rest {
            match selector {
                Selector::Field(name) => value = self.field(value, *name)?,
                Selector::Arguments(indices) => {
                    value = indices
                        .iter()
                        .try_fold(value, |value, &index| self.element(value, index))?
                }
            }
        }
        Some(value)
    }

    fn field(&mut self, base: Value, name: Span) -> Option<Value> {
        let (sort, span) = (self.system.base(base.sort), base.span.to(name));
        let fields = match self.system.shape(sort) {
            Shape::Unknown => return None,
            Shape::Struct(fields) => &fields[..],
            _ => &[],
        };
        if let Some(&index) = self.fields.get(&(sort, self.key(name))) {
            return Some(Value::new(
                ValueKind::Field(Box::new(base), index),
                fields[index].1,
                span,
            ));
        }
        let (fault, written) = (
            SdlError::NoField { sort: self.sort_name(base.sort), field: self.quote(name) },
            self.text(name),
        );
        self.context.diagnostics.report(name, fault).help_with(|| {
            pl1_core::spelling::suggest(written, fields.iter().map(|(name, _)| name.as_str()))
        });
        None
    }

    fn element(&mut self, base: Value, index: ExprId) -> Option<Value> {
        let span = self.ast[index].span;
        let (index_sort, item) = match (self.system.shape(base.sort), &self.ast[index].kind) {
            (Shape::Unknown, _) => return None,
            (Shape::Struct(_), ExprKind::Name(field)) => return self.field(base, field.name),
            (&Shape::Array { index, item }, _) => (index, item),
            (&Shape::String(item), _) => (SortId::INTEGER, item),
            _ => {
                self.context.mismatch(
                    base.span,
                    text!("an array or a string", "un array o una cadena"),
                    self.sort_name(base.sort),
                );
                return None;
            }
        };
        let whole = base.span.to(span);
        Some(Value::new(
            ValueKind::Element(Box::new([base, self.expect(index, index_sort)])),
            item,
            whole,
        ))
    }

    /// A variable, or a part of one.
    pub(super) fn place(&mut self, id: ExprId) -> Value {
        let place = self.expression(id, None);
        let mut root = &place;
        loop {
            root = match &root.kind {
                ValueKind::Field(base, _) => base,
                ValueKind::Element(parts) => &parts[0],
                ValueKind::Variable(id) => {
                    self.uses.write(*id);
                    return place;
                }
                ValueKind::Error => return place,
                kind => {
                    let is = if matches!(kind, ValueKind::Synonym(_)) {
                        Class::Synonym.noun()
                    } else {
                        Text::new("a value", "un valor")
                    };
                    self.wrong_role(root.span, is, Class::Variable.noun());
                    return Value::error(place.span);
                }
            };
        }
    }
}
