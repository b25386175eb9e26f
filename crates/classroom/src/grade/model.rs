//! Gets the right answers from the instructor's own hand-in, and refuses one that has none to give.

use std::sync::Arc;

use pl1_compare::model::Model;
use pl1_core::{Source, Text, text};

use super::collect::Collected;
use super::exam::collect;
use super::gather::{Gatherer, Question};
use super::run::{Compiler, Failure, Fit, Launch};
use super::suite::{Program, USUAL};
use super::{Command, HandIns, Suite, other};
use crate::{Reference, Subject, Work};

/// On how many programs the ways of starting the model are tried. It is not known which are right.
pub(super) const MOST_SAMPLES: usize = 6;

/// What the model made of each program.
struct Reading {
    works: Vec<Work>,
    models: Vec<Model>,
}

impl Suite {
    /// Until the reference is read, nothing is compared.
    pub(super) fn await_reference(&mut self) -> Result<(), Text> {
        if self.reference.is_none() {
            return Ok(());
        }
        if !self.settings.groups.is_empty() {
            return Err(text!(
                "a reference is in one dialect: leave out `[groups]`, and grade each group with its own `--reference`",
                "una referencia está en un solo dialecto: quita `[groups]` y califica cada grupo con su propia `--reference`"
            ));
        }
        if self.settings.generation.is_some() {
            return Err(text!(
                "only pl1 has answers for the programs of `generate`: leave out that key, or `--reference`",
                "solo pl1 tiene respuestas para los programas de `generate`: quita esa clave, o `--reference`"
            ));
        }
        self.programs.iter_mut().for_each(|program| program.model = Some(Arc::default()));
        Ok(())
    }

    /// Makes [`Options::reference`](super::Options::reference) the truth, if there is one. With a
    /// `command` it is run as the students' compilers are. The result is what to warn the instructor of.
    pub fn follow_reference(&mut self, command: Option<&Command>) -> Result<Vec<Text>, Text> {
        let Some(path) = self.reference.clone() else { return Ok(Vec::new()) };
        let (hand_in, name) = (HandIns::of_student(&path)?, path.display().to_string());
        self.await_reference()?;
        let mut warnings = Vec::new();
        let reading = self.read_model(&hand_in, command).or_else(|why| {
            let stored = command.and_then(|_| self.read_model(&hand_in, None).ok());
            warnings.push(text!(
                "the reference's stored files are taken, as running it gave no answers: {why}",
                "se toman los ficheros guardados de la referencia, porque ejecutarla no dio respuestas: {why}"
            ));
            stored.ok_or_else(|| useless(&name, &why, command))
        });
        let Reading { works, mut models } = reading?;
        self.programs.iter_mut().for_each(|program| program.model = None);
        let references = self.references(USUAL);
        let is_other =
            references.iter().any(|it| it.frontend().language().name == other::LANGUAGE.name);
        if !is_other {
            let cases: Vec<_> = references.iter().zip(&works).collect();
            Model::defer(&mut models, &cases, &self.criteria);
            warnings.extend(
                references.iter().zip(&models).filter_map(|(it, model)| disagreement(it, model)),
            );
        }
        drop(references);
        if is_other && self.settings.subjects.is_none() {
            let given =
                Subject::ALL.iter().copied().filter(|&it| models.iter().any(|model| model.has(it)));
            self.settings.subjects = Some(given.collect());
        }
        for (program, model) in self.programs.iter_mut().zip(models) {
            program.model = Some(Arc::new(model));
        }
        warnings.extend(self.gaps());
        Ok(warnings)
    }

    /// Fails, with what is known of the cause, if the model has no answer for any program.
    fn read_model(&self, hand_in: &HandIns, command: Option<&Command>) -> Result<Reading, Text> {
        let empty = || text!("it is empty", "está vacía");
        let instructor = hand_in.students.first().ok_or_else(empty)?;
        let references = self.references(USUAL);
        let Collected { works, notes, .. } =
            collect(self, &references, hand_in, instructor, command);
        let models = Model::read_all(&references.iter().zip(&works).collect::<Vec<_>>());
        if command.is_some()
            && let Some(complaint) = constant_error(&works, &models)
        {
            return Err(complaint);
        }
        if models.iter().any(|model| answers(model).next().is_some()) {
            return Ok(Reading { works, models });
        }
        let gap = models.iter().flat_map(Model::gaps).map(|(_, why)| why.clone());
        Err(notes.into_iter().chain(gap).next().unwrap_or_else(|| {
            text!(
                "it tells of no error in any program",
                "no indica ningún error en ningún programa"
            )
        }))
    }

    /// A warning for each artefact that is to be graded, and that the model lacks for some programs.
    fn gaps(&self) -> Vec<Text> {
        let references = self.references(USUAL);
        let warning = |&subject: &Subject| {
            let graded = self
                .programs
                .iter()
                .zip(&references)
                .filter(|(_, it)| self.subjects(it).contains(&subject));
            let mut lacking = graded.filter_map(|(program, _)| {
                let (_, why) = program.model.as_ref()?.gaps().find(|gap| gap.0 == subject)?;
                Some((program.source.name(), why))
            });
            let (first, why) = lacking.next()?;
            let (count, all, name) = (1 + lacking.count(), references.len(), subject.name());
            Some(text!(
                "`{name}` is skipped in {count} of {all} programs, such as {first}, until the reference has it: {why}",
                "`{name}` no se compara en {count} de {all} programas, como {first}, mientras falte en la referencia: {why}"
            ))
        };
        Subject::ALL.iter().filter_map(warning).collect()
    }
}

/// What the model says something about. To tell of no error is to say nothing.
fn answers(model: &Model) -> impl Iterator<Item = Subject> {
    Subject::ALL
        .iter()
        .copied()
        .filter(|&it| model.has(it) && (it != Subject::Errors || !model.is_right()))
}

fn text_of(work: &Work, subject: Subject) -> Option<&str> {
    work.files.iter().find(|it| it.0 == subject)?.1.as_ref().ok().map(Source::text)
}

/// An interpreter's complaint about the model itself reads like an error in each of the programs.
fn constant_error(works: &[Work], models: &[Model]) -> Option<Text> {
    let [first, _, ..] = works else { return None };
    let told = text_of(first, Subject::Errors)?;
    let is_constant = works.iter().all(|work| text_of(work, Subject::Errors) == Some(told));
    (is_constant && !models.iter().any(Model::is_right)).then(|| {
        let told = Text::code(told.trim());
        text!(
            "it tells the same error of every program: {told}",
            "indica el mismo error en todos los programas: {told}"
        )
    })
}

fn useless(name: &str, why: &Text, command: Option<&Command>) -> Text {
    let mend = match command {
        Some(_) => text!(
            "`--run` must start it as it does a student's compiler",
            "`--run` debe lanzarla igual que el compilador de un estudiante"
        ),
        None => text!(
            "give it the files that a student would hand in, or use `--run` if it is a compiler",
            "dale los ficheros que entregaría un estudiante, o usa `--run` si es un compilador"
        ),
    };
    text!(
        "the reference {name} gives no answers, so nobody is graded: {why}\n{mend}",
        "la referencia {name} no da respuestas, así que no se califica a nadie: {why}\n{mend}"
    )
}

fn disagreement(pl1: &Reference, model: &Model) -> Option<Text> {
    let name = pl1.source().name();
    match pl1.first_error() {
        _ if !model.has(Subject::Errors) => None,
        Some(error) if model.is_right() => Some(text!(
            "{name} is graded as right, as the reference has it, though pl1 finds an error: {}",
            "{name} se califica como correcto, según la referencia, aunque pl1 halla un error: {}",
            error.message
        )),
        None if !model.is_right() => Some(text!(
            "{name} is graded as wrong, as the reference has it, though pl1 finds no error",
            "{name} se califica como incorrecto, según la referencia, aunque pl1 no halla errores"
        )),
        _ => None,
    }
}

/// How a way of starting the model does, with no truth to judge it by. An artefact counts if it can
/// be read and changes when the program is emptied: a compiler that is given the program's name in
/// place of its text lists tokens too.
pub(super) fn fit(
    compiler: &Compiler,
    gatherer: &Gatherer,
    launch: &Launch,
    question: Question,
) -> Result<Fit, Failure> {
    let Question { program, reference, .. } = question;
    let (work, account) = compiler
        .run(launch, program, |run| (gatherer.written(question, &run), run.ended.account()))?;
    let mut fit = Fit { account: Some(account), ..Fit::default() };
    let models = Model::read_all(&[(reference, &work)]);
    let given: Vec<Subject> = models.iter().flat_map(answers).collect();
    if given.is_empty() {
        return Ok(fit);
    }
    let emptied = Program { bytes: Vec::new(), ..program.clone() };
    let idle =
        compiler.run(launch, &emptied, |run| gatherer.written(question, &run)).unwrap_or_default();
    fit.right = given.iter().filter(|&&it| text_of(&work, it) != text_of(&idle, it)).count();
    // The error may be about the line ends, so the other ones are worth a try.
    fit.wrong = usize::from(fit.right > 0 && given.contains(&Subject::Errors));
    Ok(fit)
}
