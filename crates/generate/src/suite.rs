//! Chooses what each program of a suite has. Phrases and places are dealt from shuffled decks, so
//! every one is used before any is used again.

use fastrand::Rng;
use foldhash::HashMap;
use pl1_core::{Code, Phase};

use crate::assemble::{Node, Scoping, assemble};
use crate::layout::Layout;
use crate::phrases::Phrase;
use crate::template::{DEEPEST, pick, shuffle};
use crate::{Generator, Program};

/// A JVM starts slowly, so a suite stays under five hundred programs.
const MOST_RIGHT: usize = 140;
const MOST_WRONG: usize = 340;
/// A mixture grows no more once it has so many.
const ENOUGH_LINES: usize = 20;
const PHRASES_OF_ONE_TOPIC: usize = 16;
/// How often something is put together anew before a plainer form is taken.
const TRIES: u32 = 8;

struct Deck<'p> {
    all: &'p [Phrase],
    left: Vec<&'p Phrase>,
}

impl<'p> Deck<'p> {
    fn new(all: &'p [Phrase]) -> Self {
        Deck { all, left: Vec::new() }
    }

    fn deal(&mut self, rng: &mut Rng) -> Option<&'p Phrase> {
        if self.left.is_empty() {
            self.left.extend(self.all);
            shuffle(&mut self.left, rng);
        }
        self.left.pop()
    }
}

/// A program under way, which the oracle has approved as it stands.
#[derive(Clone)]
struct Draft {
    tree: Node,
    fault: Option<Code>,
    text: Option<String>,
}

struct Writer<'g> {
    generator: &'g Generator<'g>,
    rng: Rng,
    right: Deck<'g>,
    places: Deck<'g>,
    routines: Deck<'g>,
    programs: Vec<Program>,
    /// How many programs each name has had.
    uses: HashMap<&'g str, usize>,
}

pub(crate) fn write(
    generator: &Generator,
    seed: u64,
    count: Option<usize>,
    last_phase: Phase,
) -> Vec<Program> {
    let phrases = &generator.phrases;
    let mut writer = Writer {
        generator,
        rng: Rng::with_seed(seed),
        right: Deck::new(&phrases.right),
        places: Deck::new(&phrases.places),
        routines: Deck::new(&phrases.routines),
        programs: Vec::new(),
        uses: HashMap::default(),
    };
    let is_due = |it: &&Phrase| {
        generator.book.topics[it.topic].fault.is_some_and(|code| code.phase() <= last_phase)
    };
    let wrong = writer.by_turns(phrases.wrong.iter().filter(is_due).collect());
    let wrong_count = match count {
        Some(count) if !wrong.is_empty() => count * 3 / 5,
        _ => MOST_WRONG.min(3 * wrong.len()),
    };
    let right_count =
        count.map_or(MOST_RIGHT.min(phrases.right.len()), |count| count - wrong_count);
    let topics = phrases
        .right
        .chunk_by(|a, b| a.topic == b.topic)
        .flat_map(|it| it.chunks(PHRASES_OF_ONE_TOPIC));
    // A short suite has no room for a program about each topic.
    let has_room = topics.clone().count() <= right_count;
    for topic in topics.filter(|_| has_room) {
        writer.about_one_topic(topic);
    }
    for turn in writer.programs.len()..right_count {
        writer.mixture(turn);
    }
    for phrase in wrong.iter().cycle().take(wrong_count) {
        writer.with_fault(phrase);
    }
    writer.programs
}

impl<'g> Writer<'g> {
    /// One phrase of each topic, then another of each, so that any start of the list is varied.
    fn by_turns(&mut self, mut phrases: Vec<&'g Phrase>) -> Vec<&'g Phrase> {
        shuffle(&mut phrases, &mut self.rng);
        let mut seen: HashMap<usize, usize> = HashMap::default();
        let turn =
            |phrase: &&Phrase| *seen.entry(phrase.topic).and_modify(|it| *it += 1).or_default();
        phrases.sort_by_cached_key(turn);
        phrases
    }

    fn about_one_topic(&mut self, phrases: &'g [Phrase]) {
        let mut draft = self.draft(0);
        for phrase in phrases {
            if !self.add(&mut draft, 0, phrase) {
                self.keep(self.name_of(phrase), draft);
                draft = self.draft(0);
                self.add(&mut draft, 0, phrase);
            }
        }
        self.keep(self.name_of(&phrases[0]), draft);
    }

    fn mixture(&mut self, turn: usize) {
        let mut draft = self.draft(DEEPEST);
        for _ in 0..TRIES {
            if draft.text.as_ref().is_none_or(|text| text.lines().count() < ENOUGH_LINES) {
                self.add_part(&mut draft, 3);
            }
        }
        let layouts = self.generator.book.rule("layout");
        let layout = layouts.get(turn % (layouts.len() + 1)).and_then(|name| Layout::named(name));
        if let Some((layout, text)) = layout.zip(draft.text.as_deref()) {
            let text = layout.apply(self.generator, text, &mut self.rng);
            draft.text = self.generator.oracle.approve(&text, None).or(draft.text);
        }
        self.keep("right-mixture", draft);
    }

    fn with_fault(&mut self, phrase: &'g Phrase) {
        let fault = self.generator.book.topics[phrase.topic].fault;
        for attempt in 0..=TRIES {
            let mut draft = self.draft(TRIES - attempt);
            let mut depth = 0;
            if attempt < TRIES {
                for _ in 0..self.rng.u32(..3) {
                    self.add_part(&mut draft, 1);
                }
                depth = self.open_places(&mut draft);
                if self.rng.bool() {
                    self.add_any(&mut draft, depth);
                }
            }
            draft.fault = fault;
            if self.add(&mut draft, depth, phrase) {
                if self.rng.bool() {
                    self.add_any(&mut draft, depth);
                }
                return self.keep(self.name_of(phrase), draft);
            }
        }
    }

    /// Adds at the outermost level some places, one inside another, with phrases at each depth.
    fn add_part(&mut self, draft: &mut Draft, phrases: u32) {
        let mut grown = draft.clone();
        let depth = self.open_places(&mut grown);
        let added = (0..phrases).filter(|_| self.add_any(&mut grown, depth)).count();
        if added > 0 {
            // What follows a block's end shows whether the compiler has left the block.
            if depth > 1 && phrases > 1 {
                self.add_any(&mut grown, depth - 1);
            }
            *draft = grown;
        }
    }

    /// Adds some empty places, one inside another, and tells how many.
    fn open_places(&mut self, draft: &mut Draft) -> usize {
        let routine = self.rng.bool().then(|| self.routines.deal(&mut self.rng)).flatten();
        let count = pick(&[0, 0, 1, 1, 1, 2], &mut self.rng).copied().unwrap_or(0);
        let places: Vec<_> = (0..count).filter_map(|_| self.places.deal(&mut self.rng)).collect();
        let places: Vec<_> = routine.into_iter().chain(places).collect();
        for (depth, place) in places.iter().enumerate() {
            innermost(&mut draft.tree, depth).push(Node::leaf(&place.proven));
        }
        places.len()
    }

    /// A phrase that does not fit at this depth, such as a function, waits for its next turn.
    fn add_any(&mut self, draft: &mut Draft, depth: usize) -> bool {
        let mut passed = Vec::new();
        let mut is_added = false;
        while !is_added
            && passed.len() < 3
            && let Some(phrase) = self.right.deal(&mut self.rng)
        {
            is_added = self.add(draft, depth, phrase);
            if !is_added {
                passed.push(phrase);
            }
        }
        let middle = self.right.left.len() / 2;
        if depth > 0 && middle > 4 {
            self.right.left.splice(middle..middle, passed);
        }
        is_added
    }

    /// Adds `phrase` at the end of the last place at `depth`, if the oracle approves of the result.
    fn add(&mut self, draft: &mut Draft, depth: usize, phrase: &Phrase) -> bool {
        let Generator { book, oracle, .. } = self.generator;
        for left in (0..TRIES).rev() {
            let fresh = (left > 1)
                .then(|| book.expand(&phrase.template, left.min(DEEPEST - 1), &mut self.rng))
                .flatten();
            innermost(&mut draft.tree, depth)
                .push(Node::leaf(fresh.as_ref().unwrap_or(&phrase.proven)));
            let scoping = if left > 0 { Scoping::Mixed } else { Scoping::Global };
            let text = assemble(book, &draft.tree, scoping, &mut self.rng);
            if let Some(text) = text.and_then(|text| oracle.approve(&text, draft.fault)) {
                draft.text = Some(text);
                return true;
            }
            innermost(&mut draft.tree, depth).pop();
        }
        false
    }

    fn draft(&mut self, depth: u32) -> Draft {
        let frame =
            self.generator.book.expand("$program", depth, &mut self.rng).unwrap_or_default();
        Draft { tree: Node::leaf(&frame), fault: None, text: None }
    }

    fn name_of(&self, phrase: &Phrase) -> &'g str {
        &self.generator.book.topics[phrase.topic].name
    }

    fn keep(&mut self, name: &'g str, draft: Draft) {
        let Some(text) = draft.text else { return };
        let number = self.uses.entry(name).and_modify(|it| *it += 1).or_insert(1);
        self.programs.push(Program { name: format!("{name}-{number}"), text, fault: draft.fault });
    }
}

/// What stands in the last place at `depth`.
fn innermost(tree: &mut Node, depth: usize) -> &mut Vec<Node> {
    if depth == 0 || tree.inside.is_empty() {
        return &mut tree.inside;
    }
    let last = tree.inside.len() - 1;
    innermost(&mut tree.inside[last], depth - 1)
}
