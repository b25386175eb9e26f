//! One line on the terminal that shows a long job moving.
//!
//! indicatif would link the maths library, and loading that slows the start of every call.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

const PAUSE: Duration = Duration::from_millis(100);

/// It is wiped when dropped, and writes nothing unless standard error is a terminal.
pub(crate) struct Progress(Option<Mutex<Line>>);

struct Line {
    written_at: Instant,
    width: usize,
}

impl Progress {
    pub(crate) fn new() -> Progress {
        let line = Line { written_at: Instant::now(), width: 0 };
        Progress(io::stderr().is_terminal().then(|| Mutex::new(line)))
    }

    pub(crate) fn show(&self, text: &str) {
        let Some(Ok(mut line)) = self.0.as_ref().map(Mutex::try_lock) else { return };
        if line.written_at.elapsed() >= PAUSE {
            *line = Line { written_at: Instant::now(), width: line.width.max(text.len()) };
            _ = write!(io::stderr(), "\r{text:0$}", line.width);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(Ok(line)) = self.0.take().map(Mutex::into_inner) {
            _ = write!(io::stderr(), "\r{}\r", " ".repeat(line.width));
        }
    }
}
