//! What `run` and `explore` share: the program that they take, and how they point into it.

use std::path::PathBuf;
use std::sync::Arc;

use clap::{Args, ValueEnum};
use pl1_core::ir::{Module, Signalling};
use pl1_core::{Frontend, Phase, Request, Source, text};
use pl1_vm::Schedule;

use crate::call::Call;
use crate::console::{Console, Failure};
use crate::input::Input;

#[derive(Args)]
pub(crate) struct Subject {
    /// The program
    #[arg(required_unless_present = "in_place")]
    file: Option<PathBuf>,
    /// A program given in place
    #[arg(short = 'e', value_name = "TEXT", conflicts_with = "file")]
    in_place: Option<String>,
    /// A condition on the globals that must hold between steps, as in "inside <= 1"
    #[arg(long, value_name = "EXPRESSION", allow_hyphen_values = true)]
    pub(crate) invariant: Option<String>,
    /// What a signal does in a monitor: urgent wait, or signal and wait, exit or continue [default: su]
    #[arg(long, value_enum, ignore_case = true, value_name = "RULE")]
    signal: Option<Discipline>,
}

/// The lectures' names, from *señalar y espera urgente*, *esperar*, *salir* and *continuar*.
#[derive(Clone, Copy, Debug, ValueEnum)]
enum Discipline {
    Su,
    Se,
    Ss,
    Sc,
}

impl From<Discipline> for Signalling {
    fn from(discipline: Discipline) -> Signalling {
        match discipline {
            Discipline::Su => Signalling::UrgentWait,
            Discipline::Se => Signalling::Wait,
            Discipline::Ss => Signalling::Exit,
            Discipline::Sc => Signalling::Continue,
        }
    }
}

impl Subject {
    pub(crate) fn open(
        &self,
        call: &Call,
        console: &mut Console,
    ) -> Result<(Arc<dyn Frontend>, Source), Failure> {
        let input = match &self.file {
            Some(path) => Input::of(path),
            None => Input::InPlace(self.in_place.clone().unwrap_or_default()),
        };
        let (frontend, source) = call.open(&input, console)?;
        Ok((call.with_parameters(frontend, self.signal.map(Signalling::from))?, source))
    }

    /// The command that follows a schedule, with the options that decide what the program means.
    pub(crate) fn replay(&self, schedule: &Schedule, source: &Source, call: &Call) -> String {
        let quoted = |word: &str| format!("\"{}\"", word.replace('"', "\\\""));
        let word = |word: &str| if word.contains(' ') { quoted(word) } else { word.to_owned() };
        let mut command =
            format!("{} run {} --schedule {schedule}", call.program, word(source.name()));
        let constants = call
            .common
            .constants
            .iter()
            .map(|(name, value)| ("set", Some(format!("{name}={value}"))));
        let options = [
            ("lang", call.common.lang.as_deref().map(word)),
            ("dialect", call.common.dialect.as_deref().map(word)),
            ("signal", self.signal.map(|it| format!("{it:?}").to_lowercase())),
            ("invariant", self.invariant.as_deref().map(quoted)),
        ];
        command.extend(
            constants
                .chain(options)
                .filter_map(|(name, value)| Some(format!(" --{name} {}", value?))),
        );
        command
    }

    /// Shows the program's diagnostics, and lowers it unless it has errors. The user needs no
    /// warning about the names in `meant`, having just given them.
    pub(crate) fn lower(
        &self,
        frontend: &dyn Frontend,
        source: &Source,
        meant: &[&str],
        call: &Call,
        console: &mut Console,
    ) -> Result<Option<Module>, Failure> {
        let mut analysis = frontend.analyse(source, Request::default().until(Phase::Run));
        analysis.diagnostics.retain(|it| it.is_error() || !meant.contains(&source.slice(it.span)));
        console.show_with_advice(&mut analysis, call.chosen());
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
