//! Finding the language and the dialect of a text, and advising another dialect.

use pl1::toolkit::detection::{Candidates, Chosen, Confidence, Detection, advise};
use pl1::{Request, Source};

use crate::frontend;
use crate::samples::{CES, JSPDL, LAMPORT, MICRO, SDL, source};

fn detect(programs: &[&Source]) -> Detection {
    Candidates::of(pl1::LANGUAGES).detect(programs).unwrap()
}

fn described(text: &str) -> String {
    detect(&[&source(text)]).describe().to_string()
}

#[test]
fn each_language_is_found_whether_the_program_is_right_or_not() {
    for (sample, slips) in [
        (CES, [("i = 0;", "i = 0"), ("mientras", "while"), ("vacio", "vacío")]),
        (MICRO, [("inicio", "INICIO"), ("fin", ""), (":=", "=")]),
        (JSPDL, [("nombre;", "nombre"), ("write", "print"), ("10) {", "10)")]),
        (LAMPORT, [("program Cuenta", "program"), ("then", "entonces"), ("WAIT s", "WAIT(s)")]),
        (SDL, [("SYSTEM", ""), ("DCL", "VAR"), ("ENDDECISION;", "")]),
    ] {
        for changes in [&[][..]].into_iter().chain(slips.chunks(1)) {
            let Detection { frontend, confidence, .. } = detect(&[&sample.with(changes)]);
            assert_eq!(
                (frontend.language().name, frontend.dialect(), confidence),
                (sample.language, sample.dialect, Confidence::Clear),
                "{changes:?}"
            );
        }
    }
}

#[test]
fn other_texts_are_no_program() {
    for text in [
        "",
        "Hay que entregar la práctica el lunes, con la memoria y las pruebas.",
        "The system sends a signal to each block, and from there to a process with a timer.",
        "<ID,0>\n<Asig,>\n<CteInt,3>\n",
        "D 1 4 7 12 3\n",
        "nombre,nota\nAna,7\nLuis,9\n",
        "import sys\n\nfor line in sys.stdin:\n    words = [w for w in line.split()]\n",
    ] {
        assert_eq!(detect(&[&source(text)]).confidence, Confidence::NoProgram, "{text}");
    }
}

#[test]
fn a_tie_goes_to_the_default_dialect_or_the_newest_year_and_is_told() {
    assert_eq!(described(CES.text), "cES pl1; it could also be pl2");
    assert_eq!(described(MICRO.text), "Micro; it could also be Micro 2016");
    assert_eq!(described("let n int; n = 1;"), "JS-PDL 2026; it could also be 2023, 2022 or g136");
}

#[test]
fn a_slip_that_another_dialect_allows_is_not_passed_in_silence() {
    let product = "inicio leer(a); escribir(a * 2); fin";
    assert_eq!(described(product), "Micro 2016; it has errors with `--dialect book`");
}

#[test]
fn several_programs_are_judged_as_a_whole() {
    let (vague, telling) = (source("let n int; n = 1;"), source("get n; put n;"));
    assert_eq!(detect(&[&vague, &telling]).describe().to_string(), "JS-PDL 2023");
}

#[test]
fn the_end_of_a_long_program_settles_a_tie() {
    let long = source(&format!("let n int;\n{}put n;\n", "n = 1;\n".repeat(3_000)));
    let first = detect(&[&long]);
    assert_eq!(first.frontend.dialect(), Some("2026"));
    assert_eq!(first.settled(&[&long]).unwrap().frontend.dialect(), Some("2023"));
}

#[test]
fn a_program_is_found_behind_a_long_comment() {
    let text = format!("/*\n{}*/\n{}", "Memoria de la práctica.\n".repeat(1_000), JSPDL.text);
    assert_eq!(described(&text), "JS-PDL 2025");
}

/// The first error's help once `program` is analysed as `g136`, and whether that is the wrong dialect.
fn advice(program: &Source, chosen: Chosen) -> (String, Option<bool>) {
    let g136 = frontend("jspdl", None);
    let mut analysis = g136.analyse(program, Request::default());
    let is_wrong_dialect = advise(&mut analysis, chosen).map(|it| it.is_wrong_dialect);
    let help = analysis.diagnostics.errors().next().unwrap().help.as_ref();
    (help.map(ToString::to_string).unwrap_or_default(), is_wrong_dialect)
}

#[test]
fn advice_says_accepts_only_when_that_is_true() {
    assert_eq!(
        advice(&JSPDL.with(&[]), Chosen::ByDefault),
        ("another dialect accepts this: try `--dialect 2025`".into(), Some(true))
    );
    for mistake in [("nombre;", "nombre"), ("r = a;", "r = nombre;")] {
        assert_eq!(
            advice(&JSPDL.with(&[mistake]), Chosen::ByDefault),
            ("this looks like another dialect: try `--dialect 2025`".into(), Some(true))
        );
    }
}

#[test]
fn a_dialect_that_was_named_keeps_its_own_hints() {
    let (help, is_wrong_dialect) = advice(&JSPDL.with(&[]), Chosen::ByName);
    assert!(help.contains("`let x int;`") && help.contains("--dialect 2025"), "{help}");
    assert_eq!(is_wrong_dialect, Some(false));
}

#[test]
fn a_plain_slip_gets_no_advice_on_dialects() {
    assert_eq!(advice(&source("let n int;\ninput n\nprint n;"), Chosen::ByDefault).1, None);
}

#[test]
fn a_slide_is_scd_but_one_slip_does_not_make_a_program_a_slide() {
    let dialect = |text: &str| detect(&[&source(text)]).frontend.dialect().map(String::from);
    let slides = [
        "process A; begin print(1); end",
        "program P var a, b : integer; process A; begin a := 1; print(a) end",
        "var x : integer; cobegin x := 1; x := 2 coend",
        "program P;\nvar x : integer;\nbegin\ncobegin x := x + 1; x := 2 coend\nend",
    ];
    assert_eq!(slides.map(dialect), [Some("scd"); 4].map(|it| it.map(String::from)));
    assert_eq!(dialect("program P process A; begin print(1) end"), None);
    assert_eq!(dialect("program P process A; begin saludar(); end"), None);
}

#[test]
fn a_program_is_sought_behind_a_comment_only_in_256_kibibytes() {
    let of_size = |size: usize| {
        let comment = "-".repeat(size - CES.text.len() - "/**/".len());
        let found = detect(&[&source(&format!("/*{comment}*/{}", CES.text))]);
        (found.frontend.language().name, found.confidence) == ("ces", Confidence::Clear)
    };
    assert_eq!([256 << 10, (256 << 10) + 1].map(of_size), [true, false]);
}

#[test]
fn the_first_16_kibibytes_decide_when_they_are_clear() {
    for (size, dialect) in [(16 << 10, "2023"), ((16 << 10) + 1, "2026")] {
        let (start, end) = (format!("let n int;\n{}", "n = 1;\n".repeat(2000)), "\nput n;");
        let text = format!("{start}{}{end}", " ".repeat(size - start.len() - end.len()));
        assert_eq!(detect(&[&source(&text)]).frontend.dialect(), Some(dialect));
    }
}

#[test]
fn advice_says_accepts_only_of_256_kibibytes() {
    for (size, accepts) in [(256 << 10, true), ((256 << 10) + 1, false)] {
        let text = JSPDL.text.to_owned() + &"\n".repeat(size - JSPDL.text.len());
        let (help, _) = advice(&source(&text), Chosen::ByDefault);
        assert!(help.contains("--dialect 2025") && help.contains("accepts") == accepts, "{help}");
    }
}
