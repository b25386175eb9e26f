//! Lays out text in lines and columns.

use std::fmt::Write;

use pl1_core::{Locale, Text};
use pl1_render::printable;
use pl1_render::table::{Columns, Side};

use super::sheets::Sheet;

/// Lines of prose, or of symbols, which may hold anything.
pub(super) struct Page {
    pub(super) text: String,
    locale: Locale,
}

impl Page {
    pub(super) fn new(locale: Locale) -> Page {
        Page { text: String::new(), locale }
    }

    pub(super) fn line(&mut self, line: &str) {
        _ = writeln!(self.text, "{}", printable(line.trim_end()));
    }

    pub(super) fn say(&mut self, line: Text) {
        self.line(line.get(self.locale));
    }

    pub(super) fn grid(&mut self, rows: &[Vec<String>]) {
        const WIDEST: usize = 60;
        let columns = Columns::fitting(rows, WIDEST);
        for row in rows {
            self.line(&columns.line(row, "  ", |_| Side::Left));
        }
    }

    /// As a grid, unless that would be too wide to read.
    pub(super) fn sheet(&mut self, sheet: &Sheet) {
        const MOST_COLUMNS: usize = 24;
        if sheet.columns.len() > MOST_COLUMNS {
            for row in &sheet.rows {
                let mut line = format!("{}:", row.heading);
                for (column, entries) in &row.cells {
                    line.extend(["   ", &sheet.columns[*column], " ", &entries.join("/")]);
                }
                self.line(&line);
            }
            return;
        }
        let mut rows =
            vec![[&[sheet.corner.get(self.locale).to_owned()], &sheet.columns[..]].concat()];
        for row in &sheet.rows {
            let mut cells = vec![String::new(); sheet.columns.len() + 1];
            cells[0] = row.heading.clone();
            for (column, entries) in &row.cells {
                cells[column + 1] = entries.join("/");
            }
            rows.push(cells);
        }
        self.grid(&rows);
    }
}
