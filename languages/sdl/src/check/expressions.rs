//! Expressions. A literal may have several sorts, so each check takes a hint of the one that is wanted.

use pl1_core::{SharedError, Span, Text, text};

use super::Checker;
use super::operators::has_reading;
use super::scopes::{Class, Symbol};
use crate::ast::{Expr, ExprId, ExprKind, Path};
use crate::errors::{Limit, SdlError};
use crate::lexer::Kind;
use crate::model::{Function, Shape, Sharing, SortId, Value, ValueKind, VariableId};

pub(super) type Hint = Option<SortId>;

const VALUES: &[Class] = &[Class::Variable, Class::Synonym];

impl Checker<'_, '_> {
    pub(super) fn expect(&mut self, id: ExprId, sort: SortId) -> Value {
        let value = self.expression(id, Some(sort));
        self.convert(value, sort)
    }

    pub(super) fn fits(&self, found: SortId, wanted: SortId) -> bool {
        let is_unknown = |sort| matches!(self.system.shape(sort), Shape::Unknown);
        self.system.base(found) == self.system.base(wanted)
            || is_unknown(found)
            || is_unknown(wanted)
    }

    pub(super) fn can_be(&self, value: &Value, sort: SortId) -> bool {
        self.fits(value.sort, sort)
            || match (&value.kind, self.system.shape(sort)) {
                (ValueKind::Text(text), Shape::Character) => text.chars().count() == 1,
                (_, Shape::Real) => value.is_numeral,
                _ => false,
            }
    }

    /// `value` as one of `sort`, or an error.
    pub(super) fn convert(&mut self, value: Value, sort: SortId) -> Value {
        let Value { span, is_numeral, .. } = value;
        if !self.can_be(&value, sort) && !has_reading(&value, self.system.base(sort)) {
            let report =
                self.context.mismatch(span, self.sort_name(sort), self.sort_name(value.sort));
            report.help_with(|| conversion(self.system.base(value.sort), self.system.base(sort)));
            return Value::error(span);
        }
        let kind = match value.kind {
            _ if self.fits(value.sort, sort) => return value,
            ValueKind::Text(text) => {
                ValueKind::Integer(text.chars().next().map_or(0, |only| only as i64))
            }
            _ if value.sort == SortId::INTEGER => ValueKind::Apply(Function::Float, vec![value]),
            kind => kind,
        };
        Value { kind, sort, span, is_numeral }
    }

    pub(super) fn expression(&mut self, id: ExprId, hint: Hint) -> Value {
        let Expr { kind, span } = &self.ast[id];
        if self.open_operators >= Limit::Operators as usize {
            self.exceed(*span, Limit::Operators);
            return Value::error(*span);
        }
        self.open_operators += 1;
        let hint = hint.map(|sort| self.system.base(sort));
        let value = match kind {
            ExprKind::Token(token) => self.token(*token, *span, hint),
            ExprKind::Name(path) => self.name(path, hint),
            ExprKind::Selection { base, selectors } => self.selection(*base, selectors, hint),
            ExprKind::Unary { operator, operand } => self.unary(*operator, *operand, hint),
            ExprKind::Chain(chain) => self.chain(chain, hint),
            ExprKind::Conditional(parts) => self.conditional(*parts, hint),
            ExprKind::Struct(values) => self.struct_value(values, *span, hint),
            _ => self.imperative(kind, *span),
        };
        self.open_operators -= 1;
        let mut value = value.unwrap_or(Value::error(*span));
        value.span = *span;
        value
    }

    /// A value that only a running instance has.
    fn changing(&mut self, kind: ValueKind, sort: SortId, span: Span) -> Option<Value> {
        if self.needs_constant {
            self.report(span, SdlError::NotConstant(self.quote(span)));
            return None;
        }
        self.has_watched |=
            matches!(kind, ValueKind::Any | ValueKind::Own(Kind::NOW) | ValueKind::Remote { .. });
        Some(Value::new(kind, sort, span))
    }

    fn token(&mut self, token: Kind, span: Span, hint: Hint) -> Option<Value> {
        let (text, shape) = (self.text(span), hint.map(|sort| self.system.shape(sort)));
        let wants_real = matches!(shape, Some(Shape::Real));
        let path = Path { qualifiers: Vec::new(), name: span };
        if let Some(literal) = hint
            .filter(|_| matches!(shape, Some(Shape::Literals(_))))
            .and_then(|sort| self.literal_of(sort, &path))
        {
            return Some(literal);
        }
        let numeral = |kind, sort| Value { kind, sort, span, is_numeral: true };
        let number = match token {
            Kind::Integer if !wants_real => {
                text.parse().ok().map(|it| numeral(ValueKind::Integer(it), SortId::INTEGER))
            }
            Kind::Integer | Kind::Real => text
                .parse()
                .ok()
                .filter(|it: &f64| it.is_finite())
                .map(|it| numeral(ValueKind::Real(it), SortId::REAL)),
            Kind::String => {
                let value = self.string(span);
                let is_character =
                    hint == Some(SortId::CHARACTER) && self.can_be(&value, SortId::CHARACTER);
                return Some(if is_character {
                    self.convert(value, SortId::CHARACTER)
                } else {
                    value
                });
            }
            _ => {
                return self.changing(
                    ValueKind::Own(token),
                    if token == Kind::NOW { SortId::TIME } else { SortId::PID },
                    span,
                );
            }
        };
        if number.is_none() {
            self.report(
                span,
                SharedError::NumberTooLarge { number: self.quote(span), limit: i64::MAX as u64 },
            );
        }
        number
    }

    pub(super) fn string(&self, span: Span) -> Value {
        let quoted = self.text(span);
        Value::new(
            ValueKind::Text(quoted[1..quoted.len() - 1].replace("''", "'")),
            SortId::CHARSTRING,
            span,
        )
    }

    fn literal(&self, sort: SortId, symbol: Symbol, span: Span) -> Value {
        let is_empty = matches!(self.system.shape(sort), Shape::String(_) | Shape::Powerset(_));
        Value::new(
            if is_empty { ValueKind::Empty } else { ValueKind::Integer(symbol.index as i64) },
            sort,
            span,
        )
    }

    fn literal_of(&self, sort: SortId, path: &Path) -> Option<Value> {
        let (key, sight) = (self.key(path.name), self.sight(Class::Synonym, &path.qualifiers));
        let symbol = sight
            .into_iter()
            .find_map(|scope| self.scopes[scope].literals.get(&key)?.get(&sort))?;
        Some(self.literal(sort, *symbol, path.name))
    }

    pub(super) fn is_declared_value(&mut self, path: &Path) -> bool {
        self.find(VALUES, path).is_some()
    }

    /// Whether `path(...)` is an element. A variable called `length` does not hide `Length(s)`.
    pub(super) fn is_indexable(&mut self, path: &Path) -> bool {
        match self.find(VALUES, path) {
            Some((Class::Variable, symbol)) => {
                !self.system.shape(self.system[VariableId(symbol.index)].sort).parts().is_empty()
            }
            found => found.is_some(),
        }
    }

    fn name(&mut self, path: &Path, hint: Hint) -> Option<Value> {
        if let [outer @ .., (Kind::TYPE, sort)] = &path.qualifiers[..] {
            let sort = self.sort(&Path { qualifiers: outer.to_vec(), name: *sort });
            let value = self.name(
                &Path { qualifiers: Vec::new(), name: path.name },
                Some(self.system.base(sort)),
            )?;
            return Some(self.convert(Value { span: path.name, ..value }, sort));
        }
        let literal = hint.and_then(|sort| self.literal_of(sort, path));
        let value = match self.find(VALUES, path) {
            Some((Class::Variable, Symbol { index, .. }))
                if !self.needs_constant || literal.is_none() =>
            {
                self.changing(
                    ValueKind::Variable(VariableId(index)),
                    self.system[VariableId(index)].sort,
                    path.name,
                )?
            }
            Some((Class::Synonym, Symbol { index, .. })) => {
                let id = self.synonym(index, path.name)?;
                let synonym = &self.system[id];
                Value {
                    kind: ValueKind::Synonym(id),
                    sort: synonym.sort,
                    span: path.name,
                    is_numeral: synonym.value.is_numeral,
                }
            }
            _ => return literal.or_else(|| self.lone_literal(path, hint)),
        };
        let value = literal.filter(|literal| !self.fits(value.sort, literal.sort)).unwrap_or(value);
        if let ValueKind::Variable(id) = value.kind {
            self.uses.mention(id, path.name);
        }
        Some(value)
    }

    /// A literal that the hint does not have.
    fn lone_literal(&mut self, path: &Path, hint: Hint) -> Option<Value> {
        let (key, sight) = (self.key(path.name), self.sight(Class::Synonym, &path.qualifiers));
        let Some(sorts) = sight.into_iter().find_map(|scope| self.scopes[scope].literals.get(&key))
        else {
            self.not_found(Class::Variable, path);
            return None;
        };
        let (&sort, &symbol) = sorts.first()?;
        match (sorts.len(), hint) {
            (2.., None) => self.ambiguous(path.name),
            _ => Some(self.literal(sort, symbol, path.name)),
        }
    }

    pub(super) fn ambiguous(&mut self, span: Span) -> Option<Value> {
        self.report(span, SdlError::Ambiguous(self.quote(span)));
        None
    }

    fn conditional(
        &mut self,
        [condition, chosen, other]: [ExprId; 3],
        hint: Hint,
    ) -> Option<Value> {
        let condition = self.expect(condition, SortId::BOOLEAN);
        let (chosen, other) = self.pair(chosen, other, hint);
        let sort = self.common_sort(&chosen, &other);
        let (span, is_numeral) = (condition.span, chosen.is_numeral && other.is_numeral);
        let kind = ValueKind::Conditional(Box::new([
            condition,
            self.convert(chosen, sort),
            self.convert(other, sort),
        ]));
        Some(Value { kind, sort: self.system.base(sort), span, is_numeral })
    }

    fn struct_value(&mut self, values: &[ExprId], span: Span, hint: Hint) -> Option<Value> {
        let Some(sort) = hint else { return self.ambiguous(span) };
        let (parts, is_array) = match self.system.shape(sort) {
            Shape::Unknown => return None,
            shape @ Shape::Struct(_) => (shape.parts(), false),
            &Shape::Array { item, .. } => (vec![item], true),
            _ => {
                self.context.mismatch(
                    span,
                    self.sort_name(sort),
                    text!("a struct value", "un valor de estructura"),
                );
                return None;
            }
        };
        if parts.len() != values.len() {
            self.report(
                span,
                SharedError::ArgumentCount {
                    name: self.sort_name(sort),
                    takes: parts.len(),
                    given: values.len(),
                },
            );
            return None;
        }
        let mut values: Vec<Value> =
            values.iter().zip(parts).map(|(&value, sort)| self.expect(value, sort)).collect();
        Some(Value::new(
            if is_array {
                ValueKind::Filled(Box::new(values.pop()?))
            } else {
                ValueKind::Struct(values)
            },
            sort,
            span,
        ))
    }

    /// `ANY`, `ACTIVE`, `IMPORT` and `VIEW`.
    fn imperative(&mut self, kind: &ExprKind, span: Span) -> Option<Value> {
        // Synonyms are checked before the signals and variables that these name.
        self.changing(ValueKind::Error, SortId::UNKNOWN, span)?;
        let (kind, sort) = match kind {
            ExprKind::Any(sort) => (ValueKind::Any, self.sort(sort)),
            ExprKind::Active(call) => self
                .timer(call)
                .map(|(timer, arguments)| (ValueKind::Active(timer, arguments), SortId::BOOLEAN))?,
            ExprKind::Remote { keyword, path, instance } => {
                let (sharing, key) = (Sharing::of(*keyword), self.key(path.name));
                let instance = instance.map(|it| Box::new(self.expect(it, SortId::PID)));
                let listed = self
                    .scopes
                    .outwards(self.scope)
                    .find_map(|scope| self.remote.get(&(scope, sharing, key.clone())));
                let listed = listed.filter(|_| path.qualifiers.is_empty()).cloned();
                let mut variables = listed.unwrap_or_else(|| self.shared_variables(sharing, path));
                let sort = self.system[*variables.first()?].sort;
                variables.retain(|&it| self.fits(self.system[it].sort, sort));
                self.afford(variables.len(), span)
                    .then_some((ValueKind::Remote { sharing, variables, instance }, sort))?
            }
            _ => return None,
        };
        self.changing(kind, sort, span)
    }
}

/// How to make a value of one sort into one of another.
fn conversion(found: SortId, wanted: SortId) -> Option<Text> {
    let cast = match (found, wanted) {
        (SortId::INTEGER, SortId::REAL) => "Float",
        (SortId::REAL, SortId::INTEGER) => "Fix",
        (SortId::REAL, SortId::TIME) => "CAST_TIME",
        (SortId::REAL, SortId::DURATION) => "CAST_DURATION",
        (SortId::CHARACTER, SortId::CHARSTRING) => "MkString",
        (SortId::DURATION, SortId::TIME) => {
            return Some(text!(
                "that long from now is `NOW + ...`",
                "dentro de ese plazo es `NOW + ...`"
            ));
        }
        _ => return None,
    };
    Some(text!("convert it with `{cast}(...)`", "conviértelo con `{cast}(...)`"))
}
