//! From text to tokens. logos recognises them; this file says what is wrong with the rest.

use logos::Logos;
use pl1_core::{Diagnostics, Scanner, SharedError, Span, Text, Token, lexing, text};

use crate::Dialect;
use crate::errors::CesError;
use crate::parser::instead_of_printf;

pl1_core::tokens! {
    /// The kinds of token, in the order of the course's ids.
    #[logos(skip r"[ \t\n\x0b\x0c]+")]
    pub(crate) enum Kind {
        Plus:          symbol("PLUS", "+"),
        PlusPlus:      symbol("INCREMENT", "++"),
        Star:          symbol("TIMES", "*"),
        And:           symbol("AND", "&&"),
        OpenBracket:   symbol("OPEN_BRACKET", "["),
        CloseBracket:  symbol("CLOSE_BRACKET", "]"),
        OpenBrace:     symbol("OPEN_BRACE", "{"),
        CloseBrace:    symbol("CLOSE_BRACE", "}"),
        OpenParen:     symbol("OPEN_PAREN", "("),
        CloseParen:    symbol("CLOSE_PAREN", ")"),
        Semicolon:     symbol("SEMICOLON", ";"),
        Comma:         symbol("COMMA", ","),
        Colon:         symbol("COLON", ":"),
        Not:           symbol("NOT", "!"),
        Equal:         symbol("EQUAL", "=="),
        PlusAssign:    symbol("PLUS_ASSIGN", "+="),
        Assign:        symbol("ASSIGN", "="),
        Less:          symbol("LESS", "<"),

        Caso:          keyword("CASO", "caso"),
        #[token("#constante")]
        Constante:     keyword("CONSTANTE", "#constante"),
        Corte:         keyword("CORTE", "corte"),
        Entero:        keyword("ENTERO", "entero"),
        Escribe:       keyword("ESCRIBE", "escribe"),
        EscribeEnt:    keyword("ESCRIBEENT", "escribeEnt"),
        Alternativas:  keyword("ALTERNATIVAS", "alternativas"),
        Mientras:      keyword("MIENTRAS", "mientras"),
        Pordefecto:    keyword("PORDEFECTO", "pordefecto"),
        Principal:     keyword("PRINCIPAL", "principal"),
        Devuelve:      keyword("DEVUELVE", "devuelve"),
        Si:            keyword("SI", "si"),
        Sino:          keyword("SINO", "sino"),
        Tipo:          keyword("TIPO", "tipo"),
        Vacio:         keyword("VACIO", "vacio"),

        #[regex("[A-Za-z][A-Za-z0-9]*")]
        Name:          class(Name, "ID", "id"),
        #[regex("[0-9]+")]
        Number:        class(Integer, "NUM", "num"),
        #[token("\"")]
        String:        class(String, "STRING", "string"),

        /// `constante` without its `#` is reserved, although no production uses it.
        BareConstante: keyword("RESERVED", "constante"),
        /// Text with a lexical error. cES has no division, so a `/` is one unless it opens a comment.
        #[token("/")]
        Invalid:       class(Invalid, "ERROR", "error"),
        End:           class(End, "EOF", "$"),
    }
}

pub(crate) struct Lexer<'a> {
    logos: logos::Lexer<'a, Kind>,
    dialect: Dialect,
}

impl Scanner<Kind> for Lexer<'_> {
    #[inline(always)]
    fn next_token(&mut self, diagnostics: &mut Diagnostics) -> Option<Token<Kind>> {
        loop {
            // A comment gives no token, and nor do some mistakes. Then the loop tries again.
            let kind = match self.logos.next()? {
                Ok(Kind::Name) => Some(Kind::keyword(self.logos.slice()).unwrap_or(Kind::Name)),
                Ok(Kind::Number) => Some(self.number(diagnostics)),
                Ok(Kind::String) => Some(self.string(diagnostics)),
                Ok(Kind::Star) if self.is_stray_closer() => self.stray_closer(diagnostics),
                Ok(Kind::Invalid) if self.logos.remainder().starts_with('*') => {
                    self.comment(diagnostics)
                }
                Ok(Kind::Invalid) | Err(()) => self.stray(diagnostics),
                Ok(kind) => Some(kind),
            };
            if let Some(kind) = kind {
                return Some(Token { kind, span: self.span() });
            }
        }
    }
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str, dialect: Dialect) -> Self {
        Lexer { logos: Kind::lexer(text), dialect }
    }

    fn span(&self) -> Span {
        self.logos.span().into()
    }

    /// Checks the digits that logos has just matched. Nine of them always fit in an `i32`.
    fn number(&mut self, diagnostics: &mut Diagnostics) -> Kind {
        let excess = lexing::number_excess(self.logos.remainder());
        self.logos.bump(excess);
        let digits = self.logos.slice();
        if excess > 0 || (digits.len() > 1 && digits.starts_with('0')) {
            lexing::malformed_number(digits, self.span(), diagnostics);
        } else if digits.len() > 9 && digits.parse::<i32>().is_err() {
            let fault =
                SharedError::NumberTooLarge { number: Text::code(digits), limit: i32::MAX as u64 };
            diagnostics.report(self.span(), fault);
        } else {
            return Kind::Number;
        }
        Kind::Invalid
    }

    /// Takes the rest of a string, whose opening quote logos has just matched.
    fn string(&mut self, diagnostics: &mut Diagnostics) -> Kind {
        let rest = self.logos.remainder();
        let length = memchr::memchr2(b'"', b'\n', rest.as_bytes()).unwrap_or(rest.len());
        if !rest[length..].starts_with('"') {
            self.logos.bump(rest[..length].trim_ascii_end().len());
            lexing::unclosed_string(self.logos.slice(), self.span(), diagnostics);
            return Kind::Invalid;
        }
        self.logos.bump(length + 1);
        let is_barred = |&(_, c): &(usize, char)| !c.is_ascii_alphanumeric() && c != ' ';
        match rest[..length].char_indices().find(is_barred) {
            Some((offset, barred)) if self.dialect == Dialect::Pl1 => {
                let at = self.logos.span().start + 1 + offset;
                let fault = CesError::CharacterInString(lexing::describe(barred));
                let before = &self.logos.source()[..self.logos.span().start];
                let is_format = before.trim_end_matches(['(', ' ']).ends_with("printf");
                diagnostics
                    .report(Span::from(at..at + barred.len_utf8()), fault)
                    .help_with(|| is_format.then(instead_of_printf));
                Kind::Invalid
            }
            _ => Kind::String,
        }
    }

    /// Skips a comment and those nested in it. A counter does what no regular expression can.
    fn comment(&mut self, diagnostics: &mut Diagnostics) -> Option<Kind> {
        self.logos.bump(1);
        let opener = self.span();
        let rest = self.logos.remainder().as_bytes();
        let mut depth = 1;
        let mut at = 0;
        while depth > 0 {
            let Some(distance) = memchr::memchr2(b'*', b'/', &rest[at..]) else {
                self.logos.bump(rest.trim_ascii_end().len());
                diagnostics.report(opener, SharedError::UnclosedComment).help(text!(
                    "comments nest in cES: each `/*` needs its own `*/`",
                    "en cES los comentarios se anidan: cada `/*` necesita su propio `*/`"
                ));
                return Some(Kind::Invalid);
            };
            at += distance;
            match rest[at..] {
                [b'/', b'*', ..] => {
                    depth += 1;
                    at += 2;
                }
                [b'*', b'/', ..] => {
                    depth -= 1;
                    at += 2;
                }
                _ => at += 1,
            }
        }
        self.logos.bump(at);
        None
    }

    /// Whether the `*` just matched starts a `*/`. In `2*/*c*/3` it does not, because there the
    /// slash opens a comment.
    fn is_stray_closer(&self) -> bool {
        let rest = self.logos.remainder();
        rest.starts_with('/') && !rest.starts_with("/*")
    }

    #[cold]
    fn stray_closer(&mut self, diagnostics: &mut Diagnostics) -> Option<Kind> {
        self.logos.bump(1);
        diagnostics.report(self.span(), CesError::StrayCommentCloser);
        None
    }

    #[cold]
    fn stray(&mut self, diagnostics: &mut Diagnostics) -> Option<Kind> {
        let rest = &self.logos.source()[self.logos.span().start..];
        if rest.starts_with("//") {
            return lexing::take_foreign_comment(&mut self.logos, "/* ... */", diagnostics);
        }
        let kind = lexing::take_stray(&mut self.logos, Kind::Invalid, diagnostics, hint);
        if is_c_directive(rest) {
            self.logos.bump(lexing::line_length(self.logos.remainder()));
        }
        kind
    }
}

/// A line of C's preprocessor is one mistake, whatever else it holds.
fn is_c_directive(rest: &str) -> bool {
    rest.starts_with("#include") || rest.starts_with("#define")
}

/// Advice for the stray character that starts `rest`.
fn hint(_before: &str, rest: &str) -> Option<Text> {
    Some(match rest.as_bytes() {
        [b'-' | b'/' | b'%', ..] => text!(
            "the only arithmetic of cES is `+` and `*`, and it has no negative literals",
            "la única aritmética de cES es `+` y `*`, y no tiene literales negativos"
        ),
        [b'>', b'=', ..] => text!(
            "cES compares only with `<` and `==`: write `a >= b` as `!(a < b)`",
            "cES solo compara con `<` y `==`: escribe `a >= b` como `!(a < b)`"
        ),
        [b'>', ..] => text!(
            "cES compares only with `<` and `==`: write `a > b` as `b < a`",
            "cES solo compara con `<` y `==`: escribe `a > b` como `b < a`"
        ),
        [b'|', ..] => text!(
            "cES has no `||`: write `a || b` as `!(!a && !b)`",
            "cES no tiene `||`: escribe `a || b` como `!(!a && !b)`"
        ),
        [b'&', ..] => text!("a conjunction is written `&&`", "la conjunción se escribe `&&`"),
        _ if is_c_directive(rest) => text!(
            "cES has no preprocessor and no libraries; a constant is written `#constante MAX 10;`",
            "cES no tiene preprocesador ni bibliotecas; una constante se escribe `#constante MAX 10;`"
        ),
        [b'#', ..] => text!(
            "the only use of `#` is `#constante`, in one word",
            "`#` solo aparece en `#constante`, todo junto"
        ),
        [b'\'', ..] => {
            text!("a string goes in double quotes", "una cadena va entre comillas dobles")
        }
        _ => return None,
    })
}
