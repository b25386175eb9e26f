//! Every code is explained, has a test file, and has examples that are true.

use std::collections::BTreeSet;
use std::path::Path;

use pl1::toolkit::Code;
use pl1::{Example, Request, Source, Subject};

use crate::programs::Program;
use crate::{codes, codes_in_name, files_under, frontend, grammars, running, settings};

/// The smallest example of E6103 is too large to print or to keep in a file, and no language here
/// has the nested procedures of E0312. W4253 and W4254 need an option. The tests of `grammars`, of the machine
/// and of the command line raise them.
const WITHOUT_EXAMPLE: [&str; 4] = ["E6103", "E0312", "W4253", "W4254"];

fn explained() -> BTreeSet<String> {
    pl1::explanations().into_iter().map(|explanation| explanation.code).collect()
}

/// The codes that `text`, one side of `example`, raises.
fn raised(subject: Subject, example: &Example, text: &str) -> Vec<String> {
    let source = Source::new("example", text).unwrap();
    match subject {
        Subject::Program => {
            let frontend = frontend(example.language.unwrap(), example.dialect.as_deref());
            codes(&frontend.analyse(&source, Request::default()))
        }
        Subject::Run => {
            let frontend = frontend(example.language.unwrap(), example.dialect.as_deref());
            running::outcome(&*frontend, text, example.invariant.as_deref()).1.into_iter().collect()
        }
        Subject::Settings => settings::raised_by(example.language.unwrap(), &source),
        Subject::Grammar => grammars::raised_by(&source),
        _ => panic!("nothing runs an example of {subject:?}"),
    }
}

#[test]
fn a_wrong_example_raises_its_code_and_a_mended_one_raises_none() {
    for explanation in pl1::explanations() {
        let code = &explanation.code;
        assert!(
            !explanation.examples.is_empty() || WITHOUT_EXAMPLE.contains(&code.as_str()),
            "{code} has no example"
        );
        for example in &explanation.examples {
            let raised = |text| raised(explanation.subject, example, text);
            assert_eq!(raised(&example.wrong), [code.as_str()], "{}", example.wrong);
            assert_eq!(raised(&example.mended), [""; 0], "{}", example.mended);
        }
    }
}

#[test]
fn every_code_has_a_test_file() {
    let files = ["programs", "runs", "settings", "grammars"].into_iter().flat_map(files_under);
    let mut raised: BTreeSet<String> =
        files.flat_map(|path| codes_in_name(path.file_name().unwrap().to_str().unwrap())).collect();
    raised.extend(WITHOUT_EXAMPLE.map(String::from));
    assert_eq!(explained().symmetric_difference(&raised).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_language_has_an_example_of_every_code_that_its_programs_raise() {
    let explanations = pl1::explanations();
    for program in Program::all() {
        let language = program.frontend.language().name;
        for explanation in explanations.iter().filter(|it| program.expected.contains(&it.code)) {
            let has_example = explanation.examples.iter().any(|it| it.language == Some(language));
            assert!(has_example, "{} has no example in {language}", explanation.code);
        }
    }
}

#[test]
fn every_code_that_a_language_defines_is_explained() {
    let (explained, root) =
        (explained(), Path::new(env!("CARGO_MANIFEST_DIR")).join("../languages"));
    for language in pl1::LANGUAGES {
        let errors =
            std::fs::read_to_string(root.join(language.name).join("src/errors.rs")).unwrap();
        let words = errors.split_whitespace();
        let codes: Vec<&str> = words.filter(|word| Code::spelt(word).is_some()).collect();
        assert!(!codes.is_empty(), "{}", language.name);
        for code in codes {
            assert!(explained.contains(code), "{code} is not explained");
        }
    }
}
