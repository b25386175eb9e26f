//! Works out what a student's codes stand for.
//!
//! Lining up needs the renaming and the renaming needs the lining up, so the two take turns. Each
//! pair of tokens that lines up is a vote, and the renaming takes the pairs with most votes first.

use foldhash::HashMap;
use pl1_core::listing::ListedToken;

use super::renaming::{Codes, Key, Kind, Renaming};
use super::values::agrees;
use crate::Reference;
use crate::align::{Alignment, Extent, align};

/// One listing, beside its reference.
pub(super) struct Case<'a> {
    pub(super) reference: &'a Reference<'a>,
    pub(super) listed: Vec<ListedToken<'a>>,
    keys: Vec<Key>,
}

type Votes = HashMap<(Kind, Key), usize>;

pub(super) fn infer(cases: &[impl SideBySide], given: &Renaming) -> (Renaming, Vec<Alignment>) {
    const ROUNDS: usize = 2;
    let (mut settled, mut doubtful) = (Votes::default(), Vec::new());
    for case in cases {
        let run = case.consistent_run((0..).zip(0..), given);
        if case.extent().is_done((run.len(), run.len())) {
            case.vote(run.into_iter(), &mut settled);
        } else {
            doubtful.push((case, run));
        }
    }
    let mut votes = settled.clone();
    for (case, run) in &doubtful {
        let mut pairs = [run.clone(), case.other_runs(given)].concat();
        pairs.sort_unstable();
        pairs.dedup();
        case.vote(pairs.into_iter(), &mut votes);
    }
    for _ in 0..ROUNDS {
        // A pair seen once in a doubtful listing may be the mistake itself.
        let trusted = elect(&votes, given, |pair, count| count > 1 || settled.contains_key(pair));
        votes = settled.clone();
        for (case, _) in &doubtful {
            let alignment = case.align(|kind, key| trusted.admits(kind, key));
            // A changed value says nothing against its code.
            let changed = alignment
                .hunks
                .iter()
                .filter(|hunk| hunk.expected.len() == 1 && hunk.found.len() == 1);
            let changed = changed.map(|hunk| (hunk.expected.start, hunk.found.start));
            case.vote(alignment.pairs.iter().copied().chain(changed), &mut votes);
        }
    }
    let renaming = elect(&votes, given, |_, count| count > 0);
    let alignments =
        cases.iter().map(|case| case.align(|kind, key| renaming.has(kind, key))).collect();
    (renaming, alignments)
}

fn elect(
    votes: &Votes,
    given: &Renaming,
    is_enough: impl Fn(&(Kind, Key), usize) -> bool,
) -> Renaming {
    let mut ranking: Vec<_> =
        votes.iter().filter(|&(pair, &count)| is_enough(pair, count)).collect();
    ranking.sort_by_key(|&(&(kind, key), &count)| (std::cmp::Reverse(count), key, kind));
    let mut renaming = given.clone();
    for (&(kind, key), _) in ranking {
        renaming.add(kind, key);
    }
    renaming
}

impl<'a> Case<'a> {
    pub(super) fn new(
        reference: &'a Reference<'a>,
        listed: Vec<ListedToken<'a>>,
        codes: &mut Codes<'a>,
    ) -> Self {
        Case { reference, keys: listed.iter().map(|token| codes.key(token)).collect(), listed }
    }
}

impl SideBySide for Case<'_> {
    fn extent(&self) -> Extent {
        let reference = self.reference;
        Extent {
            expected: reference.tokens.len(),
            required: reference.required_tokens,
            found: self.listed.len(),
            is_open: reference.is_cut_short(),
        }
    }

    fn pair(&self, expected: usize, found: usize) -> (Kind, Key) {
        let token = self.reference.tokens[expected];
        (token.kind.index(), self.keys[found].for_kind(self.reference.kind(token)))
    }

    fn agrees(&self, expected: usize, found: usize) -> bool {
        agrees(self.reference.tokens[expected], &self.listed[found], self.reference)
    }
}

/// The right tokens and a student's, each known by its index.
pub(super) trait SideBySide {
    fn extent(&self) -> Extent;

    /// The kind of the right token, and what the student's token would have to stand for it.
    fn pair(&self, expected: usize, found: usize) -> (Kind, Key);

    /// Whether the two may be one token, whatever their codes.
    fn agrees(&self, expected: usize, found: usize) -> bool;

    fn align(&self, stands_for: impl Fn(Kind, Key) -> bool) -> Alignment {
        align(self.extent(), |expected, found| {
            let (kind, key) = self.pair(expected, found);
            stands_for(kind, key) && self.agrees(expected, found)
        })
    }

    fn vote(&self, pairs: impl Iterator<Item = (usize, usize)>, votes: &mut Votes) {
        pairs.for_each(|(expected, found)| {
            *votes.entry(self.pair(expected, found)).or_default() += 1
        });
    }

    /// As many of `pairs` as one renaming explains.
    fn consistent_run(
        &self,
        pairs: impl Iterator<Item = (usize, usize)>,
        given: &Renaming,
    ) -> Vec<(usize, usize)> {
        let mut renaming = given.clone();
        let extent = self.extent();
        let is_consistent = |&(expected, found): &(usize, usize)| {
            let is_inside = expected < extent.expected && found < extent.found;
            if !is_inside || !self.agrees(expected, found) {
                return false;
            }
            let (kind, key) = self.pair(expected, found);
            renaming.add(kind, key)
        };
        pairs.take_while(is_consistent).collect()
    }

    /// Runs from the end, with and without an end token, and long ones from anywhere between.
    fn other_runs(&self, given: &Renaming) -> Vec<(usize, usize)> {
        const SAMPLES: usize = 32;
        const CONVINCING: usize = 24;
        let Extent { expected, found, .. } = self.extent();
        let backwards =
            |end: usize| self.consistent_run((0..end).rev().zip((0..found).rev()), given);
        let from_end = [backwards(expected), backwards(expected.saturating_sub(1))]
            .into_iter()
            .max_by_key(Vec::len);
        let starts =
            (0..expected).step_by((expected / SAMPLES).max(CONVINCING)).filter_map(|start| {
                let level = start * found / expected;
                let runs = (level.saturating_sub(4)..=level + 4)
                    .map(|at| self.consistent_run((start..).zip(at..).take(2 * CONVINCING), given));
                runs.max_by_key(Vec::len).filter(|run| run.len() >= CONVINCING)
            });
        from_end.into_iter().chain(starts).flatten().collect()
    }
}
