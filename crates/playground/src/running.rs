//! Runs and explores a program. The page stops either by ending the worker.

use std::io::{self, BufRead};

use maud::{Markup, html};
use pl1::render::exploration::Report;
use pl1::render::html::panes::{self, prose};
use pl1::toolkit::ir::Module;
use pl1::toolkit::{Execution, text};
use pl1::vm::{self, Detail, Ending, Explorer, Order, Program, World};
use pl1::{Locale, Phase, Request, Source, Text};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::program::Opened;

const MOST_OUTPUT_KIBIBYTES: usize = 200;
/// A tab has less memory than the command line has.
const MOST_STATES: usize = 2_000_000;

struct Page<'a> {
    input: &'a [u8],
    written: usize,
    tell: &'a mut dyn FnMut(&str),
}

impl World for Page<'_> {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.written += text.len().max(1);
        if self.written > MOST_OUTPUT_KIBIBYTES << 10 {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        (self.tell)(text);
        Ok(())
    }

    fn input(&mut self) -> Option<&mut dyn BufRead> {
        Some(&mut self.input)
    }
}

fn lower(program: &Opened) -> Result<Module, Text> {
    let language = program.frontend.language();
    if language.execution != Execution::Lowered {
        return Err(text!(
            "Running {} needs the command line and a C compiler: `pl1 run`. Its C is under Code.",
            "Para ejecutar {} hacen falta la línea de órdenes y un compilador de C: `pl1 run`. Su C está en Código.",
            language.title
        ));
    }
    let analysis = program.frontend.analyse(&program.source, Request::default().until(Phase::Run));
    let error = analysis.diagnostics.errors().next().map(|it| it.message.clone());
    analysis.module.ok_or_else(|| {
        text!(
            "The program has errors: {}",
            "El programa tiene errores: {}",
            Text::either(error.clone())
        )
    })
}

fn remark(text: &Text, locale: Locale) -> Markup {
    html! { p.faint { (prose(text.get(locale))) } }
}

pub(crate) fn run(
    program: &Opened,
    input: &str,
    seed: u64,
    locale: Locale,
    tell: &mut dyn FnMut(&str),
) -> Result<Value, Text> {
    let code = Program::new(&lower(program)?, Detail::Output);
    let mut page = Page { input: input.as_bytes(), written: 0, tell };
    let markup = match vm::run(&code, &Order::Seeded(seed), None, &mut page) {
        Ending::Failed(fault) => panes::diagnostic(&program.source, &fault, locale),
        Ending::Output(_) => remark(
            &text!(
                "It was stopped after printing {MOST_OUTPUT_KIBIBYTES} KiB, which is the limit.",
                "Se ha detenido tras escribir {MOST_OUTPUT_KIBIBYTES} KiB, que es el límite."
            ),
            locale,
        ),
        _ if code.is_concurrent() => remark(
            &text!(
                "It has ended. `pl1 run --seed {seed}` gives the same run.",
                "Ha terminado. `pl1 run --seed {seed}` da la misma ejecución."
            ),
            locale,
        ),
        _ => remark(&text!("It has ended.", "Ha terminado."), locale),
    };
    Ok(json!({"markup": markup.0}))
}

/// What is asked of an exploration. A text is empty unless it was given.
#[derive(Deserialize)]
pub(crate) struct Inquiry {
    invariant: String,
    critical: String,
    remainder: String,
    terminates: bool,
    finals: bool,
}

pub(crate) fn explore(
    program: &Opened,
    inquiry: &Inquiry,
    locale: Locale,
    tell: &mut dyn FnMut(&str),
) -> Result<Value, Text> {
    let given = |text: &str| Some(text.trim().to_owned()).filter(|it| !it.is_empty());
    let source = &program.source;
    let mut module = lower(program)?;
    let condition =
        Source::new("invariant", inquiry.invariant.as_str()).map_err(|why| why.text())?;
    match given(&inquiry.invariant)
        .and_then(|_| program.frontend.lower_with_invariant(source, &condition))
    {
        Some(Ok(guarded)) => module = guarded,
        Some(Err(flaws)) => {
            return Ok(json!({"markup": panes::diagnostics_of(&condition, &flaws, locale).0}));
        }
        None => {}
    }
    module.critical = given(&inquiry.critical);
    module.remainder = given(&inquiry.remainder).filter(|_| module.critical.is_some());
    let mut explorer = Explorer::default();
    explorer.max_states = explorer.max_states.min(MOST_STATES);
    (explorer.checks_termination, explorer.lists_finals) = (inquiry.terminates, inquiry.finals);
    let report = Report::new(&explorer, &module, |states| tell(states.get(locale)))?;
    let is_ok = report.found.verdict == vm::Verdict::Ok;
    let markup = html! {
        p { span.badge.good[is_ok].bad[!is_ok] { (report.headline().get(locale)) } }
        ul { @for ground in report.grounds() { li { (prose(ground.get(locale))) } } }
        @if let Some(warning) = report.warning() { (remark(&warning, locale)) }
        @if let Some(example) = &report.example {
            pre.text { (example.table(source, locale)) }
            @if let Some(fault) = &example.fault { (panes::diagnostic(source, fault, locale)) }
            @for line in example.ending(source) { p { (prose(line.get(locale))) } }
        }
        @for (heading, lines) in report.lists() {
            p { (heading.get(locale)) }
            pre.text { (lines.join("\n")) }
        }
    };
    Ok(json!({"markup": markup.0}))
}
