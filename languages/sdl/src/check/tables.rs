//! The `symbols` artefact: a table for each unit, and under it one for each of its states.

use indexmap::IndexSet;
use pl1_core::{Entry, Reference, Source, Table, Tables, Text};

use super::scopes::{Class, Scope, ScopeId, Scopes, Symbol};
use crate::lexer::Kind;
use crate::model::{
    Action, ActionKind, Reaction, Shape, SignalId, SortId, State, System, Unit, VariableId,
};

impl Scopes {
    pub(crate) fn tables(&self, system: &System, source: &Source) -> Tables {
        let (mut tables, mut places) = (Tables::default(), vec![None; self.all.len()]);
        for (index, scope) in self.all.iter().enumerate().skip(ScopeId::SYSTEM.0) {
            let place = tables.tables.len();
            let parent = scope.parent.and_then(|parent| places[parent.0]);
            let mut table =
                Table::new(unit_word(scope.kind), Some(source.slice(scope.name).into()), parent);
            let symbols = scope
                .symbols
                .iter()
                .map(|(&(class, _), &symbol)| (self.entry(class, symbol, system), symbol.span));
            table.entries = symbols
                .chain(literals(scope, system))
                .map(|(entry, span)| entry.named(source.slice(span), span))
                .collect();
            tables.tables.push(table);
            places[index] = Some(place);
            if let Some(unit) = scope.unit.map(|unit| &system[unit]) {
                let ends: Vec<String> =
                    unit.transitions.iter().map(|it| ends(&it.actions, unit)).collect();
                tables.tables.extend(
                    unit.states.iter().map(|state| behaviour(state, unit, &ends, system, place)),
                );
            }
        }
        let reference = |&(span, scope, entry): &(_, ScopeId, _)| {
            Some(Reference::new(span, places[scope.0]?, entry))
        };
        tables.references = self.references.iter().filter_map(reference).collect();
        tables.references.sort_by_key(|it| it.span);
        tables.references.dedup();
        tables
    }

    fn entry(&self, class: Class, Symbol { index, .. }: Symbol, system: &System) -> Entry {
        let names = |sorts: &mut dyn Iterator<Item = SortId>| {
            sorts.map(|sort| name(sort, system)).collect()
        };
        match class {
            Class::Block | Class::Process | Class::Procedure => {
                let scope = &self[ScopeId(index)];
                let entry = Entry::new(unit_word(scope.kind));
                let Some(unit) = scope.unit.map(|unit| &system[unit]) else { return entry };
                entry.signature(
                    names(&mut unit.variables[..unit.parameters].iter().map(|&it| system[it].sort)),
                    None,
                )
            }
            Class::Signal => {
                let signal = &system[SignalId(index)];
                Entry::new(if signal.is_timer { "timer" } else { "signal" })
                    .signature(names(&mut signal.sorts.iter().copied()), None)
            }
            Class::SignalList => Entry::new("signallist"),
            Class::Link => Entry::new("path"),
            Class::Sort => {
                Entry::new("sort").typed(definition(&system[SortId(index)].shape, system))
            }
            Class::Synonym => {
                let Some(synonym) =
                    self.synonyms.get(index).copied().flatten().map(|id| &system[id])
                else {
                    return Entry::new("synonym");
                };
                synonym
                    .folded
                    .into_iter()
                    .fold(Entry::new("synonym").typed(name(synonym.sort, system)), Entry::valued)
            }
            Class::Variable => {
                let variable = &system[VariableId(index)];
                let is_parameter = system[variable.unit].has_parameter(VariableId(index));
                Entry::new(if is_parameter { "parameter" } else { "variable" })
                    .typed(name(variable.sort, system))
            }
            Class::State => Entry::new("state"),
            Class::Label => Entry::new("label"),
        }
    }
}

fn unit_word(kind: Kind) -> &'static str {
    match kind {
        Kind::SYSTEM => "system",
        Kind::BLOCK => "block",
        Kind::PROCESS => "process",
        Kind::PROCEDURE => "procedure",
        _ => "environment",
    }
}

fn name(sort: SortId, system: &System) -> String {
    Text::excerpt(&system[sort].name)
}

fn literals<'s>(
    scope: &'s Scope,
    system: &'s System,
) -> impl Iterator<Item = (Entry, pl1_core::Span)> + 's {
    let written =
        scope.literals.values().flatten().filter(|(_, symbol)| !symbol.span.range().is_empty());
    written.map(|(&sort, symbol)| (Entry::new("literal").typed(name(sort, system)), symbol.span))
}

fn definition(shape: &Shape, system: &System) -> String {
    let parts =
        shape.parts().into_iter().map(|part| name(part, system)).collect::<Vec<_>>().join(", ");
    match shape {
        Shape::Literals(_) => "LITERALS".into(),
        Shape::Struct(_) => format!("STRUCT({parts})"),
        Shape::String(_) => format!("String({parts})"),
        Shape::Powerset(_) => format!("Powerset({parts})"),
        Shape::Array { .. } => format!("Array({parts})"),
        _ => parts,
    }
}

/// The ways in which a transition can end.
fn ends(actions: &[Action], unit: &Unit) -> String {
    let (mut pending, mut ends): (Vec<&Action>, _) =
        (actions.iter().rev().collect(), IndexSet::new());
    while let Some(action) = pending.pop() {
        ends.insert(match &action.kind {
            ActionKind::NextState(state) => state.map_or("-", |state| &unit.states[state].name),
            ActionKind::Join(_) => "JOIN",
            ActionKind::Return => "RETURN",
            ActionKind::Stop => "STOP",
            ActionKind::Decision { answers, otherwise, .. } => {
                pending.extend(
                    answers.iter().map(|(_, answer)| answer).chain(otherwise).flatten().rev(),
                );
                continue;
            }
            _ => continue,
        });
    }
    Text::excerpt(&Vec::from_iter(ends).join(", "))
}

/// One row of the state × signal table.
fn behaviour(state: &State, unit: &Unit, ends: &[String], system: &System, parent: usize) -> Table {
    let leading = |role, transition: usize| {
        let mut entry = Entry::new(role).named("-", unit.transitions[transition].span);
        entry.returns = Some(ends[transition].clone());
        entry
    };
    let rules = state.rules.iter().map(|(signal, rule)| {
        let entry = match rule.reaction {
            Reaction::Input { transition, is_priority } => {
                leading(if is_priority { "priority" } else { "input" }, transition)
            }
            Reaction::Save => Entry::new("save"),
        };
        entry.named(Text::excerpt(signal.map_or("*", |it| &system[it].name)), rule.span)
    });
    let mut table = Table::new("state", Some(state.name.clone()), Some(parent));
    table.entries.extend(rules);
    table
        .entries
        .extend(state.continuous.iter().map(|&(_, transition)| leading("continuous", transition)));
    table
        .entries
        .extend(state.spontaneous.iter().map(|&transition| leading("spontaneous", transition)));
    table
}
