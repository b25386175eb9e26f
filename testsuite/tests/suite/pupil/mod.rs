//! A right compiler that shares nothing with pl1 is never marked down.

mod programs;

use std::sync::Arc;

use fastrand::Rng;
use pl1::compare::{Criteria, Reference, Status, Subject, Work, compare, report};
use pl1::{Locale, Phase, Source};
use pl1_pupil::{OPTIONAL, Output, compile, compile_without};
use proptest::prelude::*;

use crate::frontend;
use crate::two_parsers::seeded;

/// Fails if a file of `output` is marked down. Gives whether the program is right.
fn judge(text: &str, output: Output) -> Result<bool, TestCaseError> {
    let (frontend, source) = (frontend("jspdl", Some("2025")), Source::new("p.js", text).unwrap());
    let reference = Reference::new(&*frontend, &source, Phase::Semantic);
    let file = |text: &String| Ok(Source::new("pupil", &**text).unwrap());
    let files = vec![
        (Subject::Tokens, file(&output.tokens)),
        (Subject::Parse, file(&output.parse)),
        (Subject::Symbols, file(&output.symbols)),
        (Subject::Errors, file(&output.errors)),
    ];
    let work = Work::new(files, Some(Arc::new(file(&output.grammar))));
    for verdict in compare(&[(&reference, &work)], &Criteria::default()).concat() {
        let may_be_skipped = !reference.is_right() && verdict.subject != Subject::Errors;
        prop_assert!(
            verdict.status == Status::Same || (verdict.status == Status::Skipped && may_be_skipped),
            "{text}\n{}{}",
            output.errors,
            report::verdict(&source, &verdict, Locale::English)
        );
    }
    Ok(reference.is_right())
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn on_a_right_program(seed: u64) {
        let random = &mut Rng::with_seed(seed);
        let text = programs::lay_out(&programs::right(random), random);
        prop_assert!(judge(&text, compile(&text, &[]))?, "{text}");
    }

    #[test]
    fn with_only_the_options_that_the_program_uses(seed: u64) {
        let random = &mut Rng::with_seed(seed);
        let tokens = programs::right(random);
        let is_used = |option: &str| tokens.iter().any(|token| token == option);
        let unused: Vec<&str> = OPTIONAL.iter().copied().filter(|it| !is_used(it)).collect();
        let text = programs::lay_out(&tokens, random);
        judge(&text, compile_without(&text, &[], &unused))?;
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn on_a_slip_of_one_token(seed: u64) {
        let random = &mut Rng::with_seed(seed);
        let mut tokens = programs::right(random);
        programs::slip(&mut tokens, random);
        let text = programs::lay_out(&tokens, random);
        judge(&text, compile(&text, &[]))?;
    }
}
