//! Finds out which of a student's tables stands for which of the reference's.

use std::collections::VecDeque;

use foldhash::HashMap;
use pl1_core::listing::ListedTable;
use pl1_core::{Entry, Table};
use pl1_render::text::attributes;

use super::entries::meaning;

/// A table of the reference and the student's, either of which may be missing.
type Pair<'a> = (Option<&'a Table>, Option<&'a ListedTable>);

/// Pairs the tables that have symbols: the global one by its number, and the rest by their title,
/// by their contents, by their names alone, and last by their order.
pub(super) fn pair_tables<'a>(expected: &'a [Table], listed: &'a [ListedTable]) -> Vec<Pair<'a>> {
    let mut pairing = Pairing::of_globals(expected, listed);
    let title = |table: &ListedTable| table.title.clone();
    // A block may bear the title of its function, so those that also have the same names go first.
    pairing.pair_by(
        |table| {
            Some(table.owner.clone()? + &as_set(table.entries.iter().map(|it| it.name.clone())))
        },
        |table| title(table) + &as_set(table.entries.iter().map(|(_, it)| it.name.clone())),
    );
    pairing.pair_by(|table| table.owner.clone(), title);
    pairing.pair_by(|table| Some(table.owner.as_ref()?.replace('_', "")), title);
    let whole: fn(&Entry) -> String = |entry| format!("{} {}", entry.name, attributes(entry));
    let typed: fn(&Entry) -> String = |entry| format!("{} {}", entry.name, meaning(entry));
    let named: fn(&Entry) -> String = |entry| entry.name.clone();
    for show in [whole, typed, named] {
        pairing.pair_by(
            |table| Some(as_set(table.entries.iter().map(show))),
            |table| as_set(table.entries.iter().map(|(_, entry)| show(entry))),
        );
    }
    pairing.pair_by(|_| Some(String::new()), |_| String::new());
    let Pairing { mut pairs, expected, listed } = pairing;
    pairs.extend(expected.into_iter().map(|table| (Some(table), None)));
    pairs.extend(listed.into_iter().map(|table| (None, Some(table))));
    pairs
}

/// The pairs so far, and the tables of each side that are still alone.
struct Pairing<'a> {
    pairs: Vec<Pair<'a>>,
    expected: Vec<&'a Table>,
    listed: Vec<&'a ListedTable>,
}

impl<'a> Pairing<'a> {
    /// Pairs the global tables, and drops the empty ones among the rest.
    fn of_globals(expected: &'a [Table], listed: &'a [ListedTable]) -> Self {
        let mut expected: Vec<&Table> = expected.iter().collect();
        let mut listed: Vec<&ListedTable> = listed.iter().collect();
        listed.sort_by_key(|table| table.number);
        let mut pairs = Vec::new();
        if !expected.is_empty() && !listed.is_empty() {
            pairs.push((Some(expected.remove(0)), Some(listed.remove(0))));
        }
        expected.retain(|table| !table.entries.is_empty());
        listed.retain(|table| !table.entries.is_empty());
        Pairing { pairs, expected, listed }
    }

    /// Pairs, in order, the tables whose keys are equal.
    fn pair_by(
        &mut self,
        expected_key: impl Fn(&Table) -> Option<String>,
        listed_key: impl Fn(&ListedTable) -> String,
    ) {
        let mut waiting: HashMap<String, VecDeque<usize>> = HashMap::default();
        for (index, table) in self.listed.iter().enumerate() {
            waiting.entry(listed_key(table)).or_default().push_back(index);
        }
        let mut alone: Vec<Option<&ListedTable>> = self.listed.drain(..).map(Some).collect();
        for table in std::mem::take(&mut self.expected) {
            match expected_key(table).and_then(|key| waiting.get_mut(&key)?.pop_front()) {
                Some(index) => self.pairs.push((Some(table), alone[index].take())),
                None => self.expected.push(table),
            }
        }
        self.listed.extend(alone.into_iter().flatten());
    }
}

/// A key that does not depend on the order of the `entries`.
fn as_set(entries: impl Iterator<Item = String>) -> String {
    let mut entries: Vec<String> = entries.collect();
    entries.sort();
    entries.join("\n")
}
