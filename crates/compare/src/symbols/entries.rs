//! Compares the symbols of one table.

use foldhash::{HashMap, HashSet};
use pl1_core::listing::{Coverage, ListedTable};
use pl1_core::{Entry, Phase, Table, Text, text};
use pl1_render::text::attributes;

use crate::verdict::mismatch;
use crate::{NoteKind, Reference, Verdict};

/// What the tables of one program must have.
pub(super) struct Judge {
    /// The byte of the program from which a compiler that stops at the first error may know nothing.
    cut: u32,
    /// A lexer alone does not know what a name is.
    knows_roles: bool,
}

impl Judge {
    /// For a program that is right, whatever pl1 makes of it.
    pub(super) const WHOLE: Judge = Judge { cut: u32::MAX, knows_roles: true };

    pub(super) fn new(reference: &Reference) -> Judge {
        let knows_roles = reference.analysis.request.reaches(Phase::Semantic);
        Judge { cut: start_of_wrong_statement(reference).unwrap_or(u32::MAX), knows_roles }
    }

    pub(super) fn requires(&self, entry: &Entry) -> bool {
        entry.span.start < self.cut
    }

    /// Judges the lack of a whole table.
    pub(super) fn miss(&self, table: &Table, verdict: &mut Verdict) {
        match table.entries.first() {
            Some(first) if !self.requires(first) => note_partial(first, verdict),
            first => {
                verdict.differ(first.map(|it| it.span), None, || mismatch(Some(title(table)), None))
            }
        }
    }

    /// Gives the part of `table` that the student lists, unless the two differ.
    pub(super) fn compare(
        &self,
        table: &Table,
        listed: &ListedTable,
        verdict: &mut Verdict,
    ) -> Option<Table> {
        let before = verdict.differences.len() + verdict.omitted;
        let by_name: HashMap<&str, &(u32, Entry)> =
            listed.entries.iter().rev().map(|it| (it.1.name.as_str(), it)).collect();
        let within = |message: Text| text!("{message} in {}", "{message} en {}", title(table));
        let mut common = Table::new(table.kind, None, None);
        for entry in &table.entries {
            let found = by_name.get(entry.name.as_str());
            let line = found.map_or(listed.line, |&&(line, _)| line);
            let found = found.map(|(_, found)| found);
            let mut differ = |ours: Text, theirs: Option<Text>| {
                verdict
                    .differ(Some(entry.span), Some(line), || within(mismatch(Some(ours), theirs)));
            };
            match found {
                Some(found) if self.knows_roles && !has_role(found, entry.role) => {
                    differ(show_role(entry), Some(show_role(found)));
                }
                Some(found) if is_alike(entry, found, listed.coverage) => {
                    common.entries.push(entry.clone());
                }
                // The lexer may have entered a name whose declaration was never finished.
                _ if !self.requires(entry) && found.is_none_or(is_bare) => {
                    note_partial(entry, verdict);
                }
                _ => differ(show(entry), found.map(show)),
            }
        }
        let mut unseen: HashSet<&str> = table.entries.iter().map(|it| it.name.as_str()).collect();
        for (line, entry) in
            listed.entries.iter().filter(|(_, entry)| !unseen.remove(entry.name.as_str()))
        {
            verdict.differ(None, Some(*line), || within(mismatch(None, Some(show(entry)))));
        }
        (before == verdict.differences.len() + verdict.omitted).then_some(common)
    }
}

/// The first token after the `;` or the line break that precedes the first error.
fn start_of_wrong_statement(reference: &Reference) -> Option<u32> {
    let (error, source) = (reference.first_error.as_ref()?.span.start, reference.source());
    let line_start = source.text().get(..error as usize)?.rfind('\n').map_or(0, |at| at as u32 + 1);
    let earlier = reference.tokens.iter().rev().filter(|token| token.span.start < error);
    let statement =
        earlier.take_while(|it| it.span.start >= line_start && source.slice(it.span) != ";");
    Some(statement.last().map_or(error, |first| first.span.start))
}

fn note_partial(first_missing: &Entry, verdict: &mut Verdict) {
    let how = Text::new(
        "the tables stop at the program's first error",
        "las tablas se detienen en el primer error del programa",
    );
    verdict.note(NoteKind::Partial, Some(first_missing.span), None, how);
}

/// A parameter is a variable, and a procedure is a function, for whoever does not tell them apart.
fn has_role(found: &Entry, role: &'static str) -> bool {
    let family = |role| match role {
        "parameter" => "variable",
        "procedure" => "function",
        other => other,
    };
    found.role.is_empty() || role.is_empty() || family(found.role) == family(role)
}

fn is_bare(entry: &Entry) -> bool {
    entry.data_type.is_none() && entry.parameters.is_none() && entry.returns.is_none()
}

fn is_alike(ours: &Entry, theirs: &Entry, coverage: Coverage) -> bool {
    fn agree<T: PartialEq>(ours: &Option<T>, theirs: &Option<T>, coverage: Coverage) -> bool {
        ours == theirs || (theirs.is_none() && coverage == Coverage::Outline)
    }
    // A lexer's table has only names, and a student's may well have more.
    is_bare(ours)
        || (agree(&ours.data_type, &theirs.data_type, coverage)
            && agree(&ours.parameters, &theirs.parameters, coverage)
            && agree(&ours.returns, &theirs.returns, coverage)
            && agree(&ours.value, &theirs.value, coverage))
}

fn title(table: &Table) -> Text {
    match (&table.owner, table.parent) {
        (Some(owner), _) => text!("the table of {}", "la tabla de {}", Text::code(owner)),
        (None, Some(_)) => text!("the table of a block", "la tabla de un bloque"),
        (None, None) => text!("the global table", "la tabla global"),
    }
}

/// All that an entry says but its role and its offset.
pub(super) fn meaning(entry: &Entry) -> String {
    let mut entry = entry.clone();
    entry.offset = None;
    attributes(&entry)
}

pub(super) fn show(entry: &Entry) -> Text {
    match meaning(entry).as_str() {
        "" => text!("{} with no attributes", "{} sin atributos", Text::code(&entry.name)),
        meaning => Text::code(&format!("{}: {meaning}", entry.name)),
    }
}

fn show_role(entry: &Entry) -> Text {
    let role = match entry.role {
        "variable" => text!("a variable", "variable"),
        "parameter" => text!("a parameter", "parámetro"),
        "constant" => text!("a constant", "constante"),
        "type" => text!("a type", "tipo"),
        "function" => text!("a function", "función"),
        "procedure" => text!("a procedure", "procedimiento"),
        "?" => text!("something else", "otra cosa"),
        other => Text::code(other),
    };
    text!("{} as {role}", "{} como {role}", Text::code(&entry.name))
}
