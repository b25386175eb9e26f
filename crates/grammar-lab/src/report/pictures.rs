//! LR automata and the trees of an ambiguity, as pictures.

use std::collections::{BTreeMap, HashSet};
use std::ops::RangeInclusive;

use pl1_core::Source;
use pl1_core::grammar::Grammar;
use pl1_render::picture::{Picture, State};

use super::{MOST_EXPLAINED, Section};
use crate::lr::Action;
use crate::{Ambiguity, Lab, Limit, Method};

/// The LR automaton of the `chosen` method, or some of its `states`. Those with conflicts are marked.
pub fn automaton(
    lab: &Lab,
    chosen: Option<Method>,
    states: Option<&RangeInclusive<u32>>,
) -> Result<Picture, Limit> {
    let table = lab.table(Section::States.method(chosen))?;
    let faulty: HashSet<usize> = table.clashes(lab).map(|clash| clash.state).collect();
    let mut drawn = BTreeMap::new();
    for (number, state) in table.states.iter().enumerate() {
        if states.is_some_and(|shown| !shown.contains(&(number as u32))) {
            continue;
        }
        let item = |(item, lookaheads): (String, Option<Vec<&str>>)| match lookaheads {
            Some(set) => format!("{item}  {{ {} }}", set.join(" ")),
            None => item,
        };
        let mut shown = State::default();
        shown.details = lab.items(table, number)?.into_iter().map(item).collect();
        shown.transitions = state
            .transitions
            .iter()
            .map(|&(symbol, to)| (lab.grammar.name(symbol).into(), to))
            .collect();
        shown.is_final = table.actions(lab, number, Grammar::END).contains(&Action::Accept);
        shown.is_faulty = faulty.contains(&number);
        drawn.insert(number, shown);
    }
    Ok(Picture::of_automaton(&drawn))
}

/// The two trees of the first sentence that shows the grammar to be ambiguous, if one is found.
pub fn ambiguity(lab: &Lab, chosen: Option<Method>) -> Result<Option<Picture>, Limit> {
    for method in lab.telling_methods(chosen) {
        if let Some(found) =
            lab.conflicts(method, MOST_EXPLAINED)?.into_iter().find_map(|it| it.ambiguity)
        {
            return Ok(both_trees(lab, &found));
        }
    }
    Ok(None)
}

pub(super) fn both_trees(lab: &Lab, ambiguity: &Ambiguity) -> Option<Picture> {
    let no_text = Source::new("", "").ok()?;
    let trees =
        ambiguity.derivations.iter().map(|derivation| lab.tree_of(&ambiguity.sentence, derivation));
    trees.map(|tree| Picture::of_tree(&tree, &no_text, None)).reduce(Picture::beside)
}
