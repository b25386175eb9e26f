//! The questions about whole runs, which are asked once the states have been visited.

use std::collections::BTreeSet;

use super::cycles::{Cycle, Region};
use super::graph::{Edge, Graph};
use super::walk::Walk;
use super::{Explorer, stuck};
use crate::{Schedule, Value, Verdict};

/// How many ways of ending are listed at most, and how many words of values they may have in all.
const MOST_FINALS: usize = 100_000;
const MOST_FINAL_WORDS: usize = 4 << 20;

/// What is wrong, the way there, and how many of its last steps can repeat for ever.
pub(super) type Finding = (Verdict, Schedule, Option<usize>);

impl Walk<'_> {
    /// The gravest thing that is wrong.
    pub(super) fn finding(&mut self, explorer: &Explorer) -> Option<Finding> {
        if let Some((verdict, schedule)) = self.found.take() {
            return Some((verdict, schedule, None));
        }
        let endless = self.busy_deadlock().map(|cycle| (Verdict::Deadlock, cycle));
        if let Some((verdict, cycle)) =
            endless.or_else(|| self.endless_run(self.graph.as_ref()?, explorer))
        {
            let schedule = self.search.schedule(cycle.state, &cycle.threads);
            return Some((verdict, schedule, Some(cycle.threads.len())));
        }
        let graph = self.graph.as_ref().filter(|_| explorer.checks_progress && self.is_complete)?;
        let (state, thread) = stuck::find(graph, &mut self.search)?;
        Some((Verdict::Stuck(thread), self.search.schedule(state, &[]), None))
    }

    fn busy_deadlock(&self) -> Option<Cycle> {
        let graph = &self.idle;
        let has_state = |state| !graph.edges(state).is_empty();
        let region = Region { graph, has_state, has_edge: |_: &Edge| true, resting: &[] };
        region.fair_cycle(|component| component.is_never_left(graph))
    }

    /// A livelock, or else a thread that starves.
    fn endless_run(&self, graph: &Graph, explorer: &Explorer) -> Option<(Verdict, Cycle)> {
        let keeps_out = |thread: usize, lets_others_in: bool| {
            let has_state = |state| self.trying[thread].contains(state);
            let has_edge = |edge: &Edge| lets_others_in || !edge.admits;
            Region { graph, has_state, has_edge, resting: &self.resting }.fair_cycle(|_| true)
        };
        let starving: Vec<(usize, Cycle)> =
            (0..self.trying.len()).filter_map(|it| Some((it, keeps_out(it, true)?))).collect();
        let nearest = |(_, cycle): &(usize, Cycle)| cycle.state;
        let nobody_enters =
            starving.iter().filter_map(|&(it, _)| Some((it, keeps_out(it, false)?)));
        if let Some((thread, cycle)) = nobody_enters.min_by_key(nearest) {
            return Some((Verdict::Livelock(Some(thread)), cycle));
        }
        let has_state = |state| !graph.edges(state).is_empty();
        let unended = Region { graph, has_state, has_edge: |_: &Edge| true, resting: &[] };
        if explorer.checks_termination
            && let Some(cycle) = unended.fair_cycle(|_| true)
        {
            return Some((Verdict::Livelock(None), cycle));
        }
        starving
            .into_iter()
            .min_by_key(nearest)
            .map(|(thread, cycle)| (Verdict::Starvation(thread), cycle))
    }

    /// The values that the globals can end with, in order, and whether that is all of them.
    pub(super) fn finals(&mut self) -> (Vec<Vec<(String, Value)>>, bool) {
        let (mut finals, mut words) = (BTreeSet::new(), 0);
        for &state in &self.ended {
            self.search.load(state);
            let machine = &self.search.machine;
            words += machine.data(None).map(|(_, words)| words.len()).sum::<usize>();
            if finals.len() == MOST_FINALS || words > MOST_FINAL_WORDS {
                return (finals.into_iter().collect(), false);
            }
            finals.insert(
                machine.values(None, usize::MAX).map(|(name, it)| (name.into(), it)).collect(),
            );
        }
        (finals.into_iter().collect(), true)
    }

    /// Whether the globals can end in more than one way.
    pub(super) fn has_several_finals(&mut self) -> bool {
        let mut endings = self.ended.iter().map(|&state| -> Vec<i32> {
            self.search.load(state);
            self.search.machine.data(None).flat_map(|(_, words)| words.into_owned()).collect()
        });
        endings.next().is_some_and(|first| endings.any(|other| other != first))
    }
}
