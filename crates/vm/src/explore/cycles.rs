//! Finds the cycles that a weakly fair scheduler allows: those in which every thread moves, unless
//! it is blocked at some point or rests in its remainder.
//!
//! A run can go through all of a strongly connected component, so there is a fair cycle in one just
//! when the component as a whole is fair.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;
use foldhash::HashMap;

use super::graph::{Edge, Graph};

/// The mark of a state that has not been visited, and of one whose component is known.
const UNSEEN: u32 = 0;
const DONE: u32 = u32::MAX;

/// A state, and the threads whose steps lead back to it. There are none if nobody has to move.
pub(super) struct Cycle {
    pub(super) state: usize,
    pub(super) threads: Vec<usize>,
}

/// The part of a graph in which a cycle is looked for.
pub(super) struct Region<'g, S, E> {
    pub(super) graph: &'g Graph,
    pub(super) has_state: S,
    pub(super) has_edge: E,
    /// For each thread, the states in which it need not move.
    pub(super) resting: &'g [FixedBitSet],
}

/// A strongly connected component, while it is being looked at.
pub(super) struct Component<'c> {
    states: &'c [u32],
    /// The order of discovery. The members are the states from `first` on that are not done.
    order: &'c [u32],
    first: u32,
}

impl Component<'_> {
    fn contains(&self, state: u32) -> bool {
        self.order.get(state as usize).is_some_and(|order| (self.first..DONE).contains(order))
    }

    /// Whether no step leads out of it.
    pub(super) fn is_never_left(&self, graph: &Graph) -> bool {
        let mut edges = self.states.iter().flat_map(|&state| graph.edges(state as usize));
        edges.all(|edge| self.contains(edge.target))
    }
}

impl<S: Fn(usize) -> bool, E: Fn(&Edge) -> bool> Region<'_, S, E> {
    /// A fair cycle through the state nearest to the start that has one, in a component that `is_wanted`.
    pub(super) fn fair_cycle(&self, is_wanted: impl Fn(&Component) -> bool) -> Option<Cycle> {
        let mut nearest: Option<Vec<u32>> = None;
        let (mut least, mut owed) = (u32::MAX, Vec::new());
        self.for_each_component(|component| {
            let first = component.states.iter().copied().min().unwrap_or(u32::MAX);
            if first < least && is_wanted(component) && self.is_fair(component, &mut owed) {
                (least, nearest) = (first, Some(component.states.to_vec()));
            }
        });
        let mut members = FixedBitSet::with_capacity(self.graph.len());
        members.extend(nearest?.into_iter().map(|state| state as usize));
        Some(self.tour(least as usize, &members))
    }

    /// Gabow's algorithm, with a stack of its own.
    fn for_each_component(&self, mut visit: impl FnMut(&Component)) {
        let mut order = vec![UNSEEN; self.graph.len()];
        // A state's order is its place on `open`, from 1, and `roots` has those that may start a component.
        let (mut open, mut roots, mut path) = (Vec::<u32>::new(), Vec::new(), Vec::new());
        for start in (0..self.graph.len()).filter(|&state| (self.has_state)(state)) {
            let mut next = Some(start).filter(|&state| order[state] == UNSEEN);
            loop {
                if let Some(state) = next.take() {
                    open.push(state as u32);
                    order[state] = open.len() as u32;
                    roots.push(order[state]);
                    path.push((state, self.graph.edges(state).iter()));
                }
                let Some((state, edges)) = path.last_mut() else { break };
                if let Some(edge) = edges.find(|edge| self.has(edge)) {
                    match order[edge.target as usize] {
                        UNSEEN => next = Some(edge.target as usize),
                        known => while roots.pop_if(|root| *root > known).is_some() {},
                    }
                    continue;
                }
                if let Some(first) = roots.pop_if(|root| *root == order[*state]) {
                    visit(&Component { states: &open[first as usize - 1..], order: &order, first });
                    open.drain(first as usize - 1..).for_each(|state| order[state as usize] = DONE);
                }
                path.pop();
            }
        }
    }

    fn has(&self, edge: &Edge) -> bool {
        let target = edge.target as usize;
        (self.has_edge)(edge) && target < self.graph.len() && (self.has_state)(target)
    }

    /// Whether fairness asks `thread` to move, if things stay as in `state`. While a choice or an
    /// atomic section holds everyone up, nobody is let off.
    fn must_move(&self, state: usize, thread: u16) -> bool {
        let can_move = || self.graph.edges(state).iter().any(|edge| edge.thread == thread);
        let rests = || self.resting.get(usize::from(thread)).is_some_and(|it| it.contains(state));
        !self.graph.is_open(state) || (can_move() && !rests())
    }

    fn is_fair(&self, component: &Component, owed: &mut Vec<u16>) -> bool {
        let states = || component.states.iter().map(|&state| state as usize);
        let is_inner = |edge: &&Edge| (self.has_edge)(edge) && component.contains(edge.target);
        let inner_edges = |state| self.graph.edges(state).iter().filter(is_inner);
        let Some(open) = states().find(|&state| self.graph.is_open(state)) else {
            return states().any(|state| inner_edges(state).next().is_some());
        };
        owed.clear();
        owed.extend(self.graph.edges(open).iter().map(|edge| edge.thread));
        states().any(|state| {
            owed.retain(|&thread| {
                self.must_move(state, thread)
                    && inner_edges(state).all(|edge| edge.thread != thread)
            });
            owed.is_empty()
        })
    }

    /// Goes from `start` to the nearest step that settles what some thread is owed, and so on, and back.
    fn tour(&self, start: usize, members: &FixedBitSet) -> Cycle {
        let edges = members.ones().flat_map(|state| self.graph.edges(state));
        let mut owed: Vec<u16> = edges.map(|edge| edge.thread).collect();
        owed.sort_unstable();
        owed.dedup();
        owed.retain(|&thread| self.must_move(start, thread));
        let settles = |edge: &Edge, thread| {
            edge.thread == thread || !self.must_move(edge.target as usize, thread)
        };
        let (mut steps, mut at) = (Vec::new(), start);
        while let Some(way) = self.way(at, members, |edge| owed.iter().any(|&it| settles(edge, it)))
        {
            owed.retain(|&thread| !way.iter().any(|edge| settles(edge, thread)));
            at = way.last().map_or(at, |edge| edge.target as usize);
            steps.extend(way);
        }
        if at != start {
            steps.extend(
                self.way(at, members, |edge| edge.target as usize == start).into_iter().flatten(),
            );
        }
        Cycle { state: start, threads: steps.iter().map(|edge| edge.thread.into()).collect() }
    }

    /// A shortest way among `members` whose last step `is_goal`.
    fn way(
        &self,
        from: usize,
        members: &FixedBitSet,
        is_goal: impl Fn(&Edge) -> bool,
    ) -> Option<Vec<Edge>> {
        let mut came_by: HashMap<usize, (usize, Edge)> = HashMap::default();
        let mut queue = VecDeque::from([from]);
        while let Some(state) = queue.pop_front() {
            let is_inner =
                |edge: &&Edge| (self.has_edge)(edge) && members.contains(edge.target as usize);
            for &edge in self.graph.edges(state).iter().filter(is_inner) {
                if is_goal(&edge) {
                    let back = std::iter::successors(Some((state, edge)), |(at, _)| {
                        came_by.get(at).copied()
                    });
                    let mut way: Vec<Edge> = back.map(|(_, edge)| edge).collect();
                    way.reverse();
                    return Some(way);
                }
                let target = edge.target as usize;
                if target != from && !came_by.contains_key(&target) {
                    came_by.insert(target, (state, edge));
                    queue.push_back(target);
                }
            }
        }
        None
    }
}
