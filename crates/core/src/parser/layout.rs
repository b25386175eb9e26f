//! How the program is laid out around the current token. The grammar ignores this, but it tells
//! much about what a mistake was meant to be.

use super::window::REACH;
use super::{Parser, Syntax};
use crate::{Span, Token};

impl<S: Syntax> Parser<'_, S> {
    /// Whether the current token is the first of its line.
    pub fn starts_line(&self) -> bool {
        let gap = self.tokens.previous_end as usize..self.span().start as usize;
        self.source.text().get(gap).is_some_and(|gap| gap.contains('\n'))
    }

    /// Whether the current token stands in the first column.
    pub fn is_unindented(&self) -> bool {
        self.source.text()[..self.span().start as usize].ends_with('\n')
    }

    /// The first token of the list item being parsed, if it is still within reach.
    pub fn item_start(&self) -> Option<Token<S::Kind>> {
        self.item_length().map(|length| self.nth(-length))
    }

    /// How many tokens of the list item have been taken, if its start is still within reach.
    pub(super) fn item_length(&self) -> Option<isize> {
        let length = self.tokens.position().checked_sub(self.recovery.item_start?)?;
        (length < REACH).then_some(length as isize)
    }

    /// Whether there is no line break from `first` to `last`.
    pub(super) fn is_one_line(&self, first: Span, last: Span) -> bool {
        !self.text(first.to(last)).contains('\n')
    }
}
