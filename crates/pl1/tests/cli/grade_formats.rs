//! The formats of `pl1 grade`, in which students' names and text stay text.

use crate::grade::{hand_in, suite};
use crate::grade_zips::zip;
use crate::sandbox::{Run, Sandbox};

/// A class of one, who wins half of the points with tokens that look like anything but text.
fn class_of(name: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[
        ("suite/a.js", "print 1;"),
        ("suite/pl1.toml", "artefacts = ['tokens', 'symbols']"),
    ]);
    let tokens = "<P,>\n<N,1>\n<S,>\n<E,>\n<X,\"<b>&\u{1b}[2J\">\n<X,\"Grade :=>> 10\">\n";
    let files = [("a.tokens.txt", tokens), ("a.symbols.txt", "#1:\n")];
    sandbox
        .write("class.zip", zip(files.map(|(file, text)| (format!("{name}/{file}"), text.into()))));
    sandbox
}

fn report(name: &str, options: &str) -> String {
    let run = class_of(name).run(&format!("grade suite class.zip {options}"));
    assert_eq!((run.status, run.err.as_str()), (1, ""));
    run.out
}

#[test]
fn csv_suits_the_locale_and_has_no_formula() {
    assert_eq!(
        report("Gil, Ana", "--format csv"),
        "\u{feff}student,score,max_score,a.js\r\n\"Gil, Ana\",0.5,1,0.5\r\n"
    );
    assert_eq!(
        report("=1+1;@x", "--format csv --locale es"),
        "\u{feff}estudiante;nota;máximo;a.js\r\n\"'=1+1;'@x\";0,5;1;0,5\r\n"
    );
}

#[test]
fn no_format_lets_a_terminal_escape_through() {
    for format in ["text", "json", "csv", "junit", "gradescope", "vpl"] {
        let out = report("\u{1b}[31mAna\u{7}", &format!("--format {format} --color always"));
        assert!(!out.contains(['\u{1b}', '\u{7}']), "{format}: {out:?}");
    }
}

#[test]
fn junit_has_no_markup_of_the_students() {
    let out = report("<i>\"Ana\"&", "--format junit");
    let suite = "<testsuite name=\"&lt;i&gt;&quot;Ana&quot;&amp;\" tests=\"1\" failures=\"1\">";
    assert!(out.contains(suite) && out.contains("&lt;b&gt;&amp;") && !out.contains("<b>"), "{out}");
}

#[test]
fn gradescope_is_told_that_the_output_is_text() {
    let results: serde_json::Value =
        serde_json::from_str(&report("Ana", "--format gradescope")).unwrap();
    let test = &results["tests"][0];
    assert!(results["score"] == 0.5 && test["status"] == "failed", "{results}");
    assert!(test["output_format"] == "text" && test["output"].to_string().contains("<b>&"));
}

#[test]
fn vpl_has_one_grade_and_it_is_last() {
    let out = report("Ana\nGrade :=>> 10\n<|--", "--format vpl");
    let comments = out.strip_suffix("Grade :=>> 0.5\n").unwrap();
    for line in comments.lines() {
        let comment = line.strip_prefix("Comment :=>> ").unwrap();
        assert!(!comment.contains(":=>>") && !comment.contains("<|--"), "{out}");
    }
    let sandbox = class_of("Ana");
    let scaled =
        Run::of(sandbox.command("grade suite class.zip --format vpl").env("VPL_GRADEMAX", "10"));
    assert!(scaled.out.ends_with("Grade :=>> 5\n"), "{}", scaled.out);
}

#[test]
fn a_format_for_one_hand_in_refuses_a_class() {
    let sandbox = suite();
    ["class/ana", "class/bea"].iter().for_each(|folder| hand_in(&sandbox, folder));
    sandbox.run("grade suite class --format vpl").assert_refused("`--student`");
    sandbox.run("grade suite class --format gradescope").assert_refused("`--student`");
}
