//! A schedule played again, to tell what happens in it.
#![allow(missing_docs, reason = "only the driver and the playground use it")]

use std::cmp::Ordering;
use std::io;

use crate::printable;
use crate::table::{Columns, Side};
use indexmap::IndexSet;
use pl1_core::ir::Module;
use pl1_core::{Diagnostic, Locale, Source, Span, Text, text};
use pl1_vm::{Ending, Event, Exploration, Machine, Program, Standing, Verdict, World};

/// Of how many processes it is told what they do in a loop.
const MOST_WHEREABOUTS: usize = 16;

/// The way to what is wrong.
#[derive(Default)]
pub struct Counterexample {
    pub steps: Vec<Step>,
    /// The run-time error, deadlock or broken invariant at its end.
    pub fault: Option<Box<Diagnostic>>,
    /// What holds up the thread that can never move again, and where.
    pub stuck: Option<(Text, Span)>,
    /// If it ends in a loop, how many steps lead there.
    pub loop_start: Option<usize>,
    /// What is wrong at its end, if that is no fault.
    pub conclusion: Option<Text>,
    /// Who stays where throughout the loop.
    whereabouts: Vec<(Text, Span)>,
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
    /// `program` should be traced. There is none if nothing wrong was found.
    pub fn new(program: &Program, found: &Exploration, module: &Module) -> Option<Counterexample> {
        let (mut example, mut machine) = (Counterexample::default(), Machine::new(program));
        let mut outcome = machine
            .start(&mut example)
            .map_err(Ending::from)
            .and_then(|()| machine.inspect(Span::default()));
        for thread in found.schedule.as_ref()?.threads() {
            let span = machine.span(thread);
            example.steps.push(Step { who: machine.name(thread), span, events: Vec::new() });
            outcome = machine
                .step(thread, &mut example)
                .map_err(Ending::from)
                .and_then(|()| machine.inspect(span));
        }
        if let Err(Ending::Failed(fault)) = outcome {
            example.fault = Some(fault).filter(|_| found.verdict != Verdict::Exclusion);
        }
        example.loop_start = found.loop_steps.map(|steps| example.steps.len() - steps);
        example.explain(found.verdict, &machine, module);
        Some(example)
    }

    /// Tells what is wrong with the `machine` at the end of the schedule.
    fn explain(&mut self, verdict: Verdict, machine: &Machine, module: &Module) {
        let [critical, remainder] = [&module.critical, &module.remainder]
            .map(|it| Text::code(it.as_deref().unwrap_or_default()));
        let looping = self.looping();
        self.conclusion = match verdict {
            Verdict::Stuck(thread) => {
                let name = machine.name(thread);
                let why = machine.obstacle(thread).unwrap_or_else(|| {
                    text!(
                        "{name} waits for an atomic section to end",
                        "{name} espera a que termine una sección atómica"
                    )
                });
                self.stuck = Some((why, machine.span(thread)));
                None
            }
            Verdict::Exclusion => {
                let names: Vec<String> = machine.inside().map(|it| machine.name(it)).collect();
                let [first, second, ..] = &names[..] else { return };
                Some(text!(
                    "{first} and {second} are in {critical} at once",
                    "{first} y {second} están en {critical} a la vez"
                ))
            }
            Verdict::Deadlock if self.loop_start.is_some() => Some(text!(
                "{looping}. Nothing changes, and no order of the processes gets out of it",
                "{looping}. Nada cambia, y ningún orden de los procesos sale de ahí"
            )),
            Verdict::Livelock(None) => Some(text!(
                "{looping}, though every process that is not blocked gets its turn",
                "{looping}, aunque a todo proceso no bloqueado le llega su turno"
            )),
            Verdict::Livelock(Some(thread)) => Some(text!(
                "{looping}: {} is trying to enter {critical}, and nobody does",
                "{looping}: {} intenta entrar en {critical}, y nadie entra",
                machine.name(thread)
            )),
            Verdict::Starvation(thread) => Some(text!(
                "{looping}: {} is trying to enter {critical}, and only others do",
                "{looping}: {} intenta entrar en {critical}, y solo entran los demás",
                machine.name(thread)
            )),
            _ => None,
        };
        let Some(in_loop) = self.loop_start.map(|start| &self.steps[start..]) else { return };
        let whereabouts = |thread| {
            let name = machine.name(thread);
            let moves = in_loop.iter().any(|step| step.who == name);
            let what = match (moves, verdict) {
                (true, Verdict::Deadlock) => {
                    text!("{name} waits busily", "{name} hace espera ocupada")
                }
                (true, _) => return None,
                (false, _) if let Some(obstacle) = machine.obstacle(thread) => obstacle,
                (false, _) if machine.standing(thread) == Standing::Resting => {
                    text!("{name} stays in {remainder}", "{name} se queda en {remainder}")
                }
                (false, _) => return None,
            };
            Some((what, machine.span(thread)))
        };
        self.whereabouts =
            machine.living().filter_map(whereabouts).take(MOST_WHEREABOUTS).collect();
    }

    fn looping(&self) -> Text {
        let (first, last) = (self.loop_start.unwrap_or(0) + 1, self.steps.len());
        match first.cmp(&last) {
            Ordering::Greater => {
                text!("Things can stay like this for ever", "Todo puede quedarse así para siempre")
            }
            Ordering::Equal => text!(
                "Step {last} can repeat for ever",
                "El paso {last} puede repetirse para siempre"
            ),
            Ordering::Less => text!(
                "Steps {first} to {last} can repeat for ever",
                "Los pasos del {first} al {last} pueden repetirse para siempre"
            ),
        }
    }

    /// What the table ends in, unless that is its fault.
    pub fn ending(&self, source: &Source) -> Vec<Text> {
        let at = |(what, span): &(Text, Span)| {
            let line = source_line(source, *span);
            text!("  {what}: line {line}", "  {what}: línea {line}")
        };
        let stuck = self.stuck.iter().map(|(why, span)| {
            let line = source_line(source, *span);
            text!(
                "{why}, and can never move again: line {line}",
                "{why}, y ya nunca podrá avanzar: línea {line}"
            )
        });
        stuck.chain(self.conclusion.clone()).chain(self.whereabouts.iter().map(at)).collect()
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
        let mut lines: Vec<String> = rows()
            .map(|row| format!("{}\n", printable(&columns.line(&row, " | ", side))))
            .collect();
        if let Some(start) = self.loop_start.filter(|&start| start < self.steps.len()) {
            lines.insert(
                start + 1,
                say("---- the loop starts here\n", "---- aquí empieza el bucle\n"),
            );
        }
        lines.concat()
    }
}

impl Step {
    /// Its first events, naming the thread wherever that changes.
    fn summary<'a>(&'a self, locale: Locale) -> String {
        const MOST_EVENTS: usize = 4;
        let mut speaker = self.who.as_str();
        let tell = |event: &'a Event| {
            let (who, what) = (&event.who, event.what.get(locale));
            if std::mem::replace(&mut speaker, who) == who {
                what.to_owned()
            } else {
                format!("{who}: {what}")
            }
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
