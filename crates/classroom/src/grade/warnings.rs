//! An instructor's likely mistakes in a suite, which would otherwise show as students' zeros.

use pl1_core::detection::Chosen;
use pl1_core::{Text, text};

use super::Suite;
use crate::{Reference, Subject};

impl Suite {
    /// What looks wrong with the suite, each with its mend.
    pub fn warnings(&self) -> Vec<Text> {
        let references = self.references();
        let usual = &references[0];
        let groups = self.settings.groups.iter().zip(&references[1..]);
        let of_groups =
            groups.flat_map(|((group, _), theirs)| wrong_only_for(group, usual, theirs));
        self.wrong_dialect(usual)
            .into_iter()
            .chain(self.only_silence(usual))
            .chain(of_groups)
            .collect()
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
        let is_free =
            |it: &Reference| it.first_error().is_none() && self.subjects(it) == [Subject::Errors];
        references.iter().all(is_free).then(|| text!(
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
