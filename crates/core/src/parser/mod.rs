//! The toolkit for recursive-descent parsers: look, test, take if, require.
//!
//! A parser function always returns a node. After an error the toolkit stays silent until the
//! parser has found its feet again, so one mistake gives one diagnostic.

mod chains;
mod lists;
mod recovery;
mod window;

use std::fmt::Debug;
use std::hash::Hash;

use enumset::{EnumSet, EnumSetType};

pub use self::chains::{Chain, Level, Link};
pub use self::lists::ListRule;
use self::recovery::Recovery;
use self::window::Window;
use crate::{
    Diagnostics, Fault, Id, Ident, KindInfo, Names, Scanner, SharedError, Source, Span, Store,
    Text, Token,
};

/// How deep brackets, blocks and prefix operators may nest.
pub const MAX_NESTING: u32 = 256;

/// What the toolkit needs to know about one dialect.
pub trait Syntax: Sized {
    /// Its kinds of token.
    type Kind: EnumSetType + Debug + 'static;
    /// Its productions. A variant's name is the label of a production in the grammar file; one
    /// that this dialect's grammar lacks is left out of the derivation.
    type Rule: Copy + Debug + Eq + Hash + 'static;
    /// Where its nodes are kept.
    type Ast: Default;

    /// The kind of the end of the text.
    const END: Self::Kind;
    /// The kind of text with a lexical error.
    const INVALID: Self::Kind;
    /// The kind of a name.
    const NAME: Self::Kind;
    /// The tokens that end a statement or bracket a block: past one, errors are reported again.
    const BOUNDARIES: EnumSet<Self::Kind>;
    /// The tokens that are never skipped as part of a broken statement.
    const ANCHORS: EnumSet<Self::Kind>;
    /// Words of other languages, each with the keyword that means the same here.
    const FOREIGN_WORDS: &[(&str, Self::Kind)] = &[];

    /// Describes a kind of token.
    fn describe(&self, kind: Self::Kind) -> KindInfo<'_>;

    /// A lexer over `text`.
    fn scanner<'a>(&'a self, text: &'a str) -> Box<dyn Scanner<Self::Kind> + 'a>;

    /// A better name than "unexpected" for a syntax error at the parser's current token.
    fn diagnose(_parser: &Parser<Self>) -> Option<Box<dyn Fault>> {
        None
    }

    /// Advice for a syntax error at the parser's current token.
    fn hint(_parser: &Parser<Self>) -> Option<Text> {
        None
    }
}

/// A recursive-descent parser's state.
pub struct Parser<'a, S: Syntax> {
    /// The dialect being parsed.
    pub syntax: &'a S,
    /// The nodes built so far.
    pub ast: S::Ast,
    source: &'a Source,
    tokens: Window<'a, S::Kind>,
    names: Names<'a>,
    diagnostics: Diagnostics,
    rules: Vec<S::Rule>,
    is_recording: bool,
    depth: u32,
    recovery: Recovery<S::Kind>,
}

pub(crate) struct Parsed<'a, S: Syntax> {
    pub(crate) ast: S::Ast,
    pub(crate) names: Names<'a>,
    pub(crate) diagnostics: Diagnostics,
    pub(crate) rules: Vec<S::Rule>,
}

impl<'a, S: Syntax> Parser<'a, S> {
    pub(crate) fn new(syntax: &'a S, source: &'a Source) -> Self {
        let mut diagnostics = Diagnostics::default();
        let end = Token { kind: S::END, span: source.end() };
        Parser {
            syntax,
            ast: S::Ast::default(),
            source,
            tokens: Window::new(syntax.scanner(source.text()), end, &mut diagnostics),
            names: Names::default(),
            diagnostics,
            rules: Vec::new(),
            is_recording: false,
            depth: 0,
            recovery: Recovery::default(),
        }
    }

    pub(crate) fn record_rules(&mut self) {
        self.is_recording = true;
    }

    pub(crate) fn finish(mut self) -> Parsed<'a, S> {
        self.expect(S::END);
        self.tokens.drain(&mut self.diagnostics);
        Parsed {
            ast: self.ast,
            names: self.names,
            diagnostics: self.diagnostics,
            rules: self.rules,
        }
    }

    /// The kind of the current token.
    #[inline]
    pub fn peek(&self) -> S::Kind {
        self.tokens.current.kind
    }

    /// The span of the current token.
    #[inline]
    pub fn span(&self) -> Span {
        self.tokens.current.span
    }

    /// The token `distance` places ahead, or behind if negative. Past 64 it may be the end.
    pub fn nth(&self, distance: isize) -> Token<S::Kind> {
        self.tokens.nth(distance)
    }

    /// The source at `span`.
    pub fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    /// From `start` to the end of the last token taken.
    #[inline]
    pub fn since(&self, start: Span) -> Span {
        Span { start: start.start, end: self.tokens.previous_end.max(start.start) }
    }

    /// Whether the current token is the first of its line.
    pub fn starts_line(&self) -> bool {
        let gap = self.tokens.previous_end as usize..self.span().start as usize;
        self.source.text().get(gap).is_some_and(|gap| gap.contains('\n'))
    }

    /// The first token of the list item being parsed, if it is still within reach.
    pub fn item_start(&self) -> Option<Token<S::Kind>> {
        let behind = self.tokens.position().checked_sub(self.recovery.item_start)?;
        (behind < window::REACH).then(|| self.nth(-(behind as isize)))
    }

    /// Whether the current token stands in the first column.
    pub fn is_unindented(&self) -> bool {
        self.source.text()[..self.span().start as usize].ends_with('\n')
    }

    /// Whether the current token is a `kind`.
    #[inline]
    pub fn at(&self, kind: S::Kind) -> bool {
        self.peek() == kind
    }

    /// Whether the current token is one of `kinds`.
    #[inline]
    pub fn at_any(&self, kinds: EnumSet<S::Kind>) -> bool {
        kinds.contains(self.peek())
    }

    /// Takes the current token.
    #[inline]
    pub fn bump(&mut self) -> Span {
        let Token { kind, span } = self.tokens.current;
        if self.recovery.is_silent && S::BOUNDARIES.contains(kind) {
            self.resume();
        }
        self.tokens.advance(&mut self.diagnostics);
        span
    }

    /// Takes the current token if it is a `kind`.
    #[inline]
    pub fn eat(&mut self, kind: S::Kind) -> bool {
        let is_there = self.at(kind);
        if is_there {
            self.bump();
        }
        is_there
    }

    /// Takes a `kind`, or reports that it is missing.
    #[inline]
    pub fn expect(&mut self, kind: S::Kind) -> Span {
        if self.at(kind) { self.bump() } else { self.repair(kind) }
    }

    /// Takes a name, or reports that it is missing.
    #[inline]
    pub fn name(&mut self) -> Ident {
        let span = self.expect(S::NAME);
        self.ident(span)
    }

    /// The text at `span` as a name.
    #[inline]
    pub fn ident(&mut self, span: Span) -> Ident {
        Ident { name: self.names.intern(self.source.text(), span), span }
    }

    /// Says that the derivation goes on with `rule`.
    #[inline]
    pub fn apply(&mut self, rule: S::Rule) {
        if self.is_recording {
            self.rules.push(rule);
        }
    }

    /// Applies `rule`, and takes the token that chose it.
    #[inline]
    pub fn take(&mut self, rule: S::Rule) -> Span {
        self.apply(rule);
        self.bump()
    }

    /// Chooses between a production that starts with `kind`, which is taken, and an empty one.
    #[inline]
    pub fn optional(&mut self, kind: S::Kind, present: S::Rule, absent: S::Rule) -> bool {
        self.apply(if self.at(kind) { present } else { absent });
        self.eat(kind)
    }

    /// Parses `inside` between a pair of brackets.
    #[inline]
    pub fn between<T>(
        &mut self,
        brackets: (S::Kind, S::Kind),
        inside: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let opened = self.expect(brackets.0);
        let node = inside(self);
        self.close(brackets, opened);
        node
    }

    /// Stores a node.
    #[inline]
    pub fn add<T>(&mut self, node: T) -> Id<T>
    where
        S::Ast: Store<T>,
    {
        self.ast.arena().add(node)
    }

    /// Parses something one level deeper. Past [`MAX_NESTING`] the rest of the text is given up,
    /// so no input can overflow the stack of the parser or of a walk over its tree.
    #[inline]
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            self.error(SharedError::TooDeep);
            self.give_up();
        }
        let node = parse(self);
        self.depth -= 1;
        node
    }
}
