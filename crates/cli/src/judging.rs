//! What `diff` and `grade` share.

use std::path::PathBuf;

use clap::Args;
use pl1_compare::{Limits, Verdict};

use crate::console::Status;
use crate::options::LastPhase;

#[derive(Args)]
pub(crate) struct Judging {
    /// The last phase that the student's compiler has [default: check]
    #[arg(long, value_enum)]
    pub(crate) phase: Option<LastPhase>,
    /// Count a departure from the official format as a difference
    #[arg(long)]
    pub(crate) strict: bool,
    /// Lines of `CODE = KIND` that fix what token codes stand for
    #[arg(long, value_name = "FILE")]
    pub(crate) names: Option<PathBuf>,
    /// Leave an output undecided if its program takes more steps, loop trips and calls
    #[arg(long, value_name = "N", default_value_t = Limits::default().steps)]
    max_steps: u64,
    /// Leave a concurrent program's output undecided after searching this many states
    #[arg(long, value_name = "N", default_value_t = Limits::default().states)]
    max_states: usize,
}

impl Judging {
    pub(crate) fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.steps = self.max_steps;
        limits.states = self.max_states;
        limits
    }
}

/// The exit status that the worst of `verdicts` calls for.
pub(crate) fn status<'v>(verdicts: impl IntoIterator<Item = &'v Verdict>) -> Status {
    let status = |verdict: &Verdict| match verdict.status {
        pl1_compare::Status::Undecided => Status::Unfinished,
        other => Status::of(other == pl1_compare::Status::Same),
    };
    verdicts.into_iter().map(status).max().unwrap_or(Status::Fine)
}
