//! The world of a program that runs from the command line.

use std::io::{self, BufRead, BufReader, IsTerminal, Read};

use pl1_core::{Source, Text, text};
use pl1_render::printable;
use pl1_vm::{Event, World};

use crate::console::Console;

/// How the program's output is told from pl1's own lines, which may land on the same screen.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Separation {
    /// It goes elsewhere.
    None,
    /// pl1 starts a new line before it speaks.
    LineBreak,
    /// As `LineBreak`, and each line of output has a label before it.
    Margin,
}

/// Whatever pl1 adds goes to standard error, so standard output is the program's alone.
pub(super) struct Terminal<'t, 'c> {
    pub(super) console: &'t mut Console<'c>,
    pub(super) source: &'t Source,
    /// Whether each thing that a thread does is shown.
    pub(super) is_watched: bool,
    /// The lock has a buffer too, but does not tell whether that is empty.
    input: BufReader<io::StdinLock<'static>>,
    /// Whether someone types the input.
    is_typed: bool,
    /// Whether someone is looking at the output as it comes.
    is_live: bool,
    separation: Separation,
    /// Whether the output has stopped in the middle of a line.
    is_mid_line: bool,
}

impl<'t, 'c> Terminal<'t, 'c> {
    pub(super) fn new(console: &'t mut Console<'c>, source: &'t Source, is_watched: bool) -> Self {
        let is_live = io::stdout().is_terminal();
        let shares_screen = is_live && io::stderr().is_terminal();
        Terminal {
            console,
            source,
            is_watched,
            input: BufReader::new(io::stdin().lock()),
            is_typed: io::stdin().is_terminal(),
            is_live,
            separation: if shares_screen { Separation::LineBreak } else { Separation::None },
            is_mid_line: false,
        }
    }

    /// Prepares for a dialogue, whose lines come between those of the output.
    pub(super) fn set_output_apart(&mut self) {
        self.separation = match self.separation {
            // Both streams may still go to one file or pipe.
            Separation::None => Separation::LineBreak,
            Separation::LineBreak | Separation::Margin => Separation::Margin,
        };
    }

    /// Makes way for a line of pl1's own.
    pub(super) fn end_line(&mut self) {
        if std::mem::take(&mut self.is_mid_line) && self.separation != Separation::None {
            self.console.tell("\n");
        }
    }

    /// Prompts for a line that is meant for pl1. There is none once the input has ended.
    pub(super) fn ask(&mut self) -> Option<String> {
        self.console.tell("> ");
        let line = pl1_vm::read_line(&mut self.input);
        // A terminal has echoed the line break itself.
        if !(self.is_typed && line.ends_with(b"\n")) {
            self.console.tell("\n");
        }
        (!line.is_empty()).then(|| String::from_utf8_lossy(&line).trim().to_owned())
    }

    fn write_with_margin(&mut self, text: &str) -> io::Result<()> {
        const MARGIN: Text = Text::new("output | ", "salida | ");
        for line in text.split_inclusive('\n') {
            if !self.is_mid_line {
                self.console.tell(MARGIN.get(self.console.locale()));
            }
            self.console.out.write_all(line.as_bytes())?;
            self.is_mid_line = !line.ends_with('\n');
        }
        Ok(())
    }
}

impl World for Terminal<'_, '_> {
    fn write(&mut self, text: &str) -> io::Result<()> {
        if self.separation == Separation::Margin {
            self.write_with_margin(text)?;
        } else if !text.is_empty() {
            self.console.out.write_all(text.as_bytes())?;
            self.is_mid_line = !text.ends_with('\n');
        }
        if self.is_live || self.is_watched { self.console.out.flush() } else { Ok(()) }
    }

    fn input(&mut self) -> Option<&mut dyn BufRead> {
        _ = self.console.out.flush();
        if self.is_typed { Some(self) } else { Some(&mut self.input) }
    }

    fn is_watching(&self) -> bool {
        self.is_watched
    }

    fn watch(&mut self, event: Event) {
        let line = self.source.position(event.span).line;
        let what = event.what.get(self.console.locale());
        let place = text!("line {line}", "línea {line}");
        let told = format!("{:<14} {:<10} {what}", event.who, place.get(self.console.locale()));
        self.end_line();
        self.console.tell(&format!("{}\n", printable(&told)));
    }
}

/// Typed input, which says so whenever the program has to wait for more of it.
impl BufRead for Terminal<'_, '_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.input.buffer().is_empty() {
            self.end_line();
            self.console.note(&text!(
                "the program waits for input: type it and press Enter",
                "el programa espera un dato: escríbelo y pulsa Intro"
            ));
        }
        self.input.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.input.consume(amount);
    }
}

impl Read for Terminal<'_, '_> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(bytes)?;
        self.consume(length);
        Ok(length)
    }
}
