//! The scanner: the course's transition table, walked by the core's loop.

use pl1_core::automaton::Arrival::{Accept, AcceptBefore, Continue, Reject};
use pl1_core::automaton::{Automaton, Scan};
use pl1_core::{Diagnostics, KindId, Scanner, Span, Text, Token, lexing, text};

use crate::errors::MicroError;

pl1_core::tokens! {
    pub(crate) enum Kind {
        Inicio:         keyword("INICIO", "inicio"),
        Fin:            keyword("FIN", "fin"),
        Leer:           keyword("LEER", "leer"),
        Escribir:       keyword("ESCRIBIR", "escribir"),
        Id:             class(Name, "ID", "ID"),
        Constante:      class(Integer, "CONSTANTE", "CONSTANTE"),
        ParenIzquierdo: symbol("PARENIZQUIERDO", "("),
        ParenDerecho:   symbol("PARENDERECHO", ")"),
        PuntoYComa:     symbol("PUNTOYCOMA", ";"),
        Coma:           symbol("COMA", ","),
        Asignacion:     symbol("ASIGNACION", ":="),
        Suma:           symbol("SUMA", "+"),
        Resta:          symbol("RESTA", "-"),
        Fdt:            class(End, "FDT", "FDT"),
        ErrorLexico:    class(Invalid, "ERRORLEXICO", "ERRORLEXICO"),
    }
}

const FINAL: &[u8] = &[14; 13];

#[rustfmt::skip]
static AUTOMATON: Automaton = Automaton {
    columns: &["L", "D", "+", "-", "(", ")", ",", ";", ":", "=", "fdt", "sp", "otro"],
    column_of,
    rows: &[
        //                         L   D   +   -   (   )   ,   ;   :   = fdt  sp otro
        /*  0 */ (Continue,     &[ 1,  3,  5,  6,  7,  8,  9, 10, 11, 14, 13,  0, 14]),
        /*  1 */ (Continue,     &[ 1,  1,  2,  2,  2,  2,  2,  2,  2,  2,  2,  2,  2]),
        /*  2 */ (AcceptBefore, FINAL),
        /*  3 */ (Continue,     &[ 4,  3,  4,  4,  4,  4,  4,  4,  4,  4,  4,  4,  4]),
        /*  4 */ (AcceptBefore, FINAL),
        /*  5 */ (Accept,       FINAL),
        /*  6 */ (Accept,       FINAL),
        /*  7 */ (Accept,       FINAL),
        /*  8 */ (Accept,       FINAL),
        /*  9 */ (Accept,       FINAL),
        /* 10 */ (Accept,       FINAL),
        /* 11 */ (Continue,     &[14, 14, 14, 14, 14, 14, 14, 14, 14, 12, 14, 14, 14]),
        /* 12 */ (Accept,       FINAL),
        /* 13 */ (Accept,       FINAL),
        /* 14 */ (Reject,       FINAL),
    ],
};

#[inline]
fn column_of(character: Option<char>) -> usize {
    match character {
        Some('A'..='Z' | 'a'..='z') => 0,
        Some('0'..='9') => 1,
        Some('+') => 2,
        Some('-') => 3,
        Some('(') => 4,
        Some(')') => 5,
        Some(',') => 6,
        Some(';') => 7,
        Some(':') => 8,
        Some('=') => 9,
        None => 10,
        Some(' ' | '\t'..='\r') => 11,
        Some(_) => 12,
    }
}

/// The token of a final state. The table reads a reserved word as a name, so it is looked up here.
fn kind_of(state: u8, lexeme: &str) -> Kind {
    match state {
        2 => Kind::keyword(lexeme).unwrap_or(Kind::Id),
        4 => Kind::Constante,
        5 => Kind::Suma,
        6 => Kind::Resta,
        7 => Kind::ParenIzquierdo,
        8 => Kind::ParenDerecho,
        9 => Kind::Coma,
        10 => Kind::PuntoYComa,
        12 => Kind::Asignacion,
        13 => Kind::Fdt,
        _ => Kind::ErrorLexico,
    }
}

pub(crate) fn scan(text: &str) -> Scan {
    AUTOMATON.scan(text, |state, lexeme| KindId::of(kind_of(state, lexeme)))
}

pub(crate) struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// The table rejects one character at a time, but `//` or `: =` is one mistake, reported up to here.
    reported_until: usize,
}

impl Scanner<Kind> for Lexer<'_> {
    #[inline]
    fn next_token(&mut self, diagnostics: &mut Diagnostics) -> Option<Token<Kind>> {
        let (state, span) = AUTOMATON.walk(self.text, self.at, |_| {});
        let kind = kind_of(state, &self.text[span.range()]);
        self.at = span.range().end;
        if kind == Kind::ErrorLexico && span.range().start >= self.reported_until {
            self.reported_until = self.report(span, diagnostics);
        }
        (kind != Kind::Fdt).then_some(Token { kind, span })
    }
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Lexer { text, at: 0, reported_until: 0 }
    }

    /// Reports the mistake that starts at `span`, and tells where it ends.
    #[cold]
    fn report(&self, span: Span, diagnostics: &mut Diagnostics) -> usize {
        let start = span.range().start;
        let rest = &self.text[start..];
        let length = if rest.starts_with([':', '=']) {
            diagnostics.report(span, MicroError::HalfAssignment(Text::code(&rest[..1])));
            rest.len() - rest.trim_start_matches([':', '=', ' ']).len()
        } else if rest.starts_with("//") || rest.starts_with("/*") {
            diagnostics.report(Span::from(start..start + 2), MicroError::Comment);
            let block = || rest.find("*/").map_or(rest.len(), |end| end + 2);
            if rest.starts_with("//") { lexing::line_length(rest) } else { block() }
        } else if let Some(length) = braced_comment(rest) {
            diagnostics.report(span, MicroError::Comment);
            length
        } else {
            lexing::stray(self.text, start, diagnostics, hint).span.range().len()
        };
        start + length
    }
}

/// The length of the Pascal comment that `rest` starts with. Braces around statements are not one.
fn braced_comment(rest: &str) -> Option<usize> {
    let inside = rest.strip_prefix('{')?;
    inside.find(['{', '}', ';']).filter(|&at| inside[at..].starts_with('}')).map(|at| at + 2)
}

fn hint(rest: &str) -> Option<Text> {
    Some(match rest.as_bytes() {
        [b'*' | b'/' | b'%' | b'^' | b'<' | b'>', ..] => {
            text!(
                "the only operators of Micro are `+` and `-`",
                "los únicos operadores de Micro son `+` y `-`"
            )
        }
        [b'.', b'0'..=b'9', ..] | [b'"' | b'\'', ..] => {
            text!(
                "the only values of Micro are whole numbers",
                "los únicos valores de Micro son los números enteros"
            )
        }
        [b'{' | b'}', ..] => text!(
            "Micro has no braces: the statements go between `inicio` and `fin`",
            "Micro no tiene llaves: las sentencias van entre `inicio` y `fin`"
        ),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    /// The tokens as the prose of the language states them, with no table.
    fn by_definition(mut rest: &str) -> Vec<(Kind, &str)> {
        let mut tokens = Vec::new();
        while let Some(first) = rest.chars().next() {
            let run =
                |belongs: fn(char) -> bool| rest.len() - rest.trim_start_matches(belongs).len();
            let (otherwise, length) = match first {
                _ if first.is_ascii_alphabetic() => (Kind::Id, run(|c| c.is_ascii_alphanumeric())),
                _ if first.is_ascii_digit() => (Kind::Constante, run(|c| c.is_ascii_digit())),
                _ => (Kind::ErrorLexico, if rest.starts_with(":=") { 2 } else { first.len_utf8() }),
            };
            let (lexeme, after) = rest.split_at(length);
            let spells =
                |kind: &Kind| kind.describe().is_fixed() && kind.describe().terminal == lexeme;
            if !" \t\n\x0b\x0c\r".contains(first) {
                tokens.push((
                    enumset::EnumSet::all().iter().find(spells).unwrap_or(otherwise),
                    lexeme,
                ));
            }
            rest = after;
        }
        tokens
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn the_table_gives_the_tokens_of_the_definition(
            text in "(inicio|fin|leer|escribir|FDT|:=|[a-cZ0-2]|[-+(),;:= \t\n]|[_/*ñ“\x0b]){0,40}"
        ) {
            let (mut lexer, mut diagnostics) = (Lexer::new(&text), Diagnostics::default());
            let tokens = std::iter::from_fn(|| lexer.next_token(&mut diagnostics));
            let by_table: Vec<_> = tokens.map(|token| (token.kind, &text[token.span.range()])).collect();
            prop_assert_eq!(&by_table, &by_definition(&text));

            let accepted: Vec<_> = scan(&text).transitions.iter().filter_map(|step| step.accepted).collect();
            let kinds = by_table.iter().map(|&(kind, _)| kind).chain([Kind::Fdt]);
            prop_assert_eq!(accepted, kinds.map(KindId::of).collect::<Vec<_>>());
        }
    }
}
