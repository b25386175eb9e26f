//! The errors that a right compiler may tell first, and on which lines.

use std::ops::RangeInclusive;

use pl1_core::{Analysis, Code, Diagnostic, Phase, Request, Span};

/// A compiler that enters names in its table as it scans finds this error there.
const REDECLARED: Code = Code::error(202);

/// How many errors of one token, or of one statement, may be the first.
const MOST: usize = 8;

/// One error that may be a compiler's first.
pub(crate) struct Answer {
    pub(super) error: Diagnostic,
    /// The lines of the error itself.
    pub(super) lines: RangeInclusive<u32>,
    /// From the start of its construct to the look-ahead token after that.
    pub(super) allowed_lines: RangeInclusive<u32>,
    /// How many tokens any compiler has read by the time that it meets this.
    pub(crate) tokens_before: usize,
}

impl Answer {
    fn new(analysis: &Analysis, error: &Diagnostic) -> Answer {
        let Analysis { source, tokens, .. } = analysis;
        let line = |span: Span| source.position(span).line;
        let at = analysis.token_at(error.span);
        let statement = analysis.statement_around(at);
        let mut look_ahead =
            tokens[..tokens.len() - 1].partition_point(|it| it.span.start < error.span.end);
        if error.code.phase() == Phase::Semantic {
            look_ahead = look_ahead.max(statement.end);
        }
        // The end of the file is on the last line with text, or on any after it.
        let past_the_end = source.text().matches('\n').count() as u32 + 2;
        let is_at_end = error.span == source.end();
        let lines = line(error.span)..=if is_at_end { u32::MAX } else { line(error.span.after()) };
        let first = line(tokens[statement.start].span);
        let last = if look_ahead + 1 == tokens.len() {
            past_the_end
        } else {
            line(tokens[look_ahead].span)
        };
        let allowed_lines = first.min(*lines.start())..=last.max(*lines.end());
        // A lexer may fail inside the token that the bad text is glued to, as in `3.`.
        let is_glued = at > 0 && tokens[at - 1].span.end == error.span.start;
        let tokens_before = at - usize::from(is_glued && error.code.phase() == Phase::Lexical);
        Answer { error: error.clone(), lines, allowed_lines, tokens_before }
    }

    pub(super) fn may_be_called(&self, phase: Phase) -> bool {
        phase == self.error.code.phase()
            || (self.error.code == REDECLARED && phase == Phase::Lexical)
    }
}

/// pl1's own first error, and then those that one pass may meet before it.
pub(crate) fn all(analysis: &Analysis) -> Vec<Answer> {
    let Some(first) = analysis.diagnostics.errors().next() else { return Vec::new() };
    let mut errors = vec![first.clone()];
    if first.code.phase() > Phase::Syntax {
        errors.extend(first_to_end(analysis, analysis.diagnostics.errors()).skip(1).cloned());
    } else {
        // The token that does not fit may be malformed too, as `3.` is, and is scanned before it is parsed.
        let misfit = analysis.tokens[analysis.token_at(first.span)].span;
        let is_on_same_token = |it: &&Diagnostic| {
            let is_glued = it.code.phase() == Phase::Lexical && it.span.start == misfit.end;
            is_glued || analysis.token_at(it.span) == analysis.token_at(first.span)
        };
        errors.extend(
            analysis.diagnostics.errors().skip(1).filter(is_on_same_token).take(MOST).cloned(),
        );
        let checked = check_despite_errors(analysis);
        let is_earlier = |it: &&Diagnostic| {
            let Span { start, end } = it.span;
            it.code.phase() == Phase::Semantic && start < end && end <= first.span.start
        };
        errors.extend(
            first_to_end(analysis, checked.diagnostics.errors().filter(is_earlier)).cloned(),
        );
    }
    errors.iter().map(|error| Answer::new(analysis, error)).collect()
}

fn check_despite_errors<'a>(analysis: &Analysis<'a>) -> Analysis<'a> {
    let last_phase =
        if analysis.request.reaches(Phase::Semantic) { Phase::Semantic } else { Phase::Lexical };
    let request = Request::default().quickly().despite_errors().until(last_phase);
    analysis.frontend.analyse(analysis.source, request)
}

/// The first of some semantic `errors` and those within its statement. A compiler that checks a
/// statement once it has ended meets the inner ones first.
fn first_to_end<'d>(
    analysis: &Analysis,
    errors: impl Iterator<Item = &'d Diagnostic>,
) -> impl Iterator<Item = &'d Diagnostic> {
    let mut errors = errors.peekable();
    let end = errors.peek().map_or(0, |first| {
        let statement = analysis.statement_around(analysis.token_at(first.span));
        analysis.tokens[statement.end].span.start.max(first.span.start + 1)
    });
    errors.take_while(move |error| error.span.start < end).take(MOST)
}
