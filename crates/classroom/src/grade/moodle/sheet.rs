//! A CSV file in which some cells are changed and every other byte stays, however it was saved.

use std::borrow::Cow;
use std::ops::Range;

use csv_core::ReadFieldResult;
use encoding_rs::{Encoding, MACINTOSH, UTF_16BE, UTF_16LE, WINDOWS_1252};
use yore::code_pages::CP850;

/// Those that Moodle's upload takes.
pub(super) const SEPARATORS: &[u8] = b",;\t:";
/// How many rows may come before the headings.
const MOST_TITLES: usize = 20;

#[derive(Debug)]
pub(super) struct Sheet {
    /// The file, or its UTF-8 if it is in UTF-16. So a byte of ASCII always stands for itself.
    bytes: Vec<u8>,
    charset: Charset,
    pub(super) separator: u8,
    /// How many rows come before the headings.
    pub(super) titles: usize,
    pub(super) headings: Row,
    pub(super) rows: Vec<Row>,
}

/// The encodings in which spreadsheets save.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Charset {
    Utf8,
    Utf16Little,
    Utf16Big,
    Windows,
    Dos,
    Mac,
}

/// Which characters can be written in a sheet.
#[derive(Clone, Copy)]
pub(super) enum Repertoire {
    Unicode,
    Ascii,
}

#[derive(Debug)]
pub(super) struct Row(Vec<Cell>);

#[derive(Debug)]
struct Cell {
    text: String,
    /// Its bytes, with their quotes.
    place: Range<usize>,
}

/// What is to be written in a cell.
pub(super) enum Change {
    /// This text, in place of what it had.
    Replace(String),
    /// This text between two marks, in place of what was between them, or else after what it had.
    Enclose { marks: [&'static str; 2], text: String },
}

impl Row {
    /// The text in a column. A spreadsheet may drop the empty cells at the end of a row.
    pub(super) fn get(&self, column: usize) -> &str {
        self.0.get(column).map_or("", |cell| cell.text.trim())
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|cell| cell.text.trim())
    }
}

impl Charset {
    fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self {
            Charset::Windows => WINDOWS_1252.decode_without_bom_handling(bytes).0,
            Charset::Mac => MACINTOSH.decode_without_bom_handling(bytes).0,
            Charset::Dos => CP850.decode(bytes),
            _ => String::from_utf8_lossy(bytes),
        }
    }
}

impl Sheet {
    /// Reads `bytes` with the separator and the encoding under which an early row has `are_headings`.
    pub(super) fn read(bytes: Vec<u8>, are_headings: impl Fn(&Row) -> bool) -> Option<Sheet> {
        let (bytes, charsets) = ascii_compatible(bytes);
        let mut forms = charsets.iter().flat_map(|&it| SEPARATORS.iter().map(move |&by| (it, by)));
        let (charset, separator, titles) = forms.find_map(|(charset, separator)| {
            let mut early = rows(&bytes, charset, separator).take(MOST_TITLES + 1);
            Some((charset, separator, early.position(|row| are_headings(&row))?))
        })?;
        let mut rows: Vec<Row> = rows(&bytes, charset, separator).skip(titles).collect();
        let headings = rows.remove(0);
        Some(Sheet { bytes, charset, separator, titles, headings, rows })
    }

    pub(super) fn repertoire(&self) -> Repertoire {
        match self.charset {
            // A file of plain ASCII may be meant as any encoding.
            Charset::Utf8 if !self.bytes.is_ascii() => Repertoire::Unicode,
            Charset::Utf16Little | Charset::Utf16Big => Repertoire::Unicode,
            _ => Repertoire::Ascii,
        }
    }

    /// The file with the changes that `changes` gives for each row, as pairs of a column and a change.
    pub(super) fn changed(
        &self,
        mut changes: impl FnMut(usize) -> Vec<(usize, Change)>,
    ) -> Vec<u8> {
        let (mut out, mut copied) = (Vec::new(), 0);
        for (index, Row(cells)) in self.rows.iter().enumerate() {
            let (Some(first), Some(last)) = (cells.first(), cells.last()) else { continue };
            let mut raw: Vec<Vec<u8>> =
                cells.iter().map(|cell| self.bytes[cell.place.clone()].to_vec()).collect();
            for (column, change) in changes(index) {
                raw.resize(raw.len().max(column + 1), Vec::new());
                raw[column] = self.written(&raw[column], change);
            }
            out.extend(&self.bytes[copied..first.place.start]);
            out.extend(raw.join(&self.separator));
            copied = last.place.end;
        }
        out.extend(&self.bytes[copied..]);
        let units = |out: &[u8]| String::from_utf8_lossy(out).encode_utf16().collect::<Vec<_>>();
        match self.charset {
            Charset::Utf16Little => units(&out).into_iter().flat_map(u16::to_le_bytes).collect(),
            Charset::Utf16Big => units(&out).into_iter().flat_map(u16::to_be_bytes).collect(),
            _ => out,
        }
    }

    /// The bytes of a cell that had `old`.
    fn written(&self, old: &[u8], change: Change) -> Vec<u8> {
        let contents = match change {
            Change::Replace(text) if !text.as_bytes().contains(&self.separator) => {
                return text.into_bytes();
            }
            Change::Replace(text) => text.into_bytes(),
            Change::Enclose { marks: [open, close], text } => {
                let old = fields(old, self.separator).next().map_or(Vec::new(), |it| it.contents);
                let (before, rest) = split_once(&old, open);
                let (_, after) = split_once(rest, close);
                [before, open.as_bytes(), text.as_bytes(), close.as_bytes(), after].concat()
            }
        };
        let parts: Vec<&[u8]> = contents.split(|&byte| byte == b'"').collect();
        [b"\"", &parts.join(&b"\"\""[..])[..], b"\""].concat()
    }
}

/// What comes before `mark` and after it. With no mark, all comes before.
fn split_once<'b>(bytes: &'b [u8], mark: &str) -> (&'b [u8], &'b [u8]) {
    match bytes.windows(mark.len()).position(|it| it == mark.as_bytes()) {
        Some(at) => (&bytes[..at], &bytes[at + mark.len()..]),
        None => (bytes, &[]),
    }
}

/// The bytes to work on, and the encodings that the file may be in.
fn ascii_compatible(bytes: Vec<u8>) -> (Vec<u8>, &'static [Charset]) {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let in_utf8 = |it: &'static Encoding| it.decode_without_bom_handling(&bytes).0.into_owned();
    if marked == Some(UTF_16LE) || matches!(bytes[..], [_, 0, ..]) {
        (in_utf8(UTF_16LE).into(), &[Charset::Utf16Little])
    } else if marked == Some(UTF_16BE) || matches!(bytes[..], [0, ..]) {
        (in_utf8(UTF_16BE).into(), &[Charset::Utf16Big])
    } else if marked.is_some() || str::from_utf8(&bytes).is_ok() {
        (bytes, &[Charset::Utf8])
    } else if bytes.iter().all(|&byte| byte < 0xc0) {
        // In Windows-1252 it would have no accented letter at all.
        (bytes, &[Charset::Dos, Charset::Mac, Charset::Windows])
    } else {
        (bytes, &[Charset::Windows, Charset::Dos, Charset::Mac, Charset::Utf8])
    }
}

fn rows(bytes: &[u8], charset: Charset, separator: u8) -> impl Iterator<Item = Row> {
    let mut fields = fields(bytes, separator);
    std::iter::from_fn(move || {
        let mut cells = Vec::new();
        loop {
            let field = fields.next()?;
            cells.push(Cell { text: charset.decode(&field.contents).into(), place: field.place });
            if field.ends_row {
                return Some(Row(cells));
            }
        }
    })
}

struct Field {
    contents: Vec<u8>,
    place: Range<usize>,
    ends_row: bool,
}

fn fields(bytes: &[u8], separator: u8) -> impl Iterator<Item = Field> {
    let mut reader = csv_core::ReaderBuilder::new().delimiter(separator).build();
    let (mut at, mut starts_row) = (0, true);
    std::iter::from_fn(move || {
        let (mut start, mut contents, mut buffer) = (at, Vec::new(), [0; 256]);
        loop {
            let (result, read, written) = reader.read_field(&bytes[at..], &mut buffer);
            at += read;
            contents.extend(&buffer[..written]);
            match result {
                ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => {}
                ReadFieldResult::End => return None,
                ReadFieldResult::Field { record_end } => {
                    // The reader has taken the byte that ends the field, unless the file ended.
                    let end = at - usize::from(read > 0);
                    while starts_row && start < end && b"\r\n".contains(&bytes[start]) {
                        start += 1;
                    }
                    starts_row = record_end;
                    return Some(Field { contents, place: start..end, ends_row: record_end });
                }
            }
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn with_no_change_any_file_stays_as_it_is() {
        let alphabet = b"a,\"\r\n";
        for mut number in 0..alphabet.len().pow(6) {
            let mut bytes = b"h,h\n".to_vec();
            while number > 0 {
                bytes.push(alphabet[number % alphabet.len()]);
                number /= alphabet.len();
            }
            let sheet = Sheet::read(bytes.clone(), |_| true);
            assert_eq!(sheet.map(|it| it.changed(|_| Vec::new())), Some(bytes));
        }
    }
}
