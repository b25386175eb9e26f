//! Follows production numbers, top-down or bottom-up, without looking at the program.

use pl1_core::grammar::{Grammar, Symbol};
use pl1_core::{Text, text};

use super::read::{Direction, Parse};
use crate::NoteKind;
use crate::Verdict;

/// A terminal of the derived sentence, with the step that put it there.
#[derive(Clone, Copy)]
pub(super) struct Leaf {
    pub(super) terminal: usize,
    pub(super) step: usize,
}

/// Where the numbers stop being a derivation.
pub(super) struct Break {
    pub(super) step: usize,
    /// How many terminals had been derived.
    pub(super) read: usize,
    pub(super) why: Text,
}

#[derive(Default)]
pub(super) struct Replayed {
    pub(super) leaves: Vec<Leaf>,
    pub(super) broken: Option<Break>,
    /// The stack when the numbers broke or ran out, top last. Bottom-up it has only nonterminals.
    stack: Vec<Symbol>,
}

impl Replayed {
    /// The top of the stack just before `step`.
    pub(super) fn stack_at(&self, step: usize, grammar: &Grammar, parse: &Parse) -> Text {
        let earlier = &parse.numbers[..step.min(parse.numbers.len())];
        let stack = match parse.direction {
            _ if self.broken.as_ref().is_some_and(|broken| broken.step == step) => &self.stack,
            Direction::TopDown => &top_down(grammar, earlier).stack,
            Direction::BottomUp => &reduce(grammar, earlier).0.stack,
        };
        let top = Text::code(&pl1_render::text::stack_top(grammar, stack));
        if stack.is_empty() {
            text!("empty", "vacía")
        } else {
            text!("{top}, top first", "{top}, con la cima primero")
        }
    }

    fn stop(mut self, step: usize, read: usize, why: Text) -> Replayed {
        self.broken = Some(Break { step, read, why });
        self
    }
}

fn not_in_grammar() -> Text {
    text!("is not in the grammar", "no está en la gramática")
}

fn unfinished() -> Text {
    text!("ends too soon", "termina demasiado pronto")
}

pub(super) fn top_down(grammar: &Grammar, numbers: &[u32]) -> Replayed {
    let mut replayed =
        Replayed { stack: vec![Symbol::Nonterminal(grammar.start())], ..Replayed::default() };
    let mut pushed_at = vec![0];
    for (step, &number) in numbers.iter().enumerate() {
        let read = replayed.leaves.len();
        let production = match (grammar.get(number), replayed.stack.last()) {
            (None, _) => return replayed.stop(step, read, not_in_grammar()),
            (_, None) => {
                return replayed.stop(
                    step,
                    read,
                    text!(
                        "comes after the derivation has ended",
                        "llega cuando la derivación ya ha terminado"
                    ),
                );
            }
            (Some(production), Some(&top)) if top == Symbol::Nonterminal(production.head) => {
                production
            }
            (_, Some(&top)) => {
                let top = Text::code(grammar.name(top));
                return replayed.stop(
                    step,
                    read,
                    text!("does not expand {top}", "no expande {top}"),
                );
            }
        };
        replayed.stack.pop();
        replayed.stack.extend(production.body.iter().rev());
        pushed_at.pop();
        pushed_at.resize(replayed.stack.len(), step);
        while let Some(&Symbol::Terminal(terminal)) = replayed.stack.last() {
            replayed.stack.pop();
            replayed.leaves.extend(pushed_at.pop().map(|step| Leaf { terminal, step }));
        }
    }
    let read = replayed.leaves.len();
    if replayed.stack.is_empty() {
        replayed
    } else {
        replayed.stop(numbers.len(), read, unfinished())
    }
}

/// Does the reductions, and gives with the result how many terminals they took.
fn reduce(grammar: &Grammar, numbers: &[u32]) -> (Replayed, usize) {
    let (mut replayed, mut read) = (Replayed::default(), 0);
    for (step, &number) in numbers.iter().enumerate() {
        let Some(production) = grammar.get(number) else {
            return (replayed.stop(step, read, not_in_grammar()), read);
        };
        let is_nonterminal = |symbol: &Symbol| matches!(symbol, Symbol::Nonterminal(_));
        let needed: Vec<Symbol> = production.body.iter().copied().filter(is_nonterminal).collect();
        if !replayed.stack.ends_with(&needed) {
            let why = text!(
                "does not find its nonterminals on the stack",
                "no encuentra sus no terminales en la pila"
            );
            return (replayed.stop(step, read, why), read);
        }
        replayed.stack.truncate(replayed.stack.len() - needed.len());
        replayed.stack.push(Symbol::Nonterminal(production.head));
        read += production.body.len() - needed.len();
    }
    (replayed, read)
}

pub(super) fn bottom_up(grammar: &Grammar, numbers: &[u32], verdict: &mut Verdict) -> Replayed {
    let (mut replayed, read) = reduce(grammar, numbers);
    if replayed.broken.is_some() {
        return replayed;
    }
    let mut pending = vec![(Symbol::Nonterminal(grammar.start()), 0)];
    if replayed.stack != [pending[0].0] {
        // An LR parser accepts where it would reduce by the production that augments its grammar.
        let augments = |number: u32| match (&grammar[number].body[..], &replayed.stack[..]) {
            ([first] | [first, Symbol::Terminal(_)], [only]) => first == only,
            _ => false,
        };
        if !matches!(*grammar.alternatives(grammar.start()), [only] if augments(only)) {
            return replayed.stop(numbers.len(), read, unfinished());
        }
        let how =
            text!("the start symbol's production is left out", "falta la producción del axioma");
        verdict.note(NoteKind::Format, None, None, how);
        pending = vec![(replayed.stack[0], 0)];
    }
    // Backwards, the reductions are a rightmost derivation.
    let mut steps = numbers.iter().enumerate().rev();
    while let Some((symbol, step)) = pending.pop() {
        match symbol {
            Symbol::Terminal(terminal) => replayed.leaves.push(Leaf { terminal, step }),
            Symbol::Nonterminal(_) => {
                let Some((step, &number)) = steps.next() else { break };
                pending.extend(grammar[number].body.iter().map(|&symbol| (symbol, step)));
            }
        }
    }
    replayed.leaves.reverse();
    replayed
}
