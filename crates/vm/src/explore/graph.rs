//! The steps between states, for the questions that are about whole runs.

use fixedbitset::FixedBitSet;

/// A search that keeps more steps than this stops as at any other limit.
const MOST_EDGES: usize = 200_000_000;

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) target: u32,
    pub(super) thread: u16,
    /// Whether someone enters the critical section.
    pub(super) admits: bool,
}

/// States come in order, each with all its edges. An edge may lead to a state that a search cut
/// short did not get to.
#[derive(Default)]
pub(super) struct Graph {
    /// Where the edges of each state end.
    ends: Vec<u32>,
    edges: Vec<Edge>,
    /// The states in which a thread that is not blocked may still have to wait for its turn.
    closed: FixedBitSet,
}

/// The sources of the edges into each state, all in one list, and where each state's start.
pub(super) struct Reversed {
    sources: Vec<u32>,
    starts: Vec<u32>,
}

impl Graph {
    /// Tells whether there was room for it.
    pub(super) fn add_state(&mut self, edges: &[Edge], is_open: bool) -> bool {
        if self.edges.len() + edges.len() > MOST_EDGES
            || self.edges.try_reserve(edges.len()).is_err()
        {
            return false;
        }
        if !is_open {
            insert(&mut self.closed, self.ends.len());
        }
        self.edges.extend(edges);
        self.ends.push(self.edges.len() as u32);
        true
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn is_open(&self, state: usize) -> bool {
        !self.closed.contains(state)
    }

    /// The number of a state's first edge, among all edges.
    pub(super) fn first_edge(&self, state: usize) -> usize {
        state.checked_sub(1).map_or(0, |previous| self.ends[previous] as usize)
    }

    pub(super) fn edges(&self, state: usize) -> &[Edge] {
        self.ends.get(state).map_or(&[], |&end| &self.edges[self.first_edge(state)..end as usize])
    }

    /// One more than the highest number of a thread that moves.
    pub(super) fn threads(&self) -> usize {
        self.edges.iter().map(|edge| usize::from(edge.thread) + 1).max().unwrap_or(0)
    }

    pub(super) fn reversed(&self) -> Reversed {
        let all = || {
            let from =
                |source| self.edges(source).iter().map(move |edge| (source, edge.target as usize));
            (0..self.len()).flat_map(from).filter(|&(_, target)| target < self.len())
        };
        let mut starts = vec![0; self.len() + 1];
        all().for_each(|(_, target)| starts[target] += 1);
        (1..starts.len()).for_each(|state| starts[state] += starts[state - 1]);
        let mut sources = vec![0; self.edges.len()];
        for (source, target) in all() {
            starts[target] -= 1;
            sources[starts[target] as usize] = source as u32;
        }
        Reversed { sources, starts }
    }
}

impl Reversed {
    /// The states that lead to one of `goals`.
    pub(super) fn leading_to(&self, mut goals: Vec<usize>) -> FixedBitSet {
        let mut leads = FixedBitSet::with_capacity(self.starts.len() - 1);
        leads.extend(goals.iter().copied());
        while let Some(state) = goals.pop() {
            let sources =
                &self.sources[self.starts[state] as usize..self.starts[state + 1] as usize];
            goals
                .extend(sources.iter().map(|&it| it as usize).filter(|&source| !leads.put(source)));
        }
        leads
    }
}

/// Adds a state to a set, which doubles when it is full.
pub(super) fn insert(states: &mut FixedBitSet, state: usize) {
    if state >= states.len() {
        states.grow(2 * state + 1);
    }
    states.insert(state);
}
