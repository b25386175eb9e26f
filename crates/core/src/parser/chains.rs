//! Binary operators that group to the left, from a table of precedence levels.
//!
//! A textbook parser has a function for each level, and all of them have the same shape:
//!
//! ```text
//! Sum  → Term { + Term }
//! Term → Factor { * Factor }
//! ```
//!
//! Here one loop serves every level, in the manner of precedence climbing. It parses an operand, and
//! then climbs from the tightest level to the loosest. What it has so far is the first operand of
//! the next level.

use super::{Parser, Syntax};
use crate::{List, Span, Store};

/// One level of precedence: `Level → Tighter Tail` and `Tail → operator Tighter Tail | λ`.
pub struct Level<S: Syntax> {
    /// The rule `Level → Tighter Tail`.
    pub start: S::Rule,
    /// Each operator, with its rule of `Tail`.
    pub operators: &'static [(S::Kind, S::Rule)],
    /// The rule `Tail → λ`.
    pub end: S::Rule,
}

/// A run of operators of one level. They apply from the left: `a - b + c` is `(a - b) + c`.
///
/// A chain is flat, so a walk over 100,000 terms is a loop and not a recursion.
#[derive(Clone, Copy, Debug)]
pub struct Chain<K, E> {
    /// The leftmost operand.
    pub first: E,
    /// The operators of one level, each with its right operand.
    pub links: List<Link<K, E>>,
}

/// An operator and its right operand.
#[derive(Clone, Copy, Debug)]
pub struct Link<K, E> {
    /// The operator.
    pub operator: K,
    /// Where the operator is.
    pub span: Span,
    /// What is to its right.
    pub operand: E,
}

impl<S: Syntax> Parser<'_, S> {
    /// Parses an expression of `levels`, loosest first. `operand` parses what is tighter than them
    /// all, and `join` makes the node of a chain that covers a span.
    #[inline]
    pub fn operators<E>(
        &mut self,
        levels: &[Level<S>],
        operand: impl Fn(&mut Self) -> E + Copy,
        join: impl Fn(&mut Self, Chain<S::Kind, E>, Span) -> E + Copy,
    ) -> E
    where
        S::Ast: Store<Link<S::Kind, E>>,
    {
        // A derivation goes down through every level before it reaches the first operand.
        if self.is_recording {
            self.rules.extend(levels.iter().map(|level| level.start));
        }
        let start = self.span();
        let first = operand(self);
        self.operators_after((first, start), levels, operand, join)
    }

    /// Like [`Parser::operators`], when the first operand, at `start`, has been parsed already.
    #[inline]
    pub fn operators_after<E>(
        &mut self,
        (first, start): (E, Span),
        levels: &[Level<S>],
        operand: impl Fn(&mut Self) -> E + Copy,
        join: impl Fn(&mut Self, Chain<S::Kind, E>, Span) -> E + Copy,
    ) -> E
    where
        S::Ast: Store<Link<S::Kind, E>>,
    {
        // Most operands stand alone. Inlined with constant levels, this test is a few comparisons.
        if !self.is_recording && levels.iter().all(|level| level.rule_for(self.peek()).is_none()) {
            return first;
        }
        self.climb((first, start), levels, operand, join)
    }

    /// Finishes each level in turn, tightest first.
    fn climb<E>(
        &mut self,
        (mut first, start): (E, Span),
        levels: &[Level<S>],
        operand: impl Fn(&mut Self) -> E + Copy,
        join: impl Fn(&mut Self, Chain<S::Kind, E>, Span) -> E + Copy,
    ) -> E
    where
        S::Ast: Store<Link<S::Kind, E>>,
    {
        for (index, level) in levels.iter().enumerate().rev() {
            if level.rule_for(self.peek()).is_some() {
                let links = self.links(level, &levels[index + 1..], operand, join);
                first = join(self, Chain { first, links }, self.since(start));
            }
            self.apply(level.end);
        }
        first
    }

    /// Parses the operators of one `level`. Each right operand has only `tighter` operators.
    fn links<E>(
        &mut self,
        level: &Level<S>,
        tighter: &[Level<S>],
        operand: impl Fn(&mut Self) -> E + Copy,
        join: impl Fn(&mut Self, Chain<S::Kind, E>, Span) -> E + Copy,
    ) -> List<Link<S::Kind, E>>
    where
        S::Ast: Store<Link<S::Kind, E>>,
    {
        let opened = self.ast.arena().open_list();
        while let Some(rule) = level.rule_for(self.peek()) {
            self.apply(rule);
            let operator = self.peek();
            let span = self.bump();
            let operand = self.operators(tighter, operand, join);
            self.ast.arena().push_pending(Link { operator, span, operand });
        }
        self.ast.arena().close_list(opened)
    }
}

impl<S: Syntax> Level<S> {
    #[inline]
    fn rule_for(&self, kind: S::Kind) -> Option<S::Rule> {
        self.operators.iter().find(|&&(operator, _)| operator == kind).map(|&(_, rule)| rule)
    }
}
