//! Cycles and left recursion.

use std::collections::VecDeque;

use foldhash::HashMap;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use pl1_core::grammar::{Grammar, Sets, Symbol};

/// One way from a nonterminal back to itself, as productions: each leads to the next one's head.
pub(crate) type Path = Vec<u32>;

pub(crate) struct Shape {
    /// Where a nonterminal derives itself alone. One path for each knot of nonterminals.
    pub(crate) cycles: Vec<Path>,
    /// Where a nonterminal derives something that starts with itself, also behind nullable symbols.
    pub(crate) left_recursion: Vec<Path>,
}

/// For each nonterminal, the ones that it leads to, each with the production that does.
pub(crate) type Edges = Vec<Vec<(usize, u32)>>;

impl Shape {
    pub(crate) fn new(grammar: &Grammar, sets: &Sets) -> Shape {
        let paths =
            |edges: &Edges| knots(edges).iter().filter_map(|knot| way_back(knot, edges)).collect();
        Shape {
            cycles: paths(&alone_edges(grammar, sets)),
            left_recursion: paths(&left_edges(grammar, sets)),
        }
    }
}

fn edges<'g>(grammar: &'g Grammar, targets: impl Fn(&'g [Symbol]) -> &'g [Symbol]) -> Edges {
    let mut edges = vec![Vec::new(); grammar.nonterminals().len()];
    for (number, production) in grammar.productions() {
        for symbol in targets(&production.body) {
            if let Symbol::Nonterminal(target) = *symbol {
                edges[production.head].push((target, number));
            }
        }
    }
    edges
}

pub(crate) fn left_edges(grammar: &Grammar, sets: &Sets) -> Edges {
    edges(grammar, |body| sets.leading(body))
}

pub(crate) fn alone_edges(grammar: &Grammar, sets: &Sets) -> Edges {
    edges(grammar, |body| match body.iter().position(|&symbol| !sets.is_nullable(&[symbol])) {
        None => body,
        Some(solid) if sets.is_nullable(&body[solid + 1..]) => &body[solid..=solid],
        Some(_) => &[],
    })
}

/// The sets of nonterminals that all lead to one another, each and all in the grammar's order.
pub(crate) fn knots(edges: &Edges) -> Vec<Vec<usize>> {
    let pairs = edges
        .iter()
        .enumerate()
        .flat_map(|(from, all)| all.iter().map(move |&(to, _)| (from as u32, to as u32)));
    let components = kosaraju_scc(&DiGraph::<(), ()>::from_edges(pairs));
    let mut knots: Vec<Vec<usize>> =
        components.into_iter().map(|it| it.into_iter().map(NodeIndex::index).collect()).collect();
    knots.retain(|knot| knot.len() > 1 || edges[knot[0]].iter().any(|&(to, _)| to == knot[0]));
    knots.iter_mut().for_each(|knot| knot.sort_unstable());
    knots.sort();
    knots
}

/// A shortest path from the knot's first nonterminal to itself.
fn way_back(knot: &[usize], edges: &Edges) -> Option<Path> {
    let (mut came_by, mut queue) = (HashMap::default(), VecDeque::from([knot[0]]));
    while !came_by.contains_key(&knot[0]) {
        let from = queue.pop_front()?;
        for &(to, number) in edges[from].iter().filter(|(to, _)| knot.binary_search(to).is_ok()) {
            came_by.entry(to).or_insert_with(|| {
                queue.push_back(to);
                (from, number)
            });
        }
    }
    let steps = std::iter::successors(Some(came_by[&knot[0]]), |&(from, _)| {
        (from != knot[0]).then(|| came_by[&from])
    });
    let mut path: Path = steps.map(|(_, number)| number).collect();
    path.reverse();
    Some(path)
}
