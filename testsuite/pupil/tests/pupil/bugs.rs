//! Every bug shows, and none crashes.

use std::collections::HashSet;

use pl1_pupil::{Bug, compile};

use crate::TOUR;
use crate::witnesses::witness;

#[test]
fn each_bug_shows_on_its_witness_in_more_than_the_wording() {
    let observe = |text: &str, bugs: &[Bug]| {
        let mut output = compile(text, bugs);
        output.errors.truncate(output.errors.find(':').unwrap_or(0));
        output
    };
    for &bug in Bug::ALL {
        let text = witness(bug);
        assert_ne!(observe(&text, &[bug]), observe(&text, &[]), "{bug:?}");
    }
}

#[test]
fn no_bug_shows_on_a_trivial_program() {
    let text = "let int a;\na = 1;\nwrite a;\n";
    assert_eq!(compile(text, Bug::ALL), compile(text, &[]));
}

#[test]
fn the_bugs_are_many_distinct_and_often_subtle() {
    let names: HashSet<_> = Bug::ALL.iter().map(|bug| bug.name()).collect();
    assert_eq!(names.len(), Bug::ALL.len());
    assert!(names.len() >= 44);
    assert!(4 * Bug::ALL.iter().filter(|bug| bug.needs_two_features()).count() >= names.len());
}

#[test]
fn no_bug_crashes_on_a_program_that_is_cut_short() {
    for &bug in Bug::ALL {
        compile(TOUR, &[bug]);
        let text = witness(bug);
        for (end, _) in text.char_indices() {
            compile(&text[..end], &[bug]);
            compile(&text[..end], Bug::ALL);
        }
    }
}
