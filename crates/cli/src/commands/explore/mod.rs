//! `pl1 explore`.

use std::io;

use clap::Args;
use pl1_core::{Locale, Source, Text, text};
use pl1_render::counterexample::{Counterexample, Step, headline, source_line, states};
use pl1_render::{self as render, diagnostics, printable};
use pl1_vm::{Detail, Exploration, Explorer, Program, Schedule, Verdict};
use serde_json::{Value, json};

use crate::call::Call;
use crate::console::{Console, Outcome, Status};
use crate::options::Format;
use crate::progress::Progress;
use crate::running::Subject;

#[derive(Args)]
pub(crate) struct Options {
    #[command(flatten)]
    subject: Subject,
    /// Also look for a process that can never move again while others go on
    #[arg(long)]
    progress: bool,
    /// List every output that a run which ends can give
    #[arg(long)]
    outputs: bool,
    /// Stop with the verdict `incomplete` after this many states
    #[arg(long, value_name = "N", default_value_t = Explorer::default().max_states)]
    max_states: usize,
}

pub(crate) fn run(options: &Options, call: &Call, console: &mut Console) -> Outcome {
    let format = call.format(&[Format::Text, Format::Json])?;
    let (frontend, source) = options.subject.open(call, console)?;
    if !frontend.language().has_threads {
        return Err(nothing_to_explore(call).into());
    }
    let Some(module) = options.subject.lower(&*frontend, &source, call, console)? else {
        if format == Format::Json {
            render::json::write(
                &frontend.analyse(&source, Default::default()),
                &[],
                console.locale(),
                console.out,
            )?;
        }
        return Ok(Status::Faulty);
    };
    let mut explorer = Explorer::default();
    explorer.max_states = options.max_states;
    explorer.checks_progress = options.progress;
    explorer.lists_outputs = options.outputs;
    let locale = console.locale();
    let progress = Progress::new();
    let found = explorer.explore(&Program::new(&module, Detail::Output), |count| {
        progress.show(states(count).get(locale))
    });
    drop(progress);
    let example = found.schedule.as_ref().map(|schedule| {
        Counterexample::new(&Program::new(&module, Detail::Trace), schedule, found.verdict)
    });
    match format {
        Format::Json => {
            writeln!(console.out, "{}", as_json(&found, example.as_ref(), &source, locale))?
        }
        _ => options.print(&found, example.as_ref(), &source, call, console)?,
    }
    Ok(if found.verdict == Verdict::Incomplete {
        Status::Unfinished
    } else {
        Status::of(found.verdict == Verdict::Ok)
    })
}

fn nothing_to_explore(call: &Call) -> Text {
    let program = call.program;
    let concurrent = Text::new("concurrent", "concurrentes");
    let kind = call.titles(|language| language.has_threads).unwrap_or(concurrent);
    text!(
        "only {kind} programs are explored: use `{program} run`",
        "solo se exploran programas {kind}: usa `{program} run`"
    )
}

impl Options {
    fn print(
        &self,
        found: &Exploration,
        example: Option<&Counterexample>,
        source: &Source,
        call: &Call,
        console: &mut Console,
    ) -> io::Result<()> {
        console.say(&headline(found))?;
        if let (Some(example), Some(schedule)) = (example, &found.schedule) {
            if !example.steps.is_empty() {
                write!(console.out, "\n{}", example.table(source, console.style.locale))?;
            }
            if let Some(fault) = &example.fault {
                let style = diagnostics::Style::plain(console.locale());
                write!(console.out, "\n{}", diagnostics::one(source, fault, style))?;
            }
            if let Some((why, span)) = &example.stuck {
                let line = source_line(source, *span);
                console.say(&text!(
                    "\n{why}, and can never move again: line {line}\n",
                    "\n{why}, y ya nunca podrá avanzar: línea {line}\n"
                ))?;
            }
            let invariant = self
                .subject
                .invariant
                .as_ref()
                .map(|it| format!(" --invariant \"{}\"", it.replace('"', "\\\"")))
                .unwrap_or_default();
            let command = printable(&format!(
                "{} run {} --schedule {schedule}{invariant}",
                call.program,
                source.name()
            ))
            .into_owned();
            console.say(&text!("replay it with: {command}", "repítelo con: {command}"))?;
        }
        if self.outputs {
            console.say(&text!(
                "\n{}:",
                "\n{}:",
                Text::count(found.outputs.len(), &Text::new("possible output", "salida"))
            ))?;
            found.outputs.iter().try_for_each(|output| writeln!(console.out, "  {output:?}"))?;
            if found.is_cut_short {
                console.say(&text!(
                    "a limit was reached, so there may be more",
                    "se alcanzó un límite, así que puede haber más"
                ))?;
            }
        }
        Ok(())
    }
}

fn as_json(
    found: &Exploration,
    example: Option<&Counterexample>,
    source: &Source,
    locale: Locale,
) -> Value {
    let step = |Step { who, span, events }: &Step| {
        let events: Value = events
            .iter()
            .map(|it| json!({"process": it.who, "what": it.what.get(locale)}))
            .collect();
        json!({"process": who, "line": source.position(*span).line, "events": events})
    };
    let fault = example
        .and_then(|it| it.fault.as_deref())
        .map(|it| render::json::diagnostic(it, source, locale));
    let stuck = example.and_then(|it| it.stuck.as_ref()).map(
        |(why, span)| json!({"message": why.get(locale), "line": source.position(*span).line}),
    );
    json!({
        "file": source.name(),
        "verdict": found.verdict.name(),
        "states": found.states,
        "schedule": found.schedule.as_ref().map(Schedule::to_string),
        "outputs": found.outputs,
        "cut_short": found.is_cut_short,
        "steps": example.into_iter().flat_map(|it| &it.steps).map(step).collect::<Value>(),
        "diagnostics": fault.into_iter().collect::<Value>(),
        "stuck": stuck,
    })
}
