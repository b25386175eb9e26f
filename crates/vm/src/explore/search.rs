//! A machine that can be put in any state that it has been in.

use super::Explorer;
use super::live_registers::LiveRegisters;
use super::snapshot::Layout;
use super::store::Store;
use crate::bytecode::Reach;
use crate::machine::{Machine, STEP_FUEL};
use crate::{Program, Schedule, Verdict};

/// One search under way.
pub(super) struct Search<'p> {
    pub(super) machine: Machine<'p>,
    pub(super) store: Store,
    /// What has been printed since the last load.
    pub(super) printed: String,
    live: LiveRegisters,
    /// Of the state that was last loaded.
    layout: Layout,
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
            live: LiveRegisters::new(program, explorer.keeps_dead_values),
            layout: Layout::default(),
            bytes: Vec::new(),
            max_states: explorer.max_states,
        }
    }

    /// Stores the machine's state with a `tag`, unless that passes a limit. Gives its number and whether it is new.
    pub(super) fn save(&mut self, tag: usize, from: (usize, usize)) -> Option<(usize, bool)> {
        self.machine.save(tag, &self.live, &mut self.bytes);
        self.store.add(&self.bytes, from, self.max_states).filter(|_| self.machine.fuel > 0)
    }

    /// Like [`Search::save`], when `thread` has taken one step from the loaded `state`.
    pub(super) fn save_step(&mut self, state: usize, thread: usize) -> Option<(usize, bool)> {
        if self.machine.memory.reach == Reach::Everything {
            return self.save(0, (state, thread));
        }
        let before = (self.store.get(state), &self.layout);
        self.machine.save_step(thread, before, &self.live, &mut self.bytes);
        if cfg!(debug_assertions) {
            let mut whole = Vec::new();
            self.machine.save(0, &self.live, &mut whole);
            assert_eq!(self.bytes, whole, "a step reached further than it said");
        }
        self.store
            .add(&self.bytes, (state, thread), self.max_states)
            .filter(|_| self.machine.fuel > 0)
    }

    /// Puts the machine in a stored state, and gives that state's tag.
    pub(super) fn load(&mut self, state: usize) -> usize {
        self.forget_step();
        self.machine.load(self.store.get(state), &self.live, &mut self.layout)
    }

    /// Like [`Search::load`], when `thread` has taken one step from that same state.
    pub(super) fn undo_step(&mut self, state: usize, thread: usize) {
        if self.machine.memory.reach == Reach::Everything {
            self.load(state);
        } else {
            self.machine.undo_step(thread, (self.store.get(state), &self.layout), &self.live);
            self.forget_step();
        }
    }

    fn forget_step(&mut self) {
        self.printed.clear();
        (self.machine.memory.has_changed, self.machine.has_admitted) = (false, false);
        self.machine.memory.reach = Reach::Thread;
    }

    /// A shortest way to a stored state, and then the steps of `threads`.
    pub(super) fn schedule(&self, state: usize, threads: &[usize]) -> Schedule {
        self.store.path_to(state).iter().chain(threads).copied().collect()
    }

    /// What is wrong with the machine's state, now that `thread` has moved. If it came from an open
    /// state and left the memory alone, the invariant is as it was.
    pub(super) fn judge(&mut self, thread: usize, was_open: bool) -> Option<Verdict> {
        let machine = &mut self.machine;
        let is_as_it_was = was_open && machine.memory.reach == Reach::Thread;
        if !is_as_it_was && !matches!(machine.keeps_invariant(), Ok(true)) {
            Some(Verdict::Invariant)
        } else if machine.program.critical.is_some() && machine.inside().nth(1).is_some() {
            Some(Verdict::Exclusion)
        } else {
            (!machine.can_move(thread) && machine.is_at_rest() && !machine.has_ended())
                .then_some(Verdict::Deadlock)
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
