//! Visits every state, breadth first, so that the first fault found is a nearest one. It keeps what
//! the questions about whole runs will need.

use fixedbitset::FixedBitSet;

use super::Explorer;
use super::graph::{self, Edge, Graph};
use super::outputs::Prints;
use super::search::Search;
use crate::machine::Standing;
use crate::{Schedule, Verdict};

pub(super) struct Walk<'p> {
    pub(super) search: Search<'p>,
    /// Every step, if some question needs them.
    pub(super) graph: Option<Graph>,
    /// The steps of the states that may belong to a busy deadlock: none of them gets anything done.
    pub(super) idle: Graph,
    pub(super) prints: Option<Prints>,
    /// The states in which every thread has ended.
    pub(super) ended: Vec<usize>,
    /// For each thread, the states in which it has that [`Standing`].
    pub(super) trying: Vec<FixedBitSet>,
    pub(super) resting: Vec<FixedBitSet>,
    /// What is wrong with one state or step, and the way there.
    pub(super) found: Option<(Verdict, Schedule)>,
    pub(super) is_complete: bool,
    movable: Vec<usize>,
    edges: Vec<Edge>,
}

impl<'p> Walk<'p> {
    /// Walks on from the state that `search` is in.
    pub(super) fn new(
        explorer: &Explorer,
        mut search: Search<'p>,
        mut on_progress: impl FnMut(usize),
    ) -> Self {
        let has_critical = search.machine.program.critical.is_some();
        let needs_graph =
            explorer.checks_progress || explorer.checks_termination || explorer.lists_outputs;
        let mut walk = Walk {
            graph: (needs_graph || has_critical).then(Graph::default),
            idle: Graph::default(),
            prints: explorer.lists_outputs.then(|| Prints::new(&search.printed)),
            ended: Vec::new(),
            trying: Vec::new(),
            resting: Vec::new(),
            found: search.judge(0, false).map(|verdict| (verdict, Schedule::default())),
            is_complete: search.save(0, (0, 0)).is_some(),
            search,
            movable: Vec::new(),
            edges: Vec::new(),
        };
        let wants_more = |found: &Option<(Verdict, Schedule)>| match found {
            None => true,
            Some((Verdict::Deadlock, _)) if has_critical => true,
            Some(_) => explorer.lists_outputs || explorer.lists_finals,
        };
        // States are numbered as they are found, so the store is also the queue.
        let mut state = 0;
        while walk.is_complete && state < walk.search.store.len() && wants_more(&walk.found) {
            walk.is_complete = walk.expand(state).is_some();
            state += 1;
            if state % 4096 == 0 {
                on_progress(walk.search.store.len());
            }
        }
        walk
    }

    /// Takes each step that can be taken in `state`. Gives `None` at a limit.
    fn expand(&mut self, state: usize) -> Option<()> {
        self.search.load(state);
        self.note_standings(state);
        let machine = &self.search.machine;
        let (is_open, has_ended) = (machine.is_open(), machine.has_ended());
        self.movable.clear();
        self.movable.extend(machine.movable());
        self.edges.clear();
        let mut is_idle = true;
        for index in 0..self.movable.len() {
            if index > 0 {
                self.search.undo_step(state, self.movable[index - 1]);
            }
            let (thread, fuel) = (self.movable[index], self.search.machine.fuel);
            if self.search.machine.step(thread, &mut self.search.printed).is_err() {
                self.report(Verdict::Fault, state, thread);
                is_idle = false;
                continue;
            }
            let (target, is_new) = self.search.save_step(state, thread)?;
            let leads_to_work = target < state && self.idle.edges(target).is_empty();
            is_idle = is_idle && !leads_to_work && self.search.was_idle(thread, fuel);
            let admits = self.search.machine.has_admitted;
            self.edges.push(Edge { target: target as u32, thread: thread as u16, admits });
            if let Some(prints) = &mut self.prints {
                prints.add_edge(&self.search.printed);
            }
            if is_new && let Some(verdict) = self.search.judge(thread, is_open) {
                self.report(verdict, state, thread);
            }
        }
        let has_room = self.idle.add_state(if is_idle { &self.edges } else { &[] }, is_open)
            && self.graph.as_mut().is_none_or(|graph| graph.add_state(&self.edges, is_open));
        has_room.then(|| self.ended.extend(has_ended.then_some(state)))
    }

    fn note_standings(&mut self, state: usize) {
        let machine = &self.search.machine;
        if machine.program.critical.is_none() {
            return;
        }
        for thread in machine.living() {
            let sets = match machine.standing(thread) {
                Standing::Trying => &mut self.trying,
                Standing::Resting => &mut self.resting,
                Standing::Inside | Standing::Apart => continue,
            };
            sets.resize(sets.len().max(thread + 1), FixedBitSet::new());
            graph::insert(&mut sets[thread], state);
        }
    }

    /// The first thing found stays, except that broken mutual exclusion outranks a deadlock.
    fn report(&mut self, verdict: Verdict, state: usize, thread: usize) {
        let outranks = |(earlier, _): &(Verdict, _)| {
            (*earlier, verdict) == (Verdict::Deadlock, Verdict::Exclusion)
        };
        if self.found.as_ref().is_none_or(outranks) {
            self.found = Some((verdict, self.search.schedule(state, &[thread])));
        }
    }
}
