//! Reads a student's parse and grammar.

use std::sync::Arc;

use pl1_core::grammar::{Grammar, Written};
use pl1_core::{Diagnostics, Source, Text, listing, text};

use super::vetting::OwnGrammar;
use crate::own_formats::Document;
use crate::verdict::unrecognised;
use crate::{HandedIn, NoteKind, Subject, Verdict};

#[derive(Clone, Copy)]
pub(super) enum Direction {
    /// A leftmost derivation.
    TopDown,
    /// The order of the reductions.
    BottomUp,
}

pub(super) struct Parse {
    pub(super) direction: Direction,
    pub(super) numbers: Vec<u32>,
    /// The line of each number.
    pub(super) lines: Vec<u32>,
}

pub(super) fn parse(file: &Source, expects_numbers: bool) -> Result<(Parse, Verdict), Text> {
    let mut parse = Parse { direction: Direction::TopDown, numbers: Vec::new(), lines: Vec::new() };
    let mut verdict = Verdict::new(Subject::Parse);
    let document = match Document::new(file.text(), "parse") {
        Document::Json(list) => {
            Document::Text(list.to_string().replace(['[', ']', ','], " ").into())
        }
        text => text,
    };
    let mut is_first = true;
    for (line, words) in listing::lines(document.text()) {
        if words.contains(',') {
            verdict.note(
                NoteKind::Format,
                None,
                Some(line),
                text!("commas separate the numbers", "los números se separan con comas"),
            );
        }
        for word in
            words.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty())
        {
            match (word.parse(), word.as_bytes()[0].to_ascii_uppercase()) {
                (Ok(number), _) => {
                    parse.numbers.push(number);
                    parse.lines.push(line);
                }
                (_, b'D') if is_first => {}
                (_, b'A') if is_first => parse.direction = Direction::BottomUp,
                _ if is_first => return Err(unrecognised(file.text())),
                _ => verdict.note(
                    NoteKind::Format,
                    None,
                    Some(line),
                    text!(
                        "other words stand among the numbers",
                        "hay otras palabras entre los números"
                    ),
                ),
            }
            is_first = false;
        }
    }
    if parse.numbers.is_empty() && expects_numbers {
        Err(unrecognised(file.text()))
    } else {
        Ok((parse, verdict))
    }
}

/// Keeps the last grammar that was read, since one often serves all of a student's programs.
#[derive(Default)]
pub(crate) struct Grammars(Option<(Arc<HandedIn>, Result<OwnGrammar, Text>)>);

impl Grammars {
    pub(crate) fn get(&mut self, file: &Arc<HandedIn>) -> Result<&mut OwnGrammar, Text> {
        self.0.take_if(|(last, _)| !Arc::ptr_eq(last, file));
        let (_, read) = self.0.get_or_insert_with(|| {
            let read = file.as_ref().as_ref().map_err(Text::clone).and_then(grammar);
            (file.clone(), read.map(OwnGrammar::new))
        });
        read.as_mut().map_err(|why| {
            text!("its grammar is unreadable: {why}", "su gramática es ilegible: {why}")
        })
    }
}

pub(super) fn grammar(file: &Source) -> Result<Grammar, Text> {
    let document = Document::new(file.text(), "grammar");
    if let Some(productions) = own_productions(&document).filter(|all| !all.is_empty()) {
        return Ok(Grammar::new(productions[0].head, &productions, &[]));
    }
    // A line that is no production shifts no number, so the rest can still be used.
    let mut diagnostics = Diagnostics::default();
    pl1_grammar_lab::read(file, &mut diagnostics).map(|read| read.plain()).ok_or_else(|| {
        match diagnostics.errors().next() {
            Some(error) => {
                text!("line {}: {}", "línea {}: {}", file.position(error.span).line, error.message)
            }
            None => unrecognised(file.text()),
        }
    })
}

/// The productions of `--emit grammar`.
fn own_productions<'a>(document: &'a Document) -> Option<Vec<Written<'a>>> {
    let of_json = |it: &'a serde_json::Value| {
        Some(Written::new(
            it["head"].as_str()?,
            it["body"].as_array()?.iter().filter_map(|name| name.as_str()).collect(),
        ))
    };
    let of_text = |(_, line): (u32, &'a str)| match line.split_whitespace().collect::<Vec<_>>()[..]
    {
        [number, head, "→", ref body @ ..] if number.parse::<u32>().is_ok() => {
            Some(Written::new(head, body.iter().copied().filter(|&name| name != "λ").collect()))
        }
        _ => None,
    };
    match document {
        Document::Json(list) => list.as_array()?.iter().map(of_json).collect(),
        Document::Text(text) => listing::lines(text).map(of_text).collect(),
    }
}
