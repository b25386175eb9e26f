//! What `diff` and `grade` share.

use std::path::PathBuf;

use clap::Args;
use pl1_compare::{Limits, NoteKind, Verdict};

use crate::console::Status;
use crate::options::{LastPhase, one_of};

#[derive(Args)]
pub(crate) struct Judging {
    /// The last phase that the student's compiler has [default: check]
    #[arg(long, value_enum)]
    pub(crate) phase: Option<LastPhase>,
    /// Count notes as differences: all of them, or those of these kinds
    #[arg(long, value_name = "KINDS", num_args = 0..=1, require_equals = true, value_delimiter = ',', value_parser = one_of(NoteKind::COUNTABLE, NoteKind::name))]
    strict: Option<Vec<NoteKind>>,
    /// Compare only the numbers that a program prints
    #[arg(long)]
    pub(crate) values_only: bool,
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
    /// The kinds of note that count as differences.
    pub(crate) fn strict_about(&self) -> Vec<NoteKind> {
        match self.strict.as_deref() {
            Some([]) => NoteKind::COUNTABLE.to_vec(),
            kinds => kinds.unwrap_or_default().to_vec(),
        }
    }

    pub(crate) fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.steps = self.max_steps;
        limits.states = self.max_states;
        limits
    }
}

/// The exit status that the worst of `verdicts` calls for. With nothing compared there is no answer.
pub(crate) fn status<'v>(verdicts: impl IntoIterator<Item = &'v Verdict>) -> Status {
    let status = |verdict: &Verdict| match verdict.status {
        pl1_compare::Status::Skipped => None,
        pl1_compare::Status::Undecided => Some(Status::Unfinished),
        other => Some(Status::of(other == pl1_compare::Status::Same)),
    };
    verdicts.into_iter().filter_map(status).max().unwrap_or(Status::Unfinished)
}
