//! From text to tokens. logos recognises those of every dialect, and the dialect picks its own.

use logos::Logos;
use pl1_core::{Diagnostics, Scanner, SharedError, Span, Text, Token, lexing, text};

use crate::dialect::{Dialect, Feature};
use crate::errors::{JspdlError, LONGEST_STRING};

pl1_core::tokens! {
    /// The kinds of token. A keyword has its spelling in `grammar.txt` here, and a dialect may change it.
    #[logos(skip r"[ \t\n\x0b\x0c]+")]
    pub(crate) enum Kind {
        Let:           keyword("ResLet", "let"),
        Int:           keyword("TypeInt", "int"),
        Float:         keyword("TypeFloat", "float"),
        Boolean:       keyword("TypeBool", "boolean"),
        String:        keyword("TypeString", "string"),
        Void:          keyword("TypeVoid", "void"),
        Function:      keyword("FunID", "function"),
        Return:        keyword("Return", "return"),
        Output:        keyword("ResPrint", "print"),
        Input:         keyword("ResIn", "input"),
        If:            keyword("CondIf", "if"),
        Else:          keyword("CondElse", "else"),
        While:         keyword("LoopWhile", "while"),
        Do:            keyword("LoopDo", "do"),
        For:           keyword("LoopFor", "for"),
        Switch:        keyword("CondSwitch", "switch"),
        Case:          keyword("CondCase", "case"),
        Default:       keyword("CondDefault", "default"),
        Break:         keyword("ResBreak", "break"),
        True:          keyword("TokT", "true"),
        False:         keyword("TokF", "false"),

        #[regex("[A-Za-z_][A-Za-z0-9_]*")]
        Name:          class(Name, "ID", "id"),
        #[regex("[0-9]+")]
        Integer:       class(Integer, "CteInt", "num"),
        #[regex(r"[0-9]+\.[0-9]+")]
        RealLiteral:   class(Real, "CteReal", "numreal"),
        #[regex("[\"']")]
        StringLiteral: class(String, "Cad", "cad"),

        OpenParen:     symbol("ParOpen", "("),
        CloseParen:    symbol("ParClose", ")"),
        OpenBrace:     symbol("KeyOpen", "{"),
        CloseBrace:    symbol("KeyClose", "}"),
        Comma:         symbol("Com", ","),
        Semicolon:     symbol("SemCol", ";"),
        Colon:         symbol("Colon", ":"),
        Assign:        symbol("AsValue", "="),
        PlusAssign:    symbol("AsSum", "+="),
        MinusAssign:   symbol("AsSub", "-="),
        StarAssign:    symbol("AsMul", "*="),
        SlashAssign:   symbol("AsDiv", "/="),
        PercentAssign: symbol("AsMod", "%="),
        AndAssign:     symbol("AsAnd", "&="),
        OrAssign:      symbol("AsOr", "|="),
        Increment:     symbol("ResAutoSum", "++"),
        Decrement:     symbol("ResAutoSub", "--"),
        Plus:          symbol("SUM", "+"),
        Minus:         symbol("SUB", "-"),
        Star:          symbol("MUL", "*"),
        Slash:         symbol("DIV", "/"),
        Percent:       symbol("MOD", "%"),
        Equal:         symbol("EQ", "=="),
        NotEqual:      symbol("NE", "!="),
        Less:          symbol("LT", "<"),
        Greater:       symbol("GT", ">"),
        LessEqual:     symbol("LE", "<="),
        GreaterEqual:  symbol("GE", ">="),
        And:           symbol("AND", "&&"),
        Or:            symbol("OR", "||"),
        Not:           symbol("NOT", "!"),

        /// Matches only the start of a comment, which never reaches the parser.
        #[regex(r"/[/*]")]
        Invalid:       class(Invalid, "Error", "<error>"),
        End:           class(End, "Teof", "eof"),
    }
}

impl Kind {
    /// The longest token of any dialect that `text` starts with.
    pub(crate) fn at_start_of(text: &str) -> Option<Kind> {
        Kind::lexer(text).next()?.ok()
    }
}

pub(crate) struct Lexer<'a> {
    logos: logos::Lexer<'a, Kind>,
    dialect: &'a Dialect,
    /// How many `[` have been reported and not closed. A pair of brackets is one mistake.
    open_brackets: usize,
}

impl Scanner<Kind> for Lexer<'_> {
    #[inline]
    fn next_token(&mut self, diagnostics: &mut Diagnostics) -> Option<Token<Kind>> {
        loop {
            let kind = match self.logos.next()? {
                Ok(Kind::Name) => self
                    .dialect
                    .keyword(self.logos.slice(), self.dialect.kinds)
                    .or(Some(Kind::Name)),
                Ok(Kind::Invalid) => self.comment(diagnostics),
                Ok(Kind::StringLiteral) => Some(self.string(diagnostics)),
                Ok(kind) if !self.dialect.kinds.contains(kind) => {
                    return Some(self.foreign(kind, diagnostics));
                }
                Ok(kind @ (Kind::Integer | Kind::RealLiteral)) => {
                    Some(self.number(kind, diagnostics))
                }
                Ok(kind) => Some(kind),
                Err(()) => self.stray(diagnostics),
            };
            if let Some(kind) = kind {
                return Some(Token { kind, span: self.span() });
            }
        }
    }
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str, dialect: &'a Dialect) -> Self {
        Lexer { logos: Kind::lexer(text), dialect, open_brackets: 0 }
    }

    fn span(&self) -> Span {
        self.logos.span().into()
    }

    /// Whether the dialect has `feature`. If not, reports the text read so far.
    fn allows(&self, feature: Feature, diagnostics: &mut Diagnostics) -> bool {
        if !self.dialect.has(feature) {
            diagnostics.report(self.span(), JspdlError::TokenOff(self.dialect.lacks(feature)));
        }
        self.dialect.has(feature)
    }

    /// A token of other dialects. Where this one has a shorter token, as `>` in `>=`, that is read.
    #[cold]
    fn foreign(&mut self, kind: Kind, diagnostics: &mut Diagnostics) -> Token<Kind> {
        let (text, start) = (self.logos.source(), self.logos.span().start);
        let first = Kind::at_start_of(&text[start..=start])
            .filter(|&first| self.dialect.kinds.contains(first));
        if let Some(first) = first.filter(|_| kind != Kind::RealLiteral) {
            self.logos = Kind::lexer(text);
            self.logos.bump(start + 1);
            return Token { kind: first, span: Span::from(start..start + 1) };
        }
        if let Some(feature) = Feature::bringing(kind) {
            self.allows(feature, diagnostics);
        }
        Token { kind: Kind::Invalid, span: self.span() }
    }

    fn number(&self, kind: Kind, diagnostics: &mut Diagnostics) -> Kind {
        let digits = self.logos.slice();
        let limit = if kind == Kind::Integer { 32_767 } else { 117_549_436 };
        if digits.len() < 5 || digits.parse().is_ok_and(|value: f64| value <= f64::from(limit)) {
            return kind;
        }
        diagnostics.report(
            self.span(),
            SharedError::NumberTooLarge { number: Text::code(digits), limit: limit as u64 },
        );
        Kind::Invalid
    }

    fn string(&mut self, diagnostics: &mut Diagnostics) -> Kind {
        let (quote, rest) = (self.logos.slice(), self.logos.remainder());
        let (mut characters, mut length) = (rest.char_indices().take_while(|&(_, c)| c != '\n'), 0);
        let closer = loop {
            match characters.next() {
                Some((at, c)) if quote.starts_with(c) => break Some(at),
                Some((_, '\\')) if self.dialect.has(Feature::Escapes) => _ = characters.next(),
                Some(_) => {}
                None => break None,
            }
            length += 1;
        };
        self.logos.bump(
            closer.map_or_else(
                || rest[..lexing::line_length(rest)].trim_ascii_end().len(),
                |at| at + 1,
            ),
        );
        if !self.allows(
            if quote == "'" { Feature::SingleQuotes } else { Feature::DoubleQuotes },
            diagnostics,
        ) {
            return Kind::Invalid;
        } else if closer.is_none() {
            lexing::unclosed_string(self.logos.slice(), self.span(), diagnostics);
            return Kind::Invalid;
        } else if length > LONGEST_STRING {
            diagnostics.report(self.span(), JspdlError::LongString(length));
            return Kind::Invalid;
        }
        Kind::StringLiteral
    }

    /// Skips a comment, even in a style that is off: one error says it all.
    fn comment(&mut self, diagnostics: &mut Diagnostics) -> Option<Kind> {
        let (opener, rest) = (self.span(), self.logos.remainder());
        if self.logos.slice() == "//" {
            self.allows(Feature::LineComments, diagnostics);
            self.logos.bump(lexing::line_length(rest));
            return None;
        }
        let is_allowed = self.allows(Feature::BlockComments, diagnostics);
        let closer = memchr::memmem::find(rest.as_bytes(), b"*/");
        self.logos.bump(closer.map_or_else(|| rest.trim_ascii_end().len(), |at| at + 2));
        if closer.is_none() && is_allowed {
            diagnostics.report(opener, SharedError::UnclosedComment);
        }
        closer.is_none().then_some(Kind::Invalid)
    }

    #[cold]
    fn stray(&mut self, diagnostics: &mut Diagnostics) -> Option<Kind> {
        if self.logos.slice() == "]" && self.open_brackets > 0 {
            self.open_brackets -= 1;
            return Some(Kind::Invalid);
        }
        let advice = |before: &str, rest: &str| hint(before, rest, self.dialect);
        let kind = lexing::take_stray(&mut self.logos, Kind::Invalid, diagnostics, advice);
        self.open_brackets += self.logos.slice().bytes().take_while(|&byte| byte == b'[').count();
        kind
    }
}

fn hint(before: &str, rest: &str, dialect: &Dialect) -> Option<Text> {
    Some(match rest.as_bytes() {
        [b'&' | b'|', ..] => text!(
            "the logical operators are `&&` and `||`",
            "los operadores lógicos son `&&` y `||`"
        ),
        [b'[' | b']', ..] => text!("JS-PDL has no arrays", "JS-PDL no tiene vectores"),
        [b'.', ..] if before.ends_with("console") || before.ends_with("document") => {
            let output = Text::code(dialect.spelling(Kind::Output));
            text!("output here is {output}", "aquí la salida es {output}")
        }
        [b'.', ..] => text!(
            "a point stands only in a real number, with digits on both sides",
            "un punto solo aparece en un número real, con dígitos a ambos lados"
        ),
        _ => return None,
    })
}
