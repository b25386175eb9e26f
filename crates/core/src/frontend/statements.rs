//! Where a statement starts and ends, told from the tokens alone, so that it works on any program.

use std::ops::Range;

use crate::{Analysis, KindId, Span, Syntax, spelling};

/// What a kind of token does to the shape of a program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    OpensBlock,
    ClosesBlock,
    EndsStatement,
    Other,
}

pub(crate) fn role<S: Syntax>(kind: KindId) -> Role {
    let is = |other: S::Kind| KindId::of(other) == kind;
    if S::BLOCKS.iter().any(|&(opener, _)| is(opener)) {
        Role::OpensBlock
    } else if S::BLOCKS.iter().any(|&(_, closer)| is(closer)) {
        Role::ClosesBlock
    } else if S::BOUNDARIES.iter().any(is) {
        Role::EndsStatement
    } else {
        Role::Other
    }
}

impl Analysis<'_> {
    /// Among [`Analysis::tokens`], the innermost statement or declaration that has the one at
    /// `index`, with any blocks of its own. The end of the text is never part of it.
    #[doc(hidden)]
    pub fn statement_around(&self, index: usize) -> Range<usize> {
        let last = self.tokens.len().saturating_sub(1);
        let mut start = 0;
        // The start of each statement whose block is open.
        let mut outer = Vec::new();
        let mut parentheses = 0_usize;
        for (at, token) in self.tokens[..last].iter().enumerate() {
            match self.lexicon[token.kind].terminal {
                "(" => parentheses += 1,
                ")" => parentheses = parentheses.saturating_sub(1),
                _ => {}
            }
            let has_ended = match (self.role)(token.kind) {
                Role::OpensBlock => {
                    outer.push(start);
                    (start, parentheses) = (at + 1, 0);
                    false
                }
                Role::ClosesBlock if (start..at).contains(&index) => return start..at,
                // The block closes on a statement that has not ended.
                Role::ClosesBlock if index == at && start < at => return start..at + 1,
                Role::ClosesBlock => {
                    (start, parentheses) = (outer.pop().unwrap_or(start), 0);
                    !self.goes_on(start, at + 1)
                }
                Role::EndsStatement => parentheses == 0,
                Role::Other => false,
            };
            if has_ended && (start..=at).contains(&index) {
                return start..at + 1;
            } else if has_ended {
                start = at + 1;
            }
        }
        let start = outer.into_iter().chain([start]).rfind(|&start| start <= index).unwrap_or(0);
        start.min(last)..last
    }

    /// The index of the first token that ends after `span` starts, or else that of the end.
    #[doc(hidden)]
    pub fn token_at(&self, span: Span) -> usize {
        let index = self.tokens.partition_point(|token| token.span.end <= span.start);
        index.min(self.tokens.len().saturating_sub(1))
    }

    /// Whether the statement that began at `start` has more after its block: an `else`, or the
    /// condition of a `do`.
    fn goes_on(&self, start: usize, next: usize) -> bool {
        let means = |index: usize, word: &str| {
            let spelt = self.lexicon[self.tokens[index].kind].terminal;
            spelt == word || spelling::synonym(spelt, [word]).is_some()
        };
        means(next, "else") || (means(start, "do") && means(next, "while"))
    }
}
