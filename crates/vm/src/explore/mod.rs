//! Tries every interleaving. `walk` visits the states, and `questions` asks about whole runs.

mod cycles;
mod graph;
mod growth;
mod live_registers;
mod matching;
mod outputs;
mod packing;
mod questions;
mod search;
mod snapshot;
mod store;
mod stuck;
mod walk;

use pl1_core::Text;

pub use self::matching::{Divergence, Match};
use self::search::Search;
use self::walk::Walk;
use crate::{Program, Schedule, Value};

/// What is looked for besides deadlocks, run-time errors and broken invariants, and how far. A
/// module that names a [critical section](pl1_core::ir::Module::critical) is also checked for mutual
/// exclusion, progress and starvation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explorer {
    /// How many states may be stored.
    pub max_states: usize,
    /// Whether to look for a thread that can never move again while others go on.
    pub checks_progress: bool,
    /// Whether to look for a run that never ends, though every thread that is not blocked moves.
    pub checks_termination: bool,
    /// Whether to list the values that the globals can end with.
    pub lists_finals: bool,
    /// Whether to list the outputs of the runs that end.
    pub lists_outputs: bool,
    /// Whether states are told apart even by values that will never be read. This changes no verdict.
    pub keeps_dead_values: bool,
}

impl Default for Explorer {
    fn default() -> Self {
        Explorer {
            max_states: 10_000_000,
            checks_progress: false,
            checks_termination: false,
            lists_finals: false,
            lists_outputs: false,
            keeps_dead_values: false,
        }
    }
}

/// What a search found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Nothing wrong, in any interleaving.
    Ok,
    /// Some threads have not ended, and all of those are blocked or wait busily for ever.
    Deadlock,
    /// The invariant does not hold.
    Invariant,
    /// A run-time error.
    Fault,
    /// This thread can never move again, while others go on.
    Stuck(usize),
    /// Nothing wrong so far, but a limit was reached.
    Incomplete,
    /// Two threads are in the critical section.
    Exclusion,
    /// In a fair run this thread tries to enter for ever and nobody does; or, with no thread, a
    /// fair run never ends.
    Livelock(Option<usize>),
    /// In a fair run this thread tries to enter for ever, while others do.
    Starvation(usize),
}

impl Verdict {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::Deadlock => "deadlock",
            Self::Invariant => "invariant",
            Self::Fault => "fault",
            Self::Stuck(_) => "stuck",
            Self::Incomplete => "incomplete",
            Self::Exclusion => "exclusion",
            Self::Livelock(_) => "livelock",
            Self::Starvation(_) => "starvation",
        }
    }
}

/// The result of a search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exploration {
    /// What it found.
    pub verdict: Verdict,
    /// How many states it stored.
    pub states: usize,
    /// A shortest way to what is wrong.
    pub schedule: Option<Schedule>,
    /// If what is wrong is a cycle, how many steps at the end of the schedule go round it once.
    pub loop_steps: Option<usize>,
    /// If they were asked for, the values that the globals can end with, in order.
    #[doc(hidden)]
    pub finals: Vec<Vec<(String, Value)>>,
    /// Whether the globals can end in more than one way.
    pub has_several_finals: bool,
    /// What kept growing in a search that was cut short.
    pub growing: Vec<Text>,
    /// If they were asked for, the outputs of the runs that end, in order.
    pub outputs: Vec<String>,
    /// Whether a limit was reached, so that there may be more states or outputs.
    pub is_cut_short: bool,
}

impl Explorer {
    /// Searches all the states of a program that reads no input. `on_progress` is told now and then how many there are.
    pub fn explore(&self, program: &Program, on_progress: impl FnMut(usize)) -> Exploration {
        let mut found = Exploration {
            verdict: Verdict::Fault,
            states: 0,
            schedule: Some(Schedule::default()),
            loop_steps: None,
            outputs: Vec::new(),
            finals: Vec::new(),
            has_several_finals: false,
            growing: Vec::new(),
            is_cut_short: false,
        };
        let mut search = Search::new(program, self);
        if search.machine.start(&mut search.printed).is_err() {
            return found;
        }
        let mut walk = Walk::new(self, search, on_progress);
        let finding = walk.finding(self);
        let (mut has_all_outputs, mut has_all_finals) = (true, true);
        if let (Some(graph), Some(prints)) = (&walk.graph, &walk.prints) {
            (found.outputs, has_all_outputs) = prints.outputs(graph, &walk.ended, self.max_states);
        }
        if self.lists_finals {
            (found.finals, has_all_finals) = walk.finals();
        }
        found.has_several_finals = walk.has_several_finals();
        found.states = walk.search.store.len();
        found.is_cut_short = !(walk.is_complete && has_all_outputs && has_all_finals);
        (found.verdict, found.schedule, found.loop_steps) = match finding {
            Some((verdict, schedule, loop_steps)) => (verdict, Some(schedule), loop_steps),
            None if found.is_cut_short => (Verdict::Incomplete, None, None),
            None => (Verdict::Ok, None, None),
        };
        if found.verdict == Verdict::Incomplete && !walk.is_complete {
            found.growing = growth::growing(&mut walk.search);
        }
        found
    }
}
