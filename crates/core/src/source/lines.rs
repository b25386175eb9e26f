//! From byte offsets to lines and columns.

use std::fmt;

use crate::Span;

/// A line and a column, both from 1. A column is one character, and so is a tab.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: u32,
    /// The column.
    pub column: u32,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Finds the line and the column of an offset, each by a binary search.
#[derive(Clone, Debug)]
pub(crate) struct LineIndex {
    /// The offset at which each line starts.
    starts: Vec<u32>,
    /// The offsets of the bytes that are in the middle of a character. Subtracting these turns a
    /// count of bytes into a count of characters, without reading the line.
    continuations: Vec<u32>,
    length: u32,
}

impl LineIndex {
    pub(crate) fn new(text: &str) -> LineIndex {
        let breaks = memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at as u32 + 1);
        let continuations = if text.is_ascii() {
            Vec::new()
        } else {
            (0..text.len()).filter(|&at| !text.is_char_boundary(at)).map(|at| at as u32).collect()
        };
        let starts = std::iter::once(0).chain(breaks).collect();
        LineIndex { starts, continuations, length: text.len() as u32 }
    }

    pub(crate) fn position(&self, offset: u32) -> Position {
        let line = self.starts.partition_point(|&start| start <= offset);
        let characters_before =
            |end: u32| end - self.continuations.partition_point(|&at| at < end) as u32;
        let column = characters_before(offset) - characters_before(self.starts[line - 1]) + 1;
        Position { line: line as u32, column }
    }

    pub(crate) fn line(&self, line: u32) -> Span {
        let index = line.max(1) as usize - 1;
        let start = self.starts.get(index).copied().unwrap_or(self.length);
        let end = self.starts.get(index + 1).map_or(self.length, |next| next - 1);
        Span { start, end }
    }
}
