//! A hand-in: a byte that chooses the front end and one that chooses the subject, then the program,
//! the student's file, their grammar and a file of token names.

use std::sync::Arc;

use pl1::classroom::{self, Criteria, FixedNames, Reference, Subject, Work, report};
use pl1::compare::sorting::{self, Shelf};
use pl1::render::diagnostics::{self, Style};
use pl1::{Analysis, Artefact, CourseFile, Locale, Phase, Request, Source, render};

use crate::{FRONTENDS, LOCALES, Reader, assert_printable, choose, join, programs, split};

/// What students hand in.
pub const HAND_INS: Reader = Reader { name: "hand_ins", exercise, seeds };

fn exercise(mut input: &[u8]) {
    let frontend = &**choose(&FRONTENDS, &mut input);
    let subject = *choose(Subject::ALL, &mut input);
    let Some([program, file, grammar, names]) = split(input) else { return };
    let reference = Reference::new(frontend, &program, Phase::Semantic);
    if !reference.subjects().contains(&subject) {
        return;
    }
    sorting::pick(&reference, subject, &[&file, &grammar]);
    Shelf::new([grammar.clone()]).replaying(&reference, &file);
    let mut work = Work::default();
    work.files.push((subject, Ok(file)));
    work.grammar = (!grammar.text().is_empty()).then(|| Arc::new(Ok(grammar)));
    let mut criteria = Criteria::default();
    criteria.names = FixedNames::read(&names, frontend).unwrap_or_default();

    let verdicts = classroom::compare(&[(&reference, &work)], &criteria).concat();
    assert_eq!(verdicts.len(), 1);
    for locale in LOCALES {
        assert_printable(&report::verdicts(&program, &verdicts, locale));
    }
    report::verdicts_json(&program, &verdicts, Locale::English);
}

/// What pl1 itself writes for some of the project's programs.
fn seeds() -> Vec<Vec<u8>> {
    let mut seeds = Vec::new();
    for (choice, program) in programs::samples().into_iter().step_by(5) {
        let frontend = &FRONTENDS[usize::from(choice)];
        let source = Source::new("program", &*program).unwrap();
        let artefacts = frontend.artefacts().iter().copied();
        let analysis = frontend.analyse(&source, Request::default().emit(artefacts));
        for (number, &subject) in (0..).zip(Subject::ALL.iter()) {
            let has_grammar = subject == Subject::Parse && seeds.len() % 3 == 0;
            let grammar = frontend.grammar().filter(|_| has_grammar);
            let grammar = grammar.map(pl1::toolkit::grammar::upm::write).unwrap_or_default();
            for file in forms(subject, &analysis) {
                let files = join(&[&program, &file, grammar.as_bytes()]);
                seeds.push([vec![choice, number], files].concat());
            }
        }
    }
    seeds
}

/// A right answer in each format.
pub(crate) fn forms(subject: Subject, analysis: &Analysis) -> Vec<Vec<u8>> {
    let offered = analysis.frontend.artefacts();
    let artefact: Option<Artefact> = offered.iter().copied().find(|it| it.name() == subject.name());
    let (mut text, mut json) = (Vec::new(), Vec::new());
    match artefact {
        Some(artefact) => render::text::write(artefact, analysis, &mut text).unwrap(),
        None if subject == Subject::Errors => {
            let style = Style::plain(Locale::English);
            text = diagnostics::all(analysis.source, &analysis.diagnostics, style).into();
        }
        None => return Vec::new(),
    }
    render::json::write(analysis, artefact.as_slice(), Locale::English, &mut json).unwrap();
    let file = artefact.map_or(CourseFile::Errors, CourseFile::Artefact);
    let course = analysis.frontend.write_course(file, analysis, Locale::Spanish);
    [text, json].into_iter().chain(course.map(String::into_bytes)).collect()
}
