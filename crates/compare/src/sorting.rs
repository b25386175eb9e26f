//! Tells which of some files holds an artefact, from what they hold alone.
//!
//! Nothing here looks at the right answer, so a compiler gains nothing by writing several.

use foldhash::{HashMap, HashSet};
use pl1_core::listing::{ListedTable, Listing};
use pl1_core::{Frontend, Source, Text, text};

use crate::own_formats::Document;
pub use crate::parse::Shelf;
use crate::{HandedIn, Reference, Subject, errors, parse, tokens};

/// The one among `files` that holds `subject`, if any does. If several do and they disagree, the
/// result says so.
pub fn pick(reference: &Reference, subject: Subject, files: &[&Source]) -> Option<HandedIn> {
    let frontend = reference.frontend();
    match subject {
        Subject::Tokens => {
            agreed(files, |file| Some((file.clone(), token_pattern(reference, file)?)))
        }
        Subject::Parse => agreed(files, parse::find),
        Subject::Code => agreed(files, |file| Some((file.clone(), instructions(frontend, file)?))),
        Subject::Symbols => tables(frontend, files),
        Subject::Errors => first_error(reference, files),
        Subject::Output => None,
    }
}

/// Among files that `read` as lists. One far shorter than another is a stray line that reads well.
fn agreed<T: PartialEq>(
    files: &[&Source],
    read: impl Fn(&Source) -> Option<(Source, Vec<T>)>,
) -> Option<HandedIn> {
    let mut lists: Vec<_> = files.iter().filter_map(|file| read(file)).collect();
    let longest = lists.iter().map(|(_, items)| items.len()).max()?;
    lists.retain(|(_, items)| items.len() * 2 >= longest);
    let (file, items) = lists.first()?;
    Some(match lists.iter().find(|(_, others)| others != items) {
        Some((other, _)) => Err(contradiction(file, other)),
        None => Ok(file.clone()),
    })
}

fn contradiction(one: &Source, other: &Source) -> Text {
    let (one, other) = (Text::code(one.name()), Text::code(other.name()));
    text!(
        "both {one} and {other} hold this, and they disagree: keep only one",
        "tanto {one} como {other} contienen esto, y se contradicen: deja solo uno"
    )
}

/// Whether a listing is more than a line or two that happen to read well.
fn is_convincing<T>(listing: &Listing<T>) -> bool {
    !listing.items.is_empty()
        && (listing.unreadable.len() <= listing.items.len() || listing.items.len() >= 8)
}

/// For each token, where its code is first used: the same under any renaming.
fn token_pattern(reference: &Reference, file: &Source) -> Option<Vec<usize>> {
    let document = Document::new(file.text(), "tokens");
    let listing = tokens::read(&document, reference).filter(is_convincing)?;
    // Some layouts of tokens are loose enough to take the lines of another artefact.
    let others = instructions(reference.frontend(), file).map_or(0, |it| it.len());
    if others >= listing.items.len() {
        return None;
    }
    let mut first_uses = HashMap::default();
    Some(
        listing
            .items
            .iter()
            .enumerate()
            .map(|(at, token)| *first_uses.entry(token.code).or_insert(at))
            .collect(),
    )
}

fn instructions(frontend: &dyn Frontend, file: &Source) -> Option<Vec<String>> {
    let document = Document::new(file.text(), "code");
    let listing = frontend.read_code(document.text()).filter(is_convincing)?;
    Some(listing.items.iter().map(|it| format!("{} {:?}", it.operation, it.operands)).collect())
}

/// Tables may be spread over files, one for each scope. A lexer's bare names give way to a checker's types.
fn tables(frontend: &dyn Frontend, files: &[&Source]) -> Option<HandedIn> {
    let read = |file: &Source| -> Option<Vec<ListedTable>> {
        let document = Document::new(file.text(), "symbols");
        let listing = document.symbols(&[]).or_else(|| frontend.read_symbols(document.text()))?;
        let has_entries = listing.items.iter().any(|table| !table.entries.is_empty());
        (has_entries || is_convincing(&listing)).then_some(listing.items)
    };
    let entries = |tables: &[ListedTable]| -> Vec<(String, Option<String>)> {
        let all = tables.iter().flat_map(|table| &table.entries);
        let mut entries: Vec<_> = all
            .map(|(_, it)| (it.name.clone(), it.data_type.as_deref().map(String::from)))
            .collect();
        entries.sort();
        entries
    };
    let has_types =
        |tables: &[ListedTable]| entries(tables).iter().any(|(_, data_type)| data_type.is_some());
    let mut holders: Vec<_> = files.iter().filter_map(|&file| Some((file, read(file)?))).collect();
    let mut numbers = HashSet::default();
    let are_parts =
        holders.iter().flat_map(|(_, tables)| tables).all(|it| numbers.insert(it.number));
    if are_parts && holders.len() > 1 {
        let names: Vec<&str> = holders.iter().map(|(file, _)| file.name()).collect();
        let texts: Vec<&str> = holders.iter().map(|(file, _)| file.text()).collect();
        return Some(Source::new(names.join(" + "), texts.join("\n")).map_err(|why| why.text()));
    }
    if holders.iter().any(|(_, tables)| has_types(tables)) {
        holders.retain(|(_, tables)| has_types(tables));
    }
    let holders: Vec<&Source> = holders.into_iter().map(|(file, _)| file).collect();
    agreed(&holders, |file| Some((file.clone(), entries(&read(file)?))))
}

/// A file that leaves out the class or the line agrees with one that has it.
fn first_error(reference: &Reference, files: &[&Source]) -> Option<HandedIn> {
    let told =
        files.iter().filter_map(|&file| Some((file, errors::told::first(file.text(), reference)?)));
    let mut told: Vec<_> = told.collect();
    // The trace of an exception names no class, and its lines are those of the compiler's own code.
    if told.iter().any(|(_, it)| it.phase.is_some()) {
        told.retain(|(_, it)| it.phase.is_some());
    }
    let details =
        |it: &errors::told::Told| usize::from(it.phase.is_some()) + usize::from(it.line.is_some());
    let &(file, fullest) = told.iter().rev().max_by_key(|(_, it)| details(it))?;
    let disagrees = |it: &errors::told::Told| {
        it.phase.is_some_and(|phase| fullest.phase != Some(phase))
            || it.line.zip(fullest.line).is_some_and(|(a, b)| a != b)
    };
    Some(match told.iter().find(|(_, it)| disagrees(it)) {
        Some((other, _)) => Err(contradiction(file, other)),
        None => Ok(file.clone()),
    })
}

/// The class of the first error that `file` tells of, if it tells of any.
pub fn class_told(reference: &Reference, file: &Source) -> Option<Option<pl1_core::Phase>> {
    errors::told::first(file.text(), reference).map(|told| told.phase)
}
