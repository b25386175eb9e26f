//! Judges offsets, for which each student may choose the sizes and the order.

use foldhash::HashMap;
use pl1_core::listing::ListedTable;
use pl1_core::{Entry, Table, Text, text};

use crate::NoteKind;
use crate::Verdict;

/// A variable, as the reference has it and where the student put it.
struct Placed<'a> {
    entry: &'a Entry,
    line: u32,
    offset: u64,
}

/// Offsets may differ from the reference's, if they pack each table from 0 with one size for each type.
pub(super) fn compare(tables: &[(Table, &ListedTable)], verdict: &mut Verdict) {
    let layouts: Vec<Vec<Placed>> =
        tables.iter().map(|(table, listed)| layout(table, listed, verdict)).collect();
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
            NoteKind::Sizes,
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
    tables: &'a [(Table, &ListedTable)],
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
        for (&(entry, offset), &(_, next)) in stored.iter().zip(stored.iter().skip(1)) {
            *votes.entry((&entry.data_type, next.saturating_sub(offset))).or_default() |= 1;
        }
    }
    let mut ranking: Vec<_> = votes.into_iter().collect();
    ranking.sort_by_key(|&((_, size), count)| (count, std::cmp::Reverse(size)));
    ranking.into_iter().map(|(pair, _)| pair).collect()
}
