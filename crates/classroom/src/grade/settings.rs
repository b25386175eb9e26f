//! Reads a suite's `pl1.toml`.

use pl1_core::settings::{Setting, Settings};
use pl1_core::{Diagnostics, Phase, Source, text};

use super::generated::Generation;
use super::patterns::Patterns;
use super::run::Wishes;
use crate::{NoteKind, Subject};

/// What `pl1.toml` says. Everything is optional.
#[derive(Clone, Default)]
pub(super) struct SuiteSettings {
    pub(super) language: Option<String>,
    pub(super) programs: Option<Patterns>,
    pub(super) dialect: Option<String>,
    pub(super) phase: Option<Phase>,
    pub(super) strict_about: Vec<NoteKind>,
    pub(super) is_values_only: bool,
    pub(super) names: Option<String>,
    pub(super) subjects: Option<Vec<Subject>>,
    /// A student's name, or some words of it, and that student's dialect.
    pub(super) groups: Vec<(String, String)>,
    /// Likewise, and how that student's compiler starts.
    pub(super) runs: Vec<(String, Wishes)>,
    pub(super) generation: Option<Generation>,
    pub(super) weights: Vec<(String, f64)>,
    pub(super) case_weights: Vec<(String, f64)>,
    pub(super) files: Vec<(String, String)>,
}

impl SuiteSettings {
    /// Output is no file of a course's hand-in, so it is graded only on request.
    pub(super) fn grades_output(&self) -> bool {
        self.subjects.as_ref().is_some_and(|chosen| chosen.contains(&Subject::Output))
    }

    /// `programs` are the names that `[cases]` may use.
    pub(super) fn read(
        source: &Source,
        programs: &[&str],
        diagnostics: &mut Diagnostics,
    ) -> SuiteSettings {
        let file = Settings::parse(source.text(), diagnostics);
        let values = [
            "format",
            "language",
            "programs",
            "dialect",
            "phase",
            "strict",
            "values_only",
            "names",
            "artefacts",
        ];
        let subjects: Vec<&str> = Subject::ALL.iter().map(|subject| subject.name()).collect();
        let files = [&subjects[..], &["grammar"]].concat();
        let tables = [
            ("groups", &[][..]),
            ("weights", &subjects),
            ("cases", programs),
            ("files", &files),
            ("runs", &[]),
            ("generate", &["seed", "points", "count"]),
        ];
        file.allow(&values, &tables, diagnostics);
        file.check_format(diagnostics);
        let [groups, weights, cases, files, runs, _] =
            tables.map(|(key, _)| file.table(key, diagnostics));

        let [language, dialect, names] = ["language", "dialect", "names"]
            .map(|key| file.get(key)?.string(diagnostics).map(String::from));
        let [groups, files] = [groups, files].map(|table| {
            table
                .entries()
                .filter_map(|(key, value)| {
                    Some((key.to_owned(), value.string(diagnostics)?.to_owned()))
                })
                .collect()
        });
        let [weights, case_weights] = [weights, cases].map(|table| {
            table
                .entries()
                .filter_map(|(key, value)| Some((key.to_owned(), value.number(diagnostics)?)))
                .collect()
        });
        let phase = file
            .get("phase")
            .and_then(|phase| phase.choice(&["lex", "parse", "check"], diagnostics));
        let subjects = file.get("artefacts").map(|list| {
            let chosen: Vec<usize> = list
                .list(diagnostics)
                .iter()
                .filter_map(|it| it.choice(&subjects, diagnostics))
                .collect();
            if chosen.is_empty() && !diagnostics.has_errors() {
                list.reject(text!("at least one artefact", "al menos un artefacto"), diagnostics);
            }
            chosen.into_iter().map(|index| Subject::ALL[index]).collect()
        });
        SuiteSettings {
            phase: phase.map(|index| [Phase::Lexical, Phase::Syntax, Phase::Semantic][index]),
            strict_about: file
                .get("strict")
                .map(|it| strict_about(it, diagnostics))
                .unwrap_or_default(),
            is_values_only: file
                .get("values_only")
                .and_then(|it| it.boolean(diagnostics))
                .unwrap_or_default(),
            language,
            programs: file.get("programs").map(|it| Patterns::read(it, diagnostics)),
            dialect,
            names,
            subjects,
            groups,
            generation: Generation::read(&file, diagnostics),
            runs: runs
                .entries()
                .map(|(key, _)| {
                    (key.to_owned(), Wishes::read(&runs.table(key, diagnostics), diagnostics))
                })
                .collect(),
            weights,
            case_weights,
            files,
        }
    }
}

/// `true`, `false`, or a list of kinds.
fn strict_about(value: Setting, diagnostics: &mut Diagnostics) -> Vec<NoteKind> {
    if let Some(is_strict) = value.boolean(&mut Diagnostics::default()) {
        return if is_strict { NoteKind::COUNTABLE.to_vec() } else { Vec::new() };
    }
    let names: Vec<&str> = NoteKind::COUNTABLE.iter().map(|kind| kind.name()).collect();
    let list = value.list(diagnostics);
    list.iter()
        .filter_map(|it| Some(NoteKind::COUNTABLE[it.choice(&names, diagnostics)?]))
        .collect()
}
