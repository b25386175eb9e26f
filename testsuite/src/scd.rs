//! An exercise in Lamport's dialect `scd`: a byte that chooses the signal discipline and one that
//! chooses the questions, then the program, an invariant, its critical section and its remainder.

use pl1::render::diagnostics::{self, Style};
use pl1::render::exploration::Report;
use pl1::toolkit::Parameters;
use pl1::toolkit::ir::{Module, Signalling};
use pl1::vm::Explorer;
use pl1::{Locale, Phase, Request, Source};

use crate::programs::{analyse, ends_soon};
use crate::{LOCALES, Reader, assert_printable, choose, files_below, join, read, show, split};

/// Programs in `scd`, with all that `pl1 explore` can ask of them.
pub const SCD: Reader = Reader { name: "scd", exercise, seeds };

const MAX_STATES: usize = 150;

const DISCIPLINES: [(&str, Signalling); 4] = [
    ("su", Signalling::UrgentWait),
    ("se", Signalling::Wait),
    ("ss", Signalling::Exit),
    ("sc", Signalling::Continue),
];

// The bits of the byte that chooses the questions.
const TERMINATES: u8 = 1;
const FINALS: u8 = 2;
const PROGRESS: u8 = 4;
const OUTPUTS: u8 = 8;
const SETS_N: u8 = 16;

fn exercise(mut input: &[u8]) {
    let &(_, signalling) = choose(&DISCIPLINES, &mut input);
    let questions = input.split_off_first().copied().unwrap_or(0);
    let Some([program, invariant, critical, remainder]) = split(input) else { return };
    let mut parameters = Parameters { signalling, ..Parameters::default() };
    if questions & SETS_N != 0 {
        let value = [0, 1, 2, 3, -1, 1000, i32::MAX, i32::MIN][usize::from(questions >> 5)];
        parameters.constants.push(("N".into(), value));
    }
    let scd = pl1::language("lamport").unwrap().dialect("scd").unwrap();
    let scd = scd.with_parameters(&parameters).unwrap();
    if !analyse(&*scd, &program) {
        return;
    }
    let mut module = scd.analyse(&program, Request::default().until(Phase::Run)).module;
    if module.is_some() && !invariant.text().is_empty() {
        match scd.lower_with_invariant(&program, &invariant).unwrap() {
            Ok(with_invariant) => module = Some(with_invariant),
            Err(diagnostics) => show(&invariant, &diagnostics),
        }
    }
    let Some(mut module) = module else { return };
    // Most exercises go round for ever, so they are explored even if their runs do not end.
    ends_soon(&module, &program);
    let name = |it: &Source| Some(it.text().to_owned()).filter(|it| !it.is_empty());
    module.critical = name(&critical);
    module.remainder = name(&remainder).filter(|_| module.critical.is_some());
    explore(&module, questions, &program);
}

fn explore(module: &Module, questions: u8, source: &Source) {
    let mut explorer = Explorer::default();
    explorer.max_states = MAX_STATES;
    explorer.checks_termination = questions & TERMINATES != 0;
    explorer.lists_finals = questions & FINALS != 0;
    explorer.checks_progress = questions & PROGRESS != 0;
    explorer.lists_outputs = questions & OUTPUTS != 0;
    let Ok(report) = Report::new(&explorer, module, |_| {}) else { return };
    assert_eq!(report.example.is_some(), report.found.schedule.is_some(), "no counterexample");
    report.json(source, Locale::English);
    let mut texts = vec![report.headline()];
    texts.extend(report.grounds());
    texts.extend(report.warning());
    texts.extend(report.lists().into_iter().map(|(heading, _)| heading));
    for locale in LOCALES {
        texts.iter().for_each(|text| assert_printable(&pl1::render::printable(text.get(locale))));
        let Some(example) = &report.example else { continue };
        assert_printable(&example.table(source, locale));
        example.ending(source);
        if let Some(fault) = &example.fault {
            assert_printable(&diagnostics::one(source, fault, Style::plain(locale)));
        }
    }
}

/// The project's programs, each with the questions that its first comments ask.
fn seeds() -> Vec<Vec<u8>> {
    let folders = ["testsuite/interleavings", "testsuite/programs", "testsuite/runs"];
    let paths = files_below(&folders).into_iter();
    let programs = paths.filter(|it| it.to_string_lossy().ends_with(".scd.lmp"));
    let seed = |program: Vec<u8>| {
        let text = String::from_utf8_lossy(&program);
        let asked = |key: &str| {
            let comment = text.split_once(&format!("{{ {key}: "));
            comment.and_then(|(_, rest)| rest.split(" }").next()).unwrap_or_default()
        };
        let discipline = DISCIPLINES.iter().position(|&(name, _)| name == asked("signal"));
        let questions = if asked("terminates").is_empty() { FINALS | OUTPUTS } else { TERMINATES };
        let [invariant, critical, remainder] =
            ["invariant", "critical", "remainder"].map(|key| asked(key).as_bytes());
        let choices = vec![u8::try_from(discipline.unwrap_or(0)).unwrap(), questions];
        [choices, join(&[&program, invariant, critical, remainder])].concat()
    };
    programs.map(|path| seed(read(&path))).collect()
}
