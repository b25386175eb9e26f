//! Reads the tables that the second course's harness dumps, among whatever else the build printed.
//!
//! The harness fixes a symbol's class, scope, name and type. What follows in braces is each
//! student's own, and is not read.

use std::collections::{HashMap, HashSet};

use pl1_core::listing::{self, Coverage, ListedTable, Listing};
use pl1_core::{Entry, Span};

const MAIN: &str = "principal";

/// A line such as `Symbol - SymbolVariable [scope = f, name = v, type = Par] - {...}`.
struct Row<'a> {
    line: u32,
    class: String,
    scope: &'a str,
    name: &'a str,
    data_type: Option<&'a str>,
}

pub(crate) fn read_symbols(text: &str) -> Listing<ListedTable> {
    let mut listing = Listing::<ListedTable>::default();
    let (mut scopes, mut types) = (Vec::new(), Vec::new());
    for (number, line) in listing::lines(text) {
        let line = line.split_once("DEBUG] -").map_or(line, |(_, rest)| rest.trim_start());
        if let Some(heading) = line.strip_prefix("SYMBOL TABLE [") {
            let scope = heading.strip_suffix(']').unwrap_or(heading).trim();
            scopes.push(scope);
            listing.items.push(table(number, scopes.len(), scope));
        } else if let Some(rest) = line.strip_prefix("Type - ") {
            types.extend(row(number, rest));
        } else if let Some(rest) = line.strip_prefix("Symbol - ") {
            match row(number, rest).zip(listing.items.last_mut()) {
                Some((row, table)) => table.entries.push((number, entry(&row))),
                None => listing.unreadable.push(number),
            }
        }
    }
    if !scopes.is_empty() {
        let global = scopes.iter().position(|it| it.eq_ignore_ascii_case("global")).unwrap_or(0);
        complete_global(&mut listing.items[global]);
        place_types(&types, &scopes, global, &mut listing.items);
    }
    listing
}

fn table(line: u32, number: usize, scope: &str) -> ListedTable {
    let mut table = ListedTable::default();
    table.line = line;
    table.number = number as u64;
    table.title = scope.split_whitespace().last().unwrap_or_default().into();
    table.coverage = Coverage::Outline;
    table
}

fn row(line: u32, text: &str) -> Option<Row<'_>> {
    let (class, rest) = text.split_once("[scope =")?;
    let (scope, rest) = rest.split_once(", name =")?;
    let (fields, _) = rest.split_once(']')?;
    let (name, data_type) = match fields.split_once(", type =") {
        Some((name, data_type)) => (name, Some(data_type.trim())),
        None => (fields, None),
    };
    Some(Row {
        line,
        class: class.to_lowercase(),
        scope: scope.trim(),
        name: name.trim(),
        data_type,
    })
}

/// The language's own name for a basic type, which students write in any case.
fn basic_type(name: &str) -> Option<&'static str> {
    match name.to_lowercase().as_str() {
        "entero" | "int" | "integer" => Some("entero"),
        "vacio" | "vacío" | "void" => Some("vacio"),
        _ => None,
    }
}

fn entry(row: &Row) -> Entry {
    let roles = ["constant", "parameter", "variable", "function", "procedure", "type"];
    let role = roles.into_iter().find(|role| row.class.contains(role)).unwrap_or_default();
    let mut entry = Entry::new(role).named(row.name, Span::default());
    let data_type = row.data_type.map(|name| basic_type(name).unwrap_or(name).to_owned());
    match role {
        // A function's type is either its result, or a type that bears its name and says nothing.
        "function" | "procedure" => entry.returns = data_type.filter(|it| it != row.name),
        "type" => {}
        _ => entry.data_type = data_type,
    }
    entry
}

/// Numbers the global table first, and adds `principal`, which nobody calls and so many leave out.
fn complete_global(table: &mut ListedTable) {
    table.number = 0;
    if table.entries.iter().all(|(_, entry)| entry.name != MAIN) {
        table.entries.push((table.line, Entry::new("function").named(MAIN, Span::default())));
    }
}

/// Adds the types that the program declares to the tables of their scopes.
fn place_types(types: &[Row], scopes: &[&str], global: usize, tables: &mut [ListedTable]) {
    // A name that several scopes have leads to none of them.
    let mut table_of: HashMap<&str, Option<usize>> = HashMap::new();
    for (index, scope) in scopes.iter().enumerate() {
        table_of.entry(scope).and_modify(|it| *it = None).or_insert(Some(index));
    }
    // The type tables also have the basic types, one for each function, and those already listed.
    let mut listed: HashSet<(&str, String)> = HashSet::new();
    for (scope, table) in scopes.iter().zip(&*tables) {
        let is_own_type = |entry: &Entry| matches!(entry.role, "function" | "procedure" | "type");
        let entries = table.entries.iter().filter(|(_, entry)| is_own_type(entry));
        listed.extend(entries.map(|(_, entry)| (*scope, entry.name.clone())));
    }
    let is_declared = |row: &&Row| {
        let is_of_function = ["func", "proc"].iter().any(|word| row.class.contains(word));
        let is_listed = listed.contains(&(row.scope, row.name.to_owned()));
        !is_of_function && !is_listed && row.name != row.scope && basic_type(row.name).is_none()
    };
    for row in types.iter().filter(is_declared) {
        let entry = (row.line, Entry::new("type").named(row.name, Span::default()));
        match table_of.get(row.scope).copied().flatten() {
            Some(index) => tables[index].entries.push(entry),
            None => tables[global].unplaced.push(entry),
        }
    }
}
