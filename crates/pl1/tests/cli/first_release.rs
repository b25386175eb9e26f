//! What people kept from the first release still gives the answers that it gave then.
//!
//! `testsuite/first-release` has the files, and says how its answers are written.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::sandbox::{Run, Sandbox};

/// What explains an answer may be improved.
const PROSE_KEYS: [&str; 4] = ["message", "help", "differences", "notes"];

fn assert_answers_hold(topic: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../testsuite/first-release");
    let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap();
    let answers = read(&format!("answers/{topic}.jsonl"));
    assert!(!answers.is_empty());
    for line in answers.lines() {
        let answer: Value = serde_json::from_str(line).unwrap();
        let call = answer["call"].as_str().unwrap();
        let run = Run::of(Sandbox::with(&[]).command(call).current_dir(&folder));
        assert_eq!(answer["status"], run.status, "{call}: {}", run.err);
        if let Some(code) = answer["code"].as_str() {
            assert!(run.err.contains(code), "{call}: {}", run.err);
        }
        match (answer["file"].as_str(), answer["out"].as_str()) {
            (Some(name), _) if name.ends_with(".json") => {
                assert_keeps(&serde_json::from_str(&read(name)).unwrap(), &run.json()[0], call);
            }
            (Some(name), _) => assert_eq!(run.out, read(name), "{call}"),
            (_, Some(out)) => assert_eq!(run.out, out, "{call}"),
            _ => assert_keeps(&answer["json"], &run.json()[0], call),
        }
    }
}

/// An object may have gained keys, and nothing else may have changed.
fn assert_keeps(then: &Value, now: &Value, place: &str) {
    match (then, now) {
        (Value::Object(then), Value::Object(now)) => {
            // The renaming of a wrong listing is a guess, and was always left out if there was none.
            let is_wrong = then.get("status").is_some_and(|it| it == "different");
            for (key, old) in then.iter().filter(|&(key, _)| !(is_wrong && key == "renaming")) {
                let place = format!("{place}, {key}");
                let new = now.get(key).unwrap_or_else(|| panic!("{place} is gone"));
                if !PROSE_KEYS.contains(&key.as_str()) {
                    assert_keeps(old, new, &place);
                }
            }
        }
        (Value::Array(then), Value::Array(now)) if then.len() == now.len() => {
            then.iter().zip(now).for_each(|(old, new)| assert_keeps(old, new, place));
        }
        _ => assert_eq!(then, now, "{place}"),
    }
}

#[test]
fn a_dialect_file_makes_the_same_language() {
    assert_answers_hold("dialects");
}

#[test]
fn a_suites_settings_give_the_same_grades() {
    assert_answers_hold("settings");
}

#[test]
fn a_schedule_replays_the_same_run() {
    assert_answers_hold("schedules");
}

#[test]
fn a_seed_gives_the_same_run() {
    assert_answers_hold("seeds");
}

#[test]
#[cfg_attr(windows, ignore = "it needs a C compiler")]
fn a_seed_gives_the_same_simulation() {
    assert_answers_hold("simulators");
}

#[test]
fn an_artefact_is_still_written_and_still_judged_right() {
    assert_answers_hold("artefacts");
}
