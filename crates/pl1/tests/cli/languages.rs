//! `pl1 languages`.

use serde_json::json;

use crate::sandbox::pl1;

#[test]
fn text_gives_extensions_dialects_and_artefacts() {
    let run = pl1("languages");
    let ces =
        "ces (cES)\n  extensions: .ces\n  dialects:   pl1 (default) pl2\n  artefacts:  tokens ";
    assert!(run.status == 0 && run.out.contains(ces), "{run:?}");
}

#[test]
fn json_has_a_line_for_each_language() {
    let objects = pl1("languages --format json").json();
    assert_eq!(objects.len(), pl1::LANGUAGES.len());
    let ces = objects.iter().find(|object| object["name"] == "ces").unwrap();
    assert_eq!((&ces["extensions"], &ces["dialects"]), (&json!(["ces"]), &json!(["pl1", "pl2"])));
    assert!(ces["artefacts"].as_array().unwrap().contains(&json!("symbols")));
}
