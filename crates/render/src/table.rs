//! Text in columns.

use crate::printable;

/// The side of its column that a cell keeps to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// As for words.
    Left,
    /// As for numbers.
    Right,
}

/// The widths that some rows need.
#[derive(Clone, Debug, Default)]
pub struct Columns(Vec<usize>);

impl Columns {
    /// Makes each column as wide as its widest cell of at most `widest` characters. A longer cell
    /// pushes the rest of its own row aside.
    pub fn fitting<Row: AsRef<[String]>>(
        rows: impl IntoIterator<Item = Row>,
        widest: usize,
    ) -> Columns {
        let mut widths = Vec::new();
        for row in rows {
            widths.resize(widths.len().max(row.as_ref().len()), 0);
            for (width, cell) in widths.iter_mut().zip(row.as_ref()) {
                let length = cell.chars().count();
                if length <= widest {
                    *width = length.max(*width);
                }
            }
        }
        Columns(widths)
    }

    /// A row as one line, with `gap` between its cells. `side` tells the side of each column.
    pub fn line(&self, row: &[String], gap: &str, side: impl Fn(usize) -> Side) -> String {
        let pad = |(column, (cell, &width)): (usize, (&String, &usize))| {
            // `format!` pads to no more than 65,535.
            let spaces = " ".repeat(width.saturating_sub(cell.chars().count()));
            match side(column) {
                Side::Left => format!("{cell}{spaces}"),
                Side::Right => format!("{spaces}{cell}"),
            }
        };
        let cells: Vec<String> = row.iter().zip(&self.0).enumerate().map(pad).collect();
        cells.join(gap).trim_end().to_owned()
    }
}

/// Text that no spreadsheet takes for a formula, whichever character it splits fields at.
pub fn inert(cell: &str) -> String {
    let guard = |part: &str| {
        if part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']) {
            format!("'{part}")
        } else {
            part.into()
        }
    };
    printable(cell).split_inclusive([',', ';']).map(guard).collect()
}
