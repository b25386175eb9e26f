//! A schedule played again, to tell what happens in it.

use std::io;

use indexmap::IndexSet;
use pl1::render::printable;
use pl1::toolkit::{Span, text};
use pl1::vm::{Ending, Event, Machine, Program, Schedule, Verdict, World};
use pl1::{Diagnostic, Locale, Source, Text};

use super::source_line;

/// The way to what is wrong.
#[derive(Default)]
pub(super) struct Counterexample {
    pub(super) steps: Vec<Step>,
    /// The run-time error, deadlock or broken invariant at its end.
    pub(super) fault: Option<Box<Diagnostic>>,
    /// What holds up the thread that can never move again, and where.
    pub(super) stuck: Option<(Text, Span)>,
}

pub(super) struct Step {
    /// The name of the thread that takes it.
    pub(super) who: String,
    pub(super) span: Span,
    pub(super) events: Vec<Event>,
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
    pub(super) fn new(program: &Program, schedule: &Schedule, verdict: Verdict) -> Counterexample {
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
    pub(super) fn table(&self, source: &Source, locale: Locale) -> String {
        let columns: IndexSet<&str> = self.steps.iter().map(|step| step.who.as_str()).collect();
        let column_of = |step: &Step| columns.get_index_of(step.who.as_str()).unwrap_or_default();
        let lines: Vec<String> = self.steps.iter().map(|it| source_line(source, it.span)).collect();
        let mut widths: Vec<usize> = columns.iter().map(|name| name.chars().count()).collect();
        for (step, line) in self.steps.iter().zip(&lines) {
            let width = &mut widths[column_of(step)];
            *width = line.chars().count().max(*width);
        }
        let row = |first: &str, cells: &[&str], last: &str| {
            let pad = |(cell, &width): (&&str, &usize)| format!(" {} |", padded(cell, width));
            let cells: String = cells.iter().zip(&widths).map(pad).collect();
            format!("{}\n", printable(format!("{first:>4} |{cells} {last}").trim_end()))
        };
        let names: Vec<&str> = columns.iter().copied().collect();
        let (first, last) = (text!("step", "paso"), text!("what happens", "qué ocurre"));
        let mut table = row(first.get(locale), &names, last.get(locale));
        for (number, (step, line)) in (1..).zip(self.steps.iter().zip(&lines)) {
            let mut cells = vec![""; columns.len()];
            cells[column_of(step)] = line;
            table += &row(&format!("{number}"), &cells, &step.summary(locale));
        }
        table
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

/// Unlike `format!`, this takes any width.
fn padded(text: &str, width: usize) -> String {
    let spaces = " ".repeat(width.saturating_sub(text.chars().count()));
    format!("{text}{spaces}")
}
