//! The keys of `--format json`, which scripts rely on.

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, on};
use crate::{BAD_CHARACTER, BAD_SYNTAX, GOOD, UNDECLARED, WARNED};

fn emitted(artefact: &str) -> Value {
    on(GOOD, &format!("--format json --emit {artefact} a.ces")).json()[0][artefact].take()
}

#[test]
fn a_file_is_one_object_with_its_diagnostics_inside() {
    let run = on(UNDECLARED, "--format json a.ces");
    assert_eq!((run.status, run.err.as_str()), (1, ""));
    let diagnostic = json!({
        "severity": "error", "phase": "semantic", "code": "E0201", "message": "`n` is not declared",
        "line": 2, "column": 5, "end_line": 2, "end_column": 6, "labels": [], "help": null,
    });
    let object = json!({
        "file": "a.ces", "language": "ces", "dialect": "pl1", "ok": false,
        "diagnostics": [diagnostic], "omitted": 0,
    });
    assert_eq!(run.json(), [object]);
}

#[test]
fn a_diagnostic_names_its_phase_and_severity() {
    for (program, expected) in [
        (BAD_CHARACTER, json!([false, "lexical", "error"])),
        (BAD_SYNTAX, json!([false, "syntax", "error"])),
        (WARNED, json!([true, "semantic", "warning"])),
    ] {
        let object = &on(program, "--format json a.ces").json()[0];
        let first = &object["diagnostics"][0];
        assert_eq!(json!([object["ok"], first["phase"], first["severity"]]), expected);
    }
}

#[test]
fn a_label_shows_where_a_missing_token_belongs() {
    let run = on("entero n\nvacio principal() {}", "--format json a.ces");
    let label = json!({"message": "`;` belongs here", "line": 1, "column": 9});
    assert_eq!(run.json()[0]["diagnostics"][0]["labels"], json!([label]));
}

#[test]
fn a_column_is_a_character_and_so_is_a_tab() {
    let run = on("\t/*ñ*/vacio principal() {}", "--format json --emit tokens a.ces");
    let token = json!({"kind": "VACIO", "text": "vacio", "line": 1, "column": 7});
    assert_eq!(run.json()[0]["tokens"][0], token);
}

#[test]
fn parse_grammar_and_trace_share_production_numbers() {
    let parse = emitted("parse");
    assert_eq!(parse, json!([1, 3, 7, 12, 29, 31, 35, 8]));
    let first = json!({"number": 1, "head": "Program", "body": ["Constants", "Items"]});
    assert_eq!(emitted("grammar")[0], first);
    let trace = emitted("trace");
    let steps = trace.as_array().unwrap();
    assert_eq!(
        steps.iter().filter_map(|it| it.get("production").cloned()).collect::<Value>(),
        parse
    );
    assert_eq!(steps[0]["stack"], json!(["Program", "$"]));
    assert_eq!(steps.last().unwrap()["action"], "accept");
}

#[test]
fn a_tree_is_a_list_where_each_node_but_the_root_is_a_child_once() {
    for (artefact, root) in [("tree", "Program"), ("ast", "program")] {
        let tree = emitted(artefact);
        let nodes = tree.as_array().unwrap();
        assert_eq!(nodes[0]["kind"], root);
        let children = nodes.iter().flat_map(|node| node["children"].as_array().unwrap());
        let mut indices: Vec<_> = children.map(|index| index.as_u64().unwrap()).collect();
        indices.sort();
        assert_eq!(indices, Vec::from_iter(1..nodes.len() as u64));
    }
}

#[test]
fn symbols_are_tables_that_name_their_parents() {
    let principal = json!({
        "name": "principal", "kind": "function", "parameters": [], "returns": "vacio",
        "line": 1, "column": 7,
    });
    let tables = json!([
        {"kind": "global", "name": null, "parent": null, "symbols": [principal]},
        {"kind": "function", "name": "principal", "parent": 0, "symbols": []},
    ]);
    assert_eq!(emitted("symbols"), tables);
}

#[test]
fn an_artefact_that_was_never_built_is_null() {
    let run = on(BAD_SYNTAX, "--format json --emit symbols a.ces");
    assert_eq!(run.json()[0].get("symbols"), Some(&Value::Null));
}

#[test]
fn an_unreadable_file_keeps_its_line() {
    let run = Sandbox::with(&[("a.ces", GOOD)]).run("--format json gone.ces a.ces");
    let error = "cannot read gone.ces: there is no such file";
    let objects = run.json();
    assert_eq!(
        objects[0],
        json!({"file": "gone.ces", "ok": false, "error": error, "diagnostics": []})
    );
    assert_eq!((run.status, &objects[1]["ok"]), (2, &json!(true)));
}
