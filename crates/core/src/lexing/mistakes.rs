//! Telling a student about text that starts no token.

use crate::{Diagnostics, SharedError, Span, Text, text};

const TYPOGRAPHIC_QUOTES: [char; 8] = ['“', '”', '„', '‘', '’', '«', '»', '´'];

/// Text that starts no token, once it has been reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stray {
    /// All that belongs to the one mistake.
    pub span: Span,
    /// Whether it only stands for white space, so that the parser is better off without it.
    pub is_blank: bool,
}

/// Reports the character at `start`. `hint` gives the language's own advice, from the text that
/// starts there.
pub fn stray(
    text: &str,
    start: usize,
    diagnostics: &mut Diagnostics,
    hint: impl FnOnce(&str) -> Option<Text>,
) -> Stray {
    let rest = &text[start..];
    let first = rest.chars().next().unwrap_or(' ');
    let span = Span::from(start..start + extent(first, rest));
    let at = Span::from(start..(start + first.len_utf8()).min(text.len()));
    diagnostics
        .report(at, SharedError::StrayCharacter(describe(first)))
        .help_with(|| hint(rest).or_else(|| advice(first)));
    Stray { span, is_blank: is_blank(first) }
}

/// Reports a `//` comment at `start`, in a language whose comments look like `instead`.
pub fn foreign_comment(
    text: &str,
    start: usize,
    instead: &str,
    diagnostics: &mut Diagnostics,
) -> Stray {
    let fault = SharedError::ForeignComment(Text::code("//"));
    let help = text!("write it as `{instead}`", "escríbelo como `{instead}`");
    diagnostics.report(Span::from(start..start + 2), fault).help(help);
    Stray { span: Span::from(start..start + line_length(&text[start..])), is_blank: true }
}

/// Reports `string`, which runs from its opening quote to where the lexer gave up.
#[cold]
pub fn unclosed_string(string: &str, span: Span, diagnostics: &mut Diagnostics) {
    let first_line = Span { start: span.start, end: span.start + line_length(string) as u32 };
    diagnostics.report(first_line, SharedError::UnclosedString).help_with(|| {
        let quote = describe(string.chars().find(|c| TYPOGRAPHIC_QUOTES.contains(c))?);
        Some(text!(
            "{quote} does not close it: type a straight quote",
            "{quote} no la cierra: escribe una comilla recta"
        ))
    });
}

/// How many bytes of letters or decimals are stuck to some digits, given the `rest` of the text
/// after them. That is 2 in `12ab` and in `12.5`, and 0 after a well-formed whole number.
#[inline]
pub fn number_excess(rest: &str) -> usize {
    let word = |from: usize| rest.bytes().skip(from).take_while(u8::is_ascii_alphanumeric).count();
    match rest.as_bytes() {
        [b'.', b'0'..=b'9', ..] => 1 + word(1),
        _ => word(0),
    }
}

/// Reports `number`, which has letters, decimals or a leading zero.
#[cold]
pub fn malformed_number(number: &str, span: Span, diagnostics: &mut Diagnostics) {
    let help = if number.contains(|c: char| c.is_ascii_alphabetic()) {
        text!("a name cannot start with a digit", "un nombre no puede empezar por un dígito")
    } else if number.contains('.') {
        text!("this language has only whole numbers", "este lenguaje solo tiene números enteros")
    } else {
        text!("a number has no leading zeros", "un número no lleva ceros a la izquierda")
    };
    diagnostics.report(span, SharedError::MalformedNumber(Text::code(number))).help(help);
}

/// The length of the first line of `text`.
pub fn line_length(text: &str) -> usize {
    memchr::memchr(b'\n', text.as_bytes()).unwrap_or(text.len())
}

/// Whether `c` is invisible, and yet not white space to a lexer.
pub fn is_blank(c: char) -> bool {
    !c.is_ascii()
        && (c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}' | '\u{ad}'))
}

/// Some systems store `á` as an `a` and then one of these.
fn is_accent(c: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&c)
}

/// How many bytes of `rest` one mistake covers. It is a whole string in the wrong quotes, the rest
/// of a word, or a run of the same character.
fn extent(first: char, rest: &str) -> usize {
    const LONGEST_STRING: usize = 200;
    let run = |belongs: &dyn Fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
    if TYPOGRAPHIC_QUOTES.contains(&first) || matches!(first, '\'' | '"' | '`') {
        let closes = |c: char| c == first || c == '"' || TYPOGRAPHIC_QUOTES.contains(&c);
        let line = rest.char_indices().skip(1).take(LONGEST_STRING).take_while(|&(_, c)| c != '\n');
        let mut closers = line.filter(|&(_, c)| closes(c));
        closers.next().map_or(first.len_utf8(), |(at, closer)| at + closer.len_utf8())
    } else if is_blank(first) {
        run(&|c| is_blank(c) || c == ' ')
    } else if first.is_alphabetic() || first == '_' || is_accent(first) {
        run(&|c| c.is_alphanumeric() || c == '_' || is_accent(c))
    } else {
        run(&|c| c == first)
    }
}

/// A character as a message shows it, with a name for those that look like others.
pub fn describe(c: char) -> Text {
    let point = format!("U+{:04X}", u32::from(c));
    match c {
        '\u{a0}' | '\u{202f}' => {
            text!("{point} (a non-breaking space)", "{point} (un espacio de no separación)")
        }
        _ if is_blank(c) => text!("{point} (an invisible space)", "{point} (un espacio invisible)"),
        _ if is_accent(c) => text!("{point} (an accent)", "{point} (una tilde)"),
        _ if c.is_control() => {
            text!("{point} (a control character)", "{point} (un carácter de control)")
        }
        _ if TYPOGRAPHIC_QUOTES.contains(&c) => {
            text!("`{c}` (a typographic quote)", "`{c}` (una comilla tipográfica)")
        }
        '–' | '—' | '−' => {
            text!("`{c}` (a typographic dash)", "`{c}` (un guion tipográfico)")
        }
        _ => text!("`{c}`", "`{c}`"),
    }
}

fn advice(c: char) -> Option<Text> {
    Some(match c {
        _ if is_blank(c) => text!(
            "it often comes with text pasted from a PDF: delete it and type a plain space",
            "suele venir en texto pegado de un PDF: bórralo y escribe un espacio normal"
        ),
        _ if TYPOGRAPHIC_QUOTES.contains(&c) => text!(
            "it often comes with text pasted from a PDF: type straight quotes instead",
            "suele venir en texto pegado de un PDF: escribe comillas rectas en su lugar"
        ),
        '–' | '—' | '−' => text!("a minus is written `-`", "el signo menos se escribe `-`"),
        '_' => text!("a name has only letters and digits", "un nombre solo tiene letras y dígitos"),
        _ if c.is_alphabetic() || is_accent(c) => text!(
            "names and keywords use only ASCII letters: no accents and no `ñ`",
            "los nombres y las palabras reservadas solo usan letras ASCII: sin tildes ni `ñ`"
        ),
        _ => return None,
    })
}
