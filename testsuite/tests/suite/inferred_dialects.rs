//! The dialect file that is inferred from programs reads them as their own does, and is minimal.

use pl1::{Artefact, Frontend, Language, Phase, Request, Source};
use proptest::prelude::*;

use crate::frontend;
use crate::two_parsers::{seeded, sentence};

fn read(language: &Language, file: &str) -> Option<Box<dyn Frontend>> {
    language.read_dialect.unwrap()(&Source::new("inferred.toml", file).unwrap()).ok()
}

fn infer(base: &dyn Frontend, programs: &[Source]) -> String {
    base.language().infer_dialect.unwrap()(base, &programs.iter().collect::<Vec<_>>()).unwrap()
}

/// The name and the text of each token, if every program gets through `phase`.
fn tokens(frontend: &dyn Frontend, programs: &[Source], phase: Phase) -> Option<Vec<String>> {
    let mut all = Vec::new();
    for program in programs {
        let request = Request::default().quickly().until(phase).emit([Artefact::Tokens]);
        let analysis = frontend.analyse(program, request);
        if !analysis.is_ok() {
            return None;
        }
        for token in analysis.tokens.iter().filter(|it| !it.span.range().is_empty()) {
            let class = analysis.lexicon[token.kind].class;
            all.push(format!("{class:?} {}", program.slice(token.span)));
        }
    }
    Some(all)
}

/// Each way to switch off one option of `file`.
fn smaller_files(file: &str) -> Vec<String> {
    let mut files = Vec::new();
    for line in file.lines() {
        let Some((key, value)) = line.split_once(" = ") else { continue };
        let with = |value: &str| file.replace(&format!("\n{line}"), &format!("\n{key} = {value}"));
        if value == "true" {
            files.push(with("false"));
        } else if value.starts_with("[\"") {
            let items: Vec<&str> = value[1..value.len() - 1].split(", ").collect();
            for item in &items {
                let others: Vec<&str> = items.iter().copied().filter(|it| it != item).collect();
                files.push(with(&format!("[{}]", others.join(", "))));
            }
        }
    }
    files
}

fn assert_smallest(base: &dyn Frontend, programs: &[Source], phase: Phase) {
    let Some(expected) = tokens(base, programs, phase) else { return };
    let file = infer(base, programs);
    let texts: Vec<&str> = programs.iter().map(Source::text).collect();
    let tokens_with = |file: &str| tokens(&*read(base.language(), file)?, programs, phase);
    assert_eq!(tokens_with(&file).as_ref(), Some(&expected), "{file}{texts:?}");
    for smaller in smaller_files(&file) {
        // An escape changes what a string holds, even where it leaves the tokens alone.
        let keeps_escapes = smaller.contains("escapes = true") == file.contains("escapes = true");
        if keeps_escapes {
            assert_ne!(tokens_with(&smaller).as_ref(), Some(&expected), "{smaller}{texts:?}");
        } else {
            assert!(expected.iter().any(|token| token.contains('\\')), "{texts:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_file_gives_the_same_tokens_and_no_option_can_go(seed: u64, count in 1..4u64) {
        for base in crate::frontends().iter().filter(|it| it.language().infer_dialect.is_some()) {
            let programs = |slips| -> Vec<Source> {
                (0..count).map(|index| sentence(&**base, seed ^ index, slips)).collect()
            };
            assert_smallest(&**base, &programs(0), Phase::Syntax);
            prop_assert!(read(base.language(), &infer(&**base, &programs(5))).is_some());
        }
    }
}

#[test]
fn the_same_holds_for_the_right_programs_of_the_suite() {
    for language in pl1::LANGUAGES.iter().filter(|it| it.infer_dialect.is_some()) {
        let bases = language.frontends();
        for path in crate::files_under("programs").iter().filter(|path| language.owns(path)) {
            let program = [Source::new("program", std::fs::read(path).unwrap()).unwrap()];
            let accepts = |base: &&dyn Frontend| tokens(*base, &program, Phase::Semantic).is_some();
            if let Some(base) = bases.iter().map(|base| &**base).find(accepts) {
                assert_smallest(base, &program, Phase::Semantic);
            }
        }
    }
}

/// The lines of the inferred file that switch something on.
fn options(language: &str, year: &str, program: &str) -> String {
    let file = infer(&*frontend(language, Some(year)), &[Source::new("a", program).unwrap()]);
    let lines = file.lines().skip_while(|line| *line != "[options]").skip(1);
    let on: Vec<&str> = lines.filter(|it| !it.ends_with("[]") && !it.ends_with("false")).collect();
    on.join("; ")
}

#[test]
fn an_option_is_in_use_if_the_program_would_mean_something_else_without_it() {
    for (program, expected) in [
        ("a = true;", "booleans = true"),
        ("a = + ++b + 1;", r#"increments = ["++x"]; operators = ["+"]; signs = ["+x"]"#),
        (r"output 'a\n';", r#"quotes = ["single"]; escapes = true"#),
        ("/* // 'a' */", r#"comments = ["/* */"]"#),
        ("output \"/* ' */\"; // /* */", r#"comments = ["//"]; quotes = ["double"]"#),
    ] {
        assert_eq!(options("jspdl", "2024", program), expected, "{program}");
    }
}

#[test]
fn a_wrong_program_counts_only_what_it_plainly_uses() {
    for (program, expected) in [
        ("a = 1 while (a < 2) { a *= ; }", r#"statements = ["while"]; operators = ["<"]"#),
        ("do { a = @; } while (b)", r#"statements = ["do"]"#),
        ("output 'open;", r#"quotes = ["single"]"#),
        ("a = * 2; b = 3++; it's", ""),
        ("var int for; var int case; var int break;", ""),
    ] {
        assert_eq!(options("jspdl", "2024", program), expected, "{program}");
    }
}

#[test]
fn only_a_right_program_adds_an_operator_that_its_year_of_micro_lacks() {
    assert_eq!(options("micro", "2016", "inicio a := 7 % 2; fin"), r#"multiplicative = ["%"]"#);
    assert_eq!(options("micro", "2016", "inicio a := 7 % 2 * 3 fin"), r#"multiplicative = ["*"]"#);
    assert_eq!(options("micro", "2016", "inicio fin"), "");
    assert_eq!(options("micro", "2020", "programa fin-prog"), "empty-program = true");
}

#[test]
fn only_a_built_in_dialect_of_the_language_is_a_base() {
    let jspdl = pl1::language("jspdl").unwrap();
    let infer = jspdl.infer_dialect.unwrap();
    assert_eq!(infer(&*read(jspdl, "base = \"2024\"").unwrap(), &[]), None);
    assert_eq!(infer(&*frontend("micro", Some("2024")), &[]), None);
}
