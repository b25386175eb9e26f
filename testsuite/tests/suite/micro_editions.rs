//! Every edition of Micro has an LL(1) grammar that its parser follows.

use pl1::classroom::{self, Criteria, Reference, Subject, Work, report};
use pl1::toolkit::TokenClass;
use pl1::toolkit::grammar::Ll1Table;
use pl1::{Artefact, CourseFile, Frontend, Locale, Phase, Request, Source};
use proptest::prelude::*;

use crate::two_parsers::{assert_parsers_agree, seeded, sentence};
use crate::{codes, everything, frontend, text_of};

fn read(file: &str) -> Box<dyn Frontend> {
    let source = Source::new("edition.toml", file).unwrap();
    pl1::language("micro").unwrap().read_dialect.unwrap()(&source).unwrap()
}

fn code_of(frontend: &dyn Frontend, program: &str) -> String {
    let source = Source::new("a.m", program).unwrap();
    text_of(Artefact::Code, &frontend.analyse(&source, everything(frontend)))
}

#[test]
fn the_built_in_editions_are_valid_dialect_files() {
    for year in &pl1::language("micro").unwrap().dialects[1..] {
        let path =
            format!("{}/../languages/micro/dialects/{year}.toml", env!("CARGO_MANIFEST_DIR"));
        let from_file = read(&std::fs::read_to_string(path).unwrap());
        assert_eq!(from_file.grammar(), frontend("micro", Some(year)).grammar());
    }
}

#[test]
fn the_book_as_a_base_gives_the_code_of_the_book() {
    let book = frontend("micro", Some("book"));
    let as_file = read(include_str!("../../../languages/micro/dialects/book.toml"));
    let program = "inicio leer(a); b := a + 1 - 2; escribir(b); fin";
    assert_eq!(code_of(&*as_file, program), code_of(&*book, program));
    assert_eq!(book.dialect(), None);
}

#[test]
fn a_dialect_file_can_say_2015() {
    let edition = read(include_str!("../../settings/micro/2015.toml"));
    assert_eq!(
        code_of(&*edition, "inicio a := 2 * 3; fin // hecho"),
        "Declare a,Integer\nDeclare Temp#1,Integer\nMULT 2,3,Temp#1\nStore Temp#1,a\nStop\n"
    );
    let negative = Source::new("a.m", "inicio a := -1; fin").unwrap();
    assert_eq!(codes(&edition.analyse(&negative, Request::default())), ["E0101"]);
}

#[test]
fn a_kind_that_an_edition_lacks_is_invalid() {
    let class = |year, terminal| {
        let edition = frontend("micro", Some(year));
        edition.lexicon().iter().find(|(_, kind)| kind.terminal == terminal).unwrap().1.class
    };
    assert_eq!([class("2020", "%"), class("2020", "codigo")], [TokenClass::Invalid; 2]);
    assert_eq!(
        [class("2021", "%"), class("2019", "codigo")],
        [TokenClass::Symbol, TokenClass::Keyword]
    );
}

#[test]
fn signs_nest_up_to_the_limit() {
    let edition = frontend("micro", Some("2016"));
    for (signs, expected) in [(256, &[][..]), (100_000, &["E0102"])] {
        let source =
            Source::new("a.m", format!("inicio a := {}1; fin", "-".repeat(signs))).unwrap();
        let request = everything(&*edition).until(Phase::Run);
        assert_eq!(codes(&edition.analyse(&source, request)), expected);
    }
}

pub(crate) fn random_dialect_file(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let declarations = [
        "declare = false\nvariables = false\ncode = false",
        "declare = 'sea'\nvariables = false\ncode = false",
        "declare = 'sea'\nvariables = false\ncode = 'haz'",
        "declare = 'sea'\nvariables = 'datos'\ncode = 'haz'",
    ];
    let switch = ["true", "false"];
    let lines: &[(&str, &[&str])] = &[
        ("language = 'micro'\nbase = ", &["'book'", "2016", "2018", "2019", "2021", "2024"]),
        ("[keywords]\n", &declarations),
        ("begin = ", &["'inicio'", "'programa'", "'fin'"]),
        ("end = ", &["'listo'", "'fin-prog'", "'leer-ya'", "'abcdefghijklmnop-qrstuvwxyz01234'"]),
        ("[symbols]\nassignment = ", &["':='", "'='", "'<-'", "'-='", "'<<'"]),
        ("terminator = ", &["';'", "'.'", "';;'", "'!'"]),
        ("comment = ", &["false", "'#'", "'//'", "'--'", "'%%'"]),
        ("[options]\nprogram-name = ", &switch),
        ("empty-program = ", &switch),
        ("negation = ", &switch),
        ("multiplicative = ", &["[]", "['*']", "['/', '%']", "['*', '/', '%']"]),
        ("[errors]\ninvalid-names = ", &switch),
        ("summary = ", &switch),
        ("[code]\nload = ", &switch),
        ("fields = ", &["1", "2", "3"]),
        ("add = ", &["'ADD'", "'Mas'"]),
    ];
    lines
        .iter()
        .map(|(key, values)| format!("{key}{}\n", random.choice(*values).unwrap()))
        .collect()
}

fn assert_own_files_are_the_same(edition: &dyn Frontend, program: &Source) {
    let analysis = edition.analyse(program, everything(edition));
    let course = |file| edition.write_course(file, &analysis, Locale::English).unwrap_or_default();
    let mut files = vec![
        (Subject::Tokens, course(CourseFile::Artefact(Artefact::Tokens))),
        (Subject::Errors, course(CourseFile::Errors)),
        (Subject::Errors, course(CourseFile::Summary)),
    ];
    if analysis.is_ok() {
        files.push((Subject::Code, text_of(Artefact::Code, &analysis)));
    }
    let reference = Reference::new(edition, program, Phase::Semantic);
    for (subject, text) in files {
        let mut work = Work::default();
        work.files.push((subject, Ok(Source::new("own", text).unwrap())));
        let verdicts = classroom::compare(&[(&reference, &work)], &Criteria::default()).concat();
        let report = report::verdicts_json(program, &verdicts, Locale::English);
        assert_eq!(
            report["artefacts"][subject.name()]["status"],
            "same",
            "{report}\n{}",
            program.text()
        );
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_edition_is_ll1_and_both_parsers_agree_on_it(seed: u64) {
        let file = random_dialect_file(seed);
        let edition = read(&file);
        prop_assert_eq!(Ll1Table::new(edition.grammar().unwrap()).conflicts(), [], "{}", file);
        for slips in 0..3 {
            assert_parsers_agree(&*edition, &sentence(&*edition, seed ^ slips as u64, slips));
        }
    }

    #[test]
    fn any_edition_reads_back_its_own_course_files(seed: u64, slips in 0..2usize) {
        let edition = read(&random_dialect_file(seed));
        assert_own_files_are_the_same(&*edition, &sentence(&*edition, seed, slips));
    }
}
