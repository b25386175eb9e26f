//! The stretch of tokens around the parser. Holding only these keeps a large file's memory small.

use crate::{Diagnostics, Scanner, Token};

/// How far the parser can always see in either direction.
pub(super) const REACH: usize = 64;
const BATCH: usize = 1024;

pub(super) struct Window<'a, K> {
    pub(super) current: Token<K>,
    pub(super) previous_end: u32,
    scanner: Box<dyn Scanner<K> + 'a>,
    tokens: Vec<Token<K>>,
    cursor: usize,
    /// How many tokens came before `tokens[0]`.
    dropped: usize,
    /// The cursor at which `advance` has more to do than step.
    horizon: usize,
    end: Token<K>,
    /// Whether the scanner has reached the end of the text.
    is_scanned: bool,
    /// While halted, the parser sees the end of the text, which unwinds it.
    is_halted: bool,
}

impl<'a, K: Copy> Window<'a, K> {
    pub(super) fn new(
        scanner: Box<dyn Scanner<K> + 'a>,
        end: Token<K>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut window = Window {
            current: end,
            previous_end: 0,
            scanner,
            tokens: Vec::new(),
            cursor: 0,
            dropped: 0,
            horizon: 0,
            end,
            is_scanned: false,
            is_halted: false,
        };
        window.settle(diagnostics);
        window
    }

    /// How many tokens have been passed.
    pub(super) fn position(&self) -> usize {
        self.dropped + self.cursor
    }

    pub(super) fn nth(&self, distance: isize) -> Token<K> {
        let index = self.cursor.checked_add_signed(distance).filter(|_| !self.is_halted);
        index.and_then(|index| self.tokens.get(index).copied()).unwrap_or(self.end)
    }

    #[inline]
    pub(super) fn advance(&mut self, diagnostics: &mut Diagnostics) {
        self.previous_end = self.current.span.end;
        self.cursor += 1;
        if self.cursor < self.horizon {
            self.current = self.tokens[self.cursor];
        } else {
            self.settle(diagnostics);
        }
    }

    /// Slides the window: forgets the tokens that are out of reach, and scans another batch.
    #[cold]
    fn settle(&mut self, diagnostics: &mut Diagnostics) {
        if self.is_halted {
            self.cursor -= 1;
            return;
        }
        if !self.is_scanned {
            let passed = self.cursor.saturating_sub(REACH);
            self.tokens.drain(..passed);
            self.dropped += passed;
            self.cursor -= passed;
            self.is_scanned = !self.scanner.fill(&mut self.tokens, BATCH, diagnostics);
        }
        self.cursor = self.cursor.min(self.tokens.len());
        self.open();
    }

    /// Lets `advance` step freely until fewer than [`REACH`] tokens lie ahead.
    fn open(&mut self) {
        self.horizon = self.tokens.len() - if self.is_scanned { 0 } else { REACH };
        self.current = self.nth(0);
    }

    pub(super) fn halt(&mut self) {
        self.is_halted = true;
        self.horizon = 0;
        self.current = self.end;
    }

    /// Goes back to `position`, at most [`REACH`] tokens ago, and reads the token there as a `kind`.
    pub(super) fn reread(&mut self, position: usize, kind: K) {
        self.is_halted = false;
        self.cursor = position - self.dropped;
        self.tokens[self.cursor].kind = kind;
        self.previous_end = self.cursor.checked_sub(1).map_or(0, |last| self.tokens[last].span.end);
        self.open();
    }

    /// Scans what the parser left, for the sake of its lexical errors, and counts it.
    pub(super) fn drain(&mut self, diagnostics: &mut Diagnostics) -> usize {
        let mut left = self.tokens.len() - self.cursor;
        while !self.is_scanned && self.scanner.next_token(diagnostics).is_some() {
            left += 1;
        }
        left
    }
}
