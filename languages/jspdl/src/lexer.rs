//! From text to tokens. logos recognises those of every dialect, and the dialect picks its own.

use enumset::EnumSetType;
use logos::Logos;
use pl1_core::{
    Diagnostics, KindInfo, Scanner, SharedError, Span, Text, Token, TokenClass, lexing, text,
};

use crate::dialect::{Dialect, Feature};
use crate::errors::{JspdlError, LONGEST_STRING};

#[derive(Debug, EnumSetType, Logos)]
#[logos(skip r"[ \t\n\x0b\x0c]+")]
#[rustfmt::skip]
pub(crate) enum Kind {
    // Each dialect spells these its own way, so logos reads them as names.
    Let, Int, Float, Boolean, String, Void, Function, Return, Output, Input,
    If, Else, While, Do, For, Switch, Case, Default, Break, True, False,

    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex("[0-9]+")]                 Integer,
    #[regex(r"[0-9]+\.[0-9]+")]        RealLiteral,
    #[regex("[\"']")]                  StringLiteral,

    #[token("(")]  OpenParen,
    #[token(")")]  CloseParen,
    #[token("{")]  OpenBrace,
    #[token("}")]  CloseBrace,
    #[token(",")]  Comma,
    #[token(";")]  Semicolon,
    #[token(":")]  Colon,
    #[token("=")]  Assign,
    #[token("+=")] PlusAssign,
    #[token("-=")] MinusAssign,
    #[token("*=")] StarAssign,
    #[token("/=")] SlashAssign,
    #[token("%=")] PercentAssign,
    #[token("&=")] AndAssign,
    #[token("|=")] OrAssign,
    #[token("++")] Increment,
    #[token("--")] Decrement,
    #[token("+")]  Plus,
    #[token("-")]  Minus,
    #[token("*")]  Star,
    #[token("/")]  Slash,
    #[token("%")]  Percent,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("<")]  Less,
    #[token(">")]  Greater,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("!")]  Not,

    /// Matches only the start of a comment, which never reaches the parser.
    #[regex(r"/[/*]")] Invalid,
    End,
}

impl Kind {
    /// With the spelling that `grammar.txt` uses.
    pub(crate) fn describe(self) -> KindInfo<'static> {
        use KindInfo as Info;
        match self {
            Kind::Let => Info::keyword("ResLet", "let"),
            Kind::Int => Info::keyword("TypeInt", "int"),
            Kind::Float => Info::keyword("TypeFloat", "float"),
            Kind::Boolean => Info::keyword("TypeBool", "boolean"),
            Kind::String => Info::keyword("TypeString", "string"),
            Kind::Void => Info::keyword("TypeVoid", "void"),
            Kind::Function => Info::keyword("FunID", "function"),
            Kind::Return => Info::keyword("Return", "return"),
            Kind::Output => Info::keyword("ResPrint", "print"),
            Kind::Input => Info::keyword("ResIn", "input"),
            Kind::If => Info::keyword("CondIf", "if"),
            Kind::Else => Info::keyword("CondElse", "else"),
            Kind::While => Info::keyword("LoopWhile", "while"),
            Kind::Do => Info::keyword("LoopDo", "do"),
            Kind::For => Info::keyword("LoopFor", "for"),
            Kind::Switch => Info::keyword("CondSwitch", "switch"),
            Kind::Case => Info::keyword("CondCase", "case"),
            Kind::Default => Info::keyword("CondDefault", "default"),
            Kind::Break => Info::keyword("ResBreak", "break"),
            Kind::True => Info::keyword("TokT", "true"),
            Kind::False => Info::keyword("TokF", "false"),
            Kind::OpenParen => Info::symbol("ParOpen", "("),
            Kind::CloseParen => Info::symbol("ParClose", ")"),
            Kind::OpenBrace => Info::symbol("KeyOpen", "{"),
            Kind::CloseBrace => Info::symbol("KeyClose", "}"),
            Kind::Comma => Info::symbol("Com", ","),
            Kind::Semicolon => Info::symbol("SemCol", ";"),
            Kind::Colon => Info::symbol("Colon", ":"),
            Kind::Assign => Info::symbol("AsValue", "="),
            Kind::PlusAssign => Info::symbol("AsSum", "+="),
            Kind::MinusAssign => Info::symbol("AsSub", "-="),
            Kind::StarAssign => Info::symbol("AsMul", "*="),
            Kind::SlashAssign => Info::symbol("AsDiv", "/="),
            Kind::PercentAssign => Info::symbol("AsMod", "%="),
            Kind::AndAssign => Info::symbol("AsAnd", "&="),
            Kind::OrAssign => Info::symbol("AsOr", "|="),
            Kind::Increment => Info::symbol("ResAutoSum", "++"),
            Kind::Decrement => Info::symbol("ResAutoSub", "--"),
            Kind::Plus => Info::symbol("SUM", "+"),
            Kind::Minus => Info::symbol("SUB", "-"),
            Kind::Star => Info::symbol("MUL", "*"),
            Kind::Slash => Info::symbol("DIV", "/"),
            Kind::Percent => Info::symbol("MOD", "%"),
            Kind::Equal => Info::symbol("EQ", "=="),
            Kind::NotEqual => Info::symbol("NE", "!="),
            Kind::Less => Info::symbol("LT", "<"),
            Kind::Greater => Info::symbol("GT", ">"),
            Kind::LessEqual => Info::symbol("LE", "<="),
            Kind::GreaterEqual => Info::symbol("GE", ">="),
            Kind::And => Info::symbol("AND", "&&"),
            Kind::Or => Info::symbol("OR", "||"),
            Kind::Not => Info::symbol("NOT", "!"),
            Kind::Name => Info::new("ID", "id", TokenClass::Name),
            Kind::Integer => Info::new("CteInt", "num", TokenClass::Integer),
            Kind::RealLiteral => Info::new("CteReal", "numreal", TokenClass::Real),
            Kind::StringLiteral => Info::new("Cad", "cad", TokenClass::String),
            Kind::Invalid => Info::new("Error", "<error>", TokenClass::Invalid),
            Kind::End => Info::new("Teof", "eof", TokenClass::End),
        }
    }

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
        let (text, start) = (self.logos.source(), self.logos.span().start);
        if self.logos.slice() == "]" && self.open_brackets > 0 {
            self.open_brackets -= 1;
            return Some(Kind::Invalid);
        }
        let stray = lexing::stray(text, start, diagnostics, |rest| {
            hint(&text[..start], rest, self.dialect)
        });
        self.open_brackets +=
            text[stray.span.range()].bytes().take_while(|&byte| byte == b'[').count();
        self.logos.bump((stray.span.end as usize).saturating_sub(self.logos.span().end));
        (!stray.is_blank).then_some(Kind::Invalid)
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
