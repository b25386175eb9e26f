//! Lists. The grammar writes them with right recursion; the parser reads them with a loop.

use enumset::EnumSet;

use super::{Parser, Syntax};
use crate::{List, Store, Text};

/// A list of statements or declarations: `List → Item List | λ`.
pub struct ListRule<S: Syntax> {
    /// What an item is called in an error.
    pub item: Text,
    /// The tokens that start an item.
    pub first: EnumSet<S::Kind>,
    /// The tokens that an outer rule wants. Any other is reported and skipped.
    pub follow: EnumSet<S::Kind>,
}

impl<S: Syntax> Parser<'_, S> {
    /// Parses items for as long as one starts and `item` does not decline it with `None`.
    /// The caller applies the list's productions.
    ///
    /// An item that fails and starts with a misspelt keyword is read again as if it were spelt right.
    #[inline]
    pub fn list<T>(
        &mut self,
        rule: &ListRule<S>,
        mut item: impl FnMut(&mut Self) -> Option<T>,
    ) -> List<T>
    where
        S::Ast: Store<T>,
    {
        let (opened, failures_before) = (self.ast.arena().open_list(), self.failures());
        loop {
            let start = self.tokens.position();
            self.recovery.item_start = start;
            if self.recovery.blocks_in_doubt
                && self.depth == 0
                && self.at_any(S::ANCHORS & rule.first)
            {
                self.recovery.blocks_in_doubt = !self.is_unindented() || self.at_any(S::BOUNDARIES);
            }
            if self.at_any(rule.first) {
                match item(self) {
                    _ if self.recovery.retry.is_some() => {}
                    Some(node) => self.ast.arena().push_pending(node),
                    None => break,
                }
            } else if self.at_any(rule.follow | S::END) {
                break;
            } else {
                // An `else` is left astray by a mistake in its `if`.
                self.recovery.is_silent |= self.at_any(S::ANCHORS)
                    && (self.failures() > failures_before || self.recovery.blocks_in_doubt);
                self.expected(rule.item.clone());
            }
            if self.recovery.retry.is_some() || self.tokens.position() == start {
                self.unstick(start);
            }
        }
        self.recovery.item_start = usize::MAX;
        self.ast.arena().close_list(opened)
    }

    /// Makes sure that every turn of a list's loop changes something.
    #[cold]
    fn unstick(&mut self, start: usize) {
        match self.recovery.retry.take_if(|&mut (position, _)| position == start) {
            Some((position, keyword)) => self.tokens.reread(position, keyword),
            None => drop(self.skip()),
        }
    }

    /// Parses `item` for as long as `more` says so; `more` is told how many have been parsed.
    #[inline]
    pub fn repeat<T>(
        &mut self,
        mut more: impl FnMut(&mut Self, usize) -> bool,
        mut item: impl FnMut(&mut Self) -> T,
    ) -> List<T>
    where
        S::Ast: Store<T>,
    {
        let (opened, mut count) = (self.ast.arena().open_list(), 0);
        while more(self, count) {
            let node = item(self);
            self.ast.arena().push_pending(node);
            count += 1;
        }
        self.ast.arena().close_list(opened)
    }

    /// `Item More`, where `More → separator Item More | λ` are the rules `more` and `done`.
    #[inline]
    pub fn separated<T>(
        &mut self,
        separator: S::Kind,
        (more, done): (S::Rule, S::Rule),
        item: impl FnMut(&mut Self) -> T,
    ) -> List<T>
    where
        S::Ast: Store<T>,
    {
        self.repeat(|p, count| count == 0 || p.optional(separator, more, done), item)
    }
}
