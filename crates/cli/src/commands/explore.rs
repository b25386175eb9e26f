//! `pl1 explore`.

use std::io;

use clap::Args;
use pl1_core::{Source, Text, text};
use pl1_render::exploration::Report;
use pl1_render::{self as render, diagnostics, printable};
use pl1_vm::{Explorer, Schedule, Verdict};

use crate::call::Call;
use crate::console::{Console, Outcome, Status};
use crate::options::Format;
use crate::progress::Progress;
use crate::running::Subject;

#[derive(Args)]
pub(crate) struct Options {
    #[command(flatten)]
    subject: Subject,
    /// List the values that the global variables can end with
    #[arg(long = "final")]
    finals: bool,
    /// Check that every run ends, if every process that is not blocked moves in the end
    #[arg(long)]
    terminates: bool,
    /// Check mutual exclusion, progress and starvation for the procedure of this name
    #[arg(long, value_name = "NAME")]
    critical: Option<String>,
    /// The procedure in which a process may stay for ever, outside the critical section
    #[arg(long, value_name = "NAME", requires = "critical")]
    remainder: Option<String>,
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
    let sections: Vec<&str> =
        options.critical.iter().chain(&options.remainder).map(String::as_str).collect();
    let Some(mut module) = options.subject.lower(&*frontend, &source, &sections, call, console)?
    else {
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
    module.critical.clone_from(&options.critical);
    module.remainder.clone_from(&options.remainder);
    let mut explorer = Explorer::default();
    explorer.max_states = options.max_states;
    explorer.checks_progress = options.progress;
    explorer.checks_termination = options.terminates;
    explorer.lists_finals = options.finals;
    explorer.lists_outputs = options.outputs;
    let (locale, progress) = (console.locale(), Progress::new());
    let report = Report::new(&explorer, &module, |states| progress.show(states.get(locale)))?;
    drop(progress);
    match format {
        Format::Json => writeln!(console.out, "{}", report.json(&source, locale))?,
        _ => print(&report, |it| options.subject.replay(it, &source, call), &source, console)?,
    }
    Ok(match report.found.verdict {
        Verdict::Incomplete => Status::Unfinished,
        verdict => Status::of(verdict == Verdict::Ok),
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

/// `replay` gives the command that runs a schedule.
fn print(
    report: &Report,
    replay: impl Fn(&Schedule) -> String,
    source: &Source,
    console: &mut Console,
) -> io::Result<()> {
    let locale = console.locale();
    console.say(&report.headline())?;
    report.grounds().iter().try_for_each(|it| console.say(&text!("  {it}", "  {it}")))?;
    report.warning().iter().try_for_each(|warning| console.say(warning))?;
    if let (Some(example), Some(schedule)) = (&report.example, &report.found.schedule) {
        if !example.steps.is_empty() {
            write!(console.out, "\n{}", example.table(source, locale))?;
        }
        if let Some(fault) = &example.fault {
            write!(
                console.out,
                "\n{}",
                diagnostics::one(source, fault, diagnostics::Style::plain(locale))
            )?;
        }
        let ending = example.ending(source);
        if !ending.is_empty() {
            writeln!(console.out)?;
            ending.iter().try_for_each(|line| console.say(line))?;
            writeln!(console.out)?;
        }
        let command = printable(&replay(schedule)).into_owned();
        console.say(&text!("replay it with: {command}", "repítelo con: {command}"))?;
    }
    for (heading, lines) in report.lists() {
        console.say(&text!("\n{heading}", "\n{heading}"))?;
        lines.iter().try_for_each(|line| writeln!(console.out, "  {}", printable(line)))?;
    }
    Ok(())
}
