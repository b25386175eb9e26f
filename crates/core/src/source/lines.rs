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

#[derive(Clone, Debug)]
pub(crate) struct LineIndex {
    starts: Vec<u32>,
    /// The bytes that start no character: with them a column costs the same on any length of line.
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
        let characters = |end: u32| end - self.continuations.partition_point(|&at| at < end) as u32;
        let column = characters(offset) - characters(self.starts[line - 1]) + 1;
        Position { line: line as u32, column }
    }

    pub(crate) fn line(&self, line: u32) -> Span {
        let index = line.max(1) as usize - 1;
        let start = self.starts.get(index).copied().unwrap_or(self.length);
        let end = self.starts.get(index + 1).map_or(self.length, |next| next - 1);
        Span { start, end }
    }
}
