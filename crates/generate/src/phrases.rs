//! The phrases and places that one dialect has.

use fastrand::Rng;
use foldhash::{HashMap, HashSet};
use pl1_core::{Code, Phase, TokenClass};

use crate::assemble::{Node, Scoping, assemble};
use crate::atoms::{self, Atom};
use crate::book::Book;
use crate::oracle::Oracle;
use crate::template::{DEEPEST, FAULT_MARK};

/// How often a phrase is expanded at random before it is taken to be none of the dialect's.
const TRIES: u32 = 24;

pub(crate) struct Phrase {
    pub(crate) topic: usize,
    pub(crate) template: String,
    /// An expansion that is known to work.
    pub(crate) proven: String,
    /// The shortest program with that expansion.
    program: String,
}

pub(crate) struct Phrases {
    pub(crate) right: Vec<Phrase>,
    pub(crate) wrong: Vec<Phrase>,
    pub(crate) places: Vec<Phrase>,
    pub(crate) routines: Vec<Phrase>,
}

struct Prover<'a> {
    book: &'a Book,
    oracle: Oracle<'a>,
    rng: Rng,
}

impl Prover<'_> {
    fn prove(
        &mut self,
        topic: usize,
        template: String,
        fault: Option<Code>,
        inside: &[Node],
    ) -> Option<Phrase> {
        let mut tried = HashSet::default();
        (0..TRIES).find_map(|attempt| {
            let proven = self.book.expand(&template, attempt.min(DEEPEST), &mut self.rng)?;
            tried.insert(proven.clone()).then_some(())?;
            let node = Node { text: proven.clone(), inside: inside.to_vec() };
            let frame =
                Node { text: self.book.expand("$program", 0, &mut self.rng)?, inside: vec![node] };
            let program = self
                .oracle
                .approve(&assemble(self.book, &frame, Scoping::Global, &mut self.rng)?, fault)?;
            Some(Phrase { topic, template: template.clone(), proven, program })
        })
    }

    /// A right phrase with each of its delimiters left out in turn.
    fn slips(&mut self, topic: usize, template: String) -> Vec<String> {
        let Some(Phrase { proven, .. }) = self.prove(topic, template, None, &[]) else {
            return Vec::new();
        };
        let delimiters = proven.match_indices(|c| "()‹›{}[],;:.".contains(c));
        let without = |(at, delimiter): (usize, &str)| {
            format!("{} {}", proven[..at].trim_end(), proven[at + delimiter.len()..].trim_start())
        };
        delimiters.map(without).collect()
    }
}

/// A fresh name is the same word whatever its number.
fn without_number(atom: atoms::Atom) -> String {
    match atom.class {
        Some(TokenClass::Name) => atom.text.trim_end_matches(|c: char| c.is_ascii_digit()).into(),
        _ => atom.text,
    }
}

/// Unless it says otherwise, a wrong phrase has its fault on its last line.
fn marked(template: String) -> String {
    if template.contains(FAULT_MARK) { template } else { format!("{template}{FAULT_MARK}") }
}

impl Phrases {
    pub(crate) fn available(book: &Book, oracle: Oracle) -> Phrases {
        let mut prover = Prover { book, oracle, rng: Rng::with_seed(0) };
        let (mut right, mut wrong) = (Vec::new(), Vec::new());
        for (index, topic) in book.topics.iter().enumerate() {
            let mut templates: Vec<String> =
                topic.phrases.iter().flat_map(|it| book.variants(it)).collect();
            if topic.is_slips {
                templates = templates.into_iter().flat_map(|it| prover.slips(index, it)).collect();
            }
            for template in templates {
                match topic.fault {
                    None => right.extend(prover.prove(index, template, None, &[])),
                    fault => wrong.extend(prover.prove(index, marked(template), fault, &[])),
                }
            }
        }
        let filler: Vec<Node> =
            book.rule("filler").iter().take(1).map(|it| Node::leaf(it)).collect();
        let [places, routines] = ["place", "routine"].map(|rule| {
            let templates = book.rule(rule).iter().flat_map(|it| book.variants(it));
            templates.filter_map(|it| prover.prove(0, it, None, &filler)).collect()
        });
        Phrases { right, wrong, places, routines }
    }

    /// The topic of the phrase that is most like `program`, and has its error. Rare words say most.
    pub(crate) fn nearest(
        &self,
        oracle: Oracle,
        program: &str,
        last_phase: Phase,
    ) -> Option<usize> {
        let first_error = |text: &str| oracle.errors(text, last_phase)?.first().copied();
        let error = first_error(program);
        let words = |text: &str| -> HashSet<String> {
            let is_telling = |atom: &Atom| match atom.class {
                Some(TokenClass::Name) => atom.text.len() > 3,
                Some(TokenClass::Integer) => atom.text.len() > 1,
                _ => true,
            };
            atoms::split(oracle, text).into_iter().filter(is_telling).map(without_number).collect()
        };
        let phrases = if error.is_some() { &self.wrong } else { &self.right };
        let alike = phrases.iter().filter(|it| first_error(&it.program) == error);
        let phrases: Vec<_> = alike.map(|it| (it.topic, words(&it.program))).collect();
        let mut counts: HashMap<&str, usize> = HashMap::default();
        for word in phrases.iter().flat_map(|(_, words)| words) {
            *counts.entry(word).or_default() += 1;
        }
        let weight = |word: &String| 1000 / counts.get(&**word).map_or(1, |count| count.isqrt());
        let own = words(program);
        let likeness = |theirs: &HashSet<String>| {
            let shared: usize = theirs.intersection(&own).map(weight).sum();
            1000 * shared / theirs.union(&own).map(weight).sum::<usize>().max(1)
        };
        phrases.iter().max_by_key(|(_, words)| likeness(words)).map(|&(topic, _)| topic)
    }
}
