//! Lists. A grammar writes them with right recursion; a parser reads them with a loop, so that no
//! length of list can overflow the stack.
//!
//! `is_unwinding` is false throughout a right program. It means that the item has failed and is about
//! to be read again with its first word as a keyword, as `keywords` explains, so its node is dropped.

use enumset::EnumSet;

use super::{Parser, Syntax};
use crate::{List, Store, Text};

/// A list of statements or declarations, which goes on after an item with a mistake.
pub struct ListRule<S: Syntax> {
    /// What an item is called in an error.
    pub item: Text,
    /// The tokens that start an item.
    pub first: EnumSet<S::Kind>,
    /// The tokens that an outer rule wants. Any other is reported and skipped.
    pub follow: EnumSet<S::Kind>,
}

/// What the function of a right-recursive nonterminal returns, in place of calling the next one.
#[doc(hidden)]
pub enum Tail<S: Syntax, T> {
    /// `A → Item B`: the item, and the function of `B`.
    More(T, fn(&mut Parser<S>) -> Tail<S, T>),
    /// `A → λ`.
    Done,
}

impl<S: Syntax> Parser<'_, S> {
    /// `List → Item List | λ`. Parses items for as long as one starts and `item` does not decline
    /// it with `None`. The caller applies the productions.
    ///
    /// An item that fails and starts with a misspelt keyword is read again as if it were spelt right.
    #[inline]
    pub fn list<T>(
        &mut self,
        rule: &ListRule<S>,
        item: impl FnMut(&mut Self) -> Option<T>,
    ) -> List<T>
    where
        S::Ast: Store<T>,
    {
        self.list_at(rule.first, rule, item)
    }

    /// `Item List`, where `List → Item List | λ` are the rules `more` and `done`.
    /// The caller reports a list that has no item at all.
    #[doc(hidden)]
    #[inline]
    pub fn one_or_more<T>(
        &mut self,
        rule: &ListRule<S>,
        (more, done): (S::Rule, S::Rule),
        mut item: impl FnMut(&mut Self) -> T,
    ) -> List<T>
    where
        S::Ast: Store<T>,
    {
        let start = self.tokens.position();
        let items = self.list(rule, |p| {
            if p.tokens.position() > start {
                p.apply(more);
            }
            Some(item(p))
        });
        self.apply(done);
        items
    }

    /// A list in parts, such as types and then variables and then statements, with a nonterminal
    /// for each part. It starts at `nonterminal`, and each one names the next in its [`Tail`].
    #[doc(hidden)]
    #[inline]
    pub fn list_from<T>(
        &mut self,
        rule: &ListRule<S>,
        mut nonterminal: fn(&mut Parser<S>) -> Tail<S, T>,
    ) -> List<T>
    where
        S::Ast: Store<T>,
    {
        // A nonterminal sees the token that ends the list too, to apply its empty production.
        self.list_at(rule.first | rule.follow | S::END, rule, |p| match nonterminal(p) {
            Tail::More(item, _) if p.guess.is_unwinding() => Some(item),
            Tail::More(item, next) => {
                nonterminal = next;
                Some(item)
            }
            Tail::Done => None,
        })
    }

    /// Statements as Pascal has them: `Item More`, where `More → separator Item More | λ` are the
    /// rules `more` and `done`. `item` decides whether there may be an empty one.
    pub fn list_with_separators<T>(
        &mut self,
        rule: &ListRule<S>,
        separator: S::Kind,
        (more, done): (S::Rule, S::Rule),
        mut item: impl FnMut(&mut Self) -> T,
    ) -> List<T>
    where
        S::Ast: Store<T>,
    {
        let opened = self.ast.arena().open_list();
        while !self.guess.is_unwinding() {
            let start = self.tokens.position();
            self.start_item(rule);
            let node = item(self);
            if !self.at_any(rule.follow | separator | S::END) {
                self.find_separator(rule, separator);
            }
            let is_stuck = self.tokens.position() == start && self.at_any(rule.first);
            if self.guess.is_unwinding() || is_stuck {
                self.reread_or_skip(start);
                continue;
            }
            self.ast.arena().push_pending(node);
            if !self.optional(separator, more, done) && !self.at_any(rule.first - rule.follow) {
                break;
            }
        }
        self.recovery.item_start = None;
        self.ast.arena().close_list(opened)
    }

    /// Arguments and the like: `Item More`, where `More → separator Item More | λ` are the rules
    /// `more` and `done`. The list ends wherever no separator follows an item.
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
        let opened = self.ast.arena().open_list();
        let mut count = 0;
        while more(self, count) {
            let node = item(self);
            self.ast.arena().push_pending(node);
            count += 1;
        }
        self.ast.arena().close_list(opened)
    }

    /// Like [`Parser::repeat`], when the `first` item has been parsed already.
    #[doc(hidden)]
    #[inline]
    pub fn repeat_after<T>(
        &mut self,
        first: T,
        mut more: impl FnMut(&mut Self) -> bool,
        mut item: impl FnMut(&mut Self) -> T,
    ) -> List<T>
    where
        S::Ast: Store<T>,
    {
        let opened = self.ast.arena().open_list();
        self.ast.arena().push_pending(first);
        while more(self) {
            let node = item(self);
            self.ast.arena().push_pending(node);
        }
        self.ast.arena().close_list(opened)
    }

    /// The loop of a list that recovers. It calls `item` at each of the tokens `offered`.
    #[inline]
    fn list_at<T>(
        &mut self,
        offered: EnumSet<S::Kind>,
        rule: &ListRule<S>,
        mut item: impl FnMut(&mut Self) -> Option<T>,
    ) -> List<T>
    where
        S::Ast: Store<T>,
    {
        let opened = self.ast.arena().open_list();
        let failures_before = self.failures();
        loop {
            let start = self.tokens.position();
            self.start_item(rule);
            if self.at_any(offered) && !self.guess.is_unwinding() {
                match item(self) {
                    _ if self.guess.is_unwinding() => {}
                    Some(node) => self.ast.arena().push_pending(node),
                    None => break,
                }
            } else if self.at_any(rule.follow | S::END) {
                break;
            } else {
                self.reject_item(rule, failures_before);
            }
            if self.guess.is_unwinding() || self.tokens.position() == start {
                self.reread_or_skip(start);
            }
        }
        self.recovery.item_start = None;
        self.ast.arena().close_list(opened)
    }
}
