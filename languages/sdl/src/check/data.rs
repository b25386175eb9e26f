//! The second pass: sorts, synonyms, and the sorts of signals and variables.

use pl1_core::{SharedError, Span, Text};

use super::scopes::Class;
use super::{Checker, Lazy};
use crate::ast::{self, Definition, ExprId, ExprKind, Group, Path, SortDefinition, SortForm};
use crate::errors::{Limit, SdlError};
use crate::lexer::Kind;
use crate::model::{
    Function, Range, Shape, Sharing, SignalId, SortId, Synonym, SynonymId, Value, ValueKind,
    VariableId,
};

/// How large a sort is, at most.
#[derive(Clone, Copy)]
pub(super) struct Measure {
    depth: usize,
    bytes: usize,
}

impl Measure {
    pub(super) const SIMPLE: Measure = Measure { depth: 0, bytes: 40 };
}

impl Checker<'_, '_> {
    pub(super) fn data(&mut self) {
        for index in 0..self.sorts.len() {
            self.settle_sort(SortId(index), Span::default());
        }
        for index in 0..self.synonyms.len() {
            let id = self.synonym(index, Span::default());
            self.scopes.synonyms.push(id);
        }
        for (index, (scope, group)) in self.groups.clone().into_iter().enumerate() {
            self.scope = scope;
            self.system[VariableId(index)].sort = self.sort(&group.sort);
        }
        let mut signals = (0..).map(SignalId);
        for (scope, definition) in self.definitions.clone() {
            self.scope = scope;
            let Definition::Signals { signals: written, .. } = definition else { continue };
            for ((_, sorts), id) in written.iter().zip(&mut signals) {
                self.system[id].sorts = sorts.iter().map(|sort| self.sort(sort)).collect();
            }
        }
        for (scope, definition) in self.definitions.clone() {
            self.scope = scope;
            match definition {
                Definition::Sort(sort) => self.default_and_constants(sort),
                Definition::Variables { groups, .. } => {
                    groups.iter().for_each(|group| self.initial_values(group))
                }
                Definition::Remote { keyword, groups } => groups
                    .iter()
                    .for_each(|group| self.remote_variables(Sharing::of(*keyword), group)),
                _ => {}
            }
        }
    }

    pub(super) fn sort(&mut self, path: &Path) -> SortId {
        let settled = self
            .resolve(Class::Sort, path)
            .and_then(|index| self.settle_sort(SortId(index), path.name));
        settled.unwrap_or(SortId::UNKNOWN)
    }

    fn settle_sort(&mut self, id: SortId, mention: Span) -> Option<SortId> {
        let (scope, definition) = match self.sorts[id.0] {
            Lazy::Waiting(scope, definition) => (scope, definition),
            Lazy::UnderWay => return self.circular(mention),
            Lazy::Done(_) => return Some(id),
        };
        self.sorts[id.0] = Lazy::UnderWay;
        let shape =
            self.detour(scope, mention, |this| this.shape(id, definition)).unwrap_or_default();
        let parts = shape.parts().into_iter().map(|part| match self.sorts[part.0] {
            Lazy::Done(measure) => measure,
            _ => Measure::SIMPLE,
        });
        let whole = parts.fold(Measure { depth: 0, bytes: 8 }, |all, part| Measure {
            depth: all.depth.max(part.depth + 1),
            bytes: all.bytes + part.bytes,
        });
        let is_flat = matches!(shape, Shape::Struct(_) | Shape::Syntype(_));
        let measure =
            Measure { bytes: if is_flat { whole.bytes } else { Measure::SIMPLE.bytes }, ..whole };
        let limits = [(measure.depth, Limit::Definitions), (measure.bytes, Limit::ValueBytes)];
        if let Some((_, limit)) = limits.into_iter().find(|&(size, limit)| size > limit as usize) {
            self.exceed(definition.name, limit);
            self.sorts[id.0] = Lazy::Done(Measure::SIMPLE);
            return Some(id);
        }
        if let Shape::String(item) = shape {
            self.strings.entry(self.system.base(item)).or_insert(id);
        }
        (self.system[id].shape, self.sorts[id.0]) = (shape, Lazy::Done(measure));
        Some(id)
    }

    fn shape(&mut self, id: SortId, definition: &SortDefinition) -> Shape {
        match &definition.form {
            SortForm::Literals(names) => {
                Shape::Literals(names.iter().map(|&name| self.text(name).into()).collect())
            }
            SortForm::Syntype(parent) => Shape::Syntype(self.sort(parent)),
            SortForm::Struct(groups) => self.fields(id, groups),
            SortForm::Generated { element: Some(item), .. } => {
                Shape::Array { index: SortId::INTEGER, item: self.sort(item) }
            }
            SortForm::Generated { generator, arguments, .. } => {
                match (&self.text(*generator).to_ascii_lowercase()[..], &arguments[..]) {
                    ("array", &[index, item]) => Shape::Array {
                        index: self.sort_argument(index),
                        item: self.sort_argument(item),
                    },
                    ("string", &[item, _]) => Shape::String(self.sort_argument(item)),
                    ("powerset", &[item]) => Shape::Powerset(self.sort_argument(item)),
                    (name, _) => {
                        self.check_count(
                            *generator,
                            if name == "powerset" { 1 } else { 2 },
                            arguments.len(),
                        );
                        Shape::Unknown
                    }
                }
            }
        }
    }

    fn fields(&mut self, id: SortId, groups: &[Group]) -> Shape {
        let (mut fields, mut spans) = (Vec::new(), Vec::new());
        for group in groups {
            let sort = self.sort(&group.sort);
            for &Path { name, .. } in &group.names {
                if let Some(earlier) = self.fields.insert((id, self.key(name)), fields.len()) {
                    self.redeclared(name, spans[earlier]);
                }
                fields.push((self.text(name).into(), sort));
                spans.push(name);
            }
        }
        Shape::Struct(fields)
    }

    fn sort_argument(&mut self, argument: ExprId) -> SortId {
        let ast::Expr { kind, span } = &self.ast[argument];
        if let ExprKind::Name(path) = kind {
            return self.sort(path);
        }
        self.wrong_role(*span, Text::new("a value", "un valor"), Class::Sort.noun());
        SortId::UNKNOWN
    }

    pub(super) fn wrong_role(&mut self, span: Span, is: Text, expected: Text) {
        self.report(span, SharedError::WrongRole { name: self.quote(span), is, expected });
    }

    pub(super) fn synonym(&mut self, index: usize, mention: Span) -> Option<SynonymId> {
        let (scope, (name, sort, value)) = match self.synonyms[index] {
            Lazy::Waiting(scope, definition) => (scope, definition),
            Lazy::UnderWay => return self.circular(mention),
            Lazy::Done(id) => return Some(id),
        };
        self.synonyms[index] = Lazy::UnderWay;
        let checked = self.detour(scope, mention, |this| {
            let sort = sort.as_ref().map(|sort| this.sort(sort));
            let value = this.constant(|this| match sort {
                Some(sort) => Value { is_numeral: false, ..this.expect(*value, sort) },
                None => this.expression(*value, None),
            });
            (sort.unwrap_or(value.sort), value)
        });
        let (sort, value) = checked.unwrap_or((SortId::UNKNOWN, Value::error(*name)));
        let synonym =
            Synonym { name: self.text(*name).into(), sort, folded: self.fold(&value), value };
        let id = SynonymId::add(&mut self.system, synonym);
        self.synonyms[index] = Lazy::Done(id);
        Some(id)
    }

    pub(super) fn constant<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.needs_constant, true);
        let checked = check(self);
        self.needs_constant = outer;
        checked
    }

    /// The value of an Integer made of numbers, synonyms and arithmetic.
    pub(super) fn fold(&self, value: &Value) -> Option<i64> {
        match &value.kind {
            _ if self.system.base(value.sort) != SortId::INTEGER => None,
            ValueKind::Integer(number) => Some(*number),
            ValueKind::Synonym(id) => self.system[*id].folded,
            ValueKind::Apply(Function::Negate, operands) => self.fold(&operands[0])?.checked_neg(),
            ValueKind::Chain(first, steps) => {
                steps.iter().try_fold(self.fold(first)?, |left, step| {
                    let right = self.fold(&step.operand)?;
                    match step.operator {
                        Kind::Plus => left.checked_add(right),
                        Kind::Minus => left.checked_sub(right),
                        Kind::Star => left.checked_mul(right),
                        Kind::Slash => left.checked_div(right),
                        Kind::REM => left.checked_rem(right),
                        _ => left.checked_rem_euclid(right),
                    }
                })
            }
            _ => None,
        }
    }

    fn default_and_constants(&mut self, definition: &SortDefinition) {
        let symbol = self.scopes[self.scope].symbols[&(Class::Sort, self.key(definition.name))];
        if symbol.span != definition.name {
            return;
        }
        let id = SortId(symbol.index);
        self.constant(|this| {
            this.system[id].default = definition.default.map(|value| this.expect(value, id));
            this.system[id].constants = this.ranges(&definition.constants, id);
            if let SortForm::Generated { arguments, element: Some(_), .. } = &definition.form {
                arguments.iter().for_each(|&size| _ = this.expect(size, SortId::INTEGER));
            }
        });
    }

    pub(super) fn ranges(&mut self, ranges: &[ast::Range], sort: SortId) -> Vec<Range> {
        let mut bound = |operator: Kind, value: ExprId| {
            let value = self.expect(value, sort);
            if !matches!(operator, Kind::Equal | Kind::NotEqual) && !self.is_ordered(sort) {
                self.report(
                    value.span,
                    SharedError::BadOperands {
                        operator: Text::new("a range", "un rango"),
                        operands: self.sort_name(sort),
                    },
                );
            }
            (operator, value)
        };
        let range = |range: &ast::Range| match *range {
            ast::Range::Between(low, high) => {
                vec![bound(Kind::GreaterEqual, low), bound(Kind::LessEqual, high)]
            }
            ast::Range::Compared(operator, value) => vec![bound(operator, value)],
        };
        ranges.iter().map(range).collect()
    }

    /// The first variable of a group gets the value, and the others get a copy of it.
    fn initial_values(&mut self, group: &Group) {
        let Some(initial) = group.initial else { return };
        let mut first = None;
        for path in &group.names {
            let Some((_, symbol)) =
                self.find(&[Class::Variable], path).filter(|(_, it)| it.span == path.name)
            else {
                continue;
            };
            let id = VariableId(symbol.index);
            let sort = self.system[id].sort;
            self.system[id].initial = Some(match first {
                Some(first) => Value::new(ValueKind::Variable(first), sort, path.name),
                None => self.expect(initial, sort),
            });
            first.get_or_insert(id);
        }
    }

    fn remote_variables(&mut self, sharing: Sharing, group: &Group) {
        let sort = self.sort(&group.sort);
        for path in &group.names {
            let mut variables = self.shared_variables(sharing, path);
            let Some(&other) = variables.first() else { continue };
            variables.retain(|&it| self.fits(self.system[it].sort, sort));
            if variables.is_empty() {
                self.context.mismatch(
                    group.sort.name,
                    self.sort_name(self.system[other].sort),
                    self.sort_name(sort),
                );
            }
            self.remote.insert((self.scope, sharing, self.key(path.name)), variables);
        }
    }

    /// The variables that an `IMPORT` or a `VIEW` of `path` may mean, or an error.
    pub(super) fn shared_variables(&mut self, sharing: Sharing, path: &Path) -> Vec<VariableId> {
        let owner = self.qualified(&path.qualifiers).ok().and_then(|scope| self.scopes[scope].unit);
        let is_meant = |id: &VariableId| {
            let variable = &self.system[*id];
            let is_shared = if sharing == Sharing::Revealed {
                variable.is_revealed
            } else {
                variable.is_exported
            };
            is_shared && (path.qualifiers.is_empty() || owner == Some(variable.unit))
        };
        let all = self.shared.get(&self.key(path.name)).into_iter().flatten();
        let variables: Vec<_> = all.copied().filter(is_meant).collect();
        if variables.is_empty() && self.undeclared.insert((Class::Variable, self.key(path.name))) {
            let quality = if sharing == Sharing::Revealed { "REVEALED" } else { "EXPORTED" };
            self.report(path.name, SdlError::NotShared { name: self.quote(path.name), quality });
        }
        if self.afford(variables.len(), path.name) { variables } else { Vec::new() }
    }
}
