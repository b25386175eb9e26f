//! How the formats of a class show notes, guesses, and cases in which nothing was compared.

use pl1::classroom::grade::{Class, HandIns, Options, Suite, grade};
use pl1::classroom::{NoteKind, Status, report};
use pl1::{Locale, Text};

use crate::grade::hand_in;
use crate::sandbox::Sandbox;
use crate::{GOOD, UNDECLARED};

/// The text, VPL, Gradescope and JUnit of a student who gets three programs right and the last
/// one wrong, once `change` has altered their grades.
fn reports(change: impl FnOnce(&mut Class)) -> [String; 4] {
    let names = ["suite/a.ces", "suite/b.ces", "suite/c.ces", "suite/d.ces"];
    let files: Vec<_> = names.into_iter().zip([GOOD, GOOD, GOOD, UNDECLARED]).collect();
    let sandbox = Sandbox::with(&files);
    sandbox.run(&format!("--format course --out-dir right {}", names.join(" ")));
    hand_in(&sandbox, "class/ana");
    sandbox.write("class/ana/d.errors.txt", "");
    let suite = Suite::open(&sandbox.path("suite"), pl1::LANGUAGES, &Options::default()).unwrap();
    let mut class = grade(&suite, &HandIns::of_class(&sandbox.path("class")).unwrap(), None, || ());
    change(&mut class);
    let (student, locale) = (&class.students[0], Locale::English);
    [
        report::feedback(student, locale),
        report::vpl(student, None, locale),
        report::gradescope(student, locale).to_string(),
        report::junit(&class, locale),
    ]
}

#[test]
fn guesses_are_told_once_and_where_something_differs() {
    let reports = reports(|class| {
        let cases = &mut class.students[0].cases;
        let mut guess = cases[3].verdicts[0].differences[0].clone();
        guess.kind = Some(NoteKind::Guess);
        for case in &mut cases[1..] {
            guess.message = Text::plain(&format!("guess for {}", case.source.name()));
            case.verdicts[0].notes.push(guess.clone());
        }
    });
    for report in reports {
        let is_told = ["b", "c", "d"].map(|stem| report.contains(&format!("guess for {stem}")));
        assert_eq!(is_told, [true, false, true], "{report}");
    }
}

#[test]
fn a_note_keeps_its_lines() {
    let note = Text::plain("it printed:\r\n- oops (-5)\u{1b}\n[run]");
    let [text, vpl, gradescope, junit] = reports(|class| class.students[0].notes = vec![note]);
    assert!(text.contains("\n  note: it printed:\n    - oops (-5)\\u{1b}\n    [run]\n"), "{text}");
    assert!(vpl.contains(":=>> '    - oops") && vpl.contains(":=>>     [run]\n"), "{vpl}");
    assert!(gradescope.contains("\\n  [run]\\n") && junit.contains("\n  [run]\n"));
}

#[test]
fn a_case_with_nothing_compared_neither_passes_nor_fails() {
    let [_, _, gradescope, junit] = reports(|class| {
        let verdicts = &mut class.students[0].cases[0].verdicts;
        verdicts.iter_mut().for_each(|verdict| verdict.status = Status::Skipped);
    });
    assert_eq!(["passed", "failed"].map(|it| gradescope.matches(it).count()), [2, 1]);
    assert!(
        junit.contains("failures=\"1\" skipped=\"1\"") && junit.contains("<skipped "),
        "{junit}"
    );
}
