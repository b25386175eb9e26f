//! The one reader that turns the bytes of any input file into text.

mod lines;
mod origins;
mod span;

use std::sync::OnceLock;

use encoding_rs::{Encoding, WINDOWS_1252};

use self::lines::LineIndex;
pub use self::lines::Position;
pub use self::origins::Origins;
pub use self::span::Span;
use crate::{Text, text};

/// The size of the largest file that is read.
pub const MAX_FILE_BYTES: usize = 64 << 20;

/// A named text whose lines end in LF.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    lines: OnceLock<LineIndex>,
}

/// Why some bytes are not a [`Source`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SourceError {
    /// More than [`MAX_FILE_BYTES`].
    #[error("it is larger than the limit of 64 MiB")]
    TooLarge,
    /// Not text in any encoding that is read.
    #[error("it is a binary file, not text")]
    Binary,
}

impl SourceError {
    /// The reason, in both locales.
    pub fn text(self) -> Text {
        match self {
            Self::TooLarge => text!("{self}", "supera el límite de 64 MiB"),
            Self::Binary => text!("{self}", "es un fichero binario, no texto"),
        }
    }
}

impl Source {
    /// Reads UTF-8, UTF-16 with a byte-order mark, or else Windows-1252.
    /// CRLF and a lone CR become LF, and a final Ctrl-Z is dropped.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Result<Source, SourceError> {
        let bytes = bytes.into();
        if bytes.len() > MAX_FILE_BYTES {
            return Err(SourceError::TooLarge);
        }
        let mut text = decode(bytes);
        if is_binary(&text) {
            return Err(SourceError::Binary);
        }
        if memchr::memchr(b'\r', text.as_bytes()).is_some() {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        if text.trim_end().ends_with('\x1a') {
            text.truncate(text.trim_end().trim_end_matches('\x1a').len());
        }
        Ok(Source { name: name.into(), text, lines: OnceLock::new() })
    }

    /// What diagnostics call this text: usually its path.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text under `span`.
    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// Where `span` starts.
    pub fn position(&self, span: Span) -> Position {
        self.index().position(span.start)
    }

    /// The span of a line, counted from 1, without its line break.
    pub fn line(&self, line: u32) -> Span {
        self.index().line(line)
    }

    /// The span of `part`, which must be a slice of [`Source::text`].
    pub fn span_of(&self, part: &str) -> Span {
        let start = part.as_ptr().addr().saturating_sub(self.text.as_ptr().addr());
        let clamp = |offset: usize| self.text.floor_char_boundary(offset);
        Span::from(clamp(start)..clamp(start.saturating_add(part.len())))
    }

    /// The empty span after the last character that is not white space.
    pub fn end(&self) -> Span {
        Span::from(0..self.text.trim_ascii_end().len()).after()
    }

    fn index(&self) -> &LineIndex {
        self.lines.get_or_init(|| LineIndex::new(&self.text))
    }
}

/// A byte-order mark names the encoding. Without one, the text is UTF-8 if it can be.
fn decode(mut bytes: Vec<u8>) -> String {
    match Encoding::for_bom(&bytes) {
        Some((encoding, mark)) if encoding == encoding_rs::UTF_8 => {
            bytes.drain(..mark);
        }
        Some((encoding, _)) => return encoding.decode_with_bom_removal(&bytes).0.into_owned(),
        None => {}
    }
    String::from_utf8(bytes).unwrap_or_else(|not_utf8| decode_legacy(not_utf8.as_bytes()))
}

/// Reads Windows-1252, but a few such bytes in a file of UTF-8 do not spoil its other characters.
fn decode_legacy(bytes: &[u8]) -> String {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let mut in_utf8 = 0;
    let mut strays = 0;
    for chunk in bytes.utf8_chunks() {
        in_utf8 += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        strays += chunk.invalid().len();
    }
    if in_utf8 <= strays {
        return legacy(bytes).into_owned();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect()
}

/// A file is binary if it has a NUL, or if its start is thick with control characters.
fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(4096)];
    let is_control =
        |byte: &&u8| byte.is_ascii_control() && !b"\t\n\x0b\x0c\r\x1a\x1b".contains(byte);
    let controls = sample.iter().filter(is_control).count();
    memchr::memchr(0, text.as_bytes()).is_some() || (controls > 4 && controls * 16 > sample.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8]) -> Result<String, SourceError> {
        Source::new("test", bytes).map(|source| source.text)
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let clean = "año\nb\n";
        let utf16 = |order: fn(u16) -> [u8; 2]| -> Vec<u8> {
            "\u{feff}año\r\nb\r\n".encode_utf16().flat_map(order).collect()
        };
        let forms: [&[u8]; 6] = [
            b"\xef\xbb\xbfa\xc3\xb1o\nb\n",
            b"a\xf1o\r\nb\r\n",
            b"a\xf1o\rb\r",
            b"a\xf1o\nb\n\x1a",
            &utf16(u16::to_le_bytes),
            &utf16(u16::to_be_bytes),
        ];
        for bytes in forms {
            assert_eq!(read(bytes).unwrap(), clean, "{bytes:?}");
        }
    }

    #[test]
    fn a_file_of_two_encodings_is_read_as_the_commoner() {
        assert_eq!(read(b"a\xc3\xb1o, ca\xc3\xb1a, ni\xf1o").unwrap(), "año, caña, niño");
        // The last two bytes happen to be UTF-8 too.
        assert_eq!(read(b"\xabACAB\xd3\xbb").unwrap(), "«ACABÓ»");
    }

    #[test]
    fn binary_files_are_refused() {
        assert_eq!(read(b"\x7fELF\x02\x01\0\0"), Err(SourceError::Binary));
        assert_eq!(read(b"a\x01b").unwrap(), "a\x01b");
    }

    #[test]
    fn the_size_limit_is_exact() {
        assert!(Source::new("test", vec![b'a'; MAX_FILE_BYTES]).is_ok());
        assert_eq!(read(&vec![b'a'; MAX_FILE_BYTES + 1]), Err(SourceError::TooLarge));
    }

    #[test]
    fn a_column_is_a_character() {
        let source = Source::new("test", "é\n\t€ñx").unwrap();
        let x = source.span_of(&source.text()[9..]);
        assert_eq!(source.position(x), Position { line: 2, column: 4 });
        assert_eq!(source.slice(source.line(1)), "é");
    }
}
