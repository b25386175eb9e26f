//! Cuts BNF, as people type it, into words.

use pl1_core::{Diagnostics, SharedError, Source, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Name,
    Operator,
    Quoted,
    /// `<like this>`
    Angled,
    Arrow,
    Bar,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'a> {
    pub(super) form: Form,
    /// Without its quotes or angles.
    pub(super) text: &'a str,
    pub(super) span: Span,
    pub(super) starts_line: bool,
}

impl Word<'_> {
    pub(super) fn is(&self, operator: &str) -> bool {
        self.form == Form::Operator && self.text == operator
    }
}

const ARROWS: [&str; 6] = ["::=", "-->", "->", "→", "⟶", "⇒"];
const PRIMES: [char; 3] = ['\'', '’', '′'];
const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];

pub(super) fn words<'a>(source: &'a Source, diagnostics: &mut Diagnostics) -> Vec<Word<'a>> {
    let (mut words, mut rest, mut starts_line) = (Vec::new(), source.text(), true);
    loop {
        let trimmed = rest.trim_start();
        starts_line |= rest[..rest.len() - trimmed.len()].contains('\n');
        rest = trimmed;
        if rest.is_empty() {
            return words;
        }
        if let Some(length) = comment_length(rest, starts_line) {
            if rest.starts_with("/*") && !rest[2..length].ends_with("*/") {
                diagnostics.report(source.span_of(&rest[..2]), SharedError::UnclosedComment);
            }
            rest = &rest[length..];
            continue;
        }
        let (form, text, length) = word(rest);
        let span = source.span_of(&rest[..length]);
        let is_lone_quote = form == Form::Operator && rest.starts_with(['"', '“']);
        if is_lone_quote && rest[length..].starts_with(|c: char| !c.is_whitespace()) {
            diagnostics.report(span, SharedError::UnclosedString);
        }
        words.push(Word { form, text, span, starts_line: std::mem::take(&mut starts_line) });
        rest = &rest[length..];
    }
}

/// After a rule, `#` and `//` could be terminals, so there they need a space and then a word.
fn comment_length(rest: &str, starts_line: bool) -> Option<usize> {
    if let Some(inside) = rest.strip_prefix("/*") {
        return Some(inside.find("*/").map_or(rest.len(), |end| end + 4));
    }
    let after = rest.strip_prefix("//").or(rest.strip_prefix('#'))?.trim_start_matches('/');
    let is_prose =
        after.strip_prefix(' ').is_some_and(|prose| prose.starts_with(char::is_alphanumeric));
    (starts_line || is_prose).then(|| pl1_core::lexing::line_length(rest))
}

/// The form and text of the word that starts `rest`, and how much of `rest` it takes.
fn word(rest: &str) -> (Form, &str, usize) {
    const LONGEST: usize = 80;
    let plain = |form, length: usize| (form, &rest[..length], length);
    let first = rest.chars().next().unwrap_or(' ');
    let ahead = || rest.char_indices().skip(1).take(LONGEST).take_while(|&(_, c)| c != '\n');
    let enclosed = |form, (at, closer): (usize, char)| {
        (form, &rest[first.len_utf8()..at], at + closer.len_utf8())
    };
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    if let Some(arrow) = ARROWS.iter().find(|&arrow| rest.starts_with(arrow)) {
        return plain(Form::Arrow, arrow.len());
    }
    if let Some(&(_, closer)) = QUOTES.iter().find(|&&(opener, _)| opener == first)
        && let Some(end) = ahead()
            .find(|&(_, c)| c == closer)
            .filter(|_| !rest[first.len_utf8()..].starts_with(' '))
    {
        return enclosed(Form::Quoted, end);
    }
    if first == '<'
        && rest[1..].starts_with(char::is_alphabetic)
        && let Some(end @ (_, '>')) =
            ahead().find(|&(_, c)| !is_name(c) && !matches!(c, ' ' | '-') && !PRIMES.contains(&c))
    {
        return enclosed(Form::Angled, end);
    }
    if is_name(first) || (matches!(first, '#' | '%') && rest[1..].starts_with(char::is_alphabetic))
    {
        let goes_on = |&(at, c): &(usize, char)| {
            is_name(c) || PRIMES.contains(&c) || (c == '-' && rest[at + 1..].starts_with(is_name))
        };
        return plain(
            Form::Name,
            rest.char_indices().skip(1).find(|it| !goes_on(it)).map_or(rest.len(), |(at, _)| at),
        );
    }
    let joins = |c: char| "+-*/%=<>!&^~:?.".contains(c);
    match rest.as_bytes() {
        [b'|', b'|' | b'=', ..] => plain(Form::Operator, 2),
        [b'|', ..] => plain(Form::Bar, 1),
        _ if joins(first) => {
            let starts_name =
                |at: usize| rest[at..].starts_with('<') && word_is_angled(&rest[at..]);
            plain(
                Form::Operator,
                rest.char_indices()
                    .skip(1)
                    .find(|&(at, c)| !joins(c) || starts_name(at))
                    .map_or(rest.len(), |(at, _)| at),
            )
        }
        _ => plain(Form::Operator, first.len_utf8()),
    }
}

fn word_is_angled(rest: &str) -> bool {
    rest[1..].starts_with(char::is_alphabetic) && word(rest).0 == Form::Angled
}

/// Whether `name`, written with no quotes among other words, is read back as itself.
pub(crate) fn is_plain_word(name: &str) -> bool {
    let (form, text, length) = word(name);
    let is_special = matches!(name, "." | ";" | "#" | "\"" | "'")
        || name.starts_with("//")
        || name.starts_with("/*")
        || super::bnf::EMPTY.contains(&name);
    let could_split = form == Form::Name && name.contains('-');
    matches!(form, Form::Name | Form::Operator)
        && text.len() == name.len()
        && length == name.len()
        && !is_special
        && !could_split
}
