//! The steps that every lexer built on logos takes in the same way.

use logos::{Lexer, Logos};

use super::{Stray, foreign_comment, stray};
use crate::{Diagnostics, LetterCase, Scanner, Syntax, Text, Token};

/// Reports the text that logos has just failed on, and takes all that belongs to that one mistake.
/// Gives `invalid`, or no token if the text only stood for white space.
///
/// `hint` gives the language's own advice, from the text before the mistake and the text from it on.
#[doc(hidden)]
#[cold]
pub fn take_stray<'a, K: Logos<'a, Source = str>>(
    lexer: &mut Lexer<'a, K>,
    invalid: K,
    diagnostics: &mut Diagnostics,
    hint: impl FnOnce(&str, &str) -> Option<Text>,
) -> Option<K> {
    let text = lexer.source();
    let start = lexer.span().start;
    let mistake = stray(text, start, diagnostics, |rest| hint(&text[..start], rest));
    take(lexer, mistake);
    if mistake.is_blank { None } else { Some(invalid) }
}

/// Reports and takes the `//` comment that has just begun, in a language whose comments look like
/// `instead`. As with any comment, there is no token.
#[doc(hidden)]
#[cold]
pub fn take_foreign_comment<'a, K: Logos<'a, Source = str>>(
    lexer: &mut Lexer<'a, K>,
    instead: &str,
    diagnostics: &mut Diagnostics,
) -> Option<K> {
    let comment = foreign_comment(lexer.source(), lexer.span().start, instead, diagnostics);
    take(lexer, comment);
    None
}

/// Moves the lexer to the end of `mistake`.
fn take<'a, K: Logos<'a, Source = str>>(lexer: &mut Lexer<'a, K>, mistake: Stray) {
    lexer.bump(mistake.span.range().end.saturating_sub(lexer.span().end));
}

/// The whole lexer of a language whose tokens logos can tell by itself.
///
/// Each name is looked up with `keyword`, in lower case if [`Syntax::CASE`] says that letter case
/// is ignored. A number is not checked, so the parser must report one that is too large.
pub fn plain<'a, S: Syntax<Kind: Logos<'a, Source = str, Extras = ()>> + 'a>(
    text: &'a str,
    keyword: fn(&str) -> Option<S::Kind>,
) -> Box<dyn Scanner<S::Kind> + 'a> {
    Box::new(Plain::<S> { lexer: Lexer::new(text), keyword })
}

struct Plain<'a, S: Syntax<Kind: Logos<'a>>> {
    lexer: Lexer<'a, S::Kind>,
    keyword: fn(&str) -> Option<S::Kind>,
}

impl<'a, S: Syntax<Kind: Logos<'a, Source = str>>> Scanner<S::Kind> for Plain<'a, S> {
    fn next_token(&mut self, diagnostics: &mut Diagnostics) -> Option<Token<S::Kind>> {
        loop {
            let kind = match self.lexer.next()? {
                Ok(kind) if kind == S::NAME => Some(self.word()),
                Ok(kind) => Some(kind),
                Err(_) => take_stray(&mut self.lexer, S::INVALID, diagnostics, |_, _| None),
            };
            if let Some(kind) = kind {
                return Some(Token { kind, span: self.lexer.span().into() });
            }
        }
    }
}

impl<'a, S: Syntax<Kind: Logos<'a, Source = str>>> Plain<'a, S> {
    fn word(&self) -> S::Kind {
        let keyword = match S::CASE {
            LetterCase::Matters => (self.keyword)(self.lexer.slice()),
            LetterCase::Ignored => (self.keyword)(&self.lexer.slice().to_lowercase()),
        };
        keyword.unwrap_or(S::NAME)
    }
}
