//! The toolkit for recursive-descent parsers.
//!
//! This file and `lists` have all that the path of a right program needs. The other files can wait:
//! `chains` parses operators from a table, `report` words an error, `recovery` finds the way back
//! into the program, `keywords` guesses what a misspelt keyword was meant to be, and `repairs` goes
//! over the errors once the parser has ended.

mod arena;
mod chains;
mod keywords;
mod layout;
mod lists;
mod names;
mod recovery;
mod relay;
mod repairs;
mod report;
mod syntax;
mod window;

use enumset::EnumSet;

pub use self::arena::{Arena, Id, List, Store};
pub use self::chains::{Chain, Level, Link};
use self::keywords::Guess;
pub use self::lists::{ListRule, Tail};
pub use self::names::{Ident, Name, Names};
use self::recovery::Recovery;
pub(crate) use self::relay::with_scanner;
pub(crate) use self::repairs::reconsider;
pub use self::syntax::Syntax;
use self::window::Window;
use crate::{Diagnostics, Scanner, SharedError, Source, Span, Token};

/// How deep brackets, blocks and prefix operators may nest.
pub const MAX_NESTING: u32 = 256;

/// A recursive-descent parser's state. A language writes one function for each nonterminal, which
/// takes this and always returns a node, even after an error.
///
/// | To | Call |
/// |---|---|
/// | Look at a token | [`peek`](Self::peek), [`span`](Self::span), [`nth`](Self::nth) |
/// | Test it | [`at`](Self::at), [`at_any`](Self::at_any) |
/// | Take it | [`bump`](Self::bump), [`eat`](Self::eat), and with a production [`take`](Self::take), [`optional`](Self::optional) |
/// | Require it | [`expect`](Self::expect), [`name`](Self::name), [`between`](Self::between), [`terminate`](Self::terminate) |
/// | Nest | [`nested`](Self::nested), around each call that can lead back to itself |
/// | List | [`list`](Self::list) and its kin, [`separated`](Self::separated), [`operators`](Self::operators) |
///
/// What is required reports itself. For anything else, choose by what is wrong:
///
/// | What is wrong | Call | Afterwards |
/// |---|---|---|
/// | This token fits no production | [`expected`](Self::expected) | The parser is lost |
/// | Something was left out before this token | [`missing`](Self::missing) | The parser is lost |
/// | This token fits nowhere, perhaps because an earlier mistake upset the blocks | [`astray`](Self::astray) | The parser is lost |
/// | This token does not fit, and the language has a fault of its own for it | [`error`](Self::error) | The parser is lost |
/// | A rule of syntax is broken, but it is clear how to read on | [`complain`](Self::complain) | It goes on |
/// | A rule that is no matter of syntax is broken | [`remark`](Self::remark) | It goes on, and so does the derivation |
///
/// A parser that is lost reports nothing until it takes one of the [`Syntax::BOUNDARIES`]. That is
/// how one mistake gives one error.
pub struct Parser<'a, S: Syntax> {
    /// The dialect being parsed.
    pub syntax: &'a S,
    /// The nodes built so far.
    pub ast: S::Ast,
    source: &'a Source,
    tokens: Window<'a, S::Kind>,
    names: Names<'a>,
    diagnostics: Diagnostics,
    /// The productions applied so far. They are recorded only on request, up to the first error.
    rules: Vec<S::Rule>,
    is_recording: bool,
    depth: u32,
    recovery: Recovery,
    guess: Guess<S::Kind>,
}

// Look and test.
impl<'a, S: Syntax> Parser<'a, S> {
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
}

// Take.
impl<S: Syntax> Parser<'_, S> {
    /// Takes the current token.
    #[inline]
    pub fn bump(&mut self) -> Span {
        let Token { kind, span } = self.tokens.current;
        if self.recovery.is_lost() {
            self.pass_while_lost(kind);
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
}

// Require.
impl<S: Syntax> Parser<'_, S> {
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

    /// Takes the `terminator` of a statement. Without one, skips what is left of the statement.
    #[inline]
    pub fn terminate(&mut self, terminator: S::Kind) {
        if !self.eat(terminator) {
            self.find_terminator(terminator);
        }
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

    /// Takes the `closer` that matches the `opener` at `opened`, skipping to it if it is near.
    #[inline]
    pub fn close(&mut self, (opener, closer): (S::Kind, S::Kind), opened: Span) {
        if !self.eat(closer) {
            self.find_closer(opener, closer, opened);
        }
    }
}

// Nest and build.
impl<S: Syntax> Parser<'_, S> {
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

    /// Stores a node.
    #[inline]
    pub fn add<T>(&mut self, node: T) -> Id<T>
    where
        S::Ast: Store<T>,
    {
        self.ast.arena().add(node)
    }

    /// The text at `span` as a name.
    #[inline]
    pub fn ident(&mut self, span: Span) -> Ident {
        Ident { name: self.names.intern(self.source.text(), span), span }
    }
}

/// What a parser leaves behind for the pipeline.
pub(crate) struct Parsed<'a, S: Syntax> {
    pub(crate) ast: S::Ast,
    pub(crate) names: Names<'a>,
    pub(crate) diagnostics: Diagnostics,
    pub(crate) rules: Vec<S::Rule>,
    pub(crate) unplaced: usize,
}

// Start and finish.
impl<'a, S: Syntax> Parser<'a, S> {
    pub(crate) fn new(
        syntax: &'a S,
        source: &'a Source,
        scanner: Box<dyn Scanner<S::Kind> + 'a>,
    ) -> Self {
        let mut diagnostics = Diagnostics::default();
        let end = Token { kind: S::END, span: source.end() };
        Parser {
            syntax,
            ast: S::Ast::default(),
            source,
            tokens: Window::new(scanner, end, &mut diagnostics),
            names: Names::new(S::CASE),
            diagnostics,
            rules: Vec::new(),
            is_recording: false,
            depth: 0,
            recovery: Recovery::default(),
            guess: Guess::None,
        }
    }

    pub(crate) fn record_rules(&mut self) {
        self.is_recording = true;
    }

    pub(crate) fn finish(mut self) -> Parsed<'a, S> {
        self.expect(S::END);
        let unread = self.tokens.drain(&mut self.diagnostics);
        Parsed {
            ast: self.ast,
            names: self.names,
            diagnostics: self.diagnostics,
            rules: self.rules,
            unplaced: self.recovery.unplaced + unread,
        }
    }
}
