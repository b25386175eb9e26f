//! For each process and procedure: its variables, its function and its behaviour table.

use super::data::Field;
use super::names::{self, identifier};
use super::{Writer, emit};
use crate::model::{Reaction, Rule, SignalId, State, Transition, UnitId};

impl Writer<'_> {
    pub(super) fn units(&mut self) {
        let system = self.system;
        let ids = (0..system.units.len()).map(UnitId);
        self.heading("Variables");
        let records: Vec<String> = ids.clone().map(|id| self.variables(id)).collect();
        for (id, variables) in ids.zip(records) {
            let (unit, name) = (&system[id], names::unit(system, id));
            self.heading(&name);
            if !unit.states.is_empty() {
                self.block("enum", ";\n", |this| {
                    (0..unit.states.len())
                        .for_each(|state| emit!(this, "{},", this.state_name(id, state)))
                });
            }
            self.initial_values(id);
            unit.transitions
                .iter()
                .enumerate()
                .for_each(|(number, transition)| self.condition(&name, number, transition));
            self.behaviour(id);
            let states: Vec<String> = unit
                .states
                .iter()
                .enumerate()
                .map(|(number, state)| self.state(id, number, state))
                .collect();
            let states = self.array(&format!("{name}_states"), "sdl_state", states);
            self.block(&format!("sdl_unit {name} ="), ";", |this| {
                emit!(
                    this,
                    ".name = {}, .level = {}, .watches = {},",
                    names::shown(&unit.name),
                    this.level(id),
                    unit.watches
                );
                emit!(
                    this,
                    ".initial = {}, .most = {}, .parameters = {},",
                    unit.initial,
                    unit.most.min(i32::MAX.into()),
                    unit.parameters
                );
                emit!(this, ".variables = {variables},");
                emit!(this, ".states = {{{states}}},");
                emit!(this, ".initialise = {name}_initialise, .run = {name}_run,");
            });
        }
    }

    /// How many procedures lie between a unit and its process, itself included.
    fn level(&self, id: UnitId) -> usize {
        std::iter::successors(self.system[id].outer, |&outer| self.system[outer].outer).count()
    }

    pub(super) fn state_name(&self, unit: UnitId, state: usize) -> String {
        identifier(&format!("unit{}_state", unit.0), state, &self.system[unit].states[state].name)
    }

    fn variables(&mut self, id: UnitId) -> String {
        let (system, name, mut fields) = (self.system, names::unit(self.system, id), Vec::new());
        for &variable in &system[id].variables {
            let (member, own) = (names::variable(system, variable), &system[variable]);
            fields.push(Field {
                member,
                name: own.name.clone(),
                sort: own.sort,
                is_borrowed: own.is_in_out,
            });
        }
        for &variable in system[id].variables.iter().filter(|&&it| system[it].is_exported) {
            let (member, own) =
                (format!("exported_{}", names::variable(system, variable)), &system[variable]);
            fields.push(Field {
                member,
                name: format!("EXPORT({})", own.name),
                sort: own.sort,
                is_borrowed: false,
            });
        }
        self.block(&format!("struct {name}"), ";", |this| {
            this.line("sdl_frame head;");
            this.members(&fields);
        });
        emit!(self, "#define in_{name} ((struct {name} *)sdl_frame_at({}))", self.level(id));
        self.record(&name, &format!("struct {name}"), "", &fields)
    }

    fn initial_values(&mut self, id: UnitId) {
        let system = self.system;
        self.function(
            &format!("static void {}_initialise(void)", names::unit(system, id)),
            |this| {
                for &variable in &system[id].variables {
                    if let Some(initial) = &system[variable].initial {
                        emit!(this, "sdl_line = {};", (this.line_of)(initial.span));
                        this.assign(&this.variable(variable), system[variable].sort, initial);
                    }
                    if system[variable].is_exported {
                        this.export(variable);
                    }
                }
            },
        );
    }

    fn condition(&mut self, unit: &str, number: usize, transition: &Transition) {
        let Some(condition) = &transition.condition else { return };
        self.function(&format!("bool {unit}_condition{number}(void)"), |this| {
            emit!(this, "sdl_line = {};", (this.line_of)(condition.span));
            emit!(this, "return {};", this.compared(|this| this.value(condition)));
        });
    }

    /// Writes the arrays of one row of the behaviour table, and gives the row.
    fn state(&mut self, id: UnitId, number: usize, state: &State) -> String {
        let (system, name) = (self.system, self.state_name(id, number));
        let guarded = |transition: usize| match system[id].transitions[transition].condition {
            Some(_) => format!("{transition}, {}_condition{transition}", names::unit(system, id)),
            None => format!("{transition}, NULL"),
        };
        let row = |signal: Option<SignalId>, rule: &Rule| {
            let signal =
                signal.map_or("NULL".into(), |it| format!("&{}", names::signal(system, it)));
            match rule.reaction {
                Reaction::Input { transition, is_priority: true } => {
                    format!("{{{signal}, SDL_PRIORITY, {}}}", guarded(transition))
                }
                Reaction::Input { transition, .. } => {
                    format!("{{{signal}, SDL_INPUT, {}}}", guarded(transition))
                }
                Reaction::Save => format!("{{{signal}, SDL_SAVE, 0, NULL}}"),
            }
        };
        let unprompted = |transition| format!("{{NULL, SDL_INPUT, {}}}", guarded(transition));
        let named = state.rules.iter().filter(|(signal, _)| signal.is_some());
        let inputs = self.array(
            &format!("inputs_{name}"),
            "sdl_rule",
            named.map(|(&signal, rule)| row(signal, rule)),
        );
        let continuous = self.array(
            &format!("continuous_{name}"),
            "sdl_rule",
            state.continuous.iter().map(|&(_, it)| unprompted(it)),
        );
        let spontaneous = self.array(
            &format!("spontaneous_{name}"),
            "sdl_rule",
            state.spontaneous.iter().map(|&it| unprompted(it)),
        );
        let unmentioned = format!(
            "{{NULL, {}, 0, NULL}}",
            if system[id].outer.is_some() { "SDL_SAVE" } else { "SDL_DROP" }
        );
        let others = state.rules.get(&None).map_or(unmentioned, |rule| row(None, rule));
        let has_priority = state
            .rules
            .values()
            .any(|rule| matches!(rule.reaction, Reaction::Input { is_priority: true, .. }));
        format!(
            "{{{}, {{{inputs}}}, {others}, {has_priority}, {{{continuous}}}, {{{spontaneous}}}}}",
            names::shown(&state.name)
        )
    }
}
