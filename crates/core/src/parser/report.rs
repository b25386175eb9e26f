//! The ways to report a syntax error. The table at [`Parser`] tells which to use when.

use super::recovery::{Blocks, Footing};
use super::{Parser, Syntax};
use crate::{Fault, Report, SharedError, Span, Text, TokenClass, text};

impl<S: Syntax> Parser<'_, S> {
    /// Reports that `what` was expected where the current token is.
    #[cold]
    pub fn expected(&mut self, what: Text) -> Report<'_> {
        if self.fails_trial() {
            return Report::silent();
        }
        self.withdraw_failed_guess();
        let span = self.span();
        let is_echo = self.is_echo();
        let fault = SharedError::Unexpected { expected: what, found: self.describe_current() };
        if self.at_any(S::BOUNDARIES & S::ANCHORS) && self.is_one_line(span, self.nth(1).span) {
            self.recovery.blocks = Blocks::InDoubt;
        }
        if !is_echo && let Some(better) = S::diagnose(self) {
            return self.error(&*better);
        }
        let hint = if is_echo { None } else { S::hint(self) };
        let guess = self.guess_keyword();
        self.recovery.footing = Footing::Lost;
        let report = self.fail(span, fault, is_echo);
        match guess {
            None => report.help_with(|| hint),
            Some((word, advice)) if word == span => report.help(advice),
            Some((word, advice)) => report
                .help(advice)
                .label(word, text!("this is read as a name", "esto se lee como un nombre")),
        }
    }

    /// Reports that `what` is missing, and shows where it belongs.
    #[cold]
    pub fn missing(&mut self, what: Text) -> Report<'_> {
        if self.fails_trial() {
            return Report::silent();
        }
        let place = self.nth(-1).span.after();
        let is_far = self.tokens.position() > 0 && (self.starts_line() || self.at(S::END));
        let belongs = text!("{what} belongs here", "aquí falta {what}");
        let report = self.expected(what);
        if is_far { report.label(place, belongs) } else { report }
    }

    /// Like [`Parser::expected`], for a token that an earlier mistake with blocks would explain.
    #[cold]
    pub fn astray(&mut self, what: Text) -> Report<'_> {
        if self.recovery.blocks == Blocks::InDoubt {
            self.recovery.footing = Footing::Lost;
        }
        self.expected(what)
    }

    /// Reports `fault` at the current token, unless it is an echo of the last error.
    #[cold]
    pub fn error(&mut self, fault: impl Fault) -> Report<'_> {
        let is_echo = self.is_echo();
        self.recovery.footing = Footing::Lost;
        self.fail(self.span(), fault, is_echo)
    }

    /// Reports `fault` at `span`, when the parser knows how to go on as if nothing had happened.
    #[cold]
    pub fn complain(&mut self, span: Span, fault: impl Fault) -> Report<'_> {
        self.fail(span, fault, self.recovery.is_lost())
    }

    /// Reports a `fault` that is no matter of syntax, and is easiest to see while parsing.
    pub fn remark(&mut self, span: Span, fault: impl Fault) -> Report<'_> {
        self.diagnostics.report(span, fault)
    }

    /// How many times the input has failed to fit, echoes included.
    pub fn failures(&self) -> usize {
        self.recovery.failures
    }

    /// Ends the derivation, and reports `fault` unless it only echoes an earlier one.
    fn fail(&mut self, span: Span, fault: impl Fault, is_echo: bool) -> Report<'_> {
        if self.fails_trial() {
            return Report::silent();
        }
        self.is_recording = false;
        self.recovery.failures += 1;
        if is_echo { Report::silent() } else { self.diagnostics.report(span, fault) }
    }

    pub(super) fn describe_current(&self) -> Text {
        let kind = self.syntax.describe(self.peek());
        let spelt = Text::code(self.text(self.span()));
        match kind.class {
            TokenClass::End | TokenClass::String => kind.describe(),
            TokenClass::Name => text!("the name {spelt}", "el nombre {spelt}"),
            TokenClass::Keyword => text!("the keyword {spelt}", "la palabra reservada {spelt}"),
            _ => spelt,
        }
    }
}
