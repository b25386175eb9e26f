//! Runs the parser again on a program's tokens, with one of them changed.

use std::rc::Rc;

use enumset::EnumSet;

use crate::parser::recovery::Purpose;
use crate::{Diagnostics, Parser, Scanner, Source, Span, Syntax, Token, TokenClass};

/// How many tokens all the trials on one program may read. Each starts from the first token.
const BUDGET: usize = 8_000_000;
/// What starting a parser costs, in tokens.
const COST_OF_STARTING: usize = 50;

/// A change at a position in the list of tokens.
#[derive(Clone, Copy)]
pub(super) enum Edit<K> {
    Delete(usize),
    /// Before the token at that position.
    Insert(usize, K),
    Replace(usize, K),
    /// With the next token.
    Swap(usize),
}

pub(super) struct Trials<'t, 'a, S: Syntax> {
    pub(super) syntax: &'a S,
    pub(super) source: &'a Source,
    /// The program's tokens, with the repairs that have been made.
    pub(super) tokens: Rc<Vec<Token<S::Kind>>>,
    program: &'t dyn Fn(&mut Parser<'a, S>),
    budget: usize,
}

impl<'t, 'a, S: Syntax> Trials<'t, 'a, S> {
    /// The reach of a parse with no error.
    pub(super) const WHOLE: usize = usize::MAX;

    /// There are none for a program so long that the budget would pay for only a few.
    pub(super) fn new(
        syntax: &'a S,
        source: &'a Source,
        program: &'t dyn Fn(&mut Parser<'a, S>),
    ) -> Option<Self> {
        const MOST_TOKENS: usize = BUDGET / 40;
        let mut tokens = Vec::new();
        let mut scanner = syntax.scanner(source.text());
        let is_longer = scanner.fill(&mut tokens, MOST_TOKENS, &mut Diagnostics::default());
        (!is_longer).then(|| Trials {
            syntax,
            source,
            tokens: tokens.into(),
            program,
            budget: BUDGET,
        })
    }

    /// The kinds of token that a right program can have.
    pub(super) fn kinds(&self) -> impl Iterator<Item = S::Kind> + use<'a, S> {
        let syntax = self.syntax;
        let class = move |kind| syntax.describe(kind).class;
        EnumSet::all()
            .iter()
            .filter(move |&it| !matches!(class(it), TokenClass::Invalid | TokenClass::End))
    }

    pub(super) fn span(&self, position: usize) -> Span {
        self.tokens.get(position).map_or(self.source.end(), |token| token.span)
    }

    /// The position of the first token that does not fit.
    pub(super) fn first_error(&mut self) -> Option<usize> {
        self.parse(Splice::default()).filter(|&reach| reach != Self::WHOLE)
    }

    /// The position that the parser gets to after `edit`, unless that cannot be tried.
    pub(super) fn reach(&mut self, edit: Edit<S::Kind>) -> Option<usize> {
        self.parse(self.splice(edit)?)
    }

    /// Makes an `edit` whose `reach` is known, and gives the position of the next error.
    pub(super) fn make(&mut self, edit: Edit<S::Kind>, reach: usize) -> Option<usize> {
        let Splice { at, removed, added } = self.splice(edit)?;
        Rc::make_mut(&mut self.tokens).splice(at..at + removed, added);
        (reach != Self::WHOLE).then_some(reach)
    }

    fn splice(&self, edit: Edit<S::Kind>) -> Option<Splice<S::Kind>> {
        let token = |at: usize| self.tokens.get(at).copied();
        let (at, removed, added) = match edit {
            Edit::Delete(at) => (at, token(at).map(|_| 1)?, vec![]),
            Edit::Insert(at, kind) => (at, 0, vec![Token { kind, span: self.span(at).before() }]),
            Edit::Replace(at, kind) => (at, 1, vec![Token { kind, ..token(at)? }]),
            Edit::Swap(at) => (at, 2, vec![token(at + 1)?, token(at)?]),
        };
        Some(Splice { at, removed, added })
    }

    fn parse(&mut self, splice: Splice<S::Kind>) -> Option<usize> {
        self.budget = self.budget.checked_sub(COST_OF_STARTING)?;
        let scanner = Edited { tokens: self.tokens.clone(), splice, next: 0 };
        let mut parser = Parser::new(self.syntax, self.source, Box::new(scanner));
        parser.recovery.purpose = Purpose::Trying { failed_at: None };
        (self.program)(&mut parser);
        parser.expect(S::END);
        self.budget = self.budget.saturating_sub(parser.tokens.position());
        match parser.recovery.purpose {
            Purpose::Trying { failed_at: Some(position) } => Some(position),
            _ => Some(Self::WHOLE),
        }
    }
}

/// The `removed` tokens from position `at` on give way to those `added`.
struct Splice<K> {
    at: usize,
    removed: usize,
    added: Vec<Token<K>>,
}

impl<K> Default for Splice<K> {
    fn default() -> Self {
        Splice { at: 0, removed: 0, added: Vec::new() }
    }
}

struct Edited<K> {
    tokens: Rc<Vec<Token<K>>>,
    splice: Splice<K>,
    next: usize,
}

impl<K: Copy> Scanner<K> for Edited<K> {
    fn next_token(&mut self, _: &mut Diagnostics) -> Option<Token<K>> {
        let Splice { at, removed, added } = &self.splice;
        let position = self.next;
        self.next += 1;
        match position.checked_sub(*at) {
            None => self.tokens.get(position).copied(),
            Some(offset) if offset < added.len() => Some(added[offset]),
            Some(_) => self.tokens.get(position + removed - added.len()).copied(),
        }
    }
}
