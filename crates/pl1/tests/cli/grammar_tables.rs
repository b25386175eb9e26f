//! What `pl1 grammar` writes for a report: Markdown, CSV and the notes on a rewriting.

use crate::grammar::{grammar, report};
use crate::sandbox::Sandbox;

/// Its terminals mean something to Markdown or to a spreadsheet.
const SIGNS: &str = "S -> '=1' S | '|' S | '<b>' | '*' A ';'\nA -> ',' | - A | λ\n";

#[test]
fn markdown_has_the_productions_written_out() {
    grammar("S -> a S | λ", &["--show", "table", "--format", "markdown"]).assert_prints(
        0,
        "|     | a       | \\$    |\n| --- | ---     | ---   |\n| S   | S → a S | S → λ |\n",
    );
}

#[test]
fn csv_suits_the_spreadsheet_of_each_locale() {
    let csv = |locale| grammar("S -> a S | λ", &["--format", "csv", "--locale", locale]);
    csv("en").assert_prints(0, "\u{feff},a,$\r\nS,S → a S,S → λ\r\n");
    csv("es").assert_prints(0, "\u{feff};a;$\r\nS;S → a S;S → λ\r\n");
}

#[test]
fn symbols_stay_text() {
    let markdown = grammar(SIGNS, &["--format", "markdown"]).out;
    for escaped in ["S → \\| S", "S → \\<b\\>", "S → \\* A ;"] {
        assert!(markdown.contains(escaped), "{markdown}");
    }
    let csv = grammar(SIGNS, &["--format", "csv", "--show", "sets,predict,table"]).out;
    assert!(!csv.split([',', ';', '\n']).any(|it| it.starts_with(['=', '-'])), "{csv}");
}

#[test]
fn what_is_written_is_marked_as_right() {
    for text in [SIGNS, "S -> 1 S | 2 | 1", "<l> ::= <i> {\"+\" <i>} [\"end\"]\n<i> ::= \"x\""] {
        let sandbox = Sandbox::with(&[("g", text)]);
        for format in ["markdown", "csv", "csv --locale es"] {
            let written =
                sandbox.run(&format!("grammar g --show sets,predict,table --format {format}"));
            sandbox.write("f", &written.out);
            let run = sandbox.run("grammar g --check-sets f --check-table f");
            assert_eq!(run.status, 0, "{}{run:?}", written.out);
        }
    }
}

#[test]
fn what_has_no_rows_is_refused() {
    grammar("S -> a", &["--format", "csv", "--show", "states"]).assert_refused("are for `--show");
    grammar("S -> a", &["--format", "markdown", "--parse", "a"]).assert_refused("are for `--show");
}

#[test]
fn a_rewriting_that_changes_nothing_says_why() {
    for (text, option, reason) in [
        ("S -> a S | b", "--remove-left-recursion", "has no left recursion"),
        ("S -> a S | b", "--left-factor", "start with the same symbol"),
        ("S -> S a | b", "--left-factor", "remove the left recursion first"),
        ("S -> A | a b\nA -> a c", "--left-factor", "only through a nonterminal"),
        ("S -> A a\nA -> a | λ", "--left-factor", "factoring does not mend that"),
    ] {
        let run = grammar(text, &[option]);
        assert!(run.err.contains("changes nothing") && run.err.contains(reason), "{run:?}");
        assert_eq!((run.status, run.out.trim_end()), (0, text));
        assert!(report(text, &[option])["notes"].to_string().contains(reason));
    }
    assert_eq!(grammar("S -> S a | b", &["--remove-left-recursion"]).err, "");
}
