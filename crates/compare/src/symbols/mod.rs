//! Compares symbol tables as sets, scope by scope.

mod entries;
pub(crate) mod modelled;
mod offsets;
mod pairing;

use std::borrow::Cow;

use foldhash::HashMap;
use pl1_core::listing::ListedTable;
use pl1_core::{Entry, Source, Table, Text, text};

use self::entries::{Judge, show};
use crate::own_formats::Document;
use crate::verdict::{mismatch, unrecognised};
use crate::{Reference, Subject, Verdict};

pub(crate) fn compare(reference: &Reference, file: &Source) -> Result<Verdict, Text> {
    let document = Document::new(file.text(), "symbols");
    let expected = reference.analysis.symbols.as_ref().map_or(&[][..], |it| &it.tables);
    let judge = Judge::new(reference);
    let entries = || expected.iter().flat_map(|table| &table.entries);
    let expects_entries = entries().any(|entry| judge.requires(entry));
    let listing = (document.symbols(&roles(expected)))
        .or_else(|| reference.analysis.frontend.read_symbols(document.text()))
        .filter(|listing| !listing.items.is_empty() || !listing.unreadable.is_empty());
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
    let is_blank = listing.items.iter().all(|table| table.entries.is_empty());
    if is_blank && !expects_entries && reference.first_error.is_some() {
        return Ok(verdict.skip(text!(
            "no symbol comes before the program's first error, so there is no table to compare",
            "ningún símbolo precede al primer error del programa, así que no hay tabla que comparar"
        )));
    }
    compare_tables(&judge, expected, &listing.items, &mut verdict);
    Ok(verdict)
}

fn compare_tables(
    judge: &Judge,
    expected: &[Table],
    listed: &[ListedTable],
    verdict: &mut Verdict,
) {
    let expected = without_unplaced(expected, listed, verdict);
    let mut laid_out = Vec::new();
    for pair in pairing::pair_tables(&expected, listed) {
        match pair {
            (Some(table), Some(listed)) => {
                if let Some(common) = judge.compare(table, listed, verdict) {
                    laid_out.push((common, listed));
                }
            }
            (Some(table), None) => judge.miss(table, verdict),
            (_, listed) => verdict.differ(None, listed.map(|it| it.line), || {
                mismatch(None, listed.map(|it| text!("table {}", "la tabla {}", it.number)))
            }),
        }
    }
    offsets::compare(&laid_out, verdict);
}

/// What a student may call a symbol: what any of this program is, or what most languages have.
fn roles(tables: &[Table]) -> Vec<&'static str> {
    let mut roles = vec!["variable", "parameter", "constant", "type", "function", "procedure"];
    for entry in tables.iter().flat_map(|table| &table.entries) {
        if !roles.contains(&entry.role) {
            roles.push(entry.role);
        }
    }
    roles
}

/// Takes out of the inner tables the symbols that the student lists with no telling in which.
fn without_unplaced<'t>(
    expected: &'t [Table],
    listed: &[ListedTable],
    verdict: &mut Verdict,
) -> Cow<'t, [Table]> {
    let unplaced = || listed.iter().flat_map(|table| &table.unplaced);
    let key = |entry: &Entry| (entry.name.clone(), entry.role);
    let mut left: HashMap<_, usize> = HashMap::default();
    unplaced().for_each(|(_, entry)| *left.entry(key(entry)).or_default() += 1);
    if left.is_empty() {
        return expected.into();
    }
    let mut take = |entry: &Entry| {
        left.get_mut(&key(entry)).filter(|count| **count > 0).map(|count| *count -= 1).is_some()
    };
    let mut expected = expected.to_vec();
    for table in expected.iter_mut().skip(1) {
        table.entries.retain(|entry| !take(entry));
    }
    for (line, entry) in unplaced().filter(|(_, entry)| take(entry)) {
        verdict.differ(None, Some(*line), || mismatch(None, Some(show(entry))));
    }
    expected.into()
}
