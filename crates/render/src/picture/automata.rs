//! The figures of an automaton.

use std::collections::{BTreeMap, HashSet, VecDeque};

use pl1_core::Analysis;
use pl1_core::automaton::{Arrival, Scan};

use super::{Figure, Growth, Look, Marks, Picture, folded};
use crate::printable;

/// A state to draw.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct State {
    /// What is written under its number.
    pub details: Vec<String>,
    /// Each label, and the number of the state that it leads to.
    pub transitions: Vec<(String, usize)>,
    /// Whether it accepts.
    pub is_final: bool,
    /// Whether it has a conflict, or rejects.
    pub is_faulty: bool,
}

impl Picture {
    /// Some `states` of an automaton, by number. A transition to any other ends at that one's number.
    pub fn of_automaton(states: &BTreeMap<usize, State>) -> Picture {
        Picture::of_walk(states, &HashSet::new())
    }

    /// `taken` are the pairs of states that the input went between.
    fn of_walk(states: &BTreeMap<usize, State>, taken: &HashSet<(usize, usize)>) -> Picture {
        let visited: HashSet<usize> = taken.iter().flat_map(|&(from, to)| [from, to]).collect();
        let (mut figures, mut drawn) = (Vec::new(), HashSet::new());
        for (&root, state) in states {
            if !drawn.insert(root) {
                continue;
            }
            let mut pending = VecDeque::from([figures.len()]);
            figures.push(figure(root, state));
            while let Some(parent) = pending.pop_front() {
                let from = figures[parent].number;
                figures[parent].marks.shape = visited.contains(&from);
                for (label, to) in &states[&from].transitions {
                    let (edge, is_taken) =
                        (printable(label).into_owned(), taken.contains(&(from, *to)));
                    if *to == from {
                        (figures[parent].own_loop, figures[parent].marks.own_loop) =
                            (edge, is_taken);
                        continue;
                    }
                    let target = states.get(to).filter(|_| drawn.insert(*to));
                    pending.extend(target.map(|_| figures.len()));
                    let pointer = Figure {
                        look: Look::Pointer,
                        title: vec![to.to_string()],
                        number: *to,
                        ..Figure::default()
                    };
                    let marks = Marks { shape: is_taken, edge: is_taken, own_loop: false };
                    figures.push(Figure {
                        parent: Some(parent),
                        edge,
                        marks,
                        ..target.map_or(pointer, |it| figure(*to, it))
                    });
                }
            }
        }
        Picture { growth: Growth::Right, figures }
    }

    pub(super) fn of_scan(scan: &Scan, analysis: &Analysis) -> Picture {
        let columns: Vec<&str> = scan.table.columns.iter().map(String::as_str).collect();
        let state = |&(arrival, ref row): &(Arrival, Vec<u8>)| {
            let mut ways: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
            for (&next, column) in row.iter().zip(&columns).filter(|_| arrival == Arrival::Continue)
            {
                ways.entry(next.into()).or_default().push(column);
            }
            let transitions =
                ways.into_iter().map(|(next, own)| (label(&own, &columns), next)).collect();
            let is_final = matches!(arrival, Arrival::Accept | Arrival::AcceptBefore);
            State {
                details: Vec::new(),
                transitions,
                is_final,
                is_faulty: arrival == Arrival::Reject,
            }
        };
        let mut states: BTreeMap<usize, State> =
            scan.table.rows.iter().map(state).enumerate().collect();
        for step in &scan.transitions {
            let token = step.accepted.map(|kind| analysis.lexicon[kind].name.to_owned());
            let Some(state) = states.get_mut(&step.next.into()) else { continue };
            state.details.extend(token.filter(|token| !state.details.contains(token)));
        }
        Picture::of_walk(
            &states,
            &scan.transitions.iter().map(|step| (step.state.into(), step.next.into())).collect(),
        )
    }
}

/// The columns of a transition, or those that it lacks if they are fewer.
fn label(own: &[&str], all: &[&str]) -> String {
    match 2 * own.len() > all.len() && own.len() < all.len() {
        true => all
            .iter()
            .filter(|it| !own.contains(it))
            .fold("≠".into(), |label, column| format!("{label} {column}")),
        false => own.join(" "),
    }
}

fn figure(number: usize, state: &State) -> Figure {
    let look = match state {
        State { is_faulty: true, .. } => Look::Faulty,
        State { is_final: true, .. } => Look::FinalState,
        _ => Look::State,
    };
    Figure {
        look,
        title: vec![number.to_string()],
        details: state.details.iter().flat_map(|line| folded(line)).collect(),
        number,
        ..Figure::default()
    }
}
