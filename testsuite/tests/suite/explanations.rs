//! Every code is explained, has a test program, and has examples that are true.

use std::collections::BTreeSet;
use std::path::Path;

use pl1::{Request, Source};

use crate::programs::Program;
use crate::{codes, frontend};

fn explained() -> BTreeSet<String> {
    pl1::explanations().into_iter().map(|explanation| explanation.code).collect()
}

#[test]
fn a_wrong_example_raises_its_code_and_a_mended_one_raises_none() {
    for explanation in pl1::explanations() {
        let code = &explanation.code;
        assert!(!explanation.examples.is_empty(), "{code} has no example");
        for example in &explanation.examples {
            let frontend = frontend(example.language, example.dialect.as_deref());
            let raised = |text: &str| {
                codes(&frontend.analyse(&Source::new("example", text).unwrap(), Request::default()))
            };
            assert_eq!(raised(&example.wrong), [code.as_str()], "{}", example.wrong);
            assert_eq!(raised(&example.mended), [""; 0], "{}", example.mended);
        }
    }
}

#[test]
fn every_code_has_a_program() {
    let raised: BTreeSet<String> = Program::all().into_iter().flat_map(|it| it.expected).collect();
    assert_eq!(explained().symmetric_difference(&raised).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn every_code_that_a_language_defines_is_explained() {
    let (explained, root) =
        (explained(), Path::new(env!("CARGO_MANIFEST_DIR")).join("../languages"));
    for language in pl1::LANGUAGES {
        let errors =
            std::fs::read_to_string(root.join(language.name).join("src/errors.rs")).unwrap();
        for (letter, call) in [('E', "Code::error("), ('W', "Code::warning(")] {
            for after in errors.split(call).skip(1) {
                let code = format!("{letter}{}", &after[..4]);
                assert!(explained.contains(&code), "{code} is not explained");
            }
        }
    }
}
