//! pl1's own output, disguised at random, is the same; with one mistake it differs at that place.

use fastrand::Rng;
use pl1::classroom::{Criteria, Reference, Status, Subject, Verdict, Work, compare};
use pl1::{Artefact, CourseFile, Frontend, Locale, Phase, Request, Source};
use proptest::prelude::*;

use crate::two_parsers::{seeded, sentence};
use crate::{frontend, frontends};

/// Every kind of token comes more than once, so that no renaming can hide a mistake.
const PROGRAM: &str = r#"
let total int = 0;
let name string;
let done boolean = false;
function rest int (int a, int b) { let r int = a % b; return r; }
function greet (string who, boolean loud) { if (loud && true) { print "HOLA, "; } print who; }
function count int (int n, string label) { do { ++n; ++total; } while (9 > n && true); return n; }
input name;
input total;
do { greet(name, false); total = rest(total, 7) % count(3, "a > b, // c"); } while (total > 100);
if (done) print "fin";
"#;

fn course_file(frontend: &dyn Frontend, source: &Source, artefact: Artefact) -> String {
    let analysis = frontend.analyse(source, Request::default().emit([artefact]));
    frontend.write_course(CourseFile::Artefact(artefact), &analysis, Locale::English).unwrap()
}

fn judge(reference: &Reference, subject: Subject, text: &str) -> Verdict {
    let mut work = Work::default();
    work.files.push((subject, Ok(Source::new("student", text).unwrap())));
    compare(&[(reference, &work)], &Criteria::default()).concat().remove(0)
}

/// Judges a change to pl1's own file for [`PROGRAM`].
fn judge_changed(
    artefact: Artefact,
    subject: Subject,
    change: impl FnOnce(&str) -> String,
) -> Verdict {
    let (frontend, source) = (frontend("jspdl", None), Source::new("program.js", PROGRAM).unwrap());
    let changed = change(&course_file(&*frontend, &source, artefact));
    judge(&Reference::new(&*frontend, &source, Phase::Semantic), subject, &changed)
}

/// The lines of a token listing under new codes, some of them shared, with spaces here and there.
fn disguise(listing: &str, random: &mut Rng) -> Vec<String> {
    let mut codes: Vec<&str> =
        listing.lines().map(|line| &line[1..line.find(',').unwrap()]).collect();
    codes.sort_unstable();
    codes.dedup();
    random.shuffle(&mut codes);
    let shared = random.usize(..codes.len());
    let lines = listing.lines().map(|line| {
        let (code, attribute) = line[1..line.len() - 1].split_once(',').unwrap();
        let (number, gap) =
            (codes.iter().position(|&it| it == code).unwrap(), " ".repeat(random.usize(..3)));
        match attribute {
            "" if number < shared => format!("<{gap}grupo,{gap}{number}>"),
            _ => format!("{gap}<c{number}{gap},{gap}{attribute}{gap}>"),
        }
    });
    let mut lines: Vec<String> = lines.collect();
    if random.bool() {
        lines.pop();
    }
    lines
}

/// An item that is dropped or added among equals could be any of them, and so could a neighbour of it.
fn assert_one_difference_near(verdict: &Verdict, line: usize) {
    assert_eq!(verdict.differences.len(), 1, "{verdict:#?}");
    assert!(
        verdict.differences[0].line.unwrap().abs_diff(line as u32) <= 2,
        "line {line}: {verdict:#?}"
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn renamed_and_respaced_tokens_are_the_same(seed: u64) {
        let verdict = judge_changed(Artefact::Tokens, Subject::Tokens, |own| disguise(own, &mut Rng::with_seed(seed)).join("\n\n"));
        prop_assert_eq!((verdict.status, verdict.notes), (Status::Same, vec![]));
    }

    #[test]
    fn a_token_dropped_or_added_is_one_difference_there(seed: u64, is_added: bool) {
        let (mut random, mut at) = (Rng::with_seed(seed), 0);
        let verdict = judge_changed(Artefact::Tokens, Subject::Tokens, |own| {
            let mut lines = disguise(own, &mut random);
            at = random.usize(..lines.len() - 1);
            let other = lines[random.usize(..lines.len() - 1)].clone();
            if is_added { lines.insert(at, other) } else { drop(lines.remove(at)) }
            lines.join("\n")
        });
        assert_one_difference_near(&verdict, at + 1);
    }

    #[test]
    fn a_changed_value_is_one_difference_there(seed: u64) {
        let (mut random, mut at) = (Rng::with_seed(seed), 0);
        let verdict = judge_changed(Artefact::Tokens, Subject::Tokens, |own| {
            let mut lines: Vec<String> = own.lines().map(String::from).collect();
            let literals = (0..lines.len()).filter(|&it| lines[it].starts_with("<CteInt") || lines[it].starts_with("<Cad"));
            at = random.choice(literals.collect::<Vec<_>>()).unwrap();
            let end = lines[at].trim_end_matches(['"', '>']).len();
            lines[at].insert(end, '1');
            disguise(&lines.join("\n"), &mut random).join("\n")
        });
        assert_one_difference_near(&verdict, at + 1);
    }

    #[test]
    fn a_changed_production_is_one_difference_at_that_step(seed: u64) {
        let (mut random, mut at) = (Rng::with_seed(seed), 0);
        let verdict = judge_changed(Artefact::Parse, Subject::Parse, |own| {
            let mut words: Vec<String> = own.split_whitespace().map(String::from).collect();
            at = random.usize(1..words.len());
            words[at] = ((words[at].parse::<u32>().unwrap() + random.u32(..56)) % 57 + 1).to_string();
            words.join("\n")
        });
        assert_one_difference_near(&verdict, at + 1);
    }

    #[test]
    fn a_changed_type_is_one_difference_at_that_symbol(seed: u64) {
        let (mut random, mut at) = (Rng::with_seed(seed), 0);
        let verdict = judge_changed(Artefact::Symbols, Subject::Symbols, |own| {
            let mut lines: Vec<String> = own.lines().map(|line| line.replace("'entero'", "'INT'").replace("  +", "+")).collect();
            let typed: Vec<usize> = (0..lines.len()).filter(|&it| lines[it].contains("'INT'")).collect();
            let changed = random.choice(typed).unwrap();
            lines[changed] = lines[changed].replace("'INT'", "'bool'");
            at = lines[..changed].iter().rposition(|line| line.starts_with('*')).unwrap();
            lines.join("\n")
        });
        assert_one_difference_near(&verdict, at + 1);
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn every_format_of_our_own_output_is_strictly_the_same(seed: u64, mutations in 0..2usize) {
        for frontend in frontends().iter().filter(|frontend| frontend.grammar().is_some()) {
            let source = sentence(&**frontend, seed, mutations);
            let (reference, analysis) = (Reference::new(&**frontend, &source, Phase::Semantic), frontend.analyse(&source, crate::everything(&**frontend)));
            // What a program prints has no formats, and a generated one may never end.
            for subject in reference.subjects().into_iter().filter(|&it| it != Subject::Output) {
                let artefact = Artefact::all().find(|artefact| artefact.name() == subject.name());
                let mut json = Vec::new();
                pl1::render::json::write(&analysis, artefact.as_slice(), Locale::Spanish, &mut json).unwrap();
                let errors = || pl1::render::diagnostics::all(&source, &analysis.diagnostics, Default::default());
                let text = artefact.map_or_else(errors, |artefact| crate::text_of(artefact, &analysis));
                let course = frontend.write_course(artefact.map_or(CourseFile::Errors, CourseFile::Artefact), &analysis, Locale::Spanish);
                for file in [String::from_utf8(json).unwrap(), text].into_iter().chain(course) {
                    let verdict = judge(&reference, subject, &file);
                    let is_strict = verdict.notes.is_empty() || !analysis.is_ok();
                    let is_skipped = verdict.status == Status::Skipped && !analysis.is_ok() && subject != Subject::Errors;
                    prop_assert!((verdict.status == Status::Same || is_skipped) && is_strict, "{}\n{file}\n{verdict:#?}", source.text());
                }
            }
        }
    }
}
