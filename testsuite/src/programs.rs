//! A program: one byte that chooses the language and dialect, then the file.

use std::io::{self, BufRead};
use std::path::Path;

use pl1::render::diagnostics::{self, Style};
use pl1::render::picture::{self, Picture};
use pl1::toolkit::Execution;
use pl1::toolkit::ir::Module;
use pl1::vm::{self, Detail, Ending, Explorer, Order, Program, World};
use pl1::{Analysis, Artefact, CourseFile, Frontend, Locale, Phase, Request, Source, render};

use crate::{
    FRONTENDS, Reader, assert_printable, assert_safe_page, choose, draw, files_below, read, show,
};

/// Programs, in every dialect of every language.
pub const LANGUAGES: Reader = Reader { name: "languages", exercise, seeds };

const MAX_STEPS: u64 = 2000;
const MAX_STATES: usize = 50;
/// A page costs more than all the rest, so only some programs get one.
const ONE_DRAWN_IN: usize = 8;

fn exercise(mut input: &[u8]) {
    let frontend = choose(&FRONTENDS, &mut input);
    if let Ok(source) = Source::new("input", input) {
        analyse_and_run(&**frontend, &source);
    }
}

/// The C of an input of [`LANGUAGES`], if that is a right program which is run through C.
pub fn c_of(mut input: &[u8]) -> Option<String> {
    let frontend = choose(&FRONTENDS, &mut input);
    if frontend.language().execution != Execution::TranslatedToC {
        return None;
    }
    let source = Source::new("input", input).ok()?;
    let analysis = frontend.analyse(&source, Request::default().emit([Artefact::Code]));
    if analysis.is_ok() { analysis.code } else { None }
}

fn seeds() -> Vec<Vec<u8>> {
    samples().into_iter().map(|(choice, program)| [vec![choice], program].concat()).collect()
}

/// The project's programs, each with the byte that chooses its front end.
pub(crate) fn samples() -> Vec<(u8, Vec<u8>)> {
    let sample = |path: &Path| {
        let dialect = Path::new(path.file_stem()?).extension().and_then(|it| it.to_str());
        let choice = FRONTENDS.iter().position(|frontend| {
            frontend.language().owns(path) && (dialect.is_none() || dialect == frontend.dialect())
        })?;
        Some((u8::try_from(choice).unwrap(), read(path)))
    };
    let folders = [
        "examples",
        "testsuite/programs",
        "testsuite/runs",
        "testsuite/interleavings",
        "testsuite/simulations",
    ];
    files_below(&folders).iter().filter_map(|path| sample(path)).collect()
}

pub(crate) fn analyse_and_run(frontend: &dyn Frontend, source: &Source) {
    if analyse(frontend, source)
        && let Some(module) = frontend.analyse(source, Request::default().until(Phase::Run)).module
        && ends_soon(&module, source)
    {
        explore(&Program::new(&module, Detail::Output));
    }
}

/// Writes every artefact in every format, and tells whether the program is right.
pub(crate) fn analyse(frontend: &dyn Frontend, source: &Source) -> bool {
    let artefacts = frontend.language().artefacts.iter().copied();
    let analysis = frontend.analyse(source, Request::default().emit(artefacts));
    show(source, &analysis.diagnostics);
    write_every_format(&analysis);
    if source.text().len().is_multiple_of(ONE_DRAWN_IN) {
        draw_everything(&analysis);
    }

    let checked = frontend.analyse(source, Request::default());
    assert_eq!(checked.diagnostics.shown(), analysis.diagnostics.shown(), "with no artefacts");
    analysis.is_ok()
}

fn write_every_format(analysis: &Analysis) {
    let artefacts = analysis.frontend.language().artefacts;
    for &artefact in artefacts {
        render::text::write(artefact, analysis, &mut io::sink()).unwrap();
    }
    let files = artefacts.iter().copied().map(CourseFile::Artefact);
    for file in files.chain([CourseFile::Errors, CourseFile::Summary]) {
        analysis.frontend.write_course(file, analysis, Locale::Spanish);
    }
    let mut json = Vec::new();
    render::json::write(analysis, artefacts, Locale::English, &mut json).unwrap();
    serde_json::from_slice::<serde::de::IgnoredAny>(&json).unwrap();
}

fn draw_everything(analysis: &Analysis) {
    for artefact in picture::DRAWN {
        for lines in [None, Some(&(2..=3))] {
            Picture::of(artefact, analysis, lines).inspect(draw);
        }
    }
    if let Ok(page) = render::html::compilation(analysis, Locale::Spanish) {
        assert_safe_page(&page);
    }
}

/// Runs a program, and tells whether a search of it would be short. It would not if one thread goes
/// on for long while nobody else can move, since a search gives that far more steps than a run here.
pub(crate) fn ends_soon(module: &Module, source: &Source) -> bool {
    let programs = [Detail::Output, Detail::Trace].map(|detail| Program::new(module, detail));
    for program in &programs {
        let mut world = Watcher { input: b"3 -7\n2.5\nword\n" };
        match vm::run(program, &Order::Seeded(0), Some(MAX_STEPS), &mut world) {
            Ending::Failed(fault) => {
                assert_printable(&diagnostics::one(source, &fault, Style::plain(Locale::English)));
            }
            Ending::OutOfSteps => return false,
            _ => {}
        }
    }
    true
}

fn explore(program: &Program) {
    if program.is_concurrent() {
        let mut explorer = Explorer::default();
        explorer.max_states = MAX_STATES;
        (explorer.checks_progress, explorer.lists_outputs) = (true, true);
        explorer.explore(program, |_| {});
    }
}

/// Gives a program some input, and asks for every event.
struct Watcher {
    input: &'static [u8],
}

impl World for Watcher {
    fn write(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn input(&mut self) -> Option<&mut dyn BufRead> {
        Some(&mut self.input)
    }

    fn is_watching(&self) -> bool {
        true
    }
}
