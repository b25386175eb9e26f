//! Cuts CSV or Markdown into rows of cells.

use super::typography::{between, plain};

/// What stands between the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    /// Markdown's.
    Bar,
    Csv(u8),
    /// Two spaces or more, which cannot show an empty cell.
    Spaces,
}

/// A row that is not empty.
pub(super) struct Row {
    pub(super) line: u32,
    /// Whether an empty row comes before it.
    pub(super) follows_gap: bool,
    /// The cells that are not empty, each with its column. Their text is [`plain`].
    pub(super) cells: Vec<(usize, String)>,
}

impl Row {
    pub(super) fn get(&self, column: usize) -> &str {
        let found = self.cells.binary_search_by_key(&column, |(column, _)| *column);
        found.map_or("", |at| &self.cells[at].1)
    }
}

impl Separator {
    /// Those that `text` may use. Excel's first line `sep=;` leaves no doubt.
    pub(super) fn candidates(text: &str) -> Vec<Separator> {
        let first_line = text.lines().next().unwrap_or_default().trim_matches('"');
        if let Some(&[declared]) = first_line.strip_prefix("sep=").map(str::as_bytes) {
            return vec![Self::Csv(declared)];
        }
        let usual = [(b'|', Self::Bar)].into_iter().chain(b";,\t".map(|it| (it, Self::Csv(it))));
        usual.filter(|(byte, _)| text.as_bytes().contains(byte)).map(|(_, it)| it).collect()
    }

    pub(super) fn rows(self, text: &str) -> Vec<Row> {
        let mut rows = Rows::default();
        match self {
            Self::Csv(delimiter) => read_csv(text, delimiter, &mut rows),
            Self::Bar => {
                for (line, text) in (1..).zip(text.lines()) {
                    let cells = split_at_bars(text);
                    if !is_rule(&cells) {
                        rows.add(line, cells.into_iter().map(markdown_text));
                    }
                }
            }
            Self::Spaces => {
                for (line, text) in (1..).zip(text.lines()) {
                    let cells = text.split("  ").filter(|cell| !cell.trim().is_empty());
                    rows.add(line, cells.map(String::from));
                }
            }
        }
        rows.all
    }
}

#[derive(Default)]
struct Rows {
    all: Vec<Row>,
    is_in_gap: bool,
}

impl Rows {
    fn add(&mut self, line: u32, cells: impl Iterator<Item = String>) {
        let cells = cells.map(|cell| plain(&cell).trim().to_owned()).enumerate();
        let cells: Vec<_> = cells.filter(|(_, cell)| !cell.is_empty()).collect();
        let follows_gap = std::mem::replace(&mut self.is_in_gap, cells.is_empty());
        if !cells.is_empty() {
            self.all.push(Row { line, follows_gap, cells });
        }
    }
}

fn read_csv(text: &str, delimiter: u8, rows: &mut Rows) {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true);
    for record in builder.from_reader(text.as_bytes()).records().map_while(Result::ok) {
        let Some(position) = record.position() else { continue };
        // The reader skips empty lines, and gives the place where they began.
        let rest = text.as_bytes().get(position.byte() as usize..).unwrap_or_default();
        let skipped = rest.iter().take_while(|&&byte| byte == b'\n').count();
        rows.is_in_gap |= skipped > 0;
        rows.add(position.line() as u32 + skipped as u32, record.iter().map(csv_text));
    }
}

/// A cell without its quotes, and without what keeps a spreadsheet from taking it for a formula.
fn csv_text(cell: &str) -> String {
    let cell = cell.trim();
    let cell = between(cell, "=\"", "\"").unwrap_or(cell);
    cell.split_inclusive([',', ';']).map(unguarded).collect()
}

/// `'+ T` is `+ T`, but `'+'` is a terminal in quotes.
fn unguarded(part: &str) -> &str {
    let Some(rest) = part.strip_prefix('\'') else { return part };
    let is_formula = rest.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
    let is_quoted =
        rest.trim_start_matches(|c: char| c.is_ascii_punctuation() && c != '\'').starts_with('\'');
    if is_formula && !is_quoted { rest } else { part }
}

/// A bar after a backslash is text.
fn split_at_bars(line: &str) -> Vec<&str> {
    let line = line.trim();
    let mut is_escaped = false;
    let ends_cell = |c: char| {
        let is_end = c == '|' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        is_end
    };
    let mut cells: Vec<&str> = line.split(ends_cell).map(str::trim).collect();
    if line.starts_with('|') {
        cells.remove(0);
    }
    cells.pop_if(|last| last.is_empty());
    cells
}

/// The line under the headings: `|---|:-:|`.
fn is_rule(cells: &[&str]) -> bool {
    let is_dashes = |cell: &&str| cell.contains('-') && cell.chars().all(|c| "-:+".contains(c));
    !cells.is_empty() && cells.iter().all(is_dashes)
}

/// What a cell of Markdown shows.
fn markdown_text(cell: &str) -> String {
    const HTML: [(&str, &str); 13] = [
        ("<br>", "\n"),
        ("<br/>", "\n"),
        ("<br />", "\n"),
        ("&nbsp;", " "),
        ("&#124;", "|"),
        ("&vert;", "|"),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&amp;", "&"),
        ("&rarr;", "→"),
        ("&lambda;", "λ"),
        ("&epsilon;", "ε"),
        ("`", ""),
    ];
    let mut rest = cell;
    for mark in ["**", "__", "*", "_", "$"] {
        let is_emphasised = |inside: &&str| inside.trim() == *inside && !inside.ends_with('\\');
        rest = between(rest, mark, mark).filter(is_emphasised).unwrap_or(rest);
    }
    let mut text = String::new();
    while let Some(c) = rest.chars().next() {
        let (shown, length) = match rest.as_bytes() {
            [b'\\', escaped, ..] if escaped.is_ascii_punctuation() => (&rest[1..2], 2),
            _ => match HTML.iter().find(|(written, _)| rest.starts_with(written)) {
                Some((written, shown)) => (*shown, written.len()),
                None => (&rest[..c.len_utf8()], c.len_utf8()),
            },
        };
        text += shown;
        rest = &rest[length..];
    }
    text
}
