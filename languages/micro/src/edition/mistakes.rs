//! Tells what the writer of an invalid token meant.

use enumset::{EnumSet, enum_set};
use pl1_core::{Diagnostics, SharedError, Span, Text, Token, lexing, text};

use super::dialect::Dialect;
use super::tokens::Kind::{self, *};
use crate::errors::MicroError;

/// How the editions and other languages assign, the longer spellings first.
const ASSIGNMENTS: &[&str] =
    &[": =", "< -", "< =", "< <", ":=", "<-", "<=", "<<", "==", "←", "=", ":", "<"];

/// After one of these, a name is not the target of an assignment.
const INSIDE_STATEMENT: EnumSet<Kind> = enum_set!(
    ParenIzquierdo
        | Coma
        | Asignacion
        | Suma
        | Resta
        | Multiplicacion
        | Division
        | Modulo
        | Declarar
);

pub(super) struct Mistakes<'a> {
    dialect: &'a Dialect,
    text: &'a str,
    /// The kinds of the last two tokens, the later one last.
    recent: [Kind; 2],
    /// A string or a foreign comment has several invalid tokens, but is one mistake that ends here.
    reported_until: usize,
}

impl<'a> Mistakes<'a> {
    pub(super) fn new(dialect: &'a Dialect, text: &'a str) -> Self {
        Mistakes { dialect, text, recent: [Fdt; 2], reported_until: 0 }
    }

    /// Is shown every token, and reports the invalid ones.
    #[inline]
    pub(super) fn see(&mut self, token: Token<Kind>, diagnostics: &mut Diagnostics) {
        if token.kind == ErrorLexico && token.span.range().start >= self.reported_until {
            self.reported_until = self.report(token.span, diagnostics);
        }
        self.recent = [self.recent[1], token.kind];
    }

    /// Reports the mistake in the token at `span`, and tells where it ends.
    #[cold]
    fn report(&self, span: Span, diagnostics: &mut Diagnostics) -> usize {
        let lexeme = &self.text[span.range()];
        if lexeme.starts_with(|c: char| c.is_ascii_digit()) {
            lexing::malformed_number(lexeme, span, diagnostics);
            return span.range().end;
        }
        let name_length = lexeme.bytes().take_while(u8::is_ascii_alphanumeric).count();
        let start = span.range().start + name_length;
        let rest = &self.text[start..];
        let follows_target = match self.recent {
            [_, before] if name_length > 0 => !INSIDE_STATEMENT.contains(before),
            [before, last] => last == Id && !INSIDE_STATEMENT.contains(before),
        };
        let is_on_own_line = self.text[..start].trim_end_matches([' ', '\t']).ends_with('\n');
        if follows_target
            && !is_on_own_line
            && let Some(written) = ASSIGNMENTS.iter().find(|it| rest.starts_with(**it))
        {
            let own = Text::code(self.dialect.spelling(Asignacion));
            let fault = MicroError::ForeignAssignment { written: Text::code(written), own };
            diagnostics.report(Span::from(start..start + written.len()), fault);
            start + written.len()
        } else if name_length == 0
            && let Some(opener) = foreign_comment(rest)
        {
            let at = Span::from(start..start + opener.len());
            match &self.dialect.comment {
                Some(own) => diagnostics
                    .report(at, SharedError::ForeignComment(Text::code(opener)))
                    .help(comment_advice(own)),
                None => diagnostics.report(at, MicroError::Comment),
            };
            start + lexing::line_length(rest)
        } else {
            lexing::stray(self.text, start, diagnostics, |rest| self.hint(rest)).span.range().end
        }
    }

    fn hint(&self, rest: &str) -> Option<Text> {
        let spelt = |kind| Text::code(self.dialect.spelling(kind));
        Some(match rest.as_bytes() {
            [b'.', b'0'..=b'9', ..] | [b'"' | b'\'', ..] => only_whole_numbers(),
            [b';' | b'.', ..] if self.recent[1] == Fin => nothing_after(self.dialect),
            [b';' | b'.', ..] => text!(
                "in this edition a statement ends with {}",
                "en esta edición una sentencia termina en {}",
                spelt(Terminador)
            ),
            [b'=' | b':' | b'<', ..]
                if self.recent[0] == Declarar || self.recent[1] == Declarar =>
            {
                one_name_and_no_value(self.dialect)
            }
            [b'*' | b'/' | b'%' | b'^' | b'<' | b'>', ..] => {
                let operators = Suma | Resta | Multiplicacion | Division | Modulo;
                let own = operators.iter().filter(|&kind| self.dialect.has(kind)).map(spelt);
                text!(
                    "in this edition an operator is {}",
                    "en esta edición un operador es {}",
                    Text::either(own.clone())
                )
            }
            [b'{' | b'}', ..] => text!(
                "Micro has no braces: the program goes between {} and {}",
                "Micro no tiene llaves: el programa va entre {} y {}",
                spelt(Inicio),
                spelt(Fin)
            ),
            _ => return None,
        })
    }
}

/// What starts the comment of another edition at the start of `rest`. A `#` among other bad
/// characters is just one more of them.
fn foreign_comment(rest: &str) -> Option<&'static str> {
    let opener = ["//", "##", "#"].into_iter().find(|opener| rest.starts_with(opener))?;
    let starts_words = |c: char| c == ' ' || c.is_alphanumeric() || !c.is_ascii();
    rest[opener.len()..].starts_with(starts_words).then_some(opener)
}

pub(super) fn comment_advice(own: &str) -> Text {
    text!(
        "in this edition a comment starts with `{own}` and ends with its line",
        "en esta edición un comentario empieza con `{own}` y termina con su línea"
    )
}

pub(super) fn only_whole_numbers() -> Text {
    text!(
        "the only values of Micro are whole numbers",
        "los únicos valores de Micro son los números enteros"
    )
}

pub(super) fn nothing_after(dialect: &Dialect) -> Text {
    let end = dialect.spelling(Fin);
    text!("nothing comes after `{end}`", "después de `{end}` no va nada")
}

pub(super) fn one_name_and_no_value(dialect: &Dialect) -> Text {
    let keyword = dialect.spelling(Declarar);
    let terminator = dialect.spelling(Terminador);
    text!(
        "a declaration has one name, and no type or value: `{keyword} a{terminator}`",
        "una declaración lleva un solo nombre, sin tipo ni valor: `{keyword} a{terminator}`"
    )
}
