//! An instructor's likely mistakes in a suite, which would otherwise show as students' zeros.

use pl1_core::detection::Chosen;
use pl1_core::{Text, text};

use super::names::Words;
use super::suite::USUAL;
use super::{Class, Command, Suite};
use crate::{Reference, Status, Subject};

impl Suite {
    /// What looks wrong with the suite, each with its mend.
    pub fn warnings(&self) -> Vec<Text> {
        let usual = self.references(USUAL);
        let mut warnings = Vec::new();
        warnings.extend(self.wrong_dialect(&usual));
        warnings.extend(self.only_silence(&usual));
        for (dialect, (group, _)) in (USUAL + 1..).zip(&self.settings.groups) {
            warnings.extend(wrong_only_for(group, &usual, &self.references(dialect)));
        }
        warnings
    }

    /// What looks wrong with the suite or the `command`, going by how a whole `class` did.
    #[doc(hidden)]
    pub fn warnings_about(&self, class: &Class, command: Option<&Command>) -> Vec<Text> {
        let mut warnings = Vec::new();
        let groups = self.settings.groups.iter().map(|(key, _)| ("[groups]", key));
        let runs = self.settings.runs.iter().map(|(key, _)| ("[runs]", key));
        let names: Vec<Words> = class.students.iter().map(|it| Words::of(&it.name)).collect();
        for (table, key) in groups.chain(runs) {
            if !names.iter().any(|name| name.has(&Words::of(key))) {
                let key = Text::code(key);
                let example =
                    Text::either(class.students.iter().take(2).map(|it| Text::code(&it.name)));
                warnings.push(text!(
                    "{key} in `{table}` matches nobody: a key is some words of a hand-in's name, such as {example}",
                    "{key} en `{table}` no corresponde a nadie: una clave es parte del nombre de una entrega, como {example}"
                ));
            }
        }
        if !self.settings.runs.is_empty() && command.is_some_and(|it| !it.is_auto()) {
            warnings.push(text!(
                "`[runs]` is used only with `--run auto`",
                "`[runs]` solo se usa con `--run auto`"
            ));
        }
        for (student, why) in &class.missing_tools {
            let student = Text::code(student);
            warnings.push(text!(
                "{student} has no marks because of this machine ({why}): install that program, and grade again",
                "{student} no tiene nota por culpa de esta máquina ({why}): instala ese programa y califica de nuevo"
            ));
        }
        let verdicts =
            || class.students.iter().flat_map(|it| &it.cases).flat_map(|it| &it.verdicts);
        for &subject in Subject::ALL {
            let mut about = verdicts().filter(|it| it.subject == subject).peekable();
            if about.peek().is_some() && about.all(|it| it.status == Status::Unreadable) {
                let name = subject.name();
                warnings.push(text!(
                    "nobody produced `{name}`: say where it is under `[files]` in pl1.toml, or leave it out of `artefacts`",
                    "nadie ha producido `{name}`: indica dónde está en `[files]` de pl1.toml, o quítalo de `artefacts`"
                ));
            }
        }
        warnings
    }

    /// A suite may test that another dialect's words are refused, so a named one gets more trust.
    fn wrong_dialect(&self, references: &[Reference]) -> Option<Text> {
        let advice = |it: &Reference| {
            Some((it.source().name().to_owned(), it.better_dialect(Chosen::ByName)?))
        };
        let misfits: Vec<_> = references.iter().filter_map(advice).collect();
        let (name, advice) = misfits.first()?;
        let (count, all) = (misfits.len(), references.len());
        (self.chosen == Chosen::ByDefault || count * 2 >= all).then(|| text!(
            "{count} of {all} programs may be wrong only for their dialect, such as {name}; {advice}",
            "{count} de {all} programas pueden ser incorrectos solo por su dialecto, como {name}; {advice}"
        ))
    }

    fn only_silence(&self, references: &[Reference]) -> Option<Text> {
        let is_free = |it: &Reference| it.is_right() && self.subjects(it) == [Subject::Errors];
        (references.iter().all(is_free) && self.settings.generation.is_none()).then(|| text!(
            "only errors are graded, and no program has one: add a wrong program, or silence cannot be told from work",
            "solo se califican los errores, y ningún programa tiene uno: añade uno incorrecto, o callar valdrá lo mismo que acertar"
        ))
    }
}

fn wrong_only_for<'a>(
    group: &'a str,
    usual: &'a [Reference],
    theirs: &'a [Reference],
) -> impl Iterator<Item = Text> {
    let right = usual.iter().zip(theirs).filter(|(usual, _)| usual.first_error().is_none());
    right.filter_map(move |(_, theirs)| {
        let (error, source) = (theirs.first_error()?, theirs.source());
        let (name, at, why) = (source.name(), source.position(error.span), &error.message);
        let group = Text::code(group);
        Some(text!(
            "{name} is right in the suite's dialect, but the group {group} must refuse it ({at}: {why})",
            "{name} es correcto en el dialecto de la batería, pero el grupo {group} debe rechazarlo ({at}: {why})"
        ))
    })
}
