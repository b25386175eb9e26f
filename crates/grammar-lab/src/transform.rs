//! Rewrites a grammar, and keeps its language.

use foldhash::{HashMap, HashSet};
use indexmap::{IndexMap, IndexSet};
use pl1_core::grammar::{Grammar, Sets, Symbol, Written};
use pl1_core::{Text, text};

use crate::errors::MOST_SYMBOLS;
use crate::shape::{alone_edges, knots, left_edges};

type Body = Vec<String>;

/// A grammar that can be edited: each nonterminal with its bodies, the start symbol first.
#[derive(Clone)]
struct Rules {
    /// Each nonterminal is followed by those that were made from it.
    families: IndexMap<String, Vec<String>>,
    bodies: HashMap<String, IndexSet<Body>>,
    taken: HashSet<String>,
}

/// An equivalent grammar with no left recursion, not even behind nullable symbols.
pub fn remove_left_recursion(grammar: &Grammar) -> Result<Grammar, Text> {
    let is_left_recursive =
        |grammar: &Grammar| !knots(&left_edges(grammar, &Sets::new(grammar))).is_empty();
    // The textbook's substitutions are enough unless empty productions or cycles get in their way.
    match substitute(grammar) {
        Ok(rewritten) if !is_left_recursive(&rewritten) => Ok(rewritten),
        _ => substitute(&without_cycles(&without_empty_bodies(grammar)?)?),
    }
}

/// An equivalent grammar in which no two bodies of a nonterminal start with the same symbol.
pub fn left_factor(grammar: &Grammar) -> Result<Grammar, Text> {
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
fn substitute(grammar: &Grammar) -> Result<Grammar, Text> {
    let mut rules = Rules::new(grammar);
    for knot in knots(&left_edges(grammar, &Sets::new(grammar))) {
        let names: Vec<&str> =
            knot.iter().map(|&index| grammar.name(Symbol::Nonterminal(index))).collect();
        for (done, &name) in names.iter().enumerate() {
            for &earlier in &names[..done] {
                if rules.bodies[name]
                    .iter()
                    .any(|body| body.first().is_some_and(|first| first == earlier))
                {
                    rules.expand_first(name, earlier)?;
                }
            }
            rules.remove_direct_recursion(name)?;
        }
    }
    rules.finish()
}

/// Only a new start symbol can still be empty.
fn without_empty_bodies(grammar: &Grammar) -> Result<Grammar, Text> {
    let (sets, mut rules) = (Sets::new(grammar), Rules::new(grammar));
    rules.bodies.values_mut().for_each(IndexSet::clear);
    for (_, production) in grammar.productions() {
        let mut variants: IndexSet<Body> = IndexSet::from([Body::new()]);
        for &symbol in &production.body {
            let with = variants
                .iter()
                .map(|start| [&start[..], &[grammar.name(symbol).to_owned()]].concat());
            variants = with
                .chain(variants.iter().filter(|_| sets.is_nullable(&[symbol])).cloned())
                .collect();
            check_size(variants.iter())?;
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
fn without_cycles(grammar: &Grammar) -> Result<Grammar, Text> {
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
    rules.bodies.values_mut().for_each(IndexSet::clear);
    for (_, production) in grammar.productions() {
        rules.add(
            name(Symbol::Nonterminal(production.head)),
            [production.body.iter().map(|&symbol| name(symbol).to_owned()).collect()],
        )?;
    }
    rules.finish()
}

fn check_size<'b>(bodies: impl ExactSizeIterator<Item = &'b Body>) -> Result<(), Text> {
    if bodies.len() > MOST_SYMBOLS || bodies.map(Vec::len).sum::<usize>() > 20 * MOST_SYMBOLS {
        return Err(text!(
            "the new grammar would pass the limit of {MOST_SYMBOLS} productions",
            "la nueva gramática superaría el límite de {MOST_SYMBOLS} producciones"
        ));
    }
    Ok(())
}

/// `name` with primes, or after two of them a number, so that it is not taken.
pub(crate) fn primed(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut candidates = [format!("{name}'"), format!("{name}''")]
        .into_iter()
        .chain((3..).map(|number| format!("{name}_{number}")));
    candidates.find(|candidate| !is_taken(candidate)).unwrap_or_default()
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
            families,
            bodies,
            taken: grammar.nonterminals().chain(grammar.terminals()).map(String::from).collect(),
        }
    }

    fn take(&mut self, name: &str) -> IndexSet<Body> {
        self.bodies.get_mut(name).map(std::mem::take).unwrap_or_default()
    }

    fn add(&mut self, name: &str, more: impl IntoIterator<Item = Body>) -> Result<(), Text> {
        let bodies = self.bodies.entry(name.to_owned()).or_default();
        let before = bodies.len();
        bodies.extend(more.into_iter().take(MOST_SYMBOLS + 1));
        // Measuring at each doubling is enough to stop an explosion.
        if bodies.len().checked_ilog2() > before.checked_ilog2() {
            check_size(bodies.iter())
        } else {
            Ok(())
        }
    }

    fn fresh(&mut self, family: &str) -> String {
        let name = primed(family, |name| self.taken.contains(name));
        self.taken.insert(name.clone());
        self.families.entry(family.to_owned()).or_default().push(name.clone());
        name
    }

    /// Replaces `first`, where it starts a body of `name`, with each of its own bodies.
    fn expand_first(&mut self, name: &str, first: &str) -> Result<(), Text> {
        let expansions = self.bodies[first].clone();
        self.take(name).into_iter().try_for_each(|body| match body.split_first() {
            Some((head, rest)) if head == first => {
                self.add(name, expansions.iter().map(|start| [start, rest].concat()))
            }
            _ => self.add(name, [body]),
        })
    }

    /// `A → A x | y` becomes `A → y A'` and `A' → x A' | λ`.
    fn remove_direct_recursion(&mut self, name: &str) -> Result<(), Text> {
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
    fn finish(&self) -> Result<Grammar, Text> {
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
        check_size(all.iter().map(|&(_, body)| body))?;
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
            return Err(text!(
                "the grammar derives no sentence, so it cannot be rewritten",
                "la gramática no deriva ninguna frase, así que no se puede reescribir"
            ));
        }
        Ok(Grammar::new(names[0], &written, &[]))
    }
}
