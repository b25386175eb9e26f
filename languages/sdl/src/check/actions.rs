//! The actions of a transition.

use pl1_core::{Span, Text, text};

use super::Checker;
use super::scopes::{Class, ScopeId};
use crate::ast::{self, Call, Destination, ExprId, ExprKind, Path};
use crate::errors::SdlError;
use crate::lexer::Kind;
use crate::model::{
    Action, ActionKind, Arguments, Shape, SignalId, SortId, UnitId, Value, ValueKind, VariableId,
};

/// Where a transition begins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Beginning {
    Start,
    State,
}

impl Checker<'_, '_> {
    pub(super) fn transition(
        &mut self,
        keyword: Span,
        transition: ast::Transition,
        beginning: Beginning,
    ) -> Vec<Action> {
        if let Some(last) = self.open_end(transition, keyword) {
            let report = self.report(keyword, SdlError::NoTerminator);
            if last != keyword {
                report.label(last, Text::new("nothing follows this", "a esto no le sigue nada"));
            }
        }
        self.actions(transition, beginning)
    }

    /// The last action on some way through `transition` that has no terminator.
    fn open_end(&self, transition: ast::Transition, before: Span) -> Option<Span> {
        use ast::ActionKind::*;
        let Some(last) = self.ast[transition].last() else { return Some(before) };
        match &last.kind {
            Join(_) | NextState(_) | Return | Stop => None,
            Decision { answers, otherwise, .. } => answers
                .iter()
                .map(|(_, it)| it)
                .chain(otherwise)
                .find_map(|&it| self.open_end(it, last.span)),
            _ => Some(last.span),
        }
    }

    fn actions(&mut self, transition: ast::Transition, beginning: Beginning) -> Vec<Action> {
        let mut actions = Vec::new();
        for action in &self.ast[transition] {
            let mut label = action.label.and_then(|label| self.resolve_name(Class::Label, label));
            let kinds = self.action(action, beginning).into_iter();
            actions.extend(kinds.map(|kind| Action {
                label: label.take(),
                kind,
                span: action.span,
            }));
        }
        actions
    }

    /// One written action may list several.
    fn action(&mut self, action: &ast::Action, beginning: Beginning) -> Vec<ActionKind> {
        use ast::ActionKind::*;
        match &action.kind {
            Assign(pairs) => {
                pairs.iter().map(|&(place, value)| self.assignment(place, value)).collect()
            }
            Informal(texts) => texts
                .iter()
                .map(|&it| ActionKind::Write { value: self.string(it), ends_line: false })
                .collect(),
            Output { is_priority, signals, to, via } => {
                self.output(signals, *to, via, *is_priority)
            }
            Export(paths) => paths.iter().filter_map(|path| self.export(path)).collect(),
            Set(settings) => {
                settings.iter().filter_map(|(time, call)| self.set(*time, call)).collect()
            }
            Reset(calls) => calls
                .iter()
                .filter_map(|call| self.timer(call))
                .map(|(timer, arguments)| ActionKind::Reset(timer, arguments))
                .collect(),
            Decision { question, answers, otherwise } => {
                vec![self.decision(*question, answers, *otherwise, beginning)]
            }
            _ => self.single(action, beginning).into_iter().collect(),
        }
    }

    fn single(&mut self, action: &ast::Action, beginning: Beginning) -> Option<ActionKind> {
        use ast::ActionKind::*;
        let is_procedure = self.system[self.unit()].outer.is_some();
        let (terminator, place) = match &action.kind {
            Create(call) => {
                return self
                    .invocation(Class::Process, call)
                    .map(|(unit, arguments)| ActionKind::Create(unit, arguments));
            }
            Call(call) => {
                return self
                    .invocation(Class::Procedure, call)
                    .map(|(unit, arguments)| ActionKind::Call(unit, arguments));
            }
            Read(place) => return Some(self.read(*place)),
            Write { value, ends_line } => {
                return Some(ActionKind::Write {
                    value: self.expression(*value, None),
                    ends_line: *ends_line,
                });
            }
            Join(label) => return self.resolve_name(Class::Label, *label).map(ActionKind::Join),
            NextState(Some(name)) => {
                return self
                    .resolve_name(Class::State, *name)
                    .map(|it| ActionKind::NextState(Some(it)));
            }
            NextState(None) if beginning == Beginning::Start => (
                "NEXTSTATE -",
                text!(
                    "`START`, which comes from no state",
                    "`START`, que no viene de ningún estado"
                ),
            ),
            Return if !is_procedure => {
                ("RETURN", text!("a process: write `STOP`", "un proceso: escribe `STOP`"))
            }
            Stop if is_procedure => {
                ("STOP", text!("a procedure: write `RETURN`", "un procedimiento: escribe `RETURN`"))
            }
            NextState(None) => return Some(ActionKind::NextState(None)),
            Return => return Some(ActionKind::Return),
            _ => return Some(ActionKind::Stop),
        };
        self.report(
            action.span,
            SdlError::WrongTerminator { terminator: Text::code(terminator), place },
        );
        None
    }

    fn assignment(&mut self, place: ExprId, value: ExprId) -> ActionKind {
        let place = self.place(place);
        ActionKind::Assign { value: self.expect(value, place.sort), place }
    }

    fn read(&mut self, place: ExprId) -> ActionKind {
        let place = self.place(place);
        let is_simple = matches!(
            self.system.shape(place.sort),
            Shape::Unknown | Shape::Boolean | Shape::Character | Shape::Integer | Shape::Real
        );
        if !is_simple && self.system.base(place.sort) != SortId::CHARSTRING {
            let expected = text!(
                "a number, a Boolean, a Character or a Charstring",
                "un número, un Boolean, un Character o un Charstring"
            );
            self.context.mismatch(place.span, expected, self.sort_name(place.sort));
        }
        ActionKind::Read(place)
    }

    fn export(&mut self, path: &Path) -> Option<ActionKind> {
        let id = VariableId(self.resolve(Class::Variable, path)?);
        if !self.system[id].is_exported {
            self.report(
                path.name,
                SdlError::NotShared { name: self.quote(path.name), quality: "EXPORTED" },
            );
        }
        Some(ActionKind::Export(id))
    }

    fn set(&mut self, time: ExprId, call: &Call) -> Option<ActionKind> {
        let time = self.expect(time, SortId::TIME);
        self.timer(call).map(|(timer, arguments)| ActionKind::Set(time, timer, arguments))
    }

    pub(super) fn timer(&mut self, call: &Call) -> Option<(SignalId, Arguments)> {
        let (id, arguments) =
            self.signal(call, |this, argument, sort| this.expect(argument, sort))?;
        if !self.system[id].is_timer {
            self.wrong_role(call.path.name, Class::Signal.noun(), timer_noun());
        } else if call.arguments.is_empty() {
            self.check_count(call.path.name, self.system[id].sorts.len(), 0);
        }
        Some((id, arguments))
    }

    /// A signal of an `INPUT`, with the places that its arguments go to.
    pub(super) fn stimulus(&mut self, call: &Call) -> Option<(SignalId, Arguments)> {
        self.signal(call, |this, argument, sort| {
            let place = this.place(argument);
            this.convert(place, sort)
        })
    }

    /// With no parentheses, every argument is left out.
    fn signal(
        &mut self,
        call: &Call,
        mut check: impl FnMut(&mut Self, ExprId, SortId) -> Value,
    ) -> Option<(SignalId, Arguments)> {
        let id = SignalId(self.resolve(Class::Signal, &call.path)?);
        if !call.arguments.is_empty() {
            self.check_count(call.path.name, self.system[id].sorts.len(), call.arguments.len())
                .then_some(())?;
        }
        let arguments = call.arguments.iter().enumerate();
        Some((
            id,
            arguments
                .map(|(index, argument)| {
                    argument.map(|it| check(self, it, self.system[id].sorts[index]))
                })
                .collect(),
        ))
    }

    fn output(
        &mut self,
        signals: &[Call],
        to: Destination,
        via: &[Span],
        is_priority: bool,
    ) -> Vec<ActionKind> {
        let target = match to {
            Destination::Instance(instance) => Some(self.expect(instance, SortId::PID)),
            _ => None,
        };
        let via: Option<Vec<usize>> =
            via.iter().map(|&name| self.resolve_name(Class::Link, name)).collect();
        let is_affordable = self.afford(
            (signals.len() - 1) * target.as_ref().map_or(1, |it| it.span.range().len()),
            signals[0].path.name,
        );
        let output = |call: &Call| {
            let (signal, arguments) =
                self.signal(call, |this, argument, sort| this.expect(argument, sort))?;
            if self.system[signal].is_timer {
                self.wrong_role(call.path.name, timer_noun(), Class::Signal.noun());
                return None;
            }
            let delivery = self.order_delivery(
                signal,
                call.path.name,
                to,
                via.clone().filter(|_| is_affordable)?,
            );
            Some(ActionKind::Output {
                signal,
                arguments,
                to: target.clone(),
                delivery,
                is_priority,
            })
        };
        signals.iter().filter_map(output).collect()
    }

    fn invocation(&mut self, class: Class, call: &Call) -> Option<(UnitId, Arguments)> {
        let scope = ScopeId(self.resolve(class, &call.path)?);
        let id = self.scopes[scope].unit?;
        if class == Class::Procedure || !call.arguments.is_empty() {
            self.check_count(call.path.name, self.system[id].parameters, call.arguments.len())
                .then_some(())?;
        }
        let argument = |(index, argument): (usize, &Option<ExprId>)| {
            let parameter = &self.system[self.system[id].variables[index]];
            let (sort, is_in_out) = (parameter.sort, parameter.is_in_out);
            let value = argument.map(|it| self.expect(it, sort));
            let is_variable = value
                .as_ref()
                .is_some_and(|it| matches!(it.kind, ValueKind::Variable(_) | ValueKind::Error));
            if let (true, Some(Value { kind: ValueKind::Variable(variable), .. })) =
                (is_in_out, &value)
            {
                self.uses.write(*variable);
            }
            if is_in_out && !is_variable {
                let (span, found) = match &value {
                    Some(value) => (value.span, self.quote(value.span)),
                    None => (call.path.name, text!("nothing", "nada")),
                };
                self.context.mismatch(
                    span,
                    text!(
                        "a variable for an `IN/OUT` parameter",
                        "una variable para un parámetro `IN/OUT`"
                    ),
                    found,
                );
            }
            value
        };
        Some((id, call.arguments.iter().enumerate().map(argument).collect()))
    }

    fn decision(
        &mut self,
        question: Option<ExprId>,
        answers: &[(Vec<ast::Range>, ast::Transition)],
        otherwise: Option<ast::Transition>,
        beginning: Beginning,
    ) -> ActionKind {
        let question = question.map(|question| match self.ast[question] {
            ast::Expr { kind: ExprKind::Token(Kind::String), span } => {
                let report = self.report(
                    span,
                    SdlError::Unsupported(text!(
                        "a decision on informal text",
                        "una decisión sobre texto informal"
                    )),
                );
                report.help(text!(
                    "`DECISION ANY` chooses at random",
                    "`DECISION ANY` elige al azar"
                ));
                Value::error(span)
            }
            _ => self.expression(question, None),
        });
        let sort = question.as_ref().map_or(SortId::UNKNOWN, |it| it.sort);
        let answer = |(ranges, answer): &(Vec<ast::Range>, _)| {
            let ranges =
                if sort == SortId::UNKNOWN { Vec::new() } else { self.ranges(ranges, sort) };
            (ranges, self.actions(*answer, beginning))
        };
        let answers = answers.iter().map(answer).collect();
        ActionKind::Decision {
            question,
            answers,
            otherwise: otherwise.map(|it| self.actions(it, beginning)),
        }
    }
}

fn timer_noun() -> Text {
    Text::new("a timer", "un temporizador")
}
