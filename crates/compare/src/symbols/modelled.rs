//! Holds a student's symbol tables against a model's.

use foldhash::{HashMap, HashSet};
use pl1_core::listing::{Coverage, ListedTable, Listing};
use pl1_core::{Entry, Source, Table, Text};

use super::entries::Judge;
use super::{compare_tables, roles};
use crate::own_formats::Document;
use crate::verdict::unrecognised;
use crate::vocabulary::Vocabulary;
use crate::{Reference, Subject, Verdict, plain};

/// The types that most languages have. Each row has the names that compilers give to one of them.
const BASIC_TYPES: [&str; 6] = [
    "entero int integer",
    "real float double",
    "logico booleano bool boolean",
    "cadena string",
    "caracter char character",
    "vacio void",
];

/// The tables that a model lists for one program.
pub(crate) struct Tables {
    /// The global one is first.
    tables: Vec<Table>,
    coverage: Coverage,
    /// The names that the model lists, and a student may or may not.
    optional: HashSet<String>,
    words: Vocabulary,
}

impl Tables {
    /// There are none unless some name of the program is in them.
    pub(crate) fn read(reference: &Reference, file: &Source) -> Option<Tables> {
        let mut listed = read(reference, file)?.items;
        listed.sort_by_key(|table| table.number);
        let coverage = listed.first()?.coverage;
        let words = Vocabulary::of(reference.source());
        let (mut tables, mut optional) = (Vec::new(), HashSet::default());
        for listed in listed {
            let mut table = match tables.len() {
                0 => Table::new("global", None, None),
                _ => Table::new("block", Some(listed.title).filter(|it| !it.is_empty()), Some(0)),
            };
            optional.extend(listed.unplaced.into_iter().map(|(_, entry)| entry.name));
            for (_, entry) in listed.entries {
                if is_declared(&entry, &words) {
                    table.entries.push(entry);
                } else {
                    optional.insert(entry.name);
                }
            }
            tables.push(table);
        }
        for table in &mut tables {
            table.entries.retain(|entry| !optional.contains(&entry.name));
        }
        let has_entries = tables.iter().any(|table| !table.entries.is_empty());
        has_entries.then_some(Tables { tables, coverage, optional, words })
    }

    pub(crate) fn compare(&self, reference: &Reference, file: &Source) -> Result<Verdict, Text> {
        let mut listing = read(reference, file).ok_or_else(|| unrecognised(file.text()))?;
        let mut verdict = Verdict::of_listing(Subject::Symbols, &listing, file.text(), true)?;
        self.adapt(&mut listing.items);
        let mut expected = self.tables.clone();
        if listing.items.iter().any(|table| table.coverage == Coverage::Outline) {
            expected.iter_mut().flat_map(|it| &mut it.entries).for_each(|it| it.offset = None);
        }
        compare_tables(&Judge::WHOLE, &expected, &listing.items, &mut verdict);
        // A listing does not tell where in the program a symbol is declared.
        verdict.differences.iter_mut().chain(&mut verdict.notes).for_each(|it| it.span = None);
        Ok(verdict)
    }

    /// Takes out of a student's tables what the model says nothing of, and spells names as it does.
    fn adapt(&self, listed: &mut [ListedTable]) {
        let names = || self.tables.iter().flat_map(|table| &table.entries).map(|it| &it.name);
        let exact: HashSet<&String> = names().collect();
        let folded: HashMap<String, &String> = names().map(|it| (it.to_lowercase(), it)).collect();
        let matters = |(_, entry): &(u32, Entry)| {
            let is_built_in = !is_declared(entry, &self.words) && entry.data_type.is_none();
            !is_built_in && !self.optional.contains(&entry.name)
        };
        for entries in listed.iter_mut().flat_map(|it| [&mut it.entries, &mut it.unplaced]) {
            entries.retain(matters);
            for (_, entry) in entries {
                let ours = folded.get(&entry.name.to_lowercase());
                if let Some(&ours) = ours.filter(|_| !exact.contains(&entry.name)) {
                    entry.name.clone_from(ours);
                }
                if self.coverage == Coverage::Outline {
                    (entry.parameters, entry.value) = (None, None);
                }
            }
        }
    }
}

/// Reads tables, and gives each type one spelling.
fn read(reference: &Reference, file: &Source) -> Option<Listing<ListedTable>> {
    let document = Document::new(file.text(), "symbols");
    let own = reference.analysis.symbols.as_ref().map_or(&[][..], |it| &it.tables);
    let in_course = || reference.frontend().read_symbols(document.text());
    let mut listing = document.symbols(&roles(own)).or_else(in_course)?;
    for (_, entry) in listing.items.iter_mut().flat_map(|table| &mut table.entries) {
        let parameters = entry.parameters.iter_mut().flatten();
        for name in entry.data_type.iter_mut().chain(&mut entry.returns).chain(parameters) {
            *name = basic_type(name).map_or_else(|| plain(name), String::from);
        }
    }
    Some(listing)
}

fn basic_type(name: &str) -> Option<&'static str> {
    let name = plain(name);
    BASIC_TYPES.iter().find(|row| row.split(' ').any(|it| it == name))?.split(' ').next()
}

/// Whether the symbol is the program's, and not one that a compiler enters by itself.
fn is_declared(entry: &Entry, words: &Vocabulary) -> bool {
    words.has(&entry.name) && !(entry.role == "type" && basic_type(&entry.name).is_some())
}
