//! Parses one sentence with any of the methods, step by step.

use pl1_core::grammar::{self, Grammar, Ll1Table, Replay, Symbol, Word};
use pl1_core::{Source, Span, Text, Tree, spelling, text};
use pl1_render::text::{STACK_SHOWN, stack_top};

use crate::lr::{Action, LrTable};
use crate::{Lab, Limit, Method};

/// How many steps of a loop are shown.
const LOOP_SHOWN: usize = 10;

/// What one method made of one sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trial {
    /// The method.
    pub method: Method,
    /// The productions, in the order in which the method applies them.
    pub numbers: Vec<u32>,
    /// Whether the sentence was accepted.
    pub is_accepted: bool,
    /// The index of the word at which the parser stopped.
    pub position: usize,
    /// The parse tree. Top-down it exists as far as the parser got.
    pub tree: Option<Tree>,
    pub(crate) steps: Vec<Step>,
}

/// One row of the trace of a parse.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    /// The top of the stack.
    pub(crate) stack: String,
    /// The start of what is left to read.
    pub(crate) input: String,
    pub(crate) action: Move,
}

/// What a parser does in one step. A production comes with its number and its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Expand(u32, String),
    Match,
    Shift(usize),
    Reduce(u32, String),
    Accept,
    Reject,
    GiveUp,
}

impl Move {
    pub(crate) fn text(&self) -> Text {
        match self {
            Move::Expand(number, production) => Text::plain(&format!("{number}: {production}")),
            Move::Match => Text::new("match", "emparejar"),
            Move::Shift(state) => text!("shift {state}", "desplazar {state}"),
            Move::Reduce(number, production) => {
                text!("reduce {number}: {production}", "reducir {number}: {production}")
            }
            Move::Accept => Text::new("accept", "aceptar"),
            Move::Reject => Text::new("error", "error"),
            Move::GiveUp => {
                Text::new("error: this would go on for ever", "error: esto no terminaría nunca")
            }
        }
    }
}

impl Trial {
    /// Forgets the last `count` steps of a bottom-up parse that loops.
    fn cut_loop(&mut self, count: usize) {
        let last = self.steps.len().saturating_sub(count + 1);
        let is_reduction = |step: &&Step| matches!(step.action, Move::Reduce(..));
        self.numbers.truncate(self.steps[..last].iter().filter(is_reduction).count());
        self.steps.truncate(last + 1);
        self.steps[last].action = Move::GiveUp;
    }
}

impl Lab<'_> {
    /// Cuts a sentence into terminals: at white space, and else at the longest terminal.
    pub fn words(&self, sentence: &Source) -> Result<Vec<Word>, Text> {
        let longest = self.grammar.terminals().map(str::len).max().unwrap_or(0);
        let mut words = Vec::new();
        for whole in sentence.text().split_whitespace() {
            let mut rest = whole;
            while !rest.is_empty() {
                let found = (1..=rest.len().min(longest))
                    .rev()
                    .find_map(|end| Some((end, self.grammar.terminal(rest.get(..end)?)?)));
                let Some((end, terminal)) = found else {
                    let problem = text!(
                        "{} is not a terminal of the grammar",
                        "{} no es un terminal de la gramática",
                        Text::code(whole)
                    );
                    let hint = spelling::suggest(whole, self.grammar.terminals());
                    return Err(hint.map_or(problem.clone(), |hint| {
                        text!("{problem}: {hint}", "{problem}: {hint}")
                    }));
                };
                words.push(Word { terminal: Some(terminal), span: sentence.span_of(&rest[..end]) });
                rest = &rest[end..];
            }
        }
        // The end is always implied, so a `$` can only stand last.
        words.pop_if(|last| last.terminal == Some(Grammar::END));
        if words.iter().any(|word| word.terminal == Some(Grammar::END)) {
            return Err(text!(
                "`$` is the end, and nothing follows it",
                "`$` es el final, y nada va detrás"
            ));
        }
        Ok(words)
    }

    /// Parses `words`. A conflict goes to the shift, or else to the first production.
    pub fn parse(&self, words: &[Word], method: Method) -> Result<Trial, Limit> {
        let trial = match method {
            Method::Ll1 => self.top_down(words, self.ll1_table()?),
            _ => self.bottom_up(words, self.table(method)?, method),
        };
        // Only conflicts and unproductive symbols make loops. Else it was busy with empty productions.
        let gave_up = trial.steps.last().is_some_and(|step| step.action == Move::GiveUp);
        let is_productive = |index| self.shortest.length(&[Symbol::Nonterminal(index)]).is_some();
        let all_are_productive = (0..self.grammar.nonterminals().len()).all(is_productive);
        if gave_up && all_are_productive && self.is_in(method)? {
            let what = text!(
                "the limit on the steps between two words",
                "el límite de pasos entre dos palabras"
            );
            return Err(Limit { what });
        }
        Ok(trial)
    }

    fn input(&self, words: &[Word], position: usize) -> String {
        let terminals = words[position.min(words.len())..]
            .iter()
            .filter_map(|word| word.terminal)
            .chain([Grammar::END]);
        let mut names: Vec<&str> = terminals
            .take(STACK_SHOWN + 1)
            .map(|it| self.grammar.name(Symbol::Terminal(it)))
            .collect();
        names.iter_mut().skip(STACK_SHOWN).for_each(|name| *name = "...");
        names.join(" ")
    }

    fn top_down(&self, words: &[Word], table: &Ll1Table) -> Trial {
        let mut derivation = table.parse(words);
        let mut replay = Replay::new(self.grammar, words.to_vec(), &derivation.productions);
        let (mut steps, mut last_match) = (Vec::new(), 0);
        loop {
            let action = match replay.action() {
                grammar::Action::Expand(number) => Move::Expand(number, self.grammar.show(number)),
                grammar::Action::Match => Move::Match,
                grammar::Action::Accept => Move::Accept,
                _ => Move::Reject,
            };
            if action == Move::Match {
                last_match = steps.len() + 1;
            }
            let stack = stack_top(self.grammar, replay.stack());
            steps.push(Step { stack, input: self.input(words, replay.position()), action });
            if !replay.step() {
                break;
            }
        }
        let position = replay.position();
        if derivation.is_endless {
            let cut = (steps.len() - 1).saturating_sub(last_match + LOOP_SHOWN);
            derivation.productions.truncate(derivation.productions.len() - cut);
            steps.truncate(steps.len() - cut);
            if let Some(last) = steps.last_mut() {
                last.action = Move::GiveUp;
            }
        }
        let tree =
            Some(Replay::new(self.grammar, words.to_vec(), &derivation.productions).into_tree());
        Trial {
            method: Method::Ll1,
            steps,
            is_accepted: derivation.error.is_none(),
            numbers: derivation.productions,
            position,
            tree,
        }
    }

    fn bottom_up(&self, words: &[Word], table: &LrTable, method: Method) -> Trial {
        let mut trial = Trial {
            method,
            steps: Vec::new(),
            numbers: Vec::new(),
            is_accepted: false,
            position: 0,
            tree: None,
        };
        let mut stack: Vec<(Option<Symbol>, usize)> = vec![(None, 0)];
        // Progress is reading a word, or getting deeper into the stack than since the last one.
        let patience = 100 + 4 * self.grammar.productions().len();
        let (mut lowest, mut idle) = (1, 0);
        while let (Some(&(_, state)), Some(terminal)) =
            (stack.last(), Word::terminal_at(words, trial.position))
        {
            if stack.len() < lowest {
                lowest = stack.len();
                idle = 0;
            } else {
                idle += 1;
            }
            let action =
                table.actions(self, state, terminal).first().copied().filter(|_| idle < patience);
            let made = match action {
                Some(Action::Shift(target)) => Move::Shift(target),
                Some(Action::Reduce(number)) => Move::Reduce(number, self.grammar.show(number)),
                Some(Action::Accept) => Move::Accept,
                None if idle < patience => Move::Reject,
                None => Move::GiveUp,
            };
            let input = self.input(words, trial.position);
            trial.steps.push(Step { stack: self.lr_stack(&stack), input, action: made });
            match action {
                Some(Action::Shift(target)) => {
                    stack.push((Some(Symbol::Terminal(terminal)), target));
                    if terminal != Grammar::END {
                        trial.position += 1;
                        lowest = usize::MAX;
                    }
                }
                Some(Action::Reduce(number)) => {
                    let production = &self.grammar[number];
                    let head = Symbol::Nonterminal(production.head);
                    stack.truncate(stack.len() - production.body.len());
                    if let Some(target) =
                        stack.last().and_then(|&(_, below)| table.next(below, head))
                    {
                        stack.push((Some(head), target));
                    }
                    trial.numbers.push(number);
                }
                Some(Action::Accept) | None => {
                    trial.is_accepted = action.is_some();
                    break;
                }
            }
        }
        if idle >= patience {
            trial.cut_loop(patience - LOOP_SHOWN);
        }
        trial.tree = trial.is_accepted.then(|| {
            Replay::new(self.grammar, words.to_vec(), &leftmost(self.grammar, &trial.numbers))
                .into_tree()
        });
        trial
    }

    /// The top of an LR stack, top last, as the textbooks write it.
    fn lr_stack(&self, stack: &[(Option<Symbol>, usize)]) -> String {
        let hidden = stack.len().saturating_sub(STACK_SHOWN + 1);
        let entries = stack[hidden..].iter().map(|&(symbol, state)| match symbol {
            Some(symbol) => format!("{} {state}", self.grammar.name(symbol)),
            None => state.to_string(),
        });
        (hidden > 0)
            .then(|| "...".to_owned())
            .into_iter()
            .chain(entries)
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// The tree of a leftmost derivation of some terminals. It points into no text.
    pub(crate) fn tree_of(&self, terminals: &[usize], derivation: &[u32]) -> Tree {
        let words = terminals
            .iter()
            .map(|&terminal| Word { terminal: Some(terminal), span: Span::default() });
        Replay::new(
            self.grammar,
            words.filter(|word| word.terminal != Some(Grammar::END)).collect(),
            derivation,
        )
        .into_tree()
    }
}

/// The leftmost derivation of the tree that some reductions build.
pub(crate) fn leftmost(grammar: &Grammar, reductions: &[u32]) -> Vec<u32> {
    let (mut children, mut roots): (Vec<Vec<usize>>, Vec<usize>) = Default::default();
    for (node, &number) in reductions.iter().enumerate() {
        let count = grammar[number]
            .body
            .iter()
            .filter(|symbol| matches!(symbol, Symbol::Nonterminal(_)))
            .count();
        children.push(roots.split_off(roots.len().saturating_sub(count)));
        roots.push(node);
    }
    let mut derivation = Vec::new();
    while let Some(node) = roots.pop() {
        derivation.push(reductions[node]);
        roots.extend(children[node].iter().rev());
    }
    derivation
}
