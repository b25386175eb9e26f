//! A machine in the terms of its source: names, places, calls and who waits for what.

use std::collections::VecDeque;

use pl1_core::{Diagnostic, Diagnostics, Fault, Span, Text, text};

use super::{Cell, Event, Identity, Machine, Message, Offer, Origin, State, World};
use crate::bytecode::Guard;
use crate::errors::RunError;

/// How many calls or waiting threads are shown.
const FEW: usize = 8;

impl Machine<'_> {
    /// The threads that have not ended.
    pub fn living(&self) -> impl Iterator<Item = usize> {
        (0..self.threads.len()).filter(|&number| self.threads[number].state != State::Ended)
    }

    /// `Main`, `Worker[2]`, the branch `Main.1`, or `consumer#4` for a fork that is thread 4.
    pub fn name(&self, number: usize) -> String {
        let thread = &self.threads[number];
        let routine = &self.program.routines[thread.routine as usize].name;
        match (thread.origin, thread.index) {
            (Origin::BranchOf(parent), _) if thread.state == State::Offering => self.name(parent),
            (Origin::BranchOf(parent), Some(index))
                if !matches!(self.threads[parent].origin, Origin::BranchOf(_)) =>
            {
                format!("{}.{index}", self.name(parent))
            }
            (Origin::BranchOf(_), _) => format!("{}#{number}", self.name(self.principal(number))),
            (_, Some(index)) => format!("{routine}[{index}]"),
            (Origin::ForkOf(_) | Origin::Orphan, None) => format!("{routine}#{number}"),
            _ => routine.clone(),
        }
    }

    /// Where a thread stands.
    pub fn span(&self, number: usize) -> Span {
        self.program.spans[self.threads[number].pc as usize]
    }

    /// What keeps a thread from moving, if anything does.
    pub fn obstacle(&self, number: usize) -> Option<Text> {
        let name = self.name(number);
        let waiter = self.waiters.iter().find(|it| it.thread == number);
        if let Some(queue) = waiter.map(|it| it.queue).or(self.threads[number].state.semaphore()) {
            let queue = self.name_cell(number, queue);
            return Some(text!("{name} waits on {queue}", "{name} espera en {queue}"));
        }
        let holds_its_message =
            |messages: &VecDeque<Message>| messages.iter().any(|it| it.blocked == Some(number));
        if let Some((&receiver, _)) = self.mailboxes.iter().find(|(_, it)| holds_its_message(it)) {
            let receiver = self.name_of(receiver);
            return Some(text!(
                "{name} waits for {receiver} to receive",
                "{name} espera a que {receiver} reciba"
            ));
        }
        if self.is_held(number) && !self.is_joining(number) {
            let senders = Text::either(
                self.threads[number].offers.iter().take(FEW).map(|&it| self.sender(it)),
            );
            return Some(text!(
                "{name} waits for a message from {senders}",
                "{name} espera un mensaje de {senders}"
            ));
        }
        let awaited: Vec<String> =
            self.awaited_by(number).take(FEW).map(|other| self.name(other)).collect();
        (!awaited.is_empty())
            .then(|| text!("{name} waits for {}", "{name} espera a {}", awaited.join(", ")))
    }

    fn sender(&self, offer: Offer) -> Text {
        match self.guard(offer) {
            Guard::Message { sender: Some(routine), .. } => {
                Text::plain(&self.name_of(Identity { routine, index: offer.sender_index }))
            }
            _ => text!("anyone", "cualquiera"),
        }
    }

    pub(crate) fn name_of(&self, Identity { routine, index }: Identity) -> String {
        let routine = &self.program.routines[routine as usize];
        if routine.parameters == 0 {
            routine.name.clone()
        } else {
            format!("{}[{index}]", routine.name)
        }
    }

    /// Tells something about a semaphore, a lock or a condition, given its name.
    pub(super) fn tell_of(
        &self,
        number: usize,
        cell: Cell,
        world: &mut dyn World,
        what: impl FnOnce(String) -> Text,
    ) {
        self.tell(number, world, || what(self.name_cell(number, cell)));
    }

    pub(super) fn tell(&self, number: usize, world: &mut dyn World, what: impl FnOnce() -> Text) {
        if world.is_watching() {
            world.watch(Event { who: self.name(number), span: self.span(number), what: what() });
        }
    }

    /// A run-time error where a thread stands, with the calls that led there, innermost first.
    pub(super) fn diagnose(&self, number: usize, error: &RunError) -> Diagnostic {
        let (thread, name) = (&self.threads[number], self.name(number));
        let mut calls: indexmap::IndexMap<u32, (usize, u32)> = indexmap::IndexMap::new();
        let mut callee = thread.pc;
        for frame in thread.frames.iter().rev() {
            calls.entry(frame.pc - 1).or_insert((0, callee)).0 += 1;
            callee = frame.pc - 1;
        }
        let labels = calls.into_iter().take(FEW).map(|(call, (count, callee))| {
            let callee = Text::code(&self.program.routine_at(callee).name);
            let label = match count {
                1 => text!("within this call to {callee}", "dentro de esta llamada a {callee}"),
                _ => text!(
                    "within {count} calls to {callee} from here",
                    "dentro de {count} llamadas a {callee} desde aquí"
                ),
            };
            (self.program.spans[call as usize], label)
        });
        let who = (self.program.is_concurrent && number > 0)
            .then(|| (self.span(number), text!("in process {name}", "en el proceso {name}")));
        labelled(self.span(number), error, who.into_iter().chain(labels))
    }

    /// Who waits on what, and where, when no thread can move.
    pub(crate) fn deadlock(&self) -> Diagnostic {
        let mut places: indexmap::IndexMap<Span, Vec<Text>> = indexmap::IndexMap::new();
        let mut stuck: Vec<usize> = self.living().collect();
        stuck.sort_by_key(|&number| self.threads[number].state == State::Ready);
        for number in stuck.into_iter().take(4 * FEW) {
            places.entry(self.span(number)).or_default().extend(self.obstacle(number));
        }
        let first = places.keys().next().copied().unwrap_or_default();
        let join = |all: Vec<Text>| all.into_iter().reduce(|a, b| text!("{a}; {b}", "{a}; {b}"));
        labelled(
            first,
            &RunError::Deadlock,
            places.into_iter().filter_map(|(span, all)| Some((span, join(all)?))),
        )
    }

    /// That the invariant broke with the step at `span`, and the globals as they now are.
    pub(crate) fn broken_invariant(&self, span: Span, cause: Option<RunError>) -> Diagnostic {
        let globals: Vec<String> = self
            .variables(None)
            .into_iter()
            .take(4 * FEW)
            .map(|(name, value)| format!("{name} = {value}"))
            .collect();
        let mut diagnostic = Diagnostic::new(span, &RunError::BrokenInvariant);
        let now = (!globals.is_empty()).then(|| text!("now {}", "ahora {}", globals.join(", ")));
        let cause = cause.map(|it| Text::owned(it.to_string(), it.spanish()));
        let cause =
            cause.map(|why| text!("it cannot be evaluated: {why}", "no se puede evaluar: {why}"));
        diagnostic.help = cause.into_iter().chain(now).reduce(|a, b| text!("{a}; {b}", "{a}; {b}"));
        diagnostic
    }
}

fn labelled(
    span: Span,
    error: &RunError,
    labels: impl Iterator<Item = (Span, Text)>,
) -> Diagnostic {
    let mut diagnostics = Diagnostics::default();
    labels.fold(diagnostics.report(span, error), |report, (span, text)| report.label(span, text));
    diagnostics.errors().next().cloned().unwrap_or_else(|| Diagnostic::new(span, error))
}
