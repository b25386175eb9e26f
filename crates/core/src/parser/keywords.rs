//! Guessing that a name is a misspelt keyword, or the keyword of another language.
//!
//! Where no name can stand, the guess is safe and is made on the spot. At the start of a statement
//! a name is fine, and the error comes later. Then the parser goes back and tries the keyword.

use enumset::EnumSet;

use super::recovery::Purpose;
use super::{Parser, Syntax};
use crate::{SharedError, Span, Text, TokenClass, spelling};

/// How far the trial of a statement's first word as a keyword has got.
#[derive(Clone, Copy)]
pub(super) enum Guess<K> {
    None,
    /// The statement has failed. The parser sees the end of the text until it is back in its list.
    Unwinding {
        trial: Trial,
        keyword: K,
    },
    /// The word has been read as the keyword. The advice stands if that gets past the error.
    Rereading(Trial),
}

#[derive(Clone, Copy)]
pub(super) struct Trial {
    /// The positions of the word and of the error, in tokens.
    word_at: usize,
    pub(super) error_at: usize,
    error: Span,
}

impl<K: Copy> Guess<K> {
    pub(super) fn trial(self) -> Option<Trial> {
        match self {
            Guess::None => None,
            Guess::Unwinding { trial, .. } | Guess::Rereading(trial) => Some(trial),
        }
    }

    #[inline]
    pub(super) fn is_unwinding(&self) -> bool {
        matches!(self, Guess::Unwinding { .. })
    }
}

impl<S: Syntax> Parser<'_, S> {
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
            if self.recovery.purpose == Purpose::Reporting {
                self.tokens.reread(self.tokens.position(), keyword);
            }
        }
    }

    /// If the item that has just failed starts with a name that looks like a keyword, starts to
    /// unwind it. Returns the name's place and the advice.
    pub(super) fn guess_keyword(&mut self) -> Option<(Span, Text)> {
        let length = self.item_length()?;
        let first = self.nth(-length);
        let is_one_statement = (1..length).all(|n| !S::BOUNDARIES.contains(self.nth(-n).kind));
        let is_assigned = self.text(self.nth(1 - length).span).ends_with('=');
        if first.kind != S::NAME || !is_one_statement || is_assigned || self.at(S::INVALID) {
            return None;
        }
        let word = self.text(first.span);
        let keyword = self.keyword_like(word, EnumSet::all())?;
        let error_at = self.tokens.position();
        let trial = Trial { word_at: error_at - length as usize, error_at, error: self.span() };
        self.guess = Guess::Unwinding { trial, keyword };
        self.tokens.halt();
        Some((first.span, spelling::did_you_mean(word, self.syntax.describe(keyword).terminal)))
    }

    /// Makes sure that a turn of a list's loop, which began at `start`, has changed something:
    /// its first word is now a keyword, or else a token is skipped.
    #[cold]
    pub(super) fn reread_or_skip(&mut self, start: usize) {
        match self.guess {
            Guess::Unwinding { trial, keyword } if trial.word_at == start => {
                self.guess = Guess::Rereading(trial);
                self.tokens.reread(start, keyword);
            }
            _ => {
                self.skip();
            }
        }
    }

    /// Takes the advice back if the keyword has failed no later than the name did.
    pub(super) fn withdraw_failed_guess(&mut self) {
        let Guess::Rereading(Trial { word_at, error_at, error }) = self.guess else { return };
        if (word_at + 1..=error_at).contains(&self.tokens.position()) && !self.at(S::END) {
            self.guess = Guess::None;
            let hint = S::hint(self).filter(|_| self.span() == error);
            if let Some(diagnostic) = self.diagnostics.syntax_error_at(error) {
                diagnostic.help = hint;
                diagnostic.labels.clear();
            }
        }
    }

    /// The keyword among `kinds` that `word` is a slip for.
    fn keyword_like(&self, word: &str, kinds: EnumSet<S::Kind>) -> Option<S::Kind> {
        if spelling::has(S::UNRESERVED_KEYWORDS, word) {
            return None;
        }
        let is_keyword = |&kind: &S::Kind| self.syntax.describe(kind).class == TokenClass::Keyword;
        let keywords: EnumSet<S::Kind> = kinds.iter().filter(is_keyword).collect();
        let spelling_of = |kind| self.syntax.describe(kind).terminal;
        let own = || keywords.iter().map(|kind| (spelling_of(kind), kind));
        let foreign = || S::FOREIGN_WORDS.iter().copied().filter(|it| keywords.contains(it.1));
        // A word that means something, such as `end`, is no misspelling of `and`.
        let misspelt = || {
            spelling::closest(word, own().map(|it| it.0))
                .filter(|_| !spelling::has_known_meaning(word))
        };
        let meant = foreign()
            .map(|(spelling, _)| spelling)
            .find(|spelling| spelling.eq_ignore_ascii_case(word))
            .or_else(|| spelling::synonym(word, own().chain(foreign()).map(|it| it.0)))
            .or_else(misspelt)?;
        own().chain(foreign()).find(|&(spelling, _)| spelling == meant).map(|(_, kind)| kind)
    }
}
