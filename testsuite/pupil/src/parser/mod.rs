//! The recursive-descent parser, which checks types as it goes. This file holds its state and its tools.

mod checks;
mod declarations;
mod expressions;
mod statements;

use crate::Output;
use crate::bug::Bug;
use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use crate::tables::{Id, Tables};
use crate::token::{Terminal, Token};
use crate::types::Type;

/// Deeper nesting is refused, so that no program overflows the stack.
const MAX_DEPTH: usize = 200;

pub(crate) struct Parser<'a> {
    lexer: Lexer<'a>,
    tables: Tables<'a>,
    grammar: &'a Grammar,
    bugs: &'a [Bug],
    ahead: Token,
    parse: String,
    depth: usize,
    /// The return type of the function that is being read.
    result: Option<Type>,
    has_returned: bool,
    /// How many loops and switches are open.
    breakable: usize,
    /// How many calls have been read.
    calls: usize,
    /// Whether errors of type are being dropped, which only a bug asks for.
    deaf: bool,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(lexer: Lexer<'a>, grammar: &'a Grammar, bugs: &'a [Bug]) -> Self {
        Self {
            lexer,
            tables: Tables::new(bugs),
            grammar,
            bugs,
            ahead: Token { terminal: "eof", line: 1, id: None },
            parse: "Descendente".into(),
            depth: 0,
            result: None,
            has_returned: false,
            breakable: 0,
            calls: 0,
            deaf: false,
        }
    }

    pub(crate) fn run(mut self) -> Output {
        let outcome = self.advance().and_then(|()| self.program());
        Output {
            tokens: self.lexer.listing,
            parse: self.parse + "\n",
            grammar: self.grammar.to_string(),
            symbols: self.tables.to_string(),
            errors: outcome.err().map(|error| error.to_string()).unwrap_or_default(),
        }
    }

    /// Writes the number of the production of `head` whose body starts with `first`.
    fn apply(&mut self, head: &str, first: &str) {
        if let Some(number) = self.grammar.number(head, first) {
            self.parse += &format!(" {number}");
        }
    }

    /// Applies the production of `head` that starts with the look-ahead token, and takes that token.
    fn choose(&mut self, head: &str) -> Result {
        self.apply(head, self.ahead.terminal);
        self.advance()
    }

    fn advance(&mut self) -> Result {
        self.ahead = self.lexer.next(&mut self.tables)?;
        Ok(())
    }

    fn at(&self, terminal: Terminal) -> bool {
        self.ahead.terminal == terminal
    }

    fn expect(&mut self, terminal: Terminal) -> Result {
        if !self.at(terminal) {
            return self.unexpected(&format!("'{terminal}'"));
        }
        self.advance()
    }

    fn name(&mut self) -> Result<Id> {
        let Some(id) = self.ahead.id else { return self.unexpected("un identificador") };
        self.advance()?;
        Ok(id)
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_DEPTH {
            return Err(Error::syntax(self.ahead.line, "anidamiento excesivo"));
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    fn unexpected<T>(&self, wanted: &str) -> Result<T> {
        Err(Error::syntax(
            self.ahead.line,
            &format!("aparece '{}' donde debía ir {wanted}", self.ahead.terminal),
        ))
    }

    fn has(&self, bug: Bug) -> bool {
        self.bugs.contains(&bug)
    }
}
