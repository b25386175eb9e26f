//! Rewrites a grammar, and keeps its language.

use std::ops::Range;

use foldhash::{HashMap, HashSet};
use indexmap::{IndexMap, IndexSet};
use pl1_core::grammar::{Grammar, Sets, Symbol, Written};
use pl1_core::{Text, text};

use crate::Limit;
use crate::errors::{LONGEST_BODY, MOST_SYMBOLS};
use crate::shape::{alone_edges, knots, left_edges};

/// Why a grammar was not rewritten.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// The new one would be too large.
    TooLarge(Limit),
    /// It derives no sentence, so nothing would be left of it.
    NoSentence,
}

impl Refusal {
    /// Says so.
    pub fn message(&self) -> Text {
        match self {
            Self::TooLarge(limit) => limit.message(),
            Self::NoSentence => text!(
                "the grammar derives no sentence, so it cannot be rewritten",
                "la gramática no deriva ninguna frase, así que no se puede reescribir"
            ),
        }
    }
}

/// How many symbols the bodies of a rewritten grammar may have in all.
const MOST_WRITTEN: usize = 1_000_000;

type Body = Vec<String>;

/// A grammar that can be edited: each nonterminal with its bodies, the start symbol first.
#[derive(Clone)]
struct Rules {
    /// Each nonterminal is followed by those that were made from it.
    families: IndexMap<String, Vec<String>>,
    bodies: HashMap<String, IndexSet<Body>>,
    taken: HashSet<String>,
    size: Size,
}

/// An equivalent grammar with no left recursion, not even behind nullable symbols.
pub fn remove_left_recursion(grammar: &Grammar) -> Result<Grammar, Refusal> {
    let is_left_recursive =
        |grammar: &Grammar| !knots(&left_edges(grammar, &Sets::new(grammar))).is_empty();
    // The textbook's substitutions are enough unless empty productions or cycles get in their way.
    match substitute(grammar) {
        Ok(rewritten) if !is_left_recursive(&rewritten) => Ok(rewritten),
        _ => substitute(&without_cycles(&without_empty_bodies(grammar)?)?),
    }
}

/// An equivalent grammar in which no two bodies of a nonterminal start with the same symbol.
pub fn left_factor(grammar: &Grammar) -> Result<Grammar, Refusal> {
    let mut rules = Rules::new(grammar);
    let mut pending: Vec<(String, String)> =
        rules.families.keys().rev().map(|name| (name.clone(), name.clone())).collect();
    while let Some((family, name)) = pending.pop() {
        let mut groups: IndexMap<Option<String>, Vec<Body>> = IndexMap::new();
        rules
            .take(&name)
            .into_iter()
            .for_each(|body| groups.entry(body.first().cloned()).or_default().push(body));
        for group in groups.into_values() {
            let shared = (0..group[0].len())
                .take_while(|&at| group.iter().all(|body| body.get(at) == group[0].get(at)))
                .count();
            let mut body = group[0][..shared].to_vec();
            if group.len() > 1 {
                let rest = rules.fresh(&family);
                rules.add(&rest, group.iter().map(|body| body[shared..].to_vec()))?;
                pending.push((family.clone(), rest.clone()));
                body.push(rest);
            }
            rules.add(&name, [body])?;
        }
    }
    rules.finish()
}

/// Paull's algorithm, within each knot of left-recursive nonterminals.
fn substitute(grammar: &Grammar) -> Result<Grammar, Refusal> {
    let mut rules = Rules::new(grammar);
    for knot in knots(&left_edges(grammar, &Sets::new(grammar))) {
        let names: Vec<&str> =
            knot.iter().map(|&index| grammar.name(Symbol::Nonterminal(index))).collect();
        let rank: HashMap<&str, usize> = names.iter().copied().zip(0..).collect();
        for (own, &name) in names.iter().enumerate() {
            let mut pending = 0..own;
            while let Some(earlier) = rules.lowest_leader(name, &rank, &pending) {
                rules.expand_first(name, names[earlier])?;
                pending.start = earlier + 1;
            }
            rules.remove_direct_recursion(name)?;
        }
    }
    rules.finish()
}

/// Only a new start symbol can still be empty.
fn without_empty_bodies(grammar: &Grammar) -> Result<Grammar, Refusal> {
    let (sets, mut rules) = (Sets::new(grammar), Rules::new(grammar));
    rules.clear();
    for (_, production) in grammar.productions() {
        let mut variants: IndexSet<Body> = IndexSet::from([Body::new()]);
        for &symbol in &production.body {
            let with = variants
                .iter()
                .map(|start| [&start[..], &[grammar.name(symbol).to_owned()]].concat());
            variants = with
                .chain(variants.iter().filter(|_| sets.is_nullable(&[symbol])).cloned())
                .collect();
            Size::of(&variants).check()?;
        }
        rules.add(
            grammar.name(Symbol::Nonterminal(production.head)),
            variants.into_iter().filter(|body| !body.is_empty()),
        )?;
    }
    if sets.nullable[grammar.start()] {
        let old = grammar.name(Symbol::Nonterminal(grammar.start()));
        let start = primed(old, |name| rules.taken.contains(name));
        rules.families.shift_insert(0, start.clone(), Vec::new());
        rules.add(&start, [vec![old.to_owned()], Body::new()])?;
    }
    rules.finish()
}

/// Makes one nonterminal of all those that derive one another.
fn without_cycles(grammar: &Grammar) -> Result<Grammar, Refusal> {
    let mut leader: Vec<usize> = (0..grammar.nonterminals().len()).collect();
    for knot in knots(&alone_edges(grammar, &Sets::new(grammar))) {
        let first = if knot.contains(&grammar.start()) { grammar.start() } else { knot[0] };
        knot.iter().for_each(|&member| leader[member] = first);
    }
    let name = |symbol| {
        grammar.name(if let Symbol::Nonterminal(index) = symbol {
            Symbol::Nonterminal(leader[index])
        } else {
            symbol
        })
    };
    let mut rules = Rules::new(grammar);
    rules.clear();
    for (_, production) in grammar.productions() {
        rules.add(
            name(Symbol::Nonterminal(production.head)),
            [production.body.iter().map(|&symbol| name(symbol).to_owned()).collect()],
        )?;
    }
    rules.finish()
}

/// How much some bodies hold.
#[derive(Clone, Copy, Default)]
struct Size {
    bodies: usize,
    symbols: usize,
}

impl Size {
    fn of<'b>(bodies: impl IntoIterator<Item = &'b Body>) -> Size {
        let add = |sum: Size, body: &Body| Size {
            bodies: sum.bodies + 1,
            symbols: sum.symbols + body.len(),
        };
        bodies.into_iter().fold(Size::default(), add)
    }

    fn check(self) -> Result<(), Refusal> {
        if self.bodies > MOST_SYMBOLS || self.symbols > MOST_WRITTEN {
            Err(too_large())
        } else {
            Ok(())
        }
    }
}

fn too_large() -> Refusal {
    let what = text!(
        "the limit on the size of a rewritten grammar",
        "el límite de tamaño de una gramática reescrita"
    );
    Refusal::TooLarge(Limit { what })
}

/// `name` with primes, or after two of them a number, so that it is not taken.
pub(crate) fn primed(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    primed_from(1, name, is_taken)
}

fn primed_from(first: usize, name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let candidate = |number: usize| match number {
        1 | 2 => format!("{name}{}", "'".repeat(number)),
        _ => format!("{name}_{number}"),
    };
    (first..).map(candidate).find(|candidate| !is_taken(candidate)).unwrap_or_default()
}

impl Rules {
    fn new(grammar: &Grammar) -> Rules {
        let names = std::iter::once(grammar.name(Symbol::Nonterminal(grammar.start())))
            .chain(grammar.nonterminals());
        let families: IndexMap<String, Vec<String>> =
            names.map(|name| (name.to_owned(), Vec::new())).collect();
        let mut bodies: HashMap<_, IndexSet<Body>> =
            families.keys().map(|name| (name.clone(), IndexSet::new())).collect();
        for Written { head, body, .. } in grammar.productions().map(|(_, it)| grammar.written(it)) {
            bodies
                .entry(head.to_owned())
                .or_default()
                .insert(body.into_iter().map(String::from).collect());
        }
        Rules {
            size: Size::of(bodies.values().flatten()),
            families,
            bodies,
            taken: grammar.nonterminals().chain(grammar.terminals()).map(String::from).collect(),
        }
    }

    fn clear(&mut self) {
        self.bodies.values_mut().for_each(IndexSet::clear);
        self.size = Size::default();
    }

    fn take(&mut self, name: &str) -> IndexSet<Body> {
        let bodies = self.bodies.get_mut(name).map(std::mem::take).unwrap_or_default();
        let taken = Size::of(&bodies);
        self.size.bodies -= taken.bodies;
        self.size.symbols -= taken.symbols;
        bodies
    }

    fn add(&mut self, name: &str, more: impl IntoIterator<Item = Body>) -> Result<(), Refusal> {
        let bodies = self.bodies.entry(name.to_owned()).or_default();
        for body in more {
            let length = body.len();
            if length > LONGEST_BODY {
                return Err(too_large());
            }
            if bodies.insert(body) {
                self.size.bodies += 1;
                self.size.symbols += length;
                self.size.check()?;
            }
        }
        Ok(())
    }

    /// The lowest rank `within` a range that the first symbol of a body of `name` has.
    fn lowest_leader(
        &self,
        name: &str,
        rank: &HashMap<&str, usize>,
        within: &Range<usize>,
    ) -> Option<usize> {
        let ranks = self.bodies[name].iter().filter_map(|body| rank.get(body.first()?.as_str()));
        ranks.copied().filter(|it| within.contains(it)).min()
    }

    fn fresh(&mut self, family: &str) -> String {
        let made = self.families.get(family).map_or(0, Vec::len);
        let name = primed_from(made + 1, family, |name| self.taken.contains(name));
        self.taken.insert(name.clone());
        self.families.entry(family.to_owned()).or_default().push(name.clone());
        name
    }

    /// Replaces `first`, where it starts a body of `name`, with each of its own bodies.
    fn expand_first(&mut self, name: &str, first: &str) -> Result<(), Refusal> {
        let expansions = self.bodies[first].clone();
        self.take(name).into_iter().try_for_each(|body| match body.split_first() {
            Some((head, rest)) if head == first => {
                self.add(name, expansions.iter().map(|start| [start, rest].concat()))
            }
            _ => self.add(name, [body]),
        })
    }

    /// `A → A x | y` becomes `A → y A'` and `A' → x A' | λ`.
    fn remove_direct_recursion(&mut self, name: &str) -> Result<(), Refusal> {
        let bodies = self.take(name).into_iter().filter(|body| *body != [name]);
        let (recursive, others): (Vec<Body>, Vec<Body>) =
            bodies.partition(|body| body.first().is_some_and(|first| first == name));
        if recursive.is_empty() || others.is_empty() {
            return self.add(name, others);
        }
        let tail = [self.fresh(name)];
        self.add(name, others.iter().map(|body| [&body[..], &tail].concat()))?;
        self.add(
            &tail[0],
            recursive.iter().map(|body| [&body[1..], &tail].concat()).chain([Body::new()]),
        )
    }

    /// The grammar, without the productions that can derive nothing.
    fn finish(&self) -> Result<Grammar, Refusal> {
        let names: Vec<&str> = self
            .families
            .iter()
            .flat_map(|(name, made)| [name].into_iter().chain(made))
            .map(String::as_str)
            .collect();
        let all: Vec<(&str, &Body)> = names
            .iter()
            .flat_map(|&name| {
                self.bodies.get(name).into_iter().flatten().map(move |body| (name, body))
            })
            .collect();
        let mut written: Vec<Written> = all
            .iter()
            .map(|(name, body)| Written::new(name, body.iter().map(String::as_str).collect()))
            .collect();
        let whole = Grammar::new(names[0], &written, &names);
        let is_productive = Sets::deriving(&whole, |_| true);
        written.retain(|it| {
            it.body
                .iter()
                .all(|name| whole.nonterminal(name).is_none_or(|index| is_productive[index]))
        });
        if !is_productive[whole.start()] {
            return Err(Refusal::NoSentence);
        }
        Ok(Grammar::new(names[0], &written, &[]))
    }
}
