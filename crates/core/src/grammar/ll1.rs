//! The LL(1) table, and the parser that it drives.

use super::{Grammar, Sets, Symbol, Word};
use crate::FastMap;

/// For each nonterminal and look-ahead, the productions that a top-down parser could choose.
#[derive(Clone, Debug)]
pub struct Ll1Table<'g> {
    grammar: &'g Grammar,
    cells: FastMap<(usize, usize), Vec<u32>>,
}

/// A cell of the table with more than one production.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// Its row.
    pub nonterminal: usize,
    /// Its column.
    pub terminal: usize,
    /// The productions in it.
    pub productions: Vec<u32>,
}

/// What the table-driven parser made of its input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Derivation {
    /// The productions that it applied.
    pub productions: Vec<u32>,
    /// The index of the first word that cannot continue a sentence.
    pub error: Option<usize>,
    /// Whether it stopped because it would have gone on for ever.
    pub is_endless: bool,
}

impl<'g> Ll1Table<'g> {
    /// Builds the table: each production goes in the row of its head, under each terminal that
    /// [predicts](Sets::predict) it.
    pub fn new(grammar: &'g Grammar) -> Self {
        let sets = Sets::new(grammar);
        let mut cells: FastMap<_, Vec<u32>> = FastMap::default();
        for (number, production) in grammar.productions() {
            for terminal in sets.predict(grammar, number).ones() {
                cells.entry((production.head, terminal)).or_default().push(number);
            }
        }
        cells.sort_keys();
        Ll1Table { grammar, cells }
    }

    /// The productions in one cell.
    pub fn cell(&self, nonterminal: usize, terminal: usize) -> &[u32] {
        self.cells.get(&(nonterminal, terminal)).map_or(&[], Vec::as_slice)
    }

    /// The cells that keep the grammar from being LL(1).
    pub fn conflicts(&self) -> Vec<Conflict> {
        let crowded = self.cells.iter().filter(|(_, productions)| productions.len() > 1);
        crowded
            .map(|(&(nonterminal, terminal), productions)| Conflict {
                nonterminal,
                terminal,
                productions: productions.clone(),
            })
            .collect()
    }

    /// Parses `words` with the textbook's predictive parser. A terminal on top of the stack must be
    /// the next word, and a nonterminal is replaced by the body that the table chooses.
    ///
    /// A conflict goes to its first production, which gives an `else` to the nearest `if`. Where
    /// that would loop for ever, as under left recursion, it is an error.
    pub fn parse(&self, words: &[Word]) -> Derivation {
        let mut stack =
            vec![Symbol::Terminal(Grammar::END), Symbol::Nonterminal(self.grammar.start())];
        let mut productions = Vec::new();
        let mut position = 0;
        let mut watchdog = Watchdog::new(self.grammar, stack.len());
        while let Some(symbol) = stack.pop() {
            let Some(terminal) = Word::terminal_at(words, position) else { break };
            watchdog.count_step(stack.len());
            match symbol {
                Symbol::Terminal(wanted) if wanted != terminal => break,
                Symbol::Terminal(_) if stack.is_empty() => {
                    return Derivation { productions, error: None, is_endless: false };
                }
                // A grammar may write `$` in a body. Matching it reads nothing.
                Symbol::Terminal(Grammar::END) => {}
                Symbol::Terminal(_) => {
                    position += 1;
                    watchdog.note_word_read();
                }
                Symbol::Nonterminal(nonterminal) => match self.cell(nonterminal, terminal) {
                    &[number, ..] if !watchdog.has_given_up() => {
                        productions.push(number);
                        stack.extend(self.grammar[number].body.iter().rev());
                    }
                    _ => break,
                },
            }
        }
        Derivation { productions, error: Some(position), is_endless: watchdog.has_given_up() }
    }
}

/// Notices a parser that is going round in circles, which one of an LL(1) grammar never does.
///
/// A step is progress if it reads a word, or leaves the stack shorter than it has been since the
/// last word was read.
struct Watchdog {
    shortest_stack: usize,
    idle_steps: usize,
    most_idle_steps: usize,
}

impl Watchdog {
    fn new(grammar: &Grammar, stack_length: usize) -> Watchdog {
        let most_idle_steps = 1000 + 4 * grammar.productions().len();
        Watchdog { shortest_stack: stack_length, idle_steps: 0, most_idle_steps }
    }

    fn count_step(&mut self, stack_length: usize) {
        if stack_length < self.shortest_stack {
            self.shortest_stack = stack_length;
            self.idle_steps = 0;
        } else {
            self.idle_steps += 1;
        }
    }

    fn note_word_read(&mut self) {
        self.shortest_stack = usize::MAX;
    }

    fn has_given_up(&self) -> bool {
        self.idle_steps >= self.most_idle_steps
    }
}

#[cfg(test)]
mod tests {
    use super::super::example;
    use super::*;

    fn parse(rules: &str, sentence: &str) -> Derivation {
        let grammar = example(rules);
        let word = |name| Word { terminal: grammar.terminal(name), span: crate::Span::default() };
        Ll1Table::new(&grammar).parse(&sentence.split_whitespace().map(word).collect::<Vec<_>>())
    }

    #[test]
    fn derives_a_sentence_and_finds_the_first_wrong_word() {
        let rules = "S -> ( S ) S | ";
        assert_eq!(
            parse(rules, "( )"),
            Derivation { productions: vec![1, 2, 2], error: None, is_endless: false }
        );
        assert_eq!(parse(rules, "( ) ) (").error, Some(2));
        assert_eq!(parse(rules, "( (").error, Some(2));
    }

    #[test]
    fn a_dangling_else_is_one_conflict() {
        let grammar = example("S -> if S E | x; E -> else S | ");
        let conflicts = Ll1Table::new(&grammar).conflicts();
        assert_eq!(conflicts.iter().map(|it| &it.productions).collect::<Vec<_>>(), [&[3, 4]]);
    }

    #[test]
    fn loops_end_in_an_error() {
        assert_eq!(parse("L -> L x | x", "x x").error, Some(0));
        assert_eq!(parse("L -> I L | I; I -> x | ", "x").error, Some(1));
    }
}
