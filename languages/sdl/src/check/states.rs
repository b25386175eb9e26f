//! The bodies of processes and procedures: their states, and what each does with each signal.

use std::collections::HashSet;

use pl1_core::{Span, Text};

use super::Checker;
use super::actions::Beginning;
use super::scopes::{Class, Key};
use crate::ast::{self, ActionKind, ExprKind, Instances, Part, Trigger};
use crate::errors::{Limit, SdlError};
use crate::lexer::Kind;
use crate::model::{Reaction, Rule, SignalId, SortId, State, Transition};

impl Checker<'_, '_> {
    pub(super) fn bodies(&mut self) {
        let mut total = 0;
        for (scope, unit, instances) in self.bodies.clone() {
            self.scope = scope;
            if unit.kind != Kind::PROCEDURE {
                total = self.instances(unit, instances).saturating_add(total);
                if total > Limit::Instances as i64 {
                    self.exceed(unit.path.name, Limit::Instances);
                }
            }
            self.members(&unit.signal_set);
            self.body(unit);
        }
    }

    /// How many exist at the start.
    fn instances(&mut self, unit: &ast::Unit, instances: Instances) -> i64 {
        let initial = instances.initial.and_then(|it| self.known_integer(it)).unwrap_or(1);
        let most = instances.most.and_then(|it| self.known_integer(it)).unwrap_or(i64::MAX);
        if initial < 0 || most < initial.max(1) {
            self.report(
                unit.path.name,
                SdlError::BadInstances { initial, most: most.min(Limit::Instances as i64) },
            );
        }
        let id = self.unit();
        (self.system[id].initial, self.system[id].most) = (initial, most);
        initial
    }

    /// An Integer that is needed before the run.
    fn known_integer(&mut self, id: ast::ExprId) -> Option<i64> {
        let value = self.constant(|this| this.expect(id, SortId::INTEGER));
        let number = self.fold(&value);
        if number.is_none() && value.sort != SortId::UNKNOWN {
            self.report(value.span, SdlError::NotConstant(self.quote(value.span)));
        }
        number
    }

    /// A number too large for an Integer is as good as no priority.
    fn priority(&mut self, id: ast::ExprId) -> Option<i64> {
        match self.ast[id].kind {
            ExprKind::Token(Kind::Integer) => self.text(self.ast[id].span).parse().ok(),
            _ => self.known_integer(id),
        }
    }

    fn body(&mut self, unit: &ast::Unit) {
        let (id, ast) = (self.unit(), self.ast);
        let Some((span, start)) = unit.start else { return };
        self.declare_labels(start);
        for state in &ast[unit.states] {
            state.names.iter().filter(|_| !state.is_all).for_each(|&name| self.declare_state(name));
            ast[state.parts].iter().for_each(|part| self.declare_labels(part.transition));
        }
        let actions = self.transition(span, start, Beginning::Start);
        self.system[id].transitions.push(Transition { span, actions, ..Transition::default() });
        ast[unit.states].iter().for_each(|state| self.state(state));
        self.system[id].states.iter_mut().for_each(|state| state.continuous.sort_unstable());
    }

    /// A state may be written in several pieces.
    fn declare_state(&mut self, span: Span) {
        if !self.scopes[self.scope].symbols.contains_key(&(Class::State, self.key(span))) {
            let (id, name) = (self.unit(), self.text(span).into());
            self.declare(Class::State, span, self.system[id].states.len());
            self.system[id].states.push(State { name, ..State::default() });
        }
    }

    fn declare_labels(&mut self, transition: ast::Transition) {
        for action in &self.ast[transition] {
            if let Some(label) = action.label {
                self.declare(Class::Label, label, self.scopes[self.scope].symbols.len());
            }
            if let ActionKind::Decision { answers, otherwise, .. } = &action.kind {
                answers
                    .iter()
                    .map(|(_, answer)| answer)
                    .chain(otherwise)
                    .for_each(|&answer| self.declare_labels(answer));
            }
        }
    }

    fn state(&mut self, state: &ast::State) {
        let mut rows: Vec<usize> =
            state.names.iter().filter_map(|&name| self.resolve_name(Class::State, name)).collect();
        rows.sort_unstable();
        rows.dedup();
        if state.is_all {
            let count = self.system[self.unit()].states.len();
            let count = if self.afford(count, state.keyword) { count } else { 0 };
            rows = (0..count).filter(|row| rows.binary_search(row).is_err()).collect();
        } else if let [first, ..] = state.names[..] {
            let own: HashSet<Key> = state.names.iter().map(|&name| self.key(name)).collect();
            self.check_end_name(first, state.end_name.filter(|&end| !own.contains(&self.key(end))));
        }
        self.ast[state.parts].iter().for_each(|part| self.part(part, &rows));
    }

    fn part(&mut self, part: &Part, rows: &[usize]) {
        let id = self.unit();
        let (index, mut stimuli) = (self.system[id].transitions.len(), Vec::new());
        let rows = if self.afford(rows.len(), part.keyword) { rows } else { &[] };
        match &part.trigger {
            Trigger::Save(members) if members.is_empty() => {
                return self.rule(rows, None, part.keyword, Reaction::Save);
            }
            Trigger::Save(members) => {
                let signals = self.members(members);
                return signals.into_iter().for_each(|(signal, span)| {
                    self.rule(rows, Some(signal), span, Reaction::Save)
                });
            }
            Trigger::Input { is_priority, stimuli: written } => {
                let reaction = Reaction::Input { transition: index, is_priority: *is_priority };
                if written.is_empty() {
                    self.rule(rows, None, part.keyword, reaction);
                }
                for call in written {
                    let Some((signal, places)) = self.stimulus(call) else { continue };
                    self.rule(rows, Some(signal), call.path.name, reaction);
                    stimuli.push((signal, places));
                }
                self.note_inputs(stimuli.iter().map(|&(signal, _)| signal));
            }
            Trigger::Spontaneous => {
                rows.iter().for_each(|&row| self.system[id].states[row].spontaneous.push(index))
            }
            Trigger::Continuous { priority } => {
                let priority = priority.and_then(|it| self.priority(it)).unwrap_or(i64::MAX);
                rows.iter().for_each(|&row| {
                    self.system[id].states[row].continuous.push((priority, index))
                });
            }
        }
        self.has_watched = false;
        let condition = part.condition.map(|it| self.expect(it, SortId::BOOLEAN));
        self.system[id].watches |= self.has_watched;
        let actions = self.transition(part.keyword, part.transition, Beginning::State);
        self.system[id].transitions.push(Transition {
            span: part.keyword,
            condition,
            stimuli,
            actions,
        });
    }

    /// Fills one column of the table in each of `rows`.
    fn rule(&mut self, rows: &[usize], signal: Option<SignalId>, span: Span, reaction: Reaction) {
        let (id, mut clash) = (self.unit(), None);
        if !self.afford(rows.len(), span) {
            return;
        }
        for &row in rows {
            let earlier = self.system[id].states[row].rules.insert(signal, Rule { span, reaction });
            let is_harmless = |earlier: &Rule| {
                matches!((earlier.reaction, reaction), (Reaction::Save, Reaction::Save))
            };
            clash =
                clash.or(earlier.filter(|it| !is_harmless(it)).map(|earlier| (row, earlier.span)));
        }
        if let Some((row, earlier)) = clash {
            let (state, signal) = (
                Text::code(&self.system[id].states[row].name),
                Text::code(signal.map_or("*", |it| &self.system[it].name)),
            );
            self.report(span, SdlError::RepeatedStimulus { state, signal })
                .label(earlier, Text::new("the first rule", "la primera regla"));
        }
    }
}
