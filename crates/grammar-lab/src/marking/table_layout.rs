//! Finds an LL(1) table among the rows of a file, which may also hold titles and other tables.

use foldhash::{HashMap, HashSet};
use pl1_core::Text;
use pl1_core::grammar::Symbol;

use super::grid::{Row, Separator};
use super::names::Names;
use super::set_tables::{is_nullable_heading, kind_of_column};

/// The name of a row or a column.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Heading {
    /// The number of a nonterminal or of a terminal.
    Known(usize),
    /// A name that the grammar does not have, or none at all.
    Unknown(String),
}

/// A cell that is not empty.
pub(super) struct Cell {
    pub(super) nonterminal: Heading,
    pub(super) terminal: Heading,
    pub(super) line: u32,
    pub(super) text: String,
}

/// A student's table, which may have come in several pieces.
#[derive(Default)]
pub(super) struct Table {
    pub(super) cells: Vec<Cell>,
    /// Where the file has the row of each nonterminal.
    pub(super) lines: HashMap<usize, u32>,
    /// How many of its headings are names of the grammar.
    known: usize,
}

/// What the rows stand for. The columns stand for the other kind of symbol.
#[derive(Clone, Copy)]
enum Rows {
    Nonterminals,
    Terminals,
}

/// The table under the separator that makes most sense of the file.
pub(super) fn find(text: &str, names: &Names) -> Option<Table> {
    let mut best = Table::default();
    for separator in Separator::candidates(text) {
        let rows = separator.rows(text);
        let read = |kind| Some(Layout { names, kind }.read(&rows)).filter(|table| table.known > 0);
        if let Some(table) = read(Rows::Nonterminals).or_else(|| read(Rows::Terminals))
            && table.known > best.known
        {
            best = table;
        }
    }
    (best.known > 0).then_some(best)
}

struct Layout<'n, 'g> {
    names: &'n Names<'g>,
    kind: Rows,
}

/// The headings of one piece of a table.
struct Piece {
    /// The column with the names of the rows.
    margin: usize,
    columns: HashMap<usize, Heading>,
    /// The columns of sets that stand beside the table.
    aside: HashSet<usize>,
}

impl Layout<'_, '_> {
    fn row_named(&self, cell: &str) -> Option<usize> {
        match self.kind {
            Rows::Nonterminals => self.names.nonterminal(cell),
            Rows::Terminals => self.names.terminal(cell),
        }
    }

    fn column_named(&self, cell: &str) -> Option<usize> {
        match self.kind {
            Rows::Nonterminals => self.names.terminal(cell),
            Rows::Terminals => self.names.nonterminal(cell),
        }
    }

    fn read(&self, rows: &[Row]) -> Table {
        // The corner may hold a name such as `M`, which the grammar may have too. A row of bodies
        // looks the same, so such headings are taken only if there are no others, and only once.
        let pieces = || (0..rows.len()).filter_map(|at| Some((at, self.piece(&rows[at..])?)));
        let has_free_corner =
            |(at, piece): &(usize, Piece)| self.row_named(rows[*at].get(piece.margin)).is_none();
        let mut found: Vec<(usize, Piece)> = pieces().filter(has_free_corner).collect();
        if found.is_empty() {
            found.extend(pieces().next());
        }
        let mut table = Table::default();
        for (index, (at, piece)) in found.iter().enumerate() {
            let end = found.get(index + 1).map_or(rows.len(), |(next, _)| *next);
            self.read_piece(piece, &rows[at + 1..end], &mut table);
        }
        table
    }

    /// The first of `rows` has headings if half of them are right, and a row of the table follows.
    fn piece(&self, rows: &[Row]) -> Option<Piece> {
        const MOST_UNKNOWN_ROWS: usize = 3;
        let (heading, below) = rows.split_first()?;
        let margin_of = |row: &Row| {
            // A column of numbers may come first.
            let named = row.cells.iter().take(2).find(|(_, cell)| self.row_named(cell).is_some());
            named.map(|&(column, _)| column)
        };
        let margin = below.iter().take(MOST_UNKNOWN_ROWS).find_map(margin_of)?;
        // The headings may leave out the empty corner.
        let shift = usize::from(self.column_named(heading.get(margin)).is_some());
        let mut columns = HashMap::default();
        let mut aside = HashSet::default();
        let mut known = 0;
        for (column, cell) in heading.cells.iter().filter(|(column, _)| column + shift > margin) {
            if let Some(number) = self.column_named(cell) {
                columns.insert(column + shift, Heading::Known(number));
                known += 1;
            } else if kind_of_column(cell).is_some() || is_nullable_heading(cell) {
                aside.insert(column + shift);
            } else {
                columns.insert(column + shift, Heading::Unknown(Text::excerpt(cell)));
            }
        }
        // A numbered row belongs to a list of productions, or to an LR table.
        let is_numbered = heading.get(margin).parse::<u32>().is_ok() && shift == 0;
        (known > 0 && 2 * known >= columns.len() && !is_numbered).then_some(Piece {
            margin,
            columns,
            aside,
        })
    }

    fn read_piece(&self, piece: &Piece, rows: &[Row], table: &mut Table) {
        table.known += piece.columns.values().filter(|it| matches!(it, Heading::Known(_))).count();
        let mut current = None;
        let mut is_apart = false;
        for row in rows {
            let name = row.get(piece.margin);
            is_apart |= row.follows_gap;
            match self.row_named(name) {
                Some(number) => {
                    table.known += 1;
                    if let Rows::Nonterminals = self.kind {
                        table.lines.entry(number).or_insert(row.line);
                    }
                    current = Some(Heading::Known(number));
                }
                // A title or a note.
                None if row.cells.len() == 1 && row.cells[0].0 <= piece.margin => {
                    is_apart = true;
                    continue;
                }
                // Another table starts.
                None if is_apart => return,
                // Some books add rows for a terminal on top of the stack.
                None if matches!(self.names.exactly(name), Some(Symbol::Terminal(_))) => {
                    current = None
                }
                // A row with no name goes on with the one above.
                None if name.is_empty() => {}
                None => current = Some(Heading::Unknown(Text::excerpt(name))),
            }
            is_apart = false;
            if let Some(current) = &current {
                self.read_row(piece, current, row, table);
            }
        }
    }

    fn read_row(&self, piece: &Piece, name: &Heading, row: &Row, table: &mut Table) {
        for (column, text) in row.cells.iter().filter(|(column, _)| *column > piece.margin) {
            let other = match piece.columns.get(column) {
                Some(heading) => heading.clone(),
                None if piece.aside.contains(column) => continue,
                None => Heading::Unknown(String::new()),
            };
            let (nonterminal, terminal) = match self.kind {
                Rows::Nonterminals => (name.clone(), other),
                Rows::Terminals => (other, name.clone()),
            };
            table.cells.push(Cell { nonterminal, terminal, line: row.line, text: text.clone() });
        }
    }
}
