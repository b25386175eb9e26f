//! Reads sets from a table with a row for each nonterminal, and columns such as FIRST and FOLLOW.

use std::collections::BTreeMap;

use pl1_core::text;

use super::equations::claim;
use super::grid::{Row, Separator};
use super::members::list_in_cell;
use super::names::Names;
use super::subject::{Claim, Kind, Subject};
use super::{EMPTY, SetName};

/// What the columns of a table hold.
struct Columns {
    sets: Vec<(usize, Kind)>,
    nullable: Option<usize>,
}

/// What each line of a table of sets says. A line of headings says nothing.
pub(super) fn read(text: &str, names: &Names) -> BTreeMap<u32, Vec<Claim>> {
    let mut lines = BTreeMap::new();
    for separator in Separator::candidates(text).into_iter().chain([Separator::Spaces]) {
        let rows = separator.rows(text);
        let mut rest = &rows[..];
        while let [heading, below @ ..] = rest {
            rest = below;
            let Some(columns) = Columns::of(heading) else { continue };
            let (body, after) = below.split_at(columns.length(below, names));
            rest = after;
            if body.iter().any(|row| columns.subject(row, names).is_some()) {
                lines.entry(heading.line).or_default();
                for row in body {
                    lines.entry(row.line).or_insert_with(|| columns.claims(row, names));
                }
            }
        }
    }
    lines
}

pub(super) fn is_nullable_heading(cell: &str) -> bool {
    let word = cell.trim_matches(|c: char| !c.is_alphabetic()).to_lowercase();
    matches!(word.as_str(), "nullable" | "anulable" | "anulables")
}

/// As in `FIRST`, `FIRST(X)` or `Conjunto de primeros`.
pub(super) fn kind_of_column(cell: &str) -> Option<Kind> {
    const MOST_WORDS: usize = 3;
    let is_short = cell.split_whitespace().count() <= MOST_WORDS;
    Kind::of_heading(cell)
        .filter(|_| is_short && !cell.contains(['=', '{', ':', '|', ';', ',', '\t']))
}

impl Columns {
    fn of(heading: &Row) -> Option<Columns> {
        const MOST_COLUMNS: usize = 12;
        let cells = &heading.cells;
        if cells.len() > MOST_COLUMNS || cells.iter().any(|(_, cell)| cell.contains(['=', '{'])) {
            return None;
        }
        // The headings may leave out the empty corner.
        let corner = heading.get(0);
        let lacks_corner = kind_of_column(corner).is_some() || is_nullable_heading(corner);
        if lacks_corner && cells.len() == 1 {
            return None;
        }
        let headings =
            || cells.iter().map(|(column, cell)| (column + usize::from(lacks_corner), cell));
        let sets: Vec<_> =
            headings().filter_map(|(column, cell)| Some((column, kind_of_column(cell)?))).collect();
        let nullable =
            headings().find(|(_, cell)| is_nullable_heading(cell)).map(|(column, _)| column);
        (!sets.is_empty()).then_some(Columns { sets, nullable })
    }

    /// How many of the rows under the headings belong to the table.
    fn length(&self, rows: &[Row], names: &Names) -> usize {
        let belongs = |row: &&Row| {
            let has_name = row.cells[0].0 < self.sets[0].0 && row.cells.len() > 1;
            let is_heading = row.cells.iter().any(|(_, cell)| Kind::all_in(cell).next().is_some());
            match self.subject(row, names) {
                Some(_) => row.cells.len() > 1 || !row.follows_gap,
                None => has_name && !row.follows_gap && !is_heading,
            }
        };
        rows.iter().take_while(belongs).count()
    }

    /// The cell that tells what a row's sets are of: the last such one before them.
    fn subject<'r>(&self, row: &'r Row, names: &Names) -> Option<&'r str> {
        let (first_set, kind) = self.sets[0];
        let before = row.cells.iter().take_while(|(column, _)| *column < first_set);
        let cells = before.filter(|(column, _)| Some(*column) != self.nullable);
        let is_subject = |cell: &&str| match kind {
            Kind::Predict => names.production(cell).or(names.numbered(cell)).is_some(),
            _ => names.nonterminal(cell).is_some() || names.production(cell).is_some(),
        };
        cells.map(|(_, cell)| cell.as_str()).filter(is_subject).last()
    }

    fn claims(&self, row: &Row, names: &Names) -> Vec<Claim> {
        let name = self.subject(row, names).unwrap_or(&row.cells[0].1);
        let of_column = |&(column, kind): &(usize, Kind)| {
            // In the row of a production, FOLLOW is that of its head, and is often left out.
            let head = names.split_rule(name).filter(|_| kind == Kind::Follow);
            let subject = match head {
                Some(_) if row.get(column).is_empty() => return None,
                Some((head, _)) => Ok(Subject::OfNonterminal(SetName::Follow(head))),
                None => Subject::read(kind, name, names),
            };
            let list = list_in_cell(row.get(column), names);
            Some(match claim(subject, list.as_deref(), names) {
                Claim::Members(subject, list) if kind == Kind::First => {
                    self.with_nullable(row, subject, list, names)
                }
                other => other,
            })
        };
        self.sets.iter().filter_map(of_column).collect()
    }

    /// A table with a column for what is nullable need not repeat it as λ in FIRST.
    fn with_nullable(&self, row: &Row, subject: Subject, list: String, names: &Names) -> Claim {
        let answer = self.nullable.map(|column| row.get(column).to_lowercase()).unwrap_or_default();
        let has_empty = list.split([' ', ',', ';']).any(|word| names.is_empty_word(word));
        match answer.as_str() {
            "yes" | "y" | "sí" | "si" | "s" | "true" | "verdadero" | "x" | "✓" | "✔" => {
                Claim::Members(subject, format!("{list} {EMPTY}"))
            }
            "no" | "n" | "false" | "falso" if has_empty => Claim::Unclear(text!(
                "{} has {EMPTY}, but its row says that it is not nullable",
                "{} tiene {EMPTY}, pero su fila dice que no es anulable",
                subject.show(names.grammar)
            )),
            _ => Claim::Members(subject, list),
        }
    }
}
