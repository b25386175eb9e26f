//! From text to tokens. logos recognises them; this file says what is wrong with the rest.

use enumset::{EnumSet, EnumSetType, enum_set};
use logos::Logos;
use pl1_core::{
    Diagnostics, KindInfo, Scanner, SharedError, Span, Text, Token, TokenClass, lexing, text,
};

use crate::errors::LamportError;

/// The kinds of token, in the order of the course's codes.
#[derive(Debug, EnumSetType, Logos)]
#[logos(skip r"[ \t\n\x0b\x0c]+")]
#[rustfmt::skip]
pub(crate) enum Kind {
    #[token("program")]   Program,
    #[token("var")]       Var,
    #[token("integer")]   Integer,
    #[token("boolean")]   Boolean,
    #[token("char")]      Char,
    #[token("string")]    String,
    #[token("real")]      Real,
    #[token("array")]     Array,
    #[token("semaphore")] Semaphore,
    #[token("dprocess")]  Dprocess,
    #[token("process")]   Process,
    #[token("procedure")] Procedure,
    #[token("function")]  Function,
    #[token("return")]    Return,
    #[token("begin")]     Begin,
    #[token("end")]       End,
    #[token("cobegin")]   Cobegin,
    #[token("coend")]     Coend,
    #[token("fork")]      Fork,
    #[token("join")]      Join,
    #[token("if")]        If,
    #[token("then")]      Then,
    #[token("else")]      Else,
    #[token("while")]     While,
    #[token("do")]        Do,
    #[token("for")]       For,
    #[token("to")]        To,
    #[regex("[A-Za-z][A-Za-z0-9]*")] Name,
    #[token("\"")]        StringLiteral,
    #[regex("[0-9]+")]    IntegerLiteral,
    #[regex(r"[0-9]+\.[0-9]+")] RealLiteral,
    #[token("true")]      True,
    #[token("false")]     False,
    #[token("'")]         CharLiteral,
    #[token(":=")]        Assign,
    #[token("<")]         Less,
    #[token(">")]         Greater,
    #[token("<=")]        LessEqual,
    #[token(">=")]        GreaterEqual,
    #[token("==")]        Equal,
    #[token("!=")]        NotEqual,
    #[token("not")]       Not,
    #[token("and")]       And,
    #[token("or")]        Or,
    #[token("+")]         Plus,
    #[token("-")]         Minus,
    #[token("*")]         Star,
    #[token("/")]         Slash,
    #[token("%")]         Percent,
    #[token("(")]         OpenParen,
    #[token(")")]         CloseParen,
    #[token("[")]         OpenBracket,
    #[token("]")]         CloseBracket,
    #[token(",")]         Comma,
    #[token(";")]         Semicolon,
    #[token(":")]         Colon,
    #[token(".")]         Dot,
    #[token("..")]        Dots,
    #[token("<<")]        OpenAtomic,
    #[token(">>")]        CloseAtomic,
    #[token("print")]     Print,
    #[token("WAIT")]      Wait,
    #[token("SIGNAL")]    Signal,
    #[token("sleep")]     Sleep,

    /// Matches only the start of a comment, which never reaches the parser.
    #[token("{")] Invalid,
    EndOfFile,
}

impl Kind {
    pub(crate) fn describe(self) -> KindInfo<'static> {
        const FIRST_CODE: u16 = 258;
        use KindInfo as Info;
        let info = match self {
            Kind::Program => Info::keyword("S_PROGRAM", "program"),
            Kind::Var => Info::keyword("S_VAR", "var"),
            Kind::Integer => Info::keyword("T_INTEGER", "integer"),
            Kind::Boolean => Info::keyword("T_BOOLEAN", "boolean"),
            Kind::Char => Info::keyword("T_CHAR", "char"),
            Kind::String => Info::keyword("T_STRING", "string"),
            Kind::Real => Info::keyword("T_REAL", "real"),
            Kind::Array => Info::keyword("T_ARRAY", "array"),
            Kind::Semaphore => Info::keyword("T_SEMAPHORE", "semaphore"),
            Kind::Dprocess => Info::keyword("T_DPROCESS", "dprocess"),
            Kind::Process => Info::keyword("S_PROCESS", "process"),
            Kind::Procedure => Info::keyword("S_PROCEDURE", "procedure"),
            Kind::Function => Info::keyword("S_FUNCTION", "function"),
            Kind::Return => Info::keyword("RETURN", "return"),
            Kind::Begin => Info::keyword("B_BEGIN", "begin"),
            Kind::End => Info::keyword("B_END", "end"),
            Kind::Cobegin => Info::keyword("B_COBEGIN", "cobegin"),
            Kind::Coend => Info::keyword("B_COEND", "coend"),
            Kind::Fork => Info::keyword("S_FORK", "fork"),
            Kind::Join => Info::keyword("JOIN", "join"),
            Kind::If => Info::keyword("IF", "if"),
            Kind::Then => Info::keyword("THEN", "then"),
            Kind::Else => Info::keyword("ELSE", "else"),
            Kind::While => Info::keyword("WHILE", "while"),
            Kind::Do => Info::keyword("DO", "do"),
            Kind::For => Info::keyword("FOR", "for"),
            Kind::To => Info::keyword("TO", "to"),
            Kind::Name => Info::new("IDENT", "id", TokenClass::Name),
            Kind::StringLiteral => Info::new("LITERAL", "text", TokenClass::String),
            Kind::IntegerLiteral => Info::new("L_INTEGER", "num", TokenClass::Integer),
            Kind::RealLiteral => Info::new("L_REAL", "decimal", TokenClass::Real),
            Kind::True => Info::keyword("L_BOOLEAN_TRUE", "true"),
            Kind::False => Info::keyword("L_BOOLEAN_FALSE", "false"),
            Kind::CharLiteral => Info::new("L_CHAR", "character", TokenClass::Character),
            Kind::Assign => Info::symbol("OP_ASSIGN", ":="),
            Kind::Less => Info::symbol("OP_REL_LT", "<"),
            Kind::Greater => Info::symbol("OP_REL_GT", ">"),
            Kind::LessEqual => Info::symbol("OP_REL_LTE", "<="),
            Kind::GreaterEqual => Info::symbol("OP_REL_GTE", ">="),
            Kind::Equal => Info::symbol("OP_REL_EQ", "=="),
            Kind::NotEqual => Info::symbol("OP_REL_NEQ", "!="),
            Kind::Not => Info::keyword("OP_NOT", "not"),
            Kind::And => Info::keyword("OP_AND", "and"),
            Kind::Or => Info::keyword("OP_OR", "or"),
            Kind::Plus => Info::symbol("OP_SUM", "+"),
            Kind::Minus => Info::symbol("OP_MINUS", "-"),
            Kind::Star => Info::symbol("OP_MULT", "*"),
            Kind::Slash => Info::symbol("OP_DIV", "/"),
            Kind::Percent => Info::symbol("OP_MOD", "%"),
            Kind::OpenParen => Info::symbol("PAR_IZDO", "("),
            Kind::CloseParen => Info::symbol("PAR_DCHO", ")"),
            Kind::OpenBracket => Info::symbol("CORCH_IZDO", "["),
            Kind::CloseBracket => Info::symbol("CORCH_DCHO", "]"),
            Kind::Comma => Info::symbol("DELIM_C", ","),
            Kind::Semicolon => Info::symbol("DELIM_PC", ";"),
            Kind::Colon => Info::symbol("DELIM_2P", ":"),
            Kind::Dot => Info::symbol("DELIM_P", "."),
            Kind::Dots => Info::symbol("DELIM_ARR", ".."),
            Kind::OpenAtomic => Info::symbol("ATOM_INI", "<<"),
            Kind::CloseAtomic => Info::symbol("ATOM_FIN", ">>"),
            Kind::Print => Info::keyword("PRINT", "print"),
            Kind::Wait => Info::keyword("SEM_WAIT", "WAIT"),
            Kind::Signal => Info::keyword("SEM_SIGNAL", "SIGNAL"),
            Kind::Sleep => Info::keyword("SLEEP", "sleep"),
            Kind::Invalid => return Info::new("ERROR", "error", TokenClass::Invalid),
            Kind::EndOfFile => return Info::new("EOF", "$", TokenClass::End),
        };
        info.with_code(FIRST_CODE + self as u16)
    }
}

pub(crate) struct Lexer<'a> {
    logos: logos::Lexer<'a, Kind>,
    /// The last two kinds, latest last: they tell a sign from a subtraction.
    recent: [Kind; 2],
}

impl Scanner<Kind> for Lexer<'_> {
    #[inline]
    fn next_token(&mut self, diagnostics: &mut Diagnostics) -> Option<Token<Kind>> {
        loop {
            let kind = match self.logos.next()? {
                Ok(Kind::IntegerLiteral) if self.logos.slice().len() > 9 => {
                    Some(self.long_integer(diagnostics))
                }
                Ok(Kind::StringLiteral) => Some(self.string(diagnostics)),
                Ok(Kind::CharLiteral) => Some(self.character(diagnostics)),
                Ok(Kind::Invalid) => self.comment(diagnostics),
                Ok(Kind::Slash) if self.logos.remainder().starts_with('/') => {
                    self.stray(diagnostics)
                }
                Ok(Kind::Slash) if self.logos.remainder().starts_with('*') => {
                    self.foreign_block_comment("*/", diagnostics)
                }
                Ok(Kind::OpenParen) if self.logos.remainder().starts_with('*') => {
                    self.foreign_block_comment("*)", diagnostics)
                }
                Err(()) => self.stray(diagnostics),
                Ok(kind) => Some(kind),
            };
            if let Some(kind) = kind {
                self.recent = [self.recent[1], kind];
                return Some(Token { kind, span: self.span() });
            }
        }
    }
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Lexer { logos: Kind::lexer(text), recent: [Kind::EndOfFile; 2] }
    }

    fn span(&self) -> Span {
        self.logos.span().into()
    }

    /// A literal has no sign, yet the lowest integer can only be written with one.
    fn long_integer(&self, diagnostics: &mut Diagnostics) -> Kind {
        const OPERAND_ENDS: EnumSet<Kind> =
            enum_set!(Kind::Name | Kind::IntegerLiteral | Kind::CloseParen | Kind::CloseBracket);
        let is_negated = self.recent[1] == Kind::Minus && !OPERAND_ENDS.contains(self.recent[0]);
        let (digits, limit) = (self.logos.slice(), i32::MAX as u64 + u64::from(is_negated));
        if digits.parse::<u64>().is_ok_and(|value| value <= limit) {
            return Kind::IntegerLiteral;
        }
        diagnostics
            .report(self.span(), SharedError::NumberTooLarge { number: Text::code(digits), limit });
        Kind::Invalid
    }

    /// Takes the text up to and with `closer`, or else all that is left.
    fn take_through(&mut self, closer: u8) -> bool {
        let rest = self.logos.remainder();
        let found = memchr::memchr(closer, rest.as_bytes());
        self.logos.bump(found.map_or_else(|| rest.trim_ascii_end().len(), |at| at + 1));
        found.is_some()
    }

    fn string(&mut self, diagnostics: &mut Diagnostics) -> Kind {
        if self.take_through(b'"') {
            return Kind::StringLiteral;
        }
        lexing::unclosed_string(self.logos.slice(), self.span(), diagnostics);
        Kind::Invalid
    }

    fn comment(&mut self, diagnostics: &mut Diagnostics) -> Option<Kind> {
        let opener = self.span();
        (!self.take_through(b'}')).then(|| {
            diagnostics.report(opener, SharedError::UnclosedComment);
            Kind::Invalid
        })
    }

    /// Skips a comment of C or Pascal. Without its `closer`, the opener is the tokens that it seems.
    #[cold]
    fn foreign_block_comment(
        &mut self,
        closer: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<Kind> {
        const LONGEST_ATTEMPT: usize = 2000;
        let rest = &self.logos.remainder().as_bytes()[1..];
        let near = &rest[..rest.len().min(LONGEST_ATTEMPT)];
        let Some(at) = memchr::memmem::find(near, closer.as_bytes()) else {
            return Some(if self.logos.slice() == "/" { Kind::Slash } else { Kind::OpenParen });
        };
        self.logos.bump(1);
        diagnostics
            .report(self.span(), SharedError::ForeignComment(Text::code(self.logos.slice())))
            .help(text!("write it as `{{ ... }}`", "escríbelo como `{{ ... }}`"));
        self.logos.bump(at + closer.len());
        None
    }

    fn character(&mut self, diagnostics: &mut Diagnostics) -> Kind {
        const LONGEST_ATTEMPT: usize = 80;
        let rest = self.logos.remainder().as_bytes();
        if matches!(rest, [only, b'\'', ..] if only.is_ascii() && *only != b'\n') {
            self.logos.bump(2);
            return Kind::CharLiteral;
        }
        let mut line = rest.iter().take(LONGEST_ATTEMPT).take_while(|&&byte| byte != b'\n');
        self.logos.bump(line.position(|&byte| byte == b'\'').map_or(0, |at| at + 1));
        diagnostics.report(self.span(), LamportError::BadCharacter);
        Kind::Invalid
    }

    #[cold]
    fn stray(&mut self, diagnostics: &mut Diagnostics) -> Option<Kind> {
        let (text, start) = (self.logos.source(), self.logos.span().start);
        let stray = if text[start..].starts_with("//") {
            lexing::foreign_comment(text, start, "{ ... }", diagnostics)
        } else {
            lexing::stray(text, start, diagnostics, |rest| hint(&text[..start], rest))
        };
        self.logos.bump((stray.span.end as usize).saturating_sub(self.logos.span().end));
        (!stray.is_blank).then_some(Kind::Invalid)
    }
}

fn hint(before: &str, rest: &str) -> Option<Text> {
    Some(match rest.as_bytes() {
        [b'_', ..] if before.ends_with("sem") => text!(
            "a semaphore is used with `WAIT s;` and `SIGNAL s;`",
            "un semáforo se usa con `WAIT s;` y `SIGNAL s;`"
        ),
        [b'=', ..] if before.ends_with(['+', '-', '*', '/', '%']) => {
            text!("write it in full: `i := i + 1;`", "escríbelo entero: `i := i + 1;`")
        }
        [b'=', ..] => {
            text!("assign with `:=`, and compare with `==`", "asigna con `:=` y compara con `==`")
        }
        [b'&' | b'|' | b'!', ..] => text!(
            "the logical operators are `and`, `or` and `not`",
            "los operadores lógicos son `and`, `or` y `not`"
        ),
        [b'}', ..] => text!(
            "this closes no comment: comments do not nest, and a block is `begin ... end`",
            "esto no cierra ningún comentario: los comentarios no se anidan y un bloque es `begin ... end`"
        ),
        _ => return None,
    })
}
