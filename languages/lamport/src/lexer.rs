//! From text to tokens. logos recognises them; this file says what is wrong with the rest.

use enumset::{EnumSet, enum_set};
use logos::Logos;
use pl1_core::{Diagnostics, KindInfo, Scanner, SharedError, Span, Text, Token, lexing, text};

use crate::lexemes;

pl1_core::tokens! {
    /// The kinds of token, in the order of the course's codes.
    #[logos(skip r"[ \t\n\x0b\x0c]+")]
    pub(crate) enum Kind {
        Program:        keyword("S_PROGRAM", "program"),
        Var:            keyword("S_VAR", "var"),
        Integer:        keyword("T_INTEGER", "integer"),
        Boolean:        keyword("T_BOOLEAN", "boolean"),
        Char:           keyword("T_CHAR", "char"),
        String:         keyword("T_STRING", "string"),
        Real:           keyword("T_REAL", "real"),
        Array:          keyword("T_ARRAY", "array"),
        Semaphore:      keyword("T_SEMAPHORE", "semaphore"),
        Dprocess:       keyword("T_DPROCESS", "dprocess"),
        Process:        keyword("S_PROCESS", "process"),
        Procedure:      keyword("S_PROCEDURE", "procedure"),
        Function:       keyword("S_FUNCTION", "function"),
        Return:         keyword("RETURN", "return"),
        Begin:          keyword("B_BEGIN", "begin"),
        End:            keyword("B_END", "end"),
        Cobegin:        keyword("B_COBEGIN", "cobegin"),
        Coend:          keyword("B_COEND", "coend"),
        Fork:           keyword("S_FORK", "fork"),
        Join:           keyword("JOIN", "join"),
        If:             keyword("IF", "if"),
        Then:           keyword("THEN", "then"),
        Else:           keyword("ELSE", "else"),
        While:          keyword("WHILE", "while"),
        Do:             keyword("DO", "do"),
        For:            keyword("FOR", "for"),
        To:             keyword("TO", "to"),
        #[regex("[A-Za-z][A-Za-z0-9]*")]
        Name:           class(Name, "IDENT", "id"),
        #[token("\"")]
        StringLiteral:  class(String, "LITERAL", "text"),
        #[regex("[0-9]+")]
        IntegerLiteral: class(Integer, "L_INTEGER", "num"),
        #[regex(r"[0-9]+\.[0-9]+")]
        RealLiteral:    class(Real, "L_REAL", "decimal"),
        True:           keyword("L_BOOLEAN_TRUE", "true"),
        False:          keyword("L_BOOLEAN_FALSE", "false"),
        #[token("'")]
        CharLiteral:    class(Character, "L_CHAR", "character"),
        Assign:         symbol("OP_ASSIGN", ":="),
        Less:           symbol("OP_REL_LT", "<"),
        Greater:        symbol("OP_REL_GT", ">"),
        LessEqual:      symbol("OP_REL_LTE", "<="),
        GreaterEqual:   symbol("OP_REL_GTE", ">="),
        Equal:          symbol("OP_REL_EQ", "=="),
        NotEqual:       symbol("OP_REL_NEQ", "!="),
        Not:            keyword("OP_NOT", "not"),
        And:            keyword("OP_AND", "and"),
        Or:             keyword("OP_OR", "or"),
        Plus:           symbol("OP_SUM", "+"),
        Minus:          symbol("OP_MINUS", "-"),
        Star:           symbol("OP_MULT", "*"),
        Slash:          symbol("OP_DIV", "/"),
        Percent:        symbol("OP_MOD", "%"),
        OpenParen:      symbol("PAR_IZDO", "("),
        CloseParen:     symbol("PAR_DCHO", ")"),
        OpenBracket:    symbol("CORCH_IZDO", "["),
        CloseBracket:   symbol("CORCH_DCHO", "]"),
        Comma:          symbol("DELIM_C", ","),
        Semicolon:      symbol("DELIM_PC", ";"),
        Colon:          symbol("DELIM_2P", ":"),
        Dot:            symbol("DELIM_P", "."),
        Dots:           symbol("DELIM_ARR", ".."),
        OpenAtomic:     symbol("ATOM_INI", "<<"),
        CloseAtomic:    symbol("ATOM_FIN", ">>"),
        Print:          keyword("PRINT", "print"),
        Wait:           keyword("SEM_WAIT", "WAIT"),
        Signal:         keyword("SEM_SIGNAL", "SIGNAL"),
        Sleep:          keyword("SLEEP", "sleep"),

        /// Matches only the start of a comment, which never reaches the parser.
        #[token("{")]
        Invalid:        class(Invalid, "ERROR", "error"),
        EndOfFile:      class(End, "EOF", "$"),
    }
}

impl Kind {
    fn valid_if(self, is_right: bool) -> Kind {
        if is_right { self } else { Kind::Invalid }
    }

    /// Like `describe`, with the number that the course gives each real token.
    pub(crate) fn with_code(self) -> KindInfo<'static> {
        const FIRST_CODE: u16 = 258;
        match self {
            Kind::Invalid | Kind::EndOfFile => self.describe(),
            _ => self.describe().with_code(FIRST_CODE + self as u16),
        }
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
                Ok(Kind::Name) => Kind::keyword(self.logos.slice()).or(Some(Kind::Name)),
                Ok(Kind::IntegerLiteral) if self.logos.slice().len() > 9 => {
                    let fits = lexemes::integer(&self.logos, self.is_after_a_sign(), diagnostics);
                    Some(Kind::IntegerLiteral.valid_if(fits))
                }
                Ok(kind @ Kind::StringLiteral) => {
                    Some(kind.valid_if(lexemes::string(&mut self.logos, diagnostics)))
                }
                Ok(kind @ Kind::CharLiteral) => {
                    Some(kind.valid_if(lexemes::character(&mut self.logos, diagnostics)))
                }
                Ok(Kind::Invalid) => {
                    (!lexemes::comment(&mut self.logos, "}", diagnostics)).then_some(Kind::Invalid)
                }
                Ok(Kind::Slash) if self.logos.remainder().starts_with('/') => {
                    lexing::take_foreign_comment(&mut self.logos, "{ ... }", diagnostics)
                }
                Ok(Kind::Slash) if self.logos.remainder().starts_with('*') => {
                    self.foreign_block_comment("*/", diagnostics)
                }
                Ok(Kind::OpenParen) if self.logos.remainder().starts_with('*') => {
                    self.foreign_block_comment("*)", diagnostics)
                }
                Err(()) => lexing::take_stray(&mut self.logos, Kind::Invalid, diagnostics, hint),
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

    fn is_after_a_sign(&self) -> bool {
        const OPERAND_ENDS: EnumSet<Kind> =
            enum_set!(Kind::Name | Kind::IntegerLiteral | Kind::CloseParen | Kind::CloseBracket);
        self.recent[1] == Kind::Minus && !OPERAND_ENDS.contains(self.recent[0])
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
