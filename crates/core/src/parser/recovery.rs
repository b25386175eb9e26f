//! Reporting a syntax error, and finding the way back into the program.

use enumset::EnumSet;

use super::window::REACH;
use super::{Parser, Syntax};
use crate::{Fault, Report, SharedError, Span, Text, TokenClass, spelling, text};

pub(super) struct Recovery<K> {
    /// Set by an error, until the next boundary.
    pub(super) is_silent: bool,
    /// Where the last boundary after an error was taken.
    resumed_at: Option<usize>,
    failures: usize,
    /// Whether recovery may have lost count of the open blocks.
    pub(super) blocks_in_doubt: bool,
    /// Where the list item being parsed starts.
    pub(super) item_start: usize,
    /// A list item's first word that is to be read again as a keyword.
    pub(super) retry: Option<(usize, K)>,
    guess: Option<Guess>,
}

/// A word being tried as a keyword. It stays an error's advice only if it gets past that error.
#[derive(Clone, Copy)]
struct Guess {
    word_at: usize,
    error_at: usize,
    error: Span,
}

impl<K> Default for Recovery<K> {
    fn default() -> Self {
        Recovery {
            is_silent: false,
            resumed_at: None,
            failures: 0,
            blocks_in_doubt: false,
            item_start: 0,
            retry: None,
            guess: None,
        }
    }
}

impl<S: Syntax> Parser<'_, S> {
    /// How many times the input has failed to fit, echoes included.
    pub fn failures(&self) -> usize {
        self.recovery.failures
    }

    /// Reports `fault` at the current token, unless it is an echo of the last error.
    #[cold]
    pub fn error(&mut self, fault: impl Fault) -> Report<'_> {
        let is_echo = self.is_echo();
        self.recovery.is_silent = true;
        self.report(self.span(), fault, is_echo)
    }

    /// Reports `fault` at `span`, when the parser knows how to go on as if nothing had happened.
    #[cold]
    pub fn complain(&mut self, span: Span, fault: impl Fault) -> Report<'_> {
        let is_echo = self.recovery.is_silent;
        self.report(span, fault, is_echo)
    }

    /// Reports a `fault` that is no matter of syntax, and is easiest to see while parsing.
    pub fn remark(&mut self, span: Span, fault: impl Fault) -> Report<'_> {
        self.diagnostics.report(span, fault)
    }

    fn report(&mut self, span: Span, fault: impl Fault, is_echo: bool) -> Report<'_> {
        self.is_recording = false;
        self.recovery.failures += 1;
        if is_echo { Report::silent() } else { self.diagnostics.report(span, fault) }
    }

    fn is_echo(&self) -> bool {
        let just_resumed = self.recovery.resumed_at.is_some_and(|at| {
            let taken = self.tokens.position().saturating_sub(at);
            let gap = self.nth(-(taken as isize)).span.to(self.span());
            taken <= 2 && !self.text(gap).contains('\n')
        });
        // The lexer has already spoken about an invalid token.
        self.recovery.is_silent || just_resumed || self.at(S::INVALID)
    }

    /// Reports that `what` was expected where the current token is.
    #[cold]
    pub fn expected(&mut self, what: Text) -> Report<'_> {
        self.drop_failed_guess();
        let (span, is_echo) = (self.span(), self.is_echo());
        let fault = SharedError::Unexpected { expected: what, found: self.describe_current() };
        let is_inside_line = !self.text(span.to(self.nth(1).span)).contains('\n');
        self.recovery.blocks_in_doubt |= is_inside_line && self.at_any(S::BOUNDARIES & S::ANCHORS);
        if let Some(better) = S::diagnose(self).filter(|_| !is_echo) {
            return self.error(&*better);
        }
        let hint = if is_echo { None } else { S::hint(self) };
        let guess = if self.at(S::INVALID) { None } else { self.guess_keyword() };
        self.recovery.is_silent = true;
        let report = self.report(span, fault, is_echo);
        match guess {
            Some((word, help)) if word != span => report
                .help(help)
                .label(word, text!("this is read as a name", "esto se lee como un nombre")),
            _ => report.help_with(|| guess.map(|(_, help)| help).or(hint)),
        }
    }

    /// Like [`Parser::expected`], for a token that an earlier mistake with blocks would explain.
    #[cold]
    pub fn astray(&mut self, what: Text) -> Report<'_> {
        self.recovery.is_silent |= self.recovery.blocks_in_doubt;
        self.expected(what)
    }

    fn describe_current(&self) -> Text {
        let (kind, spelt) = (self.syntax.describe(self.peek()), Text::code(self.text(self.span())));
        match kind.class {
            TokenClass::End | TokenClass::String => kind.describe(),
            TokenClass::Name => text!("the name {spelt}", "el nombre {spelt}"),
            TokenClass::Keyword => text!("the keyword {spelt}", "la palabra reservada {spelt}"),
            _ => spelt,
        }
    }

    /// Reports that `what` is missing, and shows where it belongs.
    #[cold]
    pub fn missing(&mut self, what: Text) -> Report<'_> {
        let place = self.nth(-1).span.after();
        let is_far = self.tokens.position() > 0 && (self.starts_line() || self.at(S::END));
        let belongs = text!("{what} belongs here", "aquí falta {what:#}");
        let report = self.expected(what);
        if is_far { report.label(place, belongs) } else { report }
    }

    /// Deals with a `kind` that is not there: it is misspelt, or comes next, or is missing.
    #[cold]
    pub(super) fn repair(&mut self, kind: S::Kind) -> Span {
        self.mend_keyword(kind.into());
        if self.at(kind) {
            return self.bump();
        }
        let (word, is_silent) = (self.text(self.span()), self.recovery.is_silent);
        let wanted = self.syntax.describe(kind);

        let is_keyword = self.syntax.describe(self.peek()).class == TokenClass::Keyword;
        if kind == S::NAME && is_keyword && !self.starts_line() && self.nth(1).kind != kind {
            self.expected(wanted.describe()).or_help(text!(
                "`{word}` is reserved, so it cannot be a name",
                "`{word}` está reservada, así que no puede ser un nombre"
            ));
            return self.skip();
        }
        _ = if kind == S::END {
            self.astray(wanted.describe())
        } else {
            self.missing(wanted.describe())
        };
        if self.nth(1).kind == kind && !self.at(S::END) && (!is_silent || !self.at_any(S::ANCHORS))
        {
            self.skip();
            return self.bump();
        }
        self.recovery.blocks_in_doubt |= S::BOUNDARIES.contains(kind);
        self.span().before()
    }

    /// Where no name can stand: if one does and it looks like one of `keywords`, reports it and
    /// reads it as that keyword.
    #[inline]
    pub fn mend_keyword(&mut self, keywords: EnumSet<S::Kind>) {
        if self.at(S::NAME)
            && let word = self.text(self.span())
            && let Some(keyword) = self.keyword_like(word, keywords)
        {
            let meant = self.syntax.describe(keyword);
            let fault = SharedError::Unexpected {
                expected: meant.describe(),
                found: self.describe_current(),
            };
            self.complain(self.span(), fault).help(spelling::did_you_mean(word, meant.terminal));
            self.tokens.reread(self.tokens.position(), keyword);
        }
    }

    /// Takes the `terminator` of a statement. Without one, skips what is left of the statement.
    #[inline]
    pub fn terminate(&mut self, terminator: S::Kind) {
        if !self.eat(terminator) {
            self.find_terminator(terminator);
        }
    }

    #[cold]
    fn find_terminator(&mut self, terminator: S::Kind) {
        let was_silent = self.recovery.is_silent;
        self.missing(self.syntax.describe(terminator).describe());
        if !was_silent && self.starts_line() && self.at_any(S::ANCHORS | S::NAME) {
            self.recovery.is_silent = false;
            self.recovery.resumed_at = Some(self.tokens.position());
            return;
        }
        while !self.at_any(S::ANCHORS | terminator | S::END) {
            let was_invalid = self.at(S::INVALID);
            self.skip();
            if was_invalid && self.starts_line() && self.at_any(S::ANCHORS | S::NAME) {
                // An unclosed string swallows its statement's terminator.
                self.recovery.is_silent = false;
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
        let stop = (0..REACH as isize).find(|&n| stops.contains(self.nth(n).kind)).unwrap_or(0);
        if stop > 0 && [keyword, body].contains(&self.nth(stop).kind) {
            self.expected(self.syntax.describe(keyword).describe());
            for _ in 0..stop {
                self.skip();
            }
        }
        self.expect(keyword);
    }

    /// Takes the `closer` that matches the `opener` at `opened`, skipping to it if it is near.
    #[inline]
    pub fn close(&mut self, (opener, closer): (S::Kind, S::Kind), opened: Span) {
        if !self.eat(closer) {
            self.find_closer(opener, closer, opened);
        }
    }

    #[cold]
    fn find_closer(&mut self, opener: S::Kind, closer: S::Kind, opened: Span) {
        let is_block = S::BOUNDARIES.contains(closer);
        self.recovery.is_silent |= is_block && self.recovery.blocks_in_doubt;
        let distance = if is_block { None } else { self.distance_to_closer(opener, closer) };
        let wanted = self.syntax.describe(closer).describe();
        let shown = self.syntax.describe(opener).describe();
        if let Some(distance) = distance {
            self.expected(wanted);
            for _ in 0..distance {
                self.skip();
            }
            self.eat(closer);
        } else {
            let report = self.missing(wanted);
            if opened.start < opened.end {
                report.label(opened, text!("to close this {shown}", "para cerrar este {shown:#}"));
            }
        }
    }

    fn distance_to_closer(&self, opener: S::Kind, closer: S::Kind) -> Option<usize> {
        let (mut depth, mut has_passed_boundary) = (0, false);
        for distance in 0..REACH {
            let token = self.nth(distance as isize);
            has_passed_boundary |= S::BOUNDARIES.contains(token.kind);
            if token.kind == opener {
                depth += 1;
            } else if token.kind == closer && depth > 0 {
                depth -= 1;
            } else if token.kind == closer {
                let spans_lines = self.text(self.span().to(token.span)).contains('\n');
                return (!has_passed_boundary || !spans_lines).then_some(distance);
            }
        }
        None
    }

    /// Passes over the current token as part of a mistake.
    pub fn skip(&mut self) -> Span {
        let span = self.span();
        self.recovery.blocks_in_doubt |= self.at_any(S::ANCHORS);
        self.tokens.advance(&mut self.diagnostics);
        span
    }

    /// Passes over tokens until `is_safe`, and reports errors again from there.
    pub fn skip_until(&mut self, is_safe: impl Fn(&Self) -> bool) {
        while !self.at(S::END) && !is_safe(self) {
            self.skip();
        }
        self.recovery.is_silent = self.at(S::END);
    }

    pub(super) fn resume(&mut self) {
        let is_past_guess =
            self.recovery.guess.is_none_or(|guess| self.tokens.position() >= guess.error_at);
        if is_past_guess {
            self.recovery.is_silent = false;
            self.recovery.resumed_at = Some(self.tokens.position());
        }
    }

    pub(super) fn give_up(&mut self) {
        self.recovery.is_silent = true;
        self.recovery.retry = None;
        self.recovery.item_start = usize::MAX;
        self.tokens.halt();
    }

    /// If the current item starts with a name that looks like a keyword, unwinds the item so that
    /// its list can try it as that keyword, and returns the name's place and the advice.
    fn guess_keyword(&mut self) -> Option<(Span, Text)> {
        let (start, position) = (self.recovery.item_start, self.tokens.position());
        let behind = position.checked_sub(start).filter(|&behind| behind < REACH)? as isize;
        let first = self.nth(-behind);
        let is_one_statement = (1..behind).all(|n| !S::BOUNDARIES.contains(self.nth(-n).kind));
        let is_assigned = self.text(self.nth(1 - behind).span).ends_with('=');
        if first.kind != S::NAME || !is_one_statement || is_assigned {
            return None;
        }
        let word = self.text(first.span);
        let keyword = self.keyword_like(word, EnumSet::all())?;
        self.recovery.guess =
            Some(Guess { word_at: start, error_at: position, error: self.span() });
        self.recovery.retry = Some((start, keyword));
        self.tokens.halt();
        Some((first.span, spelling::did_you_mean(word, self.syntax.describe(keyword).terminal)))
    }

    fn drop_failed_guess(&mut self) {
        let Some(Guess { word_at, error_at, error: span }) = self.recovery.guess else { return };
        let has_failed_again = (word_at + 1..=error_at).contains(&self.tokens.position());
        if self.recovery.retry.is_none() && has_failed_again && !self.at(S::END) {
            self.recovery.guess = None;
            let hint = S::hint(self).filter(|_| self.span() == span);
            if let Some(diagnostic) = self.diagnostics.syntax_error_at(span) {
                diagnostic.help = hint;
                diagnostic.labels.clear();
            }
        }
    }

    /// The keyword among `kinds` that `word` is a slip for.
    fn keyword_like(&self, word: &str, kinds: EnumSet<S::Kind>) -> Option<S::Kind> {
        let is_keyword = |&kind: &S::Kind| self.syntax.describe(kind).class == TokenClass::Keyword;
        let spelling = |kind| self.syntax.describe(kind).terminal;
        let mut keywords = kinds.iter().filter(is_keyword);
        let foreign = S::FOREIGN_WORDS.iter().filter(|&&(foreign, _)| foreign == word);
        foreign
            .map(|&(_, kind)| kind)
            .find(|kind| kinds.contains(*kind) && is_keyword(kind))
            .or_else(|| {
                let meant = spelling::closest(word, keywords.clone().map(spelling))?;
                keywords.find(|&kind| spelling(kind) == meant)
            })
    }
}
