//! `pl1 explain`.

use crate::sandbox::{on, pl1};

#[test]
fn a_page_has_the_meaning_and_both_examples_in_either_locale() {
    for (locale, parts) in [
        ("en", ["E1106: In dialect", "Wrong (cES, --dialect pl2):", "Mended:"]),
        ("es", ["E1106: En el dialecto", "Incorrecto (cES, --dialect pl2):", "Corregido:"]),
    ] {
        let run = pl1(&format!("explain E1106 --locale {locale}"));
        assert!(run.status == 0 && parts.iter().all(|part| run.out.contains(part)), "{run:?}");
    }
}

#[test]
fn a_code_may_be_in_lower_case_or_just_a_number() {
    let page = pl1("explain E0101").out;
    pl1("explain e0101").assert_prints(0, &page);
    pl1("explain 101").assert_prints(0, &page);
}

#[test]
fn with_no_code_it_lists_them_all() {
    let run = pl1("explain");
    let listed: Vec<_> = run.out.lines().map(|line| &line[..5]).collect();
    assert_eq!(listed, pl1::explanations().iter().map(|it| &it.code).collect::<Vec<_>>());
}

#[test]
fn json_gives_examples_that_can_be_run() {
    let object = &pl1("explain E0201 --lang ces --format json").json()[0];
    let run = |key: &str| on(object["example"][key].as_str().unwrap(), "a.ces");
    assert_eq!(object["code"], "E0201");
    assert!(run("wrong").err.starts_with("error[E0201]"));
    run("mended").assert_prints(0, "a.ces: ok\n");
}

#[test]
fn an_unknown_code_or_format_is_refused() {
    pl1("explain E9999").assert_refused("there is no code `E9999`");
    pl1("explain oops").assert_refused("there is no code `oops`");
    pl1("explain E0101 --format course").assert_refused("choose `text` or `json`");
}
