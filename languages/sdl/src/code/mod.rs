//! The translation to C: the runtime, and after it the sorts, signals and units of one system.

mod actions;
mod data;
mod expression;
mod names;
mod units;
mod values;

use pl1_core::Span;

use crate::model::{Receiver, System, UnitId};

macro_rules! runtime {
    ($($file:literal),*) => { [$(include_str!(concat!("../../runtime/", $file))),*] };
}

const RUNTIME: &[&str] = &runtime![
    "values.h",
    "machine.h",
    "support.c",
    "values.c",
    "numbers.c",
    "lists.c",
    "chance.c",
    "console.c",
    "trace.c",
    "signals.c",
    "timers.c",
    "foresight.c",
    "clock.c",
    "instances.c",
    "scheduler.c",
    "debugger.c",
    "main.c"
];

/// Appends a formatted line, indented to the current depth.
macro_rules! emit {
    ($writer:expr, $($format:tt)*) => {{
        let line = format!($($format)*);
        $writer.line(&line)
    }};
}
use emit;

struct Writer<'a> {
    system: &'a System,
    line_of: &'a dyn Fn(Span) -> u32,
    text: String,
    depth: usize,
    /// The functions and variables that hold parts of expressions. They go before the function being written.
    helpers: String,
    helper_count: usize,
    /// Whether a read of a variable that is not set is let pass in Geode mode.
    is_comparing: bool,
}

pub(crate) fn program(system: &System, file: &str, line_of: &dyn Fn(Span) -> u32) -> String {
    let mut writer = Writer {
        system,
        line_of,
        text: String::new(),
        depth: 0,
        helpers: String::new(),
        helper_count: 0,
        is_comparing: false,
    };
    writer.line(
        "/* A simulator that pl1 wrote from an SDL specification. Build it with: cc -std=c11 FILE",
    );
    writer
        .line("   The runtime comes first. Search for \"The system\" to find the translation. */");
    for part in RUNTIME {
        writer.line("");
        part.lines()
            .filter(|line| !line.starts_with("#include \"") && *line != "#pragma once")
            .for_each(|line| writer.line(line));
    }
    writer.heading("The system: sorts");
    writer.sorts();
    writer.heading("Signals");
    writer.signals();
    writer.deliveries();
    writer.units();
    writer.heading("The description that the runtime starts from");
    writer.synonyms();
    let units = (0..system.units.len()).map(|it| format!("&{}", names::unit(system, UnitId(it))));
    let units = writer.array("units", "sdl_unit *", units);
    emit!(
        writer,
        "const sdl_description sdl_system = {{{}, {units}, prepare_synonyms}};",
        names::string(file)
    );
    writer.text
}

impl Writer<'_> {
    fn line(&mut self, line: &str) {
        // Deep decisions stop drifting, so that the text grows in step with the source.
        self.text.extend(std::iter::repeat_n(
            "    ",
            if line.is_empty() { 0 } else { self.depth.min(16) },
        ));
        self.text += line;
        self.text.push('\n');
    }

    fn heading(&mut self, title: &str) {
        emit!(self, "\n/* ======== {title} ======== */\n");
    }

    /// Writes `head {`, what `body` writes, and `}` with `tail`.
    fn block(&mut self, head: &str, tail: &str, body: impl FnOnce(&mut Self)) {
        emit!(self, "{head}{}{{", if head.is_empty() { "" } else { " " });
        self.depth += 1;
        body(self);
        self.depth -= 1;
        emit!(self, "}}{tail}");
    }

    fn function(&mut self, head: &str, body: impl FnOnce(&mut Self)) {
        let start = self.text.len();
        self.block(head, "\n", body);
        self.text.insert_str(start, &std::mem::take(&mut self.helpers));
    }

    /// Defines an array, unless it would be empty. Gives its length and its name, as C.
    fn array(
        &mut self,
        name: &str,
        item_type: &str,
        items: impl IntoIterator<Item = String>,
    ) -> String {
        let items: Vec<String> = items.into_iter().collect();
        if items.is_empty() {
            return "0, NULL".into();
        }
        self.block(&format!("static {item_type} const {name}[] ="), ";", |this| {
            items.iter().for_each(|item| emit!(this, "{item},"))
        });
        format!("{}, {name}", items.len())
    }

    /// For each `OUTPUT`, the kinds of process that the paths lead to.
    fn deliveries(&mut self) {
        let system = self.system;
        (0..system.units.len())
            .for_each(|unit| emit!(self, "extern sdl_unit {};", names::unit(system, UnitId(unit))));
        for (index, receivers) in system.deliveries.iter().enumerate() {
            let receiver = |receiver: &Receiver| match *receiver {
                Receiver::Unit(unit) => format!("&{}, ", names::unit(system, unit)),
                Receiver::Outside => "&sdl_outside, ".into(),
            };
            emit!(
                self,
                "sdl_unit *const receivers{index}[] = {{{}NULL}};",
                receivers.iter().map(receiver).collect::<String>()
            );
        }
    }
}
