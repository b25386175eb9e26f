//! Cuts BNF, as people type it, into words.

use pl1_core::{Diagnostics, SharedError, Span};

use super::typography::{Retyped, is_retyped};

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
    pub(super) gap: Gap,
    /// The comment that follows it on its line.
    pub(super) remark: Option<Remark<'a>>,
}

/// What lies between a word and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    Nothing,
    Space,
    /// A tab, or several spaces.
    Wide,
    /// A new line with some indentation.
    Indent,
    /// A new line with none.
    Margin,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Remark<'a> {
    pub(super) text: &'a str,
    pub(super) span: Span,
}

impl Word<'_> {
    pub(super) fn is(&self, operator: &str) -> bool {
        self.form == Form::Operator && self.text == operator
    }

    pub(super) fn is_name(&self, name: &str) -> bool {
        self.form == Form::Name && self.text == name
    }

    pub(super) fn is_number(&self) -> bool {
        self.form == Form::Name && self.text.bytes().all(|byte| byte.is_ascii_digit())
    }

    pub(super) fn could_be_head(&self) -> bool {
        matches!(self.form, Form::Name | Form::Angled | Form::Quoted)
    }

    pub(super) fn starts_line(&self) -> bool {
        self.gap >= Gap::Indent
    }
}

const LONGEST_COMMENT: usize = 500;
const ARROWS: [&str; 5] = ["::=", "-->", "->", "→", "⇒"];

/// The commands of LaTeX that come along when a grammar is copied from a report's source.
const LATEX: [(&str, Form, &str); 6] = [
    ("\\epsilon", Form::Name, "ε"),
    ("\\varepsilon", Form::Name, "ε"),
    ("\\lambda", Form::Name, "λ"),
    ("\\rightarrow", Form::Arrow, "→"),
    ("\\to", Form::Arrow, "→"),
    ("\\mid", Form::Bar, "|"),
];

pub(super) fn words<'a>(typed: &'a Retyped, diagnostics: &mut Diagnostics) -> Vec<Word<'a>> {
    let (mut words, mut rest): (Vec<Word>, _) = (Vec::new(), typed.text.as_str());
    let mut gap = if rest.starts_with([' ', '\t']) { Gap::Indent } else { Gap::Margin };
    loop {
        let (blanks, trimmed) = rest.split_at(rest.len() - rest.trim_start().len());
        gap = match blanks {
            _ if blanks.ends_with('\n') => Gap::Margin,
            _ if blanks.contains('\n') => Gap::Indent,
            "" => gap,
            " " | "\u{A0}" => gap.clamp(Gap::Space, Gap::Indent),
            _ => gap.clamp(Gap::Wide, Gap::Indent),
        };
        rest = trimmed;
        if rest.is_empty() {
            return words;
        }
        if let Some(length) = comment_length(rest, gap >= Gap::Indent) {
            if rest.starts_with("/*") && !rest[2..length].ends_with("*/") {
                diagnostics.report(typed.span(rest, 2), SharedError::UnclosedComment);
            }
            if let Some(last) = words.last_mut().filter(|_| gap < Gap::Indent) {
                last.remark =
                    Some(Remark { text: &rest[..length], span: typed.span(rest, length) });
            }
            gap = gap.max(Gap::Space);
            rest = &rest[length..];
            continue;
        }
        let (form, text, length) = word(rest);
        let span = typed.span(rest, length);
        let is_lone_quote = form == Form::Operator && rest.starts_with('"');
        if is_lone_quote && rest[length..].starts_with(|c: char| !c.is_whitespace()) {
            diagnostics.report(span, SharedError::UnclosedString);
        }
        words.push(Word { form, text, span, gap, remark: None });
        gap = Gap::Nothing;
        rest = &rest[length..];
    }
}

/// After a rule, `#` and `//` could be terminals, so there they need a space and then a word.
fn comment_length(rest: &str, starts_line: bool) -> Option<usize> {
    if let Some(inside) = rest.strip_prefix("/*") {
        return Some(inside.find("*/").map_or(rest.len(), |end| end + 4));
    }
    // Wirth's and ISO's comments. With no words after it, `(*` is two terminals.
    if let Some(inside) =
        rest.strip_prefix("(* ").filter(|it| it.starts_with(char::is_alphanumeric))
    {
        let near = &inside[..inside.floor_char_boundary(LONGEST_COMMENT)];
        return near.find("*)").map(|end| end + 5);
    }
    // The fence of a block of Markdown comes along when a grammar is copied from one.
    if starts_line && (rest.starts_with("```") || rest.starts_with("~~~")) {
        return Some(pl1_core::lexing::line_length(rest));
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
    let is_command =
        |name: &str| rest.strip_prefix(name).is_some_and(|it| !it.starts_with(is_name));
    if let Some(&(name, form, text)) = LATEX.iter().find(|(name, ..)| is_command(name)) {
        return (form, text, name.len());
    }
    if matches!(first, '"' | '\'')
        && !rest[1..].starts_with(' ')
        && let Some(end) = ahead().find(|&(_, c)| c == first)
    {
        return enclosed(Form::Quoted, end);
    }
    if first == '<'
        && rest[1..].starts_with(char::is_alphabetic)
        && let Some(end @ (_, '>')) =
            ahead().find(|&(_, c)| !is_name(c) && !matches!(c, ' ' | '-' | '\''))
    {
        return enclosed(Form::Angled, end);
    }
    if is_name(first) || (matches!(first, '#' | '%') && rest[1..].starts_with(char::is_alphabetic))
    {
        let goes_on = |&(at, c): &(usize, char)| {
            is_name(c) || c == '\'' || (c == '-' && rest[at + 1..].starts_with(is_name))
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
        // A full stop may end a rule right after a repetition.
        [b'*' | b'+' | b'?', b'.', b'\n', ..] | [b'*' | b'+' | b'?', b'.'] => {
            plain(Form::Operator, 1)
        }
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
        || super::naming::EMPTY.contains(&name)
        || !is_retyped(name);
    let could_split = form == Form::Name && name.contains('-');
    matches!(form, Form::Name | Form::Operator)
        && text.len() == name.len()
        && length == name.len()
        && !is_special
        && !could_split
}
