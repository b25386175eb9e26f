//! Tests of programs that run.
//!
//! A test program says in its comments what it needs and does: `invariant: EXPRESSION`, `prints: LINE`
//! for each line of its output, and `output: TEXT` for each output that it can give. `critical:`,
//! `remainder:`, `signal:` and `terminates:` stand for the options of `explore`.

mod expressions;
mod generated;
mod interleavings;
mod limits;
mod programs;
mod simulators;

use std::io::{self, BufRead, Cursor};

use pl1::toolkit::ir::Module;
use pl1::vm::{self, Detail, Ending, Order, Program, World};
use pl1::{Frontend, Phase, Request, Source};

/// More steps than any test program takes if it ends.
const MAX_STEPS: u64 = 1_000_000;

struct Streams {
    input: Cursor<String>,
    output: String,
}

impl World for Streams {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.output.write(text)
    }

    fn input(&mut self) -> Option<&mut dyn BufRead> {
        Some(&mut self.input)
    }
}

/// What follows `key` in each comment that has it.
fn stated<'s>(source: &'s Source, key: &str) -> Vec<&'s str> {
    let value = |line: &'s str| {
        let (_, rest) = line.split_once(&format!(" {key}:"))?;
        Some(rest.trim_end_matches("*/").trim_end_matches('}').trim())
    };
    source.text().lines().filter_map(value).collect()
}

fn lower(frontend: &dyn Frontend, source: &Source, invariant: Option<&str>) -> Module {
    let analysis = frontend.analyse(source, Request::default().until(Phase::Run));
    assert!(analysis.is_ok(), "{}\n{:?}", source.text(), analysis.diagnostics.errors().next());
    let Some(invariant) = invariant else { return analysis.module.unwrap() };
    let invariant = Source::new("invariant", invariant).unwrap();
    frontend.lower_with_invariant(source, &invariant).unwrap().unwrap()
}

/// The output of a run, and how it ended.
fn run(program: &Program, order: &Order, input: &str) -> (String, Ending) {
    let mut streams = Streams { input: Cursor::new(input.into()), output: String::new() };
    let ending = vm::run(program, order, Some(MAX_STEPS), &mut streams);
    (streams.output, ending)
}

/// The code of the error that ended a run, if it did not finish.
fn code_of(ending: &Ending) -> Option<String> {
    match ending {
        Ending::Finished => None,
        Ending::Failed(diagnostic) => Some(diagnostic.code.to_string()),
        other => panic!("the run ended with {other:?}"),
    }
}

/// The output of a run with no input, and the code of its error.
pub(crate) fn outcome(
    frontend: &dyn Frontend,
    text: &str,
    invariant: Option<&str>,
) -> (String, Option<String>) {
    let module = lower(frontend, &Source::new("program", text).unwrap(), invariant);
    let (output, ending) = run(&Program::new(&module, Detail::Output), &Order::Seeded(0), "");
    (output, code_of(&ending))
}
