//! Sets and tables in Markdown and CSV, to go into a report.

use pl1_core::{Locale, Text, text};
use pl1_render::printable;
use pl1_render::table::{Columns, Side, inert};

use super::Section;
use super::sheets::Sheet;
use crate::marking::MOST_MEBIBYTES;
use crate::{Lab, Limit, Method};

/// No more is written than marking reads back.
const MOST_BYTES: usize = MOST_MEBIBYTES << 20;

/// A way to write rows and columns.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableFormat {
    /// Tables with bars, as GitHub and Pandoc read them.
    Markdown,
    /// For a spreadsheet. The Spanish one has semicolons, as a Spanish Excel expects.
    Csv,
}

impl TableFormat {
    /// What is written when nothing was chosen.
    pub fn usual_sections(self) -> &'static [Section] {
        match self {
            Self::Markdown => &[Section::Productions, Section::Sets, Section::Table],
            Self::Csv => &[Section::Table],
        }
    }
}

/// The headings, and then the other rows. All have the same length.
type Grid = Vec<Vec<String>>;

/// The `sections` that are tables, each under a title if there are several.
#[doc(hidden)]
pub fn tables(
    lab: &Lab,
    sections: &[Section],
    chosen: Option<Method>,
    format: TableFormat,
    locale: Locale,
) -> Result<String, Limit> {
    let mut parts = Vec::new();
    for &section in sections {
        let Some((title, grid)) = titled_grid(lab, section, chosen, locale)? else { continue };
        let title = (sections.len() > 1).then(|| title.get(locale));
        parts.push(match format {
            TableFormat::Markdown => markdown(title, &grid),
            TableFormat::Csv => csv(title, &grid, locale),
        });
    }
    let text = match format {
        TableFormat::Markdown => parts.join("\n"),
        // The byte-order mark tells Excel that the file is UTF-8.
        TableFormat::Csv => format!("\u{feff}{}", parts.join("\r\n")),
    };
    if text.len() > MOST_BYTES { Err(too_large()) } else { Ok(text) }
}

fn too_large() -> Limit {
    let what = text!(
        "the limit of {MOST_MEBIBYTES} MiB of Markdown or CSV",
        "el límite de {MOST_MEBIBYTES} MiB de Markdown o CSV"
    );
    Limit { what }
}

fn titled_grid(
    lab: &Lab,
    section: Section,
    chosen: Option<Method>,
    locale: Locale,
) -> Result<Option<(Text, Grid)>, Limit> {
    let as_it_is = |sheet: Sheet| grid(&sheet, locale, str::to_owned);
    Ok(Some(match section {
        Section::Productions => (text!("Productions", "Producciones"), productions(lab, locale)),
        Section::Sets => (text!("Sets", "Conjuntos"), as_it_is(lab.sets_sheet(locale))?),
        Section::Predict => {
            (text!("Predict sets", "Símbolos directores"), as_it_is(lab.predict_sheet(locale))?)
        }
        Section::Table => {
            let method = section.method(chosen);
            let sheet = lab.table_sheet(method)?;
            // A report's reader wants the production, and a spreadsheet takes `1/2` for a date.
            let written_out = |entry: &str| match entry.parse() {
                Ok(number) if method == Method::Ll1 => lab.grammar.show(number),
                _ => entry.to_owned(),
            };
            (text!("{} table", "Tabla {}", method.title()), grid(&sheet, locale, written_out)?)
        }
        Section::States | Section::Conflicts => return Ok(None),
    }))
}

fn productions(lab: &Lab, locale: Locale) -> Grid {
    let headings = vec![String::new(), text!("production", "producción").get(locale).into()];
    let row = |(number, _): (u32, _)| vec![number.to_string(), lab.grammar.show(number)];
    std::iter::once(headings).chain(lab.grammar.productions().map(row)).collect()
}

/// Every cell of a sheet, with each of its entries as `spell` gives it.
fn grid(sheet: &Sheet, locale: Locale, spell: impl Fn(&str) -> String) -> Result<Grid, Limit> {
    // Even an empty cell takes a byte.
    let mut bytes = sheet.rows.len().saturating_mul(sheet.columns.len());
    let mut grid = vec![[&[sheet.corner.get(locale).to_owned()], &sheet.columns[..]].concat()];
    for row in &sheet.rows {
        let mut cells = vec![String::new(); sheet.columns.len() + 1];
        cells[0] = row.heading.clone();
        for (column, entries) in &row.cells {
            let entries: Vec<String> = entries.iter().map(|entry| spell(entry)).collect();
            cells[column + 1] = entries.join(" / ");
            bytes = bytes.saturating_add(cells[column + 1].len());
            if bytes > MOST_BYTES {
                return Err(too_large());
            }
        }
        grid.push(cells);
    }
    Ok(grid)
}

fn markdown(title: Option<&str>, grid: &Grid) -> String {
    const WIDEST: usize = 40;
    let escaped = |row: &Vec<String>| row.iter().map(|cell| escape_markdown(cell)).collect();
    let mut rows: Grid = grid.iter().map(escaped).collect();
    rows.insert(1, vec!["---".into(); grid[0].len()]);
    // A last, empty column keeps the padding before the closing bar.
    for row in &mut rows {
        row.push(String::new());
    }
    let columns = Columns::fitting(&rows, WIDEST);
    let mut text = title.map(|title| format!("## {title}\n\n")).unwrap_or_default();
    for row in &rows {
        text += &format!("| {}\n", columns.line(row, " | ", |_| Side::Left));
    }
    text
}

/// Text that is neither the end of a cell, nor emphasis, a link, HTML or a formula.
fn escape_markdown(cell: &str) -> String {
    let mut escaped = String::new();
    for c in printable(cell).chars() {
        if "\\|`*_~^[]<>&$".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

fn csv(title: Option<&str>, grid: &Grid, locale: Locale) -> String {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(if locale == Locale::Spanish { b';' } else { b',' })
        .terminator(csv::Terminator::CRLF)
        .flexible(true)
        .from_writer(Vec::new());
    // Writing to memory does not fail.
    if let Some(title) = title {
        _ = writer.write_record([title]);
    }
    for row in grid {
        _ = writer.write_record(row.iter().map(|cell| inert(cell)));
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
