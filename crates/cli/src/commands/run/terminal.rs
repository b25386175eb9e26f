//! The world of a program that runs from the command line.

use std::io::{self, BufRead, IsTerminal};

use pl1_core::Source;
use pl1_render::printable;
use pl1_vm::{Event, World};

use crate::console::Console;

pub(super) struct Terminal<'t, 'c> {
    pub(super) console: &'t mut Console<'c>,
    pub(super) source: &'t Source,
    pub(super) input: io::StdinLock<'static>,
    is_watched: bool,
    /// Whether someone is looking at the output as it comes.
    is_live: bool,
}

impl<'t, 'c> Terminal<'t, 'c> {
    pub(super) fn new(console: &'t mut Console<'c>, source: &'t Source, is_watched: bool) -> Self {
        Terminal {
            console,
            source,
            input: io::stdin().lock(),
            is_watched,
            is_live: io::stdout().is_terminal(),
        }
    }
}

impl World for Terminal<'_, '_> {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.console.out.write_all(text.as_bytes())?;
        if self.is_live || self.is_watched { self.console.out.flush() } else { Ok(()) }
    }

    fn input(&mut self) -> Option<&mut dyn BufRead> {
        _ = self.console.out.flush();
        Some(&mut self.input)
    }

    fn is_watching(&self) -> bool {
        self.is_watched
    }

    fn watch(&mut self, event: Event) {
        let line = self.source.position(event.span).line;
        let what = event.what.get(self.console.locale());
        let place = pl1_core::text!("line {line}", "línea {line}");
        let told = format!("{:<14} {:<10} {what}", event.who, place.get(self.console.locale()));
        self.console.tell(&format!("{}\n", printable(&told)));
    }
}
