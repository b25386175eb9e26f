//! The questions put to a grammar: `--why`, `--parse`, `--check-sets` and `--check-table`.

use std::path::Path;

use pl1_core::{Locale, Source, text};
use pl1_grammar_lab::{self as grammar_lab, Lab, Trial, report};
use pl1_render::printable;
use serde_json::{Value, json};

use super::Options;
use crate::console::{Failure, Status};
use crate::input::Input;

/// The answer to one question, in both forms.
pub(super) struct Answer {
    /// Its key in JSON.
    pub(super) key: &'static str,
    pub(super) text: String,
    pub(super) json: Value,
    pub(super) status: Status,
}

impl Options {
    pub(super) fn answers(&self, lab: &Lab, locale: Locale) -> Result<Vec<Answer>, Failure> {
        let mut answers = Vec::new();
        if let Some(question) = &self.why {
            answers.push(why(lab, question, locale)?);
        }
        if let Some(sentence) = &self.parse {
            let (sentence, trial) = self.trial(lab, sentence)?;
            answers.push(trace(lab, &sentence, &trial, locale)?);
        }
        if let Some(path) = &self.check_sets {
            answers.push(check_sets(lab, path, locale)?);
        }
        if let Some(path) = &self.check_table {
            answers.push(check_table(lab, path, locale)?);
        }
        Ok(answers)
    }

    pub(super) fn trial(&self, lab: &Lab, sentence: &str) -> Result<(Source, Trial), Failure> {
        let sentence = Input::InPlace(sentence.into()).read()?;
        let words = lab.words(&sentence)?;
        let trial = lab.parse(&words, self.method.unwrap_or_else(|| lab.best_method()))?;
        Ok((sentence, trial))
    }
}

fn why(lab: &Lab, question: &str, locale: Locale) -> Result<Answer, Failure> {
    let answer = grammar_lab::why(lab, question)?;
    let steps: Vec<&str> = answer.steps.iter().map(|step| step.get(locale)).collect();
    Ok(Answer {
        key: "why",
        text: steps.iter().map(|step| format!("{}\n", printable(step))).collect(),
        json: json!({"holds": answer.holds, "steps": steps}),
        status: Status::of(answer.holds),
    })
}

fn trace(lab: &Lab, sentence: &Source, trial: &Trial, locale: Locale) -> Result<Answer, Failure> {
    let mut text = report::trial(trial, sentence, locale);
    if lab.conflict_count(trial.method)? > 0 {
        let caveat = text!(
            "this table has conflicts: each went to the shift, or else to the first production",
            "esta tabla tiene conflictos: en cada uno se desplazó, o se eligió la primera producción"
        );
        text += &format!("\n{}\n", caveat.get(locale));
    }
    let json = report::trial_json(trial, sentence);
    Ok(Answer { key: "parse", text, json, status: Status::of(trial.is_accepted) })
}

fn check_sets(lab: &Lab, path: &Path, locale: Locale) -> Result<Answer, Failure> {
    let file = Input::of(path).read()?;
    let marks = grammar_lab::mark_sets(lab, &file)?;
    Ok(Answer {
        key: "marks",
        text: report::marks(&marks, file.name(), locale),
        json: report::marks_json_in(&marks, locale),
        status: Status::of(marks.iter().all(|mark| mark.is_right())),
    })
}

fn check_table(lab: &Lab, path: &Path, locale: Locale) -> Result<Answer, Failure> {
    let file = Input::of(path).read()?;
    let marks = grammar_lab::mark_table(lab, &file)?;
    Ok(Answer {
        key: "cells",
        text: report::cell_marks(&marks, file.name(), locale),
        json: report::cell_marks_json(&marks, locale),
        status: Status::of(marks.iter().all(|mark| mark.is_right())),
    })
}
