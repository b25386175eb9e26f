//! A schedule played again, to tell what happens in it.
#![allow(missing_docs, reason = "only the driver and the playground use it")]

use std::io;

use crate::printable;
use crate::table::{Columns, Side};
use indexmap::IndexSet;
use pl1_core::{Diagnostic, Locale, Source, Span, Text, text};
use pl1_vm::{Ending, Event, Exploration, Machine, Program, Schedule, Verdict, World};

/// The way to what is wrong.
#[derive(Default)]
pub struct Counterexample {
    pub steps: Vec<Step>,
    /// The run-time error, deadlock or broken invariant at its end.
    pub fault: Option<Box<Diagnostic>>,
    /// What holds up the thread that can never move again, and where.
    pub stuck: Option<(Text, Span)>,
}

pub struct Step {
    /// The name of the thread that takes it.
    pub who: String,
    pub span: Span,
    pub events: Vec<Event>,
}

impl World for Counterexample {
    fn write(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn is_watching(&self) -> bool {
        true
    }

    fn watch(&mut self, event: Event) {
        if let Some(step) = self.steps.last_mut() {
            step.events.push(event);
        }
    }
}

impl Counterexample {
    pub fn new(program: &Program, schedule: &Schedule, verdict: Verdict) -> Counterexample {
        let (mut example, mut machine) = (Counterexample::default(), Machine::new(program));
        let mut outcome = machine
            .start(&mut example)
            .map_err(Ending::from)
            .and_then(|()| machine.inspect(Span::default()));
        for thread in schedule.threads() {
            let span = machine.span(thread);
            example.steps.push(Step { who: machine.name(thread), span, events: Vec::new() });
            outcome = machine
                .step(thread, &mut example)
                .map_err(Ending::from)
                .and_then(|()| machine.inspect(span));
        }
        if let Err(Ending::Failed(fault)) = outcome {
            example.fault = Some(fault);
        }
        if let Verdict::Stuck(thread) = verdict {
            let name = machine.name(thread);
            let why = machine.obstacle(thread).unwrap_or_else(|| {
                text!(
                    "{name} waits for an atomic section to end",
                    "{name} espera a que termine una sección atómica"
                )
            });
            example.stuck = Some((why, machine.span(thread)));
        }
        example
    }

    /// A row for each step, and a column for each process.
    pub fn table(&self, source: &Source, locale: Locale) -> String {
        let names: IndexSet<&str> = self.steps.iter().map(|step| step.who.as_str()).collect();
        let say = |english, spanish| Text::new(english, spanish).get(locale).to_owned();
        let mut heading = vec![say("step", "paso")];
        heading.extend(names.iter().map(|&name| name.to_owned()));
        heading.push(say("what happens", "qué ocurre"));
        let row = |(number, step): (usize, &Step)| {
            let mut row = vec![String::new(); heading.len()];
            let column = names.get_index_of(step.who.as_str()).unwrap_or_default();
            row[0] = number.to_string();
            row[column + 1] = source_line(source, step.span);
            row[heading.len() - 1] = step.summary(locale);
            row
        };
        let rows = || [heading.clone()].into_iter().chain((1..).zip(&self.steps).map(row));
        let columns = Columns::fitting(rows(), usize::MAX);
        let side = |column| if column == 0 { Side::Right } else { Side::Left };
        rows().map(|row| format!("{}\n", printable(&columns.line(&row, " | ", side)))).collect()
    }
}

impl Step {
    /// Its first events, naming the thread only where it is another one.
    fn summary(&self, locale: Locale) -> String {
        const MOST_EVENTS: usize = 4;
        let tell = |event: &Event| {
            let what = event.what.get(locale);
            if event.who == self.who { what.to_owned() } else { format!("{} {what}", event.who) }
        };
        let mut told: Vec<String> = self.events.iter().take(MOST_EVENTS).map(tell).collect();
        if self.events.len() > MOST_EVENTS {
            told.push("...".into());
        }
        told.join("; ")
    }
}

/// The number and the text of the line on which `span` starts.
pub fn source_line(source: &Source, span: Span) -> String {
    let line = source.position(span).line;
    format!("{line}: {}", Text::excerpt(&source.slice(source.line(line)).trim().replace('\t', " ")))
}

/// The verdict of an exploration, in a line.
pub fn headline(found: &Exploration) -> Text {
    let name = title(found.verdict);
    let states = states(found.states);
    let steps = Text::count(
        found.schedule.as_ref().map_or(0, |it| it.threads().count()),
        &Text::new("step", "paso"),
    );
    match found.verdict {
        Verdict::Ok => text!(
            "{name}: nothing goes wrong in any interleaving ({states})",
            "{name}: nada falla en ninguna intercalación ({states})"
        ),
        Verdict::Incomplete => text!(
            "{name}: nothing went wrong so far, but a limit was reached ({states}; see --max-states)",
            "{name}: nada ha fallado hasta aquí, pero se alcanzó un límite ({states}; mira --max-states)"
        ),
        _ => text!(
            "{name}: reached in {steps} ({states})",
            "{name}: se alcanza en {steps} ({states})"
        ),
    }
}

fn title(verdict: Verdict) -> Text {
    let spanish = match verdict {
        Verdict::Ok => "correcto",
        Verdict::Deadlock => "interbloqueo",
        Verdict::Invariant => "invariante incumplido",
        Verdict::Stuck(_) => "proceso atascado",
        Verdict::Incomplete => "incompleto",
        _ => "error de ejecución",
    };
    Text::new(verdict.name(), spanish)
}

pub fn states(count: usize) -> Text {
    Text::count(count, &Text::new("state", "estado"))
}
