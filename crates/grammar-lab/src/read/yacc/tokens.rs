//! Cuts a yacc or CUP file into tokens. A piece of C or Java is one token.

use logos::Logos;
use pl1_core::grammar::upm::FormError;
use pl1_core::{Diagnostics, SharedError, Span, Text, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
#[logos(skip r"\s+")]
#[rustfmt::skip]
pub(super) enum Kind {
    #[regex(r"[\p{L}_][\p{L}\p{M}0-9_.$-]*")] Name,
    #[regex(r"%[a-z][a-z_-]*")] Directive,
    #[regex(r#"'([^'\\\n]|\\.){1,8}'|"([^"\\\n]|\\.){1,80}""#)] Literal,
    #[regex("[0-9]+")] Number,
    #[token("%%")] Separator,
    #[token(":")] Colon,
    #[token("::=")] Defines,
    #[token("|")] Bar,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    #[regex(r"/\*|//|%\{")] Comment,
    #[regex(r"\{:|\{")] Action,
    /// A type in angles, or the name of a value in square brackets.
    #[regex(r"<|\[")] Tag,
    Other,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) span: Span,
}

/// The tokens before the second `%%`, without the comments.
pub(super) fn tokens<'a>(text: &'a str, diagnostics: &mut Diagnostics) -> Vec<Token<'a>> {
    let (mut lexer, mut tokens, mut separators) = (Kind::lexer(text), Vec::new(), 0);
    while let Some(kind) = lexer.next() {
        let kind = kind.unwrap_or(Kind::Other);
        separators += usize::from(kind == Kind::Separator);
        if separators == 2 {
            break;
        }
        if matches!(kind, Kind::Comment | Kind::Action | Kind::Tag) {
            let Some(length) = skipped_length(lexer.slice(), lexer.remainder()) else {
                report_unclosed(lexer.slice(), lexer.span().into(), diagnostics);
                break;
            };
            lexer.bump(length);
        }
        if kind != Kind::Comment {
            tokens.push(Token { kind, text: lexer.slice(), span: lexer.span().into() });
        }
    }
    tokens
}

fn report_unclosed(opener: &str, span: Span, diagnostics: &mut Diagnostics) {
    if opener == "/*" {
        diagnostics.report(span, SharedError::UnclosedComment);
    } else {
        let opener = Text::code(opener);
        let closer = text!("something to close this {opener}", "algo que cierre este {opener}");
        diagnostics.report(span, FormError::Expected(closer));
    }
}

/// How much of `rest` belongs to the comment, action or type that `opener` starts.
fn skipped_length(opener: &str, rest: &str) -> Option<usize> {
    let through = |closer: &str| rest.find(closer).map(|at| at + closer.len());
    let (open, close) = match opener {
        "//" => return Some(pl1_core::lexing::line_length(rest)),
        "/*" => return through("*/"),
        "%{" => return through("%}"),
        "{:" => return through(":}"),
        "[" => return through("]"),
        "<" => (b'<', b'>'),
        _ => (b'{', b'}'),
    };
    let (bytes, mut depth, mut at) = (rest.as_bytes(), 1, 0);
    while depth > 0 {
        let byte = *bytes.get(at)?;
        depth += i32::from(byte == open) - i32::from(byte == close);
        at += match bytes[at..] {
            [b'/', b'/', ..] => 2 + skipped_length("//", &rest[at + 2..])?,
            [b'/', b'*', ..] => 2 + skipped_length("/*", &rest[at + 2..])?,
            [quote @ (b'"' | b'\''), ..] => {
                let mut is_escaped = false;
                let ends = |&byte: &u8| {
                    let ends = !is_escaped && (byte == quote || byte == b'\n');
                    is_escaped = !is_escaped && byte == b'\\';
                    ends
                };
                2 + bytes[at + 1..].iter().position(ends)?
            }
            _ => 1,
        };
    }
    Some(at)
}
