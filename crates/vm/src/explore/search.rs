//! A machine that can be put in any state that it has been in.

use super::Explorer;
use super::liveness::Liveness;
use super::store::Store;
use crate::machine::{Machine, STEP_FUEL};
use crate::{Program, Schedule, Verdict};

/// One search under way.
pub(super) struct Search<'p> {
    pub(super) machine: Machine<'p>,
    pub(super) store: Store,
    /// What has been printed since the last load.
    pub(super) printed: String,
    liveness: Liveness,
    bytes: Vec<u8>,
    max_states: usize,
}

impl<'p> Search<'p> {
    pub(super) fn new(program: &'p Program, explorer: &Explorer) -> Self {
        // Long stretches of local work make few states, so they have a budget of their own.
        const FUEL_PER_STATE: u64 = 200;
        let mut machine = Machine::new(program);
        machine.fuel =
            (explorer.max_states as u64).saturating_mul(FUEL_PER_STATE).max(1000 * STEP_FUEL);
        Search {
            machine,
            store: Store::default(),
            printed: String::new(),
            liveness: Liveness::new(program, explorer.keeps_dead_values),
            bytes: Vec::new(),
            max_states: explorer.max_states,
        }
    }

    /// Stores the machine's state with a `tag`, unless that passes a limit. Gives its number and whether it is new.
    pub(super) fn save(&mut self, tag: usize, from: (usize, usize)) -> Option<(usize, bool)> {
        self.machine.save(tag, &self.liveness, &mut self.bytes);
        self.store.add(&self.bytes, from, self.max_states).filter(|_| self.machine.fuel > 0)
    }

    /// Puts the machine in a stored state, and gives that state's tag.
    pub(super) fn load(&mut self, state: usize) -> usize {
        self.printed.clear();
        (self.machine.memory.has_changed, self.machine.has_admitted) = (false, false);
        self.machine.load(self.store.get(state), &self.liveness)
    }

    /// A shortest way to a stored state, and then the steps of `threads`.
    pub(super) fn schedule(&self, state: usize, threads: &[usize]) -> Schedule {
        self.store.path_to(state).iter().chain(threads).copied().collect()
    }

    /// What is wrong with the machine's state.
    pub(super) fn judge(&mut self) -> Option<Verdict> {
        let machine = &mut self.machine;
        if !matches!(machine.keeps_invariant(), Ok(true)) {
            Some(Verdict::Invariant)
        } else if machine.program.critical.is_some() && machine.inside().nth(1).is_some() {
            Some(Verdict::Exclusion)
        } else {
            (machine.is_at_rest() && !machine.has_ended()).then_some(Verdict::Deadlock)
        }
    }

    /// Whether the step that `thread` has just taken, with `fuel` before it, got nothing done.
    pub(super) fn was_idle(&self, thread: usize, fuel: u64) -> bool {
        let is_unfinished = fuel - self.machine.fuel >= STEP_FUEL;
        !(self.machine.memory.has_changed || is_unfinished && self.is_computing(thread))
    }

    /// Whether one more trip of the loop that a thread is in changes its own variables.
    #[cold]
    fn is_computing(&self, thread: usize) -> bool {
        let (before, mut after) = (&self.machine, self.machine.clone());
        after.fuel = 2;
        !before.can_move(thread)
            || after.step(thread, &mut String::new()).is_err()
            || after.threads[thread].stack != before.threads[thread].stack
            || after.memory.arrays != before.memory.arrays
    }
}
