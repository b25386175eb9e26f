//! Compares symbol tables as sets, scope by scope.

mod offsets;
mod pairing;

use foldhash::{HashMap, HashSet};
use pl1_core::listing::ListedTable;
use pl1_core::{Entry, Source, Table, Text, text};
use pl1_render::text::attributes;

use crate::own_formats::Document;
use crate::verdict::{mismatch, unrecognised};
use crate::{Reference, Subject, Verdict};

pub(crate) fn compare(reference: &Reference, file: &Source) -> Result<Verdict, Text> {
    let document = Document::new(file.text(), "symbols");
    let expected = reference.analysis.symbols.as_ref().map_or(&[][..], |it| &it.tables);
    let expects_entries = expected.iter().any(|table| !table.entries.is_empty());
    let listing =
        document.symbols().or_else(|| reference.analysis.frontend.read_symbols(document.text()));
    let listing = listing
        .or_else(|| document.text().trim().is_empty().then(Default::default))
        .ok_or_else(|| unrecognised(file.text()))?;
    let mut verdict = Verdict::of_listing(
        Subject::Symbols,
        &listing,
        file.text(),
        expects_entries && reference.parses(),
    )?;
    if !reference.parses() {
        let why = text!(
            "the program does not parse, so its tables are not compared",
            "el programa no se puede analizar, así que sus tablas no se comparan"
        );
        return Ok(verdict.skip(why));
    }
    let mut laid_out = Vec::new();
    for pair in pairing::pair_tables(expected, &listing.items) {
        match pair {
            (Some(table), Some(listed)) => {
                if compare_entries(table, listed, &mut verdict) {
                    laid_out.push((table, listed));
                }
            }
            (Some(table), None) => {
                verdict.differ(table.entries.first().map(|it| it.span), None, || {
                    mismatch(Some(title(table)), None)
                })
            }
            (_, listed) => verdict.differ(None, listed.map(|it| it.line), || {
                mismatch(None, listed.map(|it| text!("table {}", "la tabla {}", it.number)))
            }),
        }
    }
    offsets::compare(&laid_out, &mut verdict);
    Ok(verdict)
}

fn title(table: &Table) -> Text {
    match (&table.owner, table.parent) {
        (Some(owner), _) => text!("the table of {}", "la tabla de {}", Text::code(owner)),
        (None, Some(_)) => text!("the table of a block", "la tabla de un bloque"),
        (None, None) => text!("the global table", "la tabla global"),
    }
}

/// All that an entry says but its offset.
fn meaning(entry: &Entry) -> String {
    let mut entry = entry.clone();
    entry.offset = None;
    attributes(&entry)
}

fn show(entry: &Entry) -> Text {
    match meaning(entry).as_str() {
        "" => text!("{} with no attributes", "{} sin atributos", Text::code(&entry.name)),
        meaning => Text::code(&format!("{}: {meaning}", entry.name)),
    }
}

/// Tells whether the two have the same symbols.
fn compare_entries(table: &Table, listed: &ListedTable, verdict: &mut Verdict) -> bool {
    let before = verdict.differences.len() + verdict.omitted;
    let by_name: HashMap<&str, &(u32, Entry)> =
        listed.entries.iter().rev().map(|it| (it.1.name.as_str(), it)).collect();
    let within = |message: Text| text!("{message} in {}", "{message} en {}", title(table));
    for entry in &table.entries {
        let found = by_name.get(entry.name.as_str());
        // A lexer's table has only names, and a student's may well have more.
        let is_bare = entry.data_type.is_none() && entry.parameters.is_none();
        let is_alike = |it: &Entry| {
            (&it.data_type, &it.parameters, &it.returns, &it.value)
                == (&entry.data_type, &entry.parameters, &entry.returns, &entry.value)
        };
        if !found.is_some_and(|(_, found)| is_bare || is_alike(found)) {
            let line = found.map_or(listed.line, |&&(line, _)| line);
            verdict.differ(Some(entry.span), Some(line), || {
                within(mismatch(Some(show(entry)), found.map(|(_, it)| show(it))))
            });
        }
    }
    let mut unseen: HashSet<&str> = table.entries.iter().map(|entry| entry.name.as_str()).collect();
    for (line, entry) in
        listed.entries.iter().filter(|(_, entry)| !unseen.remove(entry.name.as_str()))
    {
        verdict.differ(None, Some(*line), || within(mismatch(None, Some(show(entry)))));
    }
    before == verdict.differences.len() + verdict.omitted
}
