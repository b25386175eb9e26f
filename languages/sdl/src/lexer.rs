//! From text to tokens. Letter case is ignored, and numbers are names made of digits.

use enumset::EnumSetType;
use logos::Logos;
use pl1_core::{
    Diagnostics, KindInfo, Scanner, SharedError, Text, Token, TokenClass, lexing, text,
};

/// Defines [`Kind`] from the reserved words, and from each symbol with its spelling and its name.
macro_rules! kinds {
    (words { $($word:ident)* } symbols { $($symbol:ident $spelling:literal $name:literal,)* }) => {
        #[derive(Debug, EnumSetType, Logos)]
        #[logos(skip r"[ \t\n\x0b\x0c]+")]
        #[allow(clippy::upper_case_acronyms, reason = "SDL writes its reserved words in capitals")]
        pub(crate) enum Kind {
            $($word,)*
            $(#[token($spelling, ignore(case))] $symbol,)*
            #[regex("[A-Za-z0-9_.]+")] Name,
            Integer,
            Real,
            #[token("'")] String,
            /// Matches only the start of a note or a comment, which never reach the parser.
            #[regex(r"/\*|--")] Invalid,
            End,
        }

        impl Kind {
            pub(crate) fn describe(self) -> KindInfo<'static> {
                match self {
                    $(Kind::$word => KindInfo::keyword(stringify!($word), stringify!($word)),)*
                    $(Kind::$symbol => KindInfo::symbol($name, $spelling),)*
                    Kind::Name => KindInfo::new("NOMBRE", "name", TokenClass::Name),
                    Kind::Integer => KindInfo::new("ENTERO", "integer", TokenClass::Integer),
                    Kind::Real => KindInfo::new("REAL", "real", TokenClass::Real),
                    Kind::String => KindInfo::new("CAD", "string", TokenClass::String),
                    Kind::Invalid => KindInfo::new("INVALID", "invalid", TokenClass::Invalid),
                    Kind::End => KindInfo::new("EOF", "$", TokenClass::End),
                }
            }

            fn reserved(capitals: &str) -> Option<Kind> {
                match capitals {
                    $(stringify!($word) => Some(Kind::$word),)*
                    _ => None,
                }
            }
        }
    };
}

kinds! {
    words {
        ACTIVE ADDING ALTERNATIVE AND ANY AXIOMS BLOCK CALL CHANNEL COMMENT CONNECT CONSTANTS CREATE
        DCL DECISION DEFAULT ELSE ENDALTERNATIVE ENDBLOCK ENDCHANNEL ENDDECISION ENDENVIRONMENT
        ENDGENERATOR ENDMACRO ENDNEWTYPE ENDPROCEDURE ENDPROCESS ENDREFINEMENT ENDSELECT ENDSERVICE
        ENDSTATE ENDSUBSTRUCTURE ENDSYNTYPE ENDSYSTEM ENV ENVIRONMENT ESCRIBIR EXPORT EXPORTED
        EXTERNAL FI FPAR FROM GENERATOR IF IMPORT IMPORTED IN INHERITS INPUT JOIN LEER LITERALS
        MACRO MACRODEFINITION MACROID MAP MOD NAMECLASS NEWTYPE NEXTSTATE NONE NOT NOW OFFSPRING
        OPERATORS OR OUTPUT PARENT PRIORITY PROCEDURE PROCESS PROVIDED REFERENCED REFINEMENT REM
        RESET RETURN REVEALED SAVE SELECT SELF SENDER SERVICE SET SIGNAL SIGNALLIST SIGNALROUTE
        SIGNALSET START STATE STOP STRUCT SUBSTRUCTURE SYNONYM SYNTYPE SYSTEM TASK THEN TIMER TO
        TYPE VIA VIEW VIEWED WITH XOR
    }
    symbols {
        Assign ":=" "ASIGN", NotEqual "/=" "DIST", LessEqual "<=" "MENIG", GreaterEqual ">=" "MAYIG",
        Concat "//" "CONCAT", Implies "=>" "DOBLE_IMPL_1", LongImplies "==>" "DOBLE_IMPL_2",
        Arrow "->" "IMPL", InOut "IN/OUT" "INOUT", OpenStruct "(." "'(.'", CloseStruct ".)" "'.)'",
        OpenParen "(" "'('", CloseParen ")" "')'", Comma "," "','", Semicolon ";" "';'",
        Colon ":" "':'", Equal "=" "'='", Less "<" "'<'", Greater ">" "'>'", Plus "+" "'+'",
        Minus "-" "'-'", Star "*" "'*'", Slash "/" "'/'", Bang "!" "'!'", Percent "%" "'%'",
        Quote "\"" "'\"'",
    }
}

impl Kind {
    /// What a run of letters, digits, `_` and `.` is.
    pub(crate) fn of_word(word: &str) -> Kind {
        let points = word.bytes().filter(|&byte| byte == b'.').count();
        if points < word.len()
            && points <= 1
            && word.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
        {
            return if points == 0 { Kind::Integer } else { Kind::Real };
        }
        Kind::reserved(&word.to_ascii_uppercase()).unwrap_or(Kind::Name)
    }

    pub(crate) fn is_reserved(self) -> bool {
        self.describe().class == TokenClass::Keyword
    }
}

pub(crate) struct Lexer<'a>(logos::Lexer<'a, Kind>);

impl Scanner<Kind> for Lexer<'_> {
    fn next_token(&mut self, diagnostics: &mut Diagnostics) -> Option<Token<Kind>> {
        loop {
            let kind = match self.0.next()? {
                Ok(Kind::Name) => Some(Kind::of_word(self.0.slice())),
                Ok(Kind::String) => Some(self.string(diagnostics)),
                Ok(Kind::Invalid) => self.comment(diagnostics),
                Ok(kind) => Some(kind),
                Err(()) => lexing::take_stray(&mut self.0, Kind::Invalid, diagnostics, hint),
            };
            if let Some(kind) = kind {
                return Some(Token { kind, span: self.0.span().into() });
            }
        }
    }
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Lexer(Kind::lexer(text))
    }

    /// A quote inside a string is doubled.
    fn string(&mut self, diagnostics: &mut Diagnostics) -> Kind {
        while let Some(quote) = memchr::memchr(b'\'', self.0.remainder().as_bytes()) {
            self.0.bump(quote + 1);
            if !self.0.remainder().starts_with('\'') {
                return Kind::String;
            }
            self.0.bump(1);
        }
        self.0.bump(self.0.remainder().trim_ascii_end().len());
        lexing::unclosed_string(self.0.slice(), self.0.span().into(), diagnostics);
        Kind::Invalid
    }

    fn comment(&mut self, diagnostics: &mut Diagnostics) -> Option<Kind> {
        let (opener, rest) = (self.0.span().into(), self.0.remainder());
        let length = if self.0.slice() == "--" {
            Some(lexing::line_length(rest))
        } else {
            rest.find("*/").map(|at| at + 2)
        };
        self.0.bump(length.unwrap_or(rest.trim_ascii_end().len()));
        length.is_none().then(|| {
            diagnostics.report(opener, SharedError::UnclosedComment);
            Kind::Invalid
        })
    }
}

fn hint(_: &str, rest: &str) -> Option<Text> {
    Some(match rest.as_bytes() {
        [b'[' | b']', ..] => text!("an element is written `a(i)`", "un elemento se escribe `a(i)`"),
        [b'&' | b'|', ..] => text!(
            "the logical operators are `AND`, `OR` and `NOT`",
            "los operadores lógicos son `AND`, `OR` y `NOT`"
        ),
        [b'{' | b'}', ..] => text!(
            "a struct value is written `(. a, b .)`",
            "un valor de estructura se escribe `(. a, b .)`"
        ),
        _ => return None,
    })
}
