//! Tries every interleaving, breadth first, so that the first fault found is a nearest one.

mod graph;
mod liveness;
mod matching;
mod snapshot;
mod store;

use self::graph::Graph;
use self::liveness::Liveness;
pub use self::matching::{Divergence, Match};
use self::store::Store;
use crate::machine::{Machine, STEP_FUEL};
use crate::{Program, Schedule};

/// What is looked for besides deadlocks, run-time errors and broken invariants, and how far.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explorer {
    /// How many states may be stored.
    pub max_states: usize,
    /// Whether to look for a thread that can never move again while others go on.
    pub checks_progress: bool,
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
    /// No thread can move, and some have not ended.
    Deadlock,
    /// The invariant does not hold.
    Invariant,
    /// A run-time error.
    Fault,
    /// This thread can never move again, while others go on.
    Stuck(usize),
    /// Nothing wrong so far, but a limit was reached.
    Incomplete,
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
    /// If they were asked for, the outputs of the runs that end, in order.
    pub outputs: Vec<String>,
    /// Whether a limit was reached, so that there may be more states or outputs.
    pub is_cut_short: bool,
}

/// One search under way.
struct Search<'p> {
    machine: Machine<'p>,
    liveness: Liveness,
    store: Store,
    bytes: Vec<u8>,
    printed: String,
    max_states: usize,
}

impl<'p> Search<'p> {
    fn new(program: &'p Program, explorer: &Explorer) -> Self {
        // Long stretches of local work make few states, so they have a budget of their own.
        const FUEL_PER_STATE: u64 = 200;
        let mut machine = Machine::new(program);
        machine.fuel =
            (explorer.max_states as u64).saturating_mul(FUEL_PER_STATE).max(1000 * STEP_FUEL);
        let liveness = Liveness::new(program, explorer.keeps_dead_values);
        Search {
            machine,
            liveness,
            store: Store::default(),
            bytes: Vec::new(),
            printed: String::new(),
            max_states: explorer.max_states,
        }
    }

    /// Stores the machine's state with a `tag`, unless that passes a limit. Gives its number and whether it is new.
    fn save(&mut self, tag: usize, from: (usize, usize)) -> Option<(usize, bool)> {
        self.machine.save(tag, &self.liveness, &mut self.bytes);
        self.store.add(&self.bytes, from, self.max_states).filter(|_| self.machine.fuel > 0)
    }

    /// Puts the machine in a stored state, and gives that state's tag.
    fn load(&mut self, state: usize) -> usize {
        self.printed.clear();
        self.machine.load(self.store.get(state), &self.liveness)
    }

    /// What is wrong with the machine's state.
    fn judge(&mut self) -> Option<Verdict> {
        if !self.machine.keeps_invariant() {
            return Some(Verdict::Invariant);
        }
        (self.machine.is_at_rest() && !self.machine.has_ended()).then_some(Verdict::Deadlock)
    }
}

impl Explorer {
    /// Searches all the states of a program that reads no input. `on_progress` is told now and then how many there are.
    pub fn explore(&self, program: &Program, mut on_progress: impl FnMut(usize)) -> Exploration {
        let mut search = Search::new(program, self);
        if search.machine.start(&mut search.printed).is_err() {
            return Exploration {
                verdict: Verdict::Fault,
                states: 0,
                schedule: Some(Schedule::default()),
                outputs: Vec::new(),
                is_cut_short: false,
            };
        }
        let mut graph =
            (self.checks_progress || self.lists_outputs).then(|| Graph::new(&search.printed));
        let mut found: Option<(Verdict, Schedule)> =
            search.judge().map(|verdict| (verdict, Schedule::default()));
        let mut is_complete = search.save(0, (0, 0)).is_some();
        let (mut state, mut movable) = (0, Vec::new());
        // States are numbered as they are found, so the store is also the queue.
        while is_complete && state < search.store.len() && (found.is_none() || self.lists_outputs) {
            search.load(state);
            movable.clear();
            movable.extend(search.machine.movable());
            if let Some(graph) = &mut graph {
                graph.add_state(search.machine.has_ended());
            }
            for (index, &thread) in movable.iter().enumerate() {
                if index > 0 {
                    search.load(state);
                }
                let verdict = if search.machine.step(thread, &mut search.printed).is_err() {
                    Some(Verdict::Fault)
                } else if let Some((target, is_new)) = search.save(0, (state, thread)) {
                    if let Some(graph) = &mut graph {
                        graph.add_edge(thread, target, &search.printed);
                    }
                    if is_new { search.judge() } else { None }
                } else {
                    is_complete = false;
                    break;
                };
                if let Some(verdict) = verdict {
                    found.get_or_insert_with(|| {
                        (verdict, search.store.path_to(state).into_iter().chain([thread]).collect())
                    });
                }
            }
            state += 1;
            if state % 4096 == 0 {
                on_progress(search.store.len());
            }
        }
        let mut outputs = Vec::new();
        if let Some(graph) = &graph {
            if self.checks_progress && is_complete && found.is_none() {
                found = graph.stuck(&mut search).map(|(state, thread)| {
                    (Verdict::Stuck(thread), search.store.path_to(state).into_iter().collect())
                });
            }
            if self.lists_outputs {
                is_complete &= graph.outputs(self.max_states, &mut outputs);
            }
        }
        let (verdict, schedule) = found.unzip();
        let verdict =
            verdict.unwrap_or(if is_complete { Verdict::Ok } else { Verdict::Incomplete });
        Exploration {
            verdict,
            states: search.store.len(),
            schedule,
            outputs,
            is_cut_short: !is_complete,
        }
    }
}
