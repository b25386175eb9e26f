//! `pl1 run`.

mod simulator;
mod stepper;
mod terminal;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;
use pl1::render::diagnostics;
use pl1::toolkit::ir::Module;
use pl1::toolkit::{Execution, text};
use pl1::vm::{self, Detail, Ending, Order, Program, Schedule};
use pl1::{Frontend, Phase, Request, Source, Text};

use self::terminal::Terminal;
use crate::arguments::{Common, Format};
use crate::console::{Console, Failure, Outcome, Status};
use crate::input::Input;

// The program that `run` and `explore` take.
#[derive(Args)]
pub(crate) struct Subject {
    /// The program
    #[arg(required_unless_present = "in_place")]
    file: Option<PathBuf>,
    /// A program given in place
    #[arg(short = 'e', value_name = "TEXT", conflicts_with = "file")]
    in_place: Option<String>,
    /// A Lamport condition on the globals that must hold between steps, as in 'inside <= 1'
    #[arg(long, value_name = "EXPRESSION", allow_hyphen_values = true)]
    pub(crate) invariant: Option<String>,
}

#[derive(Args)]
pub(crate) struct Options {
    #[command(flatten)]
    subject: Subject,
    /// Stop with exit status 3 after this many steps, loop trips and calls
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Show who does what, and on which line: on standard error, or for SDL on standard output
    #[arg(long)]
    trace: bool,
    /// Repeat the run that this seed gave [default: a fresh one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Replay a schedule that `pl1 explore` found
    #[arg(long)]
    schedule: Option<Schedule>,
    /// Choose who moves next, see the variables, and go back
    #[arg(long, conflicts_with_all = ["seed", "max_steps"])]
    step: bool,
    /// Options for an SDL simulator: -D, -d LEVEL, -G, --msc FILE
    #[arg(last = true, value_name = "OPTION")]
    passed_on: Vec<OsString>,
}

impl Subject {
    pub(crate) fn open(&self, common: &Common) -> Result<(Box<dyn Frontend>, Source), Failure> {
        self.file
            .as_deref()
            .map_or_else(|| Input::InPlace(self.in_place.clone().unwrap_or_default()), Input::of)
            .open(common)
    }

    /// Shows the program's diagnostics, and lowers it unless it has errors.
    pub(crate) fn lower(
        &self,
        frontend: &dyn Frontend,
        source: &Source,
        console: &mut Console,
    ) -> Result<Option<Module>, Failure> {
        let analysis = frontend.analyse(source, Request::default().until(Phase::Run));
        console.show_diagnostics(source, &analysis.diagnostics);
        let Some(invariant) = self.invariant.as_ref().filter(|_| analysis.is_ok()) else {
            return Ok(analysis.module);
        };
        let invariant =
            Source::new("--invariant", invariant.as_str()).map_err(|error| error.text())?;
        match frontend.lower_with_invariant(source, &invariant) {
            Some(Ok(module)) => Ok(Some(module)),
            Some(Err(diagnostics)) => Err(Failure::Malformed(Box::new((invariant, diagnostics)))),
            None => Err(text!(
                "{} has no invariants",
                "{} no tiene invariantes",
                frontend.language().title
            )
            .into()),
        }
    }
}

pub(crate) fn run(options: &Options, common: &Common, console: &mut Console) -> Outcome {
    common.format(&[Format::Text])?;
    let (frontend, source) = options.subject.open(common)?;
    if frontend.language().execution == Execution::TranslatedToC {
        return simulator::run(options, &*frontend, &source, console);
    }
    if !options.passed_on.is_empty() {
        return Err(text!(
            "only an SDL simulator takes options after `--`",
            "solo un simulador de SDL admite opciones tras `--`"
        )
        .into());
    }
    let Some(module) = options.subject.lower(&*frontend, &source, console)? else {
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
        stepper::run(&program, options.schedule.as_ref(), &mut terminal)
    } else {
        vm::run(&program, &order, options.max_steps, &mut terminal)
    };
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
                "detenido en el límite de {steps:#} (--max-steps)"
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
