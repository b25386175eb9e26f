//! A machine in the terms of its source: names, values, places and calls.

use pl1_core::ir::{Scalar, Type};
use pl1_core::{Diagnostic, Diagnostics, Span, Text, text};

use super::{Event, Machine, Origin, State, World};
use crate::bytecode::{Home, UNBOUND};
use crate::errors::RunError;
use crate::real;

/// How many calls, waiting threads or elements are shown.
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
        if let State::Waiting(handle) = self.threads[number].state {
            let is_it = |&(variable, word): &(usize, i32)| {
                word == handle && self.program.variables[variable].data_type == Type::Semaphore
            };
            let semaphore = self
                .words(Some(number))
                .chain(self.words(None))
                .find(is_it)
                .map_or("?", |(it, _)| &self.program.variables[it].name);
            return Some(text!("{name} waits on `{semaphore}`", "{name} espera en `{semaphore}`"));
        }
        let awaited: Vec<String> =
            self.awaited_by(number).take(FEW).map(|other| self.name(other)).collect();
        (!awaited.is_empty())
            .then(|| text!("{name} waits for {}", "{name} espera a {}", awaited.join(", ")))
    }

    /// The variables of a thread's current call, or with `None` the globals, each with its value.
    /// A call's variables include those of enclosing functions that it uses.
    pub fn variables(&self, thread: Option<usize>) -> Vec<(String, String)> {
        let variables =
            self.words(thread).map(|(variable, word)| (&self.program.variables[variable], word));
        variables
            .filter(|(it, _)| !it.name.is_empty())
            .map(|(it, word)| (it.name.clone(), self.shown(it.data_type, word)))
            .collect()
    }

    fn words(&self, thread: Option<usize>) -> impl Iterator<Item = (usize, i32)> {
        let thread = thread.map(|number| &self.threads[number]);
        let unboxed = |word: i32, is_boxed: bool| {
            if is_boxed {
                self.memory.arrays.get(word as usize)?.first().copied()
            } else {
                Some(word)
            }
        };
        self.program.homes.iter().filter_map(move |(variable, home, life)| match (*home, thread) {
            (Home::Global(global), None) => Some((*variable, self.memory.globals[global as usize])),
            (Home::Local { register, is_boxed }, Some(thread)) if life.contains(&thread.pc) => {
                let word = *thread.stack.get((thread.base + register) as usize)?;
                Some((*variable, unboxed(word, is_boxed)?))
            }
            (Home::Enclosing { binding, is_boxed }, Some(thread)) if life.contains(&thread.pc) => {
                let handle = *thread.bindings.get(binding as usize).filter(|&&it| it != UNBOUND)?;
                Some((*variable, unboxed(handle, is_boxed)?))
            }
            _ => None,
        })
    }

    /// A value as the program's output has it.
    pub(super) fn printed(&self, scalar: Scalar, word: i32) -> String {
        match scalar {
            Scalar::Real => real::show(f32::from_bits(word.cast_unsigned())),
            Scalar::Boolean => (word != 0).to_string(),
            Scalar::Character => char::from(word as u8).into(),
            Scalar::Text => self
                .program
                .texts
                .get_index(word as usize)
                .or_else(|| self.texts.get_index(word as usize - self.program.texts.len()))
                .cloned()
                .unwrap_or_default(),
            _ => word.to_string(),
        }
    }

    /// A value as a program would write it.
    pub(super) fn shown(&self, data_type: Type, word: i32) -> String {
        let elements = self.memory.arrays.get(word as usize).map_or(&[][..], Vec::as_slice);
        match data_type {
            Type::Scalar(Scalar::Character) => format!("{:?}", char::from(word as u8)),
            Type::Scalar(Scalar::Text) => format!("{:?}", self.printed(Scalar::Text, word)),
            Type::Scalar(scalar) => self.printed(scalar, word),
            Type::Array(element) => {
                let shown = elements
                    .iter()
                    .take(2 * FEW)
                    .map(|&word| self.shown(Type::Scalar(element), word));
                format!(
                    "[{}]",
                    shown
                        .chain((elements.len() > 2 * FEW).then(|| "...".into()))
                        .collect::<Vec<_>>()
                        .join(", ")
                )
            }
            _ => elements.first().copied().unwrap_or_default().to_string(),
        }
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
    pub(crate) fn broken_invariant(&self, span: Span) -> Diagnostic {
        let globals: Vec<String> = self
            .variables(None)
            .into_iter()
            .take(4 * FEW)
            .map(|(name, value)| format!("{name} = {value}"))
            .collect();
        let mut diagnostic = Diagnostic::new(span, &RunError::BrokenInvariant);
        diagnostic.help =
            (!globals.is_empty()).then(|| text!("now {}", "ahora {}", globals.join(", ")));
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
