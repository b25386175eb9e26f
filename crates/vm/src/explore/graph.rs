//! The steps between states, for the questions that are about whole runs: progress and outputs.

use std::collections::{BTreeSet, VecDeque};

use fixedbitset::FixedBitSet;
use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;

use super::Search;

/// How many outputs are listed at most, and how many bytes they may have in all.
const MOST_OUTPUTS: usize = 100_000;
const MOST_OUTPUT_BYTES: usize = 64 << 20;

struct Edge {
    target: u32,
    /// What the step prints, by number.
    printed: u32,
    thread: u16,
}

pub(super) struct Graph {
    /// Where the edges of each state start.
    starts: Vec<usize>,
    edges: Vec<Edge>,
    ended: Vec<usize>,
    /// The first is what the program prints before its first step.
    texts: IndexSet<String>,
}

impl Graph {
    pub(super) fn new(printed_at_start: &str) -> Graph {
        Graph {
            starts: Vec::new(),
            edges: Vec::new(),
            ended: Vec::new(),
            texts: IndexSet::from([printed_at_start.to_owned()]),
        }
    }

    /// States come in order, each followed by its edges.
    pub(super) fn add_state(&mut self, has_ended: bool) {
        self.ended.extend(has_ended.then_some(self.starts.len()));
        self.starts.push(self.edges.len());
    }

    pub(super) fn add_edge(&mut self, thread: usize, target: usize, printed: &str) {
        let printed = self
            .texts
            .get_index_of(printed)
            .unwrap_or_else(|| self.texts.insert_full(printed.to_owned()).0);
        self.edges.push(Edge {
            target: target as u32,
            printed: printed as u32,
            thread: thread as u16,
        });
    }

    /// The edges of a state, without those to states that a search cut short did not get to.
    fn edges(&self, state: usize) -> impl Iterator<Item = &Edge> {
        let end = self.starts.get(state + 1).copied().unwrap_or(self.edges.len());
        self.edges[self.starts[state]..end]
            .iter()
            .filter(|edge| (edge.target as usize) < self.starts.len())
    }

    /// The sources of the edges into each state, all in one list, and where each state's start.
    fn reversed(&self) -> (Vec<u32>, Vec<usize>) {
        let all = || {
            (0..self.starts.len()).flat_map(|source| {
                self.edges(source).map(move |edge| (source, edge.target as usize))
            })
        };
        let mut starts = vec![0; self.starts.len() + 1];
        all().for_each(|(_, target)| starts[target] += 1);
        (1..starts.len()).for_each(|state| starts[state] += starts[state - 1]);
        let mut sources = vec![0; self.edges.len()];
        for (source, target) in all() {
            starts[target] -= 1;
            sources[starts[target]] = source as u32;
        }
        (sources, starts)
    }

    /// Which states lead to one of `goals`.
    fn leading_to(
        &self,
        mut goals: Vec<usize>,
        (sources, starts): &(Vec<u32>, Vec<usize>),
    ) -> Vec<bool> {
        let mut leads = vec![false; self.starts.len()];
        goals.iter().for_each(|&goal| leads[goal] = true);
        while let Some(state) = goals.pop() {
            let sources =
                sources[starts[state]..starts[state + 1]].iter().map(|&source| source as usize);
            goals.extend(sources.filter(|&source| !std::mem::replace(&mut leads[source], true)));
        }
        leads
    }

    /// The nearest state with a thread that no run from there moves. One that only waits for another
    /// to end comes second, since the other may be the cause.
    pub(super) fn stuck(&self, search: &mut Search) -> Option<(usize, usize)> {
        let reversed = self.reversed();
        let threads = self.edges.iter().map(|edge| usize::from(edge.thread) + 1).max().unwrap_or(0);
        // A thread that a signal wakes may end within that same step, so being gone counts as moving.
        let mut is_held = vec![FixedBitSet::with_capacity(self.starts.len()); threads];
        for state in 0..self.starts.len() {
            search.load(state);
            for thread in search.machine.living().take_while(|&thread| thread < threads) {
                is_held[thread].insert(state);
            }
            self.edges(state).for_each(|edge| is_held[usize::from(edge.thread)].remove(state));
        }
        let gets_on: Vec<Vec<bool>> = is_held
            .iter()
            .map(|held| self.leading_to(held.zeroes().collect(), &reversed))
            .collect();
        let mut joiner = None;
        for state in 0..self.starts.len() {
            search.load(state);
            let is_stuck = |&thread: &usize| !gets_on.get(thread).is_some_and(|from| from[state]);
            for thread in search.machine.living().filter(is_stuck) {
                if !search.machine.is_joining(thread) {
                    return Some((state, thread));
                }
                joiner.get_or_insert((state, thread));
            }
        }
        joiner
    }

    /// Lists the outputs of the runs that end, and tells whether that is all of them.
    pub(super) fn outputs(&self, most_pairs: usize, into: &mut Vec<String>) -> bool {
        let can_end = self.leading_to(self.ended.clone(), &self.reversed());
        let (mut prefixes, mut outputs) = (Prefixes::default(), BTreeSet::new());
        let first = (0, prefixes.extend(0, &self.texts[0]));
        let (mut seen, mut queue) = (HashSet::from_iter([first]), VecDeque::new());
        if can_end.first() == Some(&true) {
            queue.push_back(first);
        }
        let mut bytes = 0;
        while seen.len() <= most_pairs
            && outputs.len() < MOST_OUTPUTS
            && bytes.max(prefixes.nodes.len()) < MOST_OUTPUT_BYTES
            && let Some((state, prefix)) = queue.pop_front()
        {
            if self.ended.binary_search(&(state as usize)).is_ok() {
                let output = prefixes.spell(prefix);
                bytes += output.len();
                outputs.insert(output);
            }
            for edge in self.edges(state as usize).filter(|edge| can_end[edge.target as usize]) {
                let next =
                    (edge.target, prefixes.extend(prefix, &self.texts[edge.printed as usize]));
                queue.extend(seen.insert(next).then_some(next));
            }
        }
        into.extend(outputs);
        queue.is_empty()
    }
}

/// Strings that share their beginnings. Number 0 is the empty one, and `n` is node `n - 1`.
#[derive(Default)]
struct Prefixes {
    nodes: Vec<(u32, char)>,
    numbers: HashMap<(u32, char), u32>,
}

impl Prefixes {
    fn extend(&mut self, prefix: u32, text: &str) -> u32 {
        text.chars().fold(prefix, |prefix, character| {
            *self.numbers.entry((prefix, character)).or_insert_with(|| {
                self.nodes.push((prefix, character));
                self.nodes.len() as u32
            })
        })
    }

    fn spell(&self, prefix: u32) -> String {
        let node = |number: u32| number.checked_sub(1).map(|index| self.nodes[index as usize]);
        let backwards: Vec<char> = std::iter::successors(node(prefix), |&(parent, _)| node(parent))
            .map(|(_, it)| it)
            .collect();
        backwards.into_iter().rev().collect()
    }
}
