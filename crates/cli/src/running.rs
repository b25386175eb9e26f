//! What `run` and `explore` share: the program that they take, and how they point into it.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use pl1_core::ir::Module;
use pl1_core::{Frontend, Phase, Request, Source, text};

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
    /// A condition on the globals that must hold between steps, as in 'inside <= 1'
    #[arg(long, value_name = "EXPRESSION", allow_hyphen_values = true)]
    pub(crate) invariant: Option<String>,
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
        call.open(&input, console)
    }

    /// Shows the program's diagnostics, and lowers it unless it has errors.
    pub(crate) fn lower(
        &self,
        frontend: &dyn Frontend,
        source: &Source,
        call: &Call,
        console: &mut Console,
    ) -> Result<Option<Module>, Failure> {
        let mut analysis = frontend.analyse(source, Request::default().until(Phase::Run));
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
