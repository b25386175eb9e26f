//! The function of a unit. It is entered at a transition, or just after a `CALL` that has returned.

use std::collections::HashSet;

use super::expression::{Code, call, slots};
use super::names::{self, value_type};
use super::{Writer, emit};
use crate::model::{
    Action, ActionKind, Arguments, Range, Shape, SortId, Transition, UnitId, Value, ValueKind,
    VariableId,
};

struct Body {
    unit: UnitId,
    joined: HashSet<usize>,
    /// The number of the next place to come back to.
    next_entry: usize,
}

fn each_action<'a>(actions: &'a [Action], visit: &mut dyn FnMut(&'a Action)) {
    for action in actions {
        visit(action);
        if let ActionKind::Decision { answers, otherwise, .. } = &action.kind {
            answers
                .iter()
                .map(|(_, answer)| answer)
                .chain(otherwise)
                .for_each(|answer| each_action(answer, visit));
        }
    }
}

impl Writer<'_> {
    pub(super) fn behaviour(&mut self, unit: UnitId) {
        let transitions = &self.system[unit].transitions;
        let (mut joined, mut entries) = (HashSet::new(), transitions.len());
        for transition in transitions {
            each_action(&transition.actions, &mut |action| match action.kind {
                ActionKind::Join(label) => _ = joined.insert(label),
                ActionKind::Call(..) => entries += 1,
                _ => {}
            });
        }
        let mut body = Body { unit, joined, next_entry: transitions.len() };
        self.function(
            &format!("static void {}_run(int entry)", names::unit(self.system, unit)),
            |this| {
                this.block("switch (entry)", "", |this| {
                    (0..entries).for_each(|entry| emit!(this, "case {entry}: goto entry{entry};"))
                });
                for (number, transition) in transitions.iter().enumerate() {
                    this.line("");
                    emit!(this, "entry{number}: /* {} */", this.caption(number, transition));
                    this.receive(transition);
                    this.actions(&transition.actions, &mut body);
                }
            },
        );
    }

    fn caption(&self, number: usize, transition: &Transition) -> String {
        let signals: Vec<String> = transition
            .stimuli
            .iter()
            .map(|&(signal, _)| names::signal(self.system, signal))
            .collect();
        let line = (self.line_of)(transition.span);
        match number {
            0 => format!("line {line}: START"),
            _ if signals.is_empty() => format!("line {line}"),
            _ => format!("line {line}: INPUT {}", signals.join(", ")),
        }
    }

    fn receive(&mut self, transition: &Transition) {
        for (signal, places) in transition.stimuli.iter().filter(|(_, places)| !places.is_empty()) {
            let name = names::signal(self.system, *signal);
            self.block(&format!("if (sdl_input->type == &{name})"), "", |this| {
                emit!(this, "sdl_line = {};", (this.line_of)(transition.span));
                for (index, place) in places
                    .iter()
                    .enumerate()
                    .filter_map(|(index, place)| Some((index, place.as_ref()?)))
                {
                    let (target, argument) = (
                        this.place(place),
                        format!("((struct {name} *)sdl_input)->argument{index}"),
                    );
                    match this.is_plain(place.sort) {
                        true => emit!(
                            this,
                            "{}_move({target}, &{argument});",
                            value_type(this.system, place.sort)
                        ),
                        false => emit!(
                            this,
                            "sdl_store(&{}, {target}, &{argument});",
                            names::sort(this.system, place.sort)
                        ),
                    }
                }
            });
        }
    }

    fn actions(&mut self, actions: &[Action], body: &mut Body) {
        for action in actions {
            if let Some(label) = action.label.filter(|label| body.joined.contains(label)) {
                emit!(self, "label{label}:");
            }
            emit!(self, "sdl_at({}, \"{}\");", (self.line_of)(action.span), keyword(&action.kind));
            self.action(&action.kind, body);
        }
    }

    fn action(&mut self, kind: &ActionKind, body: &mut Body) {
        let system = self.system;
        match kind {
            ActionKind::Assign { place, value } if matches!(place.kind, ValueKind::Variable(_)) => {
                let target = self.place(place).to_string();
                self.assign(&target, place.sort, value);
            }
            // Making room for an element may move the others, so the value is taken first.
            ActionKind::Assign { place, value } => self.block("", "", |this| {
                emit!(this, "const void *value = {};", this.boxed(value));
                emit!(
                    this,
                    "sdl_store(&{}, {}, value);",
                    names::sort(system, place.sort),
                    this.place(place)
                );
            }),
            ActionKind::Output { signal, arguments, to, delivery, is_priority } => {
                let signal = self.new_signal(*signal, arguments);
                let receivers = Code::from(format!("receivers{}", delivery.0));
                match to {
                    Some(to) => {
                        let arguments =
                            [signal, receivers, is_priority.to_string().into(), self.value(to)];
                        emit!(self, "{};", call("sdl_output_to", arguments));
                    }
                    None => emit!(self, "sdl_output({signal}, {receivers}, {is_priority});"),
                }
            }
            ActionKind::Create(unit, arguments) => {
                emit!(self, "sdl_create({});", self.new_frame(*unit, arguments))
            }
            ActionKind::Call(unit, arguments) => {
                emit!(self, "sdl_call({}, {});", self.new_frame(*unit, arguments), body.next_entry);
                self.line("return;");
                emit!(self, "entry{}:;", body.next_entry);
                body.next_entry += 1;
            }
            ActionKind::Export(variable) => self.export(*variable),
            ActionKind::Set(time, timer, arguments) => {
                let arguments = [self.value(time), self.new_signal(*timer, arguments)];
                emit!(self, "{};", call("sdl_set", arguments));
            }
            ActionKind::Reset(timer, arguments) => {
                emit!(self, "sdl_reset({});", self.new_signal(*timer, arguments))
            }
            ActionKind::Decision { question: Some(question), answers, otherwise } => {
                self.decision(question, answers, otherwise.as_deref(), body)
            }
            ActionKind::Decision { answers, .. } => {
                self.block(&format!("switch (sdl_random({}))", answers.len()), "", |this| {
                    for (number, (_, actions)) in answers.iter().enumerate() {
                        let case = if number + 1 < answers.len() {
                            format!("case {number}:")
                        } else {
                            "default:".into()
                        };
                        this.block(&case, " break;", |this| this.actions(actions, body));
                    }
                })
            }
            ActionKind::Read(place) => emit!(
                self,
                "sdl_read(&{}, {});",
                names::sort(system, place.sort),
                self.place(place)
            ),
            ActionKind::Write { value, ends_line } => emit!(
                self,
                "sdl_write(&{}, {}, {ends_line});",
                names::sort(system, value.sort),
                self.boxed(value)
            ),
            ActionKind::Join(label) => {
                self.line("sdl_step();");
                emit!(self, "goto label{label};");
            }
            ActionKind::NextState(Some(state)) => {
                self.leave(&format!("sdl_next_state({});", self.state_name(body.unit, *state)))
            }
            ActionKind::NextState(None) => self.leave("sdl_same_state();"),
            ActionKind::Return => self.leave("sdl_return();"),
            ActionKind::Stop => self.leave("sdl_stop();"),
        }
    }

    fn leave(&mut self, call: &str) {
        self.line(call);
        self.line("return;");
    }

    fn decision(
        &mut self,
        question: &Value,
        answers: &[(Vec<Range>, Vec<Action>)],
        otherwise: Option<&[Action]>,
        body: &mut Body,
    ) {
        let system = self.system;
        self.block("", "", |this| {
            emit!(
                this,
                "const {}_slot *question = {};",
                value_type(system, question.sort),
                this.compared(|this| this.boxed(question))
            );
            for (number, (ranges, actions)) in answers.iter().enumerate() {
                let test = this.compared(|this| this.in_ranges("question", question.sort, ranges));
                this.block(
                    &format!("{}if ({test})", if number == 0 { "" } else { "else " }),
                    "",
                    |this| this.actions(actions, body),
                );
            }
            this.block("else", "", |this| match otherwise {
                Some(actions) => this.actions(actions, body),
                None => {
                    emit!(this, "sdl_no_answer(&{}, question);", names::sort(system, question.sort))
                }
            });
        });
    }

    /// Whether its values own no memory and need no check, so that C can copy them.
    pub(super) fn is_plain(&self, mut sort: SortId) -> bool {
        while self.system[sort].constants.is_empty() {
            match &self.system[sort].shape {
                Shape::Syntype(parent) => sort = *parent,
                Shape::Struct(_) | Shape::String(_) | Shape::Powerset(_) | Shape::Array { .. } => {
                    return false;
                }
                _ => return true,
            }
        }
        false
    }

    /// `target` points to a slot of `sort`.
    pub(super) fn assign(&mut self, target: &str, sort: SortId, value: &Value) {
        match self.is_plain(sort) {
            true => emit!(
                self,
                "{}_set({target}, {});",
                value_type(self.system, sort),
                self.value(value)
            ),
            false => emit!(
                self,
                "sdl_store(&{}, {target}, {});",
                names::sort(self.system, sort),
                self.boxed(value)
            ),
        }
    }

    pub(super) fn export(&mut self, id: VariableId) {
        let (system, variable) = (self.system, &self.system[id]);
        let copy = format!(
            "&in_{}->exported_{}",
            names::unit(system, variable.unit),
            names::variable(system, id)
        );
        emit!(
            self,
            "sdl_store(&{}, {copy}, {});",
            names::sort(system, variable.sort),
            self.variable(id)
        );
    }

    fn new_frame(&mut self, unit: UnitId, arguments: &Arguments) -> String {
        let system = self.system;
        let argument = |(argument, &parameter): (&Option<Value>, &VariableId)| match argument {
            Some(variable) if system[parameter].is_in_out => self.place(variable),
            Some(value) => self.boxed(value),
            None => "NULL".into(),
        };
        let arguments: Vec<_> =
            arguments.iter().zip(&system[unit].variables).map(argument).collect();
        format!("sdl_new_frame(&{}, {})", names::unit(system, unit), slots(arguments))
    }
}

fn keyword(kind: &ActionKind) -> &'static str {
    match kind {
        ActionKind::Assign { .. } => "TASK",
        ActionKind::Output { .. } => "OUTPUT",
        ActionKind::Create(..) => "CREATE",
        ActionKind::Call(..) => "CALL",
        ActionKind::Export(_) => "EXPORT",
        ActionKind::Set(..) => "SET",
        ActionKind::Reset(..) => "RESET",
        ActionKind::Decision { .. } => "DECISION",
        ActionKind::Read(_) => "Leer",
        ActionKind::Write { .. } => "Escribir",
        ActionKind::Join(_) => "JOIN",
        ActionKind::NextState(_) => "NEXTSTATE",
        ActionKind::Return => "RETURN",
        ActionKind::Stop => "STOP",
    }
}
