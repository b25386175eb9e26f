//! `pl1 run`.

mod simulator;
mod stepper;
mod terminal;

use std::ffi::OsString;

use clap::Args;
use pl1_core::{Execution, Source, Text, text};
use pl1_render::diagnostics;
use pl1_vm::{self as vm, Detail, Ending, Order, Program, Schedule};

use self::terminal::Terminal;
use crate::call::Call;
use crate::console::{Console, Failure, Outcome, Status};
use crate::options::Format;
use crate::running::Subject;

#[derive(Args)]
pub(crate) struct Options {
    #[command(flatten)]
    subject: Subject,
    /// Stop with exit status 3 after this many steps, loop trips and calls
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Show who does what, and on which line: on standard error, or a simulator's on standard output
    #[arg(long)]
    trace: bool,
    /// Repeat the run that this seed gave [default: a fresh one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Replay a schedule that `explore` found
    #[arg(long)]
    schedule: Option<Schedule>,
    /// Choose who moves next, see the variables, and go back
    #[arg(long, conflicts_with_all = ["seed", "max_steps"])]
    step: bool,
    /// Options for the simulator of a language that is translated to C
    #[arg(last = true, value_name = "OPTION")]
    passed_on: Vec<OsString>,
}

pub(crate) fn run(options: &Options, call: &Call, console: &mut Console) -> Outcome {
    call.format(&[Format::Text])?;
    let (frontend, source) = options.subject.open(call, console)?;
    if frontend.language().execution == Execution::TranslatedToC {
        return simulator::run(options, &*frontend, &source, console);
    }
    if frontend.language().execution == Execution::None {
        let title = frontend.language().title;
        return Err(
            text!("{title} programs do not run", "los programas {title} no se ejecutan").into()
        );
    }
    if !options.passed_on.is_empty() {
        let simulated = call.titles(|language| language.execution == Execution::TranslatedToC);
        let language =
            simulated.unwrap_or(Text::new("translated languages", "lenguajes traducidos"));
        return Err(text!(
            "only a simulator of {language} takes options after `--`",
            "solo un simulador de {language} admite opciones tras `--`"
        )
        .into());
    }
    let Some(module) = options.subject.lower(&*frontend, &source, &[], call, console)? else {
        return Ok(Status::Faulty);
    };
    let is_watched = options.trace || options.step;
    let detail = if options.step && options.schedule.is_none() {
        Detail::Statements
    } else if is_watched {
        Detail::Trace
    } else {
        Detail::Output
    };
    let program = Program::new(&module, detail);
    drop(module);
    let order = match (options.schedule.clone(), options.seed) {
        (Some(schedule), seed) => Order::Scheduled(schedule, seed),
        (None, Some(seed)) => Order::Seeded(seed),
        (None, None) => {
            Order::Seeded(fresh_seed(program.is_concurrent() && !options.step, console))
        }
    };
    let mut terminal = Terminal::new(console, &source, is_watched);
    let ending = if options.step {
        stepper::run(&program, options, &mut terminal)
    } else {
        vm::run(&program, &order, options.max_steps, &mut terminal)
    };
    if !matches!(ending, Ending::Finished) {
        terminal.end_line();
    }
    conclude(ending, options.max_steps, &source, console)
}

fn fresh_seed(is_worth_telling: bool, console: &mut Console) -> u64 {
    let seed = fastrand::u64(..1_000_000);
    if is_worth_telling {
        console.note(&text!(
            "seed {seed}: repeat this run with --seed {seed}",
            "semilla {seed}: repite esta ejecución con --seed {seed}"
        ));
    }
    seed
}

fn conclude(
    ending: Ending,
    max_steps: Option<u64>,
    source: &Source,
    console: &mut Console,
) -> Outcome {
    match ending {
        Ending::Failed(diagnostic) => {
            console.tell(&diagnostics::one(source, &diagnostic, console.style));
            Ok(Status::Faulty)
        }
        Ending::OutOfSteps => {
            let steps = max_steps.unwrap_or_default() as usize;
            let steps = Text::count(steps, &Text::new("step", "paso"));
            Err(Failure::Limit(text!(
                "stopped at the limit of {steps} (--max-steps)",
                "detenido en el límite de {steps} (--max-steps)"
            )))
        }
        Ending::ScheduleOver => {
            console.note(&text!(
                "the schedule ends here: add --seed or --step to go on",
                "la planificación termina aquí: añade --seed o --step para seguir"
            ));
            Ok(Status::Fine)
        }
        Ending::BadSchedule(step) => Err(text!(
            "step {step} of the schedule names a process that cannot move: is it this program's?",
            "el paso {step} de la planificación nombra un proceso que no puede avanzar: ¿es de este programa?"
        )
        .into()),
        Ending::Output(error) => Err(error.into()),
        _ => Ok(Status::Fine),
    }
}
