//! What the front end says of a text.

use std::io::{self, BufRead};

use pl1_core::{Code, Frontend, Phase, Request, Severity, Source};
use pl1_vm::{Detail, Ending, Order, World};

use crate::INPUT;
use crate::template::FAULT_MARK;

const MOST_STEPS: u64 = 5000;

#[derive(Clone, Copy)]
pub(crate) struct Oracle<'f>(pub(crate) &'f dyn Frontend);

impl Oracle<'_> {
    /// `text` without its mark, if it has just this `fault` there, or no fault and a run that ends well.
    pub(crate) fn approve(self, text: &str, fault: Option<Code>) -> Option<String> {
        let source = Source::new("", text.replace(FAULT_MARK, "")).ok()?;
        let request = Request::default().until(Phase::Run);
        let mut analysis = self.0.analyse(&source, request.quickly());
        let codes: Vec<Code> = analysis.diagnostics.errors().map(|error| error.code).collect();
        if codes.len() > 1 && codes.first() == fault.as_ref() {
            // The others may be echoes, which only a second look removes.
            analysis = self.0.analyse(&source, request);
        }
        let errors: Vec<_> = analysis.diagnostics.errors().collect();
        let is_as_meant = match (fault, &errors[..]) {
            (None, []) => {
                analysis.diagnostics.count(Severity::Warning) == 0
                    && analysis.module.as_ref().is_none_or(ends_well)
            }
            (Some(code), [error]) => {
                let marked = text.lines().position(|line| line.contains(FAULT_MARK))? as u32 + 1;
                // What is missing at the end of a line shows on the next.
                let last = marked + u32::from(code.phase() == Phase::Syntax);
                error.code == code
                    && (marked..=last).contains(&source.position(error.span).line)
                    && (code.phase() == Phase::Semantic || self.is_right_before(&source, marked))
            }
            _ => false,
        };
        is_as_meant.then(|| source.text().to_owned())
    }

    /// A syntax error hides the semantic ones from pl1, but a compiler of one pass meets them first.
    fn is_right_before(self, source: &Source, line: u32) -> bool {
        let analysis = self.0.analyse(source, Request::default().quickly().despite_errors());
        analysis.diagnostics.errors().all(|error| source.position(error.span).line >= line)
    }

    /// The codes of the errors of `text` up to `last_phase`.
    pub(crate) fn errors(self, text: &str, last_phase: Phase) -> Option<Vec<Code>> {
        let source = Source::new("", text).ok()?;
        let analysis = self.0.analyse(&source, Request::default().quickly().until(last_phase));
        Some(analysis.diagnostics.errors().map(|error| error.code).collect())
    }
}

fn ends_well(module: &pl1_core::ir::Module) -> bool {
    let program = pl1_vm::Program::new(module, Detail::Output);
    let ending =
        pl1_vm::run(&program, &Order::Seeded(0), Some(MOST_STEPS), &mut Silent(INPUT.as_bytes()));
    matches!(ending, Ending::Finished)
}

struct Silent(&'static [u8]);

impl World for Silent {
    fn write(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn input(&mut self) -> Option<&mut dyn BufRead> {
        Some(&mut self.0)
    }
}
