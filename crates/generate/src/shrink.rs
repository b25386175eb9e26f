//! Makes a failing program smaller, as delta debugging does. The front end sees each candidate
//! first, so the slow compiler is run only on those that are still right, or still have their fault.

use std::ops::Range;

use foldhash::HashSet;
use pl1_core::{Code, Phase, TokenClass};

use crate::Generator;
use crate::atoms::{self, Atom};

/// How many candidates the front end may be shown for one program.
const MOST_CANDIDATES: usize = 60_000;
/// The longest program in which two stretches are deleted at once, and the longest such stretch.
const SHORT: usize = 48;
const FEW: usize = 3;
/// How far a header may reach before its bracket, and a tail after the closing one.
const HEADER: usize = 24;
const TAIL: usize = 10;

struct Shrinker<'g, F> {
    generator: &'g Generator<'g>,
    last_phase: Phase,
    errors: Vec<Code>,
    still_fails: F,
    atoms: Vec<Atom>,
    tried: HashSet<String>,
}

#[derive(PartialEq, Eq)]
enum Outcome {
    Kept,
    /// The compiler was run, and did not fail in the same way.
    Passed,
    /// It was not worth running.
    Unfit,
}

pub(crate) fn shrink(
    generator: &Generator,
    program: &str,
    last_phase: Phase,
    still_fails: impl FnMut(&str) -> bool,
) -> String {
    let errors = generator.oracle.errors(program, last_phase).unwrap_or_default();
    let atoms = atoms::split(generator.oracle, program);
    let mut shrinker =
        Shrinker { generator, last_phase, errors, still_fails, atoms, tried: HashSet::default() };
    while shrinker.delete_stretches() | shrinker.unwrap_brackets()
        || shrinker.simplify()
        || shrinker.delete_pairs()
    {}
    shrinker.tidy();
    atoms::join(&shrinker.atoms)
}

impl<F: FnMut(&str) -> bool> Shrinker<'_, F> {
    /// How many atoms there are before the end.
    fn count(&self) -> usize {
        self.atoms.len().saturating_sub(1)
    }

    fn is_balanced(&self, range: Range<usize>) -> bool {
        self.atoms[range]
            .iter()
            .try_fold(0, |depth, atom| Some(depth + atom.nesting()).filter(|&it| it >= 0))
            == Some(0)
    }

    fn attempt(&mut self, atoms: &[Atom]) -> Outcome {
        let text = atoms::join(atoms);
        if self.tried.len() >= MOST_CANDIDATES
            || text.trim().is_empty()
            || !self.tried.insert(text.clone())
        {
            return Outcome::Unfit;
        }
        let oracle = self.generator.oracle;
        let errors = oracle.errors(&text, self.last_phase);
        if errors.is_none_or(|it| it.first() != self.errors.first() || it.len() > self.errors.len())
        {
            Outcome::Unfit
        } else if (self.still_fails)(&text) {
            self.atoms = atoms::split(oracle, &text);
            Outcome::Kept
        } else {
            Outcome::Passed
        }
    }

    /// Tries without some `ranges`, which are in order.
    fn delete(&mut self, ranges: &[Range<usize>]) -> Outcome {
        let mut atoms = self.atoms.clone();
        for range in ranges.iter().rev().filter(|range| !range.is_empty()) {
            let gap = atoms.drain(range.clone()).next().map(|first| first.gap).unwrap_or_default();
            let next = &mut atoms[range.start].gap;
            if range.start == 0 || (!next.contains('\n') && gap.len() > next.len()) {
                *next = gap;
            }
        }
        self.attempt(&atoms)
    }

    /// Long stretches first, and from the end, since uses come after declarations.
    fn delete_stretches(&mut self) -> bool {
        let before = self.count();
        let mut longest = before;
        while longest > 0 {
            let mut end = self.count();
            while end > 0 {
                let mut step = 1;
                for length in (longest / 3 + 1..=longest.min(end)).rev() {
                    let range = end - length..end;
                    if self.is_balanced(range.clone()) && self.delete(&[range]) != Outcome::Unfit {
                        step = length;
                        break;
                    }
                }
                end = (end - step).min(self.count());
            }
            longest /= 2;
        }
        self.count() < before
    }

    /// Keeps only what is inside a pair of brackets: a loop's body, a function's, an argument.
    fn unwrap_brackets(&mut self) -> bool {
        let before = self.count();
        let mut open = 0;
        while open < self.count() {
            let close = (open + 1..self.count())
                .take_while(|_| self.atoms[open].nesting() > 0)
                .find(|&it| self.is_balanced(open..it + 1));
            let mut candidates = Vec::new();
            if let Some(close) = close {
                for start in (open.saturating_sub(HEADER)..=open)
                    .rev()
                    .filter(|&it| self.is_balanced(it..open))
                {
                    let ends = (close + 1..=self.count().min(close + TAIL))
                        .filter(|&it| self.is_balanced(close + 1..it));
                    candidates.extend(ends.map(|end| [start..open + 1, close..end]));
                }
            }
            let outcome = candidates
                .iter()
                .map(|ranges| self.delete(ranges))
                .find(|it| *it != Outcome::Unfit);
            open += usize::from(outcome != Some(Outcome::Kept));
        }
        self.count() < before
    }

    /// Puts a literal in the place of a name or a call, whose declaration can then go.
    fn simplify(&mut self) -> bool {
        let book = &self.generator.book;
        let mut rng = fastrand::Rng::with_seed(0);
        let literals: Vec<String> =
            book.rule("atom").iter().filter_map(|it| book.expand(it, 0, &mut rng)).collect();
        let names =
            |atoms: &[Atom]| atoms.iter().filter(|it| it.class == Some(TokenClass::Name)).count();
        let before = names(&self.atoms);
        for start in (0..self.count()).rev() {
            if self.atoms.get(start).is_none_or(|it| it.class != Some(TokenClass::Name)) {
                continue;
            }
            let has_arguments = self.atoms[start + 1].nesting() > 0;
            let close = (start + 2..self.count())
                .find(|&it| has_arguments && self.is_balanced(start + 1..it + 1));
            for literal in &literals {
                let mut atoms = self.atoms.clone();
                atoms.drain(start + 1..=close.unwrap_or(start));
                atoms[start].text = literal.clone();
                let is_a_name = atoms::split(self.generator.oracle, literal)
                    .first()
                    .is_none_or(|it| it.class == Some(TokenClass::Name));
                if !is_a_name && self.attempt(&atoms) != Outcome::Unfit {
                    break;
                }
            }
        }
        names(&self.atoms) < before
    }

    /// Such as a parameter and its argument, neither of which can go alone.
    fn delete_pairs(&mut self) -> bool {
        let count = if self.count() <= SHORT { self.count() } else { 0 };
        let ranges = (0..count)
            .flat_map(|start| (start + 1..=count.min(start + FEW)).map(move |end| start..end));
        let ranges: Vec<_> = ranges.filter(|it| self.is_balanced(it.clone())).collect();
        ranges.iter().any(|first| {
            let mut later = ranges.iter().filter(|second| second.start > first.end);
            later.any(|second| self.delete(&[first.clone(), second.clone()]) == Outcome::Kept)
        })
    }

    /// Plain spaces and indentation, unless the failure is about those.
    fn tidy(&mut self) {
        let mut atoms = self.atoms.clone();
        let mut depth = 0;
        for (index, atom) in atoms.iter_mut().enumerate() {
            depth += atom.nesting().min(0);
            let is_end = atom.class == Some(TokenClass::End);
            atom.gap = match &*atom.gap {
                _ if index == 0 => String::new(),
                gap if gap.contains('\n') || is_end => {
                    format!("\n{}", "  ".repeat(depth.max(0) as usize))
                }
                "" => String::new(),
                _ => " ".into(),
            };
            depth += atom.nesting().max(0);
        }
        if atoms != self.atoms {
            self.attempt(&atoms);
        }
    }
}
