//! Finding the way back into the program after a syntax error.

use super::keywords::Guess;
use super::window::REACH;
use super::{ListRule, Parser, Syntax};
use crate::{Span, TokenClass, text};

/// An error this few tokens after a boundary, and on its line, is still an echo.
const ECHO_DISTANCE: usize = 2;

#[derive(Default)]
pub(super) struct Recovery {
    pub(super) footing: Footing,
    pub(super) blocks: Blocks,
    pub(super) failures: usize,
    /// How many tokens were skipped, or taken while the parser was lost.
    pub(super) unplaced: usize,
    pub(super) purpose: Purpose,
    /// The position at which the list item being parsed starts.
    pub(super) item_start: Option<usize>,
}

/// What the parser is running for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Purpose {
    /// To report every mistake that it can.
    #[default]
    Reporting,
    /// Only to find out how far it gets. It gives up at the first token that does not fit.
    Trying { failed_at: Option<usize> },
}

/// How sure the parser is of where it stands in the grammar.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Footing {
    /// It is in step with the program, and reports what does not fit.
    #[default]
    Sure,
    /// It has met an error. Whatever else does not fit is an echo of that, until a boundary.
    Lost,
    /// It was lost until it took the boundary `at` this position. An error right after is an echo.
    Regained { at: usize },
}

/// Whether the blocks that the parser has open are those that the writer meant to have open.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Blocks {
    #[default]
    Counted,
    /// An opener or a closer was skipped or made up, so one too many or too few is no new mistake.
    InDoubt,
}

impl Recovery {
    #[inline]
    pub(super) fn is_lost(&self) -> bool {
        matches!(self.footing, Footing::Lost)
    }
}

impl<S: Syntax> Parser<'_, S> {
    /// Whether an error at the current token would only repeat an earlier one.
    pub(super) fn is_echo(&self) -> bool {
        match self.recovery.footing {
            // The lexer has already spoken about an invalid token.
            _ if self.at(S::INVALID) => true,
            Footing::Sure => false,
            Footing::Lost => true,
            Footing::Regained { at } => {
                let taken = self.tokens.position().saturating_sub(at);
                taken <= ECHO_DISTANCE
                    && self.is_one_line(self.nth(-(taken as isize)).span, self.span())
            }
        }
    }

    /// A lost parser regains its footing at a boundary, unless it is reading a statement again and
    /// has not yet reached the place where that failed.
    #[cold]
    pub(super) fn pass_while_lost(&mut self, kind: S::Kind) {
        let at = self.tokens.position();
        let is_past_error = self.guess.trial().is_none_or(|trial| at >= trial.error_at);
        if is_past_error && S::BOUNDARIES.contains(kind) {
            self.recovery.footing = Footing::Regained { at };
        } else if kind != S::END && is_past_error {
            self.recovery.unplaced += 1;
        }
    }

    /// Passes over the current token as part of a mistake.
    pub fn skip(&mut self) -> Span {
        let span = self.span();
        if self.at_any(S::ANCHORS) {
            self.recovery.blocks = Blocks::InDoubt;
        }
        self.recovery.unplaced += usize::from(!self.at(S::END));
        self.tokens.advance(&mut self.diagnostics);
        span
    }

    /// Passes over tokens until `is_safe`, and reports errors again from there.
    pub fn skip_until(&mut self, is_safe: impl Fn(&Self) -> bool) {
        while !self.at(S::END) && !is_safe(self) {
            self.skip();
        }
        self.recovery.footing = if self.at(S::END) { Footing::Lost } else { Footing::Sure };
    }

    fn skip_many(&mut self, count: usize) {
        for _ in 0..count {
            self.skip();
        }
    }

    /// Makes the rest of the text look like its end, so that every function returns.
    pub(super) fn give_up(&mut self) {
        self.recovery.footing = Footing::Lost;
        self.recovery.item_start = None;
        self.guess = Guess::None;
        self.tokens.halt();
    }

    /// Ends a trial at its first failure, and tells whether this is a trial.
    pub(super) fn fails_trial(&mut self) -> bool {
        let Purpose::Trying { failed_at } = &mut self.recovery.purpose else { return false };
        failed_at.get_or_insert(self.tokens.position());
        self.recovery.failures += 1;
        self.give_up();
        true
    }

    /// Deals with a `kind` that is not there: it is misspelt, or comes next, or is missing.
    #[cold]
    pub(super) fn repair(&mut self, kind: S::Kind) -> Span {
        if self.fails_trial() {
            return self.span();
        }
        self.mend_keyword(kind.into());
        if self.at(kind) {
            return self.bump();
        }
        let wanted = self.syntax.describe(kind).describe();
        let is_keyword = self.syntax.describe(self.peek()).class == TokenClass::Keyword;
        if kind == S::NAME && is_keyword && !self.starts_line() && self.nth(1).kind != kind {
            let word = self.text(self.span());
            self.expected(wanted).or_help(text!(
                "`{word}` is reserved, so it cannot be a name",
                "`{word}` está reservada, así que no puede ser un nombre"
            ));
            return self.skip();
        }
        let is_on_safe_ground = self.recovery.is_lost() && self.at_any(S::ANCHORS);
        if kind == S::END {
            self.astray(wanted);
        } else {
            self.missing(wanted);
        }
        if self.nth(1).kind == kind && !self.at(S::END) && !is_on_safe_ground {
            self.skip();
            return self.bump();
        }
        if S::BOUNDARIES.contains(kind) {
            self.recovery.blocks = Blocks::InDoubt;
        }
        self.span().before()
    }

    /// Whether a line starts here with what may well be a statement.
    fn is_at_fresh_line(&self) -> bool {
        self.starts_line() && self.at_any(S::ANCHORS | S::NAME)
    }

    /// Reports a missing `terminator`, and skips the rest of the statement unless a new one starts here.
    #[cold]
    pub(super) fn find_terminator(&mut self, terminator: S::Kind) {
        let was_lost = self.recovery.is_lost();
        self.missing(self.syntax.describe(terminator).describe());
        if !was_lost && self.is_at_fresh_line() {
            self.recovery.footing = Footing::Regained { at: self.tokens.position() };
            return;
        }
        while !self.at_any(S::ANCHORS | terminator | S::END) {
            let was_invalid = self.at(S::INVALID);
            self.skip();
            if was_invalid && self.is_at_fresh_line() {
                // An unclosed string swallows its statement's terminator.
                self.recovery.footing = Footing::Sure;
                return;
            }
        }
        self.eat(terminator);
    }

    /// Takes the `keyword` that ends a header, skipping to it if it comes before the `body` starts.
    #[inline]
    pub fn reach(&mut self, keyword: S::Kind, body: S::Kind) {
        if self.eat(keyword) {
            return;
        }
        self.mend_keyword(keyword.into());
        let stops = S::BOUNDARIES | S::ANCHORS | S::END | keyword;
        let stop = (0..REACH).find(|&n| stops.contains(self.nth(n as isize).kind)).unwrap_or(0);
        if stop > 0 && [keyword, body].contains(&self.nth(stop as isize).kind) {
            self.expected(self.syntax.describe(keyword).describe());
            self.skip_many(stop);
        }
        self.expect(keyword);
    }

    /// Reports a missing `closer`. If it is a bracket's and comes soon after, skips to it.
    #[cold]
    pub(super) fn find_closer(&mut self, opener: S::Kind, closer: S::Kind, opened: Span) {
        let is_block = S::BOUNDARIES.contains(closer);
        if is_block && self.recovery.blocks == Blocks::InDoubt {
            self.recovery.footing = Footing::Lost;
        }
        let wanted = self.syntax.describe(closer).describe();
        if !is_block && let Some(distance) = self.distance_to_closer(opener, closer) {
            self.expected(wanted);
            self.skip_many(distance);
            self.eat(closer);
            return;
        }
        let shown = self.syntax.describe(opener).describe();
        let report = self.missing(wanted);
        if opened.start < opened.end {
            report.label(opened, text!("to close this {shown}", "para cerrar este {shown}"));
        }
    }

    /// How many tokens ahead the `closer` of the open bracket is, within this statement or line.
    fn distance_to_closer(&self, opener: S::Kind, closer: S::Kind) -> Option<usize> {
        let mut depth = 0;
        let mut has_passed_boundary = false;
        for distance in 0..REACH {
            let token = self.nth(distance as isize);
            has_passed_boundary |= S::BOUNDARIES.contains(token.kind);
            if token.kind == opener {
                depth += 1;
            } else if token.kind == closer && depth > 0 {
                depth -= 1;
            } else if token.kind == closer {
                let is_near = !has_passed_boundary || self.is_one_line(self.span(), token.span);
                return is_near.then_some(distance);
            }
        }
        None
    }

    /// Notes that an item of a list starts here. A keyword at the margin of the top level shows that
    /// all blocks are closed, whatever went wrong before.
    #[inline]
    pub(super) fn start_item(&mut self, rule: &ListRule<S>) {
        self.recovery.item_start = Some(self.tokens.position());
        if self.recovery.blocks == Blocks::InDoubt
            && self.depth == 0
            && self.at_any((S::ANCHORS - S::BOUNDARIES) & rule.first)
            && self.is_unindented()
        {
            self.recovery.blocks = Blocks::Counted;
        }
    }

    /// Reports a token that starts no item of a list, which began with `failures_before`.
    #[cold]
    pub(super) fn reject_item(&mut self, rule: &ListRule<S>, failures_before: usize) {
        // An `else` is left astray by a mistake in its `if`.
        let is_upset = self.failures() > failures_before || self.recovery.blocks == Blocks::InDoubt;
        if is_upset && self.at_any(S::ANCHORS) {
            self.recovery.footing = Footing::Lost;
        }
        self.expected(rule.item.clone());
    }

    /// Reports that a `separator` is missing, and skips to where the list can go on or end.
    #[cold]
    pub(super) fn find_separator(&mut self, rule: &ListRule<S>, separator: S::Kind) {
        self.mend_keyword(rule.follow);
        let stops = rule.follow | separator | S::END;
        if self.at_any(stops) {
            return;
        }
        let was_lost = self.recovery.is_lost();
        self.missing(self.syntax.describe(separator).describe());
        if !was_lost && self.at_any(rule.first) && self.is_at_fresh_line() {
            self.recovery.footing = Footing::Regained { at: self.tokens.position() };
            return;
        }
        while !self.at_any(stops | (S::ANCHORS & rule.first)) {
            self.skip();
        }
    }
}
