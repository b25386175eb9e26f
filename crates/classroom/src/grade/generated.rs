//! The part of a grade that comes from programs generated for the student's own dialect.

use pl1_core::settings::Settings;
use pl1_core::{Diagnostics, Language, Source, Text, text};
use pl1_generate::Generator;

use super::suite::{Program, USUAL};
use super::{Case, Suite};
use crate::{Status, Subject, Verdict};

/// How many failed programs the feedback shows for each artefact.
const MOST_SHOWN: usize = 3;
/// The most programs that one suite may be asked to have.
pub const MOST_GENERATED: u32 = 10_000;

/// The key `generate` of `pl1.toml`.
#[derive(Clone)]
pub(super) struct Generation {
    seed: u64,
    points: f64,
    count: Option<usize>,
    /// What stands for all its programs in the class's table.
    column: Source,
}

impl Generation {
    pub(super) fn read(file: &Settings, diagnostics: &mut Diagnostics) -> Option<Generation> {
        file.get("generate")?;
        let table = file.table("generate", diagnostics);
        let [seed, points, count] =
            ["seed", "points", "count"].map(|key| table.get(key)?.number(diagnostics));
        if let Some(setting) = table
            .get("count")
            .filter(|_| count.is_some_and(|it| it < 1.0 || it > MOST_GENERATED.into()))
        {
            setting.reject(
                text!("a number from 1 to {MOST_GENERATED}", "un número de 1 a {MOST_GENERATED}"),
                diagnostics,
            );
        }
        Some(Generation {
            seed: seed.unwrap_or(1.0) as u64,
            points: points.unwrap_or(10.0),
            count: count.map(|it| it as usize),
            column: Source::new("generated", "").ok()?,
        })
    }

    /// One case for all the generated `cases`. It shows the shortest programs that failed.
    pub(super) fn fold(&self, mut cases: Vec<Case>) -> Case<'_> {
        cases.sort_by_key(|case| case.source.text().len());
        let [won, all] = [|it: &Case| it.score, |it: &Case| it.max_score]
            .map(|points| cases.iter().map(points).sum::<f64>());
        let verdicts =
            Subject::ALL.iter().filter_map(|&subject| fold_subject(&cases, subject)).collect();
        let max_score = if all > 0.0 { self.points } else { 0.0 };
        Case {
            source: &self.column,
            score: max_score * won / all.max(f64::MIN_POSITIVE),
            max_score,
            verdicts,
        }
    }
}

fn fold_subject(cases: &[Case], subject: Subject) -> Option<Verdict> {
    let judged = || {
        cases
            .iter()
            .filter_map(|case| Some((case, case.verdicts.iter().find(|it| it.subject == subject)?)))
    };
    let failed: Vec<_> = judged().filter(|(_, it)| it.status.is_failure()).collect();
    let telling =
        failed.first().copied().or_else(|| judged().find(|(_, it)| it.status == Status::Same));
    let mut verdict = telling.or_else(|| judged().next())?.1.clone();
    let first_difference = |&(case, verdict): &(&Case, &Verdict)| {
        let mut finding = verdict.differences.first()?.clone();
        let (name, program) =
            (case.source.name(), case.source.text().trim_end().replace('\n', " ¶ "));
        finding.message =
            text!("{name}: {}, in: {program}", "{name}: {}, en: {program}", finding.message);
        (finding.span, finding.line) = (None, None);
        Some(finding)
    };
    verdict.differences = failed.iter().filter_map(first_difference).take(MOST_SHOWN).collect();
    verdict.omitted = failed.len().saturating_sub(MOST_SHOWN);
    verdict.notes.retain(|note| note.span.is_none());
    Some(verdict)
}

/// What the name of a generated program in `language` ends with.
pub fn extension_of(language: &Language) -> &'static str {
    language.extensions.first().unwrap_or(&"txt")
}

impl Program {
    /// A program that no file has. It is named `stem`, with the extension of its `language`.
    pub(super) fn generated(stem: &str, language: &Language, text: &str) -> Option<Program> {
        let source = Source::new(format!("{stem}.{}", extension_of(language)), text).ok()?;
        Some(Program {
            source,
            bytes: text.into(),
            stem: stem.into(),
            weight: 1.0,
            input: None,
            model: None,
        })
    }
}

impl Suite {
    /// The suite of the students with one `dialect`: this one's programs, and then the generated ones.
    pub(super) fn with_generated(&self, dialect: usize) -> Option<Suite> {
        let Generation { seed, count, .. } = *self.settings.generation.as_ref()?;
        let frontend = &self.frontends[dialect];
        let generated = Generator::new(&**frontend).ok()?.suite(seed, count, self.last_phase());
        let input = Source::new("input", pl1_generate::INPUT)
            .ok()
            .filter(|_| self.settings.grades_output());
        let programs = generated
            .iter()
            .filter_map(|it| Program::generated(&it.name, frontend.language(), &it.text));
        let mut suite = self.clone();
        suite.programs.extend(programs.map(|program| Program { input: input.clone(), ..program }));
        suite.frontends = vec![frontend.clone()];
        Some(suite)
    }

    pub(super) fn check_generation(&self) -> Result<(), Text> {
        if self.settings.generation.is_some() {
            Generator::new(&*self.frontends[USUAL]).map(drop)
        } else {
            Ok(())
        }
    }

    /// Refuses to grade stored files, if some programs exist only when compilers are run.
    #[doc(hidden)]
    pub fn check_stored(&self) -> Result<(), Text> {
        match self.settings.generation {
            Some(_) => Err(text!(
                "nobody has files for the programs of `generate` in pl1.toml: add `--run`",
                "nadie tiene ficheros para los programas de `generate` de pl1.toml: añade `--run`"
            )),
            None => Ok(()),
        }
    }
}
