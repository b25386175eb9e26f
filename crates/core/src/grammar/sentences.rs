//! Random sentences of a grammar, for tests.

use super::{Grammar, Symbol};

/// A seeded source of sentences.
#[derive(Clone, Debug)]
pub struct Sentences<'g> {
    grammar: &'g Grammar,
    /// For each nonterminal, a production that leads to terminals alone in the fewest levels.
    way_out: Vec<Option<u32>>,
    random: fastrand::Rng,
}

impl<'g> Sentences<'g> {
    /// The same seed gives the same sentences.
    pub fn new(grammar: &'g Grammar, seed: u64) -> Self {
        let way_out = vec![None; grammar.nonterminals().len()];
        let mut sentences = Sentences { grammar, way_out, random: fastrand::Rng::with_seed(seed) };
        // The first round finds the bodies that have only terminals. Each later round finds those
        // whose nonterminals were all given a way out in an earlier one.
        loop {
            let next_level: Vec<_> = (grammar.productions())
                .filter(|&(number, it)| {
                    sentences.way_out[it.head].is_none() && sentences.can_end(number)
                })
                .collect();
            if next_level.is_empty() {
                return sentences;
            }
            for (number, production) in next_level {
                sentences.way_out[production.head].get_or_insert(number);
            }
        }
    }

    /// Whether every nonterminal in the body of production `number` has a way out.
    fn can_end(&self, number: u32) -> bool {
        self.grammar[number].body.iter().all(|&symbol| match symbol {
            Symbol::Terminal(_) => true,
            Symbol::Nonterminal(nonterminal) => self.way_out[nonterminal].is_some(),
        })
    }

    /// The terminals of a sentence made with at most `choices` random productions, or `None` if the
    /// grammar has no sentence.
    pub fn generate(&mut self, choices: usize) -> Option<Vec<usize>> {
        let mut sentence = Vec::new();
        // Each symbol gets a share of its parent's choices, so that the last ones grow too.
        let mut stack = vec![(Symbol::Nonterminal(self.grammar.start()), choices)];
        while let Some((symbol, choices)) = stack.pop() {
            match symbol {
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Nonterminal(nonterminal) => {
                    let body = &self.grammar[self.choose(nonterminal, choices)?].body;
                    let mut shares = vec![0; body.len()];
                    let growing: Vec<usize> = (0..body.len())
                        .filter(|&index| matches!(body[index], Symbol::Nonterminal(_)))
                        .collect();
                    for _ in 1..choices {
                        if let Some(&index) = self.random.choice(&growing) {
                            shares[index] += 1;
                        }
                    }
                    stack.extend(body.iter().copied().zip(shares).rev());
                }
            }
        }
        Some(sentence)
    }

    /// Picks a production at random, or takes the way out when no `choices` are left. While there
    /// are plenty it avoids an empty body, which would waste them.
    fn choose(&mut self, nonterminal: usize, choices: usize) -> Option<u32> {
        const PLENTY: usize = 12;
        let way_out = self.way_out[nonterminal]?;
        let is_usable = |&number: &u32| {
            choices > 0
                && self.can_end(number)
                && (choices < PLENTY || !self.grammar[number].body.is_empty())
        };
        let usable: Vec<u32> =
            self.grammar.alternatives(nonterminal).iter().copied().filter(is_usable).collect();
        Some(self.random.choice(usable).unwrap_or(way_out))
    }
}
