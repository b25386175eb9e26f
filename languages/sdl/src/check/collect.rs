//! The first pass: builds the hierarchy, with each remote definition in its place, and declares every name.

use indexmap::IndexMap;
use pl1_core::{MAX_SHOWN, Span, Text, spelling};

use super::scopes::{Class, Key, Symbol};
use super::{Checker, Lazy};
use crate::ast::{self, Definition, ExprKind, Group, Instances, Path, SortDefinition, SortForm};
use crate::errors::SdlError;
use crate::lexer::Kind;
use crate::model::{Signal, SignalId, Sort, SortId, Unit, UnitId, Variable, VariableId};

/// What the first pass keeps track of.
#[derive(Default)]
pub(super) struct Collection<'a> {
    /// The definitions after the system that no reference has claimed yet.
    remote: IndexMap<(Class, Key), Vec<&'a ast::Unit>>,
    /// The references that found no definition.
    unanswered: Vec<(Class, Span)>,
    has_gaps: bool,
}

impl Collection<'_> {
    pub(super) fn is_whole(&self) -> bool {
        !self.has_gaps
    }
}

impl<'a> Checker<'a, '_> {
    pub(super) fn collect(&mut self, definitions: &'a [Definition]) -> Collection<'a> {
        let (mut collection, mut system) = (Collection::default(), None);
        for definition in definitions {
            match definition {
                Definition::Unit(unit) if unit.kind == Kind::SYSTEM => system = Some(unit),
                Definition::Unit(unit) => collection
                    .remote
                    .entry(self.unit_key(unit.kind, &unit.path))
                    .or_default()
                    .push(unit),
                Definition::Reference { path, .. } => {
                    _ = self.report(path.name, SdlError::NeverDefined(self.quote(path.name)))
                }
                _ => self.definition(definition, &mut collection),
            }
        }
        match system {
            Some(system) => self.enter(system, None, &mut collection),
            None => collection.has_gaps = true,
        }
        self.report_unpaired(&collection);
        collection
    }

    /// A slip in a name or a qualifier leaves both a reference and a definition alone, and is one mistake.
    fn report_unpaired(&mut self, collection: &Collection) {
        let source = self.context.source;
        let strays = || collection.remote.values().flatten();
        for &(class, span) in &collection.unanswered {
            let (name, fault) = (source.slice(span), SdlError::NeverDefined(self.quote(span)));
            let report = self.context.diagnostics.report(span, fault);
            match collection.remote.get(&(class, Key::of(name))).and_then(|units| units.first()) {
                Some(unit) => {
                    let label = Text::new(
                        "this one's qualifier leads elsewhere",
                        "el calificador de este lleva a otro sitio",
                    );
                    report.label(unit.path.name, label)
                }
                None => report.help_with(|| {
                    let alike = strays().filter(|unit| Class::of_unit(unit.kind) == class);
                    spelling::suggest(name, alike.map(|unit| source.slice(unit.path.name)))
                }),
            };
        }
        // A unit that is missing may be the one that references those of other kinds.
        let is_explained = |unit: &ast::Unit| {
            let own = source.slice(unit.path.name);
            collection.unanswered.iter().take(MAX_SHOWN).any(|&(class, span)| {
                let name = source.slice(span);
                class != Class::of_unit(unit.kind)
                    || name.eq_ignore_ascii_case(own)
                    || spelling::closest(name, [own]).is_some()
            })
        };
        for unit in strays().filter(|unit| collection.is_whole() && !is_explained(unit)) {
            self.report(unit.path.name, SdlError::NeverReferenced(self.quote(unit.path.name)));
        }
    }

    fn unit_key(&self, kind: Kind, path: &Path) -> (Class, Key) {
        (Class::of_unit(kind), self.key(path.name))
    }

    /// `instances` are those of the reference, which the definition need not repeat.
    fn enter(
        &mut self,
        unit: &'a ast::Unit,
        instances: Option<Instances>,
        collection: &mut Collection<'a>,
    ) {
        let (name, outer) = (unit.path.name, self.scopes[self.scope].unit);
        let scope = self.scopes.open(unit.kind, name, Some(self.scope));
        self.declare(Class::of_unit(unit.kind), name, scope.0);
        if unit.kind != Kind::ENVIRONMENT {
            self.check_end_name(name, unit.end_name);
        }
        if !matches!(unit.kind, Kind::SYSTEM | Kind::BLOCK) {
            let model = Unit { name: self.text(name).into(), outer, ..Unit::default() };
            self.scopes[scope].unit = Some(UnitId::add(&mut self.system, model));
            self.bodies.push((scope, unit, unit.instances.or(instances).unwrap_or_default()));
        }
        let entered = self.detour(scope, name, |this| this.contents(unit, collection));
        collection.has_gaps |= entered.is_none();
    }

    fn contents(&mut self, unit: &'a ast::Unit, collection: &mut Collection<'a>) {
        for group in &unit.parameters {
            self.variables(group, false, false);
            let id = self.unit();
            self.system[id].parameters += group.names.len();
        }
        let definitions = &self.ast[unit.definitions];
        let in_place = definitions.iter().filter_map(|definition| match definition {
            Definition::Unit(inner) => Some(self.unit_key(inner.kind, &inner.path)),
            _ => None,
        });
        let in_place: std::collections::HashSet<_> = in_place.collect();
        for definition in definitions {
            match definition {
                Definition::Unit(inner) => self.enter(inner, None, collection),
                Definition::Reference { kind, path, .. }
                    if in_place.contains(&self.unit_key(*kind, path)) => {}
                Definition::Reference { kind, path, instances } => {
                    self.reference(*kind, path, *instances, collection)
                }
                _ => self.definition(definition, collection),
            }
        }
    }

    fn reference(
        &mut self,
        kind: Kind,
        path: &Path,
        instances: Option<Instances>,
        collection: &mut Collection<'a>,
    ) {
        let key = self.unit_key(kind, path);
        if let Some(earlier) = self.scopes[self.scope].symbols.get(&key) {
            return self.redeclared(path.name, earlier.span);
        }
        let candidates = collection.remote.entry(key).or_default();
        let leads_here = |unit: &ast::Unit| {
            let mut around = self.scopes.outwards(self.scope);
            unit.path
                .qualifiers
                .iter()
                .rev()
                .all(|&it| around.next().is_some_and(|scope| self.is_named(scope, it)))
        };
        let mut claimed: Vec<_> = candidates
            .extract_if(.., |unit| !unit.path.qualifiers.is_empty() && leads_here(unit))
            .collect();
        if claimed.is_empty() {
            claimed.extend(candidates.extract_if(.., |unit| unit.path.qualifiers.is_empty()));
        }
        let Some((first, repeated)) = claimed.split_first() else {
            collection.unanswered.push((Class::of_unit(kind), path.name));
            let scope = self.scopes.open(kind, path.name, Some(self.scope));
            return self.declare(Class::of_unit(kind), path.name, scope.0);
        };
        repeated.iter().for_each(|unit| self.redeclared(unit.path.name, first.path.name));
        self.enter(first, instances, collection);
    }

    fn definition(&mut self, definition: &'a Definition, collection: &mut Collection) {
        self.definitions.push((self.scope, definition));
        match definition {
            Definition::Signals { keyword, signals } => {
                for &(name, _) in signals {
                    let signal = Signal {
                        name: self.text(name).into(),
                        sorts: Vec::new(),
                        is_timer: *keyword == Kind::TIMER,
                    };
                    let id = SignalId::add(&mut self.system, signal);
                    self.declare(Class::Signal, name, id.0);
                }
            }
            Definition::SignalList { name, members } => {
                self.declare(Class::SignalList, *name, self.lists.len());
                self.lists.push(Lazy::Waiting(self.scope, members));
            }
            Definition::Link { name, .. } => {
                self.declare(Class::Link, *name, self.definitions.len() - 1)
            }
            Definition::Sort(sort) => collection.has_gaps |= !self.sort_and_literals(sort),
            Definition::Synonyms(synonyms) => {
                for synonym in synonyms {
                    self.declare_value(Class::Synonym, synonym.0, self.synonyms.len());
                    self.synonyms.push(Lazy::Waiting(self.scope, synonym));
                }
            }
            Definition::Variables { is_revealed, is_exported, groups } => {
                groups.iter().for_each(|group| self.variables(group, *is_revealed, *is_exported));
            }
            Definition::Unsupported(span, what) => {
                self.report(*span, SdlError::Unsupported(Text::code(what)));
                collection.has_gaps = true;
            }
            _ => {}
        }
    }

    /// A variable and a synonym stand in the same places, so one scope cannot have both of a name.
    fn declare_value(&mut self, class: Class, name: Span, index: usize) {
        let rival = if class == Class::Synonym { Class::Variable } else { Class::Synonym };
        match self.scopes[self.scope].symbols.get(&(rival, self.key(name))) {
            Some(earlier) => self.redeclared(name, earlier.span),
            None => self.declare(class, name, index),
        }
    }

    fn variables(&mut self, group: &'a Group, is_revealed: bool, is_exported: bool) {
        let Some(unit) = self.scopes[self.scope].unit else { return };
        for path in &group.names {
            let name = self.text(path.name).into();
            let variable = Variable {
                name,
                unit,
                is_in_out: group.is_in_out,
                is_revealed,
                is_exported,
                ..Variable::default()
            };
            let id = VariableId::add(&mut self.system, variable);
            self.system[unit].variables.push(id);
            self.groups.push((self.scope, group));
            self.declare_value(Class::Variable, path.name, id.0);
            if !is_revealed && !is_exported {
                continue;
            }
            if self.system[unit].outer.is_some() {
                let what = Text::new(
                    "a procedure's variable as REVEALED or EXPORTED",
                    "una variable de un procedimiento como REVEALED o EXPORTED",
                );
                self.report(path.name, SdlError::Unsupported(what));
            }
            self.shared.entry(self.key(path.name)).or_default().push(id);
        }
    }

    /// Whether the sort can be translated.
    fn sort_and_literals(&mut self, definition: &'a SortDefinition) -> bool {
        let id = SortId::add(
            &mut self.system,
            Sort { name: self.context.source.slice(definition.name).into(), ..Sort::default() },
        );
        self.sorts.push(Lazy::Waiting(self.scope, definition));
        self.declare(Class::Sort, definition.name, id.0);
        self.check_end_name(definition.name, definition.end_name);
        match &definition.form {
            SortForm::Literals(names) => {
                names.iter().enumerate().for_each(|(index, &span)| {
                    self.add_literal(self.text(span), id, Symbol { span, index })
                });
            }
            SortForm::Generated { generator, arguments, .. } => {
                match (&self.text(*generator).to_ascii_lowercase()[..], &arguments[..]) {
                    ("string", &[_, empty])
                        if matches!(self.ast[empty].kind, ExprKind::Name(_)) =>
                    {
                        let span = self.ast[empty].span;
                        self.add_literal(self.text(span), id, Symbol { span, index: 0 });
                    }
                    ("powerset", _) => {
                        self.add_literal("Empty", id, Symbol { span: Span::default(), index: 0 })
                    }
                    ("string" | "array", _) => {}
                    _ => {
                        let name = self.quote(*generator);
                        let what = pl1_core::text!("the generator {name}", "el generador {name}");
                        let known = pl1_core::text!(
                            "it has `Array`, `String` and `Powerset`",
                            "tiene `Array`, `String` y `Powerset`"
                        );
                        self.report(*generator, SdlError::Unsupported(what)).help(known);
                        return false;
                    }
                }
            }
            _ => {}
        }
        true
    }
}
