//! The tokens that a model lists, and which of a student's may be the same.

use foldhash::HashMap;
use pl1_core::listing::ListedToken;
use pl1_core::{Position, Source, Span, Text, TokenClass, text};

use super::renaming::Kind;
use super::sorts::{self, Sort, is_no_text, is_quote};
use super::values::{is_number, is_position, is_value};
use crate::Reference;
use crate::vocabulary::Vocabulary;

/// A model's listing of one program. Once it is sorted, the end of the file is its last token.
pub(crate) struct Tokens {
    pub(super) items: Vec<Listed>,
    pub(super) places: Places,
    words: Vocabulary,
}

/// One token of a model.
#[derive(Default)]
pub(super) struct Listed {
    /// In lower case.
    pub(super) code: String,
    attribute: String,
    pub(super) is_quoted: bool,
    pub(super) lexeme: Option<String>,
    pub(super) position: Option<Position>,
    pub(super) sort: Sort,
    is_spelt: bool,
    /// Its kind if the code alone tells it.
    pub(super) broad_kind: Kind,
    /// Its kind if the attribute counts too.
    pub(super) narrow_kind: Kind,
}

impl Tokens {
    pub(crate) fn read(reference: &Reference, file: &Source) -> Option<Tokens> {
        let document = super::document(reference, file);
        let mut listed = super::read(&document, reference)?.items;
        drop_repeated_end(&mut listed);
        let items: Vec<Listed> = listed.iter().map(Listed::new).collect();
        let source = reference.source();
        (!items.is_empty()).then(|| Tokens {
            items,
            places: Places::of(source),
            words: Vocabulary::of(source),
        })
    }

    /// Works out what the codes of all of a model's `listings` stand for, and numbers their kinds.
    pub(crate) fn sort_all(listings: Vec<(&Source, &mut Tokens)>) {
        let programs =
            listings.iter().map(|(source, it)| (source.text().to_lowercase(), &it.items[..]));
        let sorted = sorts::of_codes(&programs.collect::<Vec<_>>());
        let mut kinds = HashMap::default();
        let mut kind = |code: &str, attribute: &str| {
            let next = kinds.len();
            *kinds.entry((code.to_owned(), attribute.to_lowercase())).or_insert(next)
        };
        let end = kind("", "");
        for (_, tokens) in listings {
            for token in &mut tokens.items {
                let Some(sorted) = sorted.get(&token.code) else { continue };
                (token.sort, token.is_spelt) = (sorted.sort, sorted.is_spelt);
                token.broad_kind = kind(&token.code, "");
                token.narrow_kind = kind(&token.code, &token.attribute);
            }
            tokens.items.retain(|token| token.sort != Sort::End);
            tokens.items.push(Listed {
                sort: Sort::End,
                broad_kind: end,
                narrow_kind: end,
                ..Listed::default()
            });
        }
    }

    /// Whether what a student lists with a token fits the one at `index`, read as one of this `sort`.
    pub(super) fn agrees(&self, index: usize, sort: Sort, theirs: &ListedToken) -> bool {
        let detail = theirs.lexeme.or(theirs.attribute).unwrap_or_default();
        if sort == Sort::End {
            let is_error = theirs.code.get(..5).is_some_and(|it| it.eq_ignore_ascii_case("error"));
            return !is_error && (is_no_text(detail) || theirs.attribute == Some("0"));
        }
        let Some(ours) = self.items[index].text() else { return true };
        let is_same = ours.trim().eq_ignore_ascii_case(detail.trim());
        let (bare, theirs_bare) = (unquoted(ours), unquoted(detail));
        match (sort, theirs.lexeme, theirs.attribute) {
            (_, None, None) | (Sort::Fixed, None, _) => true,
            (Sort::Number, ..) => {
                let class = if ours.contains(['.', 'e', 'E']) {
                    TokenClass::Real
                } else {
                    TokenClass::Integer
                };
                is_value(detail, class, ours)
            }
            (Sort::String, ..) => {
                is_value(theirs_bare, TokenClass::String, bare)
                    || is_position(theirs, TokenClass::String)
            }
            // One of the two may leave out the quotes of a string.
            (_, Some(_), _) => is_same || bare == theirs_bare,
            (_, None, _) => {
                let may_be_place = is_position(theirs, TokenClass::Name);
                is_same || (may_be_place && (is_number(detail) || !self.words.has(detail)))
            }
        }
    }
}

/// A parser may ask for a token again after the end, and its lexer then lists the end again.
pub(super) fn drop_repeated_end(listed: &mut Vec<ListedToken>) {
    while let [.., one, last] = listed[..]
        && one.code == last.code
        && (last.code.eq_ignore_ascii_case("eof") || last.lexeme.is_some_and(is_no_text))
    {
        listed.pop();
    }
}

fn unquoted(text: &str) -> &str {
    text.strip_prefix(is_quote).and_then(|it| it.strip_suffix(is_quote)).unwrap_or(text)
}

impl Listed {
    fn new(token: &ListedToken) -> Listed {
        Listed {
            code: token.code.to_lowercase(),
            attribute: token.attribute.unwrap_or_default().into(),
            is_quoted: token.is_quoted,
            lexeme: token.lexeme.map(String::from),
            position: token.position,
            ..Listed::default()
        }
    }

    /// Its lexeme, or else its attribute.
    pub(super) fn detail(&self) -> &str {
        self.lexeme.as_deref().unwrap_or(&self.attribute)
    }

    /// Its text in the program or its value, if the model tells that.
    pub(super) fn text(&self) -> Option<&str> {
        (self.lexeme.is_some() || (self.is_spelt && !self.attribute.is_empty()))
            .then(|| self.detail())
    }

    pub(super) fn show(&self) -> Text {
        let pair = || Text::code(&format!("<{},{}>", self.code, self.attribute));
        match (self.text(), self.sort) {
            (_, Sort::End) => text!("the end of the file", "el final del fichero"),
            (Some(text), _) => Text::code(text),
            (None, _) => text!("the reference's {}", "el {} de la referencia", pair()),
        }
    }
}

/// The offset of each character of a program, so that a position is found without reading its line.
pub(super) struct Places(Vec<u32>);

impl Places {
    fn of(source: &Source) -> Places {
        Places(source.text().char_indices().map(|(at, _)| at as u32).collect())
    }

    /// Where `lexeme` is in the `source`, if it is indeed at `position`.
    pub(super) fn find(&self, source: &Source, lexeme: &str, position: Position) -> Option<Span> {
        let line = source.line(position.line);
        let first = self.0.partition_point(|&at| at < line.start);
        let start = *self.0.get(first + position.column.checked_sub(1)? as usize)? as usize;
        let is_there = start < line.end as usize && source.text()[start..].starts_with(lexeme);
        is_there.then(|| Span::from(start..start + lexeme.len()))
    }
}
