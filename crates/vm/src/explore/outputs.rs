//! Lists what the runs that end can print.

use std::collections::{BTreeSet, VecDeque};

use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;

use super::graph::Graph;

/// How many outputs are listed at most, and how many bytes they may have in all.
const MOST_OUTPUTS: usize = 100_000;
const MOST_OUTPUT_BYTES: usize = 64 << 20;

/// What each edge of a graph prints.
pub(super) struct Prints {
    /// The first is what the program prints before its first step.
    texts: IndexSet<String>,
    of_edges: Vec<u32>,
}

impl Prints {
    pub(super) fn new(printed_at_start: &str) -> Prints {
        Prints { texts: IndexSet::from([printed_at_start.to_owned()]), of_edges: Vec::new() }
    }

    pub(super) fn add_edge(&mut self, printed: &str) {
        let known = self.texts.get_index_of(printed);
        let text = known.unwrap_or_else(|| self.texts.insert_full(printed.to_owned()).0);
        self.of_edges.push(text as u32);
    }

    /// The outputs of the runs that come to one of `ended`, and whether that is all of them.
    pub(super) fn outputs(
        &self,
        graph: &Graph,
        ended: &[usize],
        most_pairs: usize,
    ) -> (Vec<String>, bool) {
        let can_end = graph.reversed().leading_to(ended.to_vec());
        let (mut prefixes, mut outputs) = (Prefixes::default(), BTreeSet::new());
        let first = (0, prefixes.extend(0, &self.texts[0]));
        let (mut seen, mut queue) = (HashSet::from_iter([first]), VecDeque::new());
        queue.extend(can_end.contains(0).then_some(first));
        let mut bytes = 0;
        while seen.len() <= most_pairs
            && outputs.len() < MOST_OUTPUTS
            && bytes.max(prefixes.nodes.len()) < MOST_OUTPUT_BYTES
            && let Some((state, prefix)) = queue.pop_front()
        {
            let state = state as usize;
            if ended.binary_search(&state).is_ok() {
                let output = prefixes.spell(prefix);
                bytes += output.len();
                outputs.insert(output);
            }
            let edges = graph.edges(state).iter().zip(&self.of_edges[graph.first_edge(state)..]);
            for (edge, &text) in edges.filter(|(edge, _)| can_end.contains(edge.target as usize)) {
                let next = (edge.target, prefixes.extend(prefix, &self.texts[text as usize]));
                queue.extend(seen.insert(next).then_some(next));
            }
        }
        (outputs.into_iter().collect(), queue.is_empty())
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
