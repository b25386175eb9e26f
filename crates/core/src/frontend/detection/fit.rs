//! How well a text fits one dialect.

use std::cmp::Reverse;

use crate::{Analysis, Artefact, Frontend, KindId, Phase, Request, Source, Token, TokenClass};

/// How much of a text is read to judge it.
const SAMPLE_BYTES: usize = 16 << 10;

/// A text, or the first lines of a long one.
pub(super) enum Sample<'s> {
    Whole(&'s Source),
    Start(Source),
}

impl<'s> Sample<'s> {
    pub(super) fn of(source: &'s Source) -> Self {
        let text = source.text();
        let start = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
        let start = start
            .rfind('\n')
            .filter(|&end| end > SAMPLE_BYTES / 2)
            .map_or(start, |end| &start[..end]);
        match Source::new(source.name(), start) {
            Ok(start) if text.len() > SAMPLE_BYTES => Sample::Start(start),
            _ => Sample::Whole(source),
        }
    }

    pub(super) fn source(&self) -> &Source {
        match self {
            Sample::Whole(source) => source,
            Sample::Start(source) => source,
        }
    }
}

/// What a front end made of some samples.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Fit {
    tokens: usize,
    /// The tokens that the parser took with no doubt of where it was.
    placed: usize,
    pub(super) keywords: usize,
    opens_with_keyword: bool,
    /// How many lines start with a keyword, and how many with a name.
    keyword_lines: usize,
    name_lines: usize,
    /// Lexical and syntax errors.
    slips: usize,
    semantic_errors: usize,
    /// Whether the very first token of a sample is an error.
    pub(super) starts_wrong: bool,
    /// How many of the samples have no error.
    accepted: usize,
}

impl Fit {
    pub(super) fn of(frontend: &dyn Frontend, samples: &[Sample]) -> Fit {
        let mut fit = Fit::default();
        for sample in samples {
            let request = Request::default().quickly().emit([Artefact::Tokens]);
            let mut analysis = frontend.analyse(sample.source(), request);
            let mut tokens = analysis.tokens.len().saturating_sub(1);
            if let Sample::Start(source) = sample {
                // Whatever was under way where the sample was cut is left open.
                let last_tokens =
                    analysis.tokens.iter().nth_back(1).map_or(source.end(), |it| it.span);
                analysis.diagnostics.retain(|it| it.span.start < last_tokens.start);
                tokens = tokens.saturating_sub(1);
            }
            let errors_in = |phase| analysis.diagnostics.errors_in(phase);
            let slips = errors_in(Phase::Lexical) + errors_in(Phase::Syntax);
            fit.tokens += tokens;
            fit.placed +=
                if slips == 0 { tokens } else { tokens.saturating_sub(analysis.unplaced_tokens) };
            let is_keyword = keyword_test(&analysis);
            fit.keywords += analysis.tokens.iter().filter(|it| is_keyword(it)).count();
            fit.opens_with_keyword |= analysis.tokens.first().is_some_and(is_keyword);
            fit.count_lines(&analysis);
            fit.slips += slips;
            let first = analysis.tokens.first().map(|it| it.span.start);
            fit.starts_wrong |=
                analysis.diagnostics.errors().any(|it| Some(it.span.start) == first);
            fit.semantic_errors += errors_in(Phase::Semantic);
            fit.accepted += usize::from(tokens > 0 && analysis.is_ok());
        }
        fit
    }

    fn count_lines(&mut self, analysis: &Analysis) {
        for pair in analysis.tokens.windows(2) {
            let gap = analysis.source.slice(pair[0].span.after().to(pair[1].span.before()));
            match analysis.lexicon[pair[1].kind].class {
                TokenClass::Keyword if gap.contains('\n') => self.keyword_lines += 1,
                TokenClass::Name if gap.contains('\n') => self.name_lines += 1,
                _ => {}
            }
        }
    }

    /// A keyword says more about a dialect than another token does, and a slip says more still.
    pub(super) fn score(self) -> isize {
        (self.placed + 4 * self.keywords) as isize - 3 * self.slips as isize
    }

    /// Greater is better. Nothing beats accepting every one of `samples`.
    pub(super) fn rank(self, samples: usize) -> impl Ord + Copy {
        let accepts_all = self.accepted == samples;
        (accepts_all, if accepts_all { 0 } else { self.score() }, Reverse(self.semantic_errors))
    }

    pub(super) fn errors(self) -> usize {
        self.slips + self.semantic_errors
    }

    /// Whether the texts look like programs of this dialect, with a mistake in each at most.
    pub(super) fn is_close(self, samples: usize) -> bool {
        const FEW_TOKENS: usize = 4;
        !self.starts_wrong
            && self.errors() <= samples
            && self.tokens - self.placed <= FEW_TOKENS * samples
    }

    pub(super) fn is_accepted(self) -> bool {
        self.accepted > 0
    }

    pub(super) fn confidence(self) -> Confidence {
        let share = 100 * self.placed / self.tokens.max(1);
        let has_few_slips = self.slips <= 2 + self.tokens / 25;
        let is_keyword_rich = self.keywords * 7 >= self.tokens && self.slips <= self.keywords;
        let opens_well = self.opens_with_keyword && has_few_slips;
        let is_laid_out_as_code = self.keyword_lines >= 4 && self.keyword_lines > self.name_lines;
        match share {
            _ if self.tokens == 0 => Confidence::NoProgram,
            _ if self.slips == 0 => Confidence::Clear,
            _ if self.keywords == 0 && (share < 75 || self.tokens < 3) => Confidence::NoProgram,
            70.. if has_few_slips => Confidence::Clear,
            // One slip at the top level can make the parser skip all the rest.
            _ if self.slips == 1 && is_laid_out_as_code => Confidence::Clear,
            45.. => Confidence::Doubtful,
            20.. if is_keyword_rich => Confidence::Doubtful,
            _ if opens_well && self.keywords * 12 >= self.tokens => Confidence::Doubtful,
            _ => Confidence::NoProgram,
        }
    }
}

/// In a wrong program, a keyword in the wrong letter case counts too.
fn keyword_test(analysis: &Analysis) -> impl Fn(&Token<KindId>) -> bool {
    let kinds = analysis.lexicon.iter().filter(|(_, kind)| kind.class == TokenClass::Keyword);
    let spellings: Vec<&str> = kinds.map(|(_, kind)| kind.terminal).collect();
    let is_wrong = !analysis.is_ok();
    move |token| {
        let word = analysis.source.slice(token.span);
        analysis.lexicon[token.kind].class == TokenClass::Keyword
            || is_wrong && spellings.iter().any(|it| it.eq_ignore_ascii_case(word))
    }
}

/// How much a text looks like a program of the dialect that it fits best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Confidence {
    /// Not at all.
    NoProgram,
    /// Much of it does not fit.
    Doubtful,
    /// It is one, perhaps with mistakes.
    Clear,
}
