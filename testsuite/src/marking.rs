//! A grammar, then a student's file that serves as sets and as an LL(1) table.

use pl1::grammar_lab::report::{self, Section, TableFormat};
use pl1::grammar_lab::{self, Lab};
use pl1::toolkit::Diagnostics;
use pl1::{Locale, Source};

use crate::{LOCALES, Reader, assert_printable, files_below, join, read, split};

/// Students' sets and tables.
pub const MARKING: Reader = Reader { name: "marking", exercise, seeds };

fn exercise(input: &[u8]) {
    let Some([grammar, file]) = split(input) else { return };
    let Some(definition) = grammar_lab::read(&grammar, &mut Diagnostics::default()) else { return };
    let lab = Lab::new(&definition);
    let sets = grammar_lab::mark_sets(&lab, &file);
    let cells = grammar_lab::mark_table(&lab, &file);
    for locale in LOCALES {
        match &sets {
            Ok(marks) => assert_printable(&report::marks(marks, file.name(), locale)),
            Err(why) => assert_printable(why.get(locale)),
        }
        match &cells {
            Ok(marks) => assert_printable(&report::cell_marks(marks, file.name(), locale)),
            Err(why) => assert_printable(why.get(locale)),
        }
    }
    if let Ok(markdown) = tables(&lab, TableFormat::Markdown) {
        assert_printable(&markdown);
        assert_eq!(markdown.matches('<').count(), markdown.matches("\\<").count(), "{markdown}");
    }
    if let Ok(csv) = tables(&lab, TableFormat::Csv) {
        assert_printable(&csv.replace("\r\n", "\n"));
        let is_formula = |cell: &str| cell.trim_matches('"').starts_with(['=', '+', '-', '@']);
        assert!(!csv.split([',', ';', '\n']).any(is_formula), "{csv}");
    }
}

fn tables(lab: &Lab, format: TableFormat) -> Result<String, grammar_lab::Limit> {
    let sections = [Section::Sets, Section::Predict, Section::Table];
    report::tables(lab, &sections, None, format, Locale::Spanish)
}

/// The examples, and what pl1 itself writes for each grammar.
fn seeds() -> Vec<Vec<u8>> {
    let example = |name: &str| read(&files_below(&[&format!("examples/{name}")])[0]);
    let mut seeds = vec![
        join(&[&example("sums.bnf"), &example("sums.sets")]),
        join(&[&example("list.bnf"), &example("list.csv")]),
    ];
    for path in files_below(&["testsuite/grammars/bnf"]) {
        let text = read(&path);
        let Ok(source) = Source::new("seed", text.as_slice()) else { continue };
        let Some(definition) = grammar_lab::read(&source, &mut Diagnostics::default()) else {
            continue;
        };
        for format in [TableFormat::Markdown, TableFormat::Csv] {
            let written = tables(&Lab::new(&definition), format).unwrap();
            seeds.push(join(&[&text, written.as_bytes()]));
        }
    }
    seeds
}
