//! The predefined operators that are written as calls.

use pl1_core::{Span, text};

use super::Checker;
use super::expressions::Hint;
use crate::ast::{ExprId, ExprKind};
use crate::model::Function::{self, *};
use crate::model::{Shape, SortId, Value, ValueKind};

impl Checker<'_, '_> {
    /// The function that `id` names, unless a variable or a synonym hides it.
    pub(super) fn function_named(&mut self, id: ExprId) -> Option<Function> {
        let ExprKind::Name(path) = &self.ast[id].kind else { return None };
        let function = match &self.text(path.name).to_ascii_lowercase()[..] {
            "float" => Float,
            "fix" => Fix,
            "cast_time" => CastTime,
            "cast_duration" => CastDuration,
            "num" => Num,
            "chr" => Chr,
            "mkstring" => MkString,
            "length" => Length,
            "first" => First,
            "last" => Last,
            "substring" => SubString,
            "incl" => Incl,
            "del" => Del,
            _ => return None,
        };
        (!self.is_indexable(path)).then_some(function)
    }

    pub(super) fn apply(
        &mut self,
        function: Function,
        name: Span,
        arguments: &[ExprId],
        hint: Hint,
    ) -> Option<Value> {
        let takes = match function {
            SubString => 3,
            Incl | Del => 2,
            _ => 1,
        };
        self.check_count(name, takes, arguments.len()).then_some(())?;
        let mut simple = |from, to| (vec![self.expect(arguments[0], from)], to);
        let (values, sort) = match function {
            Float => simple(SortId::INTEGER, SortId::REAL),
            Fix => simple(SortId::REAL, SortId::INTEGER),
            CastTime => simple(SortId::REAL, SortId::TIME),
            CastDuration => simple(SortId::REAL, SortId::DURATION),
            Num => simple(SortId::CHARACTER, SortId::INTEGER),
            Chr => simple(SortId::INTEGER, SortId::CHARACTER),
            MkString => self.make_string(name, arguments[0], hint)?,
            Incl | Del => self.change_set(arguments[0], arguments[1], hint)?,
            _ => self.on_string(function, arguments, hint)?,
        };
        Some(Value::new(ValueKind::Apply(function, values), sort, name))
    }

    fn make_string(
        &mut self,
        name: Span,
        item: ExprId,
        hint: Hint,
    ) -> Option<(Vec<Value>, SortId)> {
        if let Some((sort, &Shape::String(item_sort))) =
            hint.map(|sort| (sort, self.system.shape(sort)))
        {
            return Some((vec![self.expect(item, item_sort)], sort));
        }
        let item = self.expression(item, Some(SortId::CHARACTER));
        match self.strings.get(&self.system.base(item.sort)) {
            Some(&sort) => Some((vec![item], sort)),
            None if item.sort == SortId::UNKNOWN => None,
            None => self.ambiguous(name).and(None),
        }
    }

    fn change_set(
        &mut self,
        member: ExprId,
        set: ExprId,
        hint: Hint,
    ) -> Option<(Vec<Value>, SortId)> {
        let set = self.expression(set, hint);
        let sort = self.system.base(set.sort);
        match *self.system.shape(sort) {
            Shape::Powerset(item) => return Some((vec![self.expect(member, item), set], sort)),
            Shape::Unknown => {}
            _ => {
                _ = self.context.mismatch(
                    set.span,
                    text!("a powerset", "un conjunto"),
                    self.sort_name(sort),
                )
            }
        }
        None
    }

    fn on_string(
        &mut self,
        function: Function,
        arguments: &[ExprId],
        hint: Hint,
    ) -> Option<(Vec<Value>, SortId)> {
        let string = self.expression(arguments[0], hint.filter(|_| function == SubString));
        let sort = self.system.base(string.sort);
        let result = match (function, self.system.shape(sort)) {
            (_, Shape::Unknown) => return None,
            (Length, Shape::String(_)) => SortId::INTEGER,
            (SubString, Shape::String(_)) => sort,
            (_, &Shape::String(item)) => item,
            _ => {
                self.context.mismatch(
                    string.span,
                    text!("a string", "una cadena"),
                    self.sort_name(sort),
                );
                return None;
            }
        };
        let numbers = arguments[1..].iter().map(|&number| self.expect(number, SortId::INTEGER));
        Some((std::iter::once(string).chain(numbers).collect(), result))
    }
}
