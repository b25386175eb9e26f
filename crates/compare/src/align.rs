//! Lines up a student's list with the reference's, so that one mistake is one difference.
//!
//! A text diff will not do: whether two tokens match depends on a renaming that is only partly
//! known, and two unrelated lists must not take quadratic time.

use std::ops::Range;

use pl1_core::{Text, text};

/// A stretch where the lists differ. Either side may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Hunk {
    pub(crate) expected: Range<usize>,
    pub(crate) found: Range<usize>,
}

#[derive(Debug, Default)]
pub(crate) struct Alignment {
    /// The indices that match, expected first.
    pub(crate) pairs: Vec<(usize, usize)>,
    pub(crate) hunks: Vec<Hunk>,
}

/// The sizes of the two lists.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) expected: usize,
    /// How many of the expected items must be there.
    pub(crate) required: usize,
    pub(crate) found: usize,
    /// Whether anything may follow the expected items.
    pub(crate) is_open: bool,
}

impl Extent {
    pub(crate) fn whole(expected: usize, found: usize) -> Extent {
        Extent { expected, required: expected, found, is_open: false }
    }

    pub(crate) fn is_done(self, (expected, found): Point) -> bool {
        (found == self.found && expected >= self.required)
            || (self.is_open && expected == self.expected)
    }
}

/// A place in both lists.
type Point = (usize, usize);

/// So many matches in a row mean that the lists are in step again.
const IN_STEP: usize = 12;
/// How many edits one search tries before it settles for the path that got furthest.
const MOST_EDITS: usize = 300;
/// The same after a search has failed, when the lists are probably unrelated.
const FEW_EDITS: usize = 16;

pub(crate) fn align(extent: Extent, matches: impl Fn(usize, usize) -> bool) -> Alignment {
    let slide = |(mut expected, mut found): Point| {
        while expected < extent.expected && found < extent.found && matches(expected, found) {
            expected += 1;
            found += 1;
        }
        (expected, found)
    };
    let mut alignment = Alignment::default();
    let mut at = alignment.step((0, 0), (0, 0), slide((0, 0)));
    let mut most_edits = MOST_EDITS;
    while !extent.is_done(at) {
        if at.0 == extent.expected || at.1 == extent.found {
            let end = (extent.required.max(at.0), extent.found);
            alignment.step(at, end, end);
            break;
        }
        let path = search(at, extent, most_edits, slide);
        most_edits =
            if path.len() < most_edits { (2 * most_edits).min(MOST_EDITS) } else { FEW_EDITS };
        for (from, to) in path {
            at = alignment.step(at, from, to);
        }
    }
    alignment
}

impl Alignment {
    /// Whether the lists are never in step for long, so that what does match is chance.
    pub(crate) fn is_chance(&self) -> bool {
        const FEW_HUNKS: usize = 3;
        let unmatched: usize =
            self.hunks.iter().map(|hunk| hunk.expected.len().max(hunk.found.len())).sum();
        self.hunks.len() > FEW_HUNKS && 3 * unmatched > 2 * self.pairs.len()
    }

    /// Records a difference from `at` to `from`, and matches from there to `to`.
    fn step(&mut self, at: Point, from: Point, to: Point) -> Point {
        match self.hunks.last_mut() {
            _ if at == from => {}
            Some(last) if (last.expected.end, last.found.end) == at => {
                (last.expected.end, last.found.end) = from
            }
            _ => self.hunks.push(Hunk { expected: at.0..from.0, found: at.1..from.1 }),
        }
        self.pairs.extend((from.0..to.0).zip(from.1..to.1));
        to
    }
}

/// What is said, once, of a listing that matches only by chance.
pub(crate) fn out_of_step(first_difference: &Text) -> Text {
    text!(
        "the listing cannot be lined up with the program, and may be that of another; the first difference is: {first_difference}",
        "el listado no se puede alinear con el programa, y quizá sea el de otro; la primera diferencia es: {first_difference}"
    )
}

/// The furthest that some number of edits gets on one diagonal.
#[derive(Clone, Copy)]
struct Reach {
    from: Point,
    to: Point,
    parent: usize,
}

/// The fewest edits from `start` that bring the lists in step, as the run of matches after each.
fn search(
    start: Point,
    extent: Extent,
    most_edits: usize,
    slide: impl Fn(Point) -> Point,
) -> Vec<(Point, Point)> {
    let mut fronts = vec![vec![Some(Reach { from: start, to: start, parent: 0 })]];
    let progress = |reach: &Reach| (extent.is_done(reach.to), reach.to.0 + reach.to.1);
    let has_arrived =
        |reach: &Reach| extent.is_done(reach.to) || reach.to.0 - reach.from.0 >= IN_STEP;
    while let Some(last) = fronts
        .last()
        .filter(|last| fronts.len() <= most_edits && !last.iter().flatten().any(has_arrived))
    {
        let reach_diagonal = |diagonal: usize| {
            // An item is changed, missing or extra.
            let edits = [
                (diagonal.wrapping_sub(1), 1, 1),
                (diagonal, 1, 0),
                (diagonal.wrapping_sub(2), 0, 1),
            ];
            let starts = edits.into_iter().filter_map(|(parent, expected, found)| {
                let to = (*last.get(parent)?)?.to;
                Some(((to.0 + expected, to.1 + found), parent))
                    .filter(|(it, _)| it.0 <= extent.expected && it.1 <= extent.found)
            });
            let (from, parent) = starts.rev().max_by_key(|&(from, _)| from.0)?;
            Some(Reach { from, to: slide(from), parent })
        };
        fronts.push((0..last.len() + 2).map(reach_diagonal).collect());
    }
    let reaches = fronts
        .last()
        .into_iter()
        .flatten()
        .enumerate()
        .filter_map(|(index, it)| Some((index, (*it)?)));
    let mut diagonal =
        reaches.max_by_key(|(_, it)| (has_arrived(it), progress(it))).map_or(0, |(index, _)| index);
    let mut path = Vec::new();
    for reach in fronts[1..]
        .iter()
        .rev()
        .map_while(|front| front[diagonal].inspect(|reach| diagonal = reach.parent))
    {
        path.push((reach.from, reach.to));
    }
    path.reverse();
    path
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hunks(expected: &str, found: &str) -> Vec<(Range<usize>, Range<usize>)> {
        let extent = Extent::whole(expected.len(), found.len());
        let alignment = align(extent, |e, f| expected.as_bytes()[e] == found.as_bytes()[f]);
        alignment.hunks.into_iter().map(|hunk| (hunk.expected, hunk.found)).collect()
    }

    #[test]
    fn each_mistake_is_one_hunk() {
        assert_eq!(hunks("abcdef", "abcdef"), []);
        assert_eq!(hunks("abcdef", "abef"), [(2..4, 2..2)]);
        assert_eq!(hunks("abcdefgh", "aXbcdeYgh"), [(1..1, 1..2), (5..6, 6..7)]);
        assert_eq!(hunks("abcdef", "ab"), [(2..6, 2..2)]);
        assert_eq!(hunks("", "ab"), [(0..0, 0..2)]);
    }

    #[test]
    fn unrelated_lists_are_one_hunk() {
        assert_eq!(hunks(&"a".repeat(2000), &"b".repeat(1500)), [(0..2000, 0..1500)]);
    }
}
