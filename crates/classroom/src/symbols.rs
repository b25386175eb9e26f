//! Compares symbol tables as sets, scope by scope.

use std::collections::VecDeque;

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
        return Ok(verdict.exempt(why));
    }
    let mut laid_out = Vec::new();
    for pair in pair_tables(expected, &listing.items) {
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
    compare_offsets(&laid_out, &mut verdict);
    Ok(verdict)
}

fn title(table: &Table) -> Text {
    match (&table.owner, table.parent) {
        (Some(owner), _) => text!("the table of {}", "la tabla de {}", Text::code(owner)),
        (None, Some(_)) => text!("the table of a block", "la tabla de un bloque"),
        (None, None) => text!("the global table", "la tabla global"),
    }
}

/// Pairs the tables that have symbols: the global one by its number, and the rest by their title,
/// by their contents, by their names alone, and last by their order.
fn pair_tables<'a>(
    expected: &'a [Table],
    listed: &'a [ListedTable],
) -> Vec<(Option<&'a Table>, Option<&'a ListedTable>)> {
    fn contents<'e>(
        entries: impl Iterator<Item = &'e Entry>,
        show: fn(&Entry) -> String,
    ) -> Option<String> {
        let mut shown: Vec<String> = entries.map(show).collect();
        shown.sort();
        Some(shown.join("\n"))
    }
    let mut listed: Vec<&ListedTable> = listed.iter().collect();
    listed.sort_by_key(|table| table.number);
    let mut expected: Vec<&Table> = expected.iter().collect();
    let mut pairs = Vec::new();
    if !expected.is_empty() && !listed.is_empty() {
        pairs.push((Some(expected.remove(0)), Some(listed.remove(0))));
    }
    expected.retain(|table| !table.entries.is_empty());
    listed.retain(|table| !table.entries.is_empty());
    let whole: fn(&Entry) -> String = |entry| format!("{} {}", entry.name, attributes(entry));
    let typed: fn(&Entry) -> String = |entry| format!("{} {}", entry.name, meaning(entry));
    let mut pair_by = |ours: &dyn Fn(&Table) -> Option<String>,
                       theirs: &dyn Fn(&ListedTable) -> Option<String>| {
        let mut waiting: HashMap<String, VecDeque<usize>> = HashMap::default();
        for (index, key) in
            listed.iter().enumerate().filter_map(|(index, table)| Some((index, theirs(table)?)))
        {
            waiting.entry(key).or_default().push_back(index);
        }
        let mut left: Vec<Option<&ListedTable>> = listed.drain(..).map(Some).collect();
        expected.retain(|&table| {
            let index = ours(table).and_then(|key| waiting.get_mut(&key)?.pop_front());
            pairs.extend(index.map(|index| (Some(table), left[index].take())));
            index.is_none()
        });
        listed.extend(left.into_iter().flatten());
    };
    pair_by(&|table| table.owner.clone(), &|table| Some(table.title.clone()));
    pair_by(&|table| Some(table.owner.as_ref()?.replace('_', "")), &|table| {
        Some(table.title.clone())
    });
    for show in [whole, typed, |entry| entry.name.clone()] {
        pair_by(&|it| contents(it.entries.iter(), show), &|it| {
            contents(it.entries.iter().map(|(_, entry)| entry), show)
        });
    }
    pair_by(&|_| Some(String::new()), &|_| Some(String::new()));
    pairs.extend(expected.into_iter().map(|table| (Some(table), None)));
    pairs.extend(listed.into_iter().map(|table| (None, Some(table))));
    pairs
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
    let within = |message: Text| text!("{message} in {}", "{message:#} en {:#}", title(table));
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

/// A variable, as the reference has it and where the student put it.
struct Placed<'a> {
    entry: &'a Entry,
    line: u32,
    offset: u64,
}

/// Offsets may differ from the reference's, if they pack each table from 0 with one size for each type.
fn compare_offsets(tables: &[(&Table, &ListedTable)], verdict: &mut Verdict) {
    let layouts: Vec<Vec<Placed>> =
        tables.iter().map(|&(table, listed)| layout(table, listed, verdict)).collect();
    let Some(moved) = layouts.iter().flatten().find(|it| it.entry.offset != Some(it.offset)) else {
        return;
    };
    let sizes = sizes(tables, &layouts);
    for layout in &layouts {
        let mut next = 0;
        let mut is_in_step = true;
        for placed in layout {
            // One wrong offset moves neither its neighbours nor, if they follow it, all the rest.
            if placed.offset != next && is_in_step {
                let (name, offset) = (Text::code(&placed.entry.name), placed.offset);
                verdict.differ(Some(placed.entry.span), Some(placed.line), || text!(
                    "expected {name} at offset {next}, found {offset}: that is a gap or an overlap",
                    "se esperaba {name} en el desplazamiento {next}, pero está en {offset}: hay un hueco o un solape"
                ));
            }
            is_in_step = placed.offset == next;
            next = placed
                .offset
                .saturating_add(sizes.get(&placed.entry.data_type).copied().unwrap_or(1));
        }
    }
    if verdict.differences.is_empty() {
        verdict.note(
            Some(moved.entry.span),
            Some(moved.line),
            text!(
                "the offsets use other sizes or another order, but leave no gap or overlap",
                "los desplazamientos usan otros tamaños u otro orden, pero sin huecos ni solapes"
            ),
        );
    }
}

/// The variables of a table in the student's order, or none if one has no offset.
fn layout<'a>(table: &'a Table, listed: &ListedTable, verdict: &mut Verdict) -> Vec<Placed<'a>> {
    let by_name: HashMap<&str, _> =
        listed.entries.iter().map(|(line, it)| (it.name.as_str(), (*line, it.offset))).collect();
    let placed = table.entries.iter().filter(|entry| entry.offset.is_some()).map(|entry| {
        let (line, offset) = *by_name.get(entry.name.as_str())?;
        if offset.is_none() {
            verdict.differ(Some(entry.span), Some(line), || {
                text!("{} has no offset", "{} no tiene desplazamiento", Text::code(&entry.name))
            });
        }
        Some(Placed { entry, line, offset: offset? })
    });
    let mut layout: Vec<Placed> = placed.collect::<Option<_>>().unwrap_or_default();
    layout.sort_by_key(|placed| (placed.offset, placed.entry.offset != Some(placed.offset)));
    layout
}

/// The size that the student most often gives each type. The reference's breaks a tie.
fn sizes<'a>(
    tables: &[(&'a Table, &ListedTable)],
    layouts: &[Vec<Placed<'a>>],
) -> HashMap<&'a Option<String>, u64> {
    // A size seen in the student's tables counts 2, and being the reference's adds 1.
    let mut votes: HashMap<(&Option<String>, u64), usize> = HashMap::default();
    for pair in layouts
        .iter()
        .flat_map(|layout| layout.windows(2))
        .filter(|pair| pair[1].offset > pair[0].offset)
    {
        *votes.entry((&pair[0].entry.data_type, pair[1].offset - pair[0].offset)).or_default() += 2;
    }
    for (table, _) in tables {
        let stored: Vec<(&Entry, u64)> =
            table.entries.iter().filter_map(|entry| Some((entry, entry.offset?))).collect();
        for pair in stored.windows(2) {
            *votes
                .entry((&pair[0].0.data_type, pair[1].1.saturating_sub(pair[0].1)))
                .or_default() |= 1;
        }
    }
    let mut ranking: Vec<_> = votes.into_iter().collect();
    ranking.sort_by_key(|&((_, size), count)| (count, std::cmp::Reverse(size)));
    ranking.into_iter().map(|(pair, _)| pair).collect()
}
