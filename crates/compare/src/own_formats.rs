//! Reads back pl1's own text and JSON.

use std::borrow::Cow;

use pl1_core::listing::{self, ListedTable, ListedToken, Listing};
use pl1_core::{Entry, Position, Span};
use serde_json::Value;

/// A student's file, once it is known whether it is pl1's JSON.
pub(crate) enum Document<'a> {
    Json(Value),
    /// The part of the text that is about one artefact. Lines keep their numbers.
    Text(Cow<'a, str>),
}

/// Whether `text` has what a word processor or a terminal adds: non-breaking spaces, colour codes.
pub(crate) fn is_decorated(text: &str) -> bool {
    text.contains(['\u{a0}', '\x1b'])
}

impl<'a> Document<'a> {
    /// Reads `text` without its decoration.
    pub(crate) fn new(text: &'a str, artefact: &str) -> Self {
        if !is_decorated(text) {
            return Document::verbatim(text, artefact);
        }
        let bare = anstream::adapter::strip_str(text).to_string().replace('\u{a0}', " ");
        match Document::verbatim(&bare, artefact) {
            Document::Json(value) => Document::Json(value),
            Document::Text(text) => Document::Text(text.into_owned().into()),
        }
    }

    pub(crate) fn verbatim(text: &'a str, artefact: &str) -> Self {
        if text.trim_start().starts_with('{')
            && let Ok(mut object) = serde_json::from_str::<Value>(text)
            && let Some(value) = object.get_mut(artefact)
        {
            return if value.is_null() {
                Document::Text("".into())
            } else {
                Document::Json(value.take())
            };
        }
        let heading = format!(": {artefact} ==");
        if !text.starts_with("== ") || !text.contains(&heading) {
            return Document::Text(text.into());
        }
        let mut is_inside = false;
        let section = text.lines().flat_map(|line| {
            let is_heading = line.starts_with("== ") && line.ends_with(" ==");
            is_inside = if is_heading { line.ends_with(&heading) } else { is_inside };
            [if is_inside && !is_heading { line } else { "" }, "\n"]
        });
        Document::Text(section.collect::<String>().into())
    }

    /// The text, where the artefact is one.
    pub(crate) fn text(&self) -> &str {
        match self {
            Document::Json(value) => value.as_str().unwrap_or("?"),
            Document::Text(text) => text,
        }
    }

    /// The tokens, if they are in one of pl1's formats. In JSON a token's number stands for its line.
    pub(crate) fn tokens(&self) -> Option<Listing<ListedToken<'_>>> {
        let mut listing = Listing::default();
        match self {
            Document::Json(list) => {
                for (number, object) in (1..).zip(list.as_array()?) {
                    let mut token = ListedToken::new(number, object["kind"].as_str()?);
                    token.lexeme = object["text"].as_str();
                    token.position = json_position(object);
                    listing.items.push(token);
                }
            }
            Document::Text(text) => {
                positioned(listing::lines(text).next()?.1)?;
                for (number, line) in listing::lines(text) {
                    let Some((position, rest)) = positioned(line) else {
                        listing.unreadable.push(number);
                        continue;
                    };
                    let (code, lexeme) = first_word(rest);
                    let mut token = ListedToken::new(number, code);
                    token.lexeme = Some(lexeme);
                    token.position = Some(position);
                    listing.items.push(token);
                }
            }
        }
        Some(listing)
    }

    /// The symbol tables, if they are in one of pl1's formats. `roles` are those that a symbol may have.
    pub(crate) fn symbols(&self, roles: &[&'static str]) -> Option<Listing<ListedTable>> {
        let mut listing = Listing::<ListedTable>::default();
        let table = |line, number: usize, title: &str| {
            let mut table = ListedTable::default();
            table.line = line;
            table.number = number as u64;
            table.title = title.into();
            table
        };
        match self {
            Document::Json(list) => {
                for (number, object) in list.as_array()?.iter().enumerate() {
                    let mut table = table(1, number, object["name"].as_str().unwrap_or_default());
                    table.entries = object["symbols"]
                        .as_array()?
                        .iter()
                        .map(|it| (1, json_entry(it, roles)))
                        .collect();
                    listing.items.push(table);
                }
            }
            Document::Text(text) => {
                listing::lines(text).next()?.1.strip_prefix("table 0:")?;
                for (number, line) in listing::lines(text) {
                    if let Some(heading) = line.strip_prefix("table ") {
                        let owner = heading
                            .split(',')
                            .next()?
                            .split_whitespace()
                            .nth(2)
                            .unwrap_or_default();
                        listing.items.push(table(number, listing.items.len(), owner));
                    } else if let Some((_, rest)) = positioned(line) {
                        listing.items.last_mut()?.entries.push((number, text_entry(rest, roles)));
                    } else {
                        listing.unreadable.push(number);
                    }
                }
            }
        }
        Some(listing)
    }
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once([' ', '\t']).map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// Splits off the `LINE:COLUMN` that starts a line.
fn positioned(line: &str) -> Option<(Position, &str)> {
    let (place, rest) = first_word(line);
    let (line, column) = place.split_once(':')?;
    Some((Position { line: line.parse().ok()?, column: column.parse().ok()? }, rest))
}

fn json_position(object: &Value) -> Option<Position> {
    Some(Position {
        line: object["line"].as_u64()? as u32,
        column: object["column"].as_u64()? as u32,
    })
}

/// An entry with the one of `roles` that is `written`.
fn entry_of_role(written: &str, roles: &[&'static str]) -> Entry {
    let known = roles.iter().copied().find(|role| role.eq_ignore_ascii_case(written));
    Entry::new(known.unwrap_or(if written.is_empty() { "" } else { "?" }))
}

fn json_entry(object: &Value, roles: &[&'static str]) -> Entry {
    let string = |value: &Value| value.as_str().map(String::from);
    let mut entry = entry_of_role(object["kind"].as_str().unwrap_or_default(), roles)
        .named(object["name"].as_str().unwrap_or_default(), Span::default());
    entry.data_type = string(&object["type"]);
    entry.returns = string(&object["returns"]);
    entry.value = string(&object["value"]);
    entry.parameters =
        object["parameters"].as_array().map(|types| types.iter().filter_map(string).collect());
    entry.offset = object["offset"].as_u64();
    entry
}

/// `NAME ROLE TYPE (PARAMETERS) -> RESULT = VALUE @ OFFSET`, where all but the first two are optional.
fn text_entry(line: &str, roles: &[&'static str]) -> Entry {
    let (name, rest) = first_word(line);
    let (role, mut rest) = first_word(rest);
    let mut take_after = |mark: &str| {
        let (before, after) = rest.rsplit_once(mark)?;
        rest = before;
        Some(after.trim().to_owned())
    };
    let mut entry = entry_of_role(role, roles).named(name, Span::default());
    entry.offset = take_after("@").and_then(|offset| offset.parse().ok());
    entry.value = take_after("=");
    entry.returns = take_after("->");
    entry.parameters = take_after("(").map(|list| {
        list.trim_end_matches(')')
            .split(',')
            .map(|it| it.trim().to_owned())
            .filter(|it| !it.is_empty())
            .collect()
    });
    entry.data_type = Some(rest.trim().to_owned()).filter(|it| !it.is_empty());
    entry
}
